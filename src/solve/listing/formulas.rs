//! Lists the generic solutions of degree 1 or 2 as formulas in the parameters, by the quadratic formula.
//!
//! A root of a factor `A t^2 + B t + C` of the RUR's polynomial is `(-B + sqrt(B^2 - 4AC))/2A`. A coordinate is a
//! quotient of two polynomials at that root, and its denominator is rationalized by multiplying with the conjugate.

use rug::{Integer, Rational};

use super::Listing;
use super::simplify::Simplifier;
use super::surd::{Surd, split_square};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Job, Result};
use crate::solve::{Component, Rur, Solution};

/// The coefficients of the powers of the last variable, lowest first.
fn coefficients(f: &Polynomial, len: usize) -> Result<Vec<Polynomial>> {
    let last = f.ring().variable_count() - 1;
    let of_power = |power: usize| {
        let terms = f.terms().filter(|(monomial, _)| monomial[last] as usize == power);
        Polynomial::from_terms(f.ring(), terms.map(|(monomial, c)| ([&monomial[..last], &[0]].concat(), c)))
    };
    (0..len).map(of_power).collect()
}

fn sum_of_products(pairs: &[[&Polynomial; 2]], job: &Job) -> Result<Polynomial> {
    let mut sum = Polynomial::zero(pairs[0][0].ring());
    for [a, b] in pairs {
        sum.append(a.times(b, job)?);
    }
    sum.collected()?.reduced(job)
}

/// The roots of a polynomial of degree 1 or 2 in the last variable. It gives one of two conjugate roots, and no root of
/// a quadratic in characteristic 2.
fn roots(factor: &Polynomial, simplifier: &Simplifier) -> Result<Vec<Surd>> {
    let ring = factor.ring();
    let job = simplifier.job;
    let by_power = coefficients(factor, 3)?;
    let [c, b, a] = [0, 1, 2].map(|power| &by_power[power]);
    let one = Polynomial::constant(ring, 1)?;
    if a.terms().len() == 0 {
        return Ok(vec![Surd { u: c.scaled(-1)?, v: Polynomial::zero(ring), d: one, w: b.clone() }]);
    } else if *ring.characteristic() == 2 {
        return Ok(Vec::new());
    }
    let (mut v, mut d) = simplifier.split_square(&sum_of_products(&[[b, b], [&a.scaled(-4)?, c]], job)?)?;
    if ring.characteristic().is_zero() {
        let denominator = d.denominator();
        let content = d.integer_terms(&denominator).fold(Integer::ZERO, |gcd, (_, c)| gcd.gcd(&c));
        let square_factor_root = Rational::from((split_square(&(content * &denominator)).0, denominator));
        (v, d) = (v.scaled(square_factor_root.clone())?, d.scaled(square_factor_root.square().recip())?);
    }
    let (u, w) = (b.scaled(-1)?, a.scaled(2)?);
    if d != one {
        return Ok(vec![Surd { u, v, d, w }]);
    }
    let rational = |v: Polynomial| {
        Ok(Surd {
            u: sum_of_products(&[[&u, &one], [&v, &one]], job)?,
            v: Polynomial::zero(ring),
            d: one.clone(),
            w: w.clone(),
        })
    };
    [v.scaled(-1)?, v].into_iter().map(rational).collect()
}

/// `[a, b]` such that the value at `root` is `(a + b sqrt(d)) / w^(coefficients.len() - 1)`, by Horner's rule.
fn value_at(coefficients: &[Polynomial], root: &Surd, job: &Job) -> Result<[Polynomial; 2]> {
    let ring = root.w.ring();
    let vd = root.v.times(&root.d, job)?;
    let mut value = [Polynomial::zero(ring), Polynomial::zero(ring)];
    let mut power = Polynomial::constant(ring, 1)?;
    for c in coefficients.iter().rev() {
        let [a, b] = &value;
        value = [
            sum_of_products(&[[a, &root.u], [b, &vd], [c, &power]], job)?,
            sum_of_products(&[[a, &root.v], [b, &root.u]], job)?,
        ];
        power = power.times(&root.w, job)?;
    }
    Ok(value)
}

/// The coordinates of the component's point at a root of its polynomial.
fn point_at(component: &Component, root: &Surd, simplifier: &Simplifier) -> Result<Vec<Surd>> {
    let len = component.degree();
    let job = simplifier.job;
    let derivative = coefficients(component.polynomial(), len + 1)?
        .into_iter()
        .zip(0u32..)
        .skip(1)
        .map(|(c, power)| c.scaled(power));
    let [p, q] = value_at(&derivative.collect::<Result<Vec<_>>>()?, root, job)?;
    let coordinate = |numerator: &Polynomial| {
        let [a, b] = value_at(&coefficients(numerator, len)?, root, job)?;
        // Rationalizes the denominator of (a + b sqrt(d)) / (p + q sqrt(d)).
        let rationalized = match (p.terms().len(), q.terms().len()) {
            (_, 0) => [a, b, p.clone()],
            (0, _) => [b.times(&root.d, job)?, a, q.times(&root.d, job)?],
            _ => {
                let (minus_q, minus_qd) = (q.scaled(-1)?, q.times(&root.d, job)?.scaled(-1)?);
                [
                    sum_of_products(&[[&a, &p], [&b, &minus_qd]], job)?,
                    sum_of_products(&[[&b, &p], [&a, &minus_q]], job)?,
                    sum_of_products(&[[&p, &p], [&q, &minus_qd]], job)?,
                ]
            }
        };
        let [u, v, w] = simplifier.cancel_common_factor(rationalized)?;
        Surd { u, v, d: root.d.clone(), w }.normalized()
    };
    component.numerators().iter().map(coordinate).collect()
}

pub fn list(context: &Context, solution: &Solution, rur: &Rur, listing: &mut Listing, job: &Job) -> Result<()> {
    let simplifier = Simplifier { context, job };
    let total = solution.distinct().unwrap_or(0);
    let mut listed = 0;
    for component in rur.components() {
        for factor in simplifier.linear_and_quadratic_factors(component.polynomial())? {
            for root in roots(&factor, &simplifier)? {
                let at_root = point_at(component, &root, &simplifier)?;
                let conjugate =
                    (root.v.terms().len() > 0).then(|| at_root.iter().map(Surd::conjugate).collect()).transpose()?;
                for coordinates in conjugate.into_iter().chain([at_root]) {
                    let texts = coordinates.iter().map(|value: &Surd| value.text(solution.imaginary_unit()));
                    listing.push(
                        solution.ring().variables(),
                        texts.collect::<Result<Vec<_>>>()?,
                        component.multiplicity(),
                    );
                    listed += 1;
                }
            }
        }
    }
    listing.push_unlisted(total - listed, total, "with a formula in square roots of the parameters");
    Ok(())
}
