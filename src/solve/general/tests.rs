//! Tests of the general solver: against the plane solver, exhaustive search and planted points, and with forced unlucky
//! primes.

use rand::Rng;
use rug::Rational;

use super::ModularComponent;
use super::system::IntegerSystem;
use crate::arith::IntegersMod;
use crate::multimodular::exchange::ImageExchange;
use crate::poly::dense;
use crate::runtime::Job;
use crate::runtime::cpu::Level;
use crate::runtime::cutoffs::PLANE_CURVES_DEGREE;
use crate::solve::answer::IntegerRur;
use crate::solve::dispatch::Solver;
use crate::testing::random;
use crate::triangular::{ShapeForm, SmallSet};
use crate::{
    Certainty, Context, Operation, Polynomial, Solution, SolveOptions, Strategy, System, TriangularForm, modulo,
};

/// A prime that the tests plant in coefficients, and then force the solver to draw.
const UNLUCKY: u64 = 0x1fffe00000001;

fn parsed(names: &str, p: impl std::fmt::Display, text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), &format!("{names}\n{p}\n{text}")).unwrap().polynomials().to_vec()
}

fn solve_general(context: &Context, system: &[Polynomial], options: &SolveOptions) -> Solution {
    Job::run(context, |job| Solver::General.run(context, system, options, &mut ImageExchange::Local, job))
        .unwrap()
        .into_solution(system[0].ring(), options)
        .unwrap()
}

fn monic_options() -> SolveOptions {
    SolveOptions::new().triangular(TriangularForm::Monic)
}

/// Each point's multiplicity, ascending.
fn multiplicities(solution: &Solution) -> Vec<usize> {
    solution.rur().unwrap().components().iter().flat_map(|c| vec![c.multiplicity(); c.degree()]).collect()
}

fn random_trinomial(random: &mut impl Rng, names: &[&str]) -> String {
    let mut term = |_| {
        let powers: String = names.iter().map(|name| format!("*{name}^{}", random.random_range(0..5) / 2)).collect();
        format!("+ {}{powers}", random.random_range(-3..4))
    };
    format!("({})", (0..3).map(&mut term).collect::<String>())
}

#[test]
fn it_agrees_with_the_plane_solver() {
    let random = &mut random(1);
    let context = Context::new();
    for (round, p) in
        (0..240).zip(["0", "2", "3", "101", "0", "170141183460469231731687303715884105727"].into_iter().cycle())
    {
        let [a, b, c] = [0; 3].map(|_| random_trinomial(random, &["x", "y"]));
        let text =
            [format!("{a}, {b}"), format!("{a}^2 - {b}*(x - 1)^2, {c}^2"), format!("{a}*(x^2 - x), {b}*(y^2 - y)")]
                [round / 6 % 3]
                .clone();
        let system = parsed("x,y", p, &text);
        let options =
            [monic_options(), monic_options().simple(true), SolveOptions::new().triangular(TriangularForm::Small)];
        let options = &options[round / 18 % 3];
        let general = solve_general(&context, &system, options);
        let plane = crate::solve(&context, &system, options).unwrap();
        assert_eq!(general.dimension(), plane.dimension(), "{text} modulo {p}");
        if plane.dimension() <= 0 {
            assert_eq!(
                (multiplicities(&general), general.triangular()),
                (multiplicities(&plane), plane.triangular()),
                "{text} modulo {p}"
            );
        }
    }
}

#[test]
fn tiny_fields_agree_with_exhaustive_search() {
    let random = &mut random(2);
    let context = Context::new();
    for p in [2u32, 3, 5].into_iter().cycle().take(60) {
        let text = format!("{}, x^{p} - x, (y^{p} - y)^2, z^{p} - z", random_trinomial(random, &["x", "y", "z"]));
        let system = parsed("x,y,z", p, &text);
        let value = |point: &[u32; 3]| {
            system[0]
                .terms()
                .map(|(e, c)| (0..3).fold(c.numer().clone(), |c, i| c * point[i].pow(e[i])))
                .sum::<rug::Integer>()
        };
        let expected: Vec<_> = (0..p.pow(3))
            .map(|k| [k / p / p, k / p % p, k % p])
            .filter(|point| value(point).is_divisible_u(p))
            .collect();
        let solution = solve_general(&context, &system, &monic_options());
        let found = solution.rational(&context).unwrap();
        let found: Vec<[u32; 3]> = found
            .as_slice()
            .iter()
            .map(|point| [0, 1, 2].map(|i| point.re()[i].lower().numer().to_u32_wrapping()))
            .collect();
        assert_eq!((&found, solution.distinct()), (&expected, Some(expected.len())), "{text} modulo {p}");
        // Split-and-Merge of the single points must give the same sets.
        let points: String = found.iter().map(|[x, y, z]| format!("x - {x}, y - {y}, z - {z},")).collect();
        if !found.is_empty() {
            let merged = modulo(&context, Operation::Equiprojectable, &parsed("x,y,z", p, &points), &[]).unwrap();
            assert!(
                merged.iter().map(|case| &case.set[..]).eq(solution
                    .triangular()
                    .unwrap()
                    .iter()
                    .map(|set| set.polynomials())),
                "{text}"
            );
        }
    }
}

