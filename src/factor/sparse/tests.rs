//! Sparse gcds, factors and resultants: against planted answers and exhaustive search, at each level of vector
//! instructions, and with forced unlucky primes.

use std::collections::HashSet;

use rand::Rng;

use crate::runtime::cpu::Level;
use crate::testing::random;
use crate::{
    Context, FactorOptions, Polynomial, PolynomialRing, System, cofactors, content, discriminant, factor, factor_over,
    gcd, resultant, resultant_over, squarefree_decomposition_over,
};

const FIELDS: [&str; 7] =
    ["0", "2", "3", "101", "65521", "18446744073709551557", "170141183460469231731687303715884105727"];
/// A prime that the tests plant in coefficients, and then force to be drawn.
const UNLUCKY: u64 = 0x1fffe00000001;

fn parsed(p: &str, text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), &format!("a,b,w,x,y,z\n{p}\n{text}")).unwrap().polynomials().to_vec()
}

/// The number of factors with each exponent from 1 on, after multiplying them back modulo the tower.
fn pattern(context: &Context, input: &[Polynomial]) -> Vec<usize> {
    let (f, tower) = input.split_first().unwrap();
    let found = factor_over(context, f, tower, &FactorOptions::new()).unwrap();
    let parts = squarefree_decomposition_over(context, f, tower).unwrap();
    for decomposition in [&found, &parts] {
        let times =
            |product: Polynomial, (g, e): &(Polynomial, usize)| product.mul(context, &g.pow(context, *e as u32)?);
        let product = decomposition.factors().iter().try_fold(decomposition.unit().clone(), times).unwrap();
        assert!(cofactors(context, &[product.sub(context, f).unwrap()], tower).unwrap().0.is_zero());
    }
    let count = |e: usize| found.factors().iter().filter(|power| power.1 == e).count();
    let pattern: Vec<usize> = (1..=found.factors().iter().map(|power| power.1).max().unwrap_or(0)).map(count).collect();
    assert_eq!(parts.factors().len(), pattern.iter().filter(|&&count| count > 0).count());
    pattern
}

#[test]
fn awkward_shapes_are_factored_over_every_prime_field() {
    for p in FIELDS {
        for (text, expected) in [
            ("(w x y + 1)(w x + y z + 1)(x^2 y + z^3 + w)", vec![3]),
            // Leading coefficients, contents and monomial factors.
            ("x^3 y ((y + z) x + y z + 1)((y + w) x + z)(y + z + 1)^2", vec![3, 1, 1]),
            // Homogeneous, once under two gradings, and once under one that hides an exponent.
            ("(x + y + z)(x y + z^2)(w z + x y)", vec![3]),
            ("(w z + x y)(w^2 z^2 + w x y z + x^3 y)", vec![2]),
            ("(x^2 + y z^2)(x^2 z + y^3)", vec![2]),
            // In characteristic 2 or 3 each is inseparable in two variables, or a power.
            ("(x^6 + y^6 + z)(y^6 + z^6 + x)(z^6 + x^6 + y)", vec![3]),
            ("(x y + z + 1)^6 (x + w)^4 (z + w y)", vec![1, 0, 0, 1, 0, 1]),
        ] {
            assert_eq!(pattern(&Context::new(), &parsed(p, text)), expected, "{text} modulo {p}");
        }
    }
}

#[test]
fn factors_of_every_fibre_are_merged() {
    // With all the signs, the product of x + sqrt(y) + sqrt(z) + sqrt(w) has factors of degree at most 2 at each point.
    let half = "((x^2 + w - y - z)^2 + 4 w x^2 - 4 y z)";
    for p in ["3", "65521"] {
        let (context, text) = (Context::new(), format!("({half}^2 - 16 w x^2 (x^2 + w - y - z)^2)(x y + z w + 1)"));
        assert_eq!(pattern(&context, &parsed(p, &text)), [2]);
        assert!(context.counts.of("merged factors") > 0);
    }
}

