//! Gröbner bases through the public interface: known answers, pasted rings and calls, normal forms and refusals.

use bivsolve::{
    Certainty, Context, Error, GroebnerBasis, GroebnerOptions, Polynomial, ReadOptions, System, TermOrder, groebner,
};

fn try_basis(text: &str, options: &GroebnerOptions) -> Result<GroebnerBasis, Error> {
    let system = System::read(&Context::new(), text, &ReadOptions::new().command("groebner"))?;
    groebner(&Context::new(), system.polynomials(), options)
}

fn texts(basis: &GroebnerBasis) -> String {
    basis.texts(&Context::new()).unwrap().join(", ")
}

#[test]
fn known_bases_with_their_dimensions_and_degrees() {
    let (plain, lex) = (GroebnerOptions::new(), GroebnerOptions::new().order(TermOrder::Lex));
    for (text, options, expected, dimension, degree) in [
        ("x^2 + y^2 = 1, x = y", &plain, "y-x, 2*x^2-1", 0, 2),
        ("x,y\n7\nx^2 + y^2 - 1, x - y", &plain, "y+6*x, x^2+3", 0, 2),
        ("y - x^2, z - x^3", &plain, "x^2-y, x*y-z, y^2-x*z", 1, 3),
        ("y - x^2, z - x^3", &lex, "y-x^2, z-x^3", 1, 3),
        ("y - x^2, z - x^3", &plain.clone().order(TermOrder::Deglex), "x^2-y, x*y-z, x*z-y^2, y^3-z^2", 1, 3),
        ("y - x^2, z - x^3", &lex.clone().eliminate(&["x"]), "z^2-y^3", 1, 3),
        ("y - x^2", &plain.clone().eliminate(&["x"]), "", 1, 1),
        ("y - x^2", &plain.clone().eliminate(&["x", "y"]), "", 0, 1),
        ("x y - 1, x", &lex.clone().eliminate(&["y"]), "1", -1, 0),
        ("x,y\n0\n0", &lex, "", 2, 1),
        ("5", &plain, "1", -1, 0),
        ("x^100000 - 1, y^100000 - x", &plain, "x^100000-1, y^100000-x", 0, 10_000_000_000u64),
        ("u^2 + t v - 1, u v - t", &lex.clone().parameters(&["t"]), "u^3-u+t^2, t*v+u^2-1", 0, 3),
        (
            "(a^2 - b^2) x = a + b, (2a + 2b) y = x (a^2 - b^2)",
            &plain.clone().unknowns(&["x", "y"]),
            "b*x-a*x+1, 2*y-1",
            0,
            1,
        ),
        ("a x, a - 1", &plain.clone().parameters(&["a"]), "1", -1, 0),
    ] {
        let basis = try_basis(text, options).unwrap();
        assert_eq!(
            (&*texts(&basis), basis.dimension(), basis.degree()),
            (expected, dimension, degree.into()),
            "{text}"
        );
        let parse = |text: &String| Polynomial::parse(&Context::new(), basis.ring(), text).unwrap();
        let parsed: Vec<_> = basis.texts(&Context::new()).unwrap().iter().map(parse).collect();
        assert_eq!(basis.polynomials(&Context::new()).unwrap(), parsed);
    }
    assert_eq!(try_basis("x^2 + y^2 = 1, x = y", &lex).unwrap().hilbert_numerator(), [1, -1, -1, 1]);
    assert_eq!(try_basis("x, x - 1", &plain).unwrap().hilbert_numerator(), [0]);
    assert_eq!(try_basis("x\n7\nx", &plain).unwrap().certainty(), Certainty::Proved);
}

#[test]
fn a_pasted_ring_or_call_keeps_its_host_s_meaning() {
    let (grevlex, lex) = ("y^2-x, x^2-y", "y^4-y, x-y^2");
    for (text, expected) in [
        ("ring r = 0, (x, y), dp; ideal i = x^2 - y, y^2 - x; std(i);", grevlex),
        ("ring r = 0, (x, y), lp; ideal i = x^2 - y, y^2 - x;", lex),
        ("Groebner:-Basis([x^2 - y, y^2 - x], plex(x, y));", lex),
        ("Groebner:-Basis([x^2 - y, y^2 - x], tdeg(x, y));", grevlex),
        ("R.<x,y> = PolynomialRing(QQ, order='lex')\nR.ideal([x^2 - y, y^2 - x]).groebner_basis()", lex),
        ("R.<x,y> = QQ[]  # not lex\nR.ideal([x^2 - y, y^2 - x]).groebner_basis()", grevlex),
        ("from sympy import *\ngroebner([x**2 - y, y**2 - x], x, y)", lex),
        ("from sympy import *\ngroebner([x**2 - y, y**2 - x], x, y, order='grevlex')", grevlex),
        ("GroebnerBasis[{x^2 - y, y^2 - x}, {x, y}]", lex),
        ("R = QQ[x, y, MonomialOrder => Lex]\ngb ideal(x^2 - y, y^2 - x)", lex),
        ("x,y\n0\nx^2 - y, y^2 - x", "x^2-y, y^2-x"),
    ] {
        assert_eq!(texts(&try_basis(text, &GroebnerOptions::new()).unwrap()), expected, "{text}");
    }
    for order in ["ds", "(dp(1), dp(1))", "wp(1, 2)"] {
        let text = format!("ring r = 0, (x, y), {order}; ideal i = x^2 - y, y^2 - x; std(i);");
        assert!(matches!(try_basis(&text, &GroebnerOptions::new()), Err(Error::Unsupported(_))), "{order}");
        assert_eq!(texts(&try_basis(&text, &GroebnerOptions::new().order(TermOrder::Lex)).unwrap()), lex);
    }
    assert!(matches!(
        try_basis("Eliminate[{x == t^2, y == t^3}, t]", &GroebnerOptions::new()),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn normal_forms_decide_membership() {
    let context = Context::new();
    for (header, parameters, expected) in
        [("a,x,y\n0", &[][..], "1/6*a*x+1/3"), ("a,x,y\n5", &[], "a*x+2"), ("a,x,y\n0", &["a"], "a*x+2")]
    {
        let options = GroebnerOptions::new().order(TermOrder::Lex).parameters(parameters);
        let basis = try_basis(&format!("{header}\n2x^2 = a, y = x"), &options).unwrap();
        let parse = |text| Polynomial::parse(&context, basis.ring(), text).unwrap();
        assert_eq!(basis.normal_form(&context, &parse("(y^3 + 1)/3")).unwrap().to_string(), expected);
        assert_eq!(
            [parse("4 y^4 - a^2"), parse("y^4 - a^2")].map(|f| basis.contains(&context, &f).unwrap()),
            [true, false]
        );
    }
    let basis = try_basis("x = t^2, y = t^3", &GroebnerOptions::new().eliminate(&["t"])).unwrap();
    for foreign in ["t + x", "x\n7\nx"] {
        let system = System::parse(&context, foreign).unwrap();
        assert!(matches!(basis.normal_form(&context, &system.polynomials()[0]), Err(Error::BadInput { .. })));
    }
}

#[test]
fn wrong_names_are_refused() {
    for options in [
        GroebnerOptions::new().eliminate(&["w"]),
        GroebnerOptions::new().eliminate(&["x", "x"]),
        GroebnerOptions::new().eliminate(&["x"]).parameters(&["x"]),
    ] {
        assert!(matches!(try_basis("x y - 1", &options), Err(Error::BadInput { .. })));
    }
}
