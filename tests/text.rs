//! Reading and writing polynomials.

use bivsolve::{Context, Error, Polynomial, PolynomialRing, Rational, System};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn read(text: &str) -> Result<String, Error> {
    let system = System::parse(&Context::new(), text)?;
    let polynomials: Vec<String> = system.polynomials().iter().map(Polynomial::to_string).collect();
    Ok(format!("{} | {}", system.ring().variables().join(" "), polynomials.join(", ")))
}

#[test]
fn reads_what_people_type() {
    for (text, expected) in [
        ("y,x\n0\nx^2\n-y,\nx*y,\n", "y x | x^2-y, y*x"),
        ("\u{feff}# curves\r\nx, y\r\n\r\n7 # prime\r\n\tx/2 - 1, 8y\r\n", "x y | 4*x+6, y"),
        ("x**2 + y² = 1, y == 2x", "x y | y^2+x^2-1, y-2*x"),
        ("[0.25x − 1.5e-1, 2(x+1)(x-1) y];", "x y | 1/4*x-3/20, 2*x^2*y-2*y"),
        ("x + x - 2*x, -x^2 * -3 / 2^-1 / (1+2), 0^0", "x | 0, 2*x^2, 1"),
        ("x10 + x2^(2) + α + x[1]", "x2 x10 x[1] α | α+x[1]+x10+x2^2"),
        ("x,y\n0\nx(y+1) - (x-y)^3 + x^3", "x y | y^3-3*x*y^2+3*x^2*y+x*y+x"),
        ("x\n3\n(x+1)^81", "x | x^81+1"),
    ] {
        assert_eq!(read(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn errors_give_the_line_the_column_and_the_cause() {
    for (text, place, words) in [
        ("", (1, 1), "no polynomial"),
        ("x +", (1, 4), "the end of the input"),
        ("x,y\n0\nx+z,y", (3, 3), "`z` is not among the variables"),
        ("x,y\r\n91\r\nx,y", (2, 1), "neither 0 nor a prime"),
        ("x,x\n0\nx", (1, 1), "twice"),
        ("x,y\nx^2+y,\nx", (2, 1), "characteristic"),
        ("x,y\n5\nx/10,y", (3, 3), "division by zero modulo 5"),
        ("x^2+y^2-1\nx-y", (2, 1), "a comma"),
        ("α + (y", (1, 7), "`)`"),
        ("x + y)", (1, 6), "found `)`"),
        ("1/2x", (1, 4), "ambiguous"),
        ("x^2^3", (1, 4), "ambiguous"),
        ("1/x", (1, 3), "divisor"),
        ("x^-1", (1, 2), "negative exponent"),
        ("x^1.5", (1, 3), "whole number"),
        ("x^99999999999999999999", (1, 2), "2^32"),
        ("x^4000000000 * x^4000000000", (1, 16), "2^32"),
        ("sin(x), y", (1, 1), "function"),
        ("xy - 1, x - 2", (1, 1), "product"),
        ("2e-3 + e", (1, 1), "power of ten"),
        ("2 3", (1, 3), "found `3`"),
        ("x = y = 1", (1, 7), "found `=`"),
        ("x,,y", (1, 3), "found `,`"),
        ("x $ y", (1, 3), "unexpected character"),
    ] {
        let Err(Error::Syntax { line, column, cause }) = read(text) else { panic!("{text} gives {:?}", read(text)) };
        assert!((line, column) == place && cause.contains(words), "{text}: {line}:{column}: {cause}");
    }
}

#[test]
fn deep_nesting_is_read_and_huge_powers_are_refused() {
    assert_eq!(read(&format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000))).unwrap(), "x | x");
    for text in ["(x+y+1)^1000000", "(x+1)^4000000000"] {
        assert!(matches!(read(text), Err(Error::MemoryLimit { .. })), "{text}");
    }
}

fn value(polynomial: &Polynomial, point: [i32; 2]) -> Rational {
    let power = |i: usize, e: u32| Rational::from(i128::from(point[i]).pow(e));
    polynomial.terms().map(|(monomial, c)| power(0, monomial[0]) * power(1, monomial[1]) * c).sum()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn text_round_trips_and_products_expand(terms in prop::collection::vec(([0u32..5, 0..5], (-9i32..9, 1i32..4)), 0..30)) {
        let (context, ring) = (Context::new(), PolynomialRing::new(&["x", "y"], 0).unwrap());
        let f = Polynomial::from_terms(&ring, terms).unwrap();
        prop_assert_eq!(&Polynomial::parse(&context, &ring, &f.to_text(&context).unwrap()).unwrap(), &f);
        let cube = Polynomial::parse(&context, &ring, &format!("({f})^2 * ({f})")).unwrap();
        prop_assert_eq!(value(&cube, [7, -3]), value(&f, [7, -3]).square() * value(&f, [7, -3]));
    }

    #[test]
    fn no_text_panics(text in "[xy0-3e+*/^()=,. \n²#\\[\\]-]{0,12}") {
        let mut context = Context::new();
        let internal = matches!(System::parse(context.set_memory_limit(Some(1 << 20)), &text), Err(Error::Internal(_)));
        prop_assert!(!internal);
    }
}
