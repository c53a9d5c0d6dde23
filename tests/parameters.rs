//! Generic solutions, minimal polynomials and change of order, against direct solving and known answers.

use bivsolve::{
    Context, Error, Integer, Polynomial, PolynomialRing, Rational, ReorderOptions, Solution, SolveOptions, Strategy,
    System, TriangularForm, minimal_polynomial, reorder, solve,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rug::ops::Pow;

fn parsed(names: &str, p: &str, text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), &format!("{names}\n{p}\n{text}")).unwrap().polynomials().to_vec()
}

fn shown(polynomials: &[Polynomial]) -> String {
    polynomials.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// With these values for the first variables.
fn at(f: &Polynomial, values: &[i64]) -> Polynomial {
    let ring = PolynomialRing::new(&f.ring().variables()[values.len()..], f.ring().characteristic().clone()).unwrap();
    let term = |(monomial, c): (&[u32], &Rational)| {
        let value: Integer = values.iter().zip(monomial).map(|(&value, &e)| Integer::from(value).pow(e)).product();
        (monomial[values.len()..].to_vec(), c.clone() * value)
    };
    Polynomial::from_terms(&ring, f.terms().map(term)).unwrap()
}

/// Divided by the leading coefficient of the first.
fn scaled(polynomials: &[Polynomial]) -> Vec<Polynomial> {
    let lead = polynomials[0].terms().next().unwrap().1;
    let each =
        |f: &Polynomial| Polynomial::from_terms(f.ring(), f.terms().map(|(m, c)| (m, c.clone() / lead))).unwrap();
    polynomials.iter().map(each).collect()
}

fn sets(solution: &Solution, values: &[i64]) -> Vec<Vec<Polynomial>> {
    let each = |f: &Polynomial| scaled(&[at(f, values)]);
    solution.triangular().unwrap().iter().map(|set| set.polynomials().iter().flat_map(each).collect()).collect()
}

/// Every strategy gives one answer, which at random values is that of direct solving.
fn check(system: &[Polynomial], parameters: usize, random: &mut ChaCha8Rng) -> Solution {
    let (context, names) = (Context::new(), &system[0].ring().variables()[..parameters]);
    let values: Vec<i64> = names.iter().map(|_| random.random_range(1000..30000)).collect();
    let special: Vec<_> = system.iter().map(|f| at(f, &values)).collect();
    let each = |form| {
        let options = SolveOptions::new().triangular(form);
        let [generic, lifted] = [Strategy::Multimodular, Strategy::Lifting]
            .map(|strategy| solve(&context, system, &options.clone().parameters(names).strategy(strategy)).unwrap());
        let direct = solve(&context, &special, &options).unwrap();
        assert_eq!(generic, lifted, "{}", shown(system));
        assert_eq!(generic.dimension(), direct.dimension(), "{}", shown(system));
        if generic.dimension() > 0 {
            return generic;
        }
        assert_eq!(sets(&generic, &values), sets(&direct, &[]), "{}", shown(system));
        assert_eq!(generic.with_multiplicity(), direct.with_multiplicity());
        let (mut found, wanted) = (generic.rur().unwrap().components().iter(), direct.rur().unwrap().components());
        for (own, wanted) in found.by_ref().zip(wanted) {
            // The forms may differ, so the component's points are checked to lie on the system and to be as many.
            let slope = |f: &Polynomial| {
                let terms = f.terms().filter(|(m, _)| m[0] > 0).map(|(m, c)| ([m[0] - 1], c.clone() * m[0]));
                Polynomial::from_terms(f.ring(), terms).unwrap()
            };
            let (base, unknowns) = (at(own.polynomial(), &values), generic.ring().variables());
            let mut text = vec![base.to_string(), shown(&special)];
            let numerators = unknowns.iter().zip(own.numerators());
            text.extend(numerators.map(|(x, n)| format!("({}) {x} = {}", slope(&base), at(n, &values))));
            let ring = format!("{},{}", generic.rur().unwrap().variable(), unknowns.join(","));
            let both = parsed(&ring, &generic.ring().characteristic().to_string(), &text.join(", "));
            assert_eq!(solve(&context, &both, &SolveOptions::new()).unwrap().distinct(), Some(wanted.degree()));
            assert_eq!((own.multiplicity(), own.degree()), (wanted.multiplicity(), wanted.degree()));
        }
        generic
    };
    let [_, monic] = [TriangularForm::Small, TriangularForm::Monic].map(each);
    monic
}

#[test]
fn generic_solutions_specialise() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for p in ["0", "65521", "1073741827", "170141183460469231731687303715884105727"] {
        for (names, parameters, text, distinct) in [
            ("a,x,y", 1, "a x^2 + y^2 - 1, (a + 3) x y - a^2 + x", Some(4)),
            ("a,x,y", 1, "(y - a x^2)^2 (x - a), y (y - x - 1)", Some(5)),
            ("a,x,y", 1, "x^2 - a, (y - 1) (x y - a), (x - y) (y^2 - 1)", Some(4)),
            ("a,b,x,y", 2, "(x - a) (x - b), (x - a) y^2 + y - a b", Some(3)),
            ("a,b,c,x,y,z", 3, "a x + b y = 1, c y + z^2 = a, x + z = b", Some(2)),
            ("a,b,c,d,e,f,x,y", 6, "a x + b y = c, d x + e y = f", Some(1)),
            ("a,b,x", 2, "x^2 - 2", Some(2)),
            ("a,x", 1, "a x, x - 1", Some(0)),
            ("a,x,y", 1, "a x - y", None),
        ] {
            assert_eq!(check(&parsed(names, p, text), parameters, &mut random).distinct(), distinct, "{text}");
        }
    }
}

