//! Triangular sets in the flat form of [`Tower`]: their degrees, their small and monic forms, and their terms.

use super::tower::Tower;
use crate::arith::{Field, Ring};
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result, interrupt};

/// A triangular set, with each polynomial in the flat form of [`Tower`].
pub type FlatSet<E> = Vec<Vec<E>>;

/// Each polynomial's degree in its greatest variable.
pub fn degrees<E>(set: &[Vec<E>]) -> Vec<usize> {
    (0..set.len()).map(|i| degree(&set[i]) / if i == 0 { 1 } else { degree(&set[i - 1]) }).collect()
}

/// Each polynomial times the derivatives of those before it (Dahan's thesis, 4.1), flat in the same way.
pub fn small_form<F: Field>(field: &F, set: &[Poly<F>]) -> Result<FlatSet<F::Elem>> {
    let (mut small, mut initial) = (vec![set[0].clone()], dense::derivative(field, &set[0]));
    for level in 1..set.len() {
        field.job().check()?;
        let (tower, below) = (Tower::new(field, &set[..level]), degree(&set[level - 1]));
        let rows = dense::scaled(&tower, bivariate::unpack(field, &set[level], below), &initial);
        initial = bivariate::pack(field, &dense::derivative(&tower, &rows), below);
        small.push(bivariate::pack(field, &rows, below));
    }
    Ok(small)
}

/// A flat polynomial in full length, divided by its leading coefficient modulo `set`, if that is a unit.
pub fn monic_over<F: Field>(field: &F, set: &[Poly<F>], flat: &[F::Elem]) -> Result<Option<Poly<F>>> {
    let Some(below) = set.last().map(|last| degree(last)) else {
        return (!field.is_zero(&flat[degree(flat)])).then(|| dense::monic(field, flat.to_vec())).transpose();
    };
    let (tower, mut rows) = (Tower::new(field, set), bivariate::unpack(field, flat, below));
    let Some(lead) = rows.pop().filter(|_| (rows.len() + 1) * below == flat.len()) else { return Ok(None) };
    match tower.inv(&lead) {
        Ok(inverse) => {
            tower.scale(&mut rows, &inverse);
            rows.push(tower.one());
            Ok(Some(bivariate::pack(field, &rows, below)))
        }
        Err(Error::ZeroDivisor) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The terms, descending and with zeros, of a flat polynomial in `variable_count` variables, all but the last of which have these degrees.
pub fn flat_terms<E>(flat: Vec<E>, degrees: &[usize], variable_count: usize) -> impl Iterator<Item = (Vec<u32>, E)> {
    flat.into_iter().enumerate().rev().map(move |(mut at, c)| {
        interrupt::poll(100 + 30 * variable_count);
        let mut monomial = vec![0; variable_count];
        for (exponent, &degree) in monomial.iter_mut().zip(degrees.iter().chain(&[usize::MAX])) {
            (at, *exponent) = (at / degree, (at % degree) as u32);
        }
        (monomial, c)
    })
}
