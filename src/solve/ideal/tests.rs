//! Bases over Q against their images modulo a prime, with forced unlucky primes, and which change of order does the
//! work.

use rand::Rng;

use crate::testing::random;
use crate::{Context, GroebnerBasis, GroebnerOptions, Polynomial, System, TermOrder, groebner};

const UNLUCKY: u64 = 0x1fffe00000001;

fn basis(context: &Context, p: u64, text: &str, options: &GroebnerOptions) -> GroebnerBasis {
    let system = System::parse(context, &format!("x,y,z\n{p}\n{text}")).unwrap();
    groebner(context, system.polynomials(), options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn a_basis_over_the_rationals_reduces_to_that_modulo_a_prime() {
    let (context, mut random) = (Context::new(), random(1));
    for round in 0..90 {
        let mut term = |_| {
            let [x, y, z] = [0; 3].map(|_| random.random_range(0..5) / 2);
            format!("+ {}*x^{x}*y^{y}*z^{z}", random.random_range(-9..10))
        };
        let text = (0..2 + round % 2).map(|_| (0..3).map(&mut term).collect::<String>()).collect::<Vec<_>>().join(",");
        let options = GroebnerOptions::new().order([TermOrder::Grevlex, TermOrder::Lex, TermOrder::Deglex][round % 3]);
        let options =
            [options.clone(), options.clone().eliminate(&["y"]), options.parameters(&["x"])][round / 30].clone();
        let [rational, modular] = [0, UNLUCKY].map(|p| basis(&context, p, &text, &options));
        assert_eq!(
            (rational.dimension(), rational.hilbert_numerator()),
            (modular.dimension(), modular.hilbert_numerator())
        );
        let [texts, images] = [&rational, &modular].map(|basis| basis.texts(&context).unwrap());
        assert_eq!(texts.len(), images.len(), "{text}");
        for (text, image) in texts.iter().zip(&images) {
            let [f, g] = [text, image].map(|text| Polynomial::parse(&context, modular.ring(), text).unwrap());
            assert!(
                f.div_exact(&context, &g).unwrap().is_some_and(|c| c.as_constant().is_some()),
                "{text} and {image}"
            );
        }
    }
}

#[test]
fn unlucky_primes_are_survived() {
    for text in [
        "P x^2 + x - 1, y - x, z^2 - y",
        "x - 1, x - 1 - P",
        "x + y, x + (1 + P) y",
        "y - P x - 1, z - x^2",
        "x y, x y + P z, P x - 1 + z",
    ] {
        for options in [
            GroebnerOptions::new(),
            GroebnerOptions::new().order(TermOrder::Lex),
            GroebnerOptions::new().eliminate(&["x"]),
        ] {
            let texts = |context: &Context| {
                basis(context, 0, &text.replace('P', &UNLUCKY.to_string()), &options).texts(context)
            };
            for forced_primes in [vec![UNLUCKY], vec![0x1fffc00000001, UNLUCKY]] {
                assert_eq!(texts(&Context { forced_primes, ..Context::new() }), texts(&Context::new()), "{text}");
            }
        }
    }
}

#[test]
fn each_change_of_order_serves_its_case() {
    for (text, expected) in [
        ("x^2 - y - z, y^2 - z - 3, z^2 - x", [0, 0]),
        ("x^2 - 2, y^2 - z, z^2 - y - x", [1, 0]),
        ("x^2 - y, x^3 - z", [0, 1]),
        ("x^1000000 - 1, y^3 - x^2 - y, z^2 - x", [0, 0]),
    ] {
        let context = Context::new();
        basis(&context, 65537, text, &GroebnerOptions::new().order(TermOrder::Lex));
        assert_eq!(["FGLM", "Hilbert-driven change of order"].map(|name| context.counts.of(name)), expected, "{text}");
    }
}