#[test]
fn random_sparse_families_specialise() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for round in 0..40 {
        let mut term = || {
            let [a, b, x, y] = [2, 2, 3, 2].map(|end| random.random_range(0..end));
            format!("({}) a^{a} b^{b} x^{x} y^{y}", random.random_range(-3..4))
        };
        let text = [(); 2].map(|()| [(); 3].map(|()| term()).join(" + ")).join(", ");
        check(&parsed("a,b,x,y", ["0", "1073741827"][round % 2], &text), 2, &mut random);
    }
}

#[test]
fn the_example_of_schost() {
    let text = "2X1^2 - P1 + 1 - X1 X2^2 P1 - X1 X2^2 - X2 X1^3 + X1 X2 P1 - X1 X2,
        X2^2 P1 + X2^2 - X1 + X2 X1^2 - X2 P1 + X2";
    let found = check(&parsed("P1,X1,X2", "0", text), 1, &mut ChaCha8Rng::seed_from_u64(3));
    let sets: Vec<_> = found.triangular().unwrap().iter().map(|set| shown(set.polynomials())).collect();
    assert!(sets.contains(&"X1^2-P1+1, P1*X2^2+X2^2-X1".to_owned()), "{sets:?}");
    assert!(at(found.exceptional().unwrap(), &[-1]).terms().len() == 0);
}

#[test]
fn the_first_polynomials_are_those_of_the_whole() {
    let (context, system) = (Context::new(), parsed("x,a,y", "0", "x^2 + a y^2 - 1, x y - a"));
    let options = SolveOptions::new().parameters(&["a"]).triangular(TriangularForm::Small);
    let [whole, first] = [None, Some(1)].map(|count| solve(&context, &system, &options.clone().first(count)).unwrap());
    assert_eq!(first.triangular().unwrap()[0].polynomials(), &whole.triangular().unwrap()[0].polynomials()[..1]);
    assert_eq!((first.rur(), first.distinct(), first.parameters()), (None, Some(4), &["a".to_owned()][..]));
    assert!(matches!(whole.real(&context, 53), Err(Error::BadInput(_))));
}

#[test]
fn what_cannot_be_done_is_refused() {
    let refusal = |p, names: &[&str]| {
        let system = parsed("a,x", p, "x^7 - a");
        solve(&Context::new(), &system, &SolveOptions::new().parameters(names)).unwrap_err().to_string()
    };
    for (p, names, words) in [
        ("7", &["a"][..], "must not divide a multiplicity"),
        ("0", &["b"], "not among"),
        ("0", &["a", "a"], "twice"),
        ("0", &["a", "x"], "no unknown"),
    ] {
        assert!(refusal(p, names).contains(words), "{}", refusal(p, names));
    }
}

