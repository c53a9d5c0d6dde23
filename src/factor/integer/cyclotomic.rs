//! Cyclotomic factors of an integer polynomial. They often have many factors modulo every prime, which makes
//! recombination slow, but evaluation at roots of unity modulo a prime finds them quickly.

use rug::Integer;

use crate::arith::{Fp, Integers, Ring, WordModulus, is_prime};
use crate::poly::dense::divide_exactly;
use crate::poly::dense::{self, degree};
use crate::runtime::{Result, interrupt};

/// Below 10^9, no number is this many times its totient.
const TOTIENT_RATIO: usize = 7;

/// The cyclotomic factors of a squarefree `f`, and their cofactor. One that is missed stays in the cofactor, and is
/// found later like any other factor.
pub fn split_off(ring: &Integers, mut f: Vec<Integer>) -> Result<(Vec<Vec<Integer>>, Vec<Integer>)> {
    // The reciprocal of a root of unity is a conjugate of it, so cyclotomic factors divide the reversal of `f` too.
    let field = Fp::new(0x1fffe00000001, ring.job());
    let reversed: Vec<Integer> = f.iter().rev().cloned().collect();
    let mut degree_bound = degree(&dense::gcd(&field, &dense::reduce(&field, &f), &dense::reduce(&field, &reversed))?);
    let mut found = Vec::new();
    for order in (1..=TOTIENT_RATIO * degree_bound).map(|order| order as u64) {
        let primes = prime_factors(order);
        let totient = totient(order, &primes);
        ring.job().check()?;
        if totient <= degree_bound && vanishes_modulo_a_prime(&f, order, &primes) {
            let factor = cyclotomic(order as usize, &primes, totient);
            if let Some(quotient) = divide_exactly(ring, &f, &factor)? {
                (f, degree_bound) = (quotient, degree_bound - totient);
                found.push(factor);
            }
        }
    }
    Ok((found, f))
}

/// The factors of `x^n - 1` or `x^n + 1`, if `f` is one of those.
pub fn of_binomial(f: &[Integer]) -> Option<Vec<Vec<Integer>>> {
    let n = degree(f);
    if f[n] != 1 || *f[0].as_abs() != 1 || !f[1..n].iter().all(Integer::is_zero) {
        return None;
    }
    let is_order = |&order: &usize| {
        if f[0] == 1 { (2 * n).is_multiple_of(order) && !n.is_multiple_of(order) } else { n.is_multiple_of(order) }
    };
    let factor = |order: usize| {
        let primes = prime_factors(order as u64);
        cyclotomic(order, &primes, totient(order as u64, &primes))
    };
    Some((1..=2 * n).filter(is_order).map(factor).collect())
}

/// Euler's totient of `n`, given its distinct prime factors.
fn totient(n: u64, primes: &[u64]) -> usize {
    primes.iter().fold(n, |totient, q| totient / q * (q - 1)) as usize
}

fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut primes, mut q) = (Vec::new(), 2);
    while n > 1 {
        q = if q * q > n { n } else { q };
        primes.extend(n.is_multiple_of(q).then_some(q));
        while n.is_multiple_of(q) {
            n /= q;
        }
        q += 1;
    }
    primes
}

/// Whether `f` vanishes at a root of unity of this order, modulo one prime. `primes` are the order's prime factors.
fn vanishes_modulo_a_prime(f: &[Integer], order: u64, primes: &[u64]) -> bool {
    let word = WordModulus::new(((1 << 24) / order + 1..).map(|k| k * order + 1).find(|&p| is_prime(p)).unwrap_or(2));
    let mut roots = (2..word.p).map(|base| word.pow(base, word.p / order - u64::from(order == 1)));
    let root = roots.find(|&root| primes.iter().all(|q| word.pow(root, order / q) != 1)).unwrap_or(1);
    f.iter().rev().fold(0, |value, c| word.add(word.mul(value, root), word.reduce_integer(c))) == 0
}

/// The product of `(1 - x^(order/d))^moebius(d)` over the squarefree divisors `d`, as a power series.
fn cyclotomic(order: usize, primes: &[u64], totient: usize) -> Vec<Integer> {
    if order == 1 {
        return vec![(-1).into(), 1.into()];
    }
    let mut series = vec![Integer::ZERO; totient + 1];
    series[0] += 1;
    for subset in 0..1u32 << primes.len() {
        let step = primes
            .iter()
            .enumerate()
            .filter(|(i, _)| subset >> i & 1 == 1)
            .fold(order, |step, (_, &q)| step / q as usize);
        let divides = subset.count_ones() % 2 == 1;
        for k in step..=totient {
            let index = if divides { k } else { totient + step - k };
            interrupt::poll(50);
            let earlier = series[index - step].clone();
            series[index] += if divides { earlier } else { -earlier };
        }
    }
    series
}
