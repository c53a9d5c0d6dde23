//! Sparse arithmetic against the schoolbook product, planted quotients and evaluation at random points.

use std::hash::BuildHasher;

use rand::Rng;
use rug::{Integer, Rational};

use super::order::compare_lex;
use super::packing::Packing;
use super::{LeadingTerms, MPoly, Polynomial, PolynomialRing, ProgramBuilder, StraightLineProgram, values_at};
use crate::arith::{Field, Fp, Integers, PrimeField, Random, Ring};
use crate::poly::dense;
use crate::testing::{fields, job, random, random_integer, random_mpoly};
use crate::{Context, Error, System};

fn schoolbook_product<R: Ring>(ring: &R, f: &MPoly<R>, g: &MPoly<R>) -> MPoly<R> {
    let times = |a: &[u32], b: &[u32]| a.iter().zip(b).map(|(i, j)| i + j).collect::<Vec<_>>();
    let terms = f.terms().flat_map(|(a, c)| g.terms().map(move |(b, d)| (times(a, b), ring.mul(c, d))));
    MPoly::from_terms(ring, f.variable_count(), terms)
}

/// Degree bounds whose products pack into one word, two and more, with no variables and with absent ones.
fn degree_bounds() -> Vec<Vec<u32>> {
    vec![vec![], vec![9], vec![3, 0, 2], vec![2; 4], vec![u32::MAX / 2; 2], vec![1 << 20; 4], vec![5; 70]]
}

#[test]
fn packing_keeps_the_order_and_the_exponents() {
    let (mut random, mut word_counts) = (random(1), Vec::new());
    for degrees in &degree_bounds() {
        let packing = Packing::new(&degrees.iter().map(|d| 2 * d).collect::<Vec<_>>());
        word_counts.push(packing.word_count().min(3));
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| degrees.iter().map(|&d| random.random_range(0..=2 * d)).collect::<Vec<_>>());
            let ([x, y], mut unpacked) = ([&a, &b].map(|m| packing.pack::<Vec<u64>>(m)), vec![0; a.len()]);
            packing.unpack(&x, &mut unpacked);
            assert_eq!((x.cmp(&y), unpacked), (compare_lex(&a, &b), a));
        }
    }
    assert!((1..=3).all(|count| word_counts.contains(&count)));
}

#[test]
fn both_products_match_the_schoolbook_and_division_undoes_them() {
    let mut random = random(2);
    for field in fields() {
        for degrees in &degree_bounds() {
            let [f, g] = [random.random_range(0..12), random.random_range(1..25)]
                .map(|len| random_mpoly(&field, degrees, len, &mut random, |r| field.random(r)));
            let (product, bounds) = (schoolbook_product(&field, &f, &g), f.product_degrees(&g).unwrap());
            assert_eq!((&f.mul(&field, &g).unwrap(), &f.mul_heap(&field, &g, &bounds)), (&product, &product));
            if degrees.len() <= 4 && degrees.iter().all(|&d| d < 10) {
                assert_eq!(f.mul_kronecker(&field, &g, &bounds), product);
            }
            let Some(inverse) = g.coefficients().first().map(|lead| field.inv(lead).unwrap()) else { continue };
            let quotient = |dividend: &MPoly<Fp>| dividend.div_exact(&field, &g, |c| Some(field.mul(&c, &inverse)));
            assert_eq!(quotient(&product), Some(f));
            // Only a constant divides 1.
            let mut spoiled = product;
            spoiled.push(&vec![0; degrees.len()], 1);
            spoiled.normalize(&field);
            assert_eq!(quotient(&spoiled).is_some(), g.degrees().iter().all(|&d| d == 0));
        }
    }
}

#[test]
fn three_ways_to_evaluate_agree_and_derivatives_obey_the_product_rule() {
    let (integers, field, mut random) = (Integers(job()), Fp::new(1073741827, &job()), random(3));
    for degrees in [vec![], vec![40], vec![3, 0, 70_000], vec![2; 9]] {
        let pair = [20, 7].map(|len| random_mpoly(&integers, &degrees, len, &mut random, |r| random_integer(r, 100)));
        let point: Vec<u64> = degrees.iter().map(|_| field.random(&mut random)).collect();
        let by_estrin = pair.iter().map(|f| {
            let value = f.evaluate_in(
                &point,
                |c| Ok(field.reduce(c)),
                |a, b| Ok(field.add(&a, &b)),
                |a, b| Ok(field.mul(a, b)),
            );
            value.unwrap().unwrap()
        });
        let values = values_at(&field, &pair, &point).unwrap();
        assert_eq!(by_estrin.collect::<Vec<_>>(), values);
        let vectors: Vec<Vec<u64>> = point.iter().map(|&c| vec![c]).collect();
        let program = StraightLineProgram::new(degrees.len(), &pair);
        let by_program = program.evaluate(&field, &vectors, |a, b| vec![field.mul(&a[0], &b[0])], |c| field.reduce(c));
        assert_eq!(by_program.unwrap().concat(), values);
        let [f, g] = &pair;
        for variable in 0..degrees.len() {
            let mut sum = f.derivative(&integers, variable).mul(&integers, g).unwrap();
            sum.add_scaled(&integers, &1.into(), &g.derivative(&integers, variable).mul(&integers, f).unwrap());
            assert_eq!(f.mul(&integers, g).unwrap().derivative(&integers, variable), sum);
        }
    }
}

