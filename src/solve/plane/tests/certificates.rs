//! The certifier accepts true answers and rejects corrupted ones, and true answers keep to the height bound.

use rug::Integer;

use super::super::attempt::{Attempt, Sets, attempt};
use super::super::certify::{self, ComponentSet};
use super::super::curves::Curves;
use super::super::form::Form;
use super::super::search::search;
use super::small;
use crate::arith::{Fp, Integers, PrimeSource, max_bits};
use crate::poly::dense;
use crate::poly::height::triangular_set_bits;
use crate::testing::{job, random};
use crate::triangular::SmallSet;
use crate::{Context, System};

struct Case {
    ring: Integers,
    curves: Curves<Integer>,
    sets: Sets,
}

impl Case {
    /// The two cofactors, and perhaps a common factor.
    fn new(text: &str) -> Self {
        let system = System::parse(&Context::new(), &format!("x,y\n0\n{text}")).unwrap();
        let mut rows = system.polynomials().iter().map(|f| f.to_rows(&job()).unwrap());
        let curves = Curves { f: rows.next().unwrap(), g: rows.next().unwrap(), common: rows.next() };
        let mut source = PrimeSource::new(random(1));
        let field = Fp::new(source.draw(), &job());
        let image = curves.reduce(&field).unwrap();
        let found = search(&field, &image, &mut random(2)).unwrap().unwrap();
        let solved = attempt(
            &curves,
            (&field, &image, found),
            &small().certify(true),
            (&mut source, &mut crate::multimodular::exchange::ImageExchange::Local),
            &job(),
        )
        .unwrap();
        let Attempt::Solved(mut sets) = solved else { panic!("{text} is not solved") };
        if sets.form == Form::X {
            sets.triangular
                .push(SmallSet::union(&Integers(job()), sets.kept(false).map(|c| c.set.clone()).collect()).unwrap());
        }
        Self { ring: Integers(job()), curves, sets }
    }

    fn accepts(&self, change: impl FnOnce(&mut Vec<ComponentSet>)) -> bool {
        let mut components = self.sets.components.clone();
        change(&mut components);
        let along = self.curves.along(&self.ring, self.sets.form).unwrap();
        certify::components(&self.ring, &along, &components, &mut PrimeSource::new(random(3))).unwrap()
    }

    fn accepts_sets(&self, change: impl FnOnce(&mut Vec<SmallSet<Integer>>)) -> bool {
        let (mut sets, count) = (self.sets.triangular.clone(), self.sets.kept(false).map(|c| c.set.points()).sum());
        change(&mut sets);
        certify::triangular(&self.ring, &self.curves, &sets, (count, false), &mut PrimeSource::new(random(3))).unwrap()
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

/// A change that the first primes which the certifier draws cannot see.
fn invisible() -> Integer {
    let mut source = PrimeSource::new(random(3));
    (0..3).map(|_| Integer::from(source.draw())).product()
}

#[test]
fn corrupted_components_are_rejected() {
    for text in SYSTEMS {
        let case = Case::new(text);
        assert!(case.accepts(|_| {}) && case.sets.components.len() > 1, "{text}");
        for i in 0..case.sets.components.len() {
            assert!(!case.accepts(|all| drop(all.remove(i))), "lost points: {text}");
            assert!(!case.accepts(|all| all.push(all[i].clone())), "repeated points: {text}");
            assert!(!case.accepts(|all| all[i].multiplicity += 1), "a wrong multiplicity: {text}");
            assert!(!case.accepts(|all| all[i].isolated ^= true), "the wrong side of the common factor: {text}");
            for change in [Integer::from(1), invisible()] {
                assert!(!case.accepts(|all| all[i].set.base[0] += &change), "a wrong polynomial: {text}");
                let add = |row: &mut Vec<Integer>| *row = dense::add(&case.ring, row, std::slice::from_ref(&change));
                assert!(!case.accepts(|all| add(&mut all[i].set.tail[0])), "a wrong numerator: {text}");
            }
        }
    }
}

/// Along `x`, each fibre below looks like one multiple point at its mean, which in the last two cases is a solution.
#[test]
fn merged_points_are_rejected() {
    for (text, multiplicity) in
        [("x + y^2 - 1, 2x + y^2 - 1", 2), ("x + y^3 - y, 2x + y^3 - y", 3), ("x + y^4 - y, y^4 - y", 4)]
    {
        let case = Case::new(text);
        let set = SmallSet { tail: vec![Vec::new()], base: vec![0.into(), 1.into()] };
        let merged = [ComponentSet { multiplicity, isolated: true, set }];
        assert!(!certify::components(&case.ring, &case.curves, &merged, &mut PrimeSource::new(random(4))).unwrap());
    }
}

#[test]
fn corrupted_triangular_sets_are_rejected() {
    for text in SYSTEMS {
        let case = Case::new(text);
        assert!(case.accepts_sets(|_| {}), "{text}");
        for i in 0..case.sets.triangular.len() {
            assert!(!case.accepts_sets(|all| drop(all.remove(i))), "{text}");
            for change in [Integer::from(1), invisible()] {
                assert!(!case.accepts_sets(|all| all[i].base[0] += &change), "{text}");
                let add = |row: &mut Vec<Integer>| *row = dense::add(&case.ring, row, std::slice::from_ref(&change));
                assert!(!case.accepts_sets(|all| add(&mut all[i].tail[0])), "{text}");
            }
        }
    }
}

#[test]
fn answers_keep_to_the_height_bound() {
    let grid = "(x-1)(x-2)(x-3)(x-4)(x-5)(x-6), (y-1)(y-2)(y-3)(y-4)(y-5)(y-6)";
    for text in SYSTEMS.into_iter().chain([grid, "x y - 1, x - 3^90", "7^50 x^3 + y^2 - 1, 11^40 y^3 x + x + 5^70"]) {
        let Case { ring, curves, sets } = Case::new(text);
        let along = curves.along(&ring, sets.form).unwrap();
        let all =
            sets.components.iter().map(|c| (&along, &c.set)).chain(sets.triangular.iter().map(|set| (&curves, set)));
        for (Curves { f, g, .. }, set) in all {
            let (bits, bound) =
                (f64::from(max_bits(&set.flatten(&ring))), triangular_set_bits(&ring, f, g, set.points()));
            assert!(bits <= bound, "{text}: {bits} bits, against {bound}");
        }
    }
}
