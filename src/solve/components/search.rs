//! The search for the minimal primes. It splits the solutions into branches, until each is prime or holds nothing new.
//!
//! Branches are visited by descending dimension, so a prime that no earlier one covers is minimal.

use super::chains::Prime;
use super::factors::{Factors, Split};
use super::finite::maximal_ideals;
use super::ideals::{Ideal, Ideals, Poly, Sum};
use super::primality::{PrimalityTest, Verdict};
use crate::runtime::Result;
use crate::runtime::cutoffs::FIRST_INSPECTION;
use crate::solve::ideal::divides;

/// The components of an ideal on which none of some polynomials vanishes.
struct Branch {
    ideal: Ideal,
    nonzero: Vec<Poly>,
    /// Polynomials that are known to be no zero divisors.
    regular: Vec<Poly>,
}

struct Search<'s, 'a> {
    ideals: &'s mut Ideals<'a>,
    factors: Factors,
    /// By Krull's theorem, each equation lowers the dimension of a component by at most one.
    least_dimension: i32,
    /// The factors of each equation that has several.
    factored_equations: Vec<Vec<Poly>>,
    pending: Vec<Branch>,
    primes: Vec<Prime>,
}

/// Polynomials to add to an ideal, and those that do not vanish.
type Addition = (Vec<Poly>, Vec<Poly>);

/// After so many splits in a row, a basis is finished in any case.
const EARLY_SPLITS: usize = 64;

/// The cases of a split, last first. In the case of a factor, the earlier ones do not vanish.
fn additions(added: &[Poly], mut nonzero: Vec<Poly>, split: Split) -> Vec<Addition> {
    let mut factors = match split {
        Split::All(factors) => return vec![([added, &factors].concat(), nonzero)],
        Split::Either(factors) => factors,
    };
    factors.sort_by_key(|f| (f.total_degree(), f.len()));
    let mut cases = Vec::new();
    for factor in factors {
        if !nonzero.contains(&factor) {
            cases.insert(0, ([added, std::slice::from_ref(&factor)].concat(), nonzero.clone()));
            nonzero.push(factor);
        }
    }
    cases
}

/// The minimal primes of the equations that hold none of the inequations, by descending dimension.
pub fn minimal_primes(
    ideals: &mut Ideals,
    count: usize,
    equations: &[Poly],
    inequations: &[Poly],
) -> Result<Vec<Prime>> {
    let mut search = Search {
        ideals,
        factors: Factors::default(),
        least_dimension: count.saturating_sub(equations.iter().filter(|f| !f.is_zero()).count()) as i32,
        factored_equations: Vec::new(),
        pending: Vec::new(),
        primes: Vec::new(),
    };
    for f in equations {
        search.factored_equations.extend(search.factors.of(search.ideals, f)?);
    }
    search.add_sums(&Ideal::zero(count), vec![(equations.to_vec(), inequations.to_vec())])?;
    while let Some(next) = (0..search.pending.len()).max_by_key(|&index| search.pending[index].ideal.dimension()) {
        search.ideals.engine.job.check()?;
        let branch = search.pending.remove(next);
        search.visit(branch)?;
    }
    Ok(search.primes)
}

impl Search<'_, '_> {
    /// Adds the branches of the ideal with further polynomials, each list with those that do not vanish. A basis that
    /// grows large is split as soon as a polynomial of it factors, since its parts cost far less.
    fn add_sums(&mut self, ideal: &Ideal, sums: Vec<Addition>) -> Result<()> {
        let mut sums: Vec<(Addition, usize)> = sums.into_iter().map(|sum| (sum, 0)).collect();
        while let Some(((added, nonzero), depth)) = sums.pop() {
            let mut limit = if depth < EARLY_SPLITS { FIRST_INSPECTION } else { usize::MAX };
            let split = loop {
                match self.ideals.small_sum(ideal, &added, limit)? {
                    Sum::Complete(sum) => break Err(sum),
                    Sum::Partial(found) => match self.factors.of_any(self.ideals, &found, &nonzero)? {
                        Some(split) => break Ok(split),
                        None => limit = limit.saturating_mul(3),
                    },
                    Sum::Swollen => match self.unsplit_factors(&added)? {
                        Some(factors) => break Ok(Split::Either(factors)),
                        None => break Err(self.ideals.large_sum(ideal, &added)?),
                    },
                }
            };
            match split {
                Ok(split) => sums.extend(additions(&added, nonzero, split).into_iter().map(|sum| (sum, depth + 1))),
                Err(sum) => self.add(sum, nonzero, Vec::new()),
            }
        }
        Ok(())
    }

