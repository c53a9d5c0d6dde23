//! Gcds and factors of polynomials in the parameters and one last variable, to simplify formulas.

use crate::factor::{Decomposition, decompose_over_field, gcd_with_cofactors};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Job, Result};

pub struct Simplifier<'a> {
    pub context: &'a Context,
    pub job: &'a Job,
}

impl Simplifier<'_> {
    /// Divides polynomials that are not all zero by their gcd.
    pub fn cancel_common_factor<const N: usize>(&self, polynomials: [Polynomial; N]) -> Result<[Polynomial; N]> {
        let (_, quotients) = gcd_with_cofactors(self.context, &polynomials, &polynomials[0].ring().tower(), self.job)?;
        Ok(quotients.try_into().unwrap_or(polynomials))
    }

    /// Writes a polynomial as `root^2 * rest`.
    pub fn split_square(&self, f: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        let parts = decompose_over_field(self.context, f, Decomposition::Squarefree, self.job)?;
        let (mut root, mut rest) = (Polynomial::constant(f.ring(), 1)?, parts.unit().clone());
        for (part, exponent) in parts.factors() {
            root = root.times(&part.power(*exponent as u32 / 2, self.job)?, self.job)?;
            rest = rest.times(&part.power(*exponent as u32 % 2, self.job)?, self.job)?;
        }
        Ok((root.reduced(self.job)?, rest.reduced(self.job)?))
    }

    /// Distinct factors of degree 1 or 2 in the last variable, of a polynomial that is squarefree in it.
    pub fn linear_and_quadratic_factors(&self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        let last = f.ring().variable_count() - 1;
        if f.degrees()[last] <= 2 && f.ring().generators().is_empty() {
            return Ok(vec![f.clone()]);
        }
        let factors = decompose_over_field(self.context, f, Decomposition::Irreducible, self.job)?;
        Ok(factors.factors().iter().map(|(g, _)| g.clone()).filter(|g| matches!(g.degrees()[last], 1 | 2)).collect())
    }
}
