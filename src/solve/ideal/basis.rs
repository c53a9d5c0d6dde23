//! The public result of [`groebner`](super::groebner).

use std::fmt::{self, Write};
use std::sync::Arc;

use rug::{Integer, Rational};

use super::division::Divider;
use super::modular::Basis;
use super::parameters::primitive_part;
use crate::arith::{PrimeField, match_field};
use crate::groebner::{BlockOrder, HilbertSeries, ModularBasis, Table};
use crate::linalg::SparseRow;
use crate::mpoly::{Polynomial, PolynomialRing, TermOrder};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::Certainty;
use crate::text::write_monomial;

/// A reduced Gröbner basis, by ascending leading monomial. Cloning is cheap.
///
/// Modulo a prime its polynomials are monic. Over the rationals they have coprime integer coefficients, of which the
/// leading one is positive. With parameters, their coefficients are coprime polynomials in those.
#[derive(Clone)]
pub struct GroebnerBasis {
    ring: PolynomialRing,
    order: TermOrder,
    /// Its monomials list the greatest variable first.
    table: Arc<Table<Integer>>,
    dimension: i32,
    series: Arc<HilbertSeries>,
    certainty: Certainty,
}

impl fmt::Debug for GroebnerBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { ring, order, dimension, certainty, .. } = self;
        write!(
            f,
            "GroebnerBasis of {} in {:?}, {order:?}, dimension {dimension}, {certainty:?}",
            self.table.rows.len(),
            ring.variables()
        )
    }
}

fn unknown_count(ring: &PolynomialRing) -> usize {
    ring.variable_count() - ring.generators().len() - ring.parameters().len()
}

fn reversed(monomial: &[u32]) -> Vec<u32> {
    monomial.iter().rev().copied().collect()
}

impl GroebnerBasis {
    pub(super) fn new(
        ring: PolynomialRing,
        order: TermOrder,
        basis: Basis<Integer>,
        certainty: Certainty,
        job: &Job,
    ) -> Result<Self> {
        let (dimension, series) = basis.hilbert_series(unknown_count(&ring), job)?;
        job.reserve(32.0 * series.numerator.last_key_value().map_or(0.0, |(&power, _)| power as f64))?;
        Ok(Self { ring, order, table: Arc::new(basis.table), dimension, series: Arc::new(series), certainty })
    }

    /// From a reduced grevlex basis that lists the greatest variable first.
    pub(crate) fn from_grevlex(ring: PolynomialRing, table: Table<Integer>, job: &Job) -> Result<Self> {
        let basis = Basis { grevlex_leads: table.leads().map(<[u32]>::to_vec).collect(), table, is_proved: true };
        Self::new(ring, TermOrder::Grevlex, basis, Certainty::Proved, job)
    }

    pub(crate) fn set_certainty(&mut self, certainty: Certainty) {
        self.certainty = certainty;
    }

    /// The ring of its polynomials: any generators and [parameters](PolynomialRing::parameters), and then the unknowns
    /// that were not eliminated.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The order on the unknowns.
    pub fn order(&self) -> TermOrder {
        self.order
    }

    /// Whether it is proved.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The dimension of the set of solutions, or -1 if it is empty.
    pub fn dimension(&self) -> i32 {
        self.dimension
    }

    /// The degree of the ideal, which in dimension 0 is the number of solutions with multiplicity. The unit ideal has
    /// 0.
    pub fn degree(&self) -> Integer {
        usize::try_from(self.dimension).map_or(Integer::ZERO, |dimension| self.series.degree(dimension))
    }

    /// The Hilbert series of the grevlex leading monomials is a polynomial over `(1 - t)^n`, for `n` unknowns. These
    /// are its coefficients, lowest first, and at least one.
    pub fn hilbert_numerator(&self) -> Vec<Integer> {
        let numerator = &self.series.numerator;
        let degree = numerator.last_key_value().map_or(0, |(&power, _)| power);
        (0..=degree).map(|power| numerator.get(&power).cloned().unwrap_or_default()).collect()
    }

    /// The polynomials. The zero ideal has none. Like all polynomials, they list their terms lexicographically.
    pub fn polynomials(&self, context: &Context) -> Result<Vec<Polynomial>> {
        Job::run(context, |job| self.polynomials_in(job))
    }