#[test]
fn planted_multiplicities_multiply() {
    let system = skew_grid(0, "U^2 (U - 1), V^3 (3V + 5), W (W - 10^30)");
    let solution = solve_general(&Context::new(), &system, &SolveOptions::new().irreducible(true));
    assert_eq!(
        (multiplicities(&solution), solution.rur().unwrap().components().len()),
        (vec![1, 1, 2, 2, 3, 3, 6, 6], 8)
    );
    let points = solution.rational(&Context::new()).unwrap();
    let most_multiple = points.as_slice().iter().find(|point| point.multiplicity() == 6).unwrap();
    assert_eq!(Rational::from(most_multiple.re()[0].lower() + most_multiple.re()[1].lower()), 0);
    assert!(matches!(solution.certainty(), Certainty::Probable { .. }));
}

#[test]
fn strategies_levels_and_threads_agree() {
    for text in [
        "x^2 + y z - 3^40, y^2 + x - z/7, z^2 + x y - 1",
        "x + y + z, x y + y z + z x, x y z - 5, x^3 - 5",
        "x^2 - 2, y^2 - 3, z - x y",
    ] {
        let system = parsed("x,y,z", 0, text);
        let options = monic_options().strategy(Strategy::Multimodular);
        let expected = solve_general(&Context::new(), &system, &options);
        assert_eq!(solve_general(&Context::new(), &system, &monic_options().strategy(Strategy::Lifting)), expected);
        for (level, threads) in Level::available().into_iter().zip(1..) {
            assert_eq!(
                solve_general(&Context { forced_level: Some(level), threads, ..Context::new() }, &system, &options),
                expected
            );
        }
    }
}

#[test]
fn lifting_lifts_each_set_of_the_decomposition_and_replays_nothing() {
    for (text, set_count) in [
        ("x^2 + y z - 3^40, y^2 + x - z/7, z^2 + x y - 1", 1),
        ("(x^2 - 3^40) (x - 5), (x - 5) y^2 + y - 7^30, z^2 - x - y", 2),
    ] {
        for form in [TriangularForm::Small, TriangularForm::Monic] {
            let [(expected, many_primes), (found, lifting)] =
                [Strategy::Multimodular, Strategy::Lifting].map(|strategy| {
                    let (context, options) = (Context::new(), SolveOptions::new().triangular(form).strategy(strategy));
                    let solution = solve_general(&context, &parsed("x,y,z", 0, text), &options);
                    (solution, ["lifted triangular set", "replay"].map(|operation| context.counts.of(operation)))
                });
            assert_eq!((found, lifting), (expected, [set_count, 0]), "{text}");
            assert!(many_primes[0] == 0 && many_primes[1] > 0);
        }
    }
}

