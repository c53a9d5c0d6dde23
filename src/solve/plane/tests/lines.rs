//! Products of powers of lines, whose points and multiplicities are known by construction.

use std::collections::BTreeMap;

use rand::Rng;
use rug::Rational;
use rug::ops::Pow;

use super::solve_text;
use crate::runtime::cpu::Level;
use crate::testing::random;
use crate::{Context, Polynomial, PolynomialRing, Solution, SolveOptions, Strategy, TriangularForm};

const CURVE_25519: &str = "57896044618658097711785492504343953926634992332820282019728792003956564819949";

/// The coefficients of `a x + b y + c`.
type Line = [i32; 3];
/// Points with their multiplicities.
type Points = BTreeMap<[Rational; 2], usize>;

fn evaluate(f: &Polynomial, point: &[Rational]) -> Rational {
    let term = |(monomial, c): (&[u32], &Rational)| {
        point.iter().zip(monomial).fold(c.clone(), |c, (x, &e)| c * Rational::from(x.pow(e)))
    };
    f.ring().normalize(f.terms().map(term).sum()).unwrap()
}

/// The isolated points with their multiplicities, and whether the curves share a line.
fn planted_points(ring: &PolynomialRing, [f, g]: &[Vec<Line>; 2]) -> (Points, bool) {
    let number = |n: Rational| ring.normalize(n).unwrap();
    let (mut points, mut shared) = (Points::new(), Vec::new());
    for (a, b) in f.iter().flat_map(|a| g.iter().map(move |b| (a, b))) {
        let [x, y, z] = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| number((a[i] * b[j] - a[j] * b[i]).into()));
        if !z.is_zero() {
            *points.entry([number(x / &z), number(y / &z)]).or_default() += 1;
        } else if x.is_zero() && y.is_zero() {
            shared.push(a);
        }
    }
    points.retain(|[x, y], _| shared.iter().all(|l| !number(x.clone() * l[0] + y.clone() * l[1] + l[2]).is_zero()));
    (points, !shared.is_empty())
}

/// Checks that the RUR and the triangular sets each hold exactly these points.
fn check(solution: &Solution, points: &Points, form: TriangularForm) {
    assert_eq!(solution.distinct(), Some(points.len()));
    let sets = solution.triangular().unwrap();
    assert_eq!(sets.iter().map(|set| set.degrees().iter().product::<usize>()).sum::<usize>(), points.len());
    for (point, &multiplicity) in points {
        let found = solution.rur().unwrap().components().iter().filter(|component| {
            let t = [evaluate(component.form(), point)];
            let polynomial = component.polynomial();
            let terms = polynomial.terms().filter(|(e, _)| e[0] > 0).map(|(e, c)| ([e[0] - 1], c.clone() * e[0]));
            let derivative = evaluate(&Polynomial::from_terms(polynomial.ring(), terms).unwrap(), &t);
            let has_coordinate = |i: usize| {
                solution.ring().normalize(evaluate(&component.numerators()[i], &t) / &derivative).unwrap() == point[i]
            };
            evaluate(polynomial, &t).is_zero() && has_coordinate(0) && has_coordinate(1)
        });
        assert_eq!(found.map(|component| component.multiplicity()).collect::<Vec<_>>(), [multiplicity]);
        let containing_sets: Vec<_> =
            sets.iter().filter(|set| set.polynomials().iter().all(|f| evaluate(f, point).is_zero())).collect();
        assert_eq!(containing_sets.len(), 1);
        assert_eq!(containing_sets[0].degrees()[1], points.keys().filter(|other| other[0] == point[0]).count());
        assert!(form != TriangularForm::Monic || containing_sets[0].polynomials().iter().all(|f| *f.term(0).1 == 1));
    }
}

#[test]
fn arrangements_of_lines_give_their_planted_points() {
    let mut random = random(1);
    let levels = Level::available();
    for round in 0..1400 {
        let p = ["0", "0", "2", "3", "7", "101", "18446744073709551557", "0", CURVE_25519][round % 9];
        let context = Context { forced_level: Some(levels[round % levels.len()]), ..Context::new() };
        let curves = [(); 2].map(|()| {
            let mut lines: Vec<Line> = Vec::new();
            for _ in 0..random.random_range(1..5) {
                let mut line = [(); 3].map(|()| random.random_range(-2..3));
                line[random.random_range(0..2)] = 1;
                lines.extend(vec![line; [1, 1, 1, 2, 3][random.random_range(0..5)]]);
            }
            lines
        });
        let text =
            curves.each_ref().map(|lines| lines.iter().map(|[a, b, c]| format!("({a}x+{b}y+{c})")).collect::<String>());
        let simple = random.random_bool(0.25);
        let form = if random.random() { TriangularForm::Monic } else { TriangularForm::Small };
        let options = SolveOptions::new()
            .certify(random.random())
            .strategy([Strategy::Multimodular, Strategy::Lifting][random.random_range(0..2)])
            .simple(simple)
            .triangular(form);
        let solution = solve_text(&context, p, &text.join(","), &options);
        let (mut points, shared) = planted_points(solution.ring(), &curves);
        points.retain(|_, multiplicity| !simple || *multiplicity == 1);
        println!("modulo {p}, {options:?}: {}", text.join(","));
        assert_eq!(solution.common_factor().is_some(), shared);
        check(&solution, &points, form);
    }
}
