//! Equations whose first variables are parameters, and what they are at values of those.

use rug::Integer;

use crate::arith::{FiniteField, Integers};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing, total_degree, values_at};
use crate::runtime::{Error, Result, interrupt};
use crate::solve::general::system::IntegerSystem;

pub struct Family {
    pub parameters: usize,
    /// In the parameters and the unknowns.
    pub equations: IntegerSystem,
    /// For each equation, the sum of the monomials in the unknowns that occur in it.
    pub supports: Vec<MPoly<Integers>>,
    /// The coefficient of each of those monomials, a polynomial in the parameters.
    coefficients: Vec<MPoly<Integers>>,
}

impl Family {
    pub fn new(polynomials: &[Polynomial], parameters: usize) -> Result<Self> {
        let (equations, mut supports, mut coefficients) = (IntegerSystem::new(polynomials)?, Vec::new(), Vec::new());
        for f in &equations.polynomials {
            // The unknowns are the greater variables, so the terms with one monomial in them are neighbours.
            let mut support = MPoly::zero(equations.variable_count - parameters);
            for group in f.terms().collect::<Vec<_>>().chunk_by(|a, b| a.0[parameters..] == b.0[parameters..]) {
                support.push(&group[0].0[parameters..], Integer::from(1));
                let mut coefficient = MPoly::zero(parameters);
                group.iter().for_each(|&(monomial, c)| coefficient.push(&monomial[..parameters], c.clone()));
                coefficients.push(coefficient);
            }
            supports.push(support);
        }
        Ok(Self { parameters, equations, supports, coefficients })
    }

    pub fn unknowns(&self) -> usize {
        self.equations.variable_count - self.parameters
    }

    /// Bézout's bound on the isolated solutions at any values of the parameters.
    pub fn most_points(&self) -> f64 {
        let mut degrees: Vec<u32> = self.supports.iter().map(|support| support.total_degree().max(1)).collect();
        degrees.sort_unstable();
        degrees.into_iter().rev().take(self.unknowns()).map(f64::from).product()
    }

    /// A bound on the degree of a hypersurface that holds all unlucky values of the parameters, and on that of the
    /// answer's fractions. `docs/certainty.md` derives it.
    pub fn unlucky_degree(&self) -> f64 {
        self.discriminant_factor() * self.equations.bezout()
    }

    /// The like bound on the bits of an integer that all unlucky primes divide.
    pub fn unlucky_bits(&self) -> f64 {
        self.discriminant_factor() * self.equations.height()
    }

    /// A discriminant has degree below `2 * most_points` in the coefficients of its polynomial. One is needed for the
    /// projection to each level, one for the separating form, and one's worth for the solutions that are not generic.
    fn discriminant_factor(&self) -> f64 {
        2.0 * (self.unknowns() as f64 + 2.0) * self.most_points()
    }

    /// Unknowns after the first `count` such that all stay finite where these and the first `count` do. An unknown
    /// stays finite if an equation is monic in it, and its other unknowns stay finite.
    pub fn unbounded_beyond(&self, count: usize) -> Vec<usize> {
        let mut unbounded: Vec<usize> = (count..self.unknowns()).collect();
        let is_monic = |f: &MPoly<Integers>, place: usize| {
            let degree = f.monomials().map(|monomial| monomial[place]).max().unwrap_or(0);
            degree > 0 && f.monomials().all(|monomial| monomial[place] < degree || total_degree(monomial) == degree)
        };
        let bounded_by = |f: &MPoly<Integers>, unbounded: &[usize]| {
            interrupt::poll(f.len() * unbounded.len());
            let occurs = |unknown: &usize| f.monomials().any(|monomial| monomial[self.parameters + unknown] > 0);
            let occurring: Vec<usize> = unbounded.iter().copied().filter(occurs).collect();
            occurring.first().copied().filter(|only| occurring.len() == 1 && is_monic(f, self.parameters + only))
        };
        let mut watched = Vec::new();
        while !unbounded.is_empty() {
            match self.equations.polynomials.iter().find_map(|f| bounded_by(f, &unbounded)) {
                Some(bounded) => unbounded.retain(|&unknown| unknown != bounded),
                None => watched.push(unbounded.remove(0)),
            }
        }
        watched
    }

    /// The coefficients at a point, in the order of the supports.
    pub fn at<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Result<Vec<F::Elem>> {
        values_at(field, &self.coefficients, point)
    }
}

/// The variables of the ring that are not among `names`, each of which must be one of them, once.
pub fn others(ring: &PolynomialRing, names: &[String]) -> Result<Vec<String>> {
    PolynomialRing::new(names, 0)?;
    if let Some(name) = names.iter().find(|name| !ring.variables().contains(name)) {
        return Err(Error::bad_input(ring.unknown(&format!("`{name}`"))));
    }
    Ok(ring.variables().iter().filter(|name| !names.contains(name)).cloned().collect())
}

/// The same polynomial in a ring that has all the variables that occur in it, in any order.
pub fn moved(f: &Polynomial, ring: &PolynomialRing) -> Result<Polynomial> {
    let places: Vec<_> =
        ring.variables().iter().map(|name| f.ring().variables().iter().position(|own| own == name)).collect();
    let exponents = |monomial: &[u32]| places.iter().map(|at| at.map_or(0, |at| monomial[at])).collect::<Vec<_>>();
    Polynomial::from_terms(ring, f.terms().map(|(monomial, c)| (exponents(monomial), c.clone())))
}

pub fn all_moved(polynomials: &[Polynomial], ring: &PolynomialRing) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| moved(f, ring)).collect()
}

/// The ring over the same field in these lists of variables, one after another.
pub fn ring_in(ring: &PolynomialRing, lists: &[&[String]]) -> Result<PolynomialRing> {
    ring.with_variables(&lists.concat())
}

pub fn variable(ring: &PolynomialRing, name: &str) -> Result<Polynomial> {
    let monomial: Vec<u32> = ring.variables().iter().map(|own| u32::from(own == name)).collect();
    Polynomial::from_terms(ring, [(monomial, 1)])
}
