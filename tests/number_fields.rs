//! Factors, roots and gcds over number fields, and splitting fields.

use bivsolve::{
    Context, Error, FactorMethod, FactorOptions, Factorization, Polynomial, SplitOptions, SplittingField, System,
};
use bivsolve::{factor_over, gcd_over, roots_over, split};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const METHODS: [FactorMethod; 3] = [FactorMethod::Auto, FactorMethod::Lattice, FactorMethod::Trager];
const TOWERS: [&str; 6] = [
    "a^2 + 1, b - 2a",
    "a^4 - 10a^2 + 1, 3b - 1",
    "a^2 - 2, b^2 - a",
    "12a^3 - 5, (a + 1) b^2 + b/7 - 3",
    "a^2 + 10^30 + 1, b^3 - b - 1",
    "2a - 3, b^5 - a",
];

fn parsed(text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), text).unwrap().polynomials().to_vec()
}

fn factored(f: &str, tower: &str, method: FactorMethod) -> bivsolve::Result<Factorization> {
    let input = parsed(&format!("x,y,a,b\n0\n{f}, {tower}"));
    factor_over(&Context::new(), &input[0], &input[1..], &FactorOptions::new().method(method))
}

fn shown(found: &Factorization) -> String {
    let factors = found.factors().iter().map(|(factor, exponent)| format!(" ({factor})^{exponent}"));
    format!("{}{}", found.unit(), factors.collect::<String>())
}

fn element(random: &mut ChaCha8Rng) -> String {
    let mut c = || random.random_range(-9..10);
    format!("({} + {}a + {}b/5 + {} a^2 b)", c(), c(), c(), c())
}

#[test]
fn known_factors() {
    for (f, tower, expected) in [
        ("3x^4 + 3", "a^2 - 2", "3 (-x*a+x^2+1)^1 (x*a+x^2+1)^1"),
        ("a x^2 - 2a", "2a^2 - 1", "a (-2*a+x)^1 (2*a+x)^1"),
        ("x^4 - 10x^2 + 1", "a^2 - 5, b^2 - 7", "1 (x^4-10*x^2+1)^1"),
        ("x^3 (x^2 + y^2)^2", "a^2 + 1", "1 (x)^3 (-x*a+y)^2 (x*a+y)^2"),
        ("a^101 + 1", "a^2 + 1", "a+1"),
        ("(a^2 + 1) x", "a^2 + 1", "0"),
    ] {
        METHODS.into_iter().for_each(|method| assert_eq!(shown(&factored(f, tower, method).unwrap()), expected));
    }
}

#[test]
fn planted_factors_are_found_and_the_methods_agree() {
    let random = &mut ChaCha8Rng::seed_from_u64(7);
    for (tower, round) in TOWERS.into_iter().flat_map(|tower| (0..4).map(move |round| (tower, round))) {
        let mut factor = |degree: usize| {
            let other = if round == 3 { "y" } else { "1" };
            format!("({}x^{degree} + {} x*{other} + {}*{other}^2 + 11)", round + 1, element(random), element(random))
        };
        let planted = [factor(2), factor(2), factor(3)];
        let f = format!("(a + 7) {} {}^{} {}", planted[0], planted[1], 1 + round % 2, planted[2]);
        let [auto, lattice, trager] = METHODS.map(|method| factored(&f, tower, method).unwrap());
        assert!(auto == lattice && auto == trager, "{f} over {tower}");
        for g in planted {
            let own = factored(&g, tower, FactorMethod::Trager).unwrap();
            assert!(own.factors().iter().all(|(g, _)| auto.factors().iter().any(|(h, _)| g == h)), "{f} over {tower}");
        }
    }
}

#[test]
fn many_modular_factors_are_recombined() {
    let f = "x^16 - 136x^14 + 6476x^12 - 141912x^10 + 1513334x^8 - 7453176x^6 + 13950764x^4 - 5596840x^2 + 46225";
    for (tower, count) in [("a^2 - 11", 1), ("a^2 - 6", 2), ("a^2 - 2, b^2 - 35", 4), ("a^4 - 10a^2 + 1, b^2 - 5", 8)] {
        let [_, lattice, trager] = METHODS.map(|method| factored(f, tower, method).unwrap());
        assert!(lattice == trager && lattice.factors().len() == count, "{tower}");
    }
}

#[test]
fn a_bad_tower_is_refused_with_its_reason() {
    for (tower, reason) in [
        ("a^2 - 4", "`a` has the factor a-2"),
        ("a^2 - 2, b^2 - 8", "`b` has the factor b"),
        ("(a^2 - 2)^2", "has the factor a^2-2"),
        ("a^2 - 2, (a^2 - 2) b + 1", "is constant"),
        ("a^2 - b", "exactly one variable"),
    ] {
        assert!(
            matches!(factored("x", tower, FactorMethod::Auto), Err(Error::BadInput(cause)) if cause.contains(reason)),
            "{tower}"
        );
    }
    assert!(matches!(
        factored("a^4000000000 + x", "a^2 - 10^99 - 1", FactorMethod::Auto),
        Err(Error::MemoryLimit { .. })
    ));
}