#[test]
fn public_arithmetic_commutes_with_evaluation_over_every_kind_of_field() {
    let (context, mut random) = (Context::new(), random(4));
    for p in ["0", "2", "101", "18446744073709551557", "170141183460469231731687303715884105727"].repeat(6) {
        let ring = PolynomialRing::new(&["x", "y", "z"], p.parse::<Integer>().unwrap()).unwrap();
        let number = |r: &mut Random| Rational::from((r.random_range(-20..20), 2 * r.random_range(0..4) + 1));
        let [f, g, h] = [9, 5, 3].map(|len| {
            let term = |_| ([(); 3].map(|()| random.random_range(0..4)), number(&mut random));
            Polynomial::from_terms(&ring, (0..len).map(term)).unwrap()
        });
        let point = [(); 3].map(|()| number(&mut random));
        let at = |f: &Polynomial| f.evaluate(&context, &point).unwrap();
        let normal = |c: Rational| ring.normalize(c).unwrap();
        let product = f.mul(&context, &g).unwrap();
        assert_eq!(at(&f.add(&context, &g).unwrap()), normal(at(&f) + at(&g)));
        assert_eq!(at(&f.sub(&context, &g).unwrap()), normal(at(&f) - at(&g)));
        assert_eq!(at(&product), normal(at(&f) * at(&g)));
        assert_eq!(at(&g.pow(&context, 3).unwrap()), normal(at(&g) * at(&g) * at(&g)));
        let values = [g.clone(), h.clone(), Polynomial::variable(&ring, 0)];
        assert_eq!(
            at(&f.substitute(&context, &values).unwrap()),
            f.evaluate(&context, &values.each_ref().map(at)).unwrap()
        );
        if g.as_constant().is_none() {
            assert_eq!(product.div_exact(&context, &g), Ok(Some(f)));
            let spoiled = product.add(&context, &Polynomial::constant(&ring, 1).unwrap()).unwrap();
            assert_eq!(spoiled.div_exact(&context, &g), Ok(None));
        }
    }
}

#[test]
fn public_arithmetic_gives_known_values_and_refuses_bad_input() {
    let context = Context::new();
    let parsed = |names: &[&str], p: u32, text: &str| {
        Polynomial::parse(&context, &PolynomialRing::new(names, p).unwrap(), text).unwrap()
    };
    let (over_q, mod_3) = (|text| parsed(&["x", "y"], 0, text), |text| parsed(&["x", "y"], 3, text));
    assert_eq!(mod_3("x^3 y + 2x^2").derivative(&context, 0), Ok(mod_3("x")));
    assert_eq!(over_q("x^2/3 - 3y^2").div_exact(&context, &over_q("2x + 6y")), Ok(Some(over_q("x/6 - y/2"))));
    assert_eq!(over_q("x^2 + 1").div_exact(&context, &over_q("2x + 1")), Ok(None));
    assert_eq!(over_q("x^4000000000 - y").evaluate(&context, &[(-1).into(), (1, 2).into()]), Ok((1, 2).into()));
    let curve = ["t^2", "t^3 + 1"].map(|text| parsed(&["t"], 0, text));
    assert_eq!(over_q("y^2 - x^3").substitute(&context, &curve), Ok(parsed(&["t"], 0, "2t^3 + 1")));
    let (f, huge) = (over_q("x + y"), over_q("x^4000000000"));
    for refused in [
        f.add(&context, &mod_3("x")).err(),
        f.div_exact(&context, &over_q("0")).err(),
        f.derivative(&context, 2).err(),
        f.substitute(&context, &curve[..1]).err(),
        f.substitute(&context, &[mod_3("x"), mod_3("y")]).err(),
        f.substitute(&context, &[f.clone(), curve[0].clone()]).err(),
        mod_3("x").evaluate(&context, &[(1, 3).into(), 0.into()]).err(),
        huge.mul(&context, &huge).err(),
    ] {
        assert!(matches!(refused, Some(Error::BadInput(_))), "{refused:?}");
    }
}

