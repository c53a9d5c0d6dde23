//! Normal forms modulo a triangular set in two variables, by baby steps and giant steps (Mehrabi's thesis, 2.4).

use super::Tower;
use crate::arith::{Field, Ring};
use crate::error::Result;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, high, low};

/// The class of each polynomial. They share the powers of `y`, and one product of polynomial matrices.
pub fn normal_forms<R: Field>(tower: &Tower<R>, polynomials: &[Bivariate<R>]) -> Result<Vec<Poly<R>>> {
    let reduced = polynomials.iter().map(|f| tower.first.reduce_rows(f)).collect::<Result<Vec<_>>>()?;
    let longest = reduced.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let wanted = reduced.iter().map(Vec::len).sum::<usize>().isqrt().clamp(1, longest);
    let babies = longest.div_ceil(longest.div_ceil(wanted));
    let mut powers = vec![tower.one(), tower.generators().swap_remove(1)];
    for k in 2..babies + usize::from(babies < longest) {
        tower.job().check()?;
        powers.push(tower.mul(&powers[k / 2], &powers[k - k / 2]));
    }
    let groups: Vec<&[Poly<R>]> = reduced.iter().flat_map(|f| f.chunks(babies)).collect();
    let mut sums = combinations(tower, &powers[..babies], &groups)?.into_iter();
    let sums: Vec<Vec<Poly<R>>> =
        reduced.iter().map(|f| sums.by_ref().take(f.len().div_ceil(babies)).collect()).collect();
    let cycles = 5000.0 * (tower.dimension() * (longest / babies - 1)) as f64;
    tower.job().quiet().map(sums.len(), cycles, |i, job| {
        let giant_step =
            |value: Poly<R>, sum| job.check().map(|()| tower.add(&tower.mul(&value, &powers[babies]), sum));
        sums[i].split_last().map_or(Ok(Vec::new()), |(top, rest)| rest.iter().rev().try_fold(top.clone(), giant_step))
    })
}

/// For each group of polynomials in `x`, the sum of their products with the powers. The powers are
/// cut into pieces a few times longer than those polynomials, which keeps the transforms short.
fn combinations<R: Field>(tower: &Tower<R>, powers: &[Poly<R>], groups: &[&[Poly<R>]]) -> Result<Vec<Poly<R>>> {
    if groups.is_empty() {
        return Ok(Vec::new());
    }
    let (base, width) = (tower.base(), tower.first.degree());
    let short = groups.iter().map(|group| bivariate::x_degree(group)).max().unwrap_or(0);
    let piece = ((4 * short + 4).next_power_of_two() - short).min(width);
    let places: Vec<(usize, usize)> =
        (0..tower.dimension() / width).flat_map(|row| (0..width).step_by(piece).map(move |at| (row, at))).collect();
    let cut = |&(row, at): &(usize, usize)| {
        powers.iter().map(move |power| low(high(power, row * width + at), piece.min(width - at)))
    };
    let left: Vec<&[R::Elem]> = places.iter().flat_map(cut).collect();
    let column = |j: usize| groups.iter().map(move |group| group.get(j).map_or(&[][..], Vec::as_slice));
    let right: Vec<&[R::Elem]> = (0..powers.len()).flat_map(column).collect();

    let mut sums = vec![vec![Vec::new(); tower.dimension() / width]; groups.len()];
    for (i, product) in dense::matrix_product(base, &left, &right, powers.len(), piece + short)?.into_iter().enumerate()
    {
        let (row, at) = places[i / groups.len()];
        let sum: &mut Poly<R> = &mut sums[i % groups.len()][row];
        let overlap = dense::add(base, high(sum, at), &product);
        sum.resize(at, base.zero());
        sum.extend(overlap);
    }
    let finish = |rows: Vec<Poly<R>>| {
        let rows: Vec<Poly<R>> = rows.into_iter().map(|row| dense::trimmed(base, row)).collect();
        Ok(bivariate::pack(base, &tower.first.reduce_rows(&rows)?, width))
    };
    sums.into_iter().map(finish).collect()
}