#[test]
fn unlucky_primes_are_survived() {
    for (text, dimension, distinct) in [
        ("P x^2 + x - 1, y - x, z^2 - y", 0, Some(4)),
        ("x (x - P), y - x, z - 1", 0, Some(2)),
        ("x^2 (x - P)^3, y^2, z - x", 0, Some(2)),
        ("x^2 - x, y - 1, z - P x", 0, Some(2)),
        ("x - 1, x - 1 - P, y, z", -1, Some(0)),
        ("P x - 1, y, z", 0, Some(1)),
        ("x + y, x + (1 + P) y, z", 0, Some(1)),
        ("x y, x y + P z, P x - 1 + z", 0, Some(1)),
        ("P x y - 1, z", 1, None),
        ("x y - x, x y - x + P (z - 1), P x z - P x, (y - 1) x^2", 1, None),
        ("x z, y z + P x^2, y z, x y + P y^2", 1, None),
        ("x y - 1, x y - 1 + P z^2 - P, x y - 1 + P z - 2P", -1, Some(0)),
        ("x - 1 - P, y - P^2, z", 0, Some(1)),
    ] {
        let system = parsed("x,y,z", 0, &text.replace('P', &UNLUCKY.to_string()));
        for options in [monic_options(), SolveOptions::new().certify(true), monic_options().strategy(Strategy::Lifting)]
        {
            let expected = solve_general(&Context::new(), &system, &options);
            assert_eq!((expected.dimension(), expected.distinct()), (dimension, distinct), "{text}");
            for forced_primes in [vec![UNLUCKY], vec![0x1fffc00000001, UNLUCKY]] {
                let found = solve_general(&Context { forced_primes, ..Context::new() }, &system, &options);
                assert_eq!(Solution { certainty: expected.certainty, ..found }, expected, "{text}");
            }
        }
    }
}

#[test]
fn only_what_is_checked_counts_as_proved() {
    let small = SolveOptions::new().certify(true).triangular(TriangularForm::Small);
    for (text, proved) in [
        ("x^2 + y^2 + z^2 - 9, x y - z^2 - 3^99, x^2 - y + z", true),
        ("x^2 + y^2 + z^2 - 9, x^3 - y", true),
        ("x, y, z, x + 1", true),
        ("x y - 1, y z - 2, x^2 + z - 5", false),
        ("x^2, y, z", false),
        ("x y, x z", false),
    ] {
        assert_eq!(
            solve_general(&Context::new(), &parsed("x,y,z", 0, text), &small).certainty() == Certainty::Proved,
            proved,
            "{text}"
        );
    }
}

#[test]
fn the_certifier_refuses_a_changed_result() {
    let job = crate::testing::job();
    let system = parsed("x,y,z", 0, "x^2 - y - 1, y^2 - z, z^2 - x - 5");
    let equations = IntegerSystem::new(&system).unwrap();
    let primes = &mut crate::arith::PrimeSource::new(random(3));
    let answer =
        super::over_rationals(&system, &SolveOptions::new(), primes, &mut ImageExchange::Local, &mut random(4), &job);
    let rur = answer.unwrap().components.remove(0).rur;
    let mut accepts = |change: fn(&mut IntegerRur)| {
        let mut rur = rur.clone();
        change(&mut rur);
        super::certify::verify_rur(&crate::arith::Integers(job.clone()), &equations, &rur, primes).unwrap()
    };
    assert!(accepts(|_| {}) && !accepts(|rur| rur.set.base[0] += 1) && !accepts(|rur| rur.set.tail[0][1] += UNLUCKY));
    assert!(!accepts(|rur| rur.form.coefficients_mut()[0] += 1));
}

#[test]
fn one_unknown_and_dimensions() {
    let solved =
        |names, p: u32, text| crate::solve(&Context::new(), &parsed(names, p, text), &monic_options()).unwrap();
    let cubic = solved("x", 0, "(2x - 1)^2 (x^2 + 1)(x - 3), (2x - 1)^3 (x^2 + 1)");
    assert_eq!(
        (multiplicities(&cubic), cubic.triangular().unwrap()[0].polynomials()[0].to_string()),
        (vec![1, 1, 2], "x^3-1/2*x^2+x-1/2".into())
    );
    assert_eq!(multiplicities(&solved("x", 3, "x^6 - x^3")), [3, 3]);
    for (names, text, dimension) in [
        ("x", "0", 1),
        ("x", "x, x - 1", -1),
        ("x,y,z", "0", 3),
        ("x,y,z,w", "x y, z w, x w", 2),
        ("x,y", "x^2, x y, y^2", 0),
    ] {
        assert_eq!(solved(names, 0, text).dimension(), dimension, "{text}");
    }
    let huge = crate::solve(
        Context::new().set_memory_limit(Some(1 << 30)),
        &parsed("x,y,z", 0, "x^10000 - 2, y^10000 - 3, z^10000 - 5"),
        &monic_options(),
    );
    assert!(matches!(huge, Err(crate::Error::MemoryLimit { .. })));
}

