//! Reading and writing polynomials.

use bivsolve::{Context, Error, Integer, Polynomial, PolynomialRing, Rational, System};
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
fn lists_pasted_from_other_systems_read_as_the_clean_text() {
    for text in [
        "sys := [x^2+y^2-10, x*y-3]:",
        "> F := {x^2+y^2 = 1\\\n0, x*y = 3};",
        "f := x^2+y^2-10:\ng := x*y-3:",
        "sage: (x^2 + y^2 - 10, x*y - 3)",
        "R.<x,y> = PolynomialRing(QQ, order='lex')\nI = R.ideal([x^2 + y^2 - 10, x*y - 3])",
        "Ideal (x^2 + y^2 - 10, x*y - 3) of Multivariate Polynomial Ring in x, y over Rational Field",
        "ring r = 0,(x,y),dp; // the plane\nideal i = x2+y2-10,\n  xy-3;",
        "ring r=0,(x,y),dp; poly f = x^2+y^2-10; poly g = x*y-3; /* done */",
        "_[1]=x^2+y^2-10\n_[2]=x*y-3",
        "x,y\n0\ni[1]=x^2+y^2-10\ni[2]=x*y-3",
        "In[1]:= eqs = {x^2 + y^2 == 10, (* a hyperbola *) x y == 3};",
        "Out[12]= x^2 + y^2 == 10 && x y == 3",
        "[x, y]\n0\nx^{2}+y^2-10;\nx*y-3;\n\u{1a}",
        "x y\u{a0}\r0\rx² + y² ‐ 10，\u{200b}x ∗ y — 6 ÷ 2",
    ] {
        assert_eq!(read(text).as_deref(), Ok("x y | y^2+x^2-10, x*y-3"), "{text}");
    }
    for text in ["R.<y,x> = GF(7)[]\n[x - 8*y]", "ring r = 7,(y,x),lp; ideal i = x-8y;"] {
        assert_eq!(read(text).as_deref(), Ok("y x | x+6*y"), "{text}");
    }
    assert_eq!(read("x[1] = 2,\nx[2] = (3)").as_deref(), Ok("x[1] x[2] | x[1]-2, x[2]-3"));
}

