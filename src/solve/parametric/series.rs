//! The answer along a line by Newton-Hensel lifting in power series, from one point of it (Schost, 3).

use super::fibre::{Fibre, Model, Problem};
use super::rational_functions::{Curve, Line, fractions, most_samples, point_on};
use crate::arith::{FiniteField, Random, Ring};
use crate::lift::{AdicRings, Lifting, Newton, PowerSeries, SquareSystem};
use crate::linalg::MatrixKernels;
use crate::mpoly::StraightLineProgram;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result};
use crate::solve::Strategy;
use crate::solve::general::lifting::{PRODUCT_BYTES, Square, pays};
use crate::triangular::{ShapeForm, Tower};

/// A square system whose parameters are power series.
struct OnLine<'a, F: FiniteField> {
    square: &'a Square,
    line: &'a Line<F>,
}

type Values<F> = Result<Vec<Vec<Poly<F>>>>;

impl<F: FiniteField> OnLine<'_, F> {
    fn evaluate(&self, program: &StraightLineProgram, tower: &Tower<QuotientRing<F>>) -> Values<F> {
        let series = tower.base();
        let parameters = self.line.iter().map(|coordinate| dense::trimmed(series, vec![series.reduce(coordinate)]));
        let point: Vec<_> = parameters.chain(tower.generators()).collect();
        let (mul, embed) = (|a: &_, b: &_| tower.mul(a, b), |c: &_| series.embed(series.base.integer(c)));
        program.evaluate(series, &point, mul, embed)
    }
}

impl<'a, F: FiniteField> SquareSystem<QuotientRing<'a, F>> for OnLine<'_, F> {
    fn values(&self, tower: &Tower<QuotientRing<'a, F>>) -> Values<F> {
        self.evaluate(&self.square.values, tower)
    }

    fn jacobian(&self, tower: &Tower<QuotientRing<'a, F>>) -> Values<F> {
        self.evaluate(&self.square.jacobian, tower)
    }
}

/// `None` if lifting does not apply or pay, or if its point is unlucky.
pub fn lifted<F: MatrixKernels>(
    field: &F,
    problem: &Problem,
    model: &Model,
    line: &Line<F>,
    mut precision: usize,
    random: &mut Random,
) -> Result<Option<Curve<F>>> {
    let (family, shape) = (&problem.family, &model.shape);
    let (Some(weights), &[(1, points)], false) = (&shape.weights, &shape.pattern[..], problem.projected) else {
        return Ok(None);
    };
    let is_chosen = match problem.strategy {
        Strategy::Auto => pays(&family.equations, family.parameters, points, model.cycles(), field.job()),
        strategy => strategy == Strategy::Lifting,
    };
    // Newton's first step divides by the numbers up to the size of its matrix.
    if !is_chosen || field.characteristic() <= family.unknowns() + 1 {
        return Ok(None);
    }
    let centre = field.random(random);
    let Some(fibre) = problem.follow(field, model, &point_on(field, line, &centre), random)? else { return Ok(None) };
    let shifted = |a: &Poly<F>, by| dense::taylor(field, a.clone(), by, a.len());
    let line = &line.iter().map(|coordinate| shifted(coordinate, &centre)).collect::<Result<Vec<_>>>()?;
    let squares = [Some(&weights[..]), None]
        .map(|form| Square::new(&family.equations, family.parameters, form, random, field.job()));
    let start = |set: &[Poly<F>], square| {
        let constants = |flat: &Poly<F>| flat.iter().map(|c| dense::trimmed(field, vec![c.clone()])).collect();
        Lifting::new(set.iter().map(constants).collect(), Newton::new(OnLine { square, line }))
    };
    let needs_rur = problem.rur || !problem.poles.is_empty();
    let rur = fibre.parts.iter().filter(|_| needs_rur).map(|part| start(&part.as_set(field), &squares[0]));
    let mut liftings: Vec<_> = rur.chain(fibre.sets.iter().map(|set| start(set, &squares[1]))).collect();
    let (adic, back) = (PowerSeries(field), field.neg(&centre));
    // A series can look like a small fraction for long: that of 1/(a^p - a) does until the p-th term.
    let elsewhere = field.random(random);
    let Some(other) = problem.follow(field, model, &point_on(field, line, &elsewhere), random)? else {
        return Ok(None);
    };
    let other_blocks = problem.blocks(field, &other)?;
    let holds_elsewhere = |curve: &Curve<F>| {
        curve.iter().zip(&other_blocks).all(|(block, wanted)| {
            let value = |entry: &Poly<F>| dense::evaluate(field, entry, &elsewhere);
            let denominator = value(&block[block.len() - 1]);
            block.iter().map(value).eq(wanted.iter().map(|c| field.mul(c, &denominator)))
        })
    };
    while precision <= most_samples(field) {
        field.job().reserve(PRODUCT_BYTES * squares[0].products(family.unknowns()) * (points * precision) as f64)?;
        match liftings.iter_mut().try_for_each(|lifting| lifting.lift_to(&adic, precision)) {
            // Only the first step inverts, and it can meet a zero divisor.
            Err(Error::ZeroDivisor) => return Ok(None),
            result => result?,
        }
        let (series, (rur, sets)) = (adic.ring(precision), liftings.split_at(usize::from(needs_rur)));
        let parts: Vec<_> = rur.iter().map(|lifting| ShapeForm::from_set(&series, &lifting.set)).collect();
        let minimal = match problem.minimal_polynomials(&series, &parts) {
            Err(Error::ZeroDivisor) => return Ok(None),
            minimal => minimal?,
        };
        let fibre = Fibre { parts, sets: sets.iter().map(|lifting| lifting.set.clone()).collect(), minimal };
        let curve = fractions(field, series.modulus().to_vec(), problem.blocks(&series, &fibre)?, random)?;
        if let Some(curve) = curve.filter(|curve| holds_elsewhere(curve)) {
            let block = |block: &Vec<Poly<F>>| block.iter().map(|entry| shifted(entry, &back)).collect();
            return curve.iter().map(block).collect::<Result<_>>().map(Some);
        } else if degree(series.modulus()) as f64 > 8.0 * family.equations.bezout().powi(2) {
            return Ok(None);
        }
        precision *= 2;
    }
    Ok(None)
}
