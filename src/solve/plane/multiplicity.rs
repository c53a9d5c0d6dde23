//! The intersection multiplicity at one point, by Fulton's algorithm on truncated power series.

use super::curves::Curves;
use crate::arith::Field;
use crate::lift::expand;
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, high, low, valuation};
use crate::runtime::{Error, Result};

/// The field of a point: the inner generator is its first coordinate, and the outer one its second.
pub type Point<'a, F> = QuotientRing<'a, QuotientRing<'a, F>>;

/// Whether the Jacobian determinant is not zero at the point.
pub fn is_simple<F: Field>(point: &Point<F>, curves: &Curves<F::Elem>) -> Result<bool> {
    let jacobian = bivariate::jacobian(point.base.base, &curves.f, &curves.g);
    Ok(!point.reduce(&point.base.reduce_rows(&jacobian)?).is_empty())
}

/// The multiplicity, which is known to be at most `bound`.
pub fn multiplicity<F: Field>(point: &Point<F>, curves: &Curves<F::Elem>, bound: usize) -> Result<usize> {
    at_origin(point, expand(point, &curves.f, [bound; 2])?, expand(point, &curves.g, [bound; 2])?, bound)
}

/// The multiplicity at the origin. If it is at most `bound`, terms of higher degree do not change the local ideal.
pub fn at_origin<F: Field>(field: &F, mut f: Bivariate<F>, mut g: Bivariate<F>, bound: usize) -> Result<usize> {
    let mut found = 0;
    loop {
        let order = |h: &Bivariate<F>| h.first().and_then(|row| valuation(field, row)).unwrap_or(usize::MAX);
        if order(&f) > order(&g) {
            std::mem::swap(&mut f, &mut g);
        }
        let step = order(&f);
        if step == 0 {
            return Ok(found);
        } else if step > bound - found {
            return Err(Error::internal("a multiplicity exceeds its bound"));
        }
        // Subtracting a multiple of f makes g divisible by y, and y meets f with multiplicity `step`.
        let len = bound - found + 1;
        let (unit, first) = (&f[0][step..], g.first().map_or(&[][..], |row| high(row, step)));
        let ratio = dense::mul(field, first, &dense::series_inverse(field, unit, &field.inv(&unit[0])?, len));
        let row = |j: usize| {
            field.job().check()?;
            let [a, b] = [&f, &g].map(|h| h.get(j).map_or(&[][..], |row| low(row, len - j)));
            Ok(dense::sub(field, b, low(&dense::mul(field, a, low(&ratio, len - j)), len - j)))
        };
        g = bivariate::trimmed((1..f.len().max(g.len()).min(len)).map(row).collect::<Result<_>>()?);
        found += step;
    }
}
