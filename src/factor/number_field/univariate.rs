//! One variable over a number field: degree patterns modulo prime ideals, then the choice of a method.

use rug::{Integer, Rational};

use super::ideal::{IntegerTower, value_at};
use super::lattice::Embedded;
use super::{FactorGoal, FactorMethod, OverNumberField, trager};
use crate::arith::{Fp, Ring, is_prime};
use crate::factor::finite::{Parts, distinct_degree, factor_count, possible_degrees, split_parts};
use crate::factor::{integer, recombine};
use crate::number_field::{Element, primitive};
use crate::poly::dense::{self, degree};
use crate::runtime::cutoffs::TRAGER_RATIO;
use crate::runtime::{Error, Result};

/// Primes start here, and a lattice can take those below the second number.
const FIRST_PRIME: u64 = 1 << 9;
const LAST_PRIME: u64 = 1 << 26;
/// Patterns are compared until this many in a row tell nothing, and one more for each so many degrees of the norm.
const PATIENCE: usize = 2;
const DEGREES_PER_PATTERN: usize = 64;

struct Pattern {
    residues: Fp,
    point: Vec<u64>,
    parts: Parts<Fp>,
}

impl OverNumberField<'_, '_> {
    /// The factors, up to constants, of a squarefree `f` with integer coordinates and a rational leading
    /// coefficient, whose constant term is not zero. If only roots are wanted, the others may stay together.
    pub fn factors(&mut self, f: Vec<Element>) -> Result<Vec<Vec<Element>>> {
        if f.len() <= 2 || f.iter().any(|c| c.len() > 1) {
            return self.beyond_rationals(f);
        }
        let (base, mut found) = (self.field.ring.base(), Vec::new());
        let integers = f.iter().map(|c| c.first().map_or(Integer::ZERO, |c| c.numer().clone())).collect();
        for factor in integer::irreducible_factors(&base.0, integers, self.random)? {
            let factor: Vec<Element> = factor.into_iter().map(|c| dense::trimmed(base, vec![c.into()])).collect();
            // A factor's degree times the field's is a multiple of the whole degree.
            let is_settled = Integer::from(degree(&factor)).gcd(&self.field.degree().into()) == 1
                || (self.goal == FactorGoal::Roots && !self.field.degree().is_multiple_of(degree(&factor)));
            found.extend(if is_settled { vec![factor] } else { self.beyond_rationals(factor)? });
        }
        Ok(found)
    }

    fn beyond_rationals(&mut self, f: Vec<Element>) -> Result<Vec<Vec<Element>>> {
        let (field, f) = (self.field, primitive(&[f]).swap_remove(0));
        let tower = IntegerTower::new(field);
        let Some(Pattern { residues, point, parts }) = self.best_pattern(&tower, &f)? else { return Ok(vec![f]) };
        let by_norm = match self.method {
            FactorMethod::Auto => field.degree() as f64 >= TRAGER_RATIO * degree(&f) as f64,
            method => method == FactorMethod::Trager,
        };
        if by_norm {
            return trager::factors(field, &f, self.source, self.random);
        }
        let (p, mut subject) = (residues.word.p, Embedded::new((field, &tower), &f, (&residues, &point), self.source));
        if self.goal == FactorGoal::AllFactors {
            return recombine::factors(&mut subject, p, split_parts(&residues, parts, self.random)?, field.ring.job());
        }
        let (linear, others): (Vec<_>, Vec<_>) = parts.into_iter().partition(|&(_, size)| size == 1);
        let mut modular = split_parts(&residues, linear, self.random)?;
        modular.extend(others.into_iter().map(|(part, _)| part));
        subject.roots(p, modular)
    }

    /// The ideal with the fewest factors, or `None` if the patterns show that there is nothing to find.
    fn best_pattern(&mut self, tower: &IntegerTower, f: &[Element]) -> Result<Option<Pattern>> {
        let (job, patience) = (self.field.ring.job(), PATIENCE + self.field.degree() * degree(f) / DEGREES_PER_PATTERN);
        let (mut best, mut possible, mut idle): (Option<Pattern>, _, _) = (None, Integer::from(-1), 0);
        for p in (FIRST_PRIME..LAST_PRIME).filter(|&p| is_prime(p)).take_while(|_| f.len() > 2) {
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
            let gains = best.as_ref().is_none_or(|best| factor_count(&parts) < factor_count(&best.parts));
            idle = if gains || possible != before { 0 } else { idle + 1 };
            best = if gains { Some(Pattern { residues, point, parts }) } else { best };
            if idle >= patience.min(self.field.degree().max(PATIENCE)) {
                break;
            }
        }
        match best {
            None if f.len() > 2 => Err(Error::Unsupported("the field has no small prime ideal of degree one".into())),
            best => Ok(best),
        }
    }
}
