//! Checks error bounds against exact values, and root counts on ill-conditioned polynomials.

use rand::Rng;
use rug::{Integer, Rational};

use super::*;
use crate::testing::{job, random, random_integer};
use crate::{Context, Polynomial, PolynomialRing};

fn evaluator(text: &str) -> Evaluator {
    let ring = PolynomialRing::new(&["x", "y"], 0).unwrap();
    Evaluator::new(Polynomial::parse(&Context::new(), &ring, text).unwrap().to_rows(&job()).unwrap().remove(0))
}

fn exact_value(polynomial: &Evaluator, z: &Dyadic) -> [Rational; 2] {
    let [x, y] = z.parts();
    let step = |[re, im]: [Rational; 2], c: &Integer| [re.clone() * &x - im.clone() * &y + c, re * &y + im * &x];
    polynomial.coefficients.iter().rev().fold(Default::default(), step)
}

#[test]
fn values_are_within_their_bounds() {
    let mut random = random(1);
    for round in 0..300 {
        let mut coefficient = || {
            let bits = random.random_range(0..300);
            random_integer(&mut random, bits)
        };
        let polynomial = Evaluator::new((0..round % 40).map(|_| coefficient()).chain([Integer::from(3)]).collect());
        let (re, im) = (random_integer(&mut random, 70) | 1, random_integer(&mut random, [0, 5, 70][round % 3]));
        let z = Dyadic { re, im, exponent: random.random_range(-200..20) };
        let ball = polynomial.value(&z, 30.0, &job()).unwrap();
        for (found, exact) in ball.centre.parts().into_iter().zip(exact_value(&polynomial, &z)) {
            assert!((found - exact).abs() < power_of_two(ball.error.floor() as i64));
        }
    }
}

/// Checks the counts, and that Newton's correction at refined roots, computed exactly, is tiny.
fn check(text: &str, real_count: usize) {
    let (polynomial, accuracy) = (evaluator(text), 1500);
    let polynomials = [&polynomial, &polynomial.derivative()];
    let mut real = real_roots(&polynomial, &job()).unwrap();
    let mut upper = upper_roots(polynomials, &mut real, &job()).unwrap();
    assert_eq!((real.len(), real.len() + 2 * upper.len()), (real_count, polynomial.degree()), "{text}");
    real.iter_mut().for_each(|root| root.refine(&polynomial, accuracy as f64, &job()).unwrap());
    upper.iter_mut().for_each(|root| root.refine(polynomials, accuracy as f64, &job()).unwrap());
    assert!(real.is_sorted_by(|a, b| a.centre().parts()[0] < b.centre().parts()[0]), "{text}");
    let norm = |[re, im]: [Rational; 2]| re.square() + im.square();
    for z in real.iter().map(RealRoot::centre).step_by(5).chain(upper.iter().map(ComplexRoot::centre).step_by(5)) {
        let [value, derivative_value] = polynomials.map(|p| norm(exact_value(p, &z)));
        assert!(value <= derivative_value * norm(z.parts()) * power_of_two(2 - 2 * accuracy), "{text}");
    }
}

#[test]
fn clustered_tiny_and_huge_roots() {
    check("x^2 + 1", 0);
    check("x^30 - 2(1000x - 1)^2", 4);
    check("x^30 + 2(1000x - 1)^2", 0);
    check("x^21 - 3(2^40 x - 1)^5", 3);
    check("(2^300 x^2 - 3)(x^2 - 3*2^10000)(x^2 + 2^9000)(2^700 x^4 + 1)", 4);
    check("(x^2 - 2)((x^2 - 2)^2 + 2^-600)(x^2 - 2 - 2^-500)", 4);
    check("x^40 - 2", 2);
    check("(x^4 + 1)(x^2 + 4)(x^2 - 2x + 2)", 0);
}

#[test]
fn ill_conditioned_products_with_planted_counts() {
    let factors = |sign: char, count: usize| {
        (1..=count).map(|k| format!("((x-{k})^2 {sign} 1/{})", 8 * k + 2)).collect::<String>()
    };
    check(&factors('-', 20), 40);
    check(&factors('+', 15), 0);
    check(&(factors('+', 8) + &factors('-', 9)), 18);
}
