//! Choices made from cost models. `docs/performance.md` has the measurements behind them.

use rug::Integer;

use super::curves::Curves;
use super::groups::Group;
use super::images::Plan;
use crate::arith::multimodular::{Target, primes_between};
use crate::poly::subresultant::image_cycles;
use crate::solve::Strategy;

/// A proof whose images take at most this many cycles, about a millisecond, is always made.
const CHEAP_PROOF_CYCLES: f64 = 2e6;

pub fn is_cheap_to_prove(curves: &Curves<Integer>, resultant_bits: f64) -> bool {
    primes_between(0.0, resultant_bits) as f64 * image_cycles(&curves.f, &curves.g) <= CHEAP_PROOF_CYCLES
}

/// How many primes to try before lifting.
pub fn primes_before_lifting(strategy: Strategy, plan: &Plan, groups: &[Group<u64>]) -> usize {
    let _ = (plan.cycles(), groups);
    match strategy {
        Strategy::Lifting => 0,
        _ => usize::MAX,
    }
}
