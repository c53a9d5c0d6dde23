//! Denominators, inequations and inequalities, and the signs and values of polynomials at solutions.

use std::cmp::Ordering;

use bivsolve::{
    Certainty, Context, Error, Polynomial, Rational, ReadOptions, Relation, Solution, SolveOptions, System,
    TriangularForm, compute_images, factor, solve,
};

fn solved(text: &str, options: &SolveOptions) -> Solution {
    let context = Context::new();
    let system = System::parse(&context, text).unwrap_or_else(|error| panic!("{text}: {error}"));
    solve(&context, system.polynomials(), options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn counts(solution: &Solution) -> (i32, Option<usize>, Option<usize>) {
    (solution.dimension(), solution.distinct(), solution.with_multiplicity())
}

#[test]
fn the_zeros_of_denominators_and_inequations_are_removed() {
    for (text, dimension, distinct, total) in [
        ("(x^2 - 1)/(x - 1) = 2", -1, 0, 0),
        ("1/(1/x) = 0", -1, 0, 0),
        ("x^2 (x - 1)^3 / x = 0", 0, 1, 3),
        ("x = 1, x - x != 0", -1, 0, 0),
        ("x y = 0, x^2 + y^2 = x + y, x != 0", 0, 1, 1),
        ("x (y - 1)^2 = 0, x (x - 2) = 0, x <> 0", 0, 1, 2),
        ("x y (y - 1), x y (x - 2), x ≠ 0", 1, 1, 1),
        ("x y^2, x (z - 1), x (x - 3), x != 0", 0, 1, 2),
        ("x^2 = 2, y^2 = 2, x != y, x != sqrt(2)", 0, 1, 1),
        ("x,y\n2\nx^2 + x, y^2 + y, x + y != 0", 0, 2, 2),
    ] {
        assert_eq!(counts(&solved(text, &SolveOptions::new())), (dimension, Some(distinct), Some(total)), "{text}");
    }
    assert_eq!(solved("x y, x z, x != 0", &SolveOptions::new()).dimension(), 1);
    assert_eq!(solved("x y, x z, y != 0", &SolveOptions::new()).dimension(), 2);
}

#[test]
fn every_section_loses_the_same_points() {
    let options = SolveOptions::new().triangular(TriangularForm::Monic).sigma(true);
    let solution = solved("x^3 = x, y^2 = 1, x y != 1", &options);
    let sets = solution.triangular().unwrap().iter().flat_map(|set| set.polynomials()).map(Polynomial::to_string);
    assert_eq!(sets.collect::<Vec<_>>(), ["x", "y^2-1", "x^2-1", "y+x"]);
    assert_eq!(solution.sigma().unwrap().iter().map(|class| class.degree()).sum::<usize>(), 4);
    assert_eq!(solved("x^3 = x, y^2 = 1, x y != 1", &SolveOptions::new()).certainty(), Certainty::Proved);
}

#[test]
fn inequations_go_with_parameters() {
    let (context, options) = (Context::new(), SolveOptions::new().parameters(&["a"]).conditions(true).certify(true));
    let generic = solved("(x - a)(x^2 - a) = 0, x != a, a != 3", &options);
    assert_eq!((generic.distinct(), generic.is_verified()), (Some(2), true));
    assert_eq!(
        generic.conditions().unwrap().iter().map(Polynomial::to_string).collect::<Vec<_>>(),
        ["a", "a-1", "a-3"]
    );
    let count = |a: i32| generic.at(&context, &[("a", a.into())]).unwrap().distinct();
    assert_eq!([0, 1, 3, 4].map(count), [0, 1, 0, 2].map(Some));
    assert_eq!(counts(&solved("x (y - a), x (x - 2), x != 0", &options)), (0, Some(1), Some(1)));
}

#[test]
fn inequalities_filter_the_real_solutions_alone() {
    for (text, distinct, real) in [
        ("x^3 - 3x + 1 = 0, 0 < x < 1", 3, 1),
        ("x^2 = 2, y^2 = 2, x y - 2 >= 0", 4, 2),
        ("x^2 = 2, y^2 = 2, x y > 2", 4, 0),
        ("x^2 = 2, x <= sqrt(2)", 2, 2),
        ("x^2 = 2, x < sqrt(2)", 2, 1),
        ("x^2 = 2, x > 1.41421356237309504880168872420969807856967187537694", 2, 1),
        ("x^2 = 4, 1/(x - 1) < 0", 2, 1),
        ("x^2 = 4, -1/(x - 1)^2 < 0", 2, 2),
        ("x^4 = 1, (x - 1)/(1 - sqrt(2)) > 0", 4, 1),
        ("x, y = symbols('x y', positive=True)\nsolve([x**2 - 1, y**2 - 4])", 4, 1),
        ("syms x\nassume(x < 0)\nsolve(x^4 == 1, x)", 4, 1),
        ("Solve[x^4 == 1, x, Reals]", 4, 2),
    ] {
        let solution = solved(text, &SolveOptions::new());
        assert!(solution.asks_for_real() && solution.not_applied().is_empty(), "{text}");
        assert_eq!(
            (solution.distinct(), solution.real(&Context::new(), 4).unwrap().as_slice().len()),
            (Some(distinct), real),
            "{text}"
        );
    }
    let listing = solved("x^2 = 2, x > 0", &SolveOptions::new()).listing(&Context::new()).unwrap().unwrap();
    assert_eq!(listing.to_string(), "1 of them is real and satisfies the inequalities:\n  x = sqrt(2)\n");
    let by_options = solved("x - 1, x, x^3 - x", &SolveOptions::new().relations(&[Relation::Less, Relation::NotEqual]));
    assert_eq!((by_options.distinct(), by_options.real(&Context::new(), 4).unwrap().as_slice().len()), (Some(2), 1));
}

#[test]
fn what_is_not_applied_is_named() {
    let plain = SolveOptions::new();
    assert_eq!(solved("x^2 + y^2 < 1", &plain).not_applied(), ["y^2+x^2-1 < 0"]);
    assert_eq!(solved("x^2 = a, x > 0", &plain.clone().parameters(&["a"])).not_applied(), ["x > 0"]);
    assert_eq!(solved("n = Symbol('n', integer=True)\nsolve(2*n - 1)", &plain).not_applied(), ["n being integer"]);
    assert_eq!(
        solved("x, y = symbols('x y', real=True)\nsolve([x*y], [x, y])", &plain).not_applied(),
        ["x, y being real"]
    );
}

#[test]
fn constraints_are_refused_where_they_have_no_meaning() {
    let context = Context::new();
    let parse = |text: &str| System::parse(&context, text).unwrap().polynomials().to_vec();
    for text in ["x\n7\nx^2 - 2, x > 0", "x^2 = 2, x > sqrt(-1)"] {
        assert!(
            solve(&context, &parse(text), &SolveOptions::new()).unwrap_err().to_string().contains("has no meaning")
        );
    }
    assert!(matches!(factor(&context, &parse("x - 1/x")[0]), Err(Error::Unsupported(_))));
    assert!(matches!(
        compute_images(&context, &parse("x y - 1, x - y, x != 1"), &SolveOptions::new(), 0..1),
        Err(Error::Unsupported(_))
    ));
    assert!(matches!(
        System::read(&context, "x > 0", &ReadOptions::new().command("groebner")),
        Err(Error::Unsupported(_))
    ));
    assert!(System::parse(&context, "x != y != z").is_err());
}

#[test]
fn signs_and_values_are_certified_and_one_point_is_refined() {
    let context = Context::new();
    let solution = solved("(x^2 - 2)(x^2 + 1)(3x - 1), y = x^2", &SolveOptions::new());
    let (real, complex) = (solution.real(&context, 2).unwrap(), solution.complex(&context, 2).unwrap());
    let parse = |text: &str| Polynomial::parse(&context, real.ring(), text).unwrap();
    let signs =
        |text: &str| (0..3).map(|index| real.sign(&context, index, &parse(text)).unwrap() as i32).collect::<Vec<_>>();
    assert_eq!(
        [signs("y - 2"), signs("y - 2 + x/10^99"), signs("9y - 1"), signs("0")],
        [[0, -1, 0], [-1, -1, 1], [1, 0, 1], [0; 3]]
    );

    let [re, im] = real.value(&context, 2, &parse("x y + 1"), 100).unwrap();
    let eight = |end: &Rational| (end.clone() - 1u32).square().cmp(&Rational::from(8));
    assert_eq!((eight(re.lower()), eight(re.upper()), im.to_string()), (Ordering::Less, Ordering::Greater, "0".into()));
    assert!(re.upper().clone() - re.lower() <= re.lower().clone() >> 100u32);
    let not_real = complex.as_slice().iter().position(|point| !point.is_real()).unwrap();
    assert_eq!(
        complex.value(&context, not_real, &parse("y + 1"), 50).unwrap().map(|part| part.to_string()),
        ["0", "0"]
    );
    assert_eq!(format!("{:.5}", complex.value(&context, not_real, &parse("x^3"), 50).unwrap()[1]), "1.0000");
    assert!(complex.sign(&context, not_real, &parse("y")).is_err() && real.sign(&context, 3, &parse("y")).is_err());

    let one = real.select(2).unwrap().refine(&context, 140).unwrap();
    assert_eq!(format!("{:.35}", one.as_slice()[0].re()[0]), "1.4142135623730950488016887242096981");
}
