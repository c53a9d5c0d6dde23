//! Products of long integers on the word-size transforms, which can be interrupted, unlike GMP's.

use rug::Integer;
use rug::integer::Order;

use super::auxiliary::{Auxiliary, Spectrum};
use super::digits::{Joiner, cut};
use crate::runtime::cpu::Level;
use crate::runtime::cutoffs::{LONG_PRODUCT_LIMBS, SCALAR_LONG_PRODUCT_LIMBS};
use crate::runtime::memory;

/// The three primes hold a sum of 2^26 products of digits of this size. A factor has fewer than that many.
const DIGIT_BITS: u32 = 60;
const PRIMES: usize = 3;
const MOST_LIMBS: usize = 15 << 22;
/// The factors are cut into blocks, about this many for the shorter, which wastes little room on padding.
const BLOCKS: usize = 3;
const MOST_BLOCK_DIGITS: usize = 1 << 20;

fn is_long(a: &[u64], b: &[u64], level: Level) -> bool {
    let cutoff = if level == Level::SCALAR { SCALAR_LONG_PRODUCT_LIMBS } else { LONG_PRODUCT_LIMBS };
    (cutoff..MOST_LIMBS).contains(&a.len().min(b.len()))
}

pub fn long_product(a: &Integer, b: &Integer, level: Level) -> Integer {
    if !is_long(a.as_limbs(), b.as_limbs(), level) {
        return (a * b).into();
    }
    let size = Integer::from_digits(&by_blocks(a.as_limbs(), b.as_limbs(), level), Order::Lsf);
    if a.is_negative() == b.is_negative() { size } else { -size }
}

/// The same on limbs, which may end in zeros.
pub fn product_of_limbs(a: &[u64], b: &[u64], level: Level) -> Vec<u64> {
    if is_long(a, b, level) {
        return by_blocks(a, b, level);
    }
    let (first, second) =
        (Integer::from_digits(a, Order::Lsf), (!std::ptr::eq(a, b)).then(|| Integer::from_digits(b, Order::Lsf)));
    Integer::from(&first * second.as_ref().unwrap_or(&first)).as_limbs().to_vec()
}

fn by_blocks(a: &[u64], b: &[u64], level: Level) -> Vec<u64> {
    let (auxiliary, lens) = (Auxiliary::new(level), [a.len(), b.len()]);
    let block = (lens[0].min(lens[1]) / BLOCKS).next_power_of_two().clamp(16, MOST_BLOCK_DIGITS);
    let block_limbs = block * DIGIT_BITS as usize / 64;
    let spectrum = |limbs: &[u64]| {
        let mut digits = vec![0; block];
        cut(limbs, DIGIT_BITS, &mut digits);
        auxiliary.transform(&digits, (1 << DIGIT_BITS) - 1, 2 * block, PRIMES)
    };
    let spectra = |n: &[u64]| -> Vec<Spectrum> { n.chunks(block_limbs).map(spectrum).collect() };
    let (first, second) = (spectra(a), (!std::ptr::eq(a, b)).then(|| spectra(b)));
    let second = second.as_ref().unwrap_or(&first);
    memory::reserve::<u64>(lens[0] + lens[1]);
    let (mut limbs, mut carry, mut joiner) =
        (Vec::with_capacity(lens[0] + lens[1] + 2 * block), Integer::new(), Joiner::default());
    for k in 0..first.len() + second.len() - 1 {
        let pairs: Vec<_> =
            first.iter().enumerate().filter_map(|(i, own)| Some((own, second.get(k.checked_sub(i)?)?))).collect();
        carry += joiner.join(&auxiliary.convolve(&pairs, 2 * block, PRIMES, 0..2 * block), 0..2 * block, DIGIT_BITS);
        limbs.extend(carry.as_limbs().iter().take(block_limbs));
        limbs.resize((k + 1) * block_limbs, 0);
        carry >>= 64 * block_limbs;
    }
    limbs.extend(carry.as_limbs());
    limbs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random, random_integer};

    #[test]
    fn products_agree_with_gmp_s() {
        let cutoff = 64 * LONG_PRODUCT_LIMBS as u32;
        for (level, bits) in
            Level::available().into_iter().flat_map(|level| [70, 5000, cutoff - 64, cutoff].map(|bits| (level, bits)))
        {
            let random = &mut random(bits.into());
            let (a, b, full) =
                (random_integer(random, bits), random_integer(random, 3 * bits), (Integer::from(1) << bits) - 1);
            for (a, b) in [(&a, &b), (&b, &a), (&full, &full), (&(full.clone() + 1), &b)] {
                let size = Integer::from_digits(&by_blocks(a.as_limbs(), b.as_limbs(), level), Order::Lsf);
                assert_eq!([size, long_product(a, b, level)], [Integer::from(a * b).abs(), Integer::from(a * b)]);
            }
        }
    }
}
