//! Distinct-degree factorization by baby steps and giant steps (Kaltofen and Shoup).

use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{Composer, QuotientRing};
use crate::runtime::Result;

/// Products of the irreducible factors of one degree, with that degree.
pub type Parts<F> = Vec<(Poly<F>, usize)>;

/// The parts of a monic squarefree `a`, by ascending degree.
pub fn distinct_degree<F: Field>(field: &F, a: &[F::Elem]) -> Result<Parts<F>> {
    let (mut parts, mut rest) = (Vec::new(), a.to_vec());
    while rest.len() > 1 {
        rest = remove_low_degrees(&QuotientRing::new(field, rest), &mut parts)?;
    }
    parts.sort_by_key(|&(_, size)| size);
    Ok(parts)
}

/// Finds parts until all are found, or what is left is small enough to be worth a new start. Returns that rest.
fn remove_low_degrees<F: Field>(ring: &QuotientRing<F>, parts: &mut Parts<F>) -> Result<Poly<F>> {
    let (field, n, order) = (ring.base, ring.degree(), ring.base.order());
    let (count, mut rest) = ((n / 2).isqrt().max(1), ring.modulus().to_vec());
    // Entry i is x^(q^i). Whenever `reached` is a power of two or past the babies, all degrees up to it are removed.
    let mut babies = vec![ring.generator(), ring.pow(&ring.generator(), &order)?];
    let by_powering = order.significant_bits() as usize <= n.isqrt() / 2 + 2;
    let (mut composer, mut product, mut cleared) = (None, ring.one(), 0);
    let mut giant = babies[1].clone();
    for step in 1.. {
        // The degrees from `reached` down that this step covers, each with its power of x to compare.
        let (reached, others) =
            if step <= count { (step, &babies[..1]) } else { ((step - count + 1) * count, &babies[..count]) };
        for other in others {
            ring.job().check()?;
            product = ring.mul(&product, &ring.sub(&giant, other));
        }
        if step.is_power_of_two() || step >= count || 2 * reached >= degree(&rest) {
            let mut found = dense::gcd(field, &rest, &std::mem::replace(&mut product, ring.one()))?;
            rest = dense::div(field, &rest, &found)?;
            for size in cleared + 1..=reached {
                let pair = if step <= count { [&babies[size], &babies[0]] } else { [&giant, &babies[reached - size]] };
                let (part, size) = if degree(&found) < 2 * size {
                    (found.clone(), degree(&found))
                } else {
                    (dense::gcd(field, &found, &ring.sub(pair[0], pair[1]))?, size)
                };
                found = dense::div(field, &found, &part)?;
                parts.extend((part.len() > 1).then_some((part, size)));
            }
            cleared = reached;
            if degree(&rest) < 2 * (reached + 1) {
                parts.extend((rest.len() > 1).then(|| (rest.clone(), degree(&rest))));
                break;
            } else if 3 * degree(&rest) < n && step < count {
                return Ok(rest);
            }
        }
        if step == count || (step == 2 && step < count && !by_powering) {
            composer = Some(Composer::new(ring, &babies[if step == count { count } else { 1 }], count)?);
        }
        giant = composer.as_ref().map_or_else(|| ring.pow(&giant, &order), |composer| composer.compose(&giant))?;
        babies.extend((step < count).then(|| giant.clone()));
    }
    Ok(vec![field.one()])
}

/// Which degrees a factor can have, going by the parts.
pub fn possible_degrees<E>(parts: &[(Vec<E>, usize)]) -> rug::Integer {
    let sizes = parts.iter().flat_map(|(part, size)| std::iter::repeat_n(*size, degree(part) / size));
    sizes.fold(1.into(), |sums: rug::Integer, size| (sums.clone() << size) | sums)
}

pub fn factor_count<E>(parts: &[(Vec<E>, usize)]) -> usize {
    parts.iter().map(|(part, size)| degree(part) / size).sum()
}
