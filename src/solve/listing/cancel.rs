//! Common factors and factors of small polynomials in any number of variables, to simplify formulas.
//!
//! Kronecker's substitution brings them to two variables, after a shift that keeps it from adding factors such as
//! powers of the new variable. Each result is checked by division. Where that fails, or the polynomials are too large,
//! a formula is left as it is, which is still right.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::factor::{Decomposition, common_divisor, decompose};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Error, Job, Result};

/// The most coefficients of a polynomial in the substituted variables, for a gcd and for factoring.
const MOST_GCD_CELLS: f64 = 8192.0;
const MOST_FACTORING_CELLS: f64 = 512.0;

/// The polynomial with each variable but the last replaced by itself plus `sign` times a small number of its own.
fn shifted(f: &Polynomial, sign: i32, job: &Job) -> Result<Polynomial> {
    let (ring, count) = (f.ring(), f.ring().variable_count());
    let value = |place: usize| {
        let shift = if place + 1 < count { Integer::from(sign) * (place * place + place + 5) } else { Integer::ZERO };
        Polynomial::variable(ring, place).plus(Polynomial::constant(ring, shift)?)
    };
    f.composed(ring, &(0..count).map(value).collect::<Result<Vec<_>>>()?, job)
}

/// The substitution of powers of the first variable for all but the last.
struct Kronecker {
    /// For each of those variables, one more than its degree, or 1 for a variable that gets a value instead.
    radices: Vec<u32>,
}

impl Kronecker {
    fn new(degrees: impl Iterator<Item = u32>, most_cells: f64) -> Option<Self> {
        let radices: Vec<u32> = degrees.map(|degree| degree.saturating_add(1)).collect();
        (radices.iter().map(|&radix| f64::from(radix)).product::<f64>() <= most_cells).then_some(Self { radices })
    }

    fn packed(&self, f: &Polynomial, job: &Job) -> Result<Polynomial> {
        let with_values = |(monomial, c): (&[u32], &Rational)| {
            let (mut kept, mut c) = (monomial.to_vec(), c.clone());
            for place in (0..self.radices.len()).filter(|&place| self.radices[place] == 1) {
                c *= Integer::from(7 * place + 11).pow(std::mem::take(&mut kept[place]));
            }
            (kept, c)
        };
        let pack = |(monomial, c): (&[u32], &Rational)| {
            let (mut packed, last) = (vec![0; monomial.len()], monomial.len() - 1);
            packed[0] = monomial.iter().zip(&self.radices).rev().fold(0, |sum, (&e, &radix)| sum * radix + e);
            packed[last] = monomial[last];
            (packed, c.clone())
        };
        let valued = Polynomial::from_terms(f.ring(), f.terms().map(with_values))?;
        Polynomial::from_terms(f.ring(), shifted(&valued, 1, job)?.terms().map(pack))
    }

    fn unpacked(&self, f: &Polynomial, job: &Job) -> Result<Polynomial> {
        let term = |(packed, c): (&[u32], &Rational)| {
            let (mut monomial, mut rest) = (packed.to_vec(), packed[0]);
            for (exponent, &radix) in monomial.iter_mut().zip(&self.radices) {
                (*exponent, rest) = (rest % radix, rest / radix);
            }
            (monomial, c.clone())
        };
        shifted(&Polynomial::from_terms(f.ring(), f.terms().map(term))?, -1, job)
    }
}

/// Simplifies polynomials in the parameters and one last variable.
pub struct Simplifier<'a> {
    pub context: &'a Context,
    pub job: &'a Job,
}

