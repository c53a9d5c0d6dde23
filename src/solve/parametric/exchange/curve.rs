//! The curve that a chain's variety has above a line, from one fibre: Newton-Hensel lifting in power series and
//! rational reconstruction (Dahan's thesis, Proposition 3.6), and the curve's sections (Proposition 3.15).
//!
//! The small form is reconstructed, where the thesis takes the monic set. Its degree in the line's parameter is at most
//! that of the variety, and the monic set's can be the square of that (Dahan's thesis, chapter 2).

use super::super::rational_functions::{LineSolution, MIN_SAMPLES, reconstruct_fractions};
use super::chain::{ChainPrograms, evaluate, point_with};
use crate::arith::{FiniteField, Random, Ring};
use crate::lift::{AdicRings, Lifting, Newton, PowerSeries, SquareSystem};
use crate::mpoly::StraightLineProgram;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result};
use crate::solve::general::newton_system::PRODUCT_BYTES;
use crate::triangular::{FlatSet, Tower, monic_over, small_form};

/// The chain as a square system in `main`, with each other variable at `origin + s direction`.
pub struct Curve<'a, F: Ring> {
    pub field: &'a F,
    pub chain: &'a ChainPrograms,
    pub main: &'a [usize],
    pub origin: &'a [F::Elem],
    pub direction: &'a [F::Elem],
}

/// A triangular set in small form with its denominators cleared. Each polynomial is flat, is padded to a whole number
/// of coefficients in its main variable, and has polynomials in the line's parameter as entries.
pub struct SetOnLine<F: Ring>(LineSolution<F>);

/// The values of a program, as elements of a tower over power series.
type Values<F> = Result<Vec<Vec<Poly<F>>>>;

impl<'a, F: FiniteField> SquareSystem<QuotientRing<'a, F>> for &Curve<'_, F> {
    /// Fails unless the values vanish to half the precision. They do not if the fibre's set has other degrees than the
    /// generic one, and Newton's iteration would then never end.
    fn values(&self, tower: &Tower<QuotientRing<'a, F>>) -> Values<F> {
        let values = self.evaluate(&self.chain.values, tower)?;
        let half = tower.base().degree() / 2;
        let is_small = |series: &Poly<F>| dense::low(series, half).iter().all(|c| self.field.is_zero(c));
        if values.iter().flatten().all(is_small) { Ok(values) } else { Err(Error::ZeroDivisor) }
    }

    fn jacobian(&self, tower: &Tower<QuotientRing<'a, F>>) -> Values<F> {
        let matrix = self.evaluate(&self.chain.jacobian, tower)?;
        let rows = matrix.chunks(self.chain.column_count());
        Ok(rows.flat_map(|row| self.main.iter().map(|&variable| row[variable].clone())).collect())
    }
}

impl<'a, F: FiniteField> Curve<'a, F> {
    /// The point of the line at this value of its parameter.
    pub fn point(&self, s: &F::Elem) -> Vec<F::Elem> {
        let mut point = self.origin.to_vec();
        self.field.add_scaled(&mut point, s, self.direction);
        point
    }

    fn evaluate(&self, program: &StraightLineProgram, tower: &Tower<QuotientRing<F>>) -> Values<F> {
        let (field, series) = (self.field, tower.base());
        let coordinate =
            |(a, b): (&F::Elem, &F::Elem)| series.reduce(&dense::trimmed(field, vec![a.clone(), b.clone()]));
        let line: Vec<_> = self.origin.iter().zip(self.direction).map(coordinate).collect();
        let point = point_with(series, &line, self.main, tower.generators());
        program.evaluate(series, &point, |a, b| tower.mul(a, b), |c| series.embed(field.integer(c)))
    }

    fn lifting(&self, set: &[Poly<F>]) -> Lifting<'_, PowerSeries<'_, F>> {
        let constants = |flat: &Poly<F>| flat.iter().map(|c| dense::trimmed(self.field, vec![c.clone()])).collect();
        Lifting::new(set.iter().map(constants).collect(), Newton::new(self))
    }

    /// Fails unless the points of `set` are simple zeros of the chain above the origin, as Newton's first step needs.
    pub fn check_lifting_fibre(&self, set: &[Poly<F>]) -> Result<()> {
        self.lifting(set).lift_to(&PowerSeries(self.field), 2)
    }

