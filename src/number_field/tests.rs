//! Factors and gcds stay the same when a prime that is unlucky for the field or the gcd is forced at each draw in turn.

use crate::arith::PrimeSource;
use crate::testing::{job, random};
use crate::{Context, FactorMethod, FactorOptions, System, factor_over, gcd_over};

const UNLUCKY: u64 = 0x1fffe00000001;

#[test]
fn unlucky_primes_are_survived() {
    for (case, text) in [
        ("the field ramifies", "x^2 - P, (x - a)(x + 1), a^2 - P"),
        ("a denominator vanishes", "x^2 - 2/P^2, (x - a/P)(x + 1), a^2 - 2"),
        ("a leading coefficient vanishes", "(P x - a)(x + a), (P x - a) x, a^2 - 2"),
        ("a leading coefficient is a zero divisor", "((a - 1) x + 1)(x + a), (x + a) x, a^2 - 1 - P"),
        ("the gcd grows", "(x - a)(x y - 1), (x - a)(x y - 1 - P), a^2 - 2"),
        ("no element is primitive", "(x - b)(x - a), (x - b) x, a^2 - 2, b^2 - P a"),
    ] {
        let system =
            System::parse(&Context::new(), &format!("x,y,a,b\n0\n{}", text.replace('P', &UNLUCKY.to_string())))
                .unwrap();
        let ([f, g], tower) = system.polynomials().split_first_chunk().unwrap();
        let answers = |context: &Context| {
            let factors = [FactorMethod::Lattice, FactorMethod::Trager]
                .map(|method| factor_over(context, f, tower, &FactorOptions::new().method(method)).unwrap());
            (factors, gcd_over(context, f, g, tower).unwrap())
        };
        let expected = answers(&Context::new());
        assert_eq!((expected.0[0].factors().len(), expected.1.degrees()[..2].iter().sum::<u32>()), (2, 1), "{case}");
        for lucky_count in 0..6 {
            let mut forced_primes = PrimeSource::new(random(1)).draw_many(lucky_count, &job()).unwrap();
            forced_primes.push(UNLUCKY);
            assert_eq!(answers(&Context { forced_primes, ..Context::new() }), expected, "{case}");
        }
    }
}
