//! Rational reconstruction of a vector of small numbers from a single prime.

use crate::arith::WordModulus;

/// The entries together must be this many bits shorter than residues are, beyond the bits of the denominator.
const EVIDENCE_BITS: u32 = 24;

/// A multiple of the residues whose entries are all below the square root of half the prime, if there is one and it is
/// unlikely to exist by chance. The last residue is 1.
pub fn small_integers(word: WordModulus, residues: &[u64]) -> Option<Vec<i64>> {
    let bound = (word.p / 2).isqrt();
    let balanced = |residue: u64| if residue > word.p / 2 { -((word.p - residue) as i64) } else { residue as i64 };
    let mut denominator = 1;
    for &residue in residues {
        // Wang's algorithm: Euclid's, up to the first remainder within the bound.
        let (mut r0, mut r1, mut t0, mut t1) = (word.p, balanced(word.mul(residue, denominator)).unsigned_abs(), 0, 1);
        while r1 > bound {
            (r0, r1, t0, t1) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1);
        }
        denominator = denominator.checked_mul(t1).filter(|&denominator| denominator <= bound)?;
    }
    let integers: Vec<i64> = residues.iter().map(|&residue| balanced(word.mul(residue, denominator))).collect();
    let bits = |n: u64| u64::BITS - n.leading_zeros();
    let entries = integers.iter().filter(|&&n| n != denominator as i64);
    let spare_bits: u64 = entries.map(|n| u64::from(bits(word.p).saturating_sub(bits(n.unsigned_abs()) + 2))).sum();
    let is_likely = denominator == 1 || spare_bits >= u64::from(EVIDENCE_BITS + bits(denominator));
    (is_likely && integers.iter().all(|n| n.unsigned_abs() <= bound)).then_some(integers)
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::random;

    #[test]
    fn small_fractions_come_back_and_random_residues_do_not() {
        let (word, mut random) = (WordModulus::new(0x1fffe00000001), random(1));
        let planted = [-999_983, 0, 77, 1 << 20, 6 * 35, 2 * 3 * 5 * 7 * 11 * 13];
        let residue = |n: i64| word.mul(n.rem_euclid(word.p as i64) as u64, word.inv(planted[5] as u64).unwrap());
        assert_eq!(small_integers(word, &planted.map(residue)), Some(planted.to_vec()));
        assert!((0..1000).all(|_| small_integers(word, &[random.random_range(0..word.p), 1]).is_none()));
    }
}
