//! The operations over the rationals against dynamic evaluation on rational numbers, with unlucky primes forced.

use rug::Rational;

use crate::arith::Rationals;
use crate::modulo::certify::is_proved;
use crate::modulo::evaluator::{Cases, Direct, Evaluator, Task};
use crate::modulo::monic_set::{Roots, monic_set};
use crate::modulo::operation::Operation::{self, *};
use crate::modulo::{Request, modulo};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Result};
use crate::testing::job;
use crate::{Case, System};

/// The primes that `P` and `Q` stand for in the inputs.
const UNLUCKY: [u64; 2] = [562949953421231, 562949953421201];
const LUCKY: u64 = 0x1fffe00000001;

/// An operation, its sets and its operands.
const INPUTS: [(Operation, &str, &str); 24] = [
    (QuasiInverse, "x^2 - x", "x + P"),
    (QuasiInverse, "x^2 - x", "P Q x"),
    (QuasiInverse, "x (x - P)(x - Q)", "x"),
    (QuasiInverse, "P x^2 - 1, Q y^2 - x", "y + x/Q"),
    (QuasiInverse, "x^3 - x, (x + P) y^2 - y", "y + Q x"),
    (QuasiInverse, "x^2 - x, y^2 - x - P Q", "x y"),
    (QuasiInverse, "x^2 - x, P x y - 1", "y"),
    (QuasiInverse, "x^2 - x, (y - P)(y - P x)", "y"),
    (Gcd, "x^2 - x", "(y - 1)(y - x), (y - 1 - P)(y - Q)"),
    (Gcd, "x^2 - x", "y^3 + x, (P + x) y^2 + y + 1"),
    (Gcd, "x^2 - x, y^2 - 2", "P x z, Q x (z + y)"),
    (HalfGcd, "x^2 - x", "y^4 + P y^2 + x y + 1, y^3 + Q x"),
    (HalfGcd, "x^2 - x", "(y^3 + 2)(y^2 + P x), (y^3 + 2)(3y + x)"),
    (HalfGcd, "x^2 - x", "(P + x) y^2 + y, y + 1"),
    (HalfGcd, "x^2 - x", "y^2, P x y^2 + 1"),
    (CoprimeFactors, "x^2 - x", "y^2 (y - x), (y - P)^3 (y - Q x), P Q y, x"),
    (CoprimeFactors, "x^2 - 2", "y^2 - 2, (y - x - P)^2 (y + x)^3"),
    (NonCritical, "x^2 - x, y, z, x (x - 1 - P), y - Q x, z^2 - z", ""),
    (NonCritical, "x (x - P), y, z, x, y^2 - Q y, z", ""),
    (Equiprojectable, "x, y, z, x - P, y - 1, z, x, y - Q, z - 1", ""),
    (Equiprojectable, "x^2 - 2, y^2 - x, z - y, (x^2 - 2)(x - P), y^2 - x, (z - y)(z - Q)", ""),
    (NormalForm, "x^2, (x + P) y - 1", "y^2"),
    (NormalForm, "x^2, y^3 - 2, (x y^2 + y + Q) z - 1", "z"),
    (NormalForm, "x^3 - P x^2, x y - 1", "y"),
];

fn parsed(text: &str) -> Vec<Polynomial> {
    let text = text.replace('P', &format!("({})", UNLUCKY[0])).replace('Q', &format!("({})", UNLUCKY[1]));
    if text.is_empty() {
        return Vec::new();
    }
    System::parse(&Context::new(), &format!("x,y,z\n0\n{text}")).unwrap().polynomials().to_vec()
}

fn without_primes(operation: Operation, sets: &[Polynomial], operands: &[Polynomial]) -> Result<Vec<Case>> {
    let field = Rationals::new(&job());
    let roots = if operation == NormalForm { Roots::MayRepeat } else { Roots::MustBeSimple };
    let request = Request { operation, sets, operands, roots, variable_count: 3 };
    request.run(&field, &mut Direct(&field), |f| f.sparse().clone(), |f| Polynomial::new(sets[0].ring(), f))
}

#[test]
fn unlucky_primes_change_neither_the_cases_nor_the_refusals() {
    let [p, q] = UNLUCKY;
    assert!([p, q, LUCKY].into_iter().all(crate::arith::is_prime));
    let mut refused = 0;
    for (operation, sets, operands) in INPUTS {
        let (sets, operands) = (parsed(sets), parsed(operands));
        let expected = without_primes(operation, &sets, &operands);
        refused += usize::from(expected.is_err());
        // The check of the input draws primes too, so the unlucky ones come after each number of lucky ones.
        let lucky = (1..).map(|k| LUCKY - 2 * k).filter(|&n| crate::arith::is_prime(n));
        for (count, unlucky) in (0..6).flat_map(|count| [(count, [p, q]), (count, [q, p])]) {
            let forced_primes = lucky.clone().take(count).chain(unlucky).collect();
            let context = Context { forced_primes, ..Context::new() };
            assert_eq!(modulo(&context, operation, &sets, &operands), expected, "{sets:?}, {operands:?}");
            assert!(context.counts.of("image of the cases") > 0);
        }
    }
    assert_eq!(refused, 4);
}

#[test]
fn the_exact_check_refuses_any_changed_coefficient() {
    let field = Rationals::new(&job());
    for (operation, sets, operands) in INPUTS.into_iter().filter(|input| input.0 != NormalForm) {
        let sets: Vec<_> = parsed(sets).iter().map(|f| f.sparse().clone()).collect();
        let monic = sets.chunks(3).map(|set| monic_set(&field, &mut Direct(&field), set, Roots::MustBeSimple));
        let Ok(rings) = monic.collect::<Result<Vec<_>>>() else { continue };
        let import = |f: &Polynomial| rings[0].pack(&rings[0].polynomial(f.sparse()).unwrap());
        let sets = rings.iter().map(|ring| ring.set.clone()).collect();
        let task = Task { operation, sets, operands: parsed(operands).iter().map(import).collect() };
        let cases = Direct(&field).run(&task).unwrap();
        assert!(is_proved(&field, &task, &cases).unwrap());
        for index in 0.. {
            let mut wrong = Cases { non_critical: cases.non_critical.clone(), merged: cases.merged.clone() };
            let all = wrong.non_critical.iter_mut().chain(&mut wrong.merged);
            let Some(c) = all.flat_map(|case| case.set.iter_mut().chain(&mut case.values)).flatten().nth(index) else {
                break;
            };
            *c += Rational::from((1, 7));
            assert!(!is_proved(&field, &task, &wrong).unwrap(), "{operation:?}: {wrong:?}");
        }
    }
}
