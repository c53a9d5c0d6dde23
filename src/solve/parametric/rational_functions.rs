//! Rational function reconstruction in one variable, by the extended Euclidean algorithm, for vectors with a common
//! denominator (Schost, 3.1; Dahan's thesis, 1.4.2).

use crate::arith::{Field, Random, Ring};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// A rational function is accepted if it agrees with this many more samples than determine it.
pub const EXTRA_SAMPLES: usize = 2;
/// The samples that a constant takes.
pub const MIN_SAMPLES: usize = EXTRA_SAMPLES + 1;
/// The reference fibre is taken to be unlucky once the unlucky samples outnumber the lucky ones by more than this.
pub const MAX_MISSES: usize = 8;

/// The answer on a line. For each block, its entries with the denominator cleared: coprime polynomials in the line's
/// parameter, of which the last is that denominator.
pub type LineSolution<F> = Vec<Vec<Poly<F>>>;

/// A parametrized line in the space of parameters: each coordinate is a polynomial of degree at most 1.
pub type Line<F> = [Poly<F>];

/// The most samples to take from a field, so that a random element is still likely to be a new one.
pub fn max_samples<F: Field>(field: &F) -> usize {
    field.order().to_usize().unwrap_or(usize::MAX).saturating_sub(2 * MAX_MISSES) / 4
}

pub fn point_on<R: Ring>(ring: &R, line: &Line<R>, s: &R::Elem) -> Vec<R::Elem> {
    line.iter().map(|coordinate| dense::evaluate(ring, coordinate, s)).collect()
}

/// The rational functions that have the residues `blocks`. `None` if the modulus's degree is too low to determine them.
pub fn reconstruct_fractions<F: Field>(
    field: &F,
    modulus: Poly<F>,
    mut blocks: LineSolution<F>,
    random: &mut Random,
) -> Result<Option<LineSolution<F>>> {
    let ring = QuotientRing::new(field, modulus.clone());
    for block in &mut blocks {
        // A random combination of the entries almost always has their common denominator.
        let mut combination = Vec::new();
        block.iter().for_each(|entry| dense::add_multiple(field, &mut combination, &field.random(random), 0, entry));
        let mut rows = [vec![modulus.clone(), Vec::new()], vec![combination, vec![field.one()]]];
        while rows[0][0].len() <= rows[1][0].len() + EXTRA_SAMPLES {
            field.job().check()?;
            let Some(stop) = rows[1][0].len().checked_sub(1) else { return Ok(None) };
            field.euclid(&mut rows, stop)?;
        }
        let denominator = &rows[1][1];
        // A factor shared with the modulus comes from an unlucky sample that had the generic shape.
        let spurious = dense::gcd(field, &modulus, denominator)?;
        for entry in block {
            field.job().check()?;
            *entry = ring.mul(entry, denominator);
            if entry.len() + denominator.len() + EXTRA_SAMPLES > modulus.len() {
                return Ok(None);
            } else if spurious.len() > 1 {
                *entry = dense::div(field, entry, &spurious)?;
            }
        }
    }
    Ok(Some(blocks))
}
