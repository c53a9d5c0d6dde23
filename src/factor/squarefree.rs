//! Squarefree decomposition in up to two variables, in every characteristic.

use super::domain::{Domain, Powers, Rows};
use crate::arith::Ring;
use crate::poly::bivariate::{self, Bivariate, lead, total_degree};
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};

type Derivative<R> = fn(&R, &[Poly<R>]) -> Bivariate<R>;

/// Coprime squarefree parts of an `f` that is not zero. Each is a variable, or separable in one variable.
pub fn squarefree<D: Domain>(domain: &mut D, mut f: Rows<D>) -> Result<Powers<D>> {
    let (ring, mut parts) = (domain.ring(), Vec::new());
    let powers =
        [f.iter().filter_map(|row| dense::valuation(ring, row)).min(), f.iter().position(|row| !row.is_empty())]
            .map(Option::unwrap_or_default);
    f = f[powers[1]..].iter().map(|row| dense::high(row, powers[0]).to_vec()).collect();
    let variables = [vec![dense::variable(ring)], vec![Vec::new(), vec![ring.one()]]];
    parts.extend(variables.into_iter().zip(powers).filter(|&(_, power)| power > 0));
    let derivatives: [Derivative<D::Ring>; 2] = [bivariate::y_derivative, bivariate::x_derivative];
    let mut multiple = 1;
    while total_degree(&f) > 0 {
        let mut slopes = derivatives.iter().map(|&derivative| (derivative, derivative(domain.ring(), &f)));
        let Some((derivative, slope)) = slopes.find(|(_, slope)| !slope.is_empty()) else {
            let p = domain.small_characteristic().ok_or_else(|| Error::internal("a polynomial has no derivative"))?;
            (f, multiple) =
                (f.into_iter().step_by(p).map(|row| row.into_iter().step_by(p).collect()).collect(), multiple * p);
            continue;
        };
        let found;
        (found, f) = match domain.small_characteristic() {
            Some(p) if p <= total_degree(&f) => musser(domain, &f, &slope)?,
            _ => yun(domain, &f, &slope, derivative)?,
        };
        parts.extend(found.into_iter().map(|(part, exponent)| (part, exponent * multiple)));
    }
    Ok(parts)
}

/// The squarefree decomposition of an `f` that is not zero: one part for each exponent, by ascending exponent.
pub fn parts_by_exponent<D: Domain>(domain: &mut D, f: Rows<D>) -> Result<Powers<D>> {
    let mut parts = squarefree(domain, f)?;
    parts.sort_by_key(|&(_, exponent)| exponent);
    let multiply = |group: &[(Rows<D>, usize)]| {
        let factors: Vec<_> = group.iter().map(|(part, _)| part.clone()).collect();
        Ok((bivariate::product(domain.ring(), &factors)?, group[0].1))
    };
    parts.chunk_by(|a, b| a.1 == b.1).map(multiply).collect()
}

/// The parts that the derivative `slope` of `f` can see, and what is left of `f`.
///
/// Each exponent costs a gcd as large as `f`, but multiples of the characteristic do no harm.
fn musser<D: Domain>(domain: &mut D, f: &Rows<D>, slope: &Rows<D>) -> Result<(Powers<D>, Rows<D>)> {
    let [mut repeated, mut distinct, _] = domain.gcd(f, slope)?;
    let mut parts = Vec::new();
    for exponent in 1.. {
        let part;
        [distinct, part, repeated] = match total_degree(&repeated) {
            0 => [repeated.clone(), distinct, repeated],
            _ => domain.gcd(&distinct, &repeated)?,
        };
        if total_degree(&part) > 0 {
            parts.push((domain.normalize(part)?, exponent));
        }
        if total_degree(&distinct) == 0 {
            break;
        }
    }
    Ok((parts, repeated))
}

/// The same where the characteristic is zero or above the degree, with gcds as small as the squarefree part.
///
/// With `f' / f = u / w` in lowest terms, the part of exponent `e` is the gcd of `w` and `u - e w'`.
fn yun<D: Domain>(
    domain: &mut D,
    f: &Rows<D>,
    slope: &Rows<D>,
    derivative: Derivative<D::Ring>,
) -> Result<(Powers<D>, Rows<D>)> {
    let [repeated, mut distinct, numerator] = domain.gcd(f, slope)?;
    if total_degree(&repeated) == 0 {
        return Ok((vec![(domain.normalize(distinct)?, 1)], repeated));
    }
    // The cofactors are known up to constants, which the leading coefficients restore.
    let ring = domain.ring();
    let scaled = |g: &Rows<D>, by: [&Rows<D>; 2]| -> Rows<D> {
        let scale = by.iter().filter_map(|h| lead(h).last()).fold(ring.one(), |scale, c| ring.mul(&scale, c));
        g.iter().map(|row| dense::scaled(ring, row.clone(), &scale)).collect()
    };
    let step = scaled(&derivative(ring, &distinct), [f, &numerator]);
    let (mut difference, mut parts) = (scaled(&numerator, [slope, &distinct]), Vec::new());
    for exponent in 1..=total_degree(f) {
        difference = bivariate::sub(domain.ring(), &difference, &step);
        let part;
        [part, distinct, _] = match difference.len() {
            0 => [distinct, vec![vec![domain.ring().one()]], Vec::new()],
            _ => domain.gcd(&distinct, &difference)?,
        };
        if total_degree(&part) > 0 {
            parts.push((domain.normalize(part)?, exponent));
        }
        if total_degree(&distinct) == 0 {
            break;
        }
    }
    // What is left is free of y, so it is the quotient of the leading rows.
    let leads = parts.iter().map(|(part, exponent)| dense::pow(domain.ring(), lead(part), *exponent));
    let seen = dense::product(domain.ring(), leads.collect::<Result<Vec<_>>>()?)?;
    let [_, rest, _] = domain.gcd(&vec![lead(f).to_vec()], &vec![seen])?;
    Ok((parts, rest))
}
