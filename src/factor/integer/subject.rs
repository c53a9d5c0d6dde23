//! An integer polynomial as the subject of recombination.

use rug::Integer;

use super::divide_exactly;
use crate::arith::{Integers, IntegersMod, log2, make_primitive, max_bits};
use crate::factor::recombine::{Subject, View};
use crate::lift::PrimePowers;
use crate::poly::dense::degree;
use crate::runtime::Result;

pub struct IntegerPolynomial<'a>(pub &'a Integers, pub &'a [Integer]);

impl Subject for IntegerPolynomial<'_> {
    type Factor = Vec<Integer>;
    const GROWTH: f64 = 2.0;

    fn sizes(&self) -> Vec<f64> {
        self.1.iter().map(log2).collect()
    }

    fn modulus_bits(&self, bits: f64) -> f64 {
        bits
    }

    fn image(&mut self, _adic: &PrimePowers, _precision: usize) -> Result<Vec<Integer>> {
        Ok(self.1.to_vec())
    }

    fn views(&self, residues: &IntegersMod, _count: usize) -> Vec<View> {
        vec![View { multiplier: 1.into(), bits: log2(&residues.modulus) }]
    }

    /// The factor of highest degree comes by division.
    fn try_factors(
        &mut self,
        residues: &IntegersMod,
        images: impl ExactSizeIterator<Item = Result<Vec<Integer>>>,
    ) -> Result<Option<Vec<Vec<Integer>>>> {
        let (Self(ring, f), count, mut found) = (self, images.len(), Vec::new());
        for monic in images.take(count - 1) {
            let least = |c: &Integer| Integer::from(c * &f[degree(f)]).div_rem_round(residues.modulus.clone()).1;
            let mut candidate = [monic?.iter().map(least).collect::<Vec<_>>()];
            make_primitive(&mut candidate);
            if !f[0].is_divisible(&candidate[0][0]) || max_bits(&candidate[0]) + 8 > residues.modulus.significant_bits()
            {
                return Ok(None);
            }
            found.extend(candidate);
        }
        let mut rest = f.to_vec();
        for factor in found.iter().rev() {
            let Some(quotient) = divide_exactly(ring, &rest, factor)? else { return Ok(None) };
            rest = quotient;
        }
        found.push(rest);
        Ok(Some(found))
    }
}
