//! Lifting against interpolation, with counts of the work that each does, and the series against planted fractions.

use rand::Rng;

use super::graded::GradedMonomials;
use super::pade::{self, Degrees};
use super::series_ring::SeriesRing;
use crate::arith::{Field, Fp, Ring};
use crate::lift::AdicRings;
use crate::poly::dense;
use crate::testing::{job, random};
use crate::{Context, Polynomial, SolveOptions, Strategy, System, TriangularForm, minimal_polynomial, solve};

const PRIME: u64 = 1_073_741_827;

fn parsed(names: &str, p: u64, text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), &format!("{names}\n{p}\n{text}")).unwrap().polynomials().to_vec()
}

/// Runs `work` by interpolation and by lifting, which must agree. Returns the context of the lifting.
fn lifted<T: PartialEq + std::fmt::Debug>(
    options: SolveOptions,
    work: impl Fn(&Context, &SolveOptions) -> T,
) -> Context {
    let [by_points, by_lifting] = [Context::new(), Context::new()];
    let expected = work(&by_points, &options.clone().strategy(Strategy::Multimodular));
    assert_eq!(work(&by_lifting, &options.strategy(Strategy::Lifting)), expected);
    assert_eq!(by_points.counts.of("Newton step"), 0);
    by_lifting
}

#[test]
fn products_of_series_agree_with_substitution_of_a_line() {
    let (context, random) = (Context::new(), &mut random(1));
    crate::runtime::Job::run(&context, |job| {
        let field = &Fp::new(PRIME, job);
        let cases = [(1, 3, 1, false), (1, 50, 1, true), (0, 90, 2, true), (2, 9, 40, true), (5, 5, 5, false)];
        for (slope_count, precision, len, is_packed) in cases {
            let slopes = &GradedMonomials::new(slope_count, precision, job)?;
            let ring = SeriesRing { field, slopes, precision };
            let point: Vec<_> = (0..slope_count).map(|_| field.random(random)).collect();
            let monomial = |k| {
                let powers = point.iter().zip(slopes.exponents(k)).map(|(x, e)| field.pow(x, &e.into()).unwrap());
                powers.fold(1, |a, b| field.mul(&a, &b))
            };
            let value =
                |row: &Vec<u64>| (0..row.len()).fold(0, |s, k| field.add(&s, &field.mul(&row[k], &monomial(k))));
            let on_line =
                |f: &[Vec<Vec<u64>>]| -> Vec<Vec<u64>> { f.iter().map(|c| c.iter().map(value).collect()).collect() };
            let [f, g] = [(); 2].map(|()| (0..len).map(|_| ring.random(random)).collect::<Vec<_>>());
            let packed_before = context.counts.of("Kronecker product of series");
            let product = dense::mul(&ring, &f, &g);
            assert_eq!(context.counts.of("Kronecker product of series") > packed_before, is_packed, "{precision}");
            let line = crate::lift::PowerSeries(field).ring(precision);
            assert_eq!(on_line(&product), dense::mul(&line, &on_line(&f), &on_line(&g)));
            assert_eq!(ring.mul(&f[0], &ring.inv(&f[0])?), ring.one());
        }
        Ok(())
    })
    .unwrap();
}

#[test]
fn planted_fractions_are_reconstructed() {
    let (job, random) = (job(), &mut random(2));
    let field = &Fp::new(PRIME, &job);
    let above_cutoff = SeriesRing::<Fp>::HALF_GCD_DEGREE / 2 + 1;
    for (slope_count, numerator, denominator) in
        [(1, 0, 0), (1, 5, 0), (1, 7, 2), (2, 4, 4), (4, 3, 2), (1, above_cutoff, above_cutoff)]
    {
        let degrees = Degrees { numerator, denominator };
        let slopes = &GradedMonomials::new(slope_count, degrees.precision(), &job).unwrap();
        let ring = SeriesRing { field, slopes, precision: degrees.precision() };
        let mut planted = [numerator, numerator / 2, denominator].map(|degree| ring.ring(degree + 1).random(random));
        planted[2][0] = vec![1];
        let inverse = ring.inv(&planted[2]).unwrap();
        let block = planted.each_ref().map(|entry| ring.mul(entry, &inverse));
        assert_eq!(pade::reconstruct(&ring, &block, degrees, random).unwrap().unwrap(), planted);
    }
}

