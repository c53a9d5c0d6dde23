//! Factoring in one variable over a number field. Degree patterns modulo prime ideals of degree one prove
//! irreducibility or choose an ideal, and then Belabas's method or Trager's finds the factors.

use rug::{Integer, Rational};

use super::belabas::EmbeddedPolynomial;
use super::ideal::{IntegerTower, value_at};
use super::{FactorGoal, FactorMethod, OverNumberField, trager};
use crate::arith::{Fp, Ring, is_prime};
use crate::factor::finite::{
    DistinctDegreeParts, distinct_degree, equal_degree_factors, factor_count, possible_degrees,
};
use crate::factor::{integer, recombine};
use crate::number_field::{Element, primitive};
use crate::poly::dense::{self, degree};
use crate::runtime::cutoffs::TRAGER_RATIO;
use crate::runtime::{Error, Result};

/// The search for prime ideals starts at this prime.
const FIRST_PRIME: u64 = 1 << 9;
/// `CongruenceLattice` needs a prime below this.
const PRIME_LIMIT: u64 = 1 << 26;
/// The search ends after this many patterns in a row that bring no improvement.
const MAX_UNHELPFUL_PATTERNS: usize = 2;
/// One more such pattern is allowed for each so many degrees of the norm.
const DEGREES_PER_PATTERN: usize = 64;

/// A prime ideal of degree one, as a zero of the tower modulo a prime, and the distinct-degree parts modulo it.
struct DegreePattern {
    residues: Fp,
    point: Vec<u64>,
    parts: DistinctDegreeParts<Fp>,
}

impl OverNumberField<'_, '_> {
    /// The factors, up to constants, of a squarefree `f` with integer coordinates and a rational leading
    /// coefficient, whose constant term is not zero. If only roots are wanted, the others may stay together.
    pub fn factors(&mut self, f: Vec<Element>) -> Result<Vec<Vec<Element>>> {
        if f.len() <= 2 || f.iter().any(|c| c.len() > 1) {
            return self.factors_by_method(f);
        }
        let (base, mut found) = (self.field.ring.base(), Vec::new());
        let integers = f.iter().map(|c| c.first().map_or(Integer::ZERO, |c| c.numer().clone())).collect();
        for factor in integer::irreducible_factors(&base.0, integers, self.random)? {
            let factor: Vec<Element> = factor.into_iter().map(|c| dense::trimmed(base, vec![c.into()])).collect();
            // The degree over the rationals divides the field's degree times that of any factor over the field.
            let needs_no_splitting = Integer::from(degree(&factor)).gcd(&self.field.degree().into()) == 1
                || (self.goal == FactorGoal::Roots && !self.field.degree().is_multiple_of(degree(&factor)));
            found.extend(if needs_no_splitting { vec![factor] } else { self.factors_by_method(factor)? });
        }
        Ok(found)
    }

    /// [`Self::factors`] without first factoring over the rationals.
    fn factors_by_method(&mut self, f: Vec<Element>) -> Result<Vec<Vec<Element>>> {
        let field = self.field;
        let f = primitive(&[f]).swap_remove(0);
        let tower = IntegerTower::new(field);
        let Some(DegreePattern { residues, point, parts }) = self.best_pattern(&tower, &f)? else { return Ok(vec![f]) };
        let use_trager = match self.method {
            FactorMethod::Auto => field.degree() as f64 >= TRAGER_RATIO * degree(&f) as f64,
            method => method == FactorMethod::Trager,
        };
        if use_trager {
            return trager::factors(field, &f, self.primes, self.random);
        }
        let p = residues.word.p;
        let mut target = EmbeddedPolynomial::new(field, &tower, &f, &residues, &point, self.primes);
        if self.goal == FactorGoal::AllFactors {
            return recombine::factors(
                &mut target,
                p,
                equal_degree_factors(&residues, parts, self.random)?,
                field.ring.job(),
            );
        }
        let (linear, others): (Vec<_>, Vec<_>) = parts.into_iter().partition(|&(_, factor_degree)| factor_degree == 1);
        let mut modular_factors = equal_degree_factors(&residues, linear, self.random)?;
        modular_factors.extend(others.into_iter().map(|(part, _)| part));
        target.roots(p, modular_factors)
    }

    /// The ideal with the fewest factors. `None` if the patterns prove that `f` is irreducible, or that it has no root
    /// where only roots are wanted.
    fn best_pattern(&mut self, tower: &IntegerTower, f: &[Element]) -> Result<Option<DegreePattern>> {
        let job = self.field.ring.job();
        let max_unhelpful = MAX_UNHELPFUL_PATTERNS + self.field.degree() * degree(f) / DEGREES_PER_PATTERN;
        let mut best: Option<DegreePattern> = None;
        let mut possible = Integer::from(-1);
        let mut unhelpful = 0;
        for p in (FIRST_PRIME..PRIME_LIMIT).filter(|&p| is_prime(p)).take_while(|_| f.len() > 2) {
            job.check()?;
            let residues = Fp::new(p, job);
            let Some(point) = tower.point(&residues, Vec::new(), self.random)? else { continue };
            let monomials = tower.monomials(&residues, &point);
            let image: Vec<u64> =
                f.iter().map(|c| value_at(&residues, &monomials, c.iter().map(Rational::numer))).collect();
            if image[0] == 0 || image[degree(f)] == 0 || !dense::is_squarefree(&residues, &image)? {
                continue;
            }
            let parts = distinct_degree(&residues, &dense::monic(&residues, image)?)?;
            let before = possible.clone();
            possible &= possible_degrees(&parts);
            if possible.count_ones() == Some(2) || (self.goal == FactorGoal::Roots && !possible.get_bit(1)) {
                return Ok(None);
            }
            let is_better = best.as_ref().is_none_or(|best| factor_count(&parts) < factor_count(&best.parts));
            unhelpful = if is_better || possible != before { 0 } else { unhelpful + 1 };
            best = if is_better { Some(DegreePattern { residues, point, parts }) } else { best };
            if unhelpful >= max_unhelpful.min(self.field.degree().max(MAX_UNHELPFUL_PATTERNS)) {
                break;
            }
        }
        match best {
            None if f.len() > 2 => Err(Error::Unsupported("the field has no small prime ideal of degree one".into())),
            best => Ok(best),
        }
    }
}