#[test]
fn unlucky_values_may_fill_the_prime_field() {
    for (p, text, distinct, last) in [
        // The discriminant is a multiple of a^(p-1) - 1.
        ("101", "x - 1, y^5 - 5y - 4a^25", 5, "y^5+96*y+97*a^25"),
        ("13", "x - 1, y^3 - 3y - 2a^6", 3, "y^3+10*y+11*a^6"),
        // A leading coefficient vanishes on the whole field, or the fibres of x merge there.
        ("13", "x, (a^13 - a) y - 1", 1, "a^13*y+12*a*y+12"),
        ("7", "x - (a^7 - a) y, y^2 - 1", 2, "a^7*y+6*a*y+6*x"),
        ("2", "x - a, y - a^2 - a", 1, "y+a^2+a"),
    ] {
        for (seed, strategy) in (0..6).zip([Strategy::Multimodular, Strategy::Lifting].into_iter().cycle()) {
            let options = SolveOptions::new().parameters(&["a"]).triangular(TriangularForm::Monic).strategy(strategy);
            let found = solve(Context::new().set_seed(seed), &parsed("a,x,y", p, text), &options).unwrap();
            assert_eq!(found.distinct(), Some(distinct), "{text}");
            assert_eq!(found.triangular().unwrap()[0].polynomials()[1].to_string(), last);
        }
    }
    let system = parsed("a,x,y", "65521", "x^2 - x, y^17 - 17y - 16a^4095 x");
    let first = SolveOptions::new().parameters(&["a"]).first(1);
    assert_eq!(solve(&Context::new(), &system, &first).unwrap().distinct(), Some(34));
}

#[test]
fn minimal_polynomials_and_changes_of_order_survive_such_fields() {
    let input = parsed("a,x", "101", "x, x^5 - 5x - 4a^25");
    let found = minimal_polynomial(&Context::new(), &input[1..], &input[0], &SolveOptions::new().parameters(&["a"]));
    assert_eq!(found.unwrap(), input[1]);
    let chain = parsed("a,x,y", "137", "x^5 - 5x - 4a^17, y - x");
    assert_eq!(reordered(&chain, "a,y,x", &ReorderOptions::new()).as_deref(), Ok("a: y^5+132*y+133*a^17, x+136*y"));
    let double_roots = parsed("a,x", "101", "x^5 - 5x - 4a^25");
    assert_eq!(reordered(&double_roots, "x,a", &ReorderOptions::new()).as_deref(), Ok("x: a^25+25*x^5+77*x"));
}

#[test]
fn lifting_in_two_parameters_survives_such_fields() {
    for (p, text) in
        [("5", "x - b, (a^5 - a) y - x"), ("7", "x - (a^7 - a) y - b, y^2 - 1"), ("101", "a x^2 - b, x y - a - 1")]
    {
        let (system, options) = (parsed("a,b,x,y", p, text), SolveOptions::new().parameters(&["a", "b"]));
        let found = |options: SolveOptions| {
            let minimal = minimal_polynomial(&Context::new(), &system, &parsed("a,b,x,y", p, "x + y")[0], &options);
            (solve(&Context::new(), &system, &options).unwrap(), minimal.unwrap())
        };
        assert_eq!(found(options.clone().strategy(Strategy::Lifting)), found(options), "{text}");
    }
}

#[test]
fn the_exceptional_polynomial_covers_the_unknowns_that_are_left_out() {
    for (text, count, wanted) in [
        ("x - 1, a y - 1, z", 1, "a"),
        ("x^2 - a, x y - 1, z", 1, "a"),
        ("x - 1, y - 2, (a - 3) z^2 - 1", 2, "a-3"),
        ("x - 1, ((a - 3) y - 1)^2 y, z - a", 1, "a-3"),
        ("x - a, y^2 - a, z - x", 1, "1"),
    ] {
        for form in [TriangularForm::Monic, TriangularForm::Small] {
            for strategy in [Strategy::Multimodular, Strategy::Lifting] {
                let options = SolveOptions::new().parameters(&["a"]).first(count).triangular(form).strategy(strategy);
                let found = solve(&Context::new(), &parsed("a,x,y,z", "0", text), &options).unwrap();
                assert_eq!(found.exceptional().unwrap().to_string(), wanted, "{text}");
            }
        }
    }
}

