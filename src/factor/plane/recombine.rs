//! From the factors of one fibre to the factors of a polynomial in `x` and `y`, over a finite field:
//! lifting in `x`, and recombination by logarithmic derivatives (Bostan, Lecerf, Salvy, Schost and Wiebelt, 2).
//!
//! For a true factor `g`, the polynomial `f g'/g` lies within the Newton polygon of `f`. Each
//! coefficient outside gives a linear equation on which lifted factors make up `g`. Factors that are
//! equal in all solutions are merged, so the precision rises on ever fewer.

use crate::arith::{Field, Random, Ring};
use crate::lift::{AdicRings, FactorLifting, PowerSeries, logarithmic_derivative};
use crate::linalg::Kernel;
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::common_factor::{content, monic};
use crate::poly::dense::{self, Poly};
use crate::poly::newton_polygon::{envelope, row_degrees};
use crate::runtime::{Error, Result};

const FEW_FACTORS: usize = 16;
/// Terms past the degree in `x` at the first precision that can give the factors.
const EXTRA_TERMS: usize = 4;

/// A monic irreducible factor, and the indices of the fibre's factors in it.
pub type Found<F> = (Bivariate<F>, Vec<usize>);

/// The factors of `f`, which has no content in `x` and whose fibre at `x = centre` is squarefree, of
/// full degree, and has the monic factors `fibre`. No true factor may split one of those.
pub fn factors<F: Field>(
    field: &F,
    f: &[Poly<F>],
    centre: &F::Elem,
    fibre: Vec<Poly<F>>,
    random: &mut Random,
) -> Result<Vec<Found<F>>> {
    let (adic, shifted) = (PowerSeries(field), bivariate::shift(field, f, centre)?);
    let (width, mut members): (_, Vec<Vec<usize>>) =
        (bivariate::x_degree(f) + 1, (0..fibre.len()).map(|i| vec![i]).collect());
    // Past this precision, the equations leave only the true factors, in every characteristic.
    let proved = 2 * f.len() * width + EXTRA_TERMS;
    let constant = |factor: Poly<F>| factor.into_iter().map(|c| dense::trimmed(field, vec![c])).collect();
    let mut lifting = FactorLifting::new(fibre.into_iter().map(constant).collect());
    let mut precision = 4;
    while members.len() > 1 {
        let likely = likely_precision(f, &lifting.factors);
        // Few factors need few equations, so if low precisions have not separated them, they are likely true.
        if (members.len() <= FEW_FACTORS && precision > 16) || 2 * precision >= width {
            let is_worth_a_try = lifting.precision < likely && 2 * likely <= width;
            precision = if is_worth_a_try { likely } else { precision.max(width + EXTRA_TERMS) };
        }
        field
            .job()
            .reserve((size_of::<F::Elem>() * f.len() * precision) as f64 * (48.0 + (members.len() as f64).log2()))?;
        lifting.lift_to(&adic, &|series| series.reduce_rows(&shifted), precision)?;
        let series = adic.ring(precision);
        if precision >= width.min(likely)
            && let Some(found) = try_factors(&series, &shifted, &lifting.factors)?
        {
            let restore = |g: Bivariate<F>| monic(field, bivariate::shift(field, &g, &field.neg(centre))?);
            return found.into_iter().zip(members).map(|(g, members)| Ok((restore(g)?, members))).collect();
        }
        let (rows, mut kernel) = (series.reduce_rows(&shifted)?, Kernel::new(members.len()));
        if precision > width {
            impose_on_lines(&series, &rows, &lifting.factors, width, &mut kernel, random)?;
        }
        if kernel.dimension() == members.len() || kernel.classes(field).len() > kernel.dimension() {
            impose_all(&series, &shifted, &rows, &lifting.factors, &mut kernel)?;
        }
        let classes = kernel.classes(field);
        if classes.len() < members.len() && (classes.len() <= kernel.dimension() || precision > width) {
            members = classes.iter().map(|class| class.iter().flat_map(|&i| members[i].clone()).collect()).collect();
            lifting = lifting.merged(&adic, &classes)?;
        } else if precision > proved {
            return Err(Error::internal("recombination passed its bound"));
        } else {
            precision *= 2;
        }
    }
    Ok(vec![(monic(field, f.to_vec())?, members.concat())])
}

/// The precision that gives true factors, if their degrees in `x` are in proportion to those in `y`.
fn likely_precision<E>(f: &[Vec<E>], lifted: &[Vec<Vec<E>>]) -> usize {
    let largest = lifted.iter().map(|factor| dense::degree(factor)).max().unwrap_or(0);
    (bivariate::x_degree(f) * largest).div_ceil(dense::degree(f)) + bivariate::lead(f).len() + EXTRA_TERMS
}

