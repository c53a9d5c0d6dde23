//! The factors of a polynomial in `x` and `y` over a finite field, from those of one fibre: Hensel lifting in `x`, and
//! recombination by logarithmic derivatives (Bostan, Lecerf, Salvy, Schost and Wiebelt, section 2).
//!
//! For a true factor `g`, the polynomial `f g'/g` lies within the Newton polygon of `f`. So each coefficient outside it
//! gives a linear equation in the exponents, 0 or 1, of the lifted factors in `g`. Lifted factors whose exponents are
//! equal in all solutions are merged, which leaves fewer to lift further.

use crate::arith::{Field, Random, Ring};
use crate::lift::{AdicRings, FactorLifting, PowerSeries, logarithmic_derivative};
use crate::linalg::Kernel;
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::common_factor::{content, monic};
use crate::poly::dense::{self, Poly};
use crate::poly::newton_polygon::{envelope, row_degrees};
use crate::runtime::{Error, Result};

/// With at most this many lifted factors, the precision soon jumps to one that can give the true factors.
const FEW_FACTORS: usize = 16;
/// The margin by which a precision exceeds the degree in `x` that it is meant to recover.
const EXTRA_TERMS: usize = 4;

/// A monic irreducible factor, and the indices of the fibre's factors in it.
pub type TrueFactor<F> = (Bivariate<F>, Vec<usize>);