/// A system that is a grid in the coordinates `U`, `V` and `W`.
fn skew_grid(p: impl std::fmt::Display, text: &str) -> Vec<Polynomial> {
    parsed("x,y,z", p, &text.replace('U', "(x + y)").replace('V', "(y - 2z)").replace('W', "(z + x - 7)"))
}

#[test]
fn block_wiedemann_solves_large_algebras_on_both_sides_of_its_cutoff() {
    let large = "170141183460469231731687303715884105727";
    for ((level, threads), p) in
        Level::available().into_iter().zip(1..).flat_map(|pair| ["0", "65537", "2147483647", large].map(|p| (pair, p)))
    {
        for (degrees, is_block) in [([5, 5, 5], false), ([4, 4, 8], true)] {
            let [a, b, c] = degrees;
            let context = Context { forced_level: Some(level), threads, ..Context::new() };
            // `z` does not separate the points, so no row of the form's matrix is a unit vector.
            let system = parsed("x,y,z", p, &format!("x^{a} - y z - 3, y^{b} - x - z + 1, z^{c} - z - 1"));
            let solution = solve_general(&context, &system, &SolveOptions::new().certify(p == "0"));
            assert_eq!((solution.distinct(), solution.certainty()), (Some(a * b * c), Certainty::Proved));
            assert_eq!(context.counts.of("block Wiedemann") > 0, is_block);
            assert_solves(&system, &solution);
        }
    }
}

/// Substitutes each component into the system, modulo a prime.
fn assert_solves(system: &[Polynomial], solution: &Solution) {
    let p = Some(system[0].ring().characteristic().clone()).filter(|p| !p.is_zero()).unwrap_or(UNLUCKY.into());
    let field = IntegersMod::new(p, &crate::testing::job());
    let reduce = |f: &Polynomial| dense::reduce(&field, &f.to_coefficients());
    for component in solution.rur().unwrap().components() {
        let set = SmallSet {
            base: reduce(component.polynomial()),
            tail: component.numerators().iter().map(reduce).collect(),
        };
        let points = ShapeForm::from_numerators(&field, &set).unwrap().unwrap();
        let mut modular = ModularComponent { multiplicity: 1, form: component.form().to_field(&field), points };
        let are_solutions =
            |modular: &_| super::certify::are_solutions(&field, &IntegerSystem::new(system).unwrap(), modular).unwrap();
        assert!(are_solutions(&modular));
        modular.points.coordinates[0] = dense::add(&field, &modular.points.coordinates[0], &[12345.into()]);
        assert!(!are_solutions(&modular));
    }
}

#[test]
fn large_multiple_points_need_no_dense_algebra_and_agree_with_it() {
    for (text, expected) in [
        // The last unknown is generic for the first system, and not for the others.
        ("(U^2 - 3)^2 (U - 1), (V^2 + V - 5)^3, (W^2 - 7)^2 (W + 9)", vec![(3, 2), (6, 8), (12, 8)]),
        ("(x^2 - 2)^3 (x - 1), (y^2 - 3)^2 y, (z^2 - 5)^2", vec![(2, 2), (4, 4), (6, 4), (12, 8)]),
        ("U^5 (U - 1), V^5, W^5", vec![(25, 1), (125, 1)]),
        // Each root has two points, of which the one of lower multiplicity is hidden from the last unknown.
        ("x^3 (x - 1), (y - z)^3, (z^3 - 2)^2", vec![(6, 3), (18, 3)]),
    ] {
        for p in [0, 1073741827] {
            let (context, system) = (Context::new(), skew_grid(p, text));
            let solution = solve_general(&context, &system, &SolveOptions::new());
            let pattern: Vec<_> =
                solution.rur().unwrap().components().iter().map(|c| (c.multiplicity(), c.degree())).collect();
            assert_eq!((&pattern, context.counts.of("dense quotient algebra")), (&expected, 0), "{text} modulo {p}");
            assert_solves(&system, &solution);
            if p > 0 {
                let proved = solve_general(&context, &system, &SolveOptions::new().certify(true));
                assert_eq!(
                    [proved.certainty(), solution.certainty()],
                    [Certainty::Proved, Certainty::Probable { error_bits: 64 }]
                );
                assert!(proved.rur() == solution.rur() && context.counts.of("dense quotient algebra") == 1, "{text}");
            }
        }
    }
}