impl Simplifier<'_> {
    /// A common divisor of polynomials in the parameters that are not all zero. It is usually the greatest.
    pub fn common_factor(&self, polynomials: &[&Polynomial]) -> Result<Polynomial> {
        let nonzero: Vec<&Polynomial> = polynomials.iter().copied().filter(|f| f.terms().len() > 0).collect();
        let ring = polynomials[0].ring();
        let over_all = |of: fn(&Polynomial) -> Vec<u32>, pick: fn(u32, u32) -> u32| {
            nonzero
                .iter()
                .map(|f| of(f))
                .reduce(|a, b| a.into_iter().zip(b).map(|(a, b)| pick(a, b)).collect())
                .unwrap_or_default()
        };
        let (least, most) = (over_all(Polynomial::degrees, u32::min), over_all(Polynomial::degrees, u32::max));
        // A variable that one of them lacks is not in their gcd.
        let degrees = least
            .iter()
            .zip(most)
            .take(ring.variable_count() - 1)
            .map(|(&least, most)| if least > 0 { most } else { 0 });
        let mut candidates: Vec<Polynomial> = nonzero.iter().copied().cloned().collect();
        if let Some(substitution) = Kronecker::new(degrees, MOST_GCD_CELLS) {
            let image = nonzero.iter().try_fold(Polynomial::zero(ring), |gcd, f| {
                common_divisor(self.context, &gcd, &substitution.packed(f, self.job)?, self.job)
            })?;
            candidates.push(substitution.unpacked(&image, self.job)?);
        }
        for candidate in candidates.into_iter().filter(|candidate| candidate.terms().len() > 0) {
            if nonzero
                .iter()
                .map(|f| f.divided_exactly(&candidate, self.job))
                .collect::<Result<Option<Vec<_>>>>()?
                .is_some()
            {
                return Ok(candidate);
            }
        }
        Polynomial::from_terms(ring, [(over_all(Polynomial::monomial_content, u32::min), 1)])
    }

    /// The quotients by such a common divisor.
    pub fn cancelled<const N: usize>(&self, mut polynomials: [Polynomial; N]) -> Result<[Polynomial; N]> {
        let common = self.common_factor(&polynomials.each_ref())?;
        for f in &mut polynomials {
            *f = f
                .divided_exactly(&common, self.job)?
                .ok_or_else(|| Error::internal("a common factor does not divide"))?;
        }
        Ok(polynomials)
    }

    /// Writes a polynomial in the parameters as `root^2 * rest`.
    pub fn split_square(&self, f: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        let half: Vec<u32> = f.monomial_content().iter().map(|exponent| exponent / 2).collect();
        let mut root = Polynomial::from_terms(f.ring(), [(&half, 1)])?;
        let mut rest = f.divided_by_monomial(&half).divided_by_monomial(&half);
        let substitution =
            Kronecker::new(rest.degrees().into_iter().take(f.ring().variable_count() - 1), MOST_GCD_CELLS);
        let Some(substitution) = substitution else { return Ok((root, rest)) };
        for (image, exponent) in
            decompose(self.context, &substitution.packed(&rest, self.job)?, Decomposition::Squarefree, self.job)?
                .factors()
        {
            let part = substitution.unpacked(image, self.job)?.power(*exponent as u32 / 2, self.job)?;
            if let Some(quotient) = rest.divided_exactly(&part.times(&part, self.job)?, self.job)? {
                (root, rest) = (root.times(&part, self.job)?, quotient);
            }
        }
        Ok((root, rest))
    }

    /// Distinct factors of degree 1 or 2 in the last variable, of a polynomial that is squarefree in it. Usually they are all.
    pub fn small_factors(&self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        let last = f.ring().variable_count() - 1;
        if f.degrees()[last] <= 2 {
            return Ok(vec![f.clone()]);
        }
        let Some(substitution) = Kronecker::new(f.degrees().into_iter().take(last), MOST_FACTORING_CELLS) else {
            return Ok(Vec::new());
        };
        let (mut factors, mut rest) = (Vec::new(), f.clone());
        for (image, _) in
            decompose(self.context, &substitution.packed(f, self.job)?, Decomposition::Irreducible, self.job)?.factors()
        {
            let factor = substitution.unpacked(image, self.job)?;
            if matches!(factor.degrees()[last], 1 | 2)
                && let Some(quotient) = rest.divided_exactly(&factor, self.job)?
            {
                factors.push(factor);
                rest = quotient;
            }
        }
        Ok(factors)
    }
}
