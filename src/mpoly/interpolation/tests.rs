//! Every method against planted outputs: the product and the sum of two inputs.

use rand::Rng;

use super::*;
use crate::arith::{Fp, PrimeSource};
use crate::poly::smooth_group::SmoothGroup;
use crate::runtime::cpu::Level;
use crate::runtime::cutoffs::VANDERMONDE_TREE_NODES;
use crate::runtime::{Context, Job};
use crate::testing::{random, random_mpoly};

/// Calls `check` with the black box, its outputs and their bounds, at each level of vector instructions.
fn planted(degrees: &[u32], len: usize, check: impl Fn(&BlackBox<Fp>, &[MPoly<Fp>], &Bounds, &Context)) {
    for (level, seed) in Level::available().into_iter().zip(0..) {
        let (context, mut random) = (Context { forced_level: Some(level), ..Context::new() }, random(seed));
        let field = Fp::new(PrimeSource::new(random.clone()).draw_smooth(), &Job::start(&context));
        let pair = [len, 3].map(|len| random_mpoly(&field, degrees, len, &mut random, |r| r.random_range(1..1 << 40)));
        let mut outputs = [pair[0].mul(&field, &pair[1]).unwrap(), pair[0].clone(), pair[0].zero_like()];
        outputs[1].add_scaled(&field, &1, &pair[1]);
        let inputs = Inputs::of(degrees.len(), &pair);
        let map = pointwise(|v: &[u64]| Ok(Some(vec![field.mul(&v[0], &v[1]), field.add(&v[0], &v[1]), 0])));
        let black_box = BlackBox::new(&field, &inputs, 3, &map, 10.0);
        check(&black_box, &outputs, &Bounds::of(degrees.len(), &outputs), &context);
    }
}

#[test]
fn each_method_finds_the_planted_outputs() {
    for (degrees, len, groups) in
        [(vec![], 1, 1), (vec![4, 0, 3], 30, 1), (vec![30; 4], VANDERMONDE_TREE_NODES / 2, 1), (vec![20; 14], 6, 2)]
    {
        planted(&degrees, len, |black_box, outputs, bounds, context| {
            let (random, wanted) = (&mut random(9), Ok(Some(outputs.to_vec())));
            let group = SmoothGroup::new(black_box.field).unwrap();
            assert_eq!(ben_or_tiwari::interpolate(black_box, bounds, &group, random), wanted);
            assert_eq!(context.counts.of("Ben-Or-Tiwari group"), groups);
            assert_eq!(zippel::interpolate(black_box, bounds, random), wanted);
            assert_eq!(with_supports(black_box, outputs, random), wanted);
            if degrees.len() < 4 {
                assert_eq!(on_grid(black_box, bounds, random), wanted);
            }
        });
    }
}

#[test]
fn the_choice_follows_the_density() {
    for (degrees, len, is_dense) in [(vec![5; 3], 400, true), (vec![40; 6], 10, false)] {
        planted(&degrees, len, |black_box, outputs, bounds, _| {
            let group = SmoothGroup::new(black_box.field).unwrap();
            for logarithms in [None, Some(&group as &dyn Logarithms<u64>)] {
                let found = interpolate(black_box, bounds, black_box.inputs.density(), logarithms, &mut random(3))
                    .unwrap()
                    .unwrap();
                assert_eq!((&found.polynomials[..], found.is_dense), (outputs, is_dense));
            }
        });
    }
}

#[test]
fn a_missing_monomial_is_noticed() {
    planted(&[9; 5], 8, |black_box, outputs, _, _| {
        let mut supports = outputs.to_vec();
        supports[0].retain(|monomial, _| monomial != outputs[0].monomial(2));
        assert_eq!(with_supports(black_box, &supports, &mut random(4)), Ok(None));
        assert_eq!(black_box.agrees_with(&supports, &mut random(4)), Ok(false));
        assert_eq!(black_box.agrees_with(outputs, &mut random(4)), Ok(true));
    });
}
