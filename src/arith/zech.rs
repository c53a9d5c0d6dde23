//! A small finite field whose elements are stored as logarithms. Sums come from a table of Zech's logarithms.

use std::ops::Range;

use rand::Rng;
use rug::Integer;

use super::ring::convolve_classically;
use super::{Field, FiniteField, Random, Ring, TransformSize};
use crate::runtime::{Error, Job, Result, interrupt};

/// The most elements that such a field has.
pub const ZECH_ORDER_LIMIT: u32 = 1 << 20;

/// The element 0 is zero, and `k + 1` is the `k`-th power of the generator. The *number* of an element has its
/// coordinates, in the basis of the generator's first powers, as its digits in base `p`.
pub struct ZechField {
    p: u32,
    degree: usize,
    unit_count: u32,
    /// The number of each element, and the element with each number.
    numbers: Vec<u32>,
    elements: Vec<u32>,
    /// One plus each power of the generator.
    successors: Vec<u32>,
    job: Job,
}

impl ZechField {
    /// The field in which `x^k`, for the length `k` of `tail`, is the polynomial with these coefficients. `None` unless
    /// that is a field whose units `x` generates.
    pub fn new(p: u32, tail: &[u32], job: &Job) -> Option<Self> {
        let (degree, order) = (tail.len(), p.pow(tail.len() as u32));
        let multiples: Vec<u32> = (0..p).flat_map(|top| tail.iter().map(move |c| top * c % p)).collect();
        let (mut numbers, mut elements, mut digits) = (vec![0], vec![0; order as usize], vec![0; degree]);
        let mut number = 1;
        digits[0] = 1;
        for element in 1..order {
            interrupt::poll(50);
            (number != 0 && elements[number as usize] == 0).then_some(())?;
            elements[number as usize] = element;
            numbers.push(number);
            let multiple = &multiples[digits[degree - 1] as usize * degree..][..degree];
            number = 0;
            for k in (0..degree).rev() {
                let sum = multiple[k] + if k > 0 { digits[k - 1] } else { 0 };
                digits[k] = sum.min(sum.wrapping_sub(p));
                number = number * p + digits[k];
            }
        }
        let successor =
            |&number: &u32| elements[(if number % p == p - 1 { number + 1 - p } else { number + 1 }) as usize];
        let successors = numbers[1..].iter().map(successor).collect();
        (number == 1).then(|| Self {
            p,
            degree,
            unit_count: order - 1,
            numbers,
            elements,
            successors,
            job: job.clone(),
        })
    }

    /// The coordinates over the prime field.
    pub fn coordinates(&self, &a: &u32) -> Vec<Integer> {
        (0..self.degree as u32).map(|k| (self.numbers[a as usize] / self.p.pow(k) % self.p).into()).collect()
    }

    /// The residue of a sum of two logarithms.
    #[inline]
    fn wrap(&self, log: u32) -> u32 {
        log.min(log.wrapping_sub(self.unit_count))
    }
}

impl Ring for ZechField {
    type Elem = u32;
    /// The coefficients themselves: products are by the schoolbook method at every length.
    type Spectrum = Vec<u32>;

    fn job(&self) -> &Job {
        &self.job
    }

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn number(&self, n: u64) -> u32 {
        self.elements[(n % u64::from(self.p)) as usize]
    }

    #[inline]
    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        if a == 0 || b == 0 {
            a | b
        } else {
            self.mul(&a, &self.successors[self.wrap(b + self.unit_count - a) as usize])
        }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.elements[self.p as usize - 1])
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        if a == 0 || b == 0 { 0 } else { self.wrap(a + b - 2) + 1 }
    }

    fn inv(&self, &a: &u32) -> Result<u32> {
        let inverse = (a != 0).then(|| self.wrap(self.unit_count + 1 - a) + 1);
        inverse.ok_or_else(|| Error::internal("division by zero in a finite field"))
    }

    fn add_scaled(&self, a: &mut [u32], c: &u32, b: &[u32]) {
        interrupt::poll(10 * b.len());
        a.iter_mut().zip(b).for_each(|(x, y)| *x = self.add(x, &self.mul(c, y)));
    }

    fn transform_cutoff(&self) -> usize {
        1 << 30
    }

    fn transform(&self, a: &[u32], _size: TransformSize) -> Vec<u32> {
        a.to_vec()
    }

    fn convolve(&self, pairs: &[(&Vec<u32>, &Vec<u32>)], size: TransformSize, range: Range<usize>) -> Vec<u32> {
        convolve_classically(self, pairs, size, range)
    }
}

impl Field for ZechField {
    const HALF_GCD_DEGREE: usize = 1 << 30;

    fn characteristic(&self) -> Integer {
        self.p.into()
    }

    fn order(&self) -> Integer {
        (self.unit_count + 1).into()
    }

    fn random(&self, random: &mut Random) -> u32 {
        random.random_range(0..=self.unit_count)
    }
}

impl FiniteField for ZechField {
    fn integer(&self, n: &Integer) -> u32 {
        self.elements[n.mod_u(self.p) as usize]
    }

    fn as_integer(&self, &a: &u32) -> Option<Integer> {
        Some(self.numbers[a as usize]).filter(|&number| number < self.p).map(Integer::from)
    }

    fn pth_root(&self, a: u32) -> Result<u32> {
        self.pow(&a, &(self.order() / self.p))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::job;

    #[test]
    fn gf_9_has_the_arithmetic_of_its_coordinates() {
        // Modulo 3, a root of x^2 + 1 has order 4, and x^2 - 1 and x^2 - x are reducible.
        assert!([[2, 0], [1, 0], [0, 1]].iter().all(|tail| ZechField::new(3, tail, &job()).is_none()));
        let field = ZechField::new(3, &[1, 1], &job()).unwrap();
        let digits = |a: u32| [0, 1].map(|k| field.coordinates(&a)[k].to_u32_wrapping());
        for (a, b) in (0..9).flat_map(|a| (0..9).map(move |b| (a, b))) {
            let ([a0, a1], [b0, b1]) = (digits(a), digits(b));
            assert_eq!(digits(field.sub(&a, &b)), [(3 + a0 - b0) % 3, (3 + a1 - b1) % 3]);
            assert_eq!(digits(field.mul(&a, &b)), [(a0 * b0 + a1 * b1) % 3, (a0 * b1 + a1 * b0 + a1 * b1) % 3]);
            assert_eq!(field.inv(&a).ok().map(|inverse| field.mul(&a, &inverse)), (a != 0).then_some(1));
            assert_eq!(field.pth_root(field.mul(&a, &field.mul(&a, &a))), Ok(a));
        }
    }
}
