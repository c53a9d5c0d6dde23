//! Distinct-degree factorization by baby steps and giant steps (Kaltofen and Shoup).

use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{Composer, QuotientRing};
use crate::runtime::Result;

/// For each degree that occurs: the product of the irreducible factors of that degree, and the degree.
pub type DistinctDegreeParts<F> = Vec<(Poly<F>, usize)>;

/// The parts of a monic squarefree `a`, by ascending degree.
pub fn distinct_degree<F: Field>(field: &F, a: &[F::Elem]) -> Result<DistinctDegreeParts<F>> {
    let (mut parts, mut cofactor) = (Vec::new(), a.to_vec());
    while cofactor.len() > 1 {
        cofactor = remove_low_degrees(&QuotientRing::new(field, cofactor), &mut parts)?;
    }
    parts.sort_by_key(|&(_, factor_degree)| factor_degree);
    Ok(parts)
}

/// Moves the parts of the modulus to `parts`, lowest degree first, and returns their cofactor. That is 1, unless it has
/// become so small that starting again modulo it is faster.
fn remove_low_degrees<F: Field>(ring: &QuotientRing<F>, parts: &mut DistinctDegreeParts<F>) -> Result<Poly<F>> {
    let (field, n, order) = (ring.base, ring.degree(), ring.base.order());
    let baby_count = (n / 2).isqrt().max(1);
    let mut cofactor = ring.modulus().to_vec();
    // Entry `i` is `x^(q^i)`. All degrees up to `reached` are removed when it is a power of two, and at each giant
    // step.
    let mut baby_steps = vec![ring.generator(), ring.pow(&ring.generator(), &order)?];
    let by_powering = order.significant_bits() as usize <= n.isqrt() / 2 + 2;
    let mut composer = None;
    let mut product = ring.one();
    let mut removed_degree = 0;
    let mut giant_step = baby_steps[1].clone();
    for step in 1.. {
        // This step covers the degrees from `reached` down, one for each baby step in `others`.
        let (reached, others) = if step <= baby_count {
            (step, &baby_steps[..1])
        } else {
            ((step - baby_count + 1) * baby_count, &baby_steps[..baby_count])
        };
        for other in others {
            ring.job().check()?;
            product = ring.mul(&product, &ring.sub(&giant_step, other));
        }
        if step.is_power_of_two() || step >= baby_count || 2 * reached >= degree(&cofactor) {
            let mut found = dense::gcd(field, &cofactor, &std::mem::replace(&mut product, ring.one()))?;
            cofactor = dense::div(field, &cofactor, &found)?;
            for factor_degree in removed_degree + 1..=reached {
                let pair = if step <= baby_count {
                    [&baby_steps[factor_degree], &baby_steps[0]]
                } else {
                    [&giant_step, &baby_steps[reached - factor_degree]]
                };
                let (part, factor_degree) = if degree(&found) < 2 * factor_degree {
                    (found.clone(), degree(&found))
                } else {
                    (dense::gcd(field, &found, &ring.sub(pair[0], pair[1]))?, factor_degree)
                };
                found = dense::div(field, &found, &part)?;
                parts.extend((part.len() > 1).then_some((part, factor_degree)));
            }
            removed_degree = reached;
            if degree(&cofactor) < 2 * (reached + 1) {
                parts.extend((cofactor.len() > 1).then(|| (cofactor.clone(), degree(&cofactor))));
                break;
            } else if 3 * degree(&cofactor) < n && step < baby_count {
                return Ok(cofactor);
            }
        }
        if step == baby_count || (step == 2 && step < baby_count && !by_powering) {
            composer =
                Some(Composer::new(ring, &baby_steps[if step == baby_count { baby_count } else { 1 }], baby_count)?);
        }
        giant_step = composer
            .as_ref()
            .map_or_else(|| ring.pow(&giant_step, &order), |composer| composer.compose(&giant_step))?;
        baby_steps.extend((step < baby_count).then(|| giant_step.clone()));
    }
    Ok(vec![field.one()])
}

/// The degrees that a divisor can have, as a bit set: the subset sums of the degrees of the irreducible factors.
pub fn possible_degrees<E>(parts: &[(Vec<E>, usize)]) -> rug::Integer {
    let degrees = parts
        .iter()
        .flat_map(|(part, factor_degree)| std::iter::repeat_n(*factor_degree, degree(part) / factor_degree));
    degrees.fold(1.into(), |sums: rug::Integer, factor_degree| (sums.clone() << factor_degree) | sums)
}

/// The number of irreducible factors.
pub fn factor_count<E>(parts: &[(Vec<E>, usize)]) -> usize {
    parts.iter().map(|(part, factor_degree)| degree(part) / factor_degree).sum()
}