#[test]
fn an_unlucky_direction_is_noticed() {
    let job = job();
    let slopes = &GradedMonomials::new(1, 3, &job).unwrap();
    let ring = SeriesRing { field: &Fp::new(PRIME, &job), slopes, precision: 3 };
    // The fraction (1 + t + t Y) / (1 + t) loses its denominator at Y = 0.
    let fraction = ring.mul(&vec![vec![1], vec![1, 1]], &ring.inv(&vec![vec![1], vec![1]]).unwrap());
    let block = [fraction, ring.one()];
    let degrees = Degrees { numerator: 1, denominator: 1 };
    assert_eq!(pade::reconstruct(&ring, &block, degrees, &mut random(3)).unwrap(), None);
}

#[test]
fn several_parameters_take_one_fibre() {
    for (names, count, text) in [
        ("a,b,x,y", 2, "a x^2 + b y - 1, (a + b) x y - b^2 + x"),
        ("a,b,x,y", 2, "(x - a) (x - b), (x - a) y^2 + y - a b"),
        ("a,b,c,x,y,z", 3, "a x + b y = 1, c y + z^2 = a, x + z = b"),
        ("a,b,x,y", 2, "x^2 - a, y - b x, y^2 - a b^2"),
    ] {
        for (p, form) in [(PRIME, TriangularForm::Monic), (0, TriangularForm::Small)] {
            let system = parsed(names, p, text);
            let options = SolveOptions::new().parameters(&system[0].ring().variables()[..count]).triangular(form);
            let counts = lifted(options, |context, options| solve(context, &system, options).unwrap()).counts;
            assert!(counts.of("multivariate reconstruction") > 0 && counts.of("sample") == 0, "{text}");
            // Beside the witnesses, the only other fibres are the two of the stop criterion.
            assert!(p == 0 || counts.of("replay") == 2, "{text}");
        }
    }
}

#[test]
fn multiple_points_are_interpolated() {
    let system = parsed("a,b,x,y", PRIME, "(x - a)^2 (x - b), y - a x");
    for is_simple in [false, true] {
        let options = SolveOptions::new().parameters(&["a", "b"]).simple(is_simple);
        let counts = lifted(options, |context, options| solve(context, &system, options).unwrap()).counts;
        assert_eq!([counts.of("Newton step") > 0, counts.of("sample") == 0], [is_simple; 2]);
    }
}

#[test]
fn a_first_polynomial_takes_one_prime_set_for_each_factor() {
    // Of the 12 points, 2 have distinct values of x, and those lie in the field of x.
    let text = "x, x^2 - a x - b, (y - 1) (y - x) (y - a), (z - y) (z - 2 b - 1)";
    for (p, parameters, values) in
        [(PRIME, &["a", "b"][..], ""), (0, &["a", "b"], ""), (0, &["a"], ", b - 3"), (0, &[], ", a - 5, b - 3")]
    {
        let input = parsed("a,b,x,y,z", p, &format!("{text}{values}"));
        let options = SolveOptions::new().parameters(parameters);
        let mut contexts = vec![lifted(options.clone(), |context, options| {
            minimal_polynomial(context, &input[1..], &input[0], options).unwrap()
        })];
        if values.is_empty() {
            contexts.push(lifted(options.first(1), |context, options| solve(context, &input[1..], options).unwrap()));
        }
        for Context { counts, .. } in contexts {
            assert!(counts.of("Newton step") > 0 && counts.of("sample") == 0);
            assert_eq!(counts.of("lifted point"), 2 * counts.of("fibre lifting"));
        }
    }
}

#[test]
fn prime_sets_of_higher_degree_and_several_sets_are_recombined() {
    for text in [
        "x + y, x^3 - a x - b, y^2 - x - a",
        "x y, a x^2 - 1, y^4 - b x",
        "x, (x - a) (x^2 - b), (x - a) y^2 + y - a b",
    ] {
        for p in [0, 65521] {
            let input = parsed("a,b,x,y", p, text);
            let options = SolveOptions::new().parameters(&["a", "b"]);
            let minimal = lifted(options.clone(), |context, options| {
                minimal_polynomial(context, &input[1..], &input[0], options).unwrap()
            });
            let first = lifted(options.first(1), |context, options| solve(context, &input[1..], options).unwrap());
            assert_eq!([minimal, first].map(|context| context.counts.of("sample")), [0; 2], "{text}");
        }
    }
}

#[test]
fn a_prime_that_merges_two_values_is_dropped() {
    const UNLUCKY: u64 = 0x1fffe00000001;
    for parameters in [&[][..], &["a"]] {
        let value = if parameters.is_empty() { ", a - 1" } else { "" };
        let input = parsed("a,x,y", 0, &format!("x, y^2 - 2, x - a - {UNLUCKY} y{value}"));
        let options = SolveOptions::new().parameters(parameters);
        let expected = minimal_polynomial(&Context::new(), &input[1..], &input[0], &options).unwrap();
        let mut context = Context::new();
        context.forced_primes = vec![UNLUCKY];
        let found = minimal_polynomial(&context, &input[1..], &input[0], &options.strategy(Strategy::Lifting));
        assert_eq!(found.unwrap(), expected);
    }
}

