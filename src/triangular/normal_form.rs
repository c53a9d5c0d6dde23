//! Normal forms modulo a triangular set in two variables, by baby steps and giant steps (Mehrabi's thesis, 2.4).

use super::Tower;
use crate::arith::Field;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, high, low};
use crate::runtime::Result;

/// The class of each polynomial. They share the powers of `y`, and one product of polynomial matrices.
pub fn normal_forms<R: Field>(tower: &Tower<R>, polynomials: &[Bivariate<R>]) -> Result<Vec<Poly<R>>> {
    let reduced = polynomials.iter().map(|f| tower.first.reduce_rows(f)).collect::<Result<Vec<_>>>()?;
    let longest = reduced.iter().map(Vec::len).max().unwrap_or(0).max(1);
    // A power costs about six transforms, and a giant step one more for each polynomial.
    let wanted = (longest * (6 + reduced.len()) / 6).isqrt().clamp(1, longest);
    let giants = longest.div_ceil(wanted);
    let babies = longest.div_ceil(giants);
    let mut powers = dense::powers(tower, tower.generators().swap_remove(1), babies + usize::from(giants > 1))?;
    let groups = reduced.iter().flat_map(|f| (0..giants).map(move |i| low(high(f, i * babies), babies)));
    let sums = combinations(tower, &powers[..babies], &groups.collect::<Vec<_>>())?;
    if giants == 1 {
        return Ok(sums);
    }
    tower.matrix_product(&sums, &dense::powers(tower, powers.swap_remove(babies), giants)?, giants)
}

/// For each group of polynomials in `x`, the sum of their products with the powers. The powers are
/// cut into pieces a few times longer than those polynomials, which keeps the transforms short.
fn combinations<R: Field>(tower: &Tower<R>, powers: &[Poly<R>], groups: &[&[Poly<R>]]) -> Result<Vec<Poly<R>>> {
    if groups.is_empty() {
        return Ok(Vec::new());
    }
    let (base, variable_count) = (tower.base(), tower.first.degree());
    let short = groups.iter().map(|group| bivariate::x_degree(group)).max().unwrap_or(0);
    let piece = ((4 * short + 4).next_power_of_two() - short).min(variable_count);
    let places: Vec<(usize, usize)> = (0..tower.dimension() / variable_count)
        .flat_map(|row| (0..variable_count).step_by(piece).map(move |at| (row, at)))
        .collect();
    let cut = |&(row, at): &(usize, usize)| {
        powers.iter().map(move |power| low(high(power, row * variable_count + at), piece.min(variable_count - at)))
    };
    let left: Vec<&[R::Elem]> = places.iter().flat_map(cut).collect();
    let column = |j: usize| groups.iter().map(move |group| group.get(j).map_or(&[][..], Vec::as_slice));
    let right: Vec<&[R::Elem]> = (0..powers.len()).flat_map(column).collect();

    let mut sums = vec![vec![Vec::new(); tower.dimension() / variable_count]; groups.len()];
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
        Ok(bivariate::pack(base, &tower.first.reduce_rows(&rows)?, variable_count))
    };
    sums.into_iter().map(finish).collect()
}
