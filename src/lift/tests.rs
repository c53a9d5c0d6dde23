//! Lifting recovers planted triangular sets, with the precision doubled at each step.

use rug::Integer;

use super::expansion::{Expansions, Method, Orders};
use super::newton::SquareSystem;
use super::*;
use crate::arith::{Field, Fp, IntegersMod, Ring};
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly};
use crate::runtime::Job;
use crate::testing::{job, random, random_curve, random_poly};
use crate::triangular::{MonicSet, Tower, normal_forms};
use crate::{Composition, Context, Polynomial, PolynomialRing};

const P: u64 = 1000003;
const METHODS: [Method; 3] = [Method::TaylorShift, Method::PartialDerivatives, Method::NormalFormsOfDerivatives];

fn parse_rows(text: &str) -> Vec<Vec<Integer>> {
    let ring = PolynomialRing::new(&["x", "y"], 0).unwrap();
    Polynomial::parse(&Context::new(), &ring, text).unwrap().to_rows(&job()).unwrap()
}

fn flat_set<F: crate::arith::PrimeField>(field: &F, [base, fibre]: &[Vec<Vec<Integer>>; 2]) -> Vec<Poly<F>> {
    vec![dense::reduce(field, &base[0]), bivariate::pack(field, &bivariate::reduce(field, fibre), base[0].len() - 1)]
}

/// The planted sets have coefficients far above the prime, so each step has new digits to find.
#[test]
fn precision_doubles_at_points_of_several_signatures() {
    let big = "3^900";
    let planted = [
        (format!("x - {big}"), "y + 5^600".to_owned()),
        (format!("x^2 - {big} - 1"), "y^2 + 5^600 x y + 7".to_owned()),
        (format!("x^14 + {big} x + 1"), "y + 5^600 x + 2".to_owned()),
    ];
    for (f, g, expected) in [
        ("V", "U", [1, 0, 1, 0, 1]),
        ("U^3", "V + U", [1, 1, 3, 0, 0]),
        ("V^2 - U^3", "V", [1, 1, 3, 0, 0]),
        ("V^2 - U^2", "V^2 + U V", [2, 0, 1, 1, 1]),
        ("(V + U)^3 + U^5", "(V + U)^4 + U^4", [3, 0, 4, 0, 1]),
        ("V^3 + U^2 V + U^7", "V^4 + U^5", [3, 0, 2, 1, 0]),
    ] {
        for (u, v) in &planted {
            let curves = [f, g].map(|h| parse_rows(&h.replace('U', &format!("({u})")).replace('V', &format!("({v})"))));
            let field = Fp::new(P, &job());
            let exact_set = [parse_rows(u), parse_rows(v)];
            let adic = PrimePowers::new(P, &job());
            let images = curves.each_ref().map(|h| bivariate::reduce(&field, h));
            let set = MonicSet {
                base: dense::reduce(&field, &exact_set[0][0]),
                fibre: bivariate::reduce(&field, &exact_set[1]),
            };
            let classes = split_by_signature(&field, [&images[0], &images[1]], &set, 40).unwrap();
            let signature @ Signature { m, h, n, a, k } = classes[0].1[0].1;
            // Where V is not linear in y, other derivatives may vanish to a lower order.
            assert!(v.starts_with("y^2") || [m, h, n, a, k] == expected, "{f}, {g}: {signature:?}");

            let reduced = |ring: &IntegersMod| curves.each_ref().map(|h| bivariate::reduce(ring, h));
            // Proposition 3 needs one point in each fibre.
            for &method in &METHODS[..if set.fibre_size() == 1 { 3 } else { 2 }] {
                let mut corrector = Deflated::new(reduced, signature);
                corrector.method = Some(method);
                let mut lifting = Lifting::new(flat_set(&adic.ring(1), &exact_set), corrector);
                for precision in [2, 4, 8, 16, 31] {
                    let expected = flat_set(&adic.ring(precision), &exact_set);
                    assert_ne!(lifting.set, expected);
                    lifting.advance(&adic, precision).unwrap();
                    assert_eq!(lifting.set, expected, "{f}, {g} at precision {precision} by {method:?}");
                }
            }
        }
    }
}

