//! Normal forms modulo a triangular set in two variables, by baby steps and giant steps (Mehrabi's thesis, 2.4.1).

use std::borrow::Cow;

use super::Tower;
use crate::arith::{Field, Ring, TransformSize};
use crate::poly::KedlayaUmans;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Multiplier, Poly, high, low};
use crate::runtime::{Job, Result};

/// The blocks of the baby steps whose products are held at once, for each thread.
const BLOCKS_PER_TASK: usize = 6;

/// Products with a fixed element of a tower.
enum FixedFactor<'t, 'r, R: Field> {
    /// In a tower with one point in each fibre, and with transforms long enough to pay.
    Prepared(&'r R, Multiplier<R>),
    Plain(&'t Tower<'r, R>, Poly<R>),
}

impl<'t, 'r, R: Field> FixedFactor<'t, 'r, R> {
    fn new(tower: &'t Tower<'r, R>, factor: Poly<R>, operand_len: usize) -> Self {
        if has_prepared_products(tower) {
            Self::Prepared(tower.base(), tower.first.multiplier(&factor, operand_len))
        } else {
            Self::Plain(tower, factor)
        }
    }

    fn mul(&self, a: &Poly<R>) -> Poly<R> {
        match self {
            Self::Prepared(base, multiplier) => multiplier.mul(base, a),
            Self::Plain(tower, factor) => tower.mul(a, factor),
        }
    }
}

fn has_prepared_products<R: Field>(tower: &Tower<R>) -> bool {
    tower.dimension() == tower.first.degree() && tower.dimension() >= 2 * tower.base().transform_cutoff()
}

/// The normal form of each polynomial. All share the powers of `y`, and one product of polynomial matrices.
pub fn normal_forms<R: Field>(tower: &Tower<R>, polynomials: &[Bivariate<R>]) -> Result<Vec<Poly<R>>> {
    normal_forms_with_powers(tower, polynomials, &mut Vec::new(), polynomials.len())
}

/// [`normal_forms`] with the baby steps in `powers`, which are the first powers of `y`. If there are none, it computes as
/// many as suit `planned_count` polynomials, and leaves them there for a later call.
pub fn normal_forms_with_powers<R: Field>(
    tower: &Tower<R>,
    polynomials: &[Bivariate<R>],
    powers: &mut Vec<Poly<R>>,
    planned_count: usize,
) -> Result<Vec<Poly<R>>> {
    let (base, dimension) = (tower.base(), tower.dimension());
    let reduced = polynomials.iter().map(|f| tower.first.reduce_rows(f)).collect::<Result<Vec<_>>>()?;
    if let Some(algorithm) = KedlayaUmans::if_chosen(&tower.first, dimension) {
        return algorithm.compose(tower, &reduced, &tower.generators()[1]);
    }
    base.job().count("Brent-Kung composition", reduced.len());
    let row_count = reduced.iter().map(Vec::len).max().unwrap_or(0).max(1);
    if powers.is_empty() {
        // A baby step is shared, and each polynomial takes its own giant steps, which cost a little more.
        let giant_count = row_count.div_ceil((row_count * planned_count * 6 / 5).isqrt().clamp(1, row_count));
        *powers = powers_of_y(tower, (row_count.div_ceil(giant_count) + usize::from(giant_count > 1)).max(2))?;
    }
    let baby_count = if row_count <= powers.len() { row_count } else { powers.len() - 1 };
    let giant_count = row_count.div_ceil(baby_count);
    let giant = (giant_count > 1).then(|| powers[baby_count].clone());
    let groups = reduced.iter().flat_map(|f| (0..giant_count).map(move |i| low(high(f, i * baby_count), baby_count)));
    let sums = linear_combinations(tower, &powers[..baby_count], &groups.collect::<Vec<_>>())?;

    // A prepared product takes an operand that is not reduced, and reduces it for free if its transform is no longer.
    let unreduced_len = dimension + reduced.iter().map(|f| bivariate::x_degree(f)).max().unwrap_or(0);
    let transform_len = |operand_len: usize| TransformSize::new(2 * operand_len - 1, 1).len;
    let defers_reduction = has_prepared_products(tower) && transform_len(unreduced_len) == transform_len(dimension);
    let giant =
        giant.map(|giant| FixedFactor::new(tower, giant, if defers_reduction { unreduced_len } else { dimension }));
    let horner = |index: usize, job: &Job| {
        let mut value = Vec::new();
        for (i, rows) in sums[index * giant_count..][..giant_count].iter().enumerate().rev() {
            job.check()?;
            let sum = if defers_reduction && i > 0 {
                Cow::from(&rows[0])
            } else {
                bivariate::pack(base, &tower.first.reduce_rows(rows)?, tower.first.degree()).into()
            };
            value = match &giant {
                Some(giant) if !value.is_empty() => dense::add(base, &giant.mul(&value), &sum),
                _ => sum.into_owned(),
            };
        }
        Ok(value)
    };
    // With more threads than polynomials, it is better to leave them to each product.
    let job = base.job().without_progress();
    let cycles = if job.threads() <= polynomials.len() { (500 * dimension * giant_count) as f64 } else { 0.0 };
    job.map(polynomials.len(), cycles, horner)
}

fn powers_of_y<R: Field>(tower: &Tower<R>, count: usize) -> Result<Vec<Poly<R>>> {
    let y = tower.generators().swap_remove(1);
    if count <= 3 || !has_prepared_products(tower) {
        return dense::powers(tower, y, count);
    }
    let mut powers = vec![tower.one(), y.clone()];
    let times_y = FixedFactor::new(tower, y, tower.dimension());
    while powers.len() < count {
        tower.job().check()?;
        powers.push(times_y.mul(&powers[powers.len() - 1]));
    }
    Ok(powers)
}

/// For each group of polynomials `c_j(x)`, the sum of `c_j powers[j]` as rows in `x` that are not reduced. The rows of the
/// powers are cut into blocks a few times longer than the `c_j`, which keeps the transforms short.
fn linear_combinations<R: Field>(
    tower: &Tower<R>,
    powers: &[Poly<R>],
    groups: &[&[Poly<R>]],
) -> Result<Vec<Bivariate<R>>> {
    let base = tower.base();
    let base_degree = tower.first.degree();
    let x_degree = groups.iter().map(|group| bivariate::x_degree(group)).max().unwrap_or(0);
    let block_len = ((4 * x_degree + 4).next_power_of_two() - x_degree).min(base_degree);
    let block_starts: Vec<(usize, usize)> = (0..tower.dimension() / base_degree)
        .flat_map(|row| (0..base_degree).step_by(block_len).map(move |offset| (row, offset)))
        .collect();
    let column = |j: usize| groups.iter().map(move |group| group.get(j).map_or(&[][..], Vec::as_slice));
    let coefficients: Vec<&[R::Elem]> = (0..powers.len()).flat_map(column).collect();
    let right = dense::RightFactor::new(base, &coefficients, powers.len(), block_len, block_len + x_degree)?;
    let products_at = |&(row, offset): &(usize, usize)| {
        let len = block_len.min(base_degree - offset);
        right.times_row(
            base,
            &powers.iter().map(|power| low(high(power, row * base_degree + offset), len)).collect::<Vec<_>>(),
        )
    };
    let mut sums = vec![vec![Vec::new(); tower.dimension() / base_degree]; groups.len()];
    let job = base.job().without_progress();
    let cycles = (200 * block_len * (powers.len() + groups.len())) as f64;
    for batch in block_starts.chunks(BLOCKS_PER_TASK * job.threads_for(block_starts.len(), cycles)) {
        for (&(row, offset), products) in batch.iter().zip(job.map(batch.len(), cycles, |i, _| products_at(&batch[i]))?)
        {
            for (rows, product) in sums.iter_mut().zip(products) {
                let sum: &mut Poly<R> = &mut rows[row];
                sum.resize(sum.len().max(offset), base.zero());
                let overlap = sum.len() - offset;
                for (place, c) in product.into_iter().enumerate() {
                    if place < overlap { sum[offset + place] = base.add(&sum[offset + place], &c) } else { sum.push(c) }
                }
            }
        }
    }
    sums.iter_mut().flatten().for_each(|row| base.trim(row));
    Ok(sums)
}
