//! Modular composition over Z/N in almost linear time (Kedlaya and Umans, *Fast polynomial factorization and modular
//! composition*), and its extension to triangular sets in two variables (Poteaux and Schost; Mehrabi's thesis, 2.4.1,
//! Proposition 4; Mehrabi and Schost, Lemma 11).
//!
//! The inverse Kronecker substitution turns a polynomial into one of low degree in several variables, which stand for
//! powers of the arguments. Substituting those powers, reduced modulo the set, gives a polynomial that is not much
//! larger than the set. It is computed by evaluation and interpolation, and then reduced.

mod integer;
mod multipoint;
mod multivariate;
#[cfg(test)]
mod tests;

use self::integer::IntegerRows;
use super::QuotientRing;
use super::bivariate::{self, Bivariate};
use super::dense::{self, Poly};
use crate::arith::{Field, Residues, Ring, log2};
use crate::runtime::{Composition, Result};

/// The algorithm, for the quotient by a triangular set in one or two variables.
pub struct KedlayaUmans<'a, R: Field> {
    /// The quotient by the set's first polynomial.
    first: &'a QuotientRing<'a, R>,
    residues: &'a dyn Residues<R::Elem>,
    /// The degree of the set's second polynomial, or 1 if it has none.
    fibre_size: usize,
}

impl<'a, R: Field> KedlayaUmans<'a, R> {
    /// `None` unless the call has chosen this algorithm and the coefficients are in Z/N. `dimension` is that of the
    /// quotient by the whole set.
    pub fn if_chosen(first: &'a QuotientRing<'a, R>, dimension: usize) -> Option<Self> {
        let residues = first.base.as_residues().filter(|_| first.job().composition() == Composition::KedlayaUmans)?;
        Some(Self { first, residues, fibre_size: dimension / first.degree() })
    }

    /// The value of each polynomial at `(x, y)`. `ring` is the quotient by the set, with elements in flat form, and `x`
    /// is the class of its first variable. If the set has two variables, `y` must be the class of the second.
    pub fn compose(
        &self,
        ring: &impl Ring<Elem = Poly<R>>,
        polynomials: &[Bivariate<R>],
        y: &Poly<R>,
    ) -> Result<Vec<Poly<R>>> {
        let (base, row_len, job) = (self.first.base, self.first.degree(), ring.job().without_progress());
        job.count("Kedlaya-Umans composition", polynomials.len());
        let lift = |f: &Bivariate<R>| -> Result<IntegerRows> {
            f.iter().map(|row| job.check().map(|()| self.residues.lift_all(row))).collect()
        };
        let polynomials = polynomials.iter().map(lift).collect::<Result<Vec<_>>>()?;
        let modulus = base.characteristic();
        let support = integer::cheapest_support(&polynomials, [row_len, self.fibre_size], log2(&modulus));
        let sources = [&self.first.generator(), y];
        let mut arguments = Vec::new();
        for digit in &support.digits {
            arguments.push(lift(&bivariate::unpack(
                base,
                &ring.pow(sources[digit.source], &digit.power.into())?,
                row_len,
            ))?);
        }
        // Each group of `fibre_size` rows is an element, and Horner's rule joins them.
        let step = ring.pow(y, &self.fibre_size.into())?;
        let reduce = |rows: &IntegerRows| {
            rows.chunks(self.fibre_size).rev().try_fold(Vec::new(), |value, group| {
                let group: Vec<_> = group.iter().map(|row| self.residues.reduce_all(row)).collect();
                let group: Vec<_> = group.into_iter().map(|row| dense::trimmed(base, row)).collect();
                let element = bivariate::pack(base, &self.first.reduce_rows(&group)?, row_len);
                Ok(ring.add(&ring.mul(&value, &step), &element))
            })
        };
        integer::substitute(&support, &polynomials, &arguments, &modulus, &job)?.iter().map(reduce).collect()
    }
}
