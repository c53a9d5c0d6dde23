//! The certifier accepts true answers and rejects corrupted ones, and true answers keep to the height bound.

use rug::Integer;

use super::super::attempt::{Attempt, FirstPrime, IntegerSolution, attempt};
use super::super::certify::{self, ComponentSet};
use super::super::curves::Curves;
use super::super::form::Form;
use super::super::separating_form::choose_form;
use super::small_form_options;
use crate::arith::{Fp, Integers, PrimeSource, max_bits};
use crate::multimodular::exchange::ImageExchange;
use crate::poly::dense;
use crate::poly::height::triangular_set_bits;
use crate::testing::{job, random};
use crate::triangular::SmallSet;
use crate::{Context, System};

struct SolvedSystem {
    ring: Integers,
    curves: Curves<Integer>,
    solution: IntegerSolution,
}

impl SolvedSystem {
    /// Solves the system in `text`, which lists two coprime curves and perhaps, third, a common factor.
    fn new(text: &str) -> Self {
        let system = System::parse(&Context::new(), &format!("x,y\n0\n{text}")).unwrap();
        let mut rows = system.polynomials().iter().map(|f| f.to_rows(&job()).unwrap());
        let curves = Curves { f: rows.next().unwrap(), g: rows.next().unwrap(), common: rows.next() };
        let mut primes = PrimeSource::new(random(1));
        let field = Fp::new(primes.draw(), &job());
        let image = curves.reduce(&field).unwrap();
        let choice = choose_form(&field, &image, &mut random(2)).unwrap().unwrap();
        let outcome = attempt(
            &curves,
            FirstPrime { field: &field, image: &image, choice },
            &small_form_options().certify(true),
            &mut primes,
            &mut ImageExchange::Local,
            &job(),
        )
        .unwrap();
        let Attempt::Solved(mut solution) = outcome else { panic!("{text} is not solved") };
        if solution.form == Form::X {
            solution.triangular.push(
                SmallSet::union(
                    &Integers(job()),
                    solution.reported_components(&small_form_options()).map(|c| c.set.clone()).collect(),
                )
                .unwrap(),
            );
        }
        Self { ring: Integers(job()), curves, solution }
    }

    fn accepts_components(&self, corruption: impl FnOnce(&mut Vec<ComponentSet>)) -> bool {
        let mut components = self.solution.components.clone();
        corruption(&mut components);
        let transformed = self.curves.in_coordinates_of(&self.ring, self.solution.form).unwrap();
        certify::components(&self.ring, &transformed, &components, &mut PrimeSource::new(random(3))).unwrap()
    }

    fn accepts_triangular(&self, corruption: impl FnOnce(&mut Vec<SmallSet<Integer>>)) -> bool {
        let mut triangular = self.solution.triangular.clone();
        let point_count = self.solution.reported_components(&small_form_options()).map(|c| c.set.points()).sum();
        corruption(&mut triangular);
        certify::triangular(
            &self.ring,
            &self.curves,
            &triangular,
            point_count,
            &small_form_options(),
            &mut PrimeSource::new(random(3)),
        )
        .unwrap()
    }
}

const SYSTEMS: [&str; 6] = [
    "(x^2+y^2)^2+3x^2y-y^3, (x^2+y^2)^3-4x^2y^2",
    "(x^2+3y^2-7)^2 (x+2) - (x y^2-5)^3, (x^2+3y^2-7)^3 + (x y^2-5)^3 (y^2-3)",
    "(y^2-x^3-x^2)(y^2+(x-3)^2-1), (y^2-x^5+x)(y^2+(x-4)^2-4)",
    "(x-1)^2 (x^2+x+7), y^3 (y^2-2)",
    "(x y^2-1)(x-y^2)^2, (x y^4+x-2y^2)(x-2)",
    "(x-1)^2 (x-3), y^3-y, x^2+y^2-1",
];

