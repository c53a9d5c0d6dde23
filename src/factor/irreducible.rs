//! The generic steps of factoring: squarefree decomposition, then the contents of each part in both variables. The
//! domain factors the contents and the primitive part.

use super::domain::{FactorPowers, FactoringDomain, Rows};
use super::squarefree::squarefree;
use crate::arith::Ring;
use crate::poly::bivariate::{self, total_degree};
use crate::runtime::Result;

/// The irreducible factors of an `f` that is not zero.
pub fn irreducible_factors<D: FactoringDomain>(domain: &mut D, f: Rows<D>) -> Result<FactorPowers<D>> {
    let mut factors = Vec::new();
    for (mut part, exponent) in squarefree(domain, f)? {
        let mut found = Vec::new();
        // Factor the content, a polynomial in `x`, and transpose. The second pass does so for `y`, and transposes back.
        for is_transposed in [false, true] {
            let shortest_row =
                part.iter().filter(|row| !row.is_empty()).min_by_key(|row| row.len()).cloned().unwrap_or_default();
            let [content, primitive_part, _] = match (part.len(), shortest_row.len()) {
                (1, _) => [part, vec![vec![domain.ring().one()]], Vec::new()],
                (_, 1) => [vec![shortest_row], part, Vec::new()],
                _ => domain.gcd(&part, &vec![shortest_row])?,
            };
            let content = domain.normalize(content)?.swap_remove(0);
            let content_factors = if content.len() > 2 {
                domain.univariate_factors(content)?
            } else {
                Vec::from_iter((content.len() == 2).then_some(content))
            };
            found.extend(
                content_factors
                    .into_iter()
                    .map(|g| if is_transposed { bivariate::transpose(domain.ring(), &[g]) } else { vec![g] }),
            );
            part = bivariate::transpose(domain.ring(), &primitive_part);
        }
        if total_degree(&part) > 0 {
            let part = domain.normalize(part)?;
            found.extend(domain.bivariate_factors(&part)?);
        }
        factors.extend(found.into_iter().map(|factor| (factor, exponent)));
    }
    Ok(factors)
}
