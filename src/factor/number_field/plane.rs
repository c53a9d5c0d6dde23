//! Factoring in two variables over a number field. As over the rationals, one fibre is factored exactly, its factors
//! are lifted and recombined modulo primes, and the results are reconstructed.

use super::OverNumberField;
use crate::arith::Ring;
use crate::factor::plane::{fibre_centres, lift_fibre};
use crate::number_field::{BivariatePoly, FieldImage};
use crate::poly::{bivariate, dense};
use crate::runtime::Result;

impl OverNumberField<'_, '_> {
    /// The irreducible factors of a normalized squarefree `f` that has no univariate factor.
    pub(super) fn plane_factors(&mut self, f: &BivariatePoly) -> Result<Vec<BivariatePoly>> {
        let (field, ring) = (self.field, &self.field.ring);
        let mut points = fibre_centres();
        let (centre, fibre) = loop {
            let x = points.next().unwrap_or_default();
            let fibre = dense::trimmed(ring, f.iter().map(|row| dense::evaluate(ring, row, &ring.signed(x))).collect());
            if fibre.len() == f.len() && !fibre[0].is_empty() {
                let (derivative, fibre) = (vec![dense::derivative(ring, &fibre)], vec![fibre]);
                if field.gcd([&fibre, &derivative], self.primes)?[0][0].len() == 1 {
                    break (x, field.normalize(fibre, self.primes)?.swap_remove(0));
                }
            }
        };
        let fibre = self.factors(fibre)?;
        if fibre.len() == 1 {
            return Ok(vec![f.clone()]);
        }
        let image = |residues: &FieldImage| {
            let fibre_images: Option<Vec<_>> = fibre.iter().map(|factor| residues.reduce_univariate(factor)).collect();
            let Some((image, fibre_images)) = residues.reduce_bivariate(f).zip(fibre_images) else { return Ok(None) };
            let found = lift_fibre(&residues.ring, &image, centre, fibre_images)?;
            Ok(found.map(|(partition, factors)| ((partition.len(), partition), factors)))
        };
        field.reconstruct(bivariate::x_degree(f) + 1, self.primes, image, |found| field.is_product(f, found))
    }
}
