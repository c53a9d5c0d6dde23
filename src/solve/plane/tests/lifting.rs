//! Lifting against many primes, with counts of the work that each does.

use super::{small_form_options, solve_text};
use crate::runtime::cpu::Level;
use crate::testing::{random, random_integer};
use crate::{Certainty, Context, SolveOptions, Strategy};

/// Solves by both strategies, which must agree. Returns the counts of these operations under lifting.
fn counts_of_lifting<const N: usize>(context: &Context, text: &str, operations: [&'static str; N]) -> [usize; N] {
    let many_primes = Context::new();
    let expected = solve_text(&many_primes, 0, text, &small_form_options().strategy(Strategy::Multimodular));
    let found = solve_text(context, 0, text, &small_form_options().strategy(Strategy::Lifting));
    assert!(found == expected && found.certainty() == Certainty::Proved, "{text}");
    assert_eq!(many_primes.counts.of("Newton step"), 0);
    operations.map(|operation| context.counts.of(operation))
}

fn dense_curve(seed: u64, degree: u32, bits: u32) -> String {
    let mut random = random(seed);
    let monomials = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
    monomials.map(|(i, j)| format!("+({})*x^{i}*y^{j}", random_integer(&mut random, bits))).collect()
}

#[test]
fn dense_curves_are_lifted_and_proved_by_their_precision_at_every_level() {
    for ((level, threads), (degree, bits)) in Level::available().into_iter().zip(1..).zip([(9, 70), (12, 8)].repeat(2))
    {
        let context = Context { forced_level: Some(level), threads, ..Context::new() };
        let text = format!("{}, {}", dense_curve(1, degree, bits), dense_curve(2, degree, bits));
        let [steps, certifiers] = counts_of_lifting(&context, &text, ["Newton step", "certifier"]);
        assert!(steps >= 3 && certifiers == 0, "{steps} steps and {certifiers} certifiers");
    }
}

#[test]
fn the_certifier_runs_where_the_precision_proves_nothing() {
    // A point at infinity, a degree in y below the total degree, and a result far below its height bound.
    for text in
        ["y^2 + x y - 3^90, y^2 + x y + 7x - 1", "x^3 - y - 3^90, y^2 - x - 5", "y^2 - 3^500 (x - y) - 2, y - x"]
    {
        let context = Context::new();
        let solution = solve_text(&context, 0, text, &SolveOptions::new().strategy(Strategy::Lifting));
        assert_eq!((solution.certainty(), context.counts.of("certifier")), (Certainty::Proved, 1), "{text}");
    }
}

#[test]
fn the_sets_of_a_decomposition_are_reduced_together() {
    // Two points lie above each root of `a`, and three above each of `b`. Neither set fits modulo one prime.
    let (a, b, u, v) = ("(x^2 - 3^40)", "(x^3 - x - 5^30)", "(y^2 - 7x y - 11)", "(y^3 - x - 2)");
    let text = &format!("{a} {v} + {b} {u}, {a} {b} (y + 1) + {u} {v}");
    let [steps, joint] = counts_of_lifting(&Context::new(), text, ["Newton step", "set in a joint reduction"]);
    assert!(steps > 0 && joint > 0);
}
