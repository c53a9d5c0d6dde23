//! Images that are computed by separate calls and then combined give the same result as one call to `solve`.

use super::small_form_options;
use crate::{Combined, Context, Error, Images, Polynomial, Solution, SolveOptions, System};
use crate::{combine_images, compute_images, solve};

const UNLUCKY: u64 = 0x1fffe00000001;

fn parsed(text: &str) -> Vec<Polynomial> {
    System::parse(&Context::new(), text).unwrap().polynomials().to_vec()
}

/// Solves by rounds of `compute_images` and `combine_images`, and returns the solution and the number of rounds. Every
/// third request is lost, and the others arrive twice, once in reverse order.
fn solve_distributed(
    combiner: &Context,
    worker: &Context,
    system: &[Polynomial],
    options: &SolveOptions,
) -> (Solution, usize) {
    let mut images = Vec::new();
    let mut next = 0;
    for round in 0..40 {
        match combine_images(combiner, system, options, images.iter().rev().chain(&images)).unwrap() {
            Combined::Solved(solution) => return (solution, round),
            Combined::Missing(count) => {
                for first in (next..next + count as u64).step_by(4).filter(|first| first % 3 != 2) {
                    let computed = compute_images(worker, system, options, first..first + 4).unwrap();
                    images.push(Images::from_bytes(&computed.to_bytes()).unwrap());
                }
                next += count.next_multiple_of(4) as u64;
            }
        }
    }
    panic!("the images never suffice");
}

#[test]
fn images_give_the_local_result() {
    let context = Context::new();
    for text in [
        "x^5 + y^5 = 3^200 x y + 1, y^3 = x^2 + 7^90",
        "(y^2 - 5^150 x^3)^2, (x^2 + y^2 - 4x)(x - 1/3^80)",
        "x^2 + y z - 3^200, y^2 + x - z, z^2 + x y - 1",
        "(x - y)(x^2 - 2^300 - 1), (x - y)(y^2 - 3^200)",
    ] {
        for options in [
            SolveOptions::new(),
            small_form_options().certify(true),
            small_form_options().simple(true).irreducible(true),
        ] {
            let (solution, rounds) = solve_distributed(&context, &context, &parsed(text), &options);
            assert_eq!(solution, solve(&context, &parsed(text), &options).unwrap(), "{text}");
            assert!(rounds > 0 || solution.distinct() == Some(0), "{text}");
        }
    }
    assert_eq!(solve_distributed(&context, &context, &parsed("x,y\n7\nx^2 - y, y^3 - 2"), &small_form_options()).1, 0);
}

#[test]
fn an_unlucky_plan_on_either_side_is_survived() {
    let system = parsed(&format!("x(x - {UNLUCKY})(x - 3^400), y - x"));
    let (usual, unlucky) = (Context::new(), Context { forced_primes: vec![UNLUCKY], ..Context::new() });
    for [combiner, worker] in [[&usual, &unlucky], [&unlucky, &usual], [&unlucky, &unlucky]] {
        assert_eq!(
            solve_distributed(combiner, worker, &system, &small_form_options()).0,
            solve(&usual, &system, &small_form_options()).unwrap()
        );
    }
}

#[test]
fn foreign_and_damaged_images_are_refused() {
    let (context, options) = (Context::new(), SolveOptions::new());
    let images = compute_images(&context, &parsed("x^2 - 2, y - x"), &options, 0..2).unwrap();
    let foreign = combine_images(&context, &parsed("x^2 - 3, y - x"), &options, [&images]);
    assert!(matches!(foreign, Err(Error::BadInput(cause)) if cause.contains("another system")));
    let bytes = images.to_bytes();
    for position in 0..bytes.len() {
        let mut changed = bytes.clone();
        changed[position] ^= 1;
        assert!(Images::from_bytes(&changed).is_err() && Images::from_bytes(&bytes[..position]).is_err());
    }
}
