//! Dense polynomials in `x` and `y`: row `j` is the coefficient of `y^j`, and the last row is not zero. Products and
//! exact quotients use Kronecker substitution (von zur Gathen and Gerhard, *Modern Computer Algebra*, 8.4).

use rug::Integer;

use super::dense::{self, Poly};
use crate::arith::{Field, PrimeField, Ring};
use crate::runtime::{Result, interrupt, memory};

pub type Bivariate<R> = Vec<Poly<R>>;

/// Drops the leading rows that are zero.
pub fn trimmed<E>(mut rows: Vec<Vec<E>>) -> Vec<Vec<E>> {
    rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |top| top + 1));
    rows
}

/// The coefficient of the highest power of `y`.
pub fn lead<E>(f: &[Vec<E>]) -> &[E] {
    f.last().map_or(&[], Vec::as_slice)
}

pub fn x_degree<E>(f: &[Vec<E>]) -> usize {
    f.iter().map(|row| dense::degree(row)).max().unwrap_or(0)
}

pub fn total_degree<E>(f: &[Vec<E>]) -> usize {
    f.iter().enumerate().filter(|(_, row)| !row.is_empty()).map(|(j, row)| j + row.len() - 1).max().unwrap_or(0)
}

/// The image of an integer polynomial.
pub fn reduce<F: PrimeField>(field: &F, f: &[Vec<Integer>]) -> Bivariate<F> {
    trimmed(f.iter().map(|row| dense::reduce(field, row)).collect())
}

/// The image of an integer polynomial, if it keeps its leading term.
pub fn reduce_keeping_lead<F: PrimeField>(field: &F, f: &[Vec<Integer>]) -> Option<Bivariate<F>> {
    Some(reduce(field, f)).filter(|image| image.len() == f.len() && lead(image).len() == lead(f).len())
}

/// `f(y, x)`.
pub fn transpose<R: Ring>(ring: &R, f: &[Poly<R>]) -> Bivariate<R> {
    let column = |i: usize| f.iter().map(|row| row.get(i).cloned().unwrap_or_else(|| ring.zero())).collect();
    trimmed(
        (0..=x_degree(f)).inspect(|_| interrupt::poll(20 * f.len())).map(|i| dense::trimmed(ring, column(i))).collect(),
    )
}

/// `f(x + a*y, y)`, by Horner's rule on each homogeneous part.
pub fn shear<R: Ring>(ring: &R, f: &[Poly<R>], a: &R::Elem) -> Result<Bivariate<R>> {
    let degree = total_degree(f);
    ring.job().reserve(2.0 * size_of::<R::Elem>() as f64 * (degree as f64).powi(2))?;
    let mut rows: Bivariate<R> = (0..=degree).map(|j| vec![ring.zero(); degree + 1 - j]).collect();
    for total in 0..=degree {
        // Once this homogeneous part is complete, its entry j is the coefficient of x^(total-j) y^j.
        let (mut part, mut previous) = (Vec::new(), Vec::new());
        for j in 0..=total {
            let c = f.get(j).and_then(|row| row.get(total - j)).filter(|c| !ring.is_zero(c));
            if !part.is_empty() {
                ring.job().check()?;
                previous.clone_from(&part);
                part.push(ring.zero());
                ring.add_scaled(&mut part[1..], a, &previous);
            }
            if let Some(c) = c {
                part.resize(j + 1, ring.zero());
                part[j] = ring.add(&part[j], c);
            }
        }
        part.into_iter().enumerate().for_each(|(j, c)| rows[j][total - j] = c);
    }
    Ok(trimmed(rows.into_iter().map(|row| dense::trimmed(ring, row)).collect()))
}

/// `f(x + centre[0], y + centre[1])` up to the degrees `orders`, with its coefficients taken into `ring` by `embed`.
pub fn taylor<R: Ring, E>(
    ring: &R,
    f: &[Vec<E>],
    embed: impl Fn(&E) -> R::Elem,
    centre: &[R::Elem],
    orders: [usize; 2],
) -> Result<Bivariate<R>> {
    let rows = f.iter().map(|row| dense::taylor(ring, row.iter().map(&embed).collect(), &centre[0], orders[0]));
    let columns = transpose(ring, &rows.collect::<Result<Vec<_>>>()?);
    let columns = columns.into_iter().map(|column| dense::taylor(ring, column, &centre[1], orders[1]));
    Ok(transpose(ring, &columns.collect::<Result<Vec<_>>>()?))
}

