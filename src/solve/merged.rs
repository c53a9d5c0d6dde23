//! Merges the components of an RUR into one, without multiplicities, which is the form in which other solvers give an
//! RUR.

use rug::Integer;

use super::{Component, Rur};
use crate::arith::{Integers, PrimeField, Ring, match_field};
use crate::mpoly::Polynomial;
use crate::poly::{QuotientRing, dense};
use crate::runtime::{Context, Error, Job, Result};
use crate::triangular::SmallSet;

/// The points `numerators[i](t) / denominator(t)` at the roots of a squarefree `polynomial`, with no multiplicities.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MergedRur {
    /// The product of the components' polynomials.
    pub polynomial: Polynomial,
    /// Over the rationals its derivative, and modulo a prime 1.
    pub denominator: Polynomial,
    /// One for each variable.
    pub numerators: Vec<Polynomial>,
}

impl Rur {
    /// All the points as one RUR. There must be at least one component, and all must have the same form.
    pub fn merged(&self, context: &Context) -> Result<MergedRur> {
        let first = self.components.first().ok_or_else(|| Error::bad_input("there are no points to merge"))?;
        if self.components.iter().any(|component| component.form() != first.form()) {
            return Err(Error::Unsupported("the field is too small for one form to separate all the points".into()));
        } else if self.ring.variable_count() > 1 {
            return Err(Error::Unsupported("components with parameters or over an extension are not merged".into()));
        }
        let mut rows = Job::run(context, |job| {
            match_field!(self.ring.field(), job, {
                Rationals => self.rows_over_derivative(&Integers(job.clone()), |row| row),
                Finite(field) => self.rows_over_one(&field),
            })
        })?
        .into_iter()
        .map(|row| Polynomial::from_rows(&self.ring, vec![row]));
        let mut next = || rows.next().ok_or_else(|| Error::internal("a row is missing"));
        Ok(MergedRur { polynomial: next()?, denominator: next()?, numerators: rows.collect() })
    }

    /// The product of the polynomials, its derivative, and the numerators for that derivative as the denominator.
    fn rows_over_derivative<R: Ring>(
        &self,
        ring: &R,
        embed: impl Fn(Vec<Integer>) -> Vec<R::Elem>,
    ) -> Result<Vec<Vec<R::Elem>>> {
        let set = |component: &Component| SmallSet {
            tail: component.numerators().iter().map(|f| embed(f.to_coefficients())).collect(),
            base: embed(component.polynomial().to_coefficients()),
        };
        let SmallSet { tail, base } = SmallSet::union(ring, self.components.iter().map(set).collect())?;
        let derivative = dense::derivative(ring, &base);
        Ok([base, derivative].into_iter().chain(tail).collect())
    }

    /// The same rows over a prime field, divided by the derivative modulo the product, so that the denominator is 1.
    fn rows_over_one<F: PrimeField>(&self, field: &F) -> Result<Vec<Vec<Integer>>> {
        let mut rows = self.rows_over_derivative(field, |row| dense::reduce(field, &row))?;
        let modulo_product = QuotientRing::new(field, rows[0].clone());
        let inverse = modulo_product.inv(&rows[1])?;
        rows[1..].iter_mut().for_each(|row| *row = modulo_product.mul(row, &inverse));
        Ok(rows.iter().map(|row| row.iter().map(|c| field.lift(c)).collect()).collect())
    }
}
