//! Products of long integers by number-theoretic transforms modulo three primes. Unlike GMP's, they can be interrupted.

use rug::Integer;
use rug::integer::Order;

use super::auxiliary::{AuxiliaryPrimes, Spectrum};
use super::digits::{DigitJoiner, split_into_digits};
use crate::runtime::cpu::Level;
use crate::runtime::cutoffs::{LONG_PRODUCT_LIMBS, SCALAR_LONG_PRODUCT_LIMBS};
use crate::runtime::memory;

/// The product of the three primes exceeds a sum of 2^26 products of digits of this size, and `MAX_LIMBS` keeps the
/// shorter factor below that many digits.
const DIGIT_BITS: u32 = 60;
const PRIME_COUNT: usize = 3;
const MAX_LIMBS: usize = 15 << 22;
/// The shorter factor is cut into about this many blocks, so that little is wasted on padding to a power of two.
const BLOCKS: usize = 3;
const MAX_BLOCK_DIGITS: usize = 1 << 20;

fn uses_transforms(a: &[u64], b: &[u64], level: Level) -> bool {
    let cutoff = if level == Level::SCALAR { SCALAR_LONG_PRODUCT_LIMBS } else { LONG_PRODUCT_LIMBS };
    (cutoff..MAX_LIMBS).contains(&a.len().min(b.len()))
}

pub fn long_product(a: &Integer, b: &Integer, level: Level) -> Integer {
    if !uses_transforms(a.as_limbs(), b.as_limbs(), level) {
        return (a * b).into();
    }
    let magnitude = Integer::from_digits(&product_by_blocks(a.as_limbs(), b.as_limbs(), level), Order::Lsf);
    if a.is_negative() == b.is_negative() { magnitude } else { -magnitude }
}

/// The product of two natural numbers given by limbs, lowest first. High limbs may be zero.
pub fn product_of_limbs(a: &[u64], b: &[u64], level: Level) -> Vec<u64> {
    if uses_transforms(a, b, level) {
        return product_by_blocks(a, b, level);
    }
    let first = Integer::from_digits(a, Order::Lsf);
    let second = (!std::ptr::eq(a, b)).then(|| Integer::from_digits(b, Order::Lsf));
    Integer::from(&first * second.as_ref().unwrap_or(&first)).as_limbs().to_vec()
}

/// Transforms each block of either factor once. Output block `k` is the sum of the products of blocks `i` and `k - i`,
/// plus a carry.
fn product_by_blocks(a: &[u64], b: &[u64], level: Level) -> Vec<u64> {
    let auxiliary = AuxiliaryPrimes::new(level);
    let block = (a.len().min(b.len()) / BLOCKS).next_power_of_two().clamp(16, MAX_BLOCK_DIGITS);
    let block_limbs = block * DIGIT_BITS as usize / 64;
    let spectrum = |limbs: &[u64]| {
        let mut digits = vec![0; block];
        split_into_digits(limbs, DIGIT_BITS, &mut digits);
        auxiliary.transform(&digits, (1 << DIGIT_BITS) - 1, 2 * block, PRIME_COUNT)
    };
    let spectra = |n: &[u64]| -> Vec<Spectrum> { n.chunks(block_limbs).map(spectrum).collect() };
    let first = spectra(a);
    let second = (!std::ptr::eq(a, b)).then(|| spectra(b));
    let second = second.as_ref().unwrap_or(&first);
    memory::reserve::<u64>(a.len() + b.len());
    let mut limbs = Vec::with_capacity(a.len() + b.len() + 2 * block);
    let mut carry = Integer::new();
    let mut joiner = DigitJoiner::default();
    for k in 0..first.len() + second.len() - 1 {
        let pairs: Vec<_> =
            first.iter().enumerate().filter_map(|(i, left)| Some((left, second.get(k.checked_sub(i)?)?))).collect();
        carry +=
            joiner.join(&auxiliary.convolve(&pairs, 2 * block, PRIME_COUNT, 0..2 * block), 0..2 * block, DIGIT_BITS);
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
            let (a, b) = (random_integer(random, bits), random_integer(random, 3 * bits));
            let all_ones = (Integer::from(1) << bits) - 1;
            for (a, b) in [(&a, &b), (&b, &a), (&all_ones, &all_ones), (&(all_ones.clone() + 1), &b)] {
                let magnitude = Integer::from_digits(&product_by_blocks(a.as_limbs(), b.as_limbs(), level), Order::Lsf);
                assert_eq!([magnitude, long_product(a, b, level)], [Integer::from(a * b).abs(), Integer::from(a * b)]);
            }
        }
    }
}
