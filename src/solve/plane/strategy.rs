//! Choices made from cost models. `docs/performance.md` has the measurements behind them.

use rug::Integer;

use super::curves::Curves;
use super::groups::{Group, Label};
use super::images::Plan;
use crate::arith::{Fp, PRIME_BITS};
use crate::lift::split_by_signature;
use crate::multimodular::{ModularProblem, primes_to_reach};
use crate::poly::subresultant::image_cycles;
use crate::runtime::Result;

/// A proof whose images take at most this many cycles, about a millisecond, is always made.
const CHEAP_PROOF_CYCLES: f64 = 2e6;
/// The same for a result that is combined from the images of other processes: a few tenths of a second.
const COMBINED_PROOF_CYCLES: f64 = 1e9;
/// The cycles that lifting takes for each word of precision, point, term of the curves and order of the expansion.
const LIFTING_CYCLES: f64 = 400.0;
/// What lifting spends beside that, in images.
const LIFTING_OVERHEAD_PRIMES: f64 = 7.0;

fn proof_cycles(curves: &Curves<Integer>, resultant_bits: f64) -> f64 {
    primes_to_reach(0.0, resultant_bits) as f64 * image_cycles(&curves.f, &curves.g)
}

pub fn is_cheap_to_prove(curves: &Curves<Integer>, resultant_bits: f64) -> bool {
    proof_cycles(curves, resultant_bits) <= CHEAP_PROOF_CYCLES
}

pub fn is_worth_proving_again(curves: &Curves<Integer>, resultant_bits: f64) -> bool {
    proof_cycles(curves, resultant_bits) <= COMBINED_PROOF_CYCLES
}

/// Whether lifting is predicted to beat many primes. It does where few points stand beside a huge
/// resultant and still need many words. `curves` and `groups` are modulo the first prime.
pub fn lifting_pays(plan: &Plan, field: &Fp, curves: &Curves<u64>, groups: &[Group<u64>]) -> Result<bool> {
    let terms: usize = curves.f.iter().chain(&curves.g).map(Vec::len).sum();
    let points: usize = groups.iter().map(Group::points).sum();
    let words = 2.0 * plan.expected_bits / f64::from(PRIME_BITS) * points as f64 / plan.pattern.total().max(1) as f64;
    let pays = |n: usize| {
        let per_word = LIFTING_CYCLES * (points * terms * (n + 1)) as f64;
        words * (plan.cycles() - per_word) > LIFTING_OVERHEAD_PRIMES * plan.cycles()
    };
    let components = groups.iter().filter(|group| matches!(group.label, Label::Component { .. }));
    let mut most = 1;
    for piece in components.flat_map(|group| &group.pieces).filter(|piece| !piece.is_simple()) {
        if pays(most) {
            let classes = split_by_signature(field, [&curves.f, &curves.g], &piece.set, piece.order)?;
            most =
                classes.iter().flat_map(|(_, fibres)| fibres).fold(most, |most, (_, signature)| most.max(signature.n));
        }
    }
    Ok(pays(most))
}