/// The factors of `f`, which has no content in `x` and whose fibre at `x = centre` is squarefree, of full degree, and
/// has the monic factors `fibre`. Each of those must divide the fibre of a single true factor.
pub fn factors<F: Field>(
    field: &F,
    f: &[Poly<F>],
    centre: &F::Elem,
    fibre: Vec<Poly<F>>,
    random: &mut Random,
) -> Result<Vec<TrueFactor<F>>> {
    let adic = PowerSeries(field);
    let shifted = bivariate::shift(field, f, centre)?;
    let row_length = bivariate::x_degree(f) + 1;
    // For each lifted factor, the indices of the fibre's factors that have been merged into it.
    let mut members: Vec<Vec<usize>> = (0..fibre.len()).map(|i| vec![i]).collect();
    // Past this precision, the equations leave only the true factors, in every characteristic.
    let sufficient_precision = 2 * f.len() * row_length + EXTRA_TERMS;
    let constant = |factor: Poly<F>| factor.into_iter().map(|c| dense::trimmed(field, vec![c])).collect();
    let mut lifting = FactorLifting::new(fibre.into_iter().map(constant).collect());
    let mut precision = 4;
    while members.len() > 1 {
        let likely = likely_precision(f, &lifting.factors);
        // Few factors need few equations, so if low precisions have not separated them, they are likely true.
        if (members.len() <= FEW_FACTORS && precision > 16) || 2 * precision >= row_length {
            let is_worth_a_try = lifting.precision < likely && 2 * likely <= row_length;
            precision = if is_worth_a_try { likely } else { precision.max(row_length + EXTRA_TERMS) };
        }
        field
            .job()
            .reserve((size_of::<F::Elem>() * f.len() * precision) as f64 * (48.0 + (members.len() as f64).log2()))?;
        lifting.lift_to(&adic, &|series| series.reduce_rows(&shifted), precision)?;
        let series = adic.ring(precision);
        if precision >= row_length.min(likely)
            && let Some(found) = try_factors(&series, &shifted, &lifting.factors)?
        {
            let restore = |g: Bivariate<F>| monic(field, bivariate::shift(field, &g, &field.neg(centre))?);
            return found.into_iter().zip(members).map(|(g, members)| Ok((restore(g)?, members))).collect();
        }
        let rows = series.reduce_rows(&shifted)?;
        let mut kernel = Kernel::new(members.len());
        if precision > row_length {
            impose_on_lines(&series, &rows, &lifting.factors, row_length, &mut kernel, random)?;
        }
        if kernel.dimension() == members.len() || kernel.classes(field).len() > kernel.dimension() {
            impose_newton_polygon(&series, &shifted, &rows, &lifting.factors, &mut kernel)?;
        }
        let classes = kernel.classes(field);
        if classes.len() < members.len() && (classes.len() <= kernel.dimension() || precision > row_length) {
            members = classes.iter().map(|class| class.iter().flat_map(|&i| members[i].clone()).collect()).collect();
            lifting = lifting.merged(&adic, &classes)?;
        } else if precision > sufficient_precision {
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
    let field = series.base;
    let mut remaining_degree = bivariate::x_degree(f);
    let mut found = Vec::new();
    for factor in lifted {
        let multiple = dense::scaled(series, factor.clone(), &bivariate::lead(f).to_vec());
        if bivariate::x_degree(&multiple) > bivariate::x_degree(f) {
            return Ok(None);
        }
        let primitive = dense::div_all(field, &multiple, &content(field, multiple.iter())?)?;
        let Some(left) = remaining_degree.checked_sub(bivariate::x_degree(&primitive)) else { return Ok(None) };
        remaining_degree = left;
        found.push(primitive);
    }
    if series.degree() <= bivariate::x_degree(f) {
        let is_product =
            remaining_degree == 0 && monic(field, bivariate::product(field, &found)?)? == monic(field, f.to_vec())?;
        return Ok(is_product.then_some(found));
    }
    // The product's degree in x is below the precision, and it agrees with f up to a unit of the series.
    let leads = dense::product(field, found.iter().map(|g| bivariate::lead(g).to_vec()))?;
    Ok((dense::monic(field, leads)? == dense::monic(field, bivariate::lead(f).to_vec())?).then_some(found))
}

/// Imposes the deterministic equations: the coefficients outside the Newton polygon vanish, in those top rows for which
/// the precision reaches outside. `rows` is `f` truncated to the precision.
fn impose_newton_polygon<F: Field>(
    series: &QuotientRing<F>,
    f: &[Poly<F>],
    rows: &[Poly<F>],
    lifted: &[Bivariate<F>],
    kernel: &mut Kernel<F::Elem>,
) -> Result<()> {
    let first_outside =
        envelope(&row_degrees(f)).into_iter().skip(1).rev().map(|bound| (bound + 1.0001).max(0.0) as usize);
    let first_outside: Vec<usize> = first_outside.take_while(|&first| first < series.degree()).collect();
    series
        .job()
        .reserve((size_of::<F::Elem>() * lifted.len() * first_outside.len()) as f64 * series.degree() as f64)?;
    let cycles = 300.0 * (first_outside.len() * series.degree()) as f64;
    let log_derivatives = series.job().without_progress().map(lifted.len(), cycles, |i, _| {
        Ok(logarithmic_derivative(series, rows, &lifted[i], first_outside.len().max(1)))
    })?;
    for (row, power) in first_outside
        .iter()
        .enumerate()
        .flat_map(|(row, &first)| (first..series.degree()).map(move |power| (row, power)))
    {
        if kernel.dimension() > 1 {
            kernel.add_equation(series.base, |i| {
                log_derivatives[i][row].get(power).cloned().unwrap_or_else(|| series.base.zero())
            })?;
        }
    }
    Ok(())
}

/// Imposes the probabilistic equations: with `y` set to random values, the coefficients of `x^row_length` and above
/// vanish. They follow from the deterministic ones, and their cost for each factor does not grow with the degree in
/// `y`.
fn impose_on_lines<F: Field>(
    series: &QuotientRing<F>,
    rows: &[Poly<F>],
    lifted: &[Bivariate<F>],
    row_length: usize,
    kernel: &mut Kernel<F::Elem>,
    random: &mut Random,
) -> Result<()> {
    let field = series.base;
    let lines = (lifted.len() + 8).div_ceil(series.degree() - row_length).min(rows.len() / 2);
    for y in (0..lines).map(|_| field.random(random)) {
        let on_line = |g: &[Poly<F>]| {
            g.iter().rev().fold(Vec::new(), |value, row| dense::add(field, &dense::scaled(field, value, &y), row))
        };
        let (f_on_line, mut log_derivatives) = (on_line(rows), Vec::new());
        if dense::valuation(field, &f_on_line) != Some(0) {
            continue;
        }
        for factor in lifted {
            field.job().check()?;
            let value = on_line(factor);
            let inverse = dense::series_inverse(field, &value, &field.inv(&value[0])?, series.degree());
            log_derivatives
                .push(series.mul(&series.mul(&f_on_line, &on_line(&bivariate::y_derivative(field, factor))), &inverse));
        }
        (row_length..series.degree()).try_for_each(|power| {
            kernel.add_equation(field, |i| log_derivatives[i].get(power).cloned().unwrap_or_else(|| field.zero()))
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
        // Each factor is y + c (1 + x^e). The last product gets a term x^40, which makes it irreducible.
        for (exponents, extra) in [([7; 4], 0), ([20; 4], 0), ([3, 3, 3, 70], 0), ([20; 4], 1)] {
            let factor = |(c, e): (u64, usize)| vec![[vec![c], vec![0; e - 1], vec![c]].concat(), vec![1]];
            let planted: Vec<Bivariate<Fp>> = (1..).zip(exponents).map(factor).collect();
            let mut f = bivariate::product(&field, &planted).unwrap();
            dense::add_multiple(&field, &mut f[0], &extra, 40, &[1]);
            let found = factors(&field, &f, &0, (1..=4).map(|c| vec![c, 1]).collect(), &mut random(1)).unwrap();
            let found: Vec<_> = found.into_iter().map(|(g, _)| g).collect();
            assert_eq!(found, if extra == 1 { vec![f] } else { planted });
        }
    }
}