    /// The factors of one of the polynomials, if none of them is in the list too.
    fn unsplit_factors(&mut self, polynomials: &[Poly]) -> Result<Option<Vec<Poly>>> {
        for f in polynomials {
            let factors = self.factors.of(self.ideals, f)?;
            if factors.as_ref().is_some_and(|factors| factors.iter().all(|g| !polynomials.contains(g))) {
                return Ok(factors);
            }
        }
        Ok(None)
    }

    fn add(&mut self, ideal: Ideal, nonzero: Vec<Poly>, regular: Vec<Poly>) {
        self.pending.extend((ideal.dimension() >= self.least_dimension).then_some(Branch { ideal, nonzero, regular }));
    }

    /// Whether one of `nonzero` is in the ideal, or its solutions plainly lie on a component that is known.
    fn is_redundant(&self, ideal: &Ideal, nonzero: &[Poly]) -> Result<bool> {
        if ideal.dimension() < self.least_dimension {
            return Ok(true);
        }
        let has_lead = |lead: &[u32]| ideal.table.leads().any(|own| divides(own, lead));
        let covers: Vec<&[Poly]> = self
            .primes
            .iter()
            .filter(|prime| prime.ideal.table.leads().all(has_lead))
            .map(|prime| &prime.ideal.polynomials[..])
            .collect();
        let mut members = self.ideals.members(ideal, nonzero.iter().chain(covers.iter().copied().flatten()))?;
        let mut are_all_members =
            |cover: &&[Poly]| members.split_off(members.len() - cover.len()).iter().all(|&is_in| is_in);
        Ok(covers.iter().rev().any(&mut are_all_members) || members.contains(&true))
    }

    /// The factors of an equation, if the ideal holds none of them.
    fn open_equation(&self, ideal: &Ideal) -> Result<Option<Vec<Poly>>> {
        let mut members = self.ideals.members(ideal, self.factored_equations.iter().flatten())?.into_iter();
        let is_open = |factors: &&Vec<Poly>| members.by_ref().take(factors.len()).filter(|&is_in| is_in).count() == 0;
        Ok(self.factored_equations.iter().find(is_open).cloned())
    }

    fn visit(&mut self, Branch { ideal, mut nonzero, regular }: Branch) -> Result<()> {
        if self.is_redundant(&ideal, &nonzero)? {
            return Ok(());
        } else if let Some(split) = self.factors.of_any(self.ideals, &ideal.polynomials, &nonzero)? {
            return self.add_sums(&ideal, additions(&[], nonzero, split));
        } else if let Some(factors) = self.open_equation(&ideal)? {
            return self.add_sums(&ideal, additions(&[], nonzero, Split::Either(factors)));
        }
        let mut test = PrimalityTest { ideals: self.ideals, factors: &mut self.factors, ideal: &ideal, regular };
        let mut verdict = test.by_inspection()?;
        if verdict.is_none() && ideal.dimension() == 0 {
            for prime in maximal_ideals(self.ideals, ideal)? {
                if !self.is_redundant(&prime.ideal, &nonzero)? {
                    self.primes.push(prime);
                }
            }
            return Ok(());
        }
        // Eliminations cost more than removing the components that belong to other branches.
        let is_inspected = verdict.is_some();
        if !is_inspected {
            verdict = nonzero.iter().find_map(|h| test.check_regular(h).transpose()).transpose()?;
        }
        let is_known_nonzero = !is_inspected && verdict.is_some();
        let (verdict, mut regular) = (verdict.map_or_else(|| test.by_elimination(), Ok)?, test.regular);
        match verdict {
            Verdict::Prime(chain) => self.primes.push(Prime { ideal, chain }),
            Verdict::Factors(split) => self.add_sums(&ideal, additions(&[], nonzero, split))?,
            Verdict::ZeroDivisor(h, saturation) => {
                if !is_known_nonzero && !nonzero.contains(&h) {
                    self.add_sums(&ideal, vec![(vec![h.clone()], nonzero.clone())])?;
                    nonzero.push(h.clone());
                }
                regular.push(h);
                self.add(saturation, nonzero, regular);
            }
        }
        Ok(())
    }
}
