//! Where a generic solution holds: conditions, values of the parameters, proofs and irreducible components.

use bivsolve::{Certainty, Context, Error, Polynomial, Rational, Solution, SolveOptions, System, solve};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn parsed(names: &str, p: u32, text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), &format!("{names}\n{p}\n{text}")).unwrap().polynomials().to_vec()
}

fn in_a_and_b() -> SolveOptions {
    SolveOptions::new().parameters(&["a", "b"])
}

/// The value modulo `p`, term by term.
fn value(f: &Polynomial, point: &[u32], p: u32) -> u32 {
    let term = |(monomial, c): (&[u32], &Rational)| {
        monomial
            .iter()
            .zip(point)
            .fold(c.numer().mod_u(p), |product, (&e, &x)| (0..e).fold(product, |product, _| product * x % p))
    };
    f.terms().map(term).sum::<u32>() % p
}

fn pairs(p: u32) -> impl Iterator<Item = [u32; 2]> {
    (0..p * p).map(move |k| [k / p, k % p])
}

fn points_in_the_field(solution: &Solution) -> Vec<[u32; 2]> {
    let found = solution.rational(&Context::new()).unwrap();
    let mut points: Vec<_> =
        found.as_slice().iter().map(|point| [0, 1].map(|i| point.re()[i].to_string().parse().unwrap())).collect();
    points.sort_unstable();
    points
}

#[test]
fn the_answer_is_right_wherever_no_condition_vanishes() {
    let (random, context) = (&mut ChaCha8Rng::seed_from_u64(1), Context::new());
    let (mut specialized, mut differing, mut refused) = (0, 0, 0);
    for p in [2, 3, 5, 7, 11].into_iter().cycle().take(100) {
        let equation_count = [2, 2, 2, 3][random.random_range(0..4)];
        let mut term = || {
            let coefficient = ["1", "1", "2", "a", "b", "(a+1)", "(a-b)"][random.random_range(0..7)];
            format!("+{coefficient}*{}", ["1", "1", "x", "y", "x", "y", "x^2", "x*y", "y^2"][random.random_range(0..9)])
        };
        let text = (0..equation_count).map(|_| term() + &term() + &term()).collect::<Vec<_>>().join(",");
        let system = parsed("a,b,x,y", p, &text);
        let generic = match solve(&context, &system, &in_a_and_b().conditions(true).certify(true)) {
            Err(Error::Unsupported(_)) if p <= 3 => {
                refused += 1;
                continue;
            }
            found => found.unwrap_or_else(|error| panic!("{text} modulo {p}: {error}")),
        };
        for [a, b] in pairs(p) {
            let (values, case) = ([("a", a.into()), ("b", b.into())], format!("{text} modulo {p} at {a}, {b}"));
            let summary = |s: &Solution| (s.dimension(), s.distinct().filter(|_| s.dimension() <= 0));
            let fresh = solve(&context, &system, &SolveOptions::new().at(&values)).unwrap();
            let found = generic.at(&context, &values).unwrap();
            assert_eq!(summary(&found), summary(&fresh), "{case}");
            if generic.conditions().unwrap().iter().all(|condition| value(condition, &[a, b], p) != 0) {
                specialized += 1;
                assert_eq!(summary(&generic), summary(&fresh), "{case}");
                assert!(fresh.dimension() > 0 || generic.with_multiplicity() == fresh.with_multiplicity(), "{case}");
            }
            differing += usize::from(summary(&generic) != summary(&fresh));
            if found.dimension() <= 0 {
                let solves = |&[x, y]: &[u32; 2]| system.iter().all(|f| value(f, &[a, b, x, y], p) == 0);
                assert_eq!(points_in_the_field(&found), pairs(p).filter(solves).collect::<Vec<_>>(), "{case}");
            }
        }
    }
    assert!(specialized > 1000 && differing > 300 && refused < 20, "{specialized}, {differing}, {refused}");
}

#[test]
fn conditions_cover_escapes_collisions_and_new_solutions() {
    for (text, expected) in [
        ("a x - 1, y - b", "a"),
        ("x^2 + a x + b, y", "4*b-a^2"),
        ("a x, y - b", "a"),
        ("x - a, x - b, y", "b-a"),
        ("x - a, y - b", ""),
    ] {
        let found = solve(&Context::new(), &parsed("a,b,x,y", 0, text), &in_a_and_b().conditions(true)).unwrap();
        let conditions = found.conditions().unwrap();
        assert_eq!(conditions.len(), usize::from(!expected.is_empty()), "{text}");
        for condition in conditions {
            let expected = &parsed("a,b", 0, &format!("{expected}, -({expected})"));
            assert!(expected.iter().any(|f| f.to_string() == condition.to_string()), "{text}: {condition}");
        }
    }
}

#[test]
fn a_proof_covers_completeness_only_at_the_bezout_bound() {
    let certified = |text| solve(&Context::new(), &parsed("a,b,x,y", 0, text), &in_a_and_b().certify(true)).unwrap();
    assert_eq!(certified("x^2 + y^2 - a, x - b y").certainty(), Certainty::Proved);
    let fewer = certified("x y - a, x - b");
    assert!(fewer.is_verified() && fewer.certainty() != Certainty::Proved);
}

#[test]
fn components_are_irreducible_over_the_parameters() {
    let system = parsed("a,b,x,y", 0, "(x^2 - a)(x - b)(x + b)(x - 1)^2, y - a x");
    let found = solve(&Context::new(), &system, &in_a_and_b().irreducible(true).certify(true)).unwrap();
    let mut shapes: Vec<_> = found.rur().unwrap().components().iter().map(|c| (c.multiplicity(), c.degree())).collect();
    shapes.sort_unstable();
    assert_eq!(shapes, [(1, 1), (1, 1), (1, 2), (2, 1)]);
}

#[test]
fn many_parameters_cost_what_the_answer_has() {
    // Cramer's rule: each entry of the answer has 24 terms.
    let entries: Vec<String> = (0..20).map(|k| format!("a{k}")).collect();
    let row =
        |i: usize| (0..4).map(|j| format!("+a{}*x{j}", 5 * i + j)).collect::<String>() + &format!("-a{}", 5 * i + 4);
    for p in [0, 2, 101, 1073741827] {
        let system = parsed(&(entries.join(",") + ",x0,x1,x2,x3"), p, &[0, 1, 2, 3].map(row).join(","));
        let found = solve(&Context::new(), &system, &SolveOptions::new().parameters(&entries).certify(true)).unwrap();
        assert_eq!((found.certainty(), found.exceptional().unwrap().terms().len()), (Certainty::Proved, 24));
    }
}

#[test]
fn the_form_is_the_unknown_that_gives_the_lowest_degree() {
    let system = parsed("a,b,c,x,y", 0, "x^3 + a x + b, y - c^9 x^2 - (a + b)^5 x");
    let found =
        solve(&Context::new(), &system, &SolveOptions::new().parameters(&["a", "b", "c"]).certify(true)).unwrap();
    assert_eq!(found.rur().unwrap().components()[0].form().to_string(), "x");
}
