//! Checks dense arithmetic against schoolbook algorithms and planted answers, on both sides of each cutoff.

use rug::Integer;

use super::*;
use crate::arith::{Field, Fp, Integers, IntegersMod};
use crate::runtime::cutoffs::{
    BIG_TRANSFORM_LENGTH, CHIRP_POINTS, GCD_CUTOFF_FACTOR, HALF_GCD_DEGREE, NEWTON_DIVISION_LENGTH, TRANSFORM_LENGTH,
};
use crate::testing::{PRIMES, fields, job, random, random_integer, random_poly};

fn naive_mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Poly<R> {
    let mut product = vec![ring.zero(); a.len() + b.len()];
    for (i, x) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, y)| product[i + j] = ring.add(&product[i + j], &ring.mul(x, y)));
    }
    trimmed(ring, product)
}

#[test]
fn products_match_the_schoolbook() {
    let cutoff = TRANSFORM_LENGTH;
    let sizes = [(0, 3), (1, 1), (2, 50), (cutoff - 1, cutoff), (cutoff, cutoff), (65, 65), (70, 200), (300, 724)];
    for (field, (m, n)) in fields().flat_map(|field| sizes.map(|size| (Fp::new(field.word.p, field.job()), size))) {
        let (a, b) = (random_poly(&field, &mut random(1), m), random_poly(&field, &mut random(2), n));
        assert_eq!(mul(&field, &a, &b), naive_mul(&field, &a, &b), "{m} by {n} modulo {}", field.word.p);
    }
}

#[test]
fn long_products_of_extreme_coefficients_are_exact() {
    for field in fields() {
        for (c, n) in [(field.word.p - 1, 4096), (field.word.p / 2, 8192)] {
            let (a, square) = (vec![c; n], field.mul(&c, &c));
            let expected = (1..2 * n).map(|k| field.mul(&square, &field.number(k.min(2 * n - k) as u64)));
            assert_eq!(mul(&field, &a, &a), trimmed(&field, expected.collect()));
        }
    }
}

#[test]
fn integer_products_match_the_schoolbook() {
    let (ring, mut random) = (Integers(job()), random(3));
    for (len, bits) in [(5, 10), (12, 1), (33, 62), (40, 64), (70, 300)] {
        let [a, b] = [(); 2].map(|()| (0..len).map(|_| random_integer(&mut random, bits)).collect::<Vec<Integer>>());
        assert_eq!(mul(&ring, &a, &b), naive_mul(&ring, &a, &b));
        let sparse: Vec<Integer> = a.iter().enumerate().map(|(i, c)| c.clone() * u32::from(i % 4 == 1)).collect();
        assert_eq!(mul(&ring, &sparse, &sparse), naive_mul(&ring, &sparse, &sparse));
    }
}

#[test]
fn products_modulo_big_numbers_match_the_schoolbook() {
    for bits in [20, 49, 50, 64, 65, 128, 156, 255, 700, 1024, 3000] {
        let ring = IntegersMod::new((Integer::from(1) << bits) - 1, &job());
        for len in [BIG_TRANSFORM_LENGTH - 1, BIG_TRANSFORM_LENGTH, 64] {
            let (a, largest) = (random_poly(&ring, &mut random(3), len + 7), vec![ring.signed(-1); len]);
            assert_eq!(mul(&ring, &a, &largest), naive_mul(&ring, &a, &largest));
            assert_eq!(mul(&ring, &largest, &largest), naive_mul(&ring, &largest, &largest));
        }
    }
}

