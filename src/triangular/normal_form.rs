//! Normal forms modulo a triangular set in two variables, by baby steps and giant steps (Mehrabi's thesis, 2.4).

use super::Tower;
use crate::arith::Field;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, high, low};
use crate::runtime::Result;

/// The normal form of each polynomial. All share the powers of `y`, and one product of polynomial matrices.
pub fn normal_forms<R: Field>(tower: &Tower<R>, polynomials: &[Bivariate<R>]) -> Result<Vec<Poly<R>>> {
    let reduced = polynomials.iter().map(|f| tower.first.reduce_rows(f)).collect::<Result<Vec<_>>>()?;
    let max_row_count = reduced.iter().map(Vec::len).max().unwrap_or(0).max(1);
    // A power costs about six transforms, and a giant step one more for each polynomial.
    let best_baby_count = (max_row_count * (6 + reduced.len()) / 6).isqrt().clamp(1, max_row_count);
    let giant_count = max_row_count.div_ceil(best_baby_count);
    let baby_count = max_row_count.div_ceil(giant_count);
    let mut powers =
        dense::powers(tower, tower.generators().swap_remove(1), baby_count + usize::from(giant_count > 1))?;
    let groups = reduced.iter().flat_map(|f| (0..giant_count).map(move |i| low(high(f, i * baby_count), baby_count)));
    let sums = linear_combinations(tower, &powers[..baby_count], &groups.collect::<Vec<_>>())?;
    if giant_count == 1 {
        return Ok(sums);
    }
    tower.matrix_product(&sums, &dense::powers(tower, powers.swap_remove(baby_count), giant_count)?, giant_count)
}

/// For each group of polynomials `c_j(x)`, the normal form of the sum of `c_j powers[j]`. The rows of the powers are
/// cut into blocks a few times longer than the `c_j`, which keeps the transforms short.
fn linear_combinations<R: Field>(tower: &Tower<R>, powers: &[Poly<R>], groups: &[&[Poly<R>]]) -> Result<Vec<Poly<R>>> {
    if groups.is_empty() {
        return Ok(Vec::new());
    }
    let base = tower.base();
    let base_degree = tower.first.degree();
    let x_degree = groups.iter().map(|group| bivariate::x_degree(group)).max().unwrap_or(0);
    let block_len = ((4 * x_degree + 4).next_power_of_two() - x_degree).min(base_degree);
    let block_starts: Vec<(usize, usize)> = (0..tower.dimension() / base_degree)
        .flat_map(|row| (0..base_degree).step_by(block_len).map(move |offset| (row, offset)))
        .collect();
    let blocks_at = |&(row, offset): &(usize, usize)| {
        powers
            .iter()
            .map(move |power| low(high(power, row * base_degree + offset), block_len.min(base_degree - offset)))
    };
    let left: Vec<&[R::Elem]> = block_starts.iter().flat_map(blocks_at).collect();
    let column = |j: usize| groups.iter().map(move |group| group.get(j).map_or(&[][..], Vec::as_slice));
    let right: Vec<&[R::Elem]> = (0..powers.len()).flat_map(column).collect();

    let mut sums = vec![vec![Vec::new(); tower.dimension() / base_degree]; groups.len()];
    for (i, product) in
        dense::matrix_product(base, &left, &right, powers.len(), block_len + x_degree)?.into_iter().enumerate()
    {
        let (row, offset) = block_starts[i / groups.len()];
        let sum: &mut Poly<R> = &mut sums[i % groups.len()][row];
        let overlap = dense::add(base, high(sum, offset), &product);
        sum.resize(offset, base.zero());
        sum.extend(overlap);
    }
    let finish = |rows: Vec<Poly<R>>| {
        let rows: Vec<Poly<R>> = rows.into_iter().map(|row| dense::trimmed(base, row)).collect();
        Ok(bivariate::pack(base, &tower.first.reduce_rows(&rows)?, base_degree))
    };
    sums.into_iter().map(finish).collect()
}
