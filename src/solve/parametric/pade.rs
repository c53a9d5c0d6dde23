//! Multivariate rational reconstruction (Dahan's thesis, 1.4.2, algorithm 1.3), for vectors with a common denominator.
//!
//! A series in `t, t Y2, ..., t Ym` has a Padé approximant in `t`, which the half-gcd computes over the power series
//! in the slopes `Y`. That needs the leading coefficients of Euclid's algorithm to be units, which a random linear
//! change of the variables almost always makes them. The caller makes that change before it computes the series.

use super::graded::GradedMonomials;
use super::series_ring::{Series, SeriesRing};
use crate::arith::{Field, Random, Ring};
use crate::lift::AdicRings;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};

/// The total degrees of a block.
#[derive(Clone, Copy)]
pub struct Degrees {
    /// The greatest of any entry, the denominator included.
    pub numerator: usize,
    pub denominator: usize,
}

impl Degrees {
    /// The precision that determines fractions of these degrees.
    pub fn precision(self) -> usize {
        self.numerator + self.denominator + 1
    }
}

/// The entries of `block` times their common denominator, whose constant term is 1. The ring has at least one slope,
/// and the precision that `degrees` need. `None` if the change of variables or a random combination is unlucky, though
/// that can also give a wrong result.
pub fn reconstruct<F: Field>(
    ring: &SeriesRing<F>,
    block: &[Series<F>],
    degrees: Degrees,
    random: &mut Random,
) -> Result<Option<Vec<Series<F>>>> {
    ring.job().count("multivariate reconstruction", 1);
    let scaled = |entry| ring.mul(entry, &ring.constant(ring.field.random(random)));
    let combination = block.iter().map(scaled).fold(ring.zero(), |sum, term| ring.add(&sum, &term));
    let denominator = match denominator(ring, &combination, degrees) {
        Err(Error::ZeroDivisor) => return Ok(None),
        denominator => denominator?,
    };
    let ring = ring.ring(degrees.numerator + 1);
    let numerator = |entry| ring.job().check().map(|()| ring.mul(entry, &denominator));
    let numerators = block.iter().map(numerator).collect::<Result<Vec<_>>>()?;
    let is_polynomial =
        |f: &Series<F>| f.iter().zip(1..).all(|(row, bound)| row.len() <= ring.slopes.count_below(bound));
    Ok(numerators.iter().all(is_polynomial).then_some(numerators))
}

/// The denominator of one series. If its degree is `q`, it is that of the last `2q` terms, which follow its recurrence.
fn denominator<F: Field>(ring: &SeriesRing<F>, series: &Series<F>, degrees: Degrees) -> Result<Series<F>> {
    let SeriesRing { field, slopes, .. } = *ring;
    let degree = degrees.denominator;
    // The series in the slopes are graded in the same way, by the first slope.
    let inner_slopes = GradedMonomials::new(slopes.variable_count() - 1, degree + 1, field.job())?;
    let coefficients = SeriesRing { field, slopes: &inner_slopes, precision: degree + 1 };
    let by_degree = |row: &Poly<F>| {
        let part = |d| dense::high(dense::low(row, slopes.count_below(d + 1)), slopes.count_below(d)).to_vec();
        coefficients.series((0..=degree).map(part))
    };
    let last_terms = dense::high(dense::low(series, degrees.precision()), degrees.precision() - 2 * degree);
    let last_terms = dense::trimmed(&coefficients, last_terms.iter().map(by_degree).collect());
    let power = [vec![coefficients.zero(); 2 * degree], vec![coefficients.one()]].concat();
    let [.., cofactor] = dense::half_gcd(&coefficients, &power, &last_terms)?;
    let inverse = coefficients.inv(cofactor.first().ok_or(Error::ZeroDivisor)?)?;
    let joined = |parts: Series<F>| {
        let mut row = Vec::new();
        for (d, part) in parts.into_iter().enumerate() {
            row.resize(slopes.count_below(d), field.zero());
            row.extend(part);
        }
        row
    };
    Ok(ring.series(dense::scaled(&coefficients, cofactor, &inverse).into_iter().map(joined)))
}