    /// The set above the whole line, from the monic one above the origin. The precision doubles until the reconstructed
    /// set passes the stop criterion.
    pub fn lift(&self, set: &[Poly<F>], random: &mut Random) -> Result<SetOnLine<F>> {
        let (field, adic) = (self.field, PowerSeries(self.field));
        let products = self.chain.values.product_count() + self.chain.jacobian.product_count() + 2 * set.len().pow(2);
        let bytes = PRODUCT_BYTES * products as f64 * degree(&set[set.len() - 1]) as f64;
        let mut lifting = self.lifting(set);
        let mut precision = MIN_SAMPLES + 1;
        // Twice the degree determines a fraction, and the doubling may pass that by another factor of 2.
        while precision as f64 <= 4.0 * (self.chain.degree_bound + MIN_SAMPLES as f64) {
            field.job().reserve(bytes * precision as f64)?;
            lifting.lift_to(&adic, precision)?;
            let series = adic.ring(precision);
            let mut blocks = small_form(&series, &lifting.set)?;
            for (i, block) in blocks.iter_mut().enumerate() {
                block.resize(degree(&set[i]) + if i == 0 { 1 } else { degree(&set[i - 1]) }, series.zero());
                block.push(series.one());
            }
            if let Some(mut blocks) = reconstruct_fractions(field, series.modulus().to_vec(), blocks, random)? {
                blocks.iter_mut().for_each(|block| block.truncate(block.len() - 1));
                let candidate = SetOnLine(blocks);
                if self.holds_at(&candidate, &field.random(random))? {
                    return Ok(candidate);
                }
            }
            precision *= 2;
        }
        Err(Error::ZeroDivisor)
    }

    /// The stop criterion: whether the chain reduces to zero modulo the candidate at this value of the parameter.
    fn holds_at(&self, candidate: &SetOnLine<F>, s: &F::Elem) -> Result<bool> {
        let field = self.field;
        let set = match candidate.at(field, s) {
            Err(Error::ZeroDivisor) => return Ok(false),
            set => set?,
        };
        let tower = Tower::new(field, &set);
        let point = point_with(field, &self.point(s), self.main, tower.generators());
        Ok(evaluate(&self.chain.values, field, &tower, &point)?.iter().all(Vec::is_empty))
    }
}

/// Appends a flat polynomial to a monic set, divided by its initial.
fn push_monic<F: FiniteField>(field: &F, set: &mut FlatSet<F::Elem>, flat: &[F::Elem]) -> Result<()> {
    let monic = monic_over(field, set, flat)?.ok_or(Error::ZeroDivisor)?;
    set.push(monic);
    Ok(())
}

impl<F: FiniteField> SetOnLine<F> {
    /// The monic set at a value of the line's parameter.
    pub fn at(&self, field: &F, s: &F::Elem) -> Result<FlatSet<F::Elem>> {
        let mut set = Vec::new();
        for block in &self.0 {
            push_monic(
                field,
                &mut set,
                &block.iter().map(|entry| dense::evaluate(field, entry, s)).collect::<Vec<_>>(),
            )?;
        }
        Ok(set)
    }

    /// The monic set where the first variable has this value. The line's parameter takes that variable's place.
    pub fn with_first_variable(&self, field: &F, value: &F::Elem) -> Result<FlatSet<F::Elem>> {
        let first = &self.0[0];
        let powers = dense::powers(field, value.clone(), first.len())?;
        let specialized = |entries: &[Poly<F>]| {
            let mut sum = Vec::new();
            entries
                .iter()
                .zip(&powers)
                .for_each(|(entry, power)| dense::add_multiple(field, &mut sum, power, 0, entry));
            sum
        };
        let base = specialized(first);
        // If the degree drops, a point has escaped to infinity.
        if base.len() < 2 || first.iter().any(|entry| entry.len() > base.len()) {
            return Err(Error::ZeroDivisor);
        }
        let mut set = vec![dense::monic(field, base)?];
        let ring = QuotientRing::new(field, set[0].clone());
        for block in &self.0[1..] {
            let mut flat = Vec::new();
            for entries in block.chunks(degree(first)) {
                field.job().check()?;
                let end = flat.len() + ring.degree();
                flat.extend(ring.reduce(&specialized(entries)));
                flat.resize(end, field.zero());
            }
            push_monic(field, &mut set, &flat)?;
        }
        Ok(set)
    }
}
