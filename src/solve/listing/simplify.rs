//! Heuristic gcds and factors of small polynomials in any number of variables, to simplify formulas.
//!
//! Kronecker substitution reduces them to two variables, after a translation that keeps it from adding spurious factors
//! such as powers of the new variable. Each result is checked by division. If the check fails, or the polynomials are
//! too large, the formula stays unsimplified, and is still correct.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::factor::{Decomposition, common_divisor, decompose};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Error, Job, Result};

/// Limits on the length of a polynomial in the variable of the Kronecker substitution, for a gcd and for factoring.
const MAX_GCD_LENGTH: f64 = 8192.0;
const MAX_FACTORING_LENGTH: f64 = 512.0;

/// Translates each variable but the last by `sign` times a small integer, which differs for each variable.
fn translated(f: &Polynomial, sign: i32, job: &Job) -> Result<Polynomial> {
    let ring = f.ring();
    let variable_count = ring.variable_count();
    let value = |index: usize| {
        let shift =
            if index + 1 < variable_count { Integer::from(sign) * (index * index + index + 5) } else { Integer::ZERO };
        Polynomial::variable(ring, index).plus(Polynomial::constant(ring, shift)?)
    };
    f.composed(ring, &(0..variable_count).map(value).collect::<Result<Vec<_>>>()?, job)
}

/// Kronecker substitution: each variable but the last becomes a power of the first.
struct KroneckerSubstitution {
    /// For each of those variables, one more than its degree. A variable of radix 1 is evaluated at a fixed integer
    /// instead.
    radices: Vec<u32>,
}

impl KroneckerSubstitution {
    /// `None` if the product of the radices exceeds `max_length`.
    fn new(degrees: impl Iterator<Item = u32>, max_length: f64) -> Option<Self> {
        let radices: Vec<u32> = degrees.map(|degree| degree.saturating_add(1)).collect();
        (radices.iter().map(|&radix| f64::from(radix)).product::<f64>() <= max_length).then_some(Self { radices })
    }

    /// Evaluates the variables of radix 1, translates, and substitutes.
    fn apply(&self, f: &Polynomial, job: &Job) -> Result<Polynomial> {
        let evaluate_term = |(monomial, c): (&[u32], &Rational)| {
            let (mut kept, mut c) = (monomial.to_vec(), c.clone());
            for index in (0..self.radices.len()).filter(|&index| self.radices[index] == 1) {
                c *= Integer::from(7 * index + 11).pow(std::mem::take(&mut kept[index]));
            }
            (kept, c)
        };
        let pack = |(monomial, c): (&[u32], &Rational)| {
            let mut packed = vec![0; monomial.len()];
            let last = monomial.len() - 1;
            packed[0] = monomial.iter().zip(&self.radices).rev().fold(0, |sum, (&e, &radix)| sum * radix + e);
            packed[last] = monomial[last];
            (packed, c.clone())
        };
        let evaluated = Polynomial::from_terms(f.ring(), f.terms().map(evaluate_term))?;
        Polynomial::from_terms(f.ring(), translated(&evaluated, 1, job)?.terms().map(pack))
    }

    /// Undoes the substitution and the translation.
    fn invert(&self, f: &Polynomial, job: &Job) -> Result<Polynomial> {
        let term = |(packed, c): (&[u32], &Rational)| {
            let (mut monomial, mut rest) = (packed.to_vec(), packed[0]);
            for (exponent, &radix) in monomial.iter_mut().zip(&self.radices) {
                (*exponent, rest) = (rest % radix, rest / radix);
            }
            (monomial, c.clone())
        };
        translated(&Polynomial::from_terms(f.ring(), f.terms().map(term))?, -1, job)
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
        let fold_exponents = |exponents: fn(&Polynomial) -> Vec<u32>, combine: fn(u32, u32) -> u32| {
            nonzero
                .iter()
                .map(|f| exponents(f))
                .reduce(|a, b| a.into_iter().zip(b).map(|(a, b)| combine(a, b)).collect())
                .unwrap_or_default()
        };
        let min_degrees = fold_exponents(Polynomial::degrees, u32::min);
        let max_degrees = fold_exponents(Polynomial::degrees, u32::max);
        // A variable that one of them lacks is not in their gcd.
        let degrees = min_degrees
            .iter()
            .zip(max_degrees)
            .take(ring.variable_count() - 1)
            .map(|(&min, max)| if min > 0 { max } else { 0 });
        let mut candidates: Vec<Polynomial> = nonzero.iter().copied().cloned().collect();
        if let Some(substitution) = KroneckerSubstitution::new(degrees, MAX_GCD_LENGTH) {
            let image = nonzero.iter().try_fold(Polynomial::zero(ring), |gcd, f| {
                common_divisor(self.context, &gcd, &substitution.apply(f, self.job)?, self.job)
            })?;
            candidates.push(substitution.invert(&image, self.job)?);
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
        Polynomial::from_terms(ring, [(fold_exponents(Polynomial::monomial_content, u32::min), 1)])
    }

    /// Divides the polynomials by their [`Self::common_factor`].
    pub fn cancel_common_factor<const N: usize>(&self, mut polynomials: [Polynomial; N]) -> Result<[Polynomial; N]> {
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
            KroneckerSubstitution::new(rest.degrees().into_iter().take(f.ring().variable_count() - 1), MAX_GCD_LENGTH);
        let Some(substitution) = substitution else { return Ok((root, rest)) };
        for (image, exponent) in
            decompose(self.context, &substitution.apply(&rest, self.job)?, Decomposition::Squarefree, self.job)?
                .factors()
        {
            let part = substitution.invert(image, self.job)?.power(*exponent as u32 / 2, self.job)?;
            if let Some(quotient) = rest.divided_exactly(&part.times(&part, self.job)?, self.job)? {
                (root, rest) = (root.times(&part, self.job)?, quotient);
            }
        }
        Ok((root, rest))
    }

    /// Distinct factors of degree 1 or 2 in the last variable, of a polynomial that is squarefree in it. Some may be
    /// missed, but usually none is.
    pub fn linear_and_quadratic_factors(&self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        let last = f.ring().variable_count() - 1;
        if f.degrees()[last] <= 2 {
            return Ok(vec![f.clone()]);
        }
        let Some(substitution) = KroneckerSubstitution::new(f.degrees().into_iter().take(last), MAX_FACTORING_LENGTH)
        else {
            return Ok(Vec::new());
        };
        let (mut factors, mut rest) = (Vec::new(), f.clone());
        for (image, _) in
            decompose(self.context, &substitution.apply(f, self.job)?, Decomposition::Irreducible, self.job)?.factors()
        {
            let factor = substitution.invert(image, self.job)?;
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