/// A multiple of the first three primes that the certifier draws, so that adding it changes no image modulo them.
fn product_of_first_primes() -> Integer {
    let mut primes = PrimeSource::new(random(3));
    (0..3).map(|_| Integer::from(primes.draw())).product()
}

#[test]
fn corrupted_components_are_rejected() {
    for text in SYSTEMS {
        let case = SolvedSystem::new(text);
        assert!(case.accepts_components(|_| {}) && case.solution.components.len() > 1, "{text}");
        for i in 0..case.solution.components.len() {
            assert!(!case.accepts_components(|all| drop(all.remove(i))), "lost points: {text}");
            assert!(!case.accepts_components(|all| all.push(all[i].clone())), "repeated points: {text}");
            assert!(!case.accepts_components(|all| all[i].multiplicity += 1), "a wrong multiplicity: {text}");
            assert!(
                !case.accepts_components(|all| all[i].isolated ^= true),
                "the wrong side of the common factor: {text}"
            );
            for corruption in [Integer::from(1), product_of_first_primes()] {
                assert!(
                    !case.accepts_components(|all| all[i].set.base[0] += &corruption),
                    "a wrong polynomial: {text}"
                );
                let add =
                    |row: &mut Vec<Integer>| *row = dense::add(&case.ring, row, std::slice::from_ref(&corruption));
                assert!(!case.accepts_components(|all| add(&mut all[i].set.tail[0])), "a wrong numerator: {text}");
            }
        }
    }
}

/// Projected to `x`, each fibre below looks like one multiple point at its mean, which in the last two cases is a
/// solution.
#[test]
fn merged_points_are_rejected() {
    for (text, multiplicity) in
        [("x + y^2 - 1, 2x + y^2 - 1", 2), ("x + y^3 - y, 2x + y^3 - y", 3), ("x + y^4 - y, y^4 - y", 4)]
    {
        let case = SolvedSystem::new(text);
        let set = SmallSet { tail: vec![Vec::new()], base: vec![0.into(), 1.into()] };
        let merged = [ComponentSet { multiplicity, isolated: true, set }];
        assert!(!certify::components(&case.ring, &case.curves, &merged, &mut PrimeSource::new(random(4))).unwrap());
    }
}

#[test]
fn corrupted_triangular_sets_are_rejected() {
    for text in SYSTEMS {
        let case = SolvedSystem::new(text);
        assert!(case.accepts_triangular(|_| {}), "{text}");
        for i in 0..case.solution.triangular.len() {
            assert!(!case.accepts_triangular(|all| drop(all.remove(i))), "{text}");
            for corruption in [Integer::from(1), product_of_first_primes()] {
                assert!(!case.accepts_triangular(|all| all[i].base[0] += &corruption), "{text}");
                let add =
                    |row: &mut Vec<Integer>| *row = dense::add(&case.ring, row, std::slice::from_ref(&corruption));
                assert!(!case.accepts_triangular(|all| add(&mut all[i].tail[0])), "{text}");
            }
        }
    }
}

#[test]
fn answers_keep_to_the_height_bound() {
    let grid = "(x-1)(x-2)(x-3)(x-4)(x-5)(x-6), (y-1)(y-2)(y-3)(y-4)(y-5)(y-6)";
    for text in SYSTEMS.into_iter().chain([grid, "x y - 1, x - 3^90", "7^50 x^3 + y^2 - 1, 11^40 y^3 x + x + 5^70"]) {
        let SolvedSystem { ring, curves, solution } = SolvedSystem::new(text);
        let transformed = curves.in_coordinates_of(&ring, solution.form).unwrap();
        let all = solution
            .components
            .iter()
            .map(|c| (&transformed, &c.set))
            .chain(solution.triangular.iter().map(|set| (&curves, set)));
        for (Curves { f, g, .. }, set) in all {
            let bits = f64::from(max_bits(&set.flatten(&ring)));
            let bound = triangular_set_bits(&ring, f, g, set.points());
            assert!(bits <= bound, "{text}: {bits} bits, against {bound}");
        }
    }
}
