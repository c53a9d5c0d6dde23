//! The intersection multiplicity at one point, by Fulton's algorithm on truncated power series.

use super::curves::Curves;
use crate::arith::Field;
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, high, low, valuation};
use crate::runtime::{Error, Result};

/// The residue field of a point, as a tower: the inner generator is its first coordinate, and the outer one its second.
pub type ResidueField<'a, F> = QuotientRing<'a, QuotientRing<'a, F>>;

/// Whether the Jacobian determinant is not zero at the point.
pub fn is_simple<F: Field>(point: &ResidueField<F>, curves: &Curves<F::Elem>) -> Result<bool> {
    let jacobian = bivariate::jacobian(point.base.base, &curves.f, &curves.g);
    Ok(!point.reduce(&point.base.reduce_rows(&jacobian)?).is_empty())
}

/// The multiplicity, which is known to be at most `bound`.
pub fn multiplicity<F: Field>(point: &ResidueField<F>, curves: &Curves<F::Elem>, bound: usize) -> Result<usize> {
    let centre = [point.embed(point.base.generator()), point.generator()];
    let embed = |c: &F::Elem| point.embed(point.base.embed(c.clone()));
    let expand = |f: &[Poly<F>]| bivariate::taylor(point, f, embed, &centre, [bound; 2]);
    at_origin(point, expand(&curves.f)?, expand(&curves.g)?, bound)
}

/// The multiplicity at the origin, which must be at most `bound`. Terms of higher degree than `bound` do not change the
/// local ideal, and are dropped.
pub fn at_origin<F: Field>(field: &F, mut f: Bivariate<F>, mut g: Bivariate<F>, bound: usize) -> Result<usize> {
    let mut sum = 0;
    loop {
        let order_on_axis = |h: &Bivariate<F>| h.first().and_then(|row| valuation(field, row)).unwrap_or(usize::MAX);
        if order_on_axis(&f) > order_on_axis(&g) {
            std::mem::swap(&mut f, &mut g);
        }
        let f_order = order_on_axis(&f);
        if f_order == 0 {
            return Ok(sum);
        } else if f_order > bound - sum {
            return Err(Error::internal("a multiplicity exceeds its bound"));
        }
        // Subtracting a multiple of f makes g divisible by y, and the line y = 0 meets f with multiplicity `f_order`.
        let len = bound - sum + 1;
        let unit = &f[0][f_order..];
        let g_on_axis = g.first().map_or(&[][..], |row| high(row, f_order));
        let ratio = dense::mul(field, g_on_axis, &dense::series_inverse(field, unit, &field.inv(&unit[0])?, len));
        let row = |j: usize| {
            field.job().check()?;
            let [a, b] = [&f, &g].map(|h| h.get(j).map_or(&[][..], |row| low(row, len - j)));
            Ok(dense::sub(field, b, low(&dense::mul(field, a, low(&ratio, len - j)), len - j)))
        };
        g = bivariate::trimmed((1..f.len().max(g.len()).min(len)).map(row).collect::<Result<_>>()?);
        sum += f_order;
    }
}
