//! The inputs of a black box, laid out so that all their terms are evaluated together, one to a vector lane.

use crate::arith::{Field, Random, Ring};
use crate::mpoly::MPoly;
use crate::runtime::{interrupt, memory};

/// The exponents of one variable in a list of terms.
#[derive(Clone)]
pub struct Column {
    pub variable: usize,
    pub degree: u32,
    pub exponents: Vec<u32>,
}

/// Polynomials, called *slots*, as one list of terms in any order. Like terms need not be collected.
#[derive(Clone)]
pub struct Inputs<E> {
    pub variable_count: usize,
    pub slot_count: usize,
    /// The slot of each term.
    pub slots: Vec<u32>,
    pub coefficients: Vec<E>,
    /// The variables that have no column are set to 1.
    pub columns: Vec<Column>,
}

/// A point with no zero coordinate.
pub fn random_units<F: Field>(field: &F, variable_count: usize, random: &mut Random) -> Vec<F::Elem> {
    std::iter::repeat_with(|| field.random(random)).filter(|c| !field.is_zero(c)).take(variable_count).collect()
}

/// `1, x, ..., x^degree`.
pub fn powers<R: Ring>(ring: &R, x: &R::Elem, degree: u32) -> Vec<R::Elem> {
    let len = degree as usize + 1;
    memory::collect(len, std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, x))).take(len))
}

impl<R: Ring> MPoly<R> {
    /// The polynomial with each variable multiplied by its factor.
    pub fn scale_variables(&self, ring: &R, factors: &[R::Elem]) -> Self {
        self.with_coefficients(ring, Inputs::of(factors.len(), std::slice::from_ref(self)).terms_at(ring, factors))
    }
}

impl Column {
    /// Multiplies each term's value by its power of `x`.
    fn scale<R: Ring>(&self, ring: &R, values: &mut [R::Elem], x: &R::Elem) {
        if self.degree > 0 && *x != ring.one() {
            let powers = powers(ring, x, self.degree);
            for (values, exponents) in values.chunks_mut(1 << 10).zip(self.exponents.chunks(1 << 10)) {
                interrupt::poll(4 * values.len());
                ring.mul_entries(values, &exponents.iter().map(|&e| powers[e as usize].clone()).collect::<Vec<_>>());
            }
        }
    }
}

impl<E: Clone> Inputs<E> {
    /// No slots yet, in the given ones of so many variables.
    pub fn new(variable_count: usize, variables: impl IntoIterator<Item = usize>) -> Self {
        let columns = variables.into_iter().map(|variable| Column { variable, degree: 0, exponents: Vec::new() });
        Self { variable_count, slot_count: 0, slots: Vec::new(), coefficients: Vec::new(), columns: columns.collect() }
    }

    /// Each polynomial as one slot.
    pub fn of<R: Ring<Elem = E>>(variable_count: usize, polynomials: &[MPoly<R>]) -> Self {
        let mut inputs = Self::new(variable_count, 0..variable_count);
        polynomials.iter().for_each(|f| inputs.push(f, 1, |_| 0));
        inputs
    }

    /// Adds `slot_count` slots. `slot` says to which of them the term of `f` with each index goes.
    pub fn push<R: Ring<Elem = E>>(&mut self, f: &MPoly<R>, slot_count: usize, slot: impl Fn(usize) -> usize) {
        memory::reserve::<E>(self.slot_count.saturating_add(slot_count));
        memory::reserve::<u32>((self.slots.len() + f.len()) * (self.columns.len() + 8));
        self.slots.extend((0..f.len()).map(|index| (self.slot_count + slot(index)) as u32));
        self.coefficients.extend_from_slice(f.coefficients());
        self.slot_count += slot_count;
        for Column { variable, degree, exponents } in &mut self.columns {
            interrupt::poll(4 * f.len());
            let start = exponents.len();
            exponents.extend(f.monomials().map(|monomial| monomial[*variable]));
            *degree = exponents[start..].iter().copied().fold(*degree, u32::max);
        }
    }

    /// The value of each term at a point.
    pub fn terms_at<R: Ring<Elem = E>>(&self, ring: &R, point: &[E]) -> Vec<E> {
        let mut values = self.coefficients.clone();
        self.columns.iter().for_each(|column| column.scale(ring, &mut values, &point[column.variable]));
        values
    }

    /// The value of each term's monomial.
    pub fn monomials_at<R: Ring<Elem = E>>(&self, ring: &R, point: &[E]) -> Vec<E> {
        let mut values = vec![ring.one(); self.slots.len()];
        self.columns.iter().for_each(|column| column.scale(ring, &mut values, &point[column.variable]));
        values
    }

    /// The value of each slot, from those of the terms.
    pub fn sum_by_slot<R: Ring<Elem = E>>(&self, ring: &R, terms: &[E]) -> Vec<E> {
        interrupt::poll(6 * terms.len() + self.slot_count);
        let mut sums = vec![ring.zero(); self.slot_count];
        for (&slot, term) in self.slots.iter().zip(terms) {
            let sum = &mut sums[slot as usize];
            *sum = ring.add(sum, term);
        }
        sums
    }

    pub fn values_at<R: Ring<Elem = E>>(&self, ring: &R, point: &[E]) -> Vec<E> {
        self.sum_by_slot(ring, &self.terms_at(ring, point))
    }

    /// The inputs with all variables but the `kept` ones set to their values at the point.
    pub fn specialized<R: Ring<Elem = E>>(&self, ring: &R, point: &[E], kept: impl Fn(usize) -> bool) -> Self {
        let (mut coefficients, mut columns) = (self.coefficients.clone(), Vec::new());
        for column in &self.columns {
            match kept(column.variable) {
                true => columns.push(column.clone()),
                false => column.scale(ring, &mut coefficients, &point[column.variable]),
            }
        }
        Self { slots: self.slots.clone(), coefficients, columns, ..*self }
    }

    /// A bound on the total degree in these columns.
    pub fn total_degree(&self) -> u64 {
        let mut degrees = vec![0u64; self.slots.len()];
        for column in &self.columns {
            interrupt::poll(degrees.len());
            degrees.iter_mut().zip(&column.exponents).for_each(|(degree, &e)| *degree += u64::from(e));
        }
        degrees.into_iter().max().unwrap_or(0)
    }

    /// Roughly the share of the monomials within the inputs' degrees that occur.
    pub fn density(&self) -> f64 {
        let degrees = self.columns.iter().map(|column| column.degree);
        (self.slots.len() as f64 / monomial_count(degrees, self.total_degree())).min(1.0)
    }
}

/// A bound on the number of monomials within these degrees, and this total degree.
pub fn monomial_count(degrees: impl Iterator<Item = u32>, total: u64) -> f64 {
    let (mut in_box, mut in_simplex) = (1.0, 1.0);
    for (degree, count) in degrees.filter(|&degree| degree > 0).zip(1..) {
        in_box *= f64::from(degree) + 1.0;
        in_simplex *= 1.0 + total as f64 / f64::from(count);
    }
    f64::min(in_box, in_simplex).min(1e200)
}
