//! Checks the subresultant algorithms against each other and against Sylvester's determinant.

use rand::Rng;

use super::classical::ClassicalChain;
use super::interpolated::InterpolatedChain;
use super::*;
use crate::arith::Ring;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{evaluate, neg};
use crate::runtime::cpu::Level;
use crate::runtime::cutoffs::{CHIRP_DEGREE, FOURTH_ROOT_POINTS};
use crate::testing::{fields, random, random_curve, random_poly};

/// Sylvester's determinant at `x`, by Gaussian elimination.
fn naive_resultant(field: &Fp, f: &Bivariate<Fp>, g: &Bivariate<Fp>, x: u64) -> u64 {
    let size = f.len() + g.len() - 2;
    let shifts = |h: &Bivariate<Fp>| -> Vec<Vec<u64>> {
        let top_first: Vec<u64> = h.iter().rev().map(|row| evaluate(field, row, &x)).collect();
        (0..size + 1 - h.len()).map(|i| [vec![0; i], top_first.clone(), vec![0; size - i - h.len()]].concat()).collect()
    };
    let (mut rows, mut determinant) = ([shifts(f), shifts(g)].concat(), 1);
    for i in 0..size {
        let Some(found) = (i..size).find(|&k| rows[k][i] != 0) else { return 0 };
        rows.swap(i, found);
        let pivot = rows[i].clone();
        determinant = field.mul(&determinant, &if found == i { pivot[i] } else { field.neg(&pivot[i]) });
        for row in &mut rows[i + 1..] {
            let c = field.neg(&field.mul(&row[i], &field.inv(&pivot[i]).unwrap()));
            field.add_scaled(row, &c, &pivot);
        }
    }
    determinant
}

fn compare(field: &Fp, f: &Bivariate<Fp>, g: &Bivariate<Fp>) {
    let mut classical = ClassicalChain::new(field, f, g).unwrap();
    let mut fast = chain(field, f, g, &SubresultantIndices::new()).unwrap();
    let resultant = classical.resultant().unwrap();
    assert_eq!(fast.resultant().unwrap(), resultant, "{f:?} {g:?} modulo {}", field.word.p);
    for x in [0, 1, field.number(12345)] {
        assert_eq!(evaluate(field, &resultant, &x), naive_resultant(field, f, g, x));
    }
    for index in classical.indices() {
        assert!(fast.indices().contains(&index));
        let Some(expected) = classical.full(index).unwrap() else { continue };
        let opposite: Bivariate<Fp> = expected.iter().map(|row| neg(field, row)).collect();
        let (principal, found) = (fast.principal(index).unwrap().unwrap(), fast.full(index).unwrap().unwrap());
        assert!(found == expected || found == opposite, "index {index} of {f:?} {g:?} modulo {}", field.word.p);
        assert_eq!(principal, bivariate::lead(&found));
    }
}

/// Modulo 199 many lanes are exceptional, and sparse curves skip degrees and lose leading coefficients.
#[test]
fn the_kernel_and_the_remainder_sequence_agree_with_the_determinant() {
    for field in fields() {
        let mut random = random(field.word.p);
        for _ in 0..if field.word.p == 199 { 300 } else { 25 } {
            let density = [0.15, 0.4, 1.0][random.random_range(0..3)];
            let [f, g] = [(); 2].map(|()| {
                let degree = random.random_range(1..9);
                random_curve(&field, &mut random, degree, density)
            });
            if f.len() + g.len() > 2 {
                compare(&field, &f, &g);
            }
        }
    }
}

#[test]
fn long_rows_give_the_same_chain_on_both_sides_of_the_cutoff() {
    for (field, len) in
        fields().flat_map(|k| [CHIRP_DEGREE, CHIRP_DEGREE + 1].map(|len| (Fp::new(k.word.p, k.job()), len)))
    {
        let mut random = random(1);
        let [f, g] =
            [[len, 40, 3], [5, 70, len]].map(|lens| lens.map(|len| random_poly(&field, &mut random, len)).to_vec());
        compare(&field, &f, &g);
    }
}

/// Modulo 1009 many lanes are exceptional. Rows of 130 terms overflow one unreduced sum.
#[test]
fn four_rotations_give_the_same_chain_as_two() {
    let below = FOURTH_ROOT_POINTS.isqrt();
    for (level, p) in Level::available().into_iter().flat_map(|level| [1009, 0x1fffe00000001].map(|p| (level, p))) {
        let context = crate::Context { forced_level: Some(level), ..crate::Context::new() };
        let (field, mut random) = (Fp::new(p, &crate::runtime::Job::start(&context)), random(p));
        for (degree, density) in [(below, 1.0), (below + 1, 1.0), (below + 5, 0.1)] {
            let [f, g] = [(); 2].map(|()| random_curve(&field, &mut random, degree, density));
            compare(&field, &f, &g);
        }
        let [f, g] =
            [[130, 9, 1], [2, 115, 57]].map(|lens| lens.map(|len| random_poly(&field, &mut random, len)).to_vec());
        compare(&field, &f, &g);
    }
}

/// Images from both algorithms meet in Chinese remaindering, so their signs must agree too.
#[test]
fn curves_in_a_power_of_y_give_the_same_chain() {
    for (field, k) in fields().flat_map(|field| [2, 3, 4].map(|k| (Fp::new(field.word.p, field.job()), k))) {
        let mut random = random(k as u64);
        for (degrees, density) in [([1, 2], 1.0), ([3, 4], 1.0), ([4, 2], 1.0), ([3, 3], 1.0), ([4, 5], 0.3)] {
            let [f, g] = degrees.map(|degree| {
                let rows = random_curve(&field, &mut random, degree, density).into_iter();
                bivariate::trimmed(rows.flat_map(|row| [vec![row], vec![Vec::new(); k - 1]].concat()).collect())
            });
            if f.len().min(g.len()) > 1 {
                compare(&field, &f, &g);
                let mut fast = chain(&field, &f, &g, &SubresultantIndices::new()).unwrap();
                let direct =
                    InterpolatedChain::new(&field, [f[..].into(), g[..].into()], &SubresultantIndices::new()).unwrap();
                let Some(mut direct) = direct else { continue };
                for index in 1..f.len().min(g.len()) - 1 {
                    assert_eq!(fast.principal(index), direct.principal(index));
                    assert_eq!(fast.full(index), direct.full(index));
                }
            }
        }
    }
}
