//! The exchange data, by pivoting in the chain's Jacobian matrix (Dahan's thesis, 3.4.4), and the step that takes a
//! lifting fibre across one exchange (3.5, Proposition 3.14).

use super::chain::{ChainPrograms, evaluate, point_with};
use super::curve::Curve;
use super::lifting_fibre::{LiftingFibre, shape_form};
use crate::arith::{FiniteField, Random, Ring};
use crate::linalg::MatrixKernels;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};
use crate::triangular::sets_of_points;

/// A step from one set of main variables to the next.
pub struct Exchange {
    /// The free variable that becomes a main one: the thesis's A.
    entering: usize,
    /// The main variable that becomes free: the thesis's B.
    leaving: usize,
}

/// A part of the first fibre, and the exchanges that take it to the new main variables.
type Route<E> = (LiftingFibre<E>, Vec<Exchange>);

/// The outcome of [`pivots`].
enum Pivots<E> {
    Found(Vec<Exchange>),
    /// A pivot vanishes at the roots of this proper factor of the fibre's polynomial.
    Split(Vec<E>),
}

/// The exchanges for the fibre of the old order. For a prime ideal and lucky values there is one route. The components
/// of another ideal may need different exchanges, and the fibre is then split between them.
pub fn exchange_data<F: FiniteField>(
    field: &F,
    chain: &ChainPrograms,
    values: &[F::Elem],
    first: LiftingFibre<F::Elem>,
) -> Result<Vec<Route<F::Elem>>> {
    let (mut pending, mut routes) = (vec![first], Vec::new());
    while let Some(fibre) = pending.pop() {
        match pivots(field, chain, values, &fibre)? {
            Pivots::Found(exchanges) => routes.push((fibre, exchanges)),
            Pivots::Split(factor) => {
                for half in [dense::div(field, &fibre.points.polynomial, &factor)?, factor] {
                    pending
                        .push(LiftingFibre { main: fibre.main.clone(), points: fibre.points.restricted(field, half) });
                }
            }
        }
    }
    Ok(routes)
}

/// Brings in the new main variables from the greatest down. The Jacobian matrix is kept multiplied by the inverse of
/// its columns for the current main variables, so a variable can replace that of any row where its entry is a unit.
fn pivots<F: FiniteField>(
    field: &F,
    chain: &ChainPrograms,
    values: &[F::Elem],
    fibre: &LiftingFibre<F::Elem>,
) -> Result<Pivots<F::Elem>> {
    let ring = QuotientRing::new(field, fibre.points.polynomial.clone());
    let point = point_with(field, values, &fibre.main, fibre.points.coordinates.clone());
    let jacobian = evaluate(&chain.jacobian, field, &ring, &point)?;
    let mut rows: Vec<_> = jacobian.chunks(chain.column_count()).map(<[_]>::to_vec).collect();
    let mut main = fibre.main.clone();
    // In the old main variables the matrix is triangular, and at simple points its diagonal has units.
    for (row, &column) in main.iter().enumerate() {
        pivot(&ring, &mut rows, row, column)?;
    }
    let mut exchanges = Vec::new();
    for entering in chain.new_main().into_iter().rev().filter(|variable| !fibre.main.contains(variable)) {
        let can_leave = |&row: &usize| main[row] < chain.free_count && !rows[row][entering].is_empty();
        let row = (0..rows.len()).find(can_leave).ok_or(Error::ZeroDivisor)?;
        let common = dense::gcd(field, ring.modulus(), &rows[row][entering])?;
        if common.len() > 1 {
            return Ok(Pivots::Split(common));
        }
        pivot(&ring, &mut rows, row, entering)?;
        exchanges.push(Exchange { entering, leaving: std::mem::replace(&mut main[row], entering) });
    }
    Ok(Pivots::Found(exchanges))
}

/// One step of Gauss-Jordan elimination: makes the column 1 in this row and 0 in the others.
fn pivot<F: FiniteField>(ring: &QuotientRing<F>, rows: &mut [Vec<Poly<F>>], row: usize, column: usize) -> Result<()> {
    let mut pivot_row = std::mem::take(&mut rows[row]);
    let inverse = ring.inv(&pivot_row[column])?;
    ring.scale(&mut pivot_row, &inverse);
    for other in rows.iter_mut().filter(|other| other.get(column).is_some_and(|entry| !entry.is_empty())) {
        ring.job().check()?;
        let factor = ring.neg(&other[column]);
        ring.add_scaled(other, &factor, &pivot_row);
    }
    rows[row] = pivot_row;
    Ok(())
}

impl Exchange {
    /// The fibre after the exchange: makes the leaving variable the least, lifts the entering one, and gives the
    /// leaving one its value. There is one part for each triangular set in that order, so one for a prime ideal.
    pub fn apply<F: MatrixKernels>(
        &self,
        field: &F,
        chain: &ChainPrograms,
        values: &[F::Elem],
        fibre: &LiftingFibre<F::Elem>,
        random: &mut Random,
    ) -> Result<Vec<LiftingFibre<F::Elem>>> {
        let &Self { entering, leaving } = self;
        field.job().count("exchange", 1);
        let others: Vec<usize> = fibre.main.iter().copied().filter(|&variable| variable != leaving).collect();
        let main = &[&[leaving], &others[..]].concat();
        let direction: Vec<_> =
            (0..values.len()).map(|variable| field.number(u64::from(variable == entering))).collect();
        let curve = Curve { field, chain, main, origin: values, direction: &direction };
        let mut parts = Vec::new();
        for set in sets_of_points(field, &[fibre.in_order(main)])? {
            let section = curve.lift(&set, random)?.with_first_variable(field, &values[leaving])?;
            let mut points = shape_form(field, &section, random)?;
            // The line's parameter is the entering variable minus the value that it had.
            dense::add_multiple(field, &mut points.coordinates[0], &values[entering], 0, &[field.one()]);
            parts.push(LiftingFibre { main: [&[entering], &others[..]].concat(), points });
        }
        Ok(parts)
    }
}