#[test]
fn roots_and_gcds() {
    let input = parsed("x,a\n0\n(x^4 - 2)(7x - 10^40 a)^2 (x^2 - a^2 - 1)(x^3 - a), a^4 - 2");
    for method in METHODS {
        let found = roots_over(&Context::new(), &input[0], &input[1..], &FactorOptions::new().method(method)).unwrap();
        let mut found: Vec<String> = found.iter().map(|(root, times)| format!("{root} {times}")).collect();
        found.sort();
        assert_eq!(found, ["-a 1".to_owned(), format!("1{}/7*a 2", "0".repeat(40)), "a 1".to_owned()]);
    }
    let input = parsed("x,y,a\n0\n(x^2 - 2y^2)(x - 1), a (x - a y)(x y + 3), a^2 - 2");
    assert_eq!(gcd_over(&Context::new(), &input[0], &input[1], &input[2..]).unwrap().to_string(), "-1/2*x*a+y");
}

/// Checks that the tower is a field in which `f` is the product of its roots' factors, by either generator.
fn checked(f: &str, p: u64) -> SplittingField {
    let (context, options) = (Context::new(), SplitOptions::new().primitive(true));
    let polynomial = &parsed(&format!("x\n{p}\n{f}"))[0];
    let field = split(&context, polynomial, &options).unwrap();
    let vanishes = |names: &str, f: &str, tower: &[Polynomial]| {
        let tower: String = tower.iter().map(|h| format!(", {h}")).collect();
        let input = parsed(&format!("{names}\n{p}\n{f}{tower}"));
        factor_over(&context, &input[0], &input[1..], &FactorOptions::new()).unwrap().unit().terms().len() == 0
    };
    let names = format!("x{}", field.ring().variables().iter().map(|name| format!(",{name}")).collect::<String>());
    let (lead, primitive) = (polynomial.terms().next().unwrap().1, field.primitive().unwrap());
    let product: String = field.roots().iter().map(|root| format!("*(x - ({root}))")).collect();
    assert_eq!(primitive.polynomial.degrees(), [field.degree() as u32]);
    if field.degree() <= 24 {
        assert!(vanishes(&names, &format!("{f} - ({lead}){product}"), field.tower()), "{f}");
        let at_form = |g: &Polynomial| format!("({})", g.to_string().replace('t', &format!("({})", primitive.form)));
        let terms = primitive.polynomial.terms().filter(|(e, _)| e[0] > 0).map(|(e, c)| ([e[0] - 1], c.clone() * e[0]));
        let slope = at_form(&Polynomial::from_terms(primitive.polynomial.ring(), terms).unwrap());
        for (root, numerator) in field.roots().iter().zip(&primitive.numerators).take(2) {
            assert!(vanishes(&names, &format!("({root})*{slope} - {}", at_form(numerator)), field.tower()), "{f}");
        }
    } else {
        // These polynomials have no second term.
        let sum: String = field.roots().iter().map(|root| format!("+ ({root})")).collect();
        assert!(vanishes(&names, &sum, field.tower()), "{f}");
    }
    field
}

#[test]
fn splitting_fields_have_the_order_of_the_galois_group() {
    for (f, degree) in [
        ("5", 1),
        ("x^2 (2x - 1)", 1),
        ("x^3 - 3x - 1", 3),
        ("(4x^3 - 1)^2 (x^2 + 3)", 6),
        ("x^4 + 8x + 12", 12),
        ("(x^2 - 2)(x^2 - 3)(x^2 - 6)(3x^2 - 5)", 8),
        ("x^5 - 5x + 12", 10),
        ("x^15 - 1", 8),
        ("7x^4 - x - 1", 24),
        ("x^7 - 2", 42),
        ("(x^3 + 6x^6)(6x^6 + x^3 - 3)", 108),
        ("x^5 + 20x + 16", 60),
        ("x^7 - 7x + 3", 168),
    ] {
        assert_eq!(checked(f, 0).degree(), degree, "{f}");
    }
    for (f, p, degree) in [("x^3 - x", 3, 1), ("x^8 - x", 2, 3), ("(x^2 + 1)(x^3 + 2)^2", 7, 6)] {
        assert_eq!(checked(f, p).degree(), degree, "{f}");
    }
}

#[test]
fn the_degree_limit_is_exact() {
    let limited = |f: &str, limit| split(&Context::new(), &parsed(f)[0], &SplitOptions::new().max_degree(limit));
    assert_eq!(limited("x^6 - x - 1", 720).unwrap().degree(), 720);
    assert_eq!(limited("x^6 - x - 1", 719), Err(Error::DegreeLimit { multiple_of: 720, limit: 719 }));
    assert_eq!(limited("x^20 - x - 1", 1000), Err(Error::DegreeLimit { multiple_of: 6840, limit: 1000 }));
    assert_eq!(limited("a1^2 - 2", 2).unwrap().ring().variables(), ["aa1"]);
    assert!(matches!(limited("x y", 9), Err(Error::BadInput(_))));
}
