//! Factoring, gcds, resultants and roots, on planted answers.

use bivsolve::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const BIG_PRIME: &str = "170141183460469231731687303715884105727";

fn read(p: &str, text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), &format!("x,y\n{p}\n{text}")).unwrap().polynomials().to_vec()
}

fn shown(found: &Factorization) -> String {
    let power = |(f, e): &(Polynomial, usize)| if *e == 1 { format!("({f})") } else { format!("({f})^{e}") };
    found.unit().to_string() + &found.factors().iter().map(power).collect::<String>()
}

fn factored(p: &str, text: &str) -> Factorization {
    factor(&Context::new(), &read(p, text)[0]).unwrap_or_else(|error| panic!("{text} modulo {p}: {error}"))
}

fn degrees(found: &Factorization) -> Vec<u32> {
    found.factors().iter().map(|(f, _)| f.terms().map(|(e, _)| e[0] + e[1]).max().unwrap()).collect()
}

#[test]
fn known_factorizations() {
    for (p, text, expected) in [
        ("0", "0", "0"),
        ("7", "-3", "4"),
        ("0", "(1 - x^2)/2", "-1/2(x-1)(x+1)"),
        ("0", "x^4 + 4", "1(x^2-2*x+2)(x^2+2*x+2)"),
        ("0", "8y^6 - 27", "1(2*y^2-3)(4*y^4+6*y^2+9)"),
        ("0", "-6x^3 (y^2-2)(x y - 1)^2 (x^4+y^4)", "-6(x)^3(x*y-1)^2(y^2-2)(y^4+x^4)"),
        ("2", "(x y + 1)^6 (y^2 + x)(x^2 + y)^2 (x^2+x+1)", "1(x^2+x+1)(y+x^2)^2(x*y+1)^6(y^2+x)"),
        ("3", "x^9 + y^9 + 1", "1(y+x+1)^9"),
        (BIG_PRIME, "(x^2 + 1)(y^2 - 4x^2)", "1(y+2*x)(y+170141183460469231731687303715884105725*x)(x^2+1)"),
    ] {
        assert_eq!(shown(&factored(p, text)), expected);
    }
}

/// Its roots are all sums of plus or minus the square roots of `radicands`.
fn swinnerton_dyer(p: &str, variable: usize, radicands: &[&str]) -> String {
    let name = ["x", "y"][variable];
    radicands.iter().fold(name.to_owned(), |f, radicand| {
        // With f(v + s) = a + s b, the next is a^2 - s^2 b^2.
        let shifted =
            System::parse(&Context::new(), &format!("x,y,s\n{p}\n{}", f.replace(name, &format!("({name}+s)"))))
                .unwrap();
        let half = |parity: u32| {
            let terms = shifted.polynomials()[0].terms().filter(|(e, _)| e[2] % 2 == parity);
            terms.map(|(e, c)| format!("+({c})x^{} y^{} ({radicand})^{}", e[0], e[1], e[2] / 2)).collect::<String>()
        };
        read(p, &format!("({})^2 - ({radicand})({})^2", half(0), half(1)))[0].to_string()
    })
}

#[test]
fn many_modular_factors_are_recombined() {
    let f = swinnerton_dyer("0", 0, &["2", "3", "5", "7", "11"]);
    let text = format!("({})({})(3x^5+x+7)", f.replace('x', "(x+1)"), f.replace('x', "(2x-1)"));
    assert_eq!(degrees(&factored("0", &text)), [5, 32, 32]);
    assert_eq!(
        degrees(&factored("0", &swinnerton_dyer("0", 0, &["2", "3", "5", "7", "11", "13"]).replace('x', "(x-1)"))),
        [64]
    );
    assert_eq!(degrees(&factored("0", "x^105 - 1")), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(degrees(&factored("0", "(x+1)^105 - 1")), [1, 2, 4, 6, 8, 12, 24, 48]);
    for p in ["0", "101", "754974721"] {
        let f = swinnerton_dyer(p, 1, &["x+1", "x+2", "x+3", "x+4", "x+5"]);
        let mirrored = f.replace('x', "t").replace('y', "x").replace('t', "(y^2)");
        assert_eq!(degrees(&factored(p, &f)), [32]);
        assert_eq!(degrees(&factored(p, &format!("({})({mirrored})", f.replace('x', "(x^2)")))), [32, 32]);
    }
}

/// `a(x) + y^n b(x)` with these `a` and `b` is irreducible by Eisenstein's criterion at `x`, and stays so when it is moved.
#[test]
fn planted_curves_come_back_in_every_field() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for round in 0..240 {
        let p = ["2", "3", "5", "0", "65537", "0", "18446744073709551557", BIG_PRIME][round % 8];
        let mut planted = Vec::new();
        for _ in 0..random.random_range(1..4) {
            let [n, k, power] = [6, 4, 4].map(|end| random.random_range(1..end));
            let [a, b, c, d] = [(); 4].map(|()| random.random_range(-9..10));
            let curve = format!("(y^{n} + x (1 + {a}x^{k} + {b}x y^{}))", n - 1);
            planted.push((curve.replace('x', &format!("(x+{c}t+{d})")).replace('t', "y"), power));
        }
        let found = factored(p, &planted.iter().map(|(f, power)| format!("{f}^{power}")).collect::<String>());
        assert_eq!(
            found.factors().iter().map(|(_, e)| e).sum::<usize>(),
            planted.iter().map(|(_, power)| power).sum::<usize>()
        );
        for (curve, _) in &planted {
            let alone = factored(p, curve);
            assert!(
                alone.factors().len() == 1 && found.factors().iter().any(|(f, _)| *f == alone.factors()[0].0),
                "{curve} modulo {p}"
            );
        }
    }
}

