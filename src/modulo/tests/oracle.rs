//! The operations over small prime fields, where zero divisors abound, against dynamic evaluation with restarts.

use rand::Rng;

use crate::arith::{Field, Fp, Random, Ring};
use crate::modulo::evaluator::{Cases, Direct, Evaluator, Task};
use crate::modulo::operation::Operation;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Context, Job, Result};
use crate::testing::{job, random};
use crate::triangular::restarting::{Restarting, by_cases, restrict};
use crate::triangular::splitting::{FlatCase, is_union, shared_levels};
use crate::triangular::{FlatSet, ProductOfFields, Rows};

fn random_flat(field: &Fp, random: &mut Random, len: usize) -> Vec<u64> {
    dense::trimmed(field, (0..len).map(|_| field.random(random)).collect())
}

/// A random radical set. Each polynomial is a product of factors with distinct roots at every point.
fn random_set(field: &Fp, random: &mut Random, degrees: &[u64]) -> FlatSet<u64> {
    let mut ring = ProductOfFields::new(field, Vec::new());
    for &degree in degrees {
        let centre = random_flat(field, random, ring.dimension());
        let linear = |k| vec![ring.tower.add(&centre, &ring.tower.number(k)), ring.tower.one()];
        ring = ring.adjoin(ring.pack(&dense::product(&ring.tower, (0..degree).map(linear)).unwrap()));
    }
    ring.set.clone()
}

/// The natural coprime base, by gcds of pairs.
fn coprime_base(ring: &Restarting, mut pending: Vec<Rows<Fp>>) -> Result<Vec<Rows<Fp>>> {
    let mut basis: Vec<Rows<Fp>> = Vec::new();
    'pending: while let Some(a) = pending.pop() {
        let a = dense::monic(ring, a)?;
        for i in (0..basis.len()).filter(|_| a.len() > 1) {
            let common = dense::gcd(ring, &a, &basis[i])?;
            if common.len() > 1 {
                pending.extend([
                    dense::div(ring, &a, &common)?,
                    dense::div(ring, &basis.swap_remove(i), &common)?,
                    common,
                ]);
                continue 'pending;
            }
        }
        basis.extend((a.len() > 1).then_some(a));
    }
    Ok(basis)
}

fn half_gcd(ring: &Restarting, a: &Rows<Fp>, b: &Rows<Fp>) -> Result<Vec<Rows<Fp>>> {
    if dense::monic(ring, a.clone())?.len() <= dense::monic(ring, b.clone())?.len() {
        return Ok(Vec::new());
    }
    let (mut cofactors, mut remainders) = (dense::half_gcd(ring, a, b)?, Vec::new());
    for row in cofactors.chunks_mut(2) {
        let remainder = dense::add(ring, &dense::mul(ring, &row[0], a), &dense::mul(ring, &row[1], b));
        let inverse = ring.inv(remainder.last().or(row[1].last()).unwrap())?;
        row.iter_mut().for_each(|cofactor| ring.scale(cofactor, &inverse));
        remainders.push(dense::scaled(ring, remainder, &inverse));
    }
    Ok(remainders.into_iter().chain(cofactors).collect())
}

/// Runs the operation, and checks that its cases partition the set and have the oracle's values.
fn checked(field: &Fp, operation: Operation, set: &FlatSet<u64>, operands: &[Poly<Fp>]) -> Vec<FlatCase<u64>> {
    let task = Task { operation, sets: vec![set.clone()], operands: operands.to_vec() };
    let cases = Direct(field).run(&task).unwrap().non_critical;
    assert!(is_union(field, set, &cases.iter().map(|case| &case.set[..]).collect::<Vec<_>>()).unwrap());
    for case in &cases {
        let expected = by_cases(field, case.set.clone(), |ring| {
            let rows: Vec<_> = operands.iter().map(|flat| restrict(field, flat, set, &ring.set)).collect();
            match operation {
                Operation::QuasiInverse => Ok(vec![rows[0].iter().map(|a| ring.inv(a)).collect::<Result<_>>()?]),
                Operation::Gcd => Ok(dense::extended_gcd(ring, &rows[0], &rows[1])?.into()),
                Operation::HalfGcd => half_gcd(ring, &rows[0], &rows[1]),
                _ => coprime_base(ring, rows),
            }
        });
        for (subset, mut expected) in expected.unwrap() {
            let mut values: Vec<_> = case.values.iter().map(|flat| restrict(field, flat, &case.set, &subset)).collect();
            if operation == Operation::CoprimeFactors {
                values.sort();
                expected.sort();
            }
            assert_eq!(values, expected, "{operation:?} of {operands:?} modulo {set:?}");
        }
    }
    cases
}

const SHAPES: [(u64, &[u64]); 8] = [
    (2, &[]),
    (2, &[2, 2, 2]),
    (3, &[3, 1, 2, 1]),
    (3, &[1, 3, 3]),
    (5, &[5, 4]),
    (5, &[3, 2, 3]),
    (11, &[11]),
    (65537, &[3, 2]),
];

#[test]
fn quasi_inverses_and_gcds_match_the_oracle() {
    let mut most_cases = 0;
    for (seed, (p, degrees)) in (0..48).zip(SHAPES.into_iter().cycle()) {
        let (field, random) = (Fp::new(p, &job()), &mut random(seed));
        let set = random_set(&field, random, degrees);
        let points = degrees.iter().product::<u64>() as usize;
        checked(&field, Operation::QuasiInverse, &set, &[random_flat(&field, random, points)]);
        let operands =
            [random.random_range(0..6), random.random_range(0..5)].map(|len| random_flat(&field, random, len * points));
        checked(&field, Operation::HalfGcd, &set, &operands);
        most_cases = most_cases.max(checked(&field, Operation::Gcd, &set, &operands).len());
    }
    assert!(most_cases >= 8);
}

