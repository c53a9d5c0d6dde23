//! Evaluation and substitution of sparse polynomials.

use super::sparse::MPoly;
use crate::arith::{FiniteField, Integers, Ring};
use crate::runtime::{Result, interrupt};

/// Powers up to this are kept in a table.
const TABLED_POWERS: usize = 1 << 14;

/// A sum of terms that agree in all the variables that are still to be replaced.
struct PartialSum<V> {
    /// One of those terms.
    term: usize,
    /// The bits of the present variable's exponent that are not yet in `value`.
    exponent: u32,
    value: V,
}

impl<R: Ring> MPoly<R> {
    /// The value at a point of any commutative algebra, or `None` for the zero polynomial. With polynomials as
    /// coordinates this is substitution.
    ///
    /// It runs Estrin's scheme in one variable after another, whose products are balanced, and which skips absent
    /// powers.
    pub fn evaluate_in<V: Clone>(
        &self,
        point: &[V],
        embed: impl Fn(&R::Elem) -> Result<V>,
        add: impl Fn(V, V) -> Result<V>,
        mul: impl Fn(&V, &V) -> Result<V>,
    ) -> Result<Option<V>> {
        let single = |(term, c)| Ok(PartialSum { term, exponent: 0, value: embed(c)? });
        let mut sums = self.coefficients().iter().enumerate().map(single).collect::<Result<Vec<_>>>()?;
        for (variable, degree) in self.degrees().into_iter().enumerate() {
            let later_exponents = |sum: &PartialSum<V>| &self.monomial(sum.term)[variable + 1..];
            sums.iter_mut().for_each(|sum| sum.exponent = self.monomial(sum.term)[variable]);
            let mut power = point[variable].clone();
            for bit in 0..u32::BITS - degree.leading_zeros() {
                if bit > 0 {
                    power = mul(&power, &power)?;
                }
                // Each round turns the sums for the exponents 2k + 1 and 2k into one for k.
                let mut merged: Vec<PartialSum<V>> = Vec::new();
                for mut sum in sums {
                    interrupt::poll(100 + self.variable_count());
                    if sum.exponent % 2 == 1 {
                        sum.value = mul(&sum.value, &power)?;
                    }
                    sum.exponent /= 2;
                    let is_partner = |odd: &mut PartialSum<V>| {
                        odd.exponent == sum.exponent && later_exponents(odd) == later_exponents(&sum)
                    };
                    if let Some(odd) = merged.pop_if(is_partner) {
                        sum.value = add(odd.value, sum.value)?;
                    }
                    merged.push(sum);
                }
                sums = merged;
            }
        }
        Ok(sums.pop().map(|sum| sum.value))
    }
}

/// The values of many integer polynomials at one point of a finite field. They share a table of the coordinates'
/// powers.
pub fn values_at<F: FiniteField>(
    field: &F,
    polynomials: &[MPoly<Integers>],
    point: &[F::Elem],
) -> Result<Vec<F::Elem>> {
    let mut tables = vec![vec![field.one()]; point.len()];
    let mut value = |f: &MPoly<Integers>| {
        field.job().check()?;
        f.terms().try_fold(field.zero(), |sum, (monomial, c)| {
            let mut term = field.integer(c);
            for ((&e, x), table) in monomial.iter().zip(point).zip(&mut tables).filter(|((e, _), _)| **e > 0) {
                term = field.mul(&term, &power(field, x, e as usize, table)?);
            }
            Ok(field.add(&sum, &term))
        })
    };
    polynomials.iter().map(&mut value).collect()
}

fn power<R: Ring>(ring: &R, x: &R::Elem, exponent: usize, table: &mut Vec<R::Elem>) -> Result<R::Elem> {
    if exponent > TABLED_POWERS {
        return ring.pow(x, &exponent.into());
    }
    while table.len() <= exponent {
        table.push(ring.mul(&table[table.len() - 1], x));
    }
    Ok(table[exponent].clone())
}