/// Checks that the written form and its derivatives are those of the expansion, up to one constant factor.
fn check_written_form(f: &Polynomial, random: &mut Random) {
    let (job, names) = (job(), f.ring().variables());
    let field = Fp::new(f.ring().characteristic().to_u64().filter(|&p| p > 0).unwrap_or(1_073_741_827), &job);
    let (integers, expanded) = (Integers(job), f.to_integers());
    let derivatives = (0..names.len()).map(|v| expanded.derivative(&integers, v));
    let polynomials: Vec<_> = [expanded.clone()].into_iter().chain(derivatives).collect();
    for leading_terms in [LeadingTerms::Shared, LeadingTerms::Collected] {
        let mut builder = ProgramBuilder::new(names.len(), leading_terms);
        let value = f.written().compile(names, &mut builder).unwrap();
        let derivatives: Vec<_> = (0..names.len()).flat_map(|v| builder.derivatives(&[value], v)).collect();
        let program = builder.finish([vec![value], derivatives].concat());
        let (mut found, mut expected) = (Vec::new(), Vec::new());
        for _ in 0..2 {
            let point: Vec<_> = names.iter().map(|_| field.random(random)).collect();
            let vectors: Vec<_> = point.iter().map(|&c| vec![c]).collect();
            let values = program.evaluate(&field, &vectors, |a, b| dense::mul(&field, a, b), |c| field.reduce(c));
            found.extend(values.unwrap().iter().map(|value| value.first().copied().unwrap_or(0)));
            expected.extend(values_at(&field, &polynomials, &point).unwrap());
        }
        let [found, expected] = [found, expected].map(|values| dense::monic(&field, dense::trimmed(&field, values)));
        assert_eq!(found, expected, "{f}");
    }
}

fn random_expression(depth: u32, random: &mut Random) -> String {
    if depth == 0 {
        return ["x", "y", "a", "2*x*y", "3/7", "1", "5/2*x^2"][random.random_range(0..7)].into();
    }
    let [f, g] = [depth - 1, random.random_range(0..depth)].map(|depth| random_expression(depth, random));
    match random.random_range(0..7) {
        0 | 1 => format!("{f}+{g}"),
        2 => format!("{f}-({g})"),
        3 | 4 => format!("({f})*({g}-y)"),
        5 => format!("({f}+x)^{}", random.random_range(0..4)),
        _ => format!("({f})/(a+{})^{}", random.random_range(0..3), random.random_range(1..3)),
    }
}

#[test]
fn the_written_form_equals_the_expansion() {
    let (context, random) = (Context::new(), &mut random(7));
    let (mut checked, mut with_denominators) = (0, 0);
    for round in 0..600 {
        let [f, g] = [4, 2].map(|depth| random_expression(depth, random));
        let text = match round % 3 {
            0 => format!("u := {g}: solve([({f} + u)*u = x*y*a + u], [x, y]);"),
            1 => format!("a,x,y\n0\n{f} = {g}"),
            _ => format!("a,x,y\n32003\n{f} = {g}"),
        };
        // Without a list of unknowns, a division by a parameter may be refused.
        let Ok(system) = System::parse(&context, &text) else { continue };
        if system.polynomials()[0].written().exists() {
            check_written_form(&system.polynomials()[0], random);
            checked += 1;
            with_denominators += usize::from(!system.ring().denominators().is_empty());
        }
    }
    assert!(checked > 200 && with_denominators > 50, "{checked}, {with_denominators}");
}

#[test]
fn only_text_that_is_not_expanded_keeps_a_written_form() {
    let context = Context::new();
    let read = |text: &str| System::parse(&context, text).unwrap().polynomials()[0].clone();
    for text in ["3*x^2*y-1/2", "(a+1)*x^2+(-3)*y+(2*x)^5", "x^2 y = 0.5 (x + 1)"] {
        assert!(!read(text).written().exists(), "{text}");
    }
    let (square, expanded) = (read("(x+y)^2"), read("x^2+2*x*y+y^2"));
    assert!(square.written().exists() && !square.add(&context, &square).unwrap().written().exists());
    let state = std::hash::RandomState::new();
    assert_eq!((&square, state.hash_one(&square)), (&expanded, state.hash_one(&expanded)));
}

#[test]
fn long_and_cancelling_written_forms_do_no_harm() {
    let read = |text: &str| System::parse(&Context::new(), text).unwrap().polynomials()[0].clone();
    check_written_form(&read(&"+(x+y)^2".repeat(20_000)), &mut random(8));
    // Each definition squares the written form's denominator, though its value stays x - 1/4.
    let f = read(&format!("u := x: {} solve([u], [x]);", "u := (u + 1/2)*(u - 1/2) - u^2 + x: ".repeat(50)));
    let mut builder = ProgramBuilder::new(1, LeadingTerms::Shared);
    assert!(f.written().exists() && f.written().compile(f.ring().variables(), &mut builder).is_none());
}
