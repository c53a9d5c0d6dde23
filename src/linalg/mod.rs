//! Linear algebra over a field, and lattice reduction.

mod echelon;
mod elimination;
mod kernel;
pub mod lll;
mod real;
mod vectorized;

pub use echelon::Echelon;
pub use elimination::Elimination;
pub use kernel::{Kernel, equal_classes};
pub use vectorized::Vectorized;

use crate::arith::Field;
use crate::error::Result;

/// Writes each of `targets` as a combination of `basis`, a list of `n` vectors with `n` entries.
/// `None` if the list is no basis.
pub fn coordinates<F: Field>(
    field: &F,
    basis: &[Vec<F::Elem>],
    targets: &[Vec<F::Elem>],
) -> Result<Option<Vec<Vec<F::Elem>>>> {
    let n = basis.len();
    let row = |i: usize| basis.iter().chain(targets).map(|column| column[i].clone()).collect();
    let mut rows: Vec<Vec<F::Elem>> = (0..n).map(row).collect();
    for i in 0..n {
        field.job().check()?;
        let Some(found) = (i..n).find(|&k| !field.is_zero(&rows[k][i])) else { return Ok(None) };
        rows.swap(i, found);
        let mut pivot = std::mem::take(&mut rows[i]);
        let inverse = field.inv(&pivot[i])?;
        field.scale(&mut pivot[i..], &inverse);
        for row in rows.iter_mut().filter(|row| !row.is_empty() && !field.is_zero(&row[i])) {
            let c = field.neg(&row[i]);
            field.add_scaled(&mut row[i..], &c, &pivot[i..]);
        }
        rows[i] = pivot;
    }
    Ok(Some((n..n + targets.len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()))
}
