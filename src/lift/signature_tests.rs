//! The sigma-decomposition of planted points, and which method does its work and that of the deflated iteration.

use super::expansion::{Method, Orders};
use super::nonzero_index::{nonzero_index, nonzero_index_vectorial};
use super::{AdicRings, Deflated, Lifting, PrimePowers, Signature, split_by_signature};
use crate::arith::{Fp, IntegersMod, Ring};
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly};
use crate::runtime::Job;
use crate::triangular::{MonicSet, Tower};
use crate::{Composition, Context, Polynomial, PolynomialRing, SolveOptions, Strategy, System, solve};

const P: u64 = 1000003;

fn with_roots(field: &Fp, roots: impl IntoIterator<Item = u64>) -> Poly<Fp> {
    dense::product(field, roots.into_iter().map(|root| vec![field.neg(&root), 1])).unwrap()
}

fn on_axis(field: &Fp, roots: impl IntoIterator<Item = u64>) -> MonicSet<u64> {
    MonicSet { base: with_roots(field, roots), fibre: vec![vec![], vec![1]] }
}

fn parse(field: &Fp, text: &str) -> Vec<Poly<Fp>> {
    let ring = PolynomialRing::new(&["x", "y"], 0).unwrap();
    bivariate::reduce(field, &Polynomial::parse(&Context::new(), &ring, text).unwrap().to_rows(field.job()).unwrap())
}

fn entries(Signature { m, h, n, a, k }: Signature) -> [usize; 5] {
    [m, h, n, a, k]
}

#[test]
fn each_point_gets_its_first_nonzero_entry_with_one_gcd_for_each_entry() {
    let context = Context::new();
    let field = Fp::new(P, &Job::start(&context));
    let set = on_axis(&field, 0..6);
    let list = [vec![], with_roots(&field, 1..6), with_roots(&field, 1..6), with_roots(&field, [0, 4, 5])];
    let partition = nonzero_index(&field, &set, &list).unwrap();
    assert_eq!(partition.found, [(on_axis(&field, [0]), 1), (on_axis(&field, 1..4), 3)]);
    assert_eq!((partition.vanishing, context.counts.of("zero test")), (vec![on_axis(&field, 4..6)], 3));

    let rows = [list[..2].to_vec(), list[2..].to_vec(), vec![with_roots(&field, [5]), vec![1]]];
    let partition = nonzero_index_vectorial(&field, &set, rows.into_iter()).unwrap();
    let expected = [(0..1, (0, 1)), (1..4, (1, 1)), (4..5, (2, 0)), (5..6, (2, 1))];
    assert_eq!(partition.found, expected.map(|(roots, index)| (on_axis(&field, roots), index)));
    assert!(partition.vanishing.is_empty());
}

#[test]
fn points_with_different_signatures_are_split() {
    for composition in [Composition::BrentKung, Composition::KedlayaUmans] {
        let context = Context { composition, ..Context::new() };
        let field = Fp::new(P, &Job::start(&context));
        let curves = ["y^2 + x(x-1)(x-2) y", "y^2 + x(x-2)(x-3) y + x^2 (x-1)^3 (x-2)(x-3)"].map(|f| parse(&field, f));
        let classes = split_by_signature(&field, [&curves[0], &curves[1]], &on_axis(&field, 0..4), 8).unwrap();
        let mut found: Vec<_> = classes.iter().map(|(base, fibres)| (entries(fibres[0].1), base.clone())).collect();
        found.sort();
        let expected = [([1, 0, 1, 0, 1], 3), ([1, 1, 4, 0, 0], 1), ([2, 0, 1, 0, 1], 2), ([2, 0, 1, 1, 1], 0)];
        assert_eq!(found, expected.map(|(signature, root)| (signature, with_roots(&field, [root]))));
        let is_kedlaya_umans = composition == Composition::KedlayaUmans;
        assert_eq!(context.counts.of("normal form of derivatives") > 0, is_kedlaya_umans);
        assert_eq!(context.counts.of("Taylor shift") + context.counts.of("partial derivative") > 0, !is_kedlaya_umans);
    }
}