/// `x^2 = 1 + t`, `y^3 = x y + 2` and `z^2 = y z + x + t`, mixed so that they are not triangular.
struct MixedSystem;

type Series<'a> = QuotientRing<'a, Fp>;

impl MixedSystem {
    fn mix(tower: &Tower<Series>, [a, b, c]: [Poly<Series>; 3]) -> [Poly<Series<'static>>; 3] {
        [tower.add(&a, &c), tower.sub(&b, &a), tower.add(&b, &tower.add(&c, &c))]
    }
}

impl<'a> SquareSystem<Series<'a>> for MixedSystem {
    fn values(&self, k: &Tower<Series<'a>>) -> Result<Vec<Poly<Series<'a>>>> {
        let [x, y, z] = <[_; 3]>::try_from(k.generators()).unwrap();
        let t = k.first.embed(k.base().generator());
        let first = k.sub(&k.mul(&x, &x), &k.add(&k.one(), &t));
        let second = k.sub(&k.mul(&y, &k.sub(&k.mul(&y, &y), &x)), &k.number(2));
        let third = k.sub(&k.mul(&z, &k.sub(&z, &y)), &k.add(&x, &t));
        Ok(Self::mix(k, [first, second, third]).into())
    }

    fn jacobian(&self, k: &Tower<Series<'a>>) -> Result<Vec<Poly<Series<'a>>>> {
        let [x, y, z] = <[_; 3]>::try_from(k.generators()).unwrap();
        let columns = [
            [k.add(&x, &x), k.neg(&y), k.signed(-1)],
            [k.zero(), k.sub(&k.mul(&k.number(3), &k.mul(&y, &y)), &x), k.neg(&z)],
            [k.zero(), k.zero(), k.sub(&k.add(&z, &z), &y)],
        ];
        let columns = columns.map(|column| Self::mix(k, column));
        Ok((0..9).map(|at| columns[at % 3][at / 3].clone()).collect())
    }
}

#[test]
fn newton_lifts_three_variables_in_power_series() {
    let field = Fp::new(P, &job());
    let minus = |n: u64| vec![P - n];
    let set = |t: &[u64]| {
        let mut set = [3, 7, 13].map(|len| [vec![vec![]; len - 1], vec![vec![1]]].concat());
        (set[0][0], set[1][0], set[1][3]) = (dense::sub(&field, &minus(1), t), minus(2), minus(1));
        (set[2][0], set[2][1], set[2][8]) = (dense::neg(&field, t), minus(1), minus(1));
        set.to_vec()
    };
    let mut lifting = Lifting::new(set(&[]), Newton::new(MixedSystem));
    for precision in [2, 3, 6] {
        lifting.advance(&PowerSeries(&field), precision).unwrap();
        assert_eq!(lifting.set, set(&[0, 1]));
    }
}

/// The root of `x^2 = 1 + t` is an infinite series, and `(y - x)^2` makes it a double point.
#[test]
fn deflation_doubles_the_precision_of_power_series_too() {
    let field = Fp::new(P, &job());
    let curves = |ring: &Series| {
        let f = vec![vec![vec![], vec![], vec![1]], vec![vec![], vec![P - 2]], vec![vec![1]]];
        [f, vec![vec![ring.reduce(&[P - 1, P - 1]), vec![], vec![1]]]]
    };
    let start = vec![vec![vec![P - 1], vec![1]]; 2];
    let mut lifting = Lifting::new(start, Deflated::new(curves, Signature { m: 2, h: 0, n: 1, a: 0, k: 1 }));
    for precision in [2, 4, 8, 16, 32] {
        lifting.advance(&PowerSeries(&field), precision).unwrap();
        let root = &lifting.set[0][0];
        assert_eq!((PowerSeries(&field).ring(precision).mul(root, root), &lifting.set[1][0]), (vec![1, 1], root));
    }
}

fn horner<R: Field>(tower: &Tower<R>, f: &Bivariate<R>) -> Poly<R> {
    dense::evaluate(tower, &tower.first.reduce_rows(f).unwrap(), &tower.generators()[1])
}

#[test]
fn baby_steps_and_giant_steps_agree_with_horner() {
    let (field, mut random) = (IntegersMod::new(Integer::from(P) << 200u32 | 1, &job()), random(1));
    for (m, n, degree) in [(1, 1, 5), (3, 1, 0), (200, 1, 12), (40, 3, 9), (2, 11, 20), (70, 2, 1)] {
        let set = [m, m * n].map(|len| [random_poly(&field, &mut random, len), vec![field.one()]].concat());
        let tower = Tower::new(&field, &set);
        let curves =
            [random_curve(&field, &mut random, degree, 0.8), Vec::new(), random_curve(&field, &mut random, 3, 1.0)];
        assert_eq!(normal_forms(&tower, &curves).unwrap(), curves.each_ref().map(|f| horner(&tower, f)));
    }
}

#[test]
fn kedlaya_and_umans_normal_forms_agree_with_horner() {
    let (context, mut random) = (Context { composition: Composition::KedlayaUmans, ..Context::new() }, random(2));
    for modulus in [2, 81, P * P] {
        let ring = IntegersMod::new(modulus.into(), &Job::start(&context));
        for (m, n, degree) in [(1, 1, 5), (3, 1, 0), (9, 1, 4), (3, 2, 5), (1, 4, 7)] {
            let set = [m, m * n].map(|len| [random_poly(&ring, &mut random, len), vec![ring.one()]].concat());
            let tower = Tower::new(&ring, &set);
            let curves = [random_curve(&ring, &mut random, degree, 0.8), Vec::new()];
            assert_eq!(normal_forms(&tower, &curves).unwrap(), curves.each_ref().map(|f| horner(&tower, f)));
        }
    }
    assert_eq!(["Kedlaya-Umans composition", "Brent-Kung composition"].map(|name| context.counts.of(name)), [30, 0]);
}

/// Series of 16 terms or more take the fast Taylor shift, unless they are longer than the characteristic.
#[test]
fn all_methods_give_the_same_derivatives_along_a_branch() {
    let mut random = random(3);
    for (p, points, degree, len, derivative) in
        [(P, 1, 6, 1, 6), (P, 5, 7, 4, 3), (P, 2, 5, 19, 1), (P, 3, 18, 2, 17), (7, 7, 6, 3, 2), (7, 2, 5, 17, 2)]
    {
        let field = Fp::new(p, &job());
        let base = dense::product(&field, (0..points as u64).map(|root| vec![root, 1])).unwrap();
        let tower = Tower::new(&field, &[base, [random_poly(&field, &mut random, points), vec![1]].concat()]);
        let curves = [degree, 2].map(|degree| random_curve(&field, &mut random, degree, 0.9));
        let mut branch: Vec<_> = (0..len).map(|_| random_poly(&field, &mut random, points)).collect();
        branch[0].clear();
        let [shifted, partial, whole] = METHODS.map(|method| {
            let (curves, orders) = ([&curves[0][..], &curves[1]], Orders { len, derivative });
            let expansions = Expansions::new(&tower, curves, orders, method, &mut |a| tower.inv(a)).unwrap();
            [(0, 0), (0, 1), (1, 0)].map(|(index, first)| {
                expansions.along(index, first, &branch, &vec![len; derivative + 1 - first]).unwrap()
            })
        });
        assert!(!shifted[0][0].is_empty() && shifted == partial && shifted == whole, "{points} points modulo {p}");
    }
}