    pub(crate) fn polynomials_in(&self, job: &Job) -> Result<Vec<Polynomial>> {
        let term_count = self.term_count();
        job.reserve(term_count * (100 + 4 * self.ring.variable_count()) as f64)?;
        let monomials: Vec<_> = self.table.monomials.iter().map(|monomial| reversed(monomial)).collect();
        job.map(self.table.rows.len(), 500.0 * term_count / self.table.rows.len().max(1) as f64, |index, _| {
            let row = &self.table.rows[index];
            Polynomial::from_terms(
                &self.ring,
                row.columns.iter().map(|&column| &monomials[column as usize]).zip(&row.values),
            )
        })
    }

    fn term_count(&self) -> f64 {
        self.table.rows.iter().map(|row| row.values.len() as f64).sum()
    }

    /// Each polynomial as expanded text, with its terms descending in the basis's order.
    pub fn texts(&self, context: &Context) -> Result<Vec<String>> {
        Job::run(context, |job| {
            let text = |monomial: &Vec<u32>| {
                let mut text = String::new();
                write_monomial(&mut text, "*", self.ring.variables(), &reversed(monomial)).map(|()| text)
            };
            let failed = |_| Error::internal("a number could not be written");
            let monomials =
                self.table.monomials.iter().map(text).collect::<std::result::Result<Vec<_>, _>>().map_err(failed)?;
            let length = |row: &SparseRow<Integer>| -> usize {
                row.columns
                    .iter()
                    .zip(&row.values)
                    .map(|(&k, c)| monomials[k as usize].len() + c.significant_bits() as usize / 3 + 2)
                    .sum()
            };
            let total = self.table.rows.iter().map(length).sum::<usize>() as f64;
            job.reserve(total)?;
            job.map(self.table.rows.len(), 10.0 * total / self.table.rows.len().max(1) as f64, |index, job| {
                let (row, mut text) = (&self.table.rows[index], String::with_capacity(length(&self.table.rows[index])));
                for (&column, c) in row.columns.iter().zip(&row.values) {
                    let (monomial, size) = (&monomials[column as usize], c.as_abs());
                    text.push_str(if c.is_negative() {
                        "-"
                    } else if text.is_empty() {
                        ""
                    } else {
                        "+"
                    });
                    match size.to_u64() {
                        Some(1) if !monomial.is_empty() => write!(text, "{}", &monomial[1..]),
                        Some(word) => write!(text, "{word}").map(|()| text.push_str(monomial)),
                        None => job.check().map(|()| write!(text, "{}{monomial}", *size))?,
                    }
                    .map_err(failed)?;
                }
                Ok(text)
            })
        })
    }

    /// The remainder of `f` on division by the basis. Its variables are matched with the basis's by name.
    ///
    /// With parameters, it is scaled as the basis is, by a nonzero rational function in them.
    pub fn normal_form(&self, context: &Context, f: &Polynomial) -> Result<Polynomial> {
        Job::run(context, |job| {
            let f = f.imported(&self.ring, job)?;
            let (ring, variable_count) = (&self.ring, self.ring.variable_count());
            let order = BlockOrder::product(&[(unknown_count(ring), self.order)]);
            match_field!(ring.field(), job, {
                Rationals => {},
                Finite(field) => if unknown_count(ring) == variable_count {
                    let table = Table::clone(&self.table).map(|c| field.reduce(&c));
                    let f = f.to_field(&field).map_monomials(&field, variable_count, reversed);
                    let mut basis = ModularBasis::from_table(&field, variable_count, order, &table);
                    let remainder = basis.normal_forms(&[f])?[0].map_monomials(&field, variable_count, reversed);
                    return Ok(Polynomial::from_field(ring, &field, remainder));
                },
            });
            let divider = Divider { order: &order, parameters: &ring.over_same_field(ring.parameters())?, job };
            let terms: Vec<(Vec<u32>, &Rational)> = f.terms().map(|(monomial, c)| (reversed(monomial), c)).collect();
            let nested = divider.nested(terms.iter().map(|(monomial, c)| (&monomial[..], (*c).clone())))?;
            let mut remainder = divider.remainder(nested, &divider.rows(&self.table)?)?;
            if !ring.parameters().is_empty() {
                remainder = primitive_part(context, remainder, job)?;
            }
            Polynomial::from_terms(ring, remainder.terms().into_iter().map(|(monomial, c)| (reversed(&monomial), c)))
        })
    }

    /// Whether `f` is in the ideal.
    pub fn contains(&self, context: &Context, f: &Polynomial) -> Result<bool> {
        Ok(self.normal_form(context, f)?.is_zero())
    }
}