#[test]
fn division_recovers_a_planted_quotient_and_remainder() {
    let cutoff = NEWTON_DIVISION_LENGTH;
    for field in fields() {
        for (m, n) in
            [(0, 4), (1, 2), (9, 2), (cutoff - 1, cutoff), (cutoff, cutoff), (1100, 129), (330, 513), (100, 600)]
        {
            let mut random = random(4);
            let [quotient, b, remainder] = [m, n, n - 1].map(|len| random_poly(&field, &mut random, len));
            let a = add(&field, &mul(&field, &quotient, &b), &remainder);
            assert_eq!(div(&field, &a, &b).unwrap(), quotient);
            assert_eq!(div_rem(&field, &a, &b).unwrap(), (quotient, remainder.clone()));
            assert_eq!(Divisor::new(&field, monic(&field, b).unwrap()).rem(&field, a), remainder);
        }
    }
}

/// Two coprime polynomials whose Euclidean quotients have the given degrees.
fn continuants(field: &Fp, degrees: impl Iterator<Item = usize>) -> (Vec<u64>, Vec<u64>) {
    let mut random = random(5);
    degrees.fold((vec![1], vec![]), |(a, b), d| {
        (add(field, &mul(field, &a, &random_poly(field, &mut random, d + 1)), &b), a)
    })
}

#[test]
fn gcds_recover_a_planted_factor_and_its_cofactor() {
    let cutoff = GCD_CUTOFF_FACTOR * HALF_GCD_DEGREE;
    for field in fields() {
        let shapes = [(1, 1, 0), (30, 1, 3), (cutoff - 1, 1, 0), (cutoff, 1, 0), (400, 5, 150), (9, 400, 1)];
        for (steps, spread, planted) in shapes {
            let (a, b) = continuants(&field, (0..steps).map(|i| 1 + i * i * 31 % spread));
            let g = monic(&field, random_poly(&field, &mut random(6), planted + 1)).unwrap();
            let (a, b) = (mul(&field, &a, &g), mul(&field, &b, &g));
            assert_eq!(gcd(&field, &b, &a).unwrap(), g);
            let (found, cofactor) = gcd_with_cofactor(&field, &a, &b).unwrap();
            assert_eq!((&found, &rem(&field, &mul(&field, &cofactor, &b), &a).unwrap()), (&g, &g));
            assert!(cofactor.len() + degree(&g) < a.len());
        }
    }
}

#[test]
fn squarefree_decomposition_finds_planted_multiplicities() {
    for field in PRIMES.map(|p| Fp::new(p, &job())) {
        for multiplicities in [vec![1], vec![2, 3], vec![1, 2, 4, 6, 9], vec![3, 5, 200], vec![199, 398], vec![7, 8]] {
            let mut random = random(7);
            let (mut radical, mut planted) = (vec![1], Vec::new());
            for &multiplicity in &multiplicities {
                let candidates = (2..).map(|i| monic(&field, random_poly(&field, &mut random, 2 + i % 6)).unwrap());
                let is_new = |part: &Vec<u64>| {
                    let product = mul(&field, &radical, part);
                    gcd(&field, &product, &derivative(&field, &product)).unwrap() == [1]
                };
                let part = candidates.into_iter().find(is_new).unwrap();
                radical = mul(&field, &radical, &part);
                planted.push((part, multiplicity));
            }
            let a = planted
                .iter()
                .fold(vec![1], |a, (part, exponent)| mul(&field, &a, &pow(&field, part, *exponent).unwrap()));
            assert_eq!(squarefree_decomposition(&field, &a).unwrap(), planted);
        }
    }
}

#[test]
fn geometric_evaluation_matches_horner_and_interpolation_undoes_it() {
    for field in fields() {
        for n in [1, 2, 3, CHIRP_POINTS - 1, CHIRP_POINTS, 64, 98, 99, 600] {
            let Some(points) = GeometricPoints::new(&field, n, 2).unwrap() else {
                assert!(field.order() <= 2 * n + 1);
                continue;
            };
            for len in [0, n / 2, n] {
                let a = random_poly(&field, &mut random(8), len);
                let values: Vec<u64> =
                    field.powers(points.root(), n).iter().map(|x| evaluate(&field, &a, &field.mul(x, x))).collect();
                assert_eq!(points.evaluate(&a), values);
                assert_eq!(points.interpolate(&values), a);
            }
        }
    }
}