#[test]
fn the_products_follow_the_written_form() {
    let products_per_step = |system: &[Polynomial], parameters: &[&str]| {
        let options = SolveOptions::new().parameters(parameters);
        let counts = lifted(options, |context, options| solve(context, system, options).unwrap()).counts;
        counts.of("program product") / counts.of("Newton step")
    };
    // The fast reader, the general one with denominators and a change of order, and p-adic lifting.
    for (names, parameters, text) in [
        ("a,x,y", &["a"][..], "(x+y+a)^40-y, x+y+a-2"),
        ("x,y,a", &["a"], "(x + y/3 + a)^40 = 5y/7, 3x + y + 3a = 6"),
        ("a,x,y", &[], "(x+y+a)^40-y, x+y+a-2, a^2-y"),
    ] {
        let system = parsed(names, 0, text);
        let expanded: Vec<_> = system.iter().map(Polynomial::expanded).collect();
        assert_eq!(system, expanded);
        let [written, expanded] = [system, expanded].map(|system| products_per_step(&system, parameters));
        assert!(written <= 40 && expanded > 1000, "{text}: {written} and {expanded}");
    }
    // Here the expansion is linear, and so takes no product.
    assert_eq!(products_per_step(&parsed("a,x", 0, "(x+a)^9-(x+a)^4*(x+a)^5+x-a"), &["a"]), 0);
}

#[test]
fn dense_quadrics_take_one_reduction_each() {
    let (names, random) = (["u", "v", "w", "x", "y"], &mut random(4));
    let monomials: Vec<_> = (0..5).flat_map(|i| (0..=i).map(move |j| format!("{}*{}", names[i], names[j]))).collect();
    let mut quadric = |name| {
        let terms = monomials.iter().map(|monomial| format!("{:+}*{monomial}", random.random_range(-99..100)));
        format!("{name}+1{}", terms.collect::<String>())
    };
    let system = parsed(&names.join(","), 0, &names.map(&mut quadric).join(", "));
    let counts = lifted(SolveOptions::new(), |context, options| solve(context, &system, options).unwrap()).counts;
    assert!(counts.of("program reduction") > 0 && counts.of("program reduction") <= 5 * counts.of("Newton step"));
}

#[test]
fn a_large_rur_comes_in_components_where_it_splits() {
    // The first has 128 points in components of 2. The second is below the cutoff.
    for (count, lifted_components) in [(7, 64), (6, 0)] {
        let names: Vec<String> = (0..count).map(|k| format!("x{k}")).collect();
        let equations = names.iter().enumerate().map(|(k, x)| match k {
            0 => format!("{x}^2 - a"),
            1 if count == 7 => format!("{x}^2 - a b^2"),
            2 if count == 7 => format!("({x} - c)({x} - 1)"),
            _ => format!("{x}^2 - {x}"),
        });
        let system = parsed(&format!("a,b,c,{}", names.join(",")), 0, &equations.collect::<Vec<_>>().join(","));
        let context = Context::new();
        let solution =
            solve(&context, &system, &SolveOptions::new().parameters(&["a", "b", "c"]).certify(count == 7)).unwrap();
        assert_eq!((solution.distinct(), solution.is_verified()), (Some(1 << count), count == 7));
        assert_eq!(context.counts.of("lifted component"), lifted_components);
    }
}

#[test]
fn denominators_are_split_along_their_entries() {
    use super::denominators::DenominatorPattern;
    let field = &Fp::new(PRIME, &job());
    let product = |roots: &[u64]| dense::product(field, roots.iter().map(|&root| vec![root, 1])).unwrap();
    // The entries are 1/(f g), 1/f^2, 0 and 1, with f = (s + 1)(s + 2) and g = s + 3.
    let block = vec![product(&[1, 2]), product(&[3]), Vec::new(), product(&[1, 1, 2, 2, 3])];
    for is_squarefree in [false, true] {
        let pattern = DenominatorPattern::new(field, &vec![block.clone()], is_squarefree).unwrap();
        let powers = |entry: usize| {
            let exponents = &pattern.exponents[pattern.denominator_of[entry]];
            let mut powers: Vec<_> = pattern.part_degrees.iter().copied().zip(exponents.iter().copied()).collect();
            powers.sort_unstable();
            powers
        };
        assert_eq!([0, 1, 2].map(powers), [[(1, 1), (2, 1)], [(1, 0), (2, 2)], [(1, 0), (2, 0)]]);
        assert_eq!((pattern.probes, pattern.numerator_degree), (vec![0, 1], 0));
    }
}
