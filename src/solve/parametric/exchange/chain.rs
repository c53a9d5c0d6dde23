//! A regular chain as straight-line programs, and its monic form at values of its free variables (Dahan's thesis,
//! Proposition 3.12).

use crate::arith::{FiniteField, Integers, Ring};
use crate::mpoly::{MPoly, StraightLineProgram};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Error, Job, Result};
use crate::solve::general::system::IntegerSystem;
use crate::triangular::{FlatSet, ShapeForm, Tower};

pub struct ChainPrograms {
    /// The number of variables, with the unknowns that invert the initials.
    pub variable_count: usize,
    pub free_count: usize,
    /// The main variable of each polynomial in the old order.
    pub old_main: Vec<usize>,
    /// Bézout's bound on the degree of the chain's variety.
    pub degree_bound: f64,
    pub values: StraightLineProgram,
    /// The Jacobian matrix by rows, with [`Self::column_count`] columns.
    pub jacobian: StraightLineProgram,
    /// The coefficients of each polynomial in its main variable, and then of each inverse's equation in that inverse.
    coefficients: Vec<StraightLineProgram>,
}

/// The coefficients of `f` as a polynomial in one variable.
fn coefficients_in(f: &MPoly<Integers>, variable_count: usize, variable: usize) -> Vec<MPoly<Integers>> {
    let mut coefficients = Vec::new();
    for (monomial, c) in f.terms() {
        let mut rest = monomial.to_vec();
        let exponent = std::mem::take(&mut rest[variable]) as usize;
        coefficients.resize(coefficients.len().max(exponent + 1), MPoly::zero(variable_count));
        coefficients[exponent].push(&rest, c.clone());
    }
    coefficients
}

/// A program's values at a point of `algebra`, whose elements are coefficient vectors over `field`.
pub fn evaluate<F: FiniteField>(
    program: &StraightLineProgram,
    field: &F,
    algebra: &impl Ring<Elem = Poly<F>>,
    point: &[Poly<F>],
) -> Result<Vec<Poly<F>>> {
    program.evaluate(field, point, |a, b| algebra.mul(a, b), |c| field.integer(c))
}

/// The point of an algebra that has these coordinates in the variables `main`, and elsewhere the constants `values`.
pub fn point_with<R: Ring>(ring: &R, values: &[R::Elem], main: &[usize], coordinates: Vec<Poly<R>>) -> Vec<Poly<R>> {
    let mut point: Vec<_> = values.iter().map(|c| dense::trimmed(ring, vec![c.clone()])).collect();
    main.iter().zip(coordinates).for_each(|(&variable, coordinate)| point[variable] = coordinate);
    point
}

impl ChainPrograms {
    /// `equations` has the chain, ascending in the old order, and then the equation of each inverse.
    pub fn new(equations: &IntegerSystem, old_main: Vec<usize>, job: &Job) -> Self {
        let IntegerSystem { variable_count, ref polynomials, .. } = *equations;
        let (chain, integers) = (&polynomials[..old_main.len()], &Integers(job.clone()));
        let free_count = variable_count - polynomials.len();
        let column_count = free_count + chain.len();
        let derivatives: Vec<_> =
            chain.iter().flat_map(|f| (0..column_count).map(|variable| f.derivative(integers, variable))).collect();
        let main = old_main.iter().copied().chain(column_count..);
        let coefficients =
            |(f, main)| StraightLineProgram::new(variable_count, &coefficients_in(f, variable_count, main));
        Self {
            variable_count,
            free_count,
            degree_bound: chain.iter().map(|f| f64::from(f.total_degree())).product(),
            values: StraightLineProgram::new(variable_count, chain),
            jacobian: StraightLineProgram::new(variable_count, &derivatives),
            coefficients: polynomials.iter().zip(main).map(coefficients).collect(),
            old_main,
        }
    }

    /// The number of variables without the inverses.
    pub fn column_count(&self) -> usize {
        self.free_count + self.old_main.len()
    }

    pub fn new_main(&self) -> Vec<usize> {
        (self.free_count..self.column_count()).collect()
    }

    /// The monic form of the chain where its old free variables have their `values`. The set starts with one more
    /// variable, which is zero, so that every polynomial of the chain has a tower below it.
    pub fn monic_form<F: FiniteField>(&self, field: &F, values: &[F::Elem]) -> Result<FlatSet<F::Elem>> {
        let mut set = vec![dense::variable(field)];
        for coefficients in &self.coefficients[..self.old_main.len()] {
            let tower = Tower::new(field, &set);
            let point = point_with(field, values, &self.old_main, tower.generators().split_off(1));
            let mut rows = evaluate(coefficients, field, &tower, &point)?;
            let initial = rows.pop().filter(|initial| !initial.is_empty()).ok_or(Error::ZeroDivisor)?;
            tower.scale(&mut rows, &tower.inv(&initial)?);
            rows.push(tower.one());
            set.push(bivariate::pack(field, &rows, degree(&set[set.len() - 1])));
        }
        Ok(set)
    }

    /// Extends points in the new main variables by the values `free` before them and the inverses after them. Fails
    /// unless they are regular zeros of the chain.
    pub fn with_all_coordinates<F: FiniteField>(
        &self,
        field: &F,
        free: &[F::Elem],
        points: ShapeForm<F::Elem>,
    ) -> Result<ShapeForm<F::Elem>> {
        let ring = QuotientRing::new(field, points.polynomial.clone());
        let values = [free, &vec![field.zero(); self.variable_count - free.len()]].concat();
        let mut coordinates = point_with(field, &values, &self.new_main(), points.coordinates);
        if evaluate(&self.values, field, &ring, &coordinates)?.iter().any(|value| !value.is_empty()) {
            return Err(Error::ZeroDivisor);
        }
        for (program, inverse) in self.coefficients[self.old_main.len()..].iter().zip(self.column_count()..) {
            let linear = evaluate(program, field, &ring, &coordinates)?;
            coordinates[inverse] = ring.neg(&ring.mul(&linear[0], &ring.inv(&linear[1])?));
        }
        Ok(ShapeForm { polynomial: points.polynomial, coordinates })
    }
}