/// The curves meet at the four corners of a square, and only `(0, 1)` is a double point.
#[test]
fn fibres_of_several_points_are_grouped_by_base() {
    let field = Fp::new(P, &Job::start(&Context::new()));
    let curves = ["y(y-1)", "x(x-1)(x+3y-3)"].map(|f| parse(&field, f));
    let set = MonicSet { base: with_roots(&field, 0..2), fibre: curves[0].clone() };
    let mut found = Vec::new();
    for (base, fibres) in split_by_signature(&field, [&curves[0], &curves[1]], &set, 3).unwrap() {
        found.extend(fibres.into_iter().map(|(fibre, signature)| (base.clone(), signature.n, fibre)));
    }
    found.sort();
    let expected = [(0, 1, "y"), (0, 2, "y-1"), (1, 1, "y(y-1)")];
    assert_eq!(found, expected.map(|(x, n, fibre)| (with_roots(&field, [x]), n, parse(&field, fibre))));
}

/// The whole result as text, and the counts of the named operations.
fn solved<const N: usize>(
    text: &str,
    strategy: Strategy,
    composition: Composition,
    operations: [&str; N],
) -> (String, [usize; N]) {
    let context = Context { composition, ..Context::new() };
    let system = System::parse(&context, text).unwrap();
    let solution = solve(&context, system.polynomials(), &SolveOptions::new().sigma(true).strategy(strategy)).unwrap();
    (format!("{:?} {:?}", solution.rur(), solution.sigma()), operations.map(|name| context.counts.of(name)))
}

#[test]
fn lifting_by_kedlaya_and_umans_uses_no_other_method() {
    let operations = ["Kedlaya-Umans composition", "Brent-Kung composition", "Taylor shift"];
    for text in ["x^2 + 3^20 y^2 - 1, x y - 5^9", "(y - 3^30)^2 - (x - 5)^3, y - 3^30 + (x - 5)^2"] {
        let (expected, counts) = solved(text, Strategy::Lifting, Composition::Auto, operations);
        assert!(counts[0] == 0 && counts[1] + counts[2] > 0);
        let (found, counts) = solved(text, Strategy::Lifting, Composition::KedlayaUmans, operations);
        assert!(found == expected && counts[0] > 0 && counts[1..] == [0, 0], "{text}: {counts:?}");
    }
}

#[test]
fn long_series_take_proposition_3_and_clusters_the_taylor_shift() {
    let field = Fp::new(P, &Job::start(&Context::new()));
    let choice = |curves: [&str; 2], len, derivative| {
        let tower = Tower::new(&field, &[vec![1, 1], vec![1, 1]]);
        let curves = curves.map(|f| parse(&field, f));
        Method::choose(&tower, [&curves[0], &curves[1]], Orders { len, derivative })
    };
    let cluster = ["(x + y + 2)^30 + 2 (x - y)^30", "(x + y + 2)^30 - 3 (x - y)^30"];
    assert_eq!([(1, 30), (2, 30), (2, 1)].map(|(len, m)| choice(cluster, len, m)), [Method::TaylorShift; 3]);
    assert_eq!(choice(["y + (x + y)^100", "y"], 101, 1), Method::NormalFormsOfDerivatives);
}

/// Without being chosen, Proposition 3 finds the signature of a contact of order 64, and lifts the point.
#[test]
fn a_high_contact_is_lifted_through_normal_forms_of_derivatives() {
    let context = Context::new();
    let job = Job::start(&context);
    let (field, adic) = (Fp::new(P, &job), PrimePowers::new(P, &job));
    let curves = ["y + (x + y)^64", "y + 2 (x + y)^64"].map(|f| parse(&field, f));
    let classes = split_by_signature(&field, [&curves[0], &curves[1]], &on_axis(&field, [0]), 64).unwrap();
    let signature = classes[0].1[0].1;
    assert_eq!(entries(signature), [1, 0, 64, 0, 1]);
    let [normal_forms, shifts] = ["normal form of derivatives", "Taylor shift"].map(|name| context.counts.of(name));
    assert!(normal_forms > 0);

    // The same curves, with x - P in place of x.
    let moved = |ring: &IntegersMod| {
        let line = [vec![ring.signed(-(P as i64)), ring.one()], vec![ring.one()]];
        let power = (0..6).fold(line.to_vec(), |f, _| bivariate::mul(ring, &f, &f));
        [1, 2].map(|c| bivariate::sub(ring, &power, &[vec![], vec![ring.signed(-c)]]))
    };
    let variable = dense::variable(&adic.ring(1));
    let mut lifting = Lifting::new(vec![variable.clone(), variable.clone()], Deflated::new(moved, signature));
    lifting.advance(&adic, 2).unwrap();
    assert_eq!(lifting.set, [vec![(P * P - P).into(), 1.into()], variable]);
    assert!(context.counts.of("normal form of derivatives") > normal_forms);
    assert_eq!(context.counts.of("Taylor shift"), shifts);
}
