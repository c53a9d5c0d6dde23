//! Van Hoeij's recombination over the integers: a true factor is the primitive part of the symmetric remainder of its
//! image times the leading coefficient.

use rug::Integer;

use crate::arith::{Integers, IntegersMod, log2, make_primitive, max_bits};
use crate::factor::recombine::{Projection, RecombinationTarget};
use crate::lift::PrimePowers;
use crate::poly::dense::divide_exactly;
use crate::poly::dense::{degree, product};
use crate::runtime::Result;

pub struct IntegerPolynomial<'a> {
    pub ring: &'a Integers,
    pub f: &'a [Integer],
}

impl RecombinationTarget for IntegerPolynomial<'_> {
    type Factor = Vec<Integer>;
    const PRECISION_GROWTH: f64 = 2.0;

    fn log_bounds(&self) -> Vec<f64> {
        self.f.iter().map(log2).collect()
    }

    fn modulus_bits(&self, bits: f64) -> f64 {
        bits
    }

    fn image(&mut self, _adic: &PrimePowers, _precision: usize) -> Result<Vec<Integer>> {
        Ok(self.f.to_vec())
    }

    fn projections(&self, residues: &IntegersMod, _count: usize) -> Vec<Projection> {
        vec![Projection { multiplier: 1.into(), bits: log2(&residues.modulus) }]
    }

    /// The factor of highest degree is the cofactor of the others, so the precision need not cover it.
    fn try_factors(
        &mut self,
        residues: &IntegersMod,
        images: impl ExactSizeIterator<Item = Result<Vec<Integer>>>,
    ) -> Result<Option<Vec<Vec<Integer>>>> {
        let Self { ring, f } = self;
        let count = images.len();
        let mut found = Vec::new();
        for monic in images.take(count - 1) {
            let symmetric_remainder =
                |c: &Integer| Integer::from(c * &f[degree(f)]).div_rem_round(residues.modulus.clone()).1;
            let mut candidate = [monic?.iter().map(symmetric_remainder).collect::<Vec<_>>()];
            make_primitive(&mut candidate);
            if !f[0].is_divisible(&candidate[0][0]) || max_bits(&candidate[0]) + 8 > residues.modulus.significant_bits()
            {
                return Ok(None);
            }
            found.extend(candidate);
        }
        let Some(cofactor) = divide_exactly(ring, f, &product(*ring, found.iter().cloned())?)? else { return Ok(None) };
        found.push(cofactor);
        Ok(Some(found))
    }
}
