//! Radicals, declared fields, and solving over number fields and GF(p^k).

use bivsolve::{
    Certainty, Context, Error, GroebnerOptions, Polynomial, Rational, ReadOptions, Solution, SolveOptions, System,
    TriangularForm, factor, gcd, groebner, minimal_polynomial, resultant, solve,
};

fn read(text: &str) -> System {
    System::parse(&Context::new(), text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn solved(text: &str, options: &SolveOptions) -> Solution {
    solve(&Context::new(), read(text).polynomials(), options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn listed(text: &str) -> String {
    solved(text, &SolveOptions::new()).listing(&Context::new()).unwrap().unwrap().to_string()
}

fn written(polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(|f| format!("{f:#}")).collect()
}

#[test]
fn radicals_have_their_principal_values_and_their_dependencies_are_found() {
    for (text, field, value) in [
        ("sqrt(4) + 8^(2/3) + (1/9)^(-1/2) + sqrt(0)", "Q", "9"),
        ("sqrt(8) - sqrt(1/2)", "Q(sqrt(2))", "3/2*sqrt(2)"),
        ("sqrt(2) sqrt(3) - sqrt(6)", "Q(sqrt(2), sqrt(3))", "0"),
        ("sqrt(2) + sqrt(3 - 2 sqrt(2))", "Q(sqrt(2))", "2*sqrt(2)-1"),
        ("sqrt(-1) sqrt(-4)", "Q(I)", "-2"),
        ("sqrt(-2) sqrt(-3) + sqrt(6)", "Q(sqrt(-2), sqrt(-3))", "0"),
        ("sqrt(-3) - (-8)^(1/3)", "Q(sqrt(-3))", "-1"),
        ("sqrt(2 sqrt(-1)) + sqrt(-2 sqrt(-1))", "Q(I)", "2"),
        ("sqrt(2) - 4^(1/4)", "Q(sqrt(2))", "0"),
        ("1/(1 + 2^(1/3))", "Q(2^(1/3))", "1/3*2^(2/3)-1/3*2^(1/3)+1/3"),
        ("sqrt(1 - sqrt(2))^2", "Q(sqrt(2), sqrt(-sqrt(2)+1))", "-sqrt(2)+1"),
    ] {
        let system = read(&format!("x\n0\n{text}"));
        assert_eq!(
            (system.ring().field_name(), written(system.polynomials())),
            (field.into(), vec![value.into()]),
            "{text}"
        );
    }
}

#[test]
fn the_imaginary_unit_is_read_where_the_host_reserves_it() {
    for text in ["x\n0\nx - I", "solve(x - I, x)", "solve([x - %i], [x]);", "syms x\nsolve(x - 1i == 0, x)"] {
        assert_eq!(listed(text), "None is real:\n  x = I\n", "{text}");
    }
    assert_eq!(read("S I = 1, I = 2").ring().variables(), ["I", "S"]);
    assert_eq!(written(read("I = sqrt(-1)").polynomials()), ["I-sqrt(-1)"]);
}

#[test]
fn numbers_without_one_meaning_are_refused() {
    for (text, cause) in [
        ("x = cbrt(-8)", "differs between systems"),
        ("x\n7\nx - sqrt(2)", "no principal value in F_7"),
        ("x = 1/(sqrt(2)^2 - 2)", "division by zero"),
        ("x = 2^(1/1001)", "limit"),
        ("x = sqrt(y)", "new unknown"),
        ("x = pi", "parameter"),
        ("K.<a> = NumberField(x^2 - 4); R.<y> = K[]; y - a", "has the factor"),
        ("K.<a> = NumberField(x^2 - 2); R.<y> = K[]; y - sqrt(3)", "no principal value"),
        ("K.<a> = GF(8, modulus=x^2 + x + 1); R.<y> = K[]; y - a", "degree"),
        ("K.<a> = GF(2^18); R.<y> = K[]; y - a", "default modulus"),
        ("K.<a> = GF(4); f = a; L.<b> = GF(8); R.<y> = L[]; y - f", "two extension fields"),
        ("factor(x^4 - 10*x^2 + 1, extension=sqrt(2) + sqrt(3))", "list of radicals"),
    ] {
        let error = System::parse(&Context::new(), text).expect_err(text).to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn declared_fields_have_the_modulus_of_their_host() {
    for (text, modulus) in [
        ("K.<a> = GF(2^4); R.<x> = K[]; x - a", "a^4+a+1"),
        ("K.<a> = GF(2^6); R.<x> = K[]; x - a", "a^6+a^4+a^3+a+1"),
        ("K.<a> = GF(2^8); R.<x> = K[]; x - a", "a^8+a^4+a^3+a^2+1"),
        ("K.<a> = GF(2^12); R.<x> = K[]; x - a", "a^12+a^7+a^6+a^5+a^3+a+1"),
        ("K.<a> = GF(2^31); R.<x> = K[]; x - a", "a^31+a^3+1"),
        ("R.<x> = GF(3^4, 'b')[]; x - b", "b^4+2*b^3+2"),
        ("R.<x> = GF(125)[]; x", "z3^3+3*z3+3"),
        ("i1 : R = GF(7,2)[x]\ni2 : ideal(x - a)", "a^2+6*a+3"),
        ("i1 : R = GF(7,2)[a]\ni2 : ideal(a - 1)", "a0^2+6*a0+3"),
        ("ring r = (9,w),(x),dp; ideal i = x-w;", "w^2+2*w+2"),
        ("ring r = (0,w),(x),dp; minpoly = 2w2+1; ideal i = x-w;", "w^2+1/2"),
        ("K, c = finite_field(2, 3, \"c\")\nR, (x,) = polynomial_ring(K, [\"x\"])\nideal(R, [x - c])", "c^3+c+1"),
        ("K.<a> = GF(8, modulus=x^3 + x^2 + 1); R.<y> = K[]; y - a", "a^3+a^2+1"),
        ("K.<r> = QuadraticField(5); R.<y> = K[]; y - r", "r^2-5"),
    ] {
        assert_eq!(written(&read(text).ring().tower()), [modulus], "{text}");
    }
    assert_eq!(listed("K.<r> = QuadraticField(5); R.<y> = K[]; y - r"), "  y = sqrt(5)\n");
}

#[test]
fn boxes_are_for_the_root_that_was_meant() {
    let (context, text) = (Context::new(), "x^2 = a, y = x^3 + b, a^2 - 2, b^2 - a");
    let near = |a: [i32; 2], b: [i32; 2]| {
        SolveOptions::new().over(&["a", "b"]).embedding(&[("a", a.map(Rational::from)), ("b", b.map(Rational::from))])
    };
    let ordinates = |options: &SolveOptions| {
        let real = solved(text, options).real(&context, 20).unwrap();
        real.as_slice().iter().map(|point| format!("{:.4}", point.re()[1])).collect::<Vec<_>>()
    };
    assert_eq!(ordinates(&near([1, 0], [1, 0])), ["-0.4926", "2.871"]);
    assert_eq!(ordinates(&near([1, 0], [-1, 0])), ["-2.871", "0.4926"]);
    assert!(ordinates(&near([-1, 0], [0, 1])).is_empty());
    let unembedded = solved(text, &SolveOptions::new().over(&["a", "b"]));
    assert_eq!(unembedded.distinct(), Some(2));
    assert!(unembedded.real(&context, 20).unwrap_err().to_string().contains("which root `a`"));
    assert_eq!(written(unembedded.rational(&context).unwrap().as_slice()[0].in_field()), ["-b", "-a*b+b"]);
    let tie = solve(&context, read(text).polynomials(), &near([0, 1], [1, 0]));
    assert!(tie.unwrap_err().to_string().contains("as near to one root"));
}

#[test]
fn real_points_are_found_over_a_field_that_is_not_real() {
    let context = Context::new();
    let solution = solved("(x^2 - 3)(x - sqrt(-1)) (x - 1 - sqrt(-1)/10^60) = 0, y = x^2", &SolveOptions::new());
    let complex = solution.complex(&context, 10).unwrap();
    assert_eq!(complex.as_slice().iter().map(|point| point.is_real()).collect::<Vec<_>>(), [true, false, false, true]);
    assert_eq!(solution.real(&context, 10).unwrap().as_slice().len(), 2);
}

/// Curves of this degree whose points have two multiplicities.
fn tangent_curves(degree: u32, root: &str) -> String {
    format!("y (y^{} - x^2 + {root} x - 1), y - (x - {root})^2 (x^{} + 3 y + 1)", degree - 1, degree - 2)
}

#[test]
fn split_primes_and_the_general_solver_give_the_same_sets() {
    for (degree, root) in [(4, "sqrt(2)"), (5, "sqrt(2)"), (5, "2^(1/3)"), (5, "(sqrt(-1) + sqrt(3))")] {
        for form in [TriangularForm::Small, TriangularForm::Monic] {
            let (text, options) = (tangent_curves(degree, root), SolveOptions::new().triangular(form));
            let [fast, general] = [false, true].map(|certify| solved(&text, &options.clone().certify(certify)));
            assert_eq!((fast.distinct(), fast.with_multiplicity()), (general.distinct(), general.with_multiplicity()));
            assert!(fast.distinct() < fast.with_multiplicity() && fast.triangular() == general.triangular(), "{text}");
            let context = Context::new();
            let (real, complex) = (fast.real(&context, 30).unwrap(), fast.complex(&context, 30).unwrap());
            for f in read(&text).polynomials() {
                assert_eq!(complex.value(&context, 0, f, 10).unwrap().map(|part| part.to_string()), ["0", "0"]);
            }
            assert_eq!(real.as_slice().len(), general.real(&context, 30).unwrap().as_slice().len());
        }
    }
    let sigma = solved(&tangent_curves(3, "sqrt(2)"), &SolveOptions::new().sigma(true));
    assert_eq!(sigma.sigma().unwrap().iter().map(|class| class.degree()).sum::<usize>(), sigma.distinct().unwrap());
}

#[test]
fn components_split_over_the_field_and_curves_may_share_a_factor_there() {
    let split = solved("x^4 = 2, y = sqrt(2)", &SolveOptions::new().irreducible(true).certify(true));
    assert_eq!(split.rur().unwrap().components().iter().map(|c| c.degree()).collect::<Vec<_>>(), [2, 2]);
    assert_eq!(split.certainty(), Certainty::Proved);
    let shared = solved("x^2 - 2 y^2, (x - sqrt(2) y)(y - 1)", &SolveOptions::new());
    assert_eq!((shared.dimension(), shared.distinct()), (1, Some(1)));
    assert_eq!(format!("{:#}", shared.common_factor().unwrap()), "y-1/2*sqrt(2)*x");
}

#[test]
fn parameters_go_with_extensions() {
    let (context, options) = (Context::new(), SolveOptions::new().parameters(&["k"]));
    let everything = options.clone().irreducible(true).certify(true).conditions(true).triangular(TriangularForm::Small);
    let generic = solved("x^2 = 2 k^2, (k - sqrt(2)) y = x", &everything);
    assert_eq!(
        (generic.distinct(), generic.rur().unwrap().components().len(), generic.is_verified()),
        (Some(2), 2, true)
    );
    assert!(
        ["k", "k^2-2"].iter().all(|condition| written(generic.conditions().unwrap()).contains(&(*condition).into()))
    );
    let listing = generic.at(&context, &[("k", 1.into())]).unwrap().listing(&context).unwrap().unwrap();
    assert_eq!(listing.to_string(), "  x = -sqrt(2), y = 2 + sqrt(2)\n  x = sqrt(2), y = -2 - sqrt(2)\n");
    let first = solved("x^2 = sqrt(2) k, y^2 = x", &options.clone().first(1));
    assert_eq!(
        (first.distinct(), written(first.triangular().unwrap()[0].polynomials())),
        (Some(4), vec!["x^2-sqrt(2)*k".into()])
    );
    let finite = solved("k,x,a\n2\nx^3 + a k x + 1, a^2 + a + 1", &options.over(&["a"]));
    assert_eq!(finite.rur().unwrap().components()[0].polynomial().to_string(), "t^3+a*k*t+1");
}

#[test]
fn the_other_calls_take_the_field_of_the_ring_or_refuse_it() {
    let context = Context::new();
    let system = read("x^2 - 2, x^2 - sqrt(8) x + 2");
    let [f, g] = system.polynomials() else { panic!() };
    assert_eq!(factor(&context, f).unwrap().factors().len(), 2);
    assert_eq!(written(&[gcd(&context, f, g).unwrap(), resultant(&context, f, g, 1).unwrap()]), ["x-sqrt(2)", "0"]);
    assert_eq!(format!("{:#}", g.pow(&context, 2).unwrap()), "x^4-4*sqrt(2)*x^3+12*x^2-8*sqrt(2)*x+4");
    assert!(matches!(
        minimal_polynomial(&context, system.polynomials(), f, &SolveOptions::new()),
        Err(Error::Unsupported(_))
    ));
    assert!(matches!(Polynomial::parse(&context, system.ring(), "sqrt(3)"), Err(Error::Unsupported(_))));
    let adjoined =
        System::read(&context, "factor(x^4 + 1, {sqrt(2), I});", &ReadOptions::new().command("factor")).unwrap();
    assert_eq!(factor(&context, &adjoined.polynomials()[0]).unwrap().factors().len(), 4);

    let basis = groebner(&context, system.polynomials(), &GroebnerOptions::new()).unwrap();
    assert_eq!((written(&basis.polynomials(&context).unwrap()), basis.degree()), (vec!["x-sqrt(2)".into()], 1.into()));
    let cube = Polynomial::parse(&context, basis.ring(), "x^3").unwrap();
    assert_eq!(format!("{:#}", basis.normal_form(&context, &cube).unwrap()), "2*sqrt(2)");
    let family = read("(k^2 - 2) x - k - sqrt(2), y^2 - x");
    let generic = groebner(&context, family.polynomials(), &GroebnerOptions::new().parameters(&["k"])).unwrap();
    assert_eq!(
        (written(&generic.polynomials(&context).unwrap())[0].as_str(), generic.degree()),
        ("k*x-sqrt(2)*x-1", 2.into())
    );
    let finite =
        groebner(&context, read("x,a\n2\na x - 1, a^2 + a + 1").polynomials(), &GroebnerOptions::new().over(&["a"]));
    assert_eq!(finite.unwrap().texts(&context).unwrap(), ["x+a+1"]);
}
