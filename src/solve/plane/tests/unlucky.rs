//! Systems whose solutions degenerate modulo chosen primes, which the solver is then forced to use.

use super::{multiplicities, small_form_options, solve_text};
use crate::{Context, Strategy, TriangularForm};

const UNLUCKY: [u64; 2] = [0x1fffe00000001, 562949953421231];
const LUCKY: u64 = 0x1fffc00000001;

#[test]
fn unlucky_primes_are_survived_wherever_they_come() {
    for (what, text) in [
        ("a leading coefficient vanishes", "P y^2 + x y - 1, x^2 + y - 3"),
        ("a point leaves for infinity", "y - x, y - (1 + P) x - 1"),
        ("one of two leaves", "y^2 - x, y^2 + P x^2 - 2"),
        ("simple points merge", "x(x - P)(x - 1), y - x"),
        ("multiple points merge", "x^2 (x - P)^3, y - x"),
        ("points of one fibre merge", "x, y(y - P)"),
        ("fibres merge", "x(x - P)(x - 1), y^2 - x/P - 1"),
        ("only fibres merge", "(x - P y)(x - 1), (y - 1)(y - 2)"),
        ("a common factor appears", "(x + y)(x - 1) + P, (x + y)(y - 3)"),
        ("the common factor grows", "(x + y)(x + P), (x + y)(x + P y)"),
        ("a point moves onto the common factor", "(x + y)(x - P), (x + y) y"),
        ("an asymptote appears", "x y - 1, (x + P) y^2 - y + x"),
        ("a signature rises", "y^2 + P y + x^2, x^2"),
        ("the answer looks small", "x - 1 - P, (y - 1 - 5P)^2"),
    ] {
        let text = text.replace('P', &format!("({}*{})", UNLUCKY[0], UNLUCKY[1]));
        let lifting = small_form_options().strategy(Strategy::Lifting);
        for options in [
            small_form_options(),
            lifting.clone().sigma(true),
            lifting,
            small_form_options().sigma(true),
            small_form_options().simple(true),
            small_form_options().triangular(TriangularForm::Monic),
        ] {
            let expected = solve_text(&Context::new(), 0, &text, &options);
            for forced_primes in [vec![UNLUCKY[0]], UNLUCKY.to_vec(), vec![LUCKY, UNLUCKY[0], UNLUCKY[1]]] {
                let found = solve_text(&Context { forced_primes, ..Context::new() }, 0, &text, &options);
                assert_eq!(multiplicities(&found), multiplicities(&expected), "{what}");
                assert_eq!(
                    (found.triangular(), found.common_factor()),
                    (expected.triangular(), expected.common_factor()),
                    "{what}"
                );
                let form =
                    |solution: &crate::Solution| solution.rur().unwrap().components().first().map(|c| c.form().clone());
                assert!(
                    form(&found) != form(&expected)
                        || (found.rur(), found.sigma()) == (expected.rur(), expected.sigma()),
                    "{what}"
                );
            }
        }
    }
}
