//! Linear algebra over a field, and lattice reduction.

mod echelon;
mod elimination;
mod kernel;
pub mod lll;
mod matrix_kernels;
mod real;

pub use echelon::Echelon;
pub use elimination::SparseReduction;
pub use kernel::{Kernel, equal_classes};
pub use matrix_kernels::MatrixKernels;

use crate::arith::Field;
use crate::runtime::Result;

/// The coordinates of each of `targets` in `basis`, a list of `n` vectors with `n` entries. `None` if those are
/// dependent.
pub fn coordinates<F: Field>(
    field: &F,
    basis: &[Vec<F::Elem>],
    targets: &[Vec<F::Elem>],
) -> Result<Option<Vec<Vec<F::Elem>>>> {
    let (n, mut span) = (basis.len(), Echelon::new(basis.len()));
    for (tag, vector) in basis.iter().enumerate() {
        if span.insert_tagged(field, vector.clone(), tag)?.is_some() {
            return Ok(None);
        }
    }
    let solve = |target: &Vec<F::Elem>| {
        let mut vector = [target.clone(), vec![field.zero(); n]].concat();
        span.reduce(field, &mut vector).map(|()| vector[n..].iter().map(|c| field.neg(c)).collect())
    };
    targets.iter().map(solve).collect::<Result<_>>().map(Some)
}
