//! F4, its trace and its normal forms against a naive Buchberger algorithm.

use rand::Rng;

use super::{GroebnerBasis, Vector};
use crate::arith::{Field, Fp, IntegersMod, Random};
use crate::linalg::MatrixKernels;
use crate::mpoly::{MPoly, MonomialOrder};
use crate::testing::{fields, job, random};

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(i, j)| i <= j)
}

/// Subtracts the multiple of the monic `g` that has this leading term.
fn subtract<F: Field>(field: &F, f: &mut MPoly<F>, g: &MPoly<F>, monomial: &[u32], c: &F::Elem) {
    let mut multiple = g.clone();
    multiple.mul_monomial(&monomial.iter().zip(g.monomial(0)).map(|(i, j)| i - j).collect::<Vec<_>>()).unwrap();
    f.add_scaled(field, &field.neg(c), &multiple);
}

fn remainder<F: Field>(field: &F, mut f: MPoly<F>, basis: &[MPoly<F>]) -> MPoly<F> {
    let reducer = |monomial: &[u32]| basis.iter().find(|g| divides(g.monomial(0), monomial));
    loop {
        let step = f.terms().find_map(|(monomial, c)| Some((reducer(monomial)?, monomial.to_vec(), c.clone())));
        let Some((g, monomial, c)) = step else { return f };
        subtract(field, &mut f, g, &monomial, &c);
    }
}

/// The reduced basis, by Buchberger's algorithm with no criterion.
fn buchberger<F: Field>(field: &F, generators: &[MPoly<F>], order: &MonomialOrder) -> Vec<MPoly<F>> {
    let mut pending: Vec<MPoly<F>> = generators.iter().map(|f| f.clone().with_order(field, order.clone())).collect();
    let mut basis: Vec<MPoly<F>> = Vec::new();
    while let Some(least) = (0..pending.len()).min_by_key(|&i| pending[i].total_degree()) {
        let f = remainder(field, pending.swap_remove(least), &basis);
        let Some(inverse) = f.coefficients().first().map(|lead| field.inv(lead).unwrap()) else { continue };
        let f = f.map(field, |c| field.mul(c, &inverse));
        for g in &basis {
            let lcm: Vec<u32> = f.monomial(0).iter().zip(g.monomial(0)).map(|(&i, &j)| i.max(j)).collect();
            let mut s_polynomial = f.zero_like();
            subtract(field, &mut s_polynomial, &f, &lcm, &field.one());
            subtract(field, &mut s_polynomial, g, &lcm, &field.signed(-1));
            pending.push(s_polynomial);
        }
        basis.push(f);
    }
    basis.sort_by(|f, g| order.compare(f.monomial(0), g.monomial(0)));
    basis.into_iter().fold(Vec::new(), |mut reduced, f| {
        reduced.extend(Some(remainder(field, f, &reduced)).filter(|f| !f.is_zero()));
        reduced
    })
}

fn random_system<F: Field>(field: &F, variable_count: usize, count: usize, random: &mut Random) -> Vec<MPoly<F>> {
    let mut term = |_| {
        let mut monomial = vec![0; variable_count];
        (0..random.random_range(0..4)).for_each(|_| monomial[random.random_range(0..variable_count)] += 1);
        (monomial, field.random(random))
    };
    (0..count).map(|_| MPoly::from_terms(field, variable_count, (0..4).map(&mut term))).collect()
}

/// The most variables in which no leading monomial lies, or -1 for the unit ideal.
fn naive_dimension<F: Field>(reduced: &[MPoly<F>], variable_count: usize) -> i32 {
    let lies_in = |f: &MPoly<F>, set: u32| f.monomial(0).iter().enumerate().all(|(v, &e)| e == 0 || set >> v & 1 == 1);
    let independent = (0..1u32 << variable_count).filter(|&set| !reduced.iter().any(|f| lies_in(f, set)));
    independent.map(|set| set.count_ones() as i32).max().unwrap_or(-1)
}

