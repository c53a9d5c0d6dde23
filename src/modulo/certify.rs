//! The exact check of cases that were reconstructed from primes.
//!
//! The cases have the shape of those modulo a prime, and reduce to them. What is a unit or coprime modulo that prime is
//! so over the rationals too. So it remains to check identities, which takes products and divisions by monic
//! polynomials, but no inverse.

use rug::Rational;

use super::evaluator::{Cases, Task};
use super::operation::Operation;
use crate::arith::Rationals;
use crate::poly::dense;
use crate::runtime::Result;
use crate::triangular::splitting::{CaseSignature, FlatCase, is_union, sets_of_members, split};
use crate::triangular::{ProductOfFields, Rows};

/// Whether the cases are the result of the task.
pub fn is_proved(field: &Rationals, task: &Task<Rational>, cases: &Cases<Rational>) -> Result<bool> {
    let is_monic = |case: &FlatCase<Rational>| case.set.iter().all(|flat| flat.last().is_some_and(|lead| *lead == 1));
    if !cases.non_critical.iter().chain(&cases.merged).all(is_monic) {
        return Ok(false);
    }
    let family: Vec<_> = cases.non_critical.iter().map(|case| &case.set[..]).collect();
    if matches!(task.operation, Operation::NonCritical | Operation::Equiprojectable) {
        let positions =
            sets_of_members(cases.non_critical.iter().map(|case| &case.signature.labels[0]), task.sets.len());
        let members = |case: &FlatCase<Rational>| case.signature.labels[0].iter().map(|&(k, _)| k).collect();
        let merged = cases.merged.iter().map(|case| (&case.set, members(case)));
        for (set, inside) in task.sets.iter().zip(positions).chain(merged) {
            if !is_union(field, set, &inside.iter().map(|&k| family[k]).collect::<Vec<_>>())? {
                return Ok(false);
            }
        }
        return Ok(true);
    } else if !is_union(field, &task.sets[0], &family)? {
        return Ok(false);
    }
    for (case, (_, operands)) in
        cases.non_critical.iter().zip(split(field, &task.sets[0], &family, task.operands.clone())?)
    {
        let ring = ProductOfFields::new(field, case.set.clone());
        let [operands, values] =
            [&operands, &case.values].map(|flats| flats.iter().map(|flat| ring.unpack(flat)).collect::<Vec<_>>());
        if !values_hold(&ring, task.operation, &case.signature, &operands, &values)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the values of one case satisfy their identities. Their degrees are those modulo the prime, which makes
/// cofactors unique.
fn values_hold(
    ring: &ProductOfFields<Rationals>,
    operation: Operation,
    signature: &CaseSignature,
    operands: &[Rows<Rationals>],
    values: &[Rows<Rationals>],
) -> Result<bool> {
    let (tower, one) = (&ring.tower, ring.one());
    let is_monic = |f: &Rows<Rationals>| f.last() == one.last();
    let has_length = |operand: usize, entry: usize| operands[operand].len() == signature.lengths[entry].unsigned_abs();
    let combination = |u: &Rows<Rationals>, v: &Rows<Rationals>| {
        dense::add(tower, &dense::mul(tower, u, &operands[0]), &dense::mul(tower, v, &operands[1]))
    };
    Ok(match (operation, values) {
        (Operation::QuasiInverse, [inverse]) if inverse.is_empty() => operands[0].is_empty(),
        (Operation::QuasiInverse, [inverse]) => dense::mul(tower, inverse, &operands[0]) == one,
        (Operation::Gcd, [gcd, u, _]) if gcd.is_empty() => operands.iter().all(Vec::is_empty) && *u == one,
        (Operation::Gcd, [gcd, u, v]) => {
            let divides = |f| dense::rem(tower, f, gcd).map(|remainder| remainder.is_empty());
            has_length(1, 0)
                && is_monic(gcd)
                && combination(u, v) == *gcd
                && divides(&operands[0])?
                && divides(&operands[1])?
        }
        (Operation::HalfGcd, _) if !has_length(0, 0) || !has_length(1, 1) => false,
        (Operation::HalfGcd, [first, second, u0, v0, u1, v1]) => {
            is_monic(first)
                && is_monic(if second.is_empty() { v1 } else { second })
                && combination(u0, v0) == *first
                && combination(u1, v1) == *second
        }
        (Operation::HalfGcd, _) => true,
        (_, factors) => {
            let mut powers = vec![Vec::new(); operands.len()];
            for (factor, label) in factors.iter().zip(&signature.labels) {
                for &(operand, exponent) in label {
                    powers[operand].push(dense::pow(tower, factor, exponent)?);
                }
            }
            for (operand, mut powers) in operands.iter().zip(powers) {
                powers.push(dense::high(operand, dense::degree(operand)).to_vec());
                if dense::product(tower, powers)? != *operand {
                    return Ok(false);
                }
            }
            factors.iter().all(is_monic)
        }
    })
}
