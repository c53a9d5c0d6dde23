//! Triangular sets in the flat form of [`Tower`]: their degrees, their terms, and conversion between the monic form and
//! the small form (Dahan's thesis, 4.1).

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

/// The small form of a monic set: each polynomial times the derivatives of those before it, reduced modulo them. The
/// result has the same flat layout.
pub fn small_form<F: Field>(field: &F, set: &[Poly<F>]) -> Result<FlatSet<F::Elem>> {
    let mut small = vec![set[0].clone()];
    let mut initial = dense::derivative(field, &set[0]);
    for level in 1..set.len() {
        field.job().check()?;
        let (tower, lower_dimension) = (Tower::new(field, &set[..level]), degree(&set[level - 1]));
        let rows = dense::scaled(&tower, bivariate::unpack(field, &set[level], lower_dimension), &initial);
        initial = bivariate::pack(field, &dense::derivative(&tower, &rows), lower_dimension);
        small.push(bivariate::pack(field, &rows, lower_dimension));
    }
    Ok(small)
}

/// A flat polynomial in the variable after those of `set`, divided by its leading coefficient modulo `set`. `flat` must
/// be padded with zeros to a whole number of coefficients. `None` unless the last of them is a unit.
pub fn monic_over<F: Field>(field: &F, set: &[Poly<F>], flat: &[F::Elem]) -> Result<Option<Poly<F>>> {
    let Some(lower_dimension) = set.last().map(|last| degree(last)) else {
        return (!field.is_zero(&flat[degree(flat)])).then(|| dense::monic(field, flat.to_vec())).transpose();
    };
    let (tower, mut rows) = (Tower::new(field, set), bivariate::unpack(field, flat, lower_dimension));
    let Some(lead) = rows.pop().filter(|_| (rows.len() + 1) * lower_dimension == flat.len()) else { return Ok(None) };
    match tower.inv(&lead) {
        Ok(inverse) => {
            tower.scale(&mut rows, &inverse);
            rows.push(tower.one());
            Ok(Some(bivariate::pack(field, &rows, lower_dimension)))
        }
        Err(Error::ZeroDivisor) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The terms of a flat polynomial in descending order, including those that are zero. `degrees` has the set's degree in
/// each variable below the polynomial's greatest. Each monomial has `variable_count` exponents.
pub fn flat_terms<E>(flat: Vec<E>, degrees: &[usize], variable_count: usize) -> impl Iterator<Item = (Vec<u32>, E)> {
    flat.into_iter().enumerate().rev().map(move |(mut index, c)| {
        interrupt::poll(100 + 30 * variable_count);
        let mut monomial = vec![0; variable_count];
        for (exponent, &degree) in monomial.iter_mut().zip(degrees.iter().chain(&[usize::MAX])) {
            (index, *exponent) = (index / degree, (index % degree) as u32);
        }
        (monomial, c)
    })
}