/// Compares everything on one random system, and gives its dimension.
fn compare_with_buchberger<F: MatrixKernels>(field: &F, random: &mut Random) -> i32 {
    let variable_count = random.random_range(1..=3);
    let generators = random_system(field, variable_count, random.random_range(1..=variable_count + 1), random);
    let mut basis = GroebnerBasis::new(field, variable_count, &generators).unwrap();
    let order = basis.order();
    let reduced = buchberger(field, &generators, &order);
    assert_eq!(basis.reduced().unwrap(), reduced, "{generators:?}");
    let normal_form = |f: MPoly<F>| remainder(field, f.with_order(field, order.clone()), &reduced);
    let others = random_system(field, variable_count, 3, random);
    assert_eq!(basis.normal_forms(&others).unwrap(), others.into_iter().map(normal_form).collect::<Vec<_>>());
    let dimension = basis.dimension().unwrap();
    assert_eq!(dimension, naive_dimension(&reduced, variable_count));
    if dimension == 0 {
        let staircase = basis.staircase().unwrap();
        let form: Vec<i64> = (0..variable_count).map(|_| random.random_range(-1..=2)).collect();
        let trace = basis.trace_products(&staircase, (0..staircase.monomials.len()).map(|i| (&form[..], i))).unwrap();
        for (monomial, product) in staircase.monomials.iter().zip(basis.products(&trace).unwrap()) {
            let found = match product {
                Vector::Unit(at) => MPoly::from_terms(field, variable_count, [(&staircase.monomials[at], field.one())]),
                Vector::Dense(row) => MPoly::from_terms(field, variable_count, staircase.monomials.iter().zip(row)),
            };
            let mut wanted = MPoly::linear_form(field, &form);
            wanted.mul_monomial(monomial).unwrap();
            assert_eq!(found.with_order(field, order.clone()), normal_form(wanted));
        }
    }
    dimension
}

#[test]
fn f4_agrees_with_buchberger_over_every_field_and_in_every_dimension() {
    let (mut random, large) = (random(1), IntegersMod::new((rug::Integer::from(1) << 127u32) - 1u32, &job()));
    let mut dimensions: Vec<i32> = (0..20).map(|_| compare_with_buchberger(&large, &mut random)).collect();
    for field in fields() {
        dimensions.extend((0..12).map(|_| compare_with_buchberger(&field, &mut random)));
    }
    assert!((-1..=2).all(|dimension| dimensions.contains(&dimension)));
}

#[test]
fn a_trace_serves_other_coefficients_and_notices_special_ones() {
    let (field, mut random) = (Fp::new(1073741827, &job()), random(2));
    let monomials = (0..243u32).map(|k| [k % 3, k / 3 % 3, k / 9 % 3, k / 27 % 3, k / 81]);
    let quadric = MPoly::from_terms(&field, 5, monomials.filter(|m| m.iter().sum::<u32>() <= 2).map(|m| (m, 1)));
    let mut quadrics = || [(); 5].map(|()| quadric.map(&field, |_| field.random(&mut random)));
    let coefficients = |system: &[MPoly<Fp>]| system.iter().flat_map(MPoly::coefficients).copied().collect();
    let (first, generic) = (quadrics(), quadrics());
    let mut special = generic.clone();
    special[4] = special[0].clone();
    let traces = [&first, &special].map(|system| GroebnerBasis::new(&field, 5, system).unwrap().into_trace());
    let wanted = GroebnerBasis::new(&field, 5, &generic).unwrap().reduced().unwrap();
    let mut replayed = GroebnerBasis::replay(&field, &traces[0], coefficients(&generic)).unwrap().unwrap();
    assert_eq!((replayed.reduced().unwrap(), replayed.staircase().unwrap().monomials.len()), (wanted.clone(), 32));
    assert!(GroebnerBasis::replay(&field, &traces[0], coefficients(&special)).unwrap().is_none());
    // A prediction of the zero rows may be right or wrong.
    let mut wrong = (*traces[0]).clone();
    wrong.useful_rows.iter_mut().for_each(|useful| useful.fill(false));
    for earlier in [&*traces[0], &*traces[1], &wrong] {
        let basis =
            GroebnerBasis::with_coefficients(&field, 5, &generic, coefficients(&generic), Some((earlier, &mut random)));
        assert_eq!(basis.unwrap().reduced().unwrap(), wanted);
    }
}