#[test]
fn the_half_gcd_recursion_goes_on_through_splits() {
    let mut recursions = 0;
    for (seed, p, degrees, len) in [(0, 3, &[3][..], 70), (1, 7, &[3, 2], 60), (2, 53, &[6], 64), (3, 101, &[4], 130)] {
        let context = Context::new();
        let (field, random) = (Fp::new(p, &Job::start(&context)), &mut random(seed));
        let ring = ProductOfFields::new(&field, random_set(&field, random, degrees));
        let [common, a, b] =
            [5, len, len - 2].map(|len| ring.unpack(&random_flat(&field, random, len * ring.dimension())));
        let operands = [a, b].map(|f| ring.pack(&dense::mul(&ring.tower, &f, &common)));
        for operation in [Operation::Gcd, Operation::HalfGcd, Operation::CoprimeFactors] {
            checked(&field, operation, &ring.set, &operands);
        }
        assert!(context.counts.of("part before merging") > 3);
        recursions += context.counts.of("half-gcd recursion");
    }
    assert!(recursions >= 20, "{recursions}");
}

#[test]
fn coprime_factors_of_powers_match_the_oracle() {
    for (seed, (p, degrees)) in (0..32).zip(SHAPES.into_iter().cycle()) {
        let (field, random) = (Fp::new(p, &job()), &mut random(seed));
        let ring = ProductOfFields::new(&field, random_set(&field, random, degrees));
        let factors = [2, 2, 2, 3].map(|len| ring.unpack(&random_flat(&field, random, len * ring.dimension())));
        let bound = if ring.dimension() > 6 { 3 } else { 9 };
        let mut operand = |_| {
            let powers = factors.iter().map(|f| dense::pow(&ring.tower, f, random.random_range(0..bound)).unwrap());
            ring.pack(&dense::product(&ring.tower, powers).unwrap())
        };
        checked(&field, Operation::CoprimeFactors, &ring.set, &(0..seed % 5).map(&mut operand).collect::<Vec<_>>());
    }
}

/// The points of a set whose coordinates are all in the field.
fn points(field: &Fp, set: &[Vec<u64>]) -> Vec<FlatSet<u64>> {
    let mut points = vec![Vec::new()];
    for level in 0..set.len() {
        let above = |point: FlatSet<u64>| {
            let rows = restrict(field, &set[level], &set[..level], &point);
            let flat = ProductOfFields::new(field, point.clone()).pack(&rows);
            let roots = (0..field.word.p).filter(|x| dense::evaluate(field, &flat, x) == 0);
            roots.map(|x| [point.clone(), vec![vec![field.neg(&x), 1]]].concat()).collect::<Vec<_>>()
        };
        points = points.into_iter().flat_map(above).collect();
    }
    points
}

#[test]
fn families_are_refined_and_merged_whatever_their_description() {
    for seed in 0..12 {
        let (field, random) = (Fp::new([3, 5][seed as usize % 2], &job()), &mut random(seed));
        let mut set = |_| {
            let degrees = [(); 3].map(|()| random.random_range(1..4));
            random_set(&field, random, &degrees)
        };
        let sets: Vec<_> = (0..2 + seed % 4).map(&mut set).collect();
        let run = |sets| {
            Direct(&field).run(&Task { operation: Operation::Equiprojectable, sets, operands: Vec::new() }).unwrap()
        };
        let Cases { non_critical, merged } = run(sets.clone());
        let members: Vec<_> = sets.iter().map(|set| points(&field, set)).collect();
        let mut union = members.concat();
        union.sort();
        union.dedup();
        assert_eq!(non_critical.iter().map(|case| degree(&case.set[2])).sum::<usize>(), union.len());
        for (i, case) in non_critical.iter().enumerate() {
            for point in points(&field, &case.set) {
                let holders = (0..sets.len()).filter(|&k| members[k].contains(&point));
                assert!(holders.eq(case.signature.labels[0].iter().map(|&(k, _)| k)));
            }
            for other in &non_critical[..i] {
                let levels = shared_levels(&case.set, &other.set) + 1;
                let below = points(&field, &other.set[..levels]);
                assert!(points(&field, &case.set[..levels]).iter().all(|point| !below.contains(point)));
            }
        }
        assert!(run(union).merged.iter().map(|case| &case.set).eq(merged.iter().map(|case| &case.set)));
    }
}

#[test]
fn the_cases_do_not_depend_on_the_zero_divisors_on_the_way() {
    for (seed, (p, degrees)) in (0..16).zip(SHAPES.into_iter().cycle()) {
        let (field, random) = (Fp::new(p, &job()), &mut random(seed));
        let ring = ProductOfFields::new(&field, random_set(&field, random, degrees));
        let a = random_flat(&field, random, ring.dimension());
        let sets =
            |a: Poly<Fp>| checked(&field, Operation::QuasiInverse, &ring.set, &[a]).into_iter().map(|case| case.set);
        assert!(sets(ring.tower.pow(&a, &(p - 1).into()).unwrap()).eq(sets(ring.tower.mul(&a, &a))));
    }
}
