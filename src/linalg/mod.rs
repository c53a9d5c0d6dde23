//! Linear algebra over a field, and lattice reduction.

mod block_echelon;
mod block_matrix;
mod echelon;
mod elimination;
mod kernel;
pub mod lll;
mod matrix_kernels;
mod panel;
mod products;
mod real;
mod sparse_row;
#[cfg(test)]
mod tests;

pub use block_echelon::{BlockEchelon, EchelonRow, echelon_rows};
pub use block_matrix::{BlockMatrix, MatrixRow};
pub use echelon::Echelon;
pub use elimination::{Coefficients, GroupRow, RowGroup, SparseReduction};
pub use kernel::{Kernel, equal_classes};
pub use matrix_kernels::{MatrixKernels, RowKernels};
pub use products::Combinations;
pub use sparse_row::{DenseBlock, SparseRow, dense_blocks};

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
