//! F4, its trace, its normal forms and the changes of order, against a naive Buchberger algorithm.

use rand::Rng;
use rug::Integer;

use super::*;
use crate::arith::{Field, Fp, IntegersMod, Random};
use crate::linalg::MatrixKernels;
use crate::mpoly::{MPoly, TermOrder, total_degree};
use crate::poly::QuotientRing;
use crate::runtime::{Context, Job};
use crate::testing::{fields, job, random};

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(i, j)| i <= j)
}

/// Buchberger's algorithm with no criterion.
struct Naive<'a, F> {
    field: &'a F,
    order: &'a BlockOrder,
}

impl<F: Field> Naive<'_, F> {
    fn lead(&self, f: &MPoly<F>) -> Option<(Vec<u32>, F::Elem)> {
        f.terms()
            .max_by_key(|(monomial, _)| self.order.key(monomial))
            .map(|(monomial, c)| (monomial.to_vec(), c.clone()))
    }

    /// Subtracts the multiple of the monic `g` that has this leading term.
    fn subtract(&self, f: &mut MPoly<F>, g: &MPoly<F>, monomial: &[u32], c: &F::Elem) {
        let (mut multiple, lead) = (g.clone(), self.lead(g).unwrap().0);
        multiple.mul_monomial(&monomial.iter().zip(lead).map(|(i, j)| i - j).collect::<Vec<_>>()).unwrap();
        f.add_scaled(self.field, &self.field.neg(c), &multiple);
    }

    fn remainder(&self, mut f: MPoly<F>, basis: &[MPoly<F>]) -> MPoly<F> {
        let leads: Vec<_> = basis.iter().map(|g| self.lead(g).unwrap().0).collect();
        loop {
            let steps = f
                .terms()
                .filter_map(|(m, c)| Some((leads.iter().position(|lead| divides(lead, m))?, m.to_vec(), c.clone())));
            let Some((index, monomial, c)) = steps.max_by_key(|step| self.order.key(&step.1)) else { return f };
            self.subtract(&mut f, &basis[index], &monomial, &c);
        }
    }

    fn reduced_basis(&self, generators: &[MPoly<F>]) -> Vec<MPoly<F>> {
        let (field, mut pending, mut basis) = (self.field, generators.to_vec(), Vec::new());
        while let Some(least) = (0..pending.len()).min_by_key(|&i| pending[i].total_degree()) {
            let f = self.remainder(pending.swap_remove(least), &basis);
            let Some((lead, c)) = self.lead(&f) else { continue };
            let f = f.map(field, |d| field.mul(d, &field.inv(&c).unwrap()));
            for g in &basis {
                let lcm: Vec<u32> = lead.iter().zip(self.lead(g).unwrap().0).map(|(&i, j)| i.max(j)).collect();
                let mut s_polynomial = f.zero_like();
                self.subtract(&mut s_polynomial, &f, &lcm, &field.one());
                self.subtract(&mut s_polynomial, g, &lcm, &field.signed(-1));
                pending.push(s_polynomial);
            }
            basis.push(f);
        }
        basis.sort_by_key(|f| self.order.key(&self.lead(f).unwrap().0));
        basis.into_iter().fold(Vec::new(), |mut reduced, f| {
            reduced.extend(Some(self.remainder(f, &reduced)).filter(|f| !f.is_zero()));
            reduced
        })
    }
}

fn random_system<F: Field>(field: &F, variable_count: usize, count: usize, random: &mut Random) -> Vec<MPoly<F>> {
    let mut term = |_| {
        let mut monomial = vec![0; variable_count];
        (0..random.random_range(0..4)).for_each(|_| monomial[random.random_range(0..variable_count)] += 1);
        (monomial, field.random(random))
    };
    (0..count).map(|_| MPoly::from_terms(field, variable_count, (0..4).map(&mut term))).collect()
}

fn monomials_up_to(variable_count: usize, degree: u32) -> impl Iterator<Item = Vec<u32>> {
    let digits =
        move |k: u32| (0..variable_count as u32).map(|v| k / (degree + 1).pow(v) % (degree + 1)).collect::<Vec<_>>();
    (0..(degree + 1).pow(variable_count as u32)).map(digits).filter(move |monomial| total_degree(monomial) <= degree)
}

fn grevlex_basis<'a, F: MatrixKernels>(
    field: &'a F,
    n: usize,
    generators: &[MPoly<F>],
    options: F4Options,
) -> ModularBasis<'a, F> {
    ModularBasis::new(field, Generators::new(n, generators), Some(BlockOrder::grevlex(n)), options).unwrap()
}

fn polynomials<F: Field>(field: &F, table: &Table<F::Elem>) -> Vec<MPoly<F>> {
    table.polynomials(field, table.monomials.first().map_or(0, Vec::len), <[u32]>::to_vec)
}

