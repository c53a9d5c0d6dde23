//! Division by a Gröbner basis whose coefficients are rational numbers, or polynomials in parameters. It is exact, and
//! slower than the matrices that reduce modulo a prime.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use crate::groebner::{BlockOrder, Table};
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::limits::exponent_overflow;
use crate::runtime::{Job, Result};

/// A polynomial in the unknowns. Under each monomial's key in the order, it has the exponents, greatest variable first,
/// and a nonzero coefficient in the ring of the parameters.
#[derive(Clone, Default)]
pub struct Nested(pub BTreeMap<Vec<i64>, (Vec<u32>, Polynomial)>);

pub struct Divider<'a> {
    /// The order on the unknowns.
    pub order: &'a BlockOrder,
    /// It may have no variable.
    pub parameters: &'a PolynomialRing,
    pub job: &'a Job,
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(i, j)| i <= j)
}

impl Nested {
    /// The leading monomial and its coefficient, unless it is zero.
    pub fn lead(&self) -> Option<&(Vec<u32>, Polynomial)> {
        self.0.last_key_value().map(|(_, term)| term)
    }

    /// The terms in all variables, greatest variable first. They descend in the product order with grevlex on the
    /// parameters.
    pub fn terms(&self) -> Vec<(Vec<u32>, Rational)> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in self.0.values().rev() {
            let (start, unknown_count) = (terms.len(), monomial.len());
            let order = BlockOrder::grevlex(coefficient.ring().variable_count());
            terms.extend(
                coefficient
                    .terms()
                    .map(|(own, c)| (monomial.iter().chain(own.iter().rev()).copied().collect::<Vec<_>>(), c.clone())),
            );
            terms[start..].sort_by_cached_key(|(all, _)| std::cmp::Reverse(order.key(&all[unknown_count..])));
        }
        terms
    }
}

impl Divider<'_> {
    /// From distinct terms in the unknowns and then the parameters, greatest variable first.
    pub fn nested<'t>(&self, terms: impl Iterator<Item = (&'t [u32], Rational)>) -> Result<Nested> {
        let mut nested = Nested::default();
        for (monomial, c) in terms {
            let (unknowns, parameters) = monomial.split_at(monomial.len() - self.parameters.variable_count());
            let term = nested
                .0
                .entry(self.order.key(unknowns))
                .or_insert_with(|| (unknowns.to_vec(), Polynomial::zero(self.parameters)));
            term.1.push(&parameters.iter().rev().copied().collect::<Vec<_>>(), c);
        }
        nested.0.values_mut().try_for_each(|(_, c)| c.clone().collected().map(|collected| *c = collected))?;
        Ok(nested)
    }

    pub fn rows(&self, table: &Table<Integer>) -> Result<Vec<Nested>> {
        (0..table.rows.len())
            .map(|row| self.nested(table.terms(row).map(|(monomial, c)| (monomial, c.into()))))
            .collect()
    }

    /// The remainder of `f`. With parameters it may be multiplied by leading coefficients of the basis.
    pub fn remainder(&self, mut f: Nested, basis: &[Nested]) -> Result<Nested> {
        let (job, mut remainder) = (self.job, Nested::default());
        while let Some((key, (monomial, c))) = f.0.pop_last() {
            job.check()?;
            let reducer = basis.iter().find_map(|g| Some((g, g.lead().filter(|(lead, _)| divides(lead, &monomial))?)));
            let Some((g, (lead, lead_coefficient))) = reducer else {
                remainder.0.insert(key, (monomial, c));
                continue;
            };
            let quotient = c.divided_exactly(lead_coefficient, job)?;
            for (_, other) in f.0.values_mut().chain(remainder.0.values_mut()).filter(|_| quotient.is_none()) {
                *other = other.times_reduced(lead_coefficient, job)?;
            }
            let quotient = quotient.unwrap_or(c);
            for (own, d) in g.0.values().rev().skip(1) {
                let exponents = own.iter().zip(&monomial).zip(lead).map(|((a, b), c)| a.checked_add(b - c));
                let product = exponents.collect::<Option<Vec<u32>>>().ok_or_else(exponent_overflow)?;
                let key = self.order.key(&product);
                let before = f.0.remove(&key).map_or_else(|| Polynomial::zero(self.parameters), |(_, before)| before);
                let after = before.minus(&quotient.times_reduced(d, job)?)?;
                f.0.extend((!after.is_zero()).then_some((key, (product, after))));
            }
        }
        Ok(remainder)
    }
}
