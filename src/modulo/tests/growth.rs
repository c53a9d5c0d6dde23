//! The number of operations in the field, on sets that split into a part for every eight points.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rand::seq::SliceRandom;
use rug::Integer;

use crate::arith::{Field, Fp, Random, Ring, TransformSize};
use crate::modulo::evaluator::{Direct, Evaluator, Task};
use crate::modulo::operation::Operation;
use crate::poly::dense::{self, ProductTree};
use crate::runtime::{Job, Result};
use crate::testing::{job, random};
use crate::triangular::FlatSet;

/// A prime with roots of unity of all the orders used here.
const P: u64 = 40961;
const GENERATOR: u64 = 3;

/// A field that counts its products. A transform of length `n` counts as `n log n / 2`. Its cutoffs are low, so
/// that small inputs show the asymptotic growth.
struct Counting(Fp, AtomicUsize);

impl Counting {
    fn add_transform(&self, size: TransformSize) {
        self.1.fetch_add(size.len * size.len.ilog2() as usize / 2, Relaxed);
    }
}

impl Ring for Counting {
    type Elem = u64;
    type Spectrum = <Fp as Ring>::Spectrum;

    fn job(&self) -> &Job {
        self.0.job()
    }

    fn zero(&self) -> u64 {
        0
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn number(&self, n: u64) -> u64 {
        self.0.number(n)
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(a, b)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.1.fetch_add(1, Relaxed);
        self.0.mul(a, b)
    }

    fn inv(&self, a: &u64) -> Result<u64> {
        self.0.inv(a)
    }

    fn transform_cutoff(&self) -> usize {
        4
    }

    fn transform(&self, a: &[u64], size: TransformSize) -> Self::Spectrum {
        self.add_transform(size);
        self.0.transform(a, size)
    }

    fn convolve(
        &self,
        pairs: &[(&Self::Spectrum, &Self::Spectrum)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<u64> {
        self.add_transform(size);
        self.0.convolve(pairs, size, range)
    }
}

impl Field for Counting {
    const HALF_GCD_DEGREE: usize = 4;

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn order(&self) -> Integer {
        self.0.order()
    }

    fn random(&self, random: &mut Random) -> u64 {
        self.0.random(random)
    }
}

/// The set of the `x_i^d_i - 1`.
fn grid(degrees: &[usize]) -> FlatSet<u64> {
    let binomial = |level| [vec![P - 1], vec![0; degrees[..=level].iter().product::<usize>() - 1], vec![1]].concat();
    (0..degrees.len()).map(binomial).collect()
}

/// The flat element that has these values on the grid, up to a constant factor and the order along each axis.
fn interpolate(field: &Fp, degrees: &[usize], mut values: Vec<u64>) -> Vec<u64> {
    let mut stride = 1;
    for &d in degrees {
        let roots = field.powers(field.word.pow(GENERATOR, (P - 1) / d as u64), d);
        let tree = ProductTree::new(field, roots.iter().map(|root| vec![field.neg(root), 1]).collect()).unwrap();
        for start in (0..values.len()).filter(|i| i / stride % d == 0) {
            let line = dense::trimmed(field, (0..d).map(|j| values[start + j * stride]).collect());
            for (j, value) in tree.remainders(field, &line).unwrap().iter().enumerate() {
                values[start + j * stride] = value.first().copied().unwrap_or(0);
            }
        }
        stride *= d;
    }
    values
}

/// The numbers of cases and of products.
fn cost(operation: Operation, degrees: &[usize], operands: Vec<Vec<u64>>) -> (usize, f64) {
    let field = Counting(Fp::new(P, &job()), AtomicUsize::new(0));
    let cases = Direct(&field).run(&Task { operation, sets: vec![grid(degrees)], operands }).unwrap();
    (cases.non_critical.len(), field.1.into_inner() as f64)
}

/// Eight times the points make eight times the parts, so restarts would cost about 64 times as much.
fn assert_quasi_linear([small, large]: [(usize, f64); 2], bound: f64) {
    assert!(large.0 >= 7 * small.0 && large.1 <= bound * small.1, "{small:?} against {large:?}");
}

#[test]
fn coprime_factors_take_quasi_linear_time() {
    let field = Fp::new(P, &job());
    let costs = [1024, 8192].map(|points| {
        // At each point, the digits of a number say which of the operands equal the first.
        let operand = |i: usize| {
            let root = |point: usize| if (2 * (point % (points / 8))) >> i & 1 == 1 { i as u64 } else { 0 };
            let mut roots: Vec<u64> = (0..points).map(root).collect();
            roots.shuffle(&mut random(1));
            [interpolate(&field, &[points], roots), vec![1]].concat()
        };
        let (cases, products) = cost(Operation::CoprimeFactors, &[points], (0..11).map(operand).collect());
        assert_eq!(cases, points / 8);
        (cases, products)
    });
    assert_quasi_linear(costs, 20.0);
}

#[test]
fn quasi_inverses_take_quasi_linear_time() {
    // The cases above a value of x depend on the numbers of zeros above the values of y, as a multiset.
    let digits = |n: usize| [0, 1, 2, 3, 4].map(|j| n / 6usize.pow(j) % 6);
    let mut multisets: Vec<_> = (0..6usize.pow(5)).map(digits).filter(|counts| counts.is_sorted()).collect();
    let (field, random) = (Fp::new(P, &job()), &mut random(2));
    multisets.shuffle(random);
    let costs = [32, 256].map(|d| {
        let is_zero = |i: usize| i / (5 * d) < multisets[i % d % multisets.len()][i / d % 5];
        let values = (0..25 * d).map(|i| if is_zero(i) { 0 } else { field.random(random).max(1) }).collect();
        let operand = dense::trimmed(&field, interpolate(&field, &[d, 5, 5], values));
        let (cases, products) = cost(Operation::QuasiInverse, &[d, 5, 5], vec![operand]);
        assert!(cases >= 25 * d / 8);
        (cases, products)
    });
    // At the smaller size, the gcds in x are still below the cutoff of the half-gcd.
    assert_quasi_linear(costs, 30.0);
}