#[test]
fn fields_with_no_good_fibre_are_extended() {
    assert_eq!(degrees(&factored("2", "((x^2+x)(y^2+y)+1)((x^2+x)(y^2+y)^2+(x^2+x)^2+y^2+y)")), [4, 6]);
    // This is the norm of y^2+y + w (x^2+x)^2 + (x^2+x)(y^2+y) from the field of four elements.
    assert_eq!(degrees(&factored("2", "(y^2+y)^2 (1+x^2+x)^2 + (y^2+y)(1+x^2+x)(x^2+x)^2 + (x^2+x)^4")), [8]);
}

#[test]
fn large_finite_degrees_use_giant_steps() {
    // The order of p modulo a prime m is the degree of all factors of (x^m - 1) / (x - 1).
    assert_eq!(degrees(&factored("2", "(x^337 - 1)(x^101 - 1)")), [vec![1], vec![21; 16], vec![100]].concat());
    assert_eq!(degrees(&factored("65537", "x^211 - 1")), [vec![1], vec![210; 1]].concat());
}

#[test]
fn an_extension_field_splits_further() {
    let over = |p, text| {
        let input = read(p, text);
        factor_over(&Context::new(), &input[0], &input[1..], &bivsolve::FactorOptions::new()).map(|found| shown(&found))
    };
    assert_eq!(over("2", "y (x^4 + x)^2, y^2 + y + 1").unwrap(), "y(x)^2(x+1)^2(y+x)^2(y+x+1)^2");
    assert!(
        matches!(over("5", "x^2 + 2, y^2 + 1"), Err(Error::BadInput(cause)) if cause.contains("has the factor y+"))
    );
}

#[test]
fn high_exponents_are_found_on_both_sides_of_the_characteristic() {
    // The total degree is 53, and the exponent 29 vanishes modulo 29.
    let text = "-5(3x y + 2)^2 (2x + 1)^3 (x + 4)(y + 3x)^29 (2y + 1)^2 (x^2 y + 7)^4 (y^2 + x)";
    for p in ["0", "29", "47", "53", "59", BIG_PRIME] {
        let found = factored(p, text);
        let mut powers: Vec<_> = found.factors().iter().map(|(_, e)| *e).zip(degrees(&found)).collect();
        powers.sort_unstable();
        assert_eq!(powers, [(1, 1), (1, 2), (2, 1), (2, 2), (3, 1), (4, 3), (29, 1)], "modulo {p}");
    }
}

#[test]
fn gcds_survive_unlucky_and_scarce_fibres() {
    // Fibres are tried from x = 7919 on.
    let unlucky = "(x - 7919)(x - 7920)(x - 7921)";
    for (common, a, b) in [
        ("x y + 1".to_owned(), format!("y + {unlucky}"), "y".to_owned()),
        ("x y + 1".to_owned(), "y + x - 7920".to_owned(), "y".to_owned()),
        (format!("y + {unlucky}"), "y + 1".to_owned(), "x y".to_owned()),
        (format!("{unlucky} y + 1"), "y + 1".to_owned(), "y".to_owned()),
        ("y^2 + x^20 y + 1".to_owned(), "y + 1".to_owned(), "x".to_owned()),
        ("y^2 + x^90 y + 1".to_owned(), "y + 1".to_owned(), "x".to_owned()),
    ] {
        for p in ["0", "2", "5", "7919", BIG_PRIME] {
            let text = format!("({common})({a}), ({common})({b}), {common}");
            let [f, g, planted] = &read(p, &text)[..] else { unreachable!() };
            assert_eq!(gcd(&Context::new(), f, g).unwrap().to_string(), planted.to_string(), "{text} modulo {p}");
        }
    }
}

