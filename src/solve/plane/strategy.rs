//! Cost models that decide whether to prove a result, and whether to lift or to use many primes. `docs/performance.md`
//! has the measurements behind them.

use rug::Integer;

use super::curves::Curves;
use super::images::PlaneProblem;
use super::partition::{Label, PointClass};
use crate::arith::{Fp, PRIME_BITS};
use crate::lift::split_by_signature;
use crate::multimodular::{ModularProblem, primes_to_reach};
use crate::poly::subresultant::image_cycles;
use crate::runtime::Result;

/// A proof whose images take at most this many cycles, about a millisecond, is always made.
const CHEAP_PROOF_CYCLES: f64 = 2e6;
/// The same limit for a result that is combined from the images of other processes: a few tenths of a second.
const COMBINED_PROOF_CYCLES: f64 = 1e9;
/// The cycles that lifting takes for each word of precision, point, term of the curves and order of the expansion.
const LIFTING_CYCLES: f64 = 400.0;
/// The fixed cost of lifting, as a number of modular images.
const LIFTING_OVERHEAD_PRIMES: f64 = 7.0;

fn proof_cycles(curves: &Curves<Integer>, resultant_bits: f64) -> f64 {
    primes_to_reach(0.0, resultant_bits) as f64 * image_cycles(&curves.f, &curves.g)
}

pub fn is_cheap_to_prove(curves: &Curves<Integer>, resultant_bits: f64) -> bool {
    proof_cycles(curves, resultant_bits) <= CHEAP_PROOF_CYCLES
}

/// Whether to prove, unasked, a result that was combined from the images of other processes.
pub fn is_cheap_to_prove_combined(curves: &Curves<Integer>, resultant_bits: f64) -> bool {
    proof_cycles(curves, resultant_bits) <= COMBINED_PROOF_CYCLES
}

/// Whether lifting is predicted to be faster than many primes. It is where the distinct points are few compared with
/// the resultant's degree, and still need many words of precision. `curves` and `classes` are modulo the first prime.
pub fn is_lifting_faster(
    problem: &PlaneProblem,
    field: &Fp,
    curves: &Curves<u64>,
    classes: &[PointClass<u64>],
) -> Result<bool> {
    let terms: usize = curves.f.iter().chain(&curves.g).map(Vec::len).sum();
    let points: usize = classes.iter().map(PointClass::points).sum();
    let words = 2.0 * problem.expected_bits / f64::from(PRIME_BITS) * points as f64
        / problem.pattern.resultant_degree().max(1) as f64;
    // `n` is the largest `Signature::n`, which sets the order of the expansions.
    let is_faster = |n: usize| {
        let per_word = LIFTING_CYCLES * (points * terms * (n + 1)) as f64;
        words * (problem.cycles() - per_word) > LIFTING_OVERHEAD_PRIMES * problem.cycles()
    };
    let components = classes.iter().filter(|class| matches!(class.label, Label::Component { .. }));
    let mut max_order = 1;
    for piece in components.flat_map(|class| &class.pieces).filter(|piece| !piece.is_simple()) {
        if is_faster(max_order) {
            let by_signature = split_by_signature(field, [&curves.f, &curves.g], &piece.set, piece.order)?;
            max_order = by_signature
                .iter()
                .flat_map(|(_, fibres)| fibres)
                .fold(max_order, |max_order, (_, signature)| max_order.max(signature.n));
        }
    }
    Ok(is_faster(max_order))
}
