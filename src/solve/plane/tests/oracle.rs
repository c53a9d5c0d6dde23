//! Compares the solutions of random sparse curves over tiny fields with an exhaustive search over an extension field.

use rand::Rng;

use super::super::multiplicity::at_origin;
use super::{multiplicities, small_form_options, solve_text};
use crate::arith::{Fp, Ring};
use crate::poly::{QuotientRing, bivariate, dense};
use crate::testing::{job, random, random_curve};
use crate::{Context, Polynomial, PolynomialRing};

type Extension<'a> = QuotientRing<'a, Fp>;

fn dense_rows(field: &Extension, f: &Polynomial) -> Vec<Vec<Vec<u64>>> {
    let mut rows =
        vec![vec![field.zero(); f.degrees()[0] as usize + 1]; f.degrees().get(1).map_or(1, |&d| d as usize + 1)];
    for (e, c) in f.terms() {
        rows[e.get(1).map_or(0, |&j| j as usize)][e[0] as usize] = field.number(c.numer().to_u64().unwrap());
    }
    rows
}

fn evaluate(field: &Extension, rows: &[Vec<Vec<u64>>], [x, y]: &[Vec<u64>; 2]) -> Vec<u64> {
    dense::evaluate(field, &rows.iter().map(|row| dense::evaluate(field, row, x)).collect::<Vec<_>>(), y)
}

/// The curve with the point moved to the origin.
fn translated_to_origin(field: &Extension, f: &[Vec<Vec<u64>>], [x, y]: &[Vec<u64>; 2]) -> Vec<Vec<Vec<u64>>> {
    let shift = |row: &Vec<Vec<u64>>, c: &Vec<u64>| {
        let step = |sum: Vec<Vec<u64>>, a: &Vec<u64>| {
            dense::add(field, &dense::mul(field, &sum, &[c.clone(), field.one()]), std::slice::from_ref(a))
        };
        row.iter().rev().fold(Vec::new(), step)
    };
    let columns = bivariate::transpose(field, &f.iter().map(|row| shift(row, x)).collect::<Vec<_>>());
    bivariate::transpose(field, &columns.iter().map(|column| shift(column, y)).collect::<Vec<_>>())
}

#[test]
fn tiny_fields_agree_with_exhaustive_search() {
    let (mut random, context) = (random(2), Context::new());
    for round in 0..600 {
        let (p, modulus) = [(2, vec![1, 1, 0, 0, 1]), (3, vec![1, 0, 1]), (5, vec![2, 0, 1])][round % 3].clone();
        let (base, ring) = (Fp::new(p, &job()), PolynomialRing::new(&["x", "y"], p).unwrap());
        let field = QuotientRing::new(&base, modulus);
        let mut factor = || {
            let (degree, power) = (random.random_range(1..5), random.random_range(1..4));
            format!("({})^{power}", Polynomial::from_rows(&ring, random_curve(&base, &mut random, degree, 0.7)))
        };
        let text = format!("{}+{}{}, {}{}", factor(), factor(), factor(), factor(), factor());
        let solution = solve_text(&context, p, &text, &small_form_options());
        let digits = |n: u64| dense::trimmed(&base, (0..field.degree() as u32).map(|i| n / p.pow(i) % p).collect());
        let elements: Vec<Vec<u64>> = (0..p.pow(field.degree() as u32)).map(digits).collect();

        let curves: Vec<_> =
            text.split(',').map(|f| dense_rows(&field, &Polynomial::parse(&context, &ring, f).unwrap())).collect();
        let common = solution.common_factor().map(|h| dense_rows(&field, h));
        let mut expected = Vec::new();
        for point in elements.iter().flat_map(|x| elements.iter().map(|y| [x.clone(), y.clone()])) {
            let vanishes = |f: &Vec<Vec<Vec<u64>>>| evaluate(&field, f, &point).is_empty();
            if curves.iter().all(vanishes) && !common.iter().any(vanishes) {
                let [f, g] = [0, 1].map(|i| translated_to_origin(&field, &curves[i], &point));
                expected.push((point, at_origin(&field, f, g, solution.with_multiplicity().unwrap()).unwrap()));
            }
        }
        let mut found = Vec::new();
        for component in solution.rur().unwrap().components() {
            let polynomial = dense_rows(&field, component.polynomial()).remove(0);
            for t in elements.iter().filter(|t| dense::evaluate(&field, &polynomial, t).is_empty()) {
                let inverse = field.inv(&dense::evaluate(&field, &dense::derivative(&field, &polynomial), t)).unwrap();
                let point = [0, 1].map(|i| {
                    field.mul(&dense::evaluate(&field, &dense_rows(&field, &component.numerators()[i])[0], t), &inverse)
                });
                assert_eq!(evaluate(&field, &dense_rows(&field, component.form()), &point), *t);
                found.push((point, component.multiplicity()));
            }
        }
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{text} modulo {p}");
        if round % 10 == 0 {
            let after_substitution = solve_text(&context, p, &text.replace('x', "(x+y^2)"), &small_form_options());
            assert_eq!(multiplicities(&after_substitution), multiplicities(&solution), "{text} modulo {p}");
        }
    }
}