#[test]
fn a_large_system_gets_a_sparse_form_except_from_images() {
    // `z` takes four values, and `x` is not needed to tell the points apart.
    let system = parsed("x,y,z", 0, "x - y^2 - z, y^17 - y - 3^9, z^4 - z - 1");
    let (context, options) = (Context::new(), SolveOptions::new());
    let local = solve_general(&context, &system, &options);
    let images = crate::compute_images(&context, &system, &options, 0..40).unwrap();
    let crate::Combined::Solved(combined) = crate::combine_images(&context, &system, &options, [&images]).unwrap()
    else {
        panic!()
    };
    for (solution, term_count) in [(&local, 2), (&combined, 3)] {
        assert_eq!(
            (solution.distinct(), solution.rur().unwrap().components()[0].form().terms().len()),
            (Some(68), term_count)
        );
        assert_solves(&system, solution);
    }
}

#[test]
fn simple_points_from_random_combinations_are_proved_by_substitution() {
    let (context, mut random) = (Context::new(), random(5));
    let names: Vec<String> = (0..8).map(|i| format!("x{i}")).collect();
    let mut linear =
        || names.iter().map(|name| format!("+{}*{name}", random.random_range(1..9999))).collect::<String>();
    let quadrics: Vec<_> = names.iter().map(|name| format!("({})*({}+1)+{name}^2-1", linear(), linear())).collect();
    let system = parsed(&names.join(","), 1073741827, &quadrics.join(","));
    let solution = solve_general(&context, &system, &SolveOptions::new());
    assert!(context.counts.of("random combination") > 0 && solution.certainty() == Certainty::Proved);
    assert!(solution == solve_general(&Context::new(), &system, &SolveOptions::new().certify(true)));
}

#[test]
fn a_matrix_over_the_rationals_replaces_the_later_replays() {
    // Morgan's system from economics, in ten unknowns.
    let products = |k: usize| (0..8 - k).map(|i| format!("+x{i}*x{}", i + k + 1)).collect::<String>();
    let cubics: String = (0..9).map(|k| format!("(x{k}{})*x9 - {k} - 1, ", products(k))).collect();
    let names: Vec<String> = (0..10).rev().map(|i| format!("x{i}")).collect();
    let system = parsed(&names.join(","), 0, &format!("{cubics}{} + 1", names[1..].join("+")));
    let context = Context::new();
    let solution = solve_general(&context, &system, &SolveOptions::new());
    assert!(context.counts.of("reduced rational matrix") > 0);
    assert_eq!(solution.distinct(), Some(256));
    assert_solves(&system, &solution);
}

#[test]
fn three_plane_curves_by_subresultants_agree_with_f4() {
    let random = &mut random(6);
    let mut curve = |degree: u32| {
        let monomials = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
        format!(
            "({})",
            monomials.map(|(i, j)| format!("+{}*x^{i}*y^{j}", random.random_range(1..99))).collect::<String>()
        )
    };
    // Simple points, none, double points, two points with each value of y, and a curve.
    let ideals = [("x^2-y-3", "y^3+x*y-1"), ("x^2", "1"), ("(x-y)^2", "y^2-5"), ("x^2-2", "y^2-3"), ("x*y+x", "x^2")];
    for ((a, b), p) in ideals.into_iter().flat_map(|pair| [0, 7, 1073741827].map(|p| (pair, p))) {
        for degree in [PLANE_CURVES_DEGREE - 4, PLANE_CURVES_DEGREE] {
            let text = [(); 3].map(|()| format!("({a})*{} + ({b})*{}", curve(degree), curve(degree))).join(",");
            let (context, system) = (Context::new(), parsed("x,y", p, &text));
            let solution = solve_general(&context, &system, &monic_options());
            let is_suited = degree == PLANE_CURVES_DEGREE && p != 7;
            assert_eq!(context.counts.of("plane curves by subresultants") > 0, is_suited, "{a}, {b} modulo {p}");
            // One more equation of high degree keeps the ideal, and sends the system to F4.
            let padded = parsed("x,y", p, &format!("{text}, ({})*y^15", system[0]));
            let by_f4 = solve_general(&context, &padded, &monic_options());
            let summary = |s: &Solution| (s.dimension(), s.with_multiplicity(), s.triangular().map(<[_]>::to_vec));
            assert_eq!(summary(&solution), summary(&by_f4));
            // Over a tiny field the separating form is a random one.
            assert!(p == 7 || solution.rur() == by_f4.rur());
        }
    }
}
