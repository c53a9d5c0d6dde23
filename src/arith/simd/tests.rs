//! Checks every implementation of [`Lanes`] against arithmetic on single words.

use rand::Rng;

use super::*;
use crate::testing::{PRIMES, random};

/// Residues that favour the ends and the middle of the range, where lazy bounds are tightest.
fn extreme_residues(p: u64, seed: u64) -> Vec<u64> {
    let mut random = random(seed);
    let mut pick = || match random.random_range(0..5) {
        0 => random.random_range(0..p),
        1 => [0, 1, p - 1][random.random_range(0..3)],
        _ => (p / 2 + seed % 2).saturating_sub(random.random_range(0..2) * (seed % 3)) % p,
    };
    (0..16 * MAX_WIDTH).map(|_| pick()).collect()
}

/// One lane of each input vector.
type Inputs<'a> = &'a dyn Fn(usize) -> u64;

fn check_lanes<L: Lanes>(l: L, w: WordModulus, words: &[u64]) {
    let v: [L::Vector; 16] = std::array::from_fn(|i| l.encode(l.load(&words[i * MAX_WIDTH..])));
    let expect = |got: L::Vector, wanted: &dyn Fn(Inputs) -> u64| {
        let mut lanes = [0; MAX_WIDTH];
        l.store(l.decode(got), &mut lanes);
        for (lane, &value) in lanes[..L::WIDTH].iter().enumerate() {
            assert_eq!(value, wanted(&|i| words[i * MAX_WIDTH + lane]), "modulo {}", w.p);
            assert_eq!(l.zero_mask(got) >> lane & 1 == 1, value == 0);
        }
    };
    expect(l.reduce(l.add(v[0], v[1])), &|x| w.add(x(0), x(1)));
    expect(l.neg(v[0]), &|x| w.neg(x(0)));
    expect(l.mul(v[0], v[1]), &|x| w.mul(x(0), x(1)));
    expect(l.pow(v[0], 11), &|x| w.pow(x(0), 11));
    expect(l.dot([v[0], v[1], v[2]], [v[3], v[4], v[5]]), &|x| w.dot((0..3).map(|i| (x(i), x(i + 3)))));
    let halves: [[L::Vector; 8]; 2] = std::array::from_fn(|h| std::array::from_fn(|i| v[8 * h + i]));
    expect(l.dot(halves[0], halves[1]), &|x| w.dot((0..8).map(|i| (x(i), x(i + 8)))));
    let sum = (0..super::SUM_TERMS).fold(l.empty_sum(), |sum, i| l.accumulate(sum, v[i], v[i + 2]));
    expect(l.reduce_sum(sum), &|x| w.dot((0..super::SUM_TERMS).map(|i| (x(i), x(i + 2)))));
    let loose = v[1..8].iter().fold(v[0], |sum, &term| l.add(sum, term));
    expect(l.reduce(l.mul(loose, v[8])), &|x| w.dot((0..8).map(|i| (x(i), x(8)))));
    let (c, d) = (l.prepare_factor(v[4]), l.prepare_factor(v[5]));
    let (left, right) =
        (l.butterfly::<1>(v[0], l.mul_prepared(v[1], c)).1, l.butterfly::<1>(l.mul_prepared(v[2], c), v[3]).0);
    let (sum, difference) = l.butterfly::<2>(left, right);
    let sides = |x: Inputs| (w.sub(x(0), w.mul(x(1), x(4))), w.add(w.mul(x(2), x(4)), x(3)));
    expect(l.reduce(l.normalize_lazy(sum)), &|x| w.add(sides(x).0, sides(x).1));
    expect(l.reduce(l.normalize_lazy(l.mul_prepared(difference, d))), &|x| w.mul(w.sub(sides(x).0, sides(x).1), x(5)));
    let (low, high) = l.zip(v[0], v[1]);
    expect(l.unzip(low, high).1, &|x| x(1));
}

#[test]
fn every_level_agrees_with_word_arithmetic() {
    for (level, p) in Level::available().into_iter().flat_map(|level| PRIMES.map(|p| (level, p))) {
        let word = WordModulus::new(p);
        for seed in 0..60 {
            let words = extreme_residues(p, seed);
            with_lanes!(Backend::new(word, level), |l| check_lanes(l, word, &words));
        }
    }
}
