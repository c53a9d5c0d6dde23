//! Rational functions on a line of the parameter space, and their reconstruction from residues by Euclid's algorithm.

use crate::arith::{Field, Random, Ring};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// A fraction is accepted if this many samples more than it needs agree with it.
pub const MARGIN: usize = 2;
/// The samples that a constant takes.
pub const LEAST_SAMPLES: usize = MARGIN + 1;
/// The model is taken to be unlucky if this many more points differ from it than agree.
pub const MOST_MISSES: usize = 8;

/// For each block, coprime polynomials in proportion to its entries. The last is the denominator.
pub type Curve<F> = Vec<Vec<Poly<F>>>;

/// For each parameter, a polynomial of degree at most 1.
pub type Line<F> = [Poly<F>];

/// The most samples that leave a draw likely to be fresh.
pub fn most_samples<F: Field>(field: &F) -> usize {
    field.order().to_usize().unwrap_or(usize::MAX).saturating_sub(2 * MOST_MISSES) / 4
}

pub fn point_on<R: Ring>(ring: &R, line: &Line<R>, s: &R::Elem) -> Vec<R::Elem> {
    line.iter().map(|coordinate| dense::evaluate(ring, coordinate, s)).collect()
}

/// The fractions that have these residues, unless the modulus is too small to show them.
pub fn fractions<F: Field>(
    field: &F,
    modulus: Poly<F>,
    mut blocks: Curve<F>,
    random: &mut Random,
) -> Result<Option<Curve<F>>> {
    let ring = QuotientRing::new(field, modulus.clone());
    for block in &mut blocks {
        let mut probe = Vec::new();
        block.iter().for_each(|entry| dense::add_multiple(field, &mut probe, &field.random(random), 0, entry));
        let mut rows = [vec![modulus.clone(), Vec::new()], vec![probe, vec![field.one()]]];
        while rows[0][0].len() <= rows[1][0].len() + MARGIN {
            field.job().check()?;
            let Some(stop) = rows[1][0].len().checked_sub(1) else { return Ok(None) };
            field.euclid(&mut rows, stop)?;
        }
        // A factor that it shares with the modulus comes from a point that only seemed lucky.
        let (denominator, spurious) = (&rows[1][1], dense::gcd(field, &modulus, &rows[1][1])?);
        for entry in block {
            field.job().check()?;
            *entry = ring.mul(entry, denominator);
            if entry.len() + denominator.len() + MARGIN > modulus.len() {
                return Ok(None);
            } else if spurious.len() > 1 {
                *entry = dense::div(field, entry, &spurious)?;
            }
        }
    }
    Ok(Some(blocks))
}
