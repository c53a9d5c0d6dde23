//! Kedlaya and Umans's algorithm against direct evaluation and against baby steps and giant steps.

use rand::Rng;
use rug::Integer;
use rug::ops::Pow;

use super::integer::cheapest_support;
use super::multipoint::Multipoint;
use super::multivariate::Support;
use crate::arith::{Field, Fp, IntegersMod, WordModulus};
use crate::poly::dense;
use crate::poly::{Composer, QuotientRing};
use crate::runtime::{Composition, Context, Error, Job};
use crate::testing::{random, random_poly};

fn context() -> Context {
    Context { composition: Composition::KedlayaUmans, ..Context::new() }
}

/// The greatest coefficients at the greatest point reach the bound on the integer values.
#[test]
fn multipoint_evaluation_is_right_after_any_number_of_rounds() {
    let mut random = random(1);
    for (p, len, radix, rounds) in [
        (2, 9, 3, 0..1),
        (13, 27, 3, 0..1),
        (101, 7, 7, 0..1),
        (65537, 9, 3, 1..2),
        (u64::MAX - 58, 8, 2, 2..usize::MAX),
    ] {
        let (context, word) = (context(), WordModulus::new(p));
        let polynomials = [vec![p - 1; len], (0..len).map(|_| random.random_range(0..p)).collect()];
        let support = Support::new(&[vec![vec![Integer::from(1); len]]], radix);
        let coordinate = |_| vec![p - 1, 0, random.random_range(0..p), random.random_range(0..p)];
        let coordinates: Vec<Vec<u64>> = support.digits.iter().map(coordinate).collect();
        let direct = |f: &Vec<u64>, point: usize| {
            let term = |index: usize| {
                let factors = support.digits.iter().zip(&coordinates);
                factors.fold(f[index], |product, (digit, values)| {
                    word.mul(product, word.pow(values[point], (index / digit.power % radix) as u64))
                })
            };
            (0..len).fold(0, |sum, index| word.add(sum, term(index)))
        };
        let values = Multipoint::new(&support, 4).evaluate(word, &polynomials, &coordinates, &Job::start(&context));
        assert_eq!(values.unwrap(), polynomials.each_ref().map(|f| [0, 1, 2, 3].map(|point| direct(f, point))));
        assert!(rounds.contains(&context.counts.of("multimodular round")), "modulo {p}");
    }
}

fn check_composer<F: Field>(field: &F, sizes: &[(usize, usize)]) {
    let mut random = random(2);
    for &(degree, len) in sizes {
        let ring = QuotientRing::new(field, [random_poly(field, &mut random, degree), vec![field.one()]].concat());
        let a = random_poly(field, &mut random, len);
        let embedded: Vec<_> = a.iter().map(|c| ring.embed(c.clone())).collect();
        for argument in [random_poly(field, &mut random, degree), Vec::new()] {
            let composed = Composer::new(&ring, &argument, 1).unwrap().compose(&a).unwrap();
            assert_eq!(composed, dense::evaluate(&ring, &embedded, &argument), "degree {degree}, length {len}");
        }
    }
}

#[test]
fn composition_agrees_with_horner_over_small_fields_and_prime_powers() {
    let (context, sizes) = (context(), [(1, 1), (1, 5), (4, 0), (5, 2), (7, 7), (3, 26)]);
    let job = Job::start(&context);
    for p in [2, 3, 65537, u64::MAX - 58] {
        check_composer(&Fp::new(p, &job), &sizes);
    }
    check_composer(&IntegersMod::new(Integer::from(2).pow(70), &job), &sizes);
    assert_eq!(context.counts.of("Kedlaya-Umans composition"), 5 * 2 * sizes.len());
    assert_eq!(context.counts.of("Brent-Kung composition"), 0);
}

#[test]
fn extension_fields_keep_baby_steps_and_giant_steps() {
    let context = context();
    let field = Fp::new(7, &Job::start(&context));
    check_composer(&QuotientRing::new(&field, vec![1, 0, 1]), &[(5, 5)]);
    assert_eq!(["Kedlaya-Umans composition", "Brent-Kung composition"].map(|name| context.counts.of(name)), [0, 2]);
}

/// Without the inverse Kronecker substitution, the number of points would be quadratic in the degree.
#[test]
fn longer_polynomials_get_more_variables() {
    let variables = |len: usize| cheapest_support(&[vec![vec![Integer::from(1)]; len]], [len, 1], 30.0).digits.len();
    assert_eq!(variables(4), 1);
    assert!(variables(2000) >= 2 && variables(100_000) >= 3);
}

#[test]
fn a_composition_that_cannot_fit_is_refused() {
    let context = Context { memory_limit: Some(1 << 20), ..context() };
    let (field, mut random) = (Fp::new(65537, &Job::start(&context)), random(3));
    let ring = QuotientRing::new(&field, [random_poly(&field, &mut random, 300), vec![1]].concat());
    let a = random_poly(&field, &mut random, 300);
    assert!(matches!(Composer::new(&ring, &a, 1).unwrap().compose(&a), Err(Error::MemoryLimit { .. })));
}