/// The primitive parts of the lifted factors times the leading coefficient, if they multiply to `f`.
fn try_factors<F: Field>(
    series: &QuotientRing<F>,
    f: &[Poly<F>],
    lifted: &[Bivariate<F>],
) -> Result<Option<Vec<Bivariate<F>>>> {
    let (field, mut room, mut found) = (series.base, bivariate::x_degree(f), Vec::new());
    for factor in lifted {
        let multiple = dense::scaled(series, factor.clone(), &bivariate::lead(f).to_vec());
        if bivariate::x_degree(&multiple) > bivariate::x_degree(f) {
            return Ok(None);
        }
        let primitive = dense::div_all(field, &multiple, &content(field, multiple.iter())?)?;
        let Some(left) = room.checked_sub(bivariate::x_degree(&primitive)) else { return Ok(None) };
        room = left;
        found.push(primitive);
    }
    if series.degree() <= bivariate::x_degree(f) {
        let is_whole = room == 0 && monic(field, bivariate::product(field, &found)?)? == monic(field, f.to_vec())?;
        return Ok(is_whole.then_some(found));
    }
    // The product's degree in x is below the precision, and it agrees with f up to a unit of the series.
    let leads = dense::product(field, found.iter().map(|g| bivariate::lead(g).to_vec()))?;
    Ok((dense::monic(field, leads)? == dense::monic(field, bivariate::lead(f).to_vec())?).then_some(found))
}

/// The deterministic equations: all coefficients outside the Newton polygon, in the top rows that have any.
fn impose_all<F: Field>(
    series: &QuotientRing<F>,
    f: &[Poly<F>],
    rows: &[Poly<F>],
    lifted: &[Bivariate<F>],
    kernel: &mut Kernel<F::Elem>,
) -> Result<()> {
    let firsts = envelope(&row_degrees(f)).into_iter().skip(1).rev().map(|bound| (bound + 1.0001).max(0.0) as usize);
    let firsts: Vec<usize> = firsts.take_while(|&first| first < series.degree()).collect();
    series.job().reserve((size_of::<F::Elem>() * lifted.len() * firsts.len()) as f64 * series.degree() as f64)?;
    let cycles = 300.0 * (firsts.len() * series.degree()) as f64;
    let data = series
        .job()
        .without_progress()
        .map(lifted.len(), cycles, |i, _| Ok(logarithmic_derivative(series, rows, &lifted[i], firsts.len().max(1))))?;
    for (row, power) in
        firsts.iter().enumerate().flat_map(|(row, &first)| (first..series.degree()).map(move |power| (row, power)))
    {
        if kernel.dimension() > 1 {
            kernel.impose(series.base, |i| data[i][row].get(power).cloned().unwrap_or_else(|| series.base.zero()))?;
        }
    }
    Ok(())
}

/// The probabilistic equations: the coefficients past `width` along random lines on which `y` is constant.
/// They are consequences of the others, at a cost that does not grow with the degree in `y` for each factor.
fn impose_on_lines<F: Field>(
    series: &QuotientRing<F>,
    rows: &[Poly<F>],
    lifted: &[Bivariate<F>],
    width: usize,
    kernel: &mut Kernel<F::Elem>,
    random: &mut Random,
) -> Result<()> {
    let field = series.base;
    let lines = (lifted.len() + 8).div_ceil(series.degree() - width).min(rows.len() / 2);
    for y in (0..lines).map(|_| field.random(random)) {
        let on_line = |g: &[Poly<F>]| {
            g.iter().rev().fold(Vec::new(), |value, row| dense::add(field, &dense::scaled(field, value, &y), row))
        };
        let (whole, mut data) = (on_line(rows), Vec::new());
        if dense::valuation(field, &whole) != Some(0) {
            continue;
        }
        for factor in lifted {
            field.job().check()?;
            let value = on_line(factor);
            let inverse = dense::series_inverse(field, &value, &field.inv(&value[0])?, series.degree());
            data.push(series.mul(&series.mul(&whole, &on_line(&bivariate::y_derivative(field, factor))), &inverse));
        }
        (width..series.degree()).try_for_each(|power| {
            kernel.impose(field, |i| data[i].get(power).cloned().unwrap_or_else(|| field.zero()))
        })?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Fp;
    use crate::testing::{job, random};

    #[test]
    fn a_low_precision_gives_only_true_factors() {
        let field = Fp::new(65537, &job());
        // Each curve is y + c (1 + x^e). The last product gets a term x^40, which makes it irreducible.
        for (exponents, extra) in [([7; 4], 0), ([20; 4], 0), ([3, 3, 3, 70], 0), ([20; 4], 1)] {
            let curve = |(c, e): (u64, usize)| vec![[vec![c], vec![0; e - 1], vec![c]].concat(), vec![1]];
            let curves: Vec<Bivariate<Fp>> = (1..).zip(exponents).map(curve).collect();
            let mut f = bivariate::product(&field, &curves).unwrap();
            dense::add_multiple(&field, &mut f[0], &extra, 40, &[1]);
            let found = factors(&field, &f, &0, (1..=4).map(|c| vec![c, 1]).collect(), &mut random(1)).unwrap();
            let found: Vec<_> = found.into_iter().map(|(g, _)| g).collect();
            assert_eq!(found, if extra == 1 { vec![f] } else { curves });
        }
    }
}
