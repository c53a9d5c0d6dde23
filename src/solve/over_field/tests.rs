//! The path that each system takes, and unlucky primes.

use crate::{Context, Solution, SolveOptions, System, solve};

fn solved(context: &Context, text: &str) -> Solution {
    solve(context, System::parse(&Context::new(), text).unwrap().polynomials(), &SolveOptions::new()).unwrap()
}

#[test]
fn large_curves_take_split_primes() {
    for (degree, expected) in [(4, 0), (5, 1)] {
        let context = Context::new();
        let solution = solved(&context, &format!("x^{degree} + sqrt(2) y - 1, y^5 + x y - 3 sqrt(2)"));
        assert_eq!((solution.distinct(), context.counts.of("curves at split primes")), (Some(5 * degree), expected));
    }
}

#[test]
fn unlucky_primes_change_nothing() {
    // It is 7 modulo 8, so 2 is a square.
    let p = (1u64 << 48..).find(|&p| p % 8 == 7 && crate::arith::is_prime(p)).unwrap();
    for text in [
        format!("{p} x^6 + x^5 + sqrt(2) y - 1, y^5 + x y - 3 sqrt(2)"),
        format!("x^2 - {p} sqrt(2), y - x"),
        format!("x^3 - x, y - x - 1, x + {p} != 0, y != 0"),
    ] {
        let mut unlucky = Context::new();
        unlucky.forced_primes = vec![p];
        assert_eq!(solved(&unlucky, &text), solved(&Context::new(), &text), "{text}");
    }
}

#[test]
fn a_tower_with_denominators_takes_split_primes() {
    let context = Context::new();
    let system = System::parse(&context, "x^5 + a y - 1, y^5 + x y - 3 a, 2 a^2 - a - 2").unwrap();
    let solution = solve(&context, system.polynomials(), &SolveOptions::new().over(&["a"])).unwrap();
    assert_eq!((solution.distinct(), context.counts.of("curves at split primes")), (Some(25), 1));
}
