//! The irreducible components of a set of solutions, and the radical of its ideal. `docs/components.md` describes the
//! method.
//!
//! Below this file, variables are listed greatest first, and the generators of a field are variables like the others.

mod chains;
mod factors;
mod finite;
mod ideals;
mod primality;
mod search;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use chains::{Link, Prime, characteristic_set};
use finite::{isolated_part, reversed};
use ideals::{Ideal, Ideals, Poly};

use super::general::system::check_degrees;
use super::ideal::{Engine, GroebnerBasis, GroebnerOptions, groebner_in};
use super::irreducible_component::IrreducibleComponent;
use super::{Certainty, Chain, SolveOptions};
use crate::mpoly::{Polynomial, PolynomialRing, TermOrder, all_to_ring};
use crate::runtime::{Context, Error, Job, Result};

/// The minimal primes of a system.
pub struct Decomposition<'a> {
    ideals: Ideals<'a>,
    ring: PolynomialRing,
    /// With the tower of the field.
    equations: Vec<Poly>,
    inequations: Vec<Poly>,
    primes: Vec<Prime>,
}

impl<'a> Decomposition<'a> {
    /// There is at least one equation, and no parameter.
    pub fn new(
        context: &'a Context,
        equations: &[Polynomial],
        inequations: &[Polynomial],
        options: &SolveOptions,
        job: &'a Job,
    ) -> Result<Self> {
        let ring = equations[0].ring().clone();
        if let Some(name) = options.parameters.first() {
            return Err(Error::Unsupported(format!(
                "components and radicals take no parameters: make `{name}` an unknown"
            )));
        } else if ring.variable_count() == ring.generators().len() {
            return Err(Error::bad_input("the system has no unknown"));
        }
        let all = [&ring.tower(), equations].concat();
        let input = [&all, inequations].concat();
        check_degrees(&input)?;
        let mut ideals = Ideals::new(Engine::new(context, &input, options, job), &ring);
        let import = |list: &[Polynomial]| {
            list.iter().map(|f| reversed(&ideals, &f.to_integers()).primitive()).collect::<Vec<_>>()
        };
        let (equations, inequations) = (import(&all), import(inequations));
        let primes = search::minimal_primes(&mut ideals, ring.variable_count(), &equations, &inequations)?;
        Ok(Self { ideals, ring, equations, inequations, primes })
    }

    /// The greatest dimension of a component, or -1 if there is none.
    pub fn dimension(&self) -> i32 {
        self.primes.first().map_or(-1, |prime| prime.ideal.dimension())
    }

    /// Whether all that it has given so far is proved.
    pub fn is_proved(&self) -> bool {
        self.ideals.engine.is_proved
    }

    /// In the input's ring: primitive over Q, and monic modulo a prime.
    fn export(&self, f: &Poly) -> Result<Polynomial> {
        let f = Polynomial::from_terms(&self.ring, reversed(&self.ideals, f).primitive().terms())?;
        let lead = f.terms().next().filter(|_| !self.ring.field().is_rationals()).map(|(_, c)| c.clone().recip());
        f.scaled(lead.unwrap_or(1.into()))?.reduced(self.ideals.engine.job)
    }

    /// Generators over the field, of which there is at least one.
    fn generators(&self, ideal: &Ideal) -> Result<Vec<Polynomial>> {
        ideal.polynomials.iter().map(|f| self.export(f)).chain([Ok(Polynomial::zero(&self.ring))]).collect()
    }

    /// Proves by exact division that each component solves the equations.
    pub fn verify(&self) -> Result<()> {
        for prime in &self.primes {
            if self.ideals.members(&prime.ideal, &self.equations)?.contains(&false) {
                return Err(Error::internal("a component does not solve the system"));
            }
        }
        Ok(())
    }

    /// Equations whose solutions are the isolated points, with their multiplicities.
    pub fn isolated_equations(&mut self) -> Result<Vec<Polynomial>> {
        if self.primes.iter().all(|prime| prime.ideal.dimension() > 0) {
            return Ok(vec![Polynomial::constant(&self.ring, 1)?]);
        }
        let ideal = isolated_part(&mut self.ideals, &self.equations, &self.inequations, &self.primes)?;
        self.generators(&ideal)
    }

    /// Generators of the intersection of the primes.
    pub fn radical(&mut self) -> Result<Vec<Polynomial>> {
        let Some((last, others)) = self.primes.split_last() else {
            return Ok(vec![Polynomial::constant(&self.ring, 1)?]);
        };
        let mut common = last.ideal.clone();
        for prime in others.iter().rev() {
            common = self.ideals.intersection(&common, &prime.ideal)?;
        }
        self.generators(&common)
    }

    /// The chain of a prime over the field, from the top down. No generator is a main variable in it.
    fn relative_chain(&mut self, index: usize) -> Result<Vec<Link>> {
        let (Prime { ideal, chain }, unknown_count) =
            (&self.primes[index], self.ring.variable_count() - self.ring.generators().len());
        let (own, of_field): (Vec<Link>, Vec<Link>) = chain.iter().cloned().partition(|link| link.main < unknown_count);
        if of_field.iter().all(|link| link.polynomial.degrees()[..unknown_count].iter().all(|&e| e == 0)) {
            return Ok(own);
        }
        let bound: Vec<usize> =
            (0..unknown_count).filter(|v| ideal.free.iter().flatten().all(|free| free != v)).collect();
        let basis = self.ideals.block_basis(ideal, &bound, TermOrder::Lex)?;
        let polynomials = basis.polynomials(&self.ideals.integers, ideal.variable_count, <[u32]>::to_vec);
        Ok(characteristic_set(&basis, &polynomials, &bound))
    }

    fn component(&mut self, index: usize) -> Result<IrreducibleComponent> {
        let (links, count, levels) =
            (self.relative_chain(index)?, self.ring.variable_count(), self.ring.generators().len());
        let is_free = |place: &usize| links.iter().all(|link| link.main != count - 1 - place);
        let free = (levels..count).filter(is_free).map(|place| self.ring.variables()[place].clone()).collect();
        let ideal = &self.primes[index].ideal;
        let (ring, generators) = (
            self.ring.over_same_field(&self.ring.variables()[levels..])?,
            (levels > 0).then(|| self.generators(ideal)),
        );
        let polynomials = links.iter().rev().map(|link| self.export(&link.polynomial)).collect::<Result<Vec<_>>>()?;
        let engine = &mut self.ideals.engine;
        let equations = match generators {
            None => GroebnerBasis::from_grevlex(ring.clone(), ideal.table.clone(), engine.job)?,
            Some(generators) => {
                let options = GroebnerOptions::new()
                    .order(TermOrder::Grevlex)
                    .certify(engine.certify)
                    .error_bits(engine.next_error_bits());
                let basis = groebner_in(engine.context, &generators?, &options, engine.job)?;
                engine.is_proved &= basis.certainty() == Certainty::Proved;
                basis
            }
        };
        Ok(IrreducibleComponent { equations, chain: Chain { free, polynomials: all_to_ring(&polynomials, &ring)? } })
    }

    /// By descending dimension, and then by ascending degree.
    pub fn components(&mut self) -> Result<Vec<IrreducibleComponent>> {
        let mut components = (0..self.primes.len()).map(|index| self.component(index)).collect::<Result<Vec<_>>>()?;
        components.sort_by_key(|component| (Reverse(component.dimension()), component.degree()));
        Ok(components)
    }
}
