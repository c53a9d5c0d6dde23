//! Squarefree decomposition in up to two variables: by Yun's algorithm, or by Musser's where the characteristic is at
//! most the degree. A polynomial whose partial derivatives both vanish is replaced by its p-th root.

use super::domain::{FactorPowers, FactoringDomain, Rows};
use crate::arith::Ring;
use crate::poly::bivariate::{self, Bivariate, lead, total_degree};
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};

type PartialDerivative<R> = fn(&R, &[Poly<R>]) -> Bivariate<R>;

/// Coprime squarefree parts of an `f` that is not zero, with their exponents, which may repeat. Each part is a
/// variable, or is separable in at least one variable.
pub fn squarefree<D: FactoringDomain>(domain: &mut D, mut f: Rows<D>) -> Result<FactorPowers<D>> {
    let ring = domain.ring();
    let mut parts = Vec::new();
    let valuations =
        [f.iter().filter_map(|row| dense::valuation(ring, row)).min(), f.iter().position(|row| !row.is_empty())]
            .map(Option::unwrap_or_default);
    f = f[valuations[1]..].iter().map(|row| dense::high(row, valuations[0]).to_vec()).collect();
    let variables = [vec![dense::variable(ring)], vec![Vec::new(), vec![ring.one()]]];
    parts.extend(variables.into_iter().zip(valuations).filter(|&(_, power)| power > 0));
    let operators: [PartialDerivative<D::Ring>; 2] = [bivariate::y_derivative, bivariate::x_derivative];
    let mut p_power = 1;
    while total_degree(&f) > 0 {
        let mut derivatives = operators.iter().map(|&differentiate| (differentiate, differentiate(domain.ring(), &f)));
        let Some((differentiate, derivative)) = derivatives.find(|(_, derivative)| !derivative.is_empty()) else {
            let p = domain.small_characteristic().ok_or_else(|| Error::internal("a polynomial has no derivative"))?;
            (f, p_power) =
                (f.into_iter().step_by(p).map(|row| row.into_iter().step_by(p).collect()).collect(), p_power * p);
            continue;
        };
        let found;
        (found, f) = match domain.small_characteristic() {
            Some(p) if p <= total_degree(&f) => musser(domain, &f, &derivative)?,
            _ => yun(domain, &f, &derivative, differentiate)?,
        };
        parts.extend(found.into_iter().map(|(part, exponent)| (part, exponent * p_power)));
    }
    Ok(parts)
}

/// The squarefree decomposition of an `f` that is not zero: one part for each exponent, by ascending exponent.
pub fn parts_by_exponent<D: FactoringDomain>(domain: &mut D, f: Rows<D>) -> Result<FactorPowers<D>> {
    let mut parts = squarefree(domain, f)?;
    parts.sort_by_key(|&(_, exponent)| exponent);
    let multiply = |group: &[(Rows<D>, usize)]| {
        let factors: Vec<_> = group.iter().map(|(part, _)| part.clone()).collect();
        Ok((bivariate::product(domain.ring(), &factors)?, group[0].1))
    };
    parts.chunk_by(|a, b| a.1 == b.1).map(multiply).collect()
}

/// Musser's algorithm, given a partial derivative of `f`. Returns the parts that are separable in that variable and
/// whose exponents the characteristic does not divide, and their cofactor in `f`.
///
/// Each exponent costs a gcd as large as `f`, but it is right in every characteristic.
fn musser<D: FactoringDomain>(domain: &mut D, f: &Rows<D>, derivative: &Rows<D>) -> Result<(FactorPowers<D>, Rows<D>)> {
    let [mut repeated, mut radical, _] = domain.gcd(f, derivative)?;
    let mut parts = Vec::new();
    for exponent in 1.. {
        let part;
        [radical, part, repeated] = match total_degree(&repeated) {
            0 => [repeated.clone(), radical, repeated],
            _ => domain.gcd(&radical, &repeated)?,
        };
        if total_degree(&part) > 0 {
            parts.push((domain.normalize(part)?, exponent));
        }
        if total_degree(&radical) == 0 {
            break;
        }
    }
    Ok((parts, repeated))
}

/// Yun's algorithm, with the result of [`musser`]. It needs a characteristic that is zero or above the degree, and its
/// gcds are only as large as the squarefree part.
///
/// With `f' / f = u / w` in lowest terms, the part of exponent `e` is the gcd of `w` and `u - e w'`.
fn yun<D: FactoringDomain>(
    domain: &mut D,
    f: &Rows<D>,
    derivative: &Rows<D>,
    differentiate: PartialDerivative<D::Ring>,
) -> Result<(FactorPowers<D>, Rows<D>)> {
    let [repeated, mut radical, numerator] = domain.gcd(f, derivative)?;
    if total_degree(&repeated) == 0 {
        return Ok((vec![(domain.normalize(radical)?, 1)], repeated));
    }
    // The cofactors are known up to constants, which the leading coefficients restore.
    let ring = domain.ring();
    let scaled = |g: &Rows<D>, by: [&Rows<D>; 2]| -> Rows<D> {
        let scale = by.iter().filter_map(|h| lead(h).last()).fold(ring.one(), |scale, c| ring.mul(&scale, c));
        g.iter().map(|row| dense::scaled(ring, row.clone(), &scale)).collect()
    };
    let step = scaled(&differentiate(ring, &radical), [f, &numerator]);
    let (mut difference, mut parts) = (scaled(&numerator, [derivative, &radical]), Vec::new());
    for exponent in 1..=total_degree(f) {
        difference = bivariate::sub(domain.ring(), &difference, &step);
        let part;
        [part, radical, _] = match difference.len() {
            0 => [radical, vec![vec![domain.ring().one()]], Vec::new()],
            _ => domain.gcd(&radical, &difference)?,
        };
        if total_degree(&part) > 0 {
            parts.push((domain.normalize(part)?, exponent));
        }
        if total_degree(&radical) == 0 {
            break;
        }
    }
    // The cofactor is free of `y`, so it is the quotient of the leading coefficients in `y`.
    let leads = parts.iter().map(|(part, exponent)| dense::pow(domain.ring(), lead(part), *exponent));
    let lead_of_parts = dense::product(domain.ring(), leads.collect::<Result<Vec<_>>>()?)?;
    let [_, cofactor, _] = domain.gcd(&vec![lead(f).to_vec()], &vec![lead_of_parts])?;
    Ok((parts, cofactor))
}
