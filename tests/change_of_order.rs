//! Change of order by exchanges, against known answers and against solving in the new order directly.

use bivsolve::{Context, ReorderOptions, Strategy, System, reorder};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const MERSENNE_127: &str = "170141183460469231731687303715884105727";

/// The chain or the error as text, after checking that both strategies give it.
fn agreed(seed: u64, input: &str, order: &str, options: &ReorderOptions) -> String {
    let mut context = Context::new();
    context.set_seed(seed);
    let (chain, names) = (System::parse(&context, input).unwrap(), order.split(',').collect::<Vec<_>>());
    let [direct, carried] = [Strategy::Multimodular, Strategy::Lifting].map(|strategy| {
        match reorder(&context, chain.polynomials(), &names, &options.clone().strategy(strategy)) {
            Ok(found) => found.polynomials.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "),
            Err(error) => error.to_string(),
        }
    });
    assert_eq!(carried, direct, "seed {seed}, {input}, {order}, {options:?}");
    carried
}

/// Compares the strategies on the first polynomial, a fibre and the whole chain, which it returns.
fn whole_chain(seed: u64, input: &str, order: &str) -> String {
    agreed(seed, input, order, &ReorderOptions::new().first(1));
    agreed(seed, input, order, &ReorderOptions::new().fibre(true));
    agreed(seed, input, order, &ReorderOptions::new())
}

#[test]
fn known_chains() {
    for (names, text, order, wanted) in [
        ("X1,X2,P1,P2,S", "P1 - X1^2, P2 - X2^2, S - X1 X2", "P2,P1,S,X1,X2", "S^2-P2*P1, X1^2-P1, P1*X2-S*X1"),
        ("t,x,y", "y - t^3, x - t^2", "x,y,t", "y^2-x^3, x*t-y"),
        ("t,x,y", "(1 + t^2) x / 3 = (1 - t^2) / 3, (1 + t^2) y = 2t", "x,y,t", "y^2+x^2-1, x*t+t-y"),
        ("t,x,y,z", "x - t, y - t^2, z - 7", "z,y,x,t", "z-7, x^2-y, t-x"),
        ("t,x,y", "x^2 - t, y^2 - x", "t,y,x", "y^4-t, x-y^2"),
        ("t,x,y", "x^2 - 2, y^2 - x t", "y,x,t", "x^2-2, 2*t-y^2*x"),
        ("x,y", "x^2 - 2, y^2 - x", "y,x", "y^4-2, x-y^2"),
    ] {
        assert_eq!(whole_chain(0, &format!("{names}\n0\n{text}"), order), wanted);
        for p in ["32003", MERSENNE_127] {
            whole_chain(0, &format!("{names}\n{p}\n{text}"), order);
        }
    }
}

#[test]
fn random_chains_in_random_orders() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut chains_found = 0;
    for round in 0..30 {
        let mut names = ["s", "t", "x", "y"];
        let free_count = 1 + round % 2;
        let mut polynomial = |level: usize| {
            let degree = if level == free_count + round % 3 { 2 } else { 1 };
            let mut term = || {
                let [a, b] = [(); 2].map(|()| names[random.random_range(0..level)]);
                format!("{} {a} {b}^{}", random.random_range(1..6), random.random_range(0..2))
            };
            let initial = if level == 3 && round % 5 < 2 { term() } else { "0".into() };
            format!("({initial} + 1) {}^{degree} + {} - {} + 1", names[level], term(), term())
        };
        let text = (free_count..4).map(&mut polynomial).collect::<Vec<_>>().join(", ");
        names.shuffle(&mut random);
        let input = format!("s,t,x,y\n{}\n{text}", ["0", "1073741827", "65521", "1073741827", "0"][round % 5]);
        chains_found += usize::from(!whole_chain(round as u64, &input, &names.join(",")).contains("chain"));
    }
    assert!(chains_found >= 25, "{chains_found}");
}

#[test]
fn small_values_are_kept_or_refused_alike() {
    for p in ["0", "1073741827"] {
        for (text, order, refused) in [
            // Double roots, points at infinity, a vanishing initial, and points that share their y.
            ("x - t^2 - 1, y - t", "x,y,t", 1..=1),
            ("(t + 1) x - 2t, y - t^2", "x,y,t", 2..=2),
            ("x - t, (t - 1)(t - 2)(t - 3)(t - 4)(t - 5) y - 1", "x,y,t", 1..=5),
            ("x - t^2, y - t (t^2 - 3)(t^2 - 4)(t^2 - 5)", "x,y,t", 3..=5),
        ] {
            for seed in 0..8 {
                let fibre = agreed(seed, &format!("t,x,y\n{p}\n{text}"), order, &ReorderOptions::new().fibre(true));
                assert!(refused.clone().all(|value| !fibre.starts_with(&format!("x-{value},"))), "{fibre}");
            }
        }
    }
}

#[test]
fn small_fields_have_many_unlucky_values() {
    for (input, order) in [
        ("t,x,y\n7\nx - t^2, y - t^3", "x,y,t"),
        ("t,x,y\n37\nx - t^2 - t, y - t^3", "y,x,t"),
        ("t,x\n101\nx^5 - 5x - 4t^25", "x,t"),
        ("s,t,x,y\n5\nx - s - t, y - s t", "x,y,s,t"),
        // At t = 1, no form that is tried separates the points.
        ("t,x,y\n5\ny^2 - t - x t + 1, x^2 + 3t^2 + 1", "t,y,x"),
        // The characteristic is on each side of the number of polynomials.
        ("t,x,y\n3\nx - t, y - t - 1", "y,x,t"),
        ("t,x,y,z\n3\nx - t, y - t - 1, z + t", "z,y,x,t"),
    ] {
        for seed in 0..3 {
            assert!(!whole_chain(seed, input, order).contains("characteristic"), "{input}");
        }
    }
}

#[test]
fn ideals_that_are_not_prime_get_the_same_chain_or_error() {
    for (text, order, wanted) in [
        ("(x - s)(x - 2s), y - t", "x,y,s,t", "2*s^2-3*x*s+x^2, t-y"),
        ("(x - t)(x - t - s), y - s", "x,y,s,t", "s-y, t^2+y*t-2*x*t-x*y+x^2"),
        // On one component x does not depend on t, so the two take different exchanges.
        ("y - t - 2s, (x - s)(x - s - t)", "x,y,s,t", "s^2-y*s+x*y-x^2, t+2*s-y"),
        ("(x - t)(x - t^2), y - s - x + t^2", "x,y,s,t", "several chains"),
        ("x^2 - x, y - x t^2 - t", "s,y,x,t", "not prime"),
        ("x (x - t), y - s", "x,y,s,t", "different free variables"),
    ] {
        let found = whole_chain(0, &format!("s,t,x,y\n0\n{text}"), order);
        assert!(found.contains(wanted), "{text}: {found}");
    }
}