#[test]
fn extensions_split_what_they_should() {
    for (p, text, expected) in [
        ("0", "(x^2 - 2 (y z + 1)^2)(x y + a z + w)^2, a^2 - 2", vec![2, 1]),
        ("0", "(x^2 - 6 (y + z)^2)(3 x y z/7 + b w + a), 2 a^2 - 1, b^2 - 3", vec![3]),
        ("0", "x^3 + y^3 + z^3 - 3 x y z, a^2 + a + 1", vec![3]),
        ("2", "x^3 + y^3 + z^3 + x y z", vec![2]),
        ("2", "x^3 + y^3 + z^3 + x y z, a^2 + a + 1", vec![3]),
        ("2", "x^3 + y^3 + z^3 + x y z, a^3 + a + 1", vec![2]),
        ("2", "x^16 - x, a^2 + a + 1, b^2 + b + a", vec![16]),
        ("2", "(x^2 + a y^2 + b z^2 w^2)(x y + b), a^2 + a + 1, b^3 + a", vec![1, 1]),
        ("5", "(x^2 - 2 y^2 z^2)(x + a y + b), a^2 - 2, b - a - 1", vec![3]),
        ("1073741827", "x^2 + (y + z w)^2, a^2 + 1", vec![2]),
        ("170141183460469231731687303715884105727", "x^2 + (y + z w)^2, a^2 + 1", vec![2]),
    ] {
        assert_eq!(pattern(&Context::new(), &parsed(p, text)), expected, "{text} modulo {p}");
    }
    let input = parsed("2", "x y z, a^2 + a + 1, b^2 + b + 1");
    let refusal = factor_over(&Context::new(), &input[0], &input[1..], &FactorOptions::new()).unwrap_err();
    assert!(refusal.to_string().contains("`b` has the factor b+a"), "{refusal}");
}

#[test]
fn irreducibility_modulo_2_agrees_with_exhaustive_search() {
    let (context, ring) = (Context::new(), PolynomialRing::new(&["x", "y", "z"], 2).unwrap());
    let of_degree = |degree: u32| {
        let all = (0..27).map(|k| [k % 3, k / 3 % 3, k / 9]).filter(|m| m.iter().sum::<u32>() <= degree);
        let monomials: Vec<[u32; 3]> = all.collect();
        let subset =
            |mask: u32| Polynomial::from_terms(&ring, monomials.iter().zip(0..).map(|(m, k)| (m, mask >> k & 1)));
        (1..1 << monomials.len()).flat_map(subset).filter(|f| f.as_constant().is_none()).collect::<Vec<_>>()
    };
    let linear = of_degree(1);
    let products: HashSet<_> = linear.iter().flat_map(|f| linear.iter().map(|g| f.mul(&context, g).unwrap())).collect();
    for f in of_degree(2) {
        let count: usize = factor(&context, &f).unwrap().factors().iter().map(|power| power.1).sum();
        assert_eq!(count, 1 + usize::from(products.contains(&f)), "{f}");
    }
}

/// A random polynomial in `w`, `x`, `y` and `z` that is linear in `b`, with coprime coefficients, and so irreducible.
fn irreducible(random: &mut impl Rng, len: usize, degree: u32) -> String {
    let mut term = |_| {
        let powers: String =
            "wxyz".chars().map(|name| format!("*{name}^{}", random.random_range(0..=degree))).collect();
        format!("+{}{powers}", random.random_range(1..1u64 << 40))
    };
    format!("(b{})", (0..len).map(&mut term).collect::<String>())
}

#[test]
fn planted_gcds_and_factors_come_back_by_every_method_at_every_level() {
    for (level, seed) in Level::available().into_iter().zip(0..) {
        let (context, random) = (Context { forced_level: Some(level), ..Context::new() }, &mut random(seed));
        for (p, len, degree) in [("0", 12, 40), ("0", 150, 3), ("1073741827", 8, 25), ("5", 6, 4)] {
            let [f, g, h] = [(); 3].map(|()| irreducible(random, len, degree));
            let input = parsed(p, &format!("{f} {g}, {f} {h}, {f}, {g}, {h}"));
            let scaled = |index: usize| factor(&context, &input[index]).unwrap().factors()[0].0.clone();
            assert_eq!(gcd(&context, &input[0], &input[1]), Ok(scaled(2)));
            let factors: HashSet<_> = factor(&context, &input[0]).unwrap().factors().iter().cloned().collect();
            assert_eq!(factors, HashSet::from([(scaled(2), 1), (scaled(3), 1)]));
        }
        for method in ["grid", "known support", "Zippel", "Ben-Or-Tiwari group"] {
            assert!(context.counts.of(method) > 0, "{method}");
        }
    }
}

