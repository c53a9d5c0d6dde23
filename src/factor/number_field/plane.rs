//! Two variables over a number field: one fibre is factored exactly, and its factors are lifted and
//! recombined modulo primes, as over the rationals.

use super::OverNumberField;
use crate::arith::Ring;
use crate::factor::plane::{centres, lift_fibre};
use crate::number_field::{Curve, FieldImage};
use crate::poly::{bivariate, dense};
use crate::runtime::Result;

impl OverNumberField<'_, '_> {
    /// The factors of a normalized squarefree `f` that has none in one variable.
    pub(super) fn plane_factors(&mut self, f: &Curve) -> Result<Vec<Curve>> {
        let (field, ring, mut points) = (self.field, &self.field.ring, centres());
        let (centre, fibre) = loop {
            let x = points.next().unwrap_or_default();
            let fibre = dense::trimmed(ring, f.iter().map(|row| dense::evaluate(ring, row, &ring.signed(x))).collect());
            if fibre.len() == f.len() && !fibre[0].is_empty() {
                let (slope, fibre) = (vec![dense::derivative(ring, &fibre)], vec![fibre]);
                if field.gcd([&fibre, &slope], self.source)?[0][0].len() == 1 {
                    break (x, field.normalize(fibre, self.source)?.swap_remove(0));
                }
            }
        };
        let fibre = self.factors(fibre)?;
        if fibre.len() == 1 {
            return Ok(vec![f.clone()]);
        }
        let image = |residues: &FieldImage| {
            let atoms: Option<Vec<_>> = fibre.iter().map(|factor| residues.reduce_row(factor)).collect();
            let Some((image, atoms)) = residues.reduce_curve(f).zip(atoms) else { return Ok(None) };
            let found = lift_fibre(&residues.ring, &image, centre, atoms)?;
            Ok(found.map(|(partition, factors)| ((partition.len(), partition), factors)))
        };
        field.reconstruct((bivariate::x_degree(f) + 1, self.source), image, |found| field.is_product(f, found))
    }
}