#[test]
fn errors_give_the_line_the_column_and_the_cause() {
    let mut wrong = Vec::new();
    for (text, place, words) in [
        ("", (1, 1), "no polynomial"),
        ("x +", (1, 4), "the end of the input"),
        ("x,y\n0\nx+z,y", (3, 3), "`z` is not among the variables"),
        ("x,y\r\n91\r\nx,y", (2, 1), "neither 0 nor a prime"),
        ("x,x\n0\nx", (1, 1), "twice"),
        ("x,y\nx^2+y,\nx", (2, 1), "characteristic"),
        ("x,y\n5\nx/10,y", (3, 3), "division by zero modulo 5"),
        ("α + (y", (1, 7), "`)`"),
        ("x + y)", (1, 6), "found `)`"),
        ("1/2x", (1, 4), "ambiguous"),
        ("x^2^3", (1, 4), "ambiguous"),
        ("x^99999999999999999999", (1, 2), "2^32"),
        ("x^4000000000 * x^4000000000", (1, 2), "2^32"),
        ("sin(x), y", (1, 1), "function"),
        ("xy - 1, x - 2", (1, 1), "product"),
        ("2e-3 + e", (1, 1), "power of ten"),
        ("2 3", (1, 3), "found `3`"),
        ("x = y = 1", (1, 7), "a comma"),
        ("x,,y", (1, 3), "found `,`"),
        ("x $ y", (1, 3), "unexpected character"),
        ("x2+y2-1, x-y", (1, 1), "Singular"),
        ("x(1) + x(2)", (1, 1), "index"),
        ("x - Pi", (1, 5), "no algebraic"),
        ("f = x^2 - 1; x + y = 2", (1, 1), "name of a polynomial"),
        ("x1 + y, x_1 - y", (1, 9), "spelling"),
        ("x + y, х - y", (1, 8), "spelling"),
        ("x + 0,5*y", (1, 6), "0.5"),
        ("x - 1,000", (1, 6), "1000"),
        ("x:y", (1, 2), "found `:`"),
        ("[x, y", (1, 1), "closing bracket"),
        ("[x, y], [x]", (1, 1), "all of the input"),
        ("x,y\n0\nx2+y", (3, 1), "not among"),
        ("9^9999999999999", (1, 2), "2^32"),
        ("9^99999999", (1, 2), "2^26 bits"),
        ("1e999999999", (1, 1), "2^26 bits"),
    ] {
        let found = read(text);
        if !matches!(&found, Err(Error::Syntax { line, column, cause }) if (*line, *column) == place && cause.contains(words))
        {
            wrong.push(format!("{text} gives {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn limits_hold_on_both_sides() {
    let nested = |depth: usize| read(&format!("{}x{}", "(".repeat(depth), ")".repeat(depth)));
    let names =
        |count: usize| read(&format!("{}\n0\nx1", (0..count).map(|i| format!("x{i}")).collect::<Vec<_>>().join(",")));
    assert!(nested(100_000).unwrap() == "x | x" && names(2000).is_ok());
    let huge_prime = read(&format!("x\n{}\nx", (Integer::from(1) << 4423) - 1));
    for refused in [nested(100_001), names(2001), huge_prime] {
        assert!(refused.unwrap_err().to_string().contains("the limit of"));
    }
    for text in ["(x+y+1)^1000000", "(x+1)^4000000000", "x,y\n1000003\n(x+y+1)^1000000"] {
        assert!(matches!(read(text), Err(Error::MemoryLimit { .. })), "{text}");
    }
}

#[test]
fn sparse_powers_and_horner_forms_expand() {
    assert_eq!(read("x,y\n5\n(x+y+2)^1953126"), read("x,y\n5\n(x^1953125+y^1953125+2)(x+y+2)"));
    assert_eq!(read("(a+b+c+d+e+f^9)^6"), read("((a+b+c+d+e+f^9)^2)^3"));
    assert_eq!(read("1+x*(2+x*(3+x*(4-y)))"), read("1+2x+3x^2+4x^3-x^3 y"));
}

#[test]
fn long_horner_forms_and_chains_of_definitions_expand() {
    let degree = 20_000;
    let dense =
        format!("x\n101\n{}", (0..=degree).map(|k| format!("{}*x^{k}", k % 7 + 1)).collect::<Vec<_>>().join("+"));
    let inner_last: String = (0..degree).map(|k| format!("{}+x*(", k % 7 + 1)).collect();
    let inner_first: String = (0..degree).rev().map(|k| format!(")*x+{}", k % 7 + 1)).collect();
    let chained: String = (0..degree).rev().map(|k| format!("f := f*x+{}:\n", k % 7 + 1)).collect();
    let top = degree % 7 + 1;
    for text in [
        format!("{inner_last}{top}{}", ")".repeat(degree)),
        format!("{}{top}{inner_first}", "(".repeat(degree)),
        format!("f := {top}:\n{chained}"),
    ] {
        assert_eq!(read(&format!("x\n101\n{text}")), read(&dense));
    }
    // Newton's form, whose factors are no terms.
    let newton: String = (0..300).map(|k| format!("{k}+(x-y)*(")).collect();
    let summed: Vec<String> = (0..=300).map(|k| format!("{k}*(x-y)^{k}")).collect();
    assert_eq!(
        read(&format!("x,y\n101\n{newton}300{}", ")".repeat(300))),
        read(&format!("x,y\n101\n{}", summed.join("+")))
    );
    // A definition that is used twice is expanded once.
    assert_eq!(read(&format!("f := x:{}", " f := f + f:".repeat(500))), read("2^500 x"));
}

#[test]
fn expanded_text_reads_the_same_with_and_without_the_fast_path() {
    for body in [
        "3*x^2*y-1/2*y*x*x+0*x, -x + 7 ,\n y^0,",
        "123456789012345678901234567890/3*x-x^4294967295",
        "-2/3*x*(x+1)^2*(y-(x-1)*(x+1))+(y)^0 # end\n,(((x)))",
        "(x,y)",
        "x^2 = y+1, y = 0",
        "x = y = 1",
        "(x+1)(x-1)",
        "(x+1)^2^3",
        "x+0,5",
        "x2+y2",
        "x10*x2",
        "x-1/5",
        "1/0",
        "x^4294967295*x",
        "2*3",
        "x y",
        "x+",
        "x,,",
        "1/2/3*x",
        "2^3",
        "x^2^3",
        "1e2*x",
    ] {
        for header in ["x,y\n0\n", "", "x,y\n5\n", "a,b,c,d,f,g,h,k,l,m,n,x,y\n7\n"] {
            // Such a comment sends the text through the general reader.
            let [fast, general] = ["", " /**/"].map(|end| read(&format!("{header}{body}{end}")).ok());
            assert_eq!(fast, general, "{body}");
        }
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

#[test]
fn a_product_on_the_first_line_is_no_header() {
    let system = System::parse(&Context::new(), "x y,\nx - 1").unwrap();
    assert_eq!(system.polynomials().iter().map(Polynomial::to_string).collect::<Vec<_>>(), ["x*y", "x-1"]);
}