#[test]
fn gcds_resultants_squarefree_parts_and_roots() {
    let context = Context::new();
    for (p, text, common, in_y, in_x) in [
        ("0", "x/2 - y^2, 3y - x", "1", "-x^2+9/2*x", "-y^2+3/2*y"),
        ("5", "x/2 - y^2, 3y - x", "1", "4*x^2+2*x", "4*y^2+4*y"),
        ("0", "-4(x y + 1)(x - 1), 6(x y + 1)^2", "x*y+1", "0", "0"),
        ("0", "0, 2 - 2x", "x-1", "0", "0"),
    ] {
        let [a, b] = &read(p, text)[..] else { unreachable!() };
        assert_eq!(gcd(&context, a, b).unwrap().to_string(), common);
        assert_eq!([1, 0].map(|variable| resultant(&context, a, b, variable).unwrap().to_string()), [in_y, in_x]);
    }
    let parts = squarefree_decomposition(&context, &read("3", "2x y^3 (x+y)^3 (x+1)")[0]).unwrap();
    assert_eq!(shown(&parts), "2(x^2+x)(y^2+x*y)^3");

    let system = System::parse(&context, "t^2 (3t - 1)(t^2 - 2)").unwrap();
    let found = roots(&context, &system.polynomials()[0]).unwrap();
    assert_eq!(
        found.as_slice().iter().map(|root| (root.re()[0].to_string(), root.multiplicity())).collect::<Vec<_>>(),
        [("0".to_owned(), 2), ("1/3".to_owned(), 1)]
    );
    let three = System::parse(&context, "x y z - 1, x^2 - z^2").unwrap();
    assert_eq!(shown(&factor(&context, &three.polynomials()[0]).unwrap()), "1(x*y*z-1)");
    assert_eq!(shown(&factor(&context, &three.polynomials()[1]).unwrap()), "-1(z-x)(z+x)");
}

#[test]
fn solutions_split_into_irreducible_sets() {
    for (p, text, expected) in [
        ("0", "(x^2-2)(x-1)^2, y^2-2", vec!["x-1, y^2-2", "x^2-2, y-x", "x^2-2, y+x"]),
        ("0", "(x^2-3)(2x-1), y-x^3", vec!["x-1/2, y-1/8", "x^2-3, y-3*x"]),
        ("3", "x^3+x, y^2+1", vec!["x, y^2+1", "x^2+1, y+x", "x^2+1, y+2*x"]),
    ] {
        let options = SolveOptions::new().irreducible(true).triangular(TriangularForm::Monic);
        let solution = solve(&Context::new(), &read(p, text), &options).unwrap();
        let mut sets: Vec<String> = solution
            .triangular()
            .unwrap()
            .iter()
            .map(|set| format!("{}, {}", set.polynomials()[0], set.polynomials()[1]))
            .collect();
        sets.sort_by_key(|set| expected.iter().position(|wanted| wanted == set));
        assert_eq!(sets, expected);
        let (components, whole) = (
            solution.rur().unwrap().components(),
            solve(&Context::new(), &read(p, text), &SolveOptions::new()).unwrap(),
        );
        assert!(
            components.len() == sets.len()
                && components.iter().all(|c| factor(&Context::new(), c.polynomial()).unwrap().factors().len() == 1)
        );
        let points = |solution: &Solution| {
            solution
                .complex(&Context::new(), 40)
                .ok()
                .map(|points| points.as_slice().iter().map(|z| format!("{:.5}", z.re()[1])).collect::<Vec<_>>())
        };
        assert_eq!((points(&solution), solution.with_multiplicity()), (points(&whole), whole.with_multiplicity()));
    }
}

#[test]
fn binomials_split_into_cyclotomic_polynomials() {
    let context = bivsolve::Context::new();
    let factors = |text: String| {
        let found =
            bivsolve::factor(&context, &bivsolve::System::parse(&context, &text).unwrap().polynomials()[0]).unwrap();
        found.factors().iter().map(|(f, _)| f.to_string()).filter(|f| f != "x-2").collect::<Vec<_>>()
    };
    for (n, sign) in (1..=40).chain([105]).flat_map(|n| [(n, '-'), (n, '+')]) {
        assert_eq!(factors(format!("x^{n} {sign} 1")), factors(format!("(x^{n} {sign} 1)(x - 2)")));
    }
}
