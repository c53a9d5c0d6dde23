//! A family of systems, whose first variables are parameters: its specialization at their values, and Bézout bounds on
//! its unlucky values.

use rug::Integer;

use crate::arith::{FiniteField, Integers};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing, total_degree, values_at};
use crate::runtime::{Error, Result, interrupt};
use crate::solve::general::system::IntegerSystem;

#[derive(Clone)]
pub struct Family {
    pub parameter_count: usize,
    /// The equations, as polynomials in the parameters and then the unknowns.
    pub equations: IntegerSystem,
    /// For each equation, the sum of the monomials in the unknowns that occur in it.
    pub supports: Vec<MPoly<Integers>>,
    /// The coefficient of each of those monomials, a polynomial in the parameters.
    coefficients: Vec<MPoly<Integers>>,
}

impl Family {
    pub fn new(polynomials: &[Polynomial], parameter_count: usize) -> Result<Self> {
        let equations = IntegerSystem::new(polynomials)?;
        let mut supports = Vec::new();
        let mut coefficients = Vec::new();
        for f in &equations.polynomials {
            // The unknowns are the greater variables, so terms with the same monomial in them are adjacent.
            let mut support = MPoly::zero(equations.variable_count - parameter_count);
            for group in f.terms().collect::<Vec<_>>().chunk_by(|a, b| a.0[parameter_count..] == b.0[parameter_count..])
            {
                support.push(&group[0].0[parameter_count..], Integer::from(1));
                let mut coefficient = MPoly::zero(parameter_count);
                group.iter().for_each(|&(monomial, c)| coefficient.push(&monomial[..parameter_count], c.clone()));
                coefficients.push(coefficient);
            }
            supports.push(support);
        }
        Ok(Self { parameter_count, equations, supports, coefficients })
    }

    pub fn unknown_count(&self) -> usize {
        self.equations.variable_count - self.parameter_count
    }

    /// Bézout's bound on the isolated solutions at any values of the parameters.
    pub fn max_point_count(&self) -> f64 {
        let mut degrees: Vec<u32> = self.supports.iter().map(|support| support.total_degree().max(1)).collect();
        degrees.sort_unstable();
        degrees.into_iter().rev().take(self.unknown_count()).map(f64::from).product()
    }

    /// A bound on the degree of a hypersurface that contains all unlucky values of the parameters, and on that of the
    /// answer's rational functions. `docs/certainty.md` derives it.
    pub fn unlucky_degree(&self) -> f64 {
        self.discriminant_factor() * self.equations.bezout_bound()
    }

    /// A bound on the bits of an integer that all unlucky primes divide.
    pub fn unlucky_bits(&self) -> f64 {
        self.discriminant_factor() * self.equations.height_bound()
    }

    /// A discriminant has degree below `2 * max_point_count` in the coefficients of its polynomial. The bounds count
    /// one for each projection to the first unknowns, one for the separating form, and as much again for the solutions
    /// that exist only at special values.
    fn discriminant_factor(&self) -> f64 {
        2.0 * (self.unknown_count() as f64 + 2.0) * self.max_point_count()
    }

    /// The unknowns after the first `count` that may escape to infinity on their own: wherever these and the first
    /// `count` stay finite, all unknowns do. An unknown stays finite if some equation is monic in it, and the other
    /// unknowns of that equation stay finite.
    pub fn escaping_unknowns(&self, count: usize) -> Vec<usize> {
        let mut unbounded: Vec<usize> = (count..self.unknown_count()).collect();
        let is_monic = |f: &MPoly<Integers>, position: usize| {
            let degree = f.monomials().map(|monomial| monomial[position]).max().unwrap_or(0);
            degree > 0 && f.monomials().all(|monomial| monomial[position] < degree || total_degree(monomial) == degree)
        };
        let bounded_by = |f: &MPoly<Integers>, unbounded: &[usize]| {
            interrupt::poll(f.len() * unbounded.len());
            let occurs = |unknown: &usize| f.monomials().any(|monomial| monomial[self.parameter_count + unknown] > 0);
            let occurring: Vec<usize> = unbounded.iter().copied().filter(occurs).collect();
            occurring.first().copied().filter(|only| occurring.len() == 1 && is_monic(f, self.parameter_count + only))
        };
        let mut escaping = Vec::new();
        while !unbounded.is_empty() {
            match self.equations.polynomials.iter().find_map(|f| bounded_by(f, &unbounded)) {
                Some(bounded) => unbounded.retain(|&unknown| unknown != bounded),
                None => escaping.push(unbounded.remove(0)),
            }
        }
        escaping
    }

    /// The coefficients at a point, in the order of the supports.
    pub fn coefficients_at<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Result<Vec<F::Elem>> {
        values_at(field, &self.coefficients, point)
    }

    /// The polynomials in the unknowns at a point.
    pub fn polynomials_at<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Result<Vec<MPoly<F>>> {
        let mut coefficients = self.coefficients_at(field, point)?.into_iter();
        let polynomial = |support: &MPoly<Integers>| {
            support.with_coefficients(field, coefficients.by_ref().take(support.len()).collect())
        };
        Ok(self.supports.iter().map(polynomial).collect())
    }
}

/// The ring's variables that are not among `names`. Fails if a name is repeated, or is not a variable of the ring.
pub fn other_variables(ring: &PolynomialRing, names: &[String]) -> Result<Vec<String>> {
    PolynomialRing::new(names, 0)?;
    if let Some(name) = names.iter().find(|name| !ring.variables().contains(name)) {
        return Err(Error::bad_input(ring.not_a_variable_message(&format!("`{name}`"))));
    }
    Ok(ring.variables().iter().filter(|name| !names.contains(name)).cloned().collect())
}

/// The variable of this name, as a polynomial.
pub fn variable_polynomial(ring: &PolynomialRing, name: &str) -> Result<Polynomial> {
    let monomial: Vec<u32> = ring.variables().iter().map(|variable| u32::from(variable == name)).collect();
    Polynomial::from_terms(ring, [(monomial, 1)])
}
