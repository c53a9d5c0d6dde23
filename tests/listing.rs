//! The solutions as a person reads them.

use bivsolve::{Context, Listing, Rational, SolveOptions, System, solve};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn listing(text: &str) -> Option<Listing> {
    let context = Context::new();
    let system = System::parse(&context, text).unwrap();
    solve(&context, system.polynomials(), &SolveOptions::new()).unwrap().listing(&context).unwrap()
}

fn lines(text: &str) -> Vec<String> {
    listing(text).unwrap().to_string().lines().map(|line| line.trim().to_owned()).collect()
}

#[test]
fn rational_and_quadratic_coordinates_are_exact() {
    for (text, wanted) in [
        ("(3x + 2)^2, y = 5", &["x = -2/3, y = 5   (multiplicity 2)"][..]),
        ("4x^2 = 18", &["x = -3*sqrt(2)/2", "x = 3*sqrt(2)/2"]),
        ("(x^2 - 2x + 5)(x - 7)", &["x = 7", "Not real:", "x = 1 - 2*i", "x = 1 + 2*i"]),
        ("i^2 + i + 1", &["None is real:", "i = (-1 - sqrt(3)*I)/2", "i = (-1 + sqrt(3)*I)/2"]),
        (
            "x^2 = 2, y^2 = 3, z = x y, (x + y)^4 - 10(x + y)^2 + 1",
            &[
                "x = -sqrt(2), y = -sqrt(3), z = sqrt(6)",
                "x = -sqrt(2), y = sqrt(3), z = -sqrt(6)",
                "x = sqrt(2), y = -sqrt(3), z = -sqrt(6)",
                "x = sqrt(2), y = sqrt(3), z = sqrt(6)",
            ],
        ),
        ("x, x - 1", &[]),
    ] {
        assert_eq!(lines(text), wanted);
        assert!(listing(text).unwrap().is_exact());
    }
}

#[test]
fn a_value_that_is_only_close_to_a_square_root_stays_a_decimal() {
    // One coordinate differs from sqrt(2) by about 10^-60, and so shares its first box.
    let found = lines("y (y^3 - 2), x^2 = 2 + y/10^60");
    assert_eq!(
        found.iter().filter(|line| line.contains("sqrt")).collect::<Vec<_>>(),
        ["x = -sqrt(2), y = 0", "x = sqrt(2), y = 0"]
    );
    assert!(found.contains(&"x = 1.41421356237310, y = 1.25992104989487".to_owned()), "{found:?}");
    assert!(!listing("x^3 = 2").unwrap().is_exact());
}

#[test]
fn a_prime_field_lists_its_own_points() {
    assert_eq!(lines("(x - 3)(x^2 + 1) mod 7"), ["x = 3", "and 2 more, not in F_7"]);
    assert_eq!(lines("x^2 + 1 mod 7"), ["none in F_7"]);
}

#[test]
fn large_and_infinite_answers_are_not_listed() {
    assert_eq!(lines("x^8 = 2, y^8 = 3").len(), 64 + 1);
    assert_eq!([listing("x^65 = 2"), listing("x^3 = 3^200000"), listing("x + y + z")], [None, None, None]);
}

#[test]
fn formulas_are_simplified() {
    for (text, wanted) in [
        ("solve(a*x^2 + b*x + c, x)", &["x = (-b - sqrt(-4*a*c+b^2))/(2*a)", "x = (-b + sqrt(-4*a*c+b^2))/(2*a)"][..]),
        ("solve([(a + b)*x = 1, (c - d)*y = a], [x, y])", &["x = 1/(b+a), y = -a/(d-c)"]),
        ("solve(x^2 = 8*(a + b + c)^2*a, x)", &["x = -(2*c+2*b+2*a)*sqrt(2*a)", "x = (2*c+2*b+2*a)*sqrt(2*a)"]),
        ("solve(x^2 + a^2, x)", &["x = -a*i", "x = a*i"]),
        ("solve((x - a)*(x - b), x)", &["x = a", "x = b"]),
        (
            "solve((x - a/b)*(x^3 - a), x)",
            &["x = a/b", "and 3 more, not with a formula in square roots of the parameters"],
        ),
    ] {
        assert_eq!(lines(text), wanted);
    }
}

/// Each printed formula, read back with a new unknown for its square root, satisfies the system.
#[test]
fn random_formulas_solve_their_systems() {
    let (context, mut random) = (Context::new(), ChaCha8Rng::seed_from_u64(1));
    for _ in 0..40 {
        let mut c = || {
            format!(
                "({}*a + {}*b + {})",
                random.random_range(-2..3),
                random.random_range(-2..3),
                random.random_range(1..4)
            )
        };
        let system = format!("(x - {})*({}*x^2 + {}*x*y + {}), {}*y - x - {}", c(), c(), c(), c(), c(), c());
        for line in lines(&format!("solve([{system}], [x, y])")) {
            let line = line
                .split("   ")
                .next()
                .unwrap()
                .replace("*i", "*sqrt(-1)")
                .replace(" i", " sqrt(-1)")
                .replace("-i", "-sqrt(-1)");
            let mut roots: Vec<&str> =
                line.split("sqrt(").skip(1).map(|rest| rest.split(')').next().unwrap()).collect();
            roots.sort_unstable();
            roots.dedup();
            let named = roots
                .iter()
                .enumerate()
                .fold(line.clone(), |text, (k, root)| text.replace(&format!("sqrt({root})"), &format!("r{k}")));
            let definitions: String = roots.iter().enumerate().map(|(k, root)| format!(", r{k}^2 = {root}")).collect();
            let count = |text: String| {
                let [a, b] = [Rational::from((101, 7)), Rational::from((-53, 11))].map(|value| format!("({value})"));
                let equations = System::parse(&context, &text.replace('a', &a).replace('b', &b)).unwrap();
                solve(&context, equations.polynomials(), &SolveOptions::new()).unwrap().distinct()
            };
            assert_eq!(count(format!("{named}{definitions}, {system}")), Some(1 << roots.len()), "{system}: {line}");
        }
    }
}