#[test]
fn unlucky_primes_change_nothing() {
    // Modulo the prime, a term of the gcd vanishes, the cofactors are equal, and so are two factors.
    let common = format!("(x y + {UNLUCKY} z + w + 1)(x + 1)");
    let input = parsed("0", &format!("{common} (x z + y + 2), {common} (x z + y + 2 + {UNLUCKY})"));
    let answers = |forced_primes: Vec<u64>| {
        let context = Context { forced_primes, ..Context::new() };
        let product = input[0].mul(&context, &input[1]).unwrap();
        let shifted = input[1].add(&context, &parsed("0", &format!("{UNLUCKY} x^2 w"))[0]).unwrap();
        (gcd(&context, &input[0], &input[1]), factor(&context, &product), resultant(&context, &input[0], &shifted, 3))
    };
    let expected = answers(Vec::new());
    assert_eq!(expected.0, Ok(parsed("0", &common)[0].expanded()));
    for forced in [vec![UNLUCKY], vec![562949953421231, UNLUCKY]] {
        assert_eq!(answers(forced), expected);
    }
}

#[test]
fn resultants_and_discriminants_are_products_over_planted_roots() {
    for (p, level) in FIELDS.into_iter().zip(Level::available().into_iter().cycle()) {
        let context = Context { forced_level: Some(level), ..Context::new() };
        // Dense, sparse, homogeneous, and in one other variable. The leading coefficient is `c`.
        for [c, r, s, t] in [
            ["(x + 1)", "(x + y/7 + 1)", "(x y - 3)", "(w + x + y)"],
            ["(a^9 b + w^7)", "(x^11 y + b^5)", "(a w^13 - 1)", "(y^17 b^2 x + a)"],
            ["w", "(x + y)", "(y - w)", "(a + w + x)"],
            ["x", "(x^2)", "(x + 1)", "5"],
        ] {
            let input = parsed(
                p,
                &format!(
                    "{c} (z - {r})(z - {s})(z - {t}), z^2 + {r}, {c}^2 ({r}^2 + {r})({s}^2 + {r})({t}^2 + {r}), \
                    {c}^4 (({r} - {s})({r} - {t})({s} - {t}))^2, {c}"
                ),
            );
            assert_eq!(resultant(&context, &input[0], &input[1], 5), Ok(input[2].expanded()), "{c} modulo {p}");
            assert_eq!(discriminant(&context, &input[0], 5, &[]), Ok(input[3].expanded()), "{c} modulo {p}");
            assert_eq!(content(&context, &input[0], 5, &[]), Ok(input[4].expanded()), "{c} modulo {p}");
        }
    }
}

#[test]
fn degrees_over_an_extension_are_those_after_reduction() {
    for p in ["0", "5"] {
        let (context, input) =
            (Context::new(), parsed(p, "(a^2 - 2) z^3 + z^2 - a x, a z - y, a^2 - 2, y^2 - 2 a x, 4 a x"));
        assert_eq!(resultant_over(&context, &input[0], &input[1], 5, &input[2..3]), Ok(input[3].expanded()));
        assert_eq!(discriminant(&context, &input[0], 5, &input[2..3]), Ok(input[4].expanded()));
        assert!(discriminant(&context, &input[0], 0, &input[2..3]).is_err());
    }
}

#[test]
fn cofactors_multiply_back_with_zeros_and_fractions() {
    for (text, common) in
        [("0, 0", "0"), ("0, x y z/3 + w, 0", "x*y*z+3*w"), ("x^2 y z, x y^2 w/2, 4 x y (w + z)", "x*y")]
    {
        let (context, input) = (Context::new(), parsed("0", text));
        let (found, quotients) = cofactors(&context, &input, &[]).unwrap();
        assert_eq!(found.to_string(), common);
        assert!(quotients.iter().zip(&input).all(|(quotient, f)| quotient.mul(&context, &found).unwrap() == *f));
    }
    assert!(cofactors(&Context::new(), &[], &[]).is_err());
}
