//! Equations whose first variables are parameters, and what they are at values of those.

use rug::Integer;

use crate::arith::{FiniteField, Ring};
use crate::lift::Terms;
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Error, Result, interrupt};
use crate::solve::general::system::{Equations, total_degree};

pub struct Family {
    pub parameters: usize,
    /// In the parameters and the unknowns.
    pub equations: Equations,
    /// The monomials in the unknowns, and for each, its coefficient.
    pub supports: Vec<Vec<Vec<u32>>>,
    coefficients: Vec<Terms>,
}

impl Family {
    pub fn new(polynomials: &[Polynomial], parameters: usize) -> Result<Self> {
        let (equations, mut supports, mut coefficients) = (Equations::new(polynomials)?, Vec::new(), Vec::new());
        for f in equations.terms() {
            let groups = || f.chunk_by(|a, b| a.0[parameters..] == b.0[parameters..]);
            supports.push(groups().map(|group| group[0].0[parameters..].to_vec()).collect());
            let term = |(monomial, c): &(Vec<u32>, Integer)| (monomial[..parameters].to_vec(), c.clone());
            coefficients.extend(groups().map(|group| group.iter().map(term).collect()));
        }
        Ok(Self { parameters, equations, supports, coefficients })
    }

    pub fn unknowns(&self) -> usize {
        self.equations.width - self.parameters
    }

    /// Bézout's bound on the isolated solutions at any values of the parameters.
    pub fn most_points(&self) -> f64 {
        let degree = |support: &Vec<Vec<u32>>| support.iter().map(|monomial| total_degree(monomial)).fold(1, u32::max);
        let mut degrees: Vec<u32> = self.supports.iter().map(degree).collect();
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
        let is_monic = |support: &Vec<Vec<u32>>, place: usize| {
            let degree = support.iter().map(|monomial| monomial[place]).max().unwrap_or(0);
            degree > 0 && support.iter().all(|monomial| monomial[place] < degree || total_degree(monomial) == degree)
        };
        let bounded_by = |support: &Vec<Vec<u32>>, unbounded: &[usize]| {
            interrupt::poll(support.len() * unbounded.len());
            let occurs = |unknown: &usize| support.iter().any(|monomial| monomial[self.parameters + unknown] > 0);
            let occurring: Vec<usize> = unbounded.iter().copied().filter(occurs).collect();
            occurring.first().copied().filter(|only| occurring.len() == 1 && is_monic(support, self.parameters + only))
        };
        let mut watched = Vec::new();
        while !unbounded.is_empty() {
            match self.equations.supports.iter().find_map(|support| bounded_by(support, &unbounded)) {
                Some(bounded) => unbounded.retain(|&unknown| unknown != bounded),
                None => watched.push(unbounded.remove(0)),
            }
        }
        watched
    }

    /// The coefficients at a point, in the order of the supports.
    pub fn at<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Result<Vec<F::Elem>> {
        values(field, &self.coefficients, point)
    }
}

/// The values of polynomials at a point.
pub fn values<F: FiniteField>(field: &F, polynomials: &[Terms], point: &[F::Elem]) -> Result<Vec<F::Elem>> {
    let mut powers = vec![vec![field.one()]; point.len()];
    let mut value = |f: &Terms| {
        field.job().check()?;
        f.iter().try_fold(field.zero(), |sum, (monomial, c)| {
            let mut term = field.integer(c);
            for ((&e, x), known) in monomial.iter().zip(point).zip(&mut powers).filter(|((e, _), _)| **e > 0) {
                term = field.mul(&term, &power(field, x, e as usize, known)?);
            }
            Ok(field.add(&sum, &term))
        })
    };
    polynomials.iter().map(&mut value).collect()
}

/// Powers up to this are kept in a table.
const TABLED_POWERS: usize = 1 << 14;

fn power<R: Ring>(ring: &R, x: &R::Elem, exponent: usize, known: &mut Vec<R::Elem>) -> Result<R::Elem> {
    if exponent > TABLED_POWERS {
        return ring.pow(x, &exponent.into());
    }
    while known.len() <= exponent {
        known.push(ring.mul(&known[known.len() - 1], x));
    }
    Ok(known[exponent].clone())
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

pub fn difference(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    let terms = f.terms().map(|(monomial, c)| (monomial, c.clone()));
    Polynomial::from_terms(f.ring(), terms.chain(g.terms().map(|(monomial, c)| (monomial, -c.clone()))))
}