#[test]
fn minimal_polynomials() {
    for (p, text, parameters, wanted) in [
        ("0", "x + y, x^2 - 2, y^2 - 3, a", &[][..], "t^4-10*t^2+1"),
        ("0", "y, x^2 - 2, (y^2 - x)^2, a", &[], "y^4-2"),
        ("0", "x^2, x^2 - a, y - 1", &["a"], "t-a"),
        ("0", "a x y, a x^2 - 1, y^2 - x", &["a"], "t^4-a"),
        ("0", "x, a x - 1, y^2", &["a"], "a*x-1"),
        ("0", "5, x, y, a", &[], "t-5"),
        ("0", "x, x, x - 1, y", &["a"], "1"),
        ("2", "x + y, x^2 + x, y^2 + y, a^2 + a", &[], "t^2+t"),
    ] {
        let (input, options) = (parsed("a,x,y", p, text), SolveOptions::new().parameters(parameters));
        for strategy in [Strategy::Auto, Strategy::Lifting] {
            let found =
                minimal_polynomial(&Context::new(), &input[1..], &input[0], &options.clone().strategy(strategy));
            assert_eq!(found.unwrap().to_string(), wanted);
        }
    }
    let line = parsed("x,y", "0", "x - y");
    assert!(matches!(
        minimal_polynomial(&Context::new(), &line, &line[0], &SolveOptions::new()),
        Err(Error::BadInput(_))
    ));
}

fn reordered(chain: &[Polynomial], order: &str, options: &ReorderOptions) -> Result<String, String> {
    let found = reorder(&Context::new(), chain, &order.split(',').collect::<Vec<_>>(), options);
    found.map(|own| format!("{}: {}", own.free.join(","), shown(&own.polynomials))).map_err(|error| error.to_string())
}

#[test]
fn known_changes_of_order() {
    let all = ReorderOptions::new();
    for (names, text, order, wanted) in [
        ("X1,X2,P1,P2,S", "P1 - X1^2, P2 - X2^2, S - X1 X2", "P2,P1,S,X1,X2", "P2,P1: S^2-P2*P1, X1^2-P1, P1*X2-S*X1"),
        ("t,x,y", "x - t^2, y - t^3", "x,y,t", "x: y^2-x^3, x*t-y"),
        ("t,x,y,z", "x - t, y - t^2, z - 7", "z,y,x,t", "y: z-7, x^2-y, t-x"),
        ("x,y", "x^2 - 2, y^2 - x", "y,x", ": y^4-2, x-y^2"),
    ] {
        assert_eq!(reordered(&parsed(names, "0", text), order, &all).as_deref(), Ok(wanted));
    }
    let sphere =
        parsed("s,t,x,y,z", "32003", "(1 + s^2 + t^2) x = 2s, (1 + s^2 + t^2) y = 2t, (1 + s^2 + t^2)(1 - z) = 2");
    assert_eq!(reordered(&sphere, "x,y,z,s,t", &all.first(1)).as_deref(), Ok("x,y: z^2+y^2+x^2+32002"));
}

#[test]
fn a_change_of_order_comes_back_and_has_its_fibre() {
    let (context, all) = (Context::new(), ReorderOptions::new());
    let chain = parsed("s,t,x,y,z", "0", "x - s^2 - t, s y + y - t^2, z - s t");
    let there = reorder(&context, &chain, &["x", "y", "z", "s", "t"], &all).unwrap().polynomials;
    assert_eq!(reorder(&context, &there, &["s", "t", "x", "y", "z"], &all).unwrap().polynomials, chain);

    let fibre = reorder(&context, &chain, &["x", "y", "z", "s", "t"], &all.fibre(true)).unwrap().polynomials;
    let values: Vec<i64> = fibre[..2].iter().map(|f| -f.terms().nth(1).unwrap().1.to_f64() as i64).collect();
    let special = |chain: &[Polynomial]| chain.iter().flat_map(|f| scaled(&[at(f, &values)])).collect::<Vec<_>>();
    assert_eq!(special(&fibre[2..]), special(&there));
}

#[test]
fn what_is_no_prime_regular_chain_is_refused() {
    for (text, order, words) in [
        ("x, 3", "x,y,z", "is constant"),
        ("y - x, y^2 - 1", "x,y,z", "second whose greatest"),
        ("x^2 - x, x y - 1", "x,y,z", "zero divisor"),
        ("(y - x)^2", "y,x,z", "multiple roots"),
        ("y (y - x)", "y,x,z", "different free variables"),
        ("y - x", "y,x", "leaves out `z`"),
    ] {
        let error = reordered(&parsed("x,y,z", "0", text), order, &ReorderOptions::new()).unwrap_err();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn genus_two_curves_with_split_jacobian() {
    let system = System::parse(&Context::new(), include_str!("../examples/genus2.ms")).unwrap();
    let options = SolveOptions::new().parameters(&["j1", "j2"]).first(4);
    let found = solve(&Context::new(), system.polynomials(), &options).unwrap();
    assert_eq!((found.triangular().unwrap()[0].degrees(), found.distinct()), (vec![5, 2, 3, 1], Some(30)));
}
