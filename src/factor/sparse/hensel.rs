//! Linear Hensel lifting in two variables, for the many small images that sparse lifting takes.
//!
//! A *series* is a power series in `y - 1` whose coefficients are polynomials in the main variable. It is monic: the first
//! coefficient is, and the others have lower degrees.

use crate::arith::{Field, Ring, TransformSize};
use crate::poly::dense::{self, Divisor, Poly, degree};
use crate::runtime::Result;

/// Rows of equal length: the coefficients of the powers of `y`, or of `y - 1`.
pub type Rows<F> = Vec<Poly<F>>;

/// Adds `c` times one row to another.
fn add_row<F: Ring>(field: &F, rows: &mut Rows<F>, target: usize, c: &F::Elem, source: usize) {
    let mut row = std::mem::take(&mut rows[target]);
    field.add_scaled(&mut row, c, &rows[source]);
    rows[target] = row;
}

/// The Taylor shift by `c`, up to `len` terms.
fn shift<F: Ring>(field: &F, rows: &mut Rows<F>, c: &F::Elem, len: usize) -> Result<()> {
    for done in 0..len.min(rows.len()) {
        field.job().check()?;
        (done + 1..rows.len()).rev().for_each(|k| add_row(field, rows, k - 1, c, k));
    }
    rows.truncate(len);
    Ok(())
}

/// The first `len` terms of the series of a polynomial divided by its leading coefficient, a constant times `y^power`.
pub fn to_series<F: Field>(field: &F, mut rows: Rows<F>, power: usize, len: usize) -> Result<Rows<F>> {
    let inverse = field.inv(&rows[power][degree(&rows[power])])?;
    shift(field, &mut rows, &field.one(), len)?;
    rows.iter_mut().for_each(|row| field.scale(row, &inverse));
    for _ in 0..power {
        field.job().check()?;
        (1..rows.len()).for_each(|k| add_row(field, &mut rows, k, &field.signed(-1), k - 1));
    }
    Ok(rows)
}

/// The polynomial of degree below `len` in `y` that is congruent to the series times `y^power`.
pub fn from_series<F: Field>(field: &F, mut rows: Rows<F>, power: usize, len: usize) -> Result<Rows<F>> {
    rows.truncate(len);
    for _ in 0..power {
        field.job().check()?;
        (1..rows.len()).rev().for_each(|k| add_row(field, &mut rows, k, &field.one(), k - 1));
    }
    shift(field, &mut rows, &field.signed(-1), len)?;
    Ok(rows)
}

/// The factor of a series that starts with the monic `first`, and its cofactor. `None` unless `first` divides the
/// series' first term, and is coprime to the quotient.
pub fn split<F: Field>(field: &F, series: Rows<F>, first: Poly<F>) -> Result<Option<[Rows<F>; 2]>> {
    let (cofactor, remainder) = dense::div_rem(field, &series[0], &first)?;
    let divisor = Divisor::new(field, first.clone());
    let (common, inverse) = dense::gcd_with_cofactor(field, &first, &divisor.rem(field, cofactor.clone()))?;
    if !remainder.is_empty() || common.len() > 1 {
        return Ok(None);
    }
    let (lens, size) = ([first.len(), cofactor.len()], TransformSize::new(degree(&series[0]), series.len()));
    let uses_transforms = 2 * lens[0].min(lens[1]) >= field.transform_cutoff() && series.len() > 4;
    let (mut lifted, mut spectra) = ([vec![first], vec![cofactor]], [Vec::new(), Vec::new()]);
    let (minus_one, term_count) = (field.signed(-1), series.len());
    for (k, mut error) in series.into_iter().enumerate().skip(1) {
        field.job().check()?;
        let [g, h] = &lifted;
        let pairs = (1..k).filter(|&i| !g[i].is_empty() && !h[k - i].is_empty());
        if uses_transforms {
            let pairs: Vec<_> = pairs.map(|i| (&spectra[0][i - 1], &spectra[1][k - i - 1])).collect();
            if !pairs.is_empty() {
                let len = error.len() - 1;
                field.add_scaled(&mut error, &minus_one, &field.convolve(&pairs, size, 0..len));
            }
        } else {
            pairs.for_each(|i| subtract_product(field, &mut error, &g[i], &h[k - i]));
        }
        field.trim(&mut error);
        let next = divisor.rem(field, dense::mul(field, &divisor.rem(field, error.clone()), &inverse));
        error.resize(lens[0] + lens[1], field.zero());
        subtract_product(field, &mut error, &next, &h[0]);
        let quotient = dense::div(field, &dense::trimmed(field, error), &g[0])?;
        for ((terms, spectra), term) in lifted.iter_mut().zip(&mut spectra).zip([next, quotient]) {
            spectra.extend((uses_transforms && k + 1 < term_count).then(|| field.transform(&term, size)));
            terms.push(term);
        }
    }
    for (terms, len) in lifted.iter_mut().zip(lens) {
        terms.iter_mut().for_each(|term| term.resize(len, field.zero()));
    }
    Ok(Some(lifted))
}

/// `target` is long enough for the product.
fn subtract_product<F: Ring>(field: &F, target: &mut [F::Elem], a: &[F::Elem], b: &[F::Elem]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() >= field.transform_cutoff() {
        return field.add_scaled(target, &field.signed(-1), &dense::mul(field, short, long));
    }
    for (i, c) in short.iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
        field.add_scaled(&mut target[i..], &field.neg(c), long);
    }
}
