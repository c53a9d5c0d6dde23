//! The path that each system takes, and unlucky primes.

use crate::{Certainty, Context, Solution, SolveOptions, System, solve};

fn decomposed(context: &Context, text: &str) -> Solution {
    let system = System::parse(&Context::new(), text).unwrap();
    solve(context, system.polynomials(), &SolveOptions::new().components(true).certify(true)).unwrap()
}

fn shapes(solution: &Solution) -> Vec<(usize, u32)> {
    solution.components().unwrap().iter().map(|c| (c.dimension(), c.degree().to_u32().unwrap())).collect()
}

#[test]
fn large_numbers_go_to_many_primes() {
    for (c, is_exact) in [("3", true), ("3^5000", false)] {
        let context = Context::new();
        let solution = decomposed(
            &context,
            &format!("w (x^2 + {c} y z + x + 1), w ({c} y^2 + x z + 2 y), w (z^2 + x y + {c} x - w)"),
        );
        assert_eq!(shapes(&solution), [(3, 1), (1, 8)]);
        assert_eq!(context.counts.of("basis of a branch from primes") == 0, is_exact);
        assert_eq!((solution.certainty() == Certainty::Proved, solution.is_verified()), (is_exact, true));
    }
}

#[test]
fn a_prime_that_hides_a_zero_divisor_changes_nothing() {
    let p = (1u64 << 48..).find(|&p| crate::arith::is_prime(p)).unwrap();
    for text in [
        format!("x z - {p} y^2, y w - z^2"),
        format!("{p} x z - y^2, y w - z^2"),
        format!("x z - y^2, (y + {p} x) w - z^2"),
    ] {
        let mut unlucky = Context::new();
        unlucky.forced_primes = vec![p];
        assert_eq!(decomposed(&unlucky, &text), decomposed(&Context::new(), &text), "{text}");
    }
}
