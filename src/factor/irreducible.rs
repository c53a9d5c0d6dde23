//! Splits each squarefree part into its factors in one variable and the rest, and has the domain factor those.

use super::domain::{Domain, Powers, Rows};
use super::squarefree::squarefree;
use crate::arith::Ring;
use crate::poly::bivariate::{self, total_degree};
use crate::runtime::Result;

/// The irreducible factors of an `f` that is not zero.
pub fn irreducible_factors<D: Domain>(domain: &mut D, f: Rows<D>) -> Result<Powers<D>> {
    let mut factors = Vec::new();
    for (mut part, exponent) in squarefree(domain, f)? {
        let mut found = Vec::new();
        // Take out the factors in x alone, exchange the variables, and do so again.
        for side in 0..2 {
            let shortest =
                part.iter().filter(|row| !row.is_empty()).min_by_key(|row| row.len()).cloned().unwrap_or_default();
            let [content, rest, _] = match (part.len(), shortest.len()) {
                (1, _) => [part, vec![vec![domain.ring().one()]], Vec::new()],
                (_, 1) => [vec![shortest], part, Vec::new()],
                _ => domain.gcd(&part, &vec![shortest])?,
            };
            let content = domain.normalize(content)?.swap_remove(0);
            let pieces = if content.len() > 2 {
                domain.univariate(content)?
            } else {
                Vec::from_iter((content.len() == 2).then_some(content))
            };
            found.extend(
                pieces
                    .into_iter()
                    .map(|piece| if side == 0 { vec![piece] } else { bivariate::transpose(domain.ring(), &[piece]) }),
            );
            part = bivariate::transpose(domain.ring(), &rest);
        }
        if total_degree(&part) > 0 {
            let part = domain.normalize(part)?;
            found.extend(domain.bivariate(&part)?);
        }
        factors.extend(found.into_iter().map(|factor| (factor, exponent)));
    }
    Ok(factors)
}