/// Compares everything on one random system, and gives its dimension.
fn compare_with_buchberger<F: MatrixKernels>(field: &F, random: &mut Random) -> i32 {
    let n = random.random_range(1..=3);
    let generators = random_system(field, n, random.random_range(1..=n + 1), random);
    let (mut basis, naive) =
        (grevlex_basis(field, n, &generators, F4Options::default()), Naive { field, order: &BlockOrder::grevlex(n) });
    let (table, reduced) = (basis.reduced().unwrap(), naive.reduced_basis(&generators));
    assert_eq!(polynomials(field, &table), reduced, "{generators:?}");
    let others = random_system(field, n, 3, random);
    assert_eq!(
        basis.normal_forms(&others).unwrap(),
        others.into_iter().map(|f| naive.remainder(f, &reduced)).collect::<Vec<_>>()
    );

    let is_free = |set: &u32| !table.leads().any(|lead| (0..n).all(|v| lead[v] == 0 || set >> v & 1 == 1));
    let dimension = (0..1u32 << n).filter(is_free).map(|set| set.count_ones() as i32).max().unwrap_or(-1);
    assert_eq!(dimension_of(n, table.leads(), field.job()).unwrap(), dimension);
    assert!(basis.free_variables().unwrap().is_none_or(|free| is_free(&free.iter().map(|v| 1 << v).sum())));
    let series = HilbertSeries::new(n, table.leads(), field.job()).unwrap();
    let standard: Vec<_> = monomials_up_to(n, 9).filter(|m| !table.leads().any(|lead| divides(lead, m))).collect();
    (0..=9).for_each(|d| {
        assert_eq!(series.coefficient(d.into()), standard.iter().filter(|m| total_degree(m) == d).count())
    });

    if dimension == 0 {
        let staircase = basis.staircase().unwrap();
        assert_eq!(series.degree(0), staircase.monomials.len());
        let form: Vec<i64> = (0..n).map(|_| random.random_range(-1..=2)).collect();
        let trace = basis.trace_multiplication(&staircase, &form).unwrap();
        for (monomial, row) in staircase.monomials.iter().zip(basis.products(&trace).unwrap()) {
            let found = MPoly::from_terms(
                field,
                n,
                staircase.monomials.iter().zip(row.to_dense(field, staircase.monomials.len())),
            );
            let mut wanted = MPoly::linear_form(field, &form);
            wanted.mul_monomial(monomial).unwrap();
            assert_eq!(found, naive.remainder(wanted, &reduced));
        }
    }
    if n > 1 && dimension >= 0 && !reduced.is_empty() {
        let blocks = [
            [(n, TermOrder::Lex), (0, TermOrder::Lex)],
            [(n, TermOrder::Deglex), (0, TermOrder::Lex)],
            [(1, TermOrder::Lex), (n - 1, TermOrder::Grevlex)],
        ];
        let order = &BlockOrder::product(&blocks[random.random_range(0..3)]);
        let converted = hilbert_driven(field, n, &table, order, random).unwrap();
        let (naive, found) = (Naive { field, order }, polynomials(field, &converted));
        // It is a reduced basis, of an ideal that contains the given one and is contained in it.
        assert_eq!(naive.reduced_basis(&found), found, "{generators:?}");
        assert!(generators.iter().all(|f| naive.remainder(f.clone(), &found).is_zero()));
        assert!(basis.normal_forms(&found).unwrap().iter().all(MPoly::is_zero));
        if dimension == 0 {
            let staircase = basis.staircase().unwrap();
            assert_eq!(polynomials(field, &fglm(&mut basis, &staircase, order).unwrap()), found);
        }
    }
    dimension
}

#[test]
fn f4_agrees_with_buchberger_over_every_field_and_in_every_dimension() {
    let (mut random, large) = (random(1), IntegersMod::new((Integer::from(1) << 127u32) - 1u32, &job()));
    let mut dimensions: Vec<i32> = (0..12).map(|_| compare_with_buchberger(&large, &mut random)).collect();
    let three = Fp::new(3, &job());
    dimensions.extend((0..12).map(|_| compare_with_buchberger(&QuotientRing::new(&three, vec![1, 0, 1]), &mut random)));
    for field in fields() {
        dimensions.extend((0..8).map(|_| compare_with_buchberger(&field, &mut random)));
    }
    assert!((-1..=2).all(|dimension| dimensions.contains(&dimension)));
}

fn quadrics(field: &Fp, count: usize, random: &mut Random) -> Vec<MPoly<Fp>> {
    let mut quadric =
        |_| MPoly::from_terms(field, count, monomials_up_to(count, 2).map(|m| (m, field.random(random).max(1))));
    (0..count).map(&mut quadric).collect()
}

#[test]
fn random_combinations_and_threads_change_nothing() {
    for (p, threads) in [(3, 1), (65537, 3), (2147483647, 2), (0x1fffe00000001, 2)] {
        let (context, mut random) = (Context { threads, ..Context::new() }, random(p));
        let field = Fp::new(p, &Job::start(&context));
        let generators = quadrics(&field, 8, &mut random);
        let mut exact = grevlex_basis(&field, 8, &generators, F4Options::default());
        assert!(exact.is_proved && context.counts.of("random combination") == 0);
        let wanted = polynomials(&field, &exact.reduced().unwrap());
        for is_traced in [false, true] {
            let mut basis =
                grevlex_basis(&field, 8, &generators, F4Options { chance: Some((&mut random, 20)), is_traced });
            assert!(!basis.is_proved && context.counts.of("random combination") > 0);
            assert!(polynomials(&field, &basis.reduced().unwrap()) == wanted, "modulo {p}");
        }
    }
}

#[test]
fn a_trace_serves_other_coefficients_and_notices_special_ones() {
    let (field, mut random) = (Fp::new(1073741827, &job()), random(2));
    let [first, generic] = [0; 2].map(|_| quadrics(&field, 7, &mut random));
    let mut special = generic.clone();
    special[4] = special[0].clone();
    let trace =
        grevlex_basis(&field, 7, &first, F4Options { chance: Some((&mut random, 64)), is_traced: true }).into_trace();
    let replay = |system| ModularBasis::replay(&field, &trace, Generators::new(7, system).coefficients).unwrap();
    let (mut replayed, mut wanted) =
        (replay(&generic).unwrap(), grevlex_basis(&field, 7, &generic, F4Options::default()));
    assert!(polynomials(&field, &replayed.reduced().unwrap()) == polynomials(&field, &wanted.reduced().unwrap()));
    assert!(replayed.staircase().unwrap().monomials.len() == 128 && replay(&special).is_none());
}