/// The Kronecker substitution `f(x, x^slot)`. No row may be longer than `slot`.
pub fn pack<R: Ring>(ring: &R, f: &[Poly<R>], slot: usize) -> Poly<R> {
    memory::reserve::<R::Elem>(f.len() * slot);
    let mut packed = Vec::with_capacity(f.len() * slot);
    for (j, row) in f.iter().enumerate() {
        interrupt::poll(20 * slot);
        packed.resize(j * slot, ring.zero());
        packed.extend_from_slice(row);
    }
    packed
}

/// The inverse of [`pack`].
pub fn unpack<R: Ring>(ring: &R, packed: &[R::Elem], slot: usize) -> Bivariate<R> {
    trimmed(
        packed
            .chunks(slot)
            .inspect(|row| interrupt::poll(20 * row.len()))
            .map(|row| dense::trimmed(ring, row.to_vec()))
            .collect(),
    )
}

pub fn mul<R: Ring>(ring: &R, f: &[Poly<R>], g: &[Poly<R>]) -> Bivariate<R> {
    let slot = x_degree(f) + x_degree(g) + 1;
    unpack(ring, &dense::mul(ring, &pack(ring, f, slot), &pack(ring, g, slot)), slot)
}

pub fn product<R: Ring>(ring: &R, factors: &[Bivariate<R>]) -> Result<Bivariate<R>> {
    let slot = factors.iter().map(|f| x_degree(f)).sum::<usize>() + 1;
    Ok(unpack(ring, &dense::product(ring, factors.iter().map(|f| pack(ring, f, slot)))?, slot))
}

/// The Taylor shift `f(x + a, y)`. If the factorials are units, a long row takes one convolution (Aho, Steiglitz and
/// Ullman).
pub fn shift<F: Field>(field: &F, f: &[Poly<F>], a: &F::Elem) -> Result<Bivariate<F>> {
    let len = x_degree(f) + 1;
    if field.is_zero(a) || len < 2 * field.transform_cutoff() || field.characteristic() < len {
        return f.iter().map(|row| dense::taylor(field, row.clone(), a, len)).collect();
    }
    let mut factorials = vec![field.one()];
    (1..len).for_each(|k| factorials.push(field.mul(&factorials[k - 1], &field.number(k as u64))));
    let inverses = factorials.iter().map(|c| field.inv(c)).collect::<Result<Vec<_>>>()?;
    let entrywise_product =
        |a: &[F::Elem], b: &[F::Elem]| a.iter().zip(b).map(|(x, y)| field.mul(x, y)).collect::<Vec<_>>();
    let mut shift_series = entrywise_product(&dense::powers(field, a.clone(), len)?, &inverses);
    shift_series.reverse();
    let row = |row: &Poly<F>| {
        field.job().check()?;
        Ok(entrywise_product(
            dense::high(
                &dense::mul(field, &entrywise_product(row, &factorials), &shift_series[len - row.len()..]),
                dense::degree(row),
            ),
            &inverses,
        ))
    };
    f.iter().map(row).collect()
}

/// The quotient of `f` by `g`, which must divide it.
pub fn div_exact<R: Ring>(ring: &R, f: &[Poly<R>], g: &[Poly<R>]) -> Result<Bivariate<R>> {
    let slot = x_degree(f) + 1;
    Ok(unpack(ring, &dense::div(ring, &pack(ring, f, slot), &pack(ring, g, slot))?, slot))
}

pub fn sub<R: Ring>(ring: &R, f: &[Poly<R>], g: &[Poly<R>]) -> Bivariate<R> {
    let row = |j: usize| dense::sub(ring, f.get(j).map_or(&[], Vec::as_slice), g.get(j).map_or(&[], Vec::as_slice));
    trimmed((0..f.len().max(g.len())).map(row).collect())
}

pub fn x_derivative<R: Ring>(ring: &R, f: &[Poly<R>]) -> Bivariate<R> {
    trimmed(f.iter().map(|row| dense::derivative(ring, row)).collect())
}

pub fn y_derivative<R: Ring>(ring: &R, f: &[Poly<R>]) -> Bivariate<R> {
    let row = |(j, row): (usize, &Poly<R>)| dense::scaled(ring, row.clone(), &ring.number(j as u64));
    trimmed(f.iter().enumerate().skip(1).map(row).collect())
}

/// The determinant of the Jacobian matrix of `f` and `g`.
pub fn jacobian<R: Ring>(ring: &R, f: &[Poly<R>], g: &[Poly<R>]) -> Bivariate<R> {
    let term = |a: &[Poly<R>], b: &[Poly<R>]| mul(ring, &x_derivative(ring, a), &y_derivative(ring, b));
    sub(ring, &term(f, g), &term(g, f))
}
