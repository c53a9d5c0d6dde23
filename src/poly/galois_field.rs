//! GF(p^k), as a [`QuotientRing`] of polynomials over the prime field by an irreducible one.

use rug::Integer;

use super::QuotientRing;
use super::dense::{self, Poly};
use crate::arith::{Field, FiniteField, PrimeField, Ring};
use crate::linalg::{MatrixKernels, SparseReduction};
use crate::runtime::Result;

impl<F: PrimeField> FiniteField for QuotientRing<'_, F> {
    fn integer(&self, n: &Integer) -> Poly<F> {
        self.embed(self.base.reduce(n))
    }

    fn as_integer(&self, a: &Poly<F>) -> Option<Integer> {
        (a.len() <= 1).then(|| a.first().map_or(Integer::ZERO, |c| self.base.lift(c)))
    }

    fn pth_root(&self, a: Poly<F>) -> Result<Poly<F>> {
        self.pow(&a, &(self.order() / self.characteristic()))
    }
}

impl<F: PrimeField> QuotientRing<'_, F> {
    /// A sum of products, with only one reduction by the modulus.
    fn dot<'e>(&self, pairs: impl Iterator<Item = (&'e Poly<F>, &'e Poly<F>)>) -> Poly<F>
    where
        F::Elem: 'e,
    {
        let mut sum = vec![self.base.zero(); 2 * self.degree() - 1];
        for (a, b) in pairs {
            a.iter().enumerate().for_each(|(i, c)| self.base.add_scaled(&mut sum[i..], c, b));
        }
        self.reduce(&dense::trimmed(self.base, sum))
    }
}

impl<F: PrimeField> MatrixKernels for QuotientRing<'_, F> {
    type Matrix = Vec<Vec<Poly<F>>>;

    fn eliminate(
        &self,
        reduction: &SparseReduction,
        pivot_coefficients: &[Poly<F>],
        row_coefficients: &[Poly<F>],
    ) -> Result<Vec<Vec<Poly<F>>>> {
        reduction.reduce_row_by_row(self, row_coefficients, |entry, row, pivots| {
            let pairs =
                pivots.iter().map(|&[pivot, position]| (&row[pivot as usize], &pivot_coefficients[position as usize]));
            self.sub(entry, &self.dot(pairs))
        })
    }

    fn matrix(&self, rows: &[&[Poly<F>]], _column_count: usize) -> Self::Matrix {
        rows.iter().map(|row| row.to_vec()).collect()
    }

    fn apply(&self, matrix: &Self::Matrix, vector: &[Poly<F>]) -> Vec<Poly<F>> {
        matrix.iter().map(|row| self.dot(row.iter().zip(vector))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Fp;
    use crate::testing::job;

    #[test]
    fn multiplicities_beyond_the_characteristic_are_found_in_gf_9() {
        let three = Fp::new(3, &job());
        let field = QuotientRing::new(&three, vec![1, 0, 1]);
        let [f, g] = [vec![0, 1], vec![1, 1]].map(|root| vec![field.neg(&root), field.one()]);
        let product = dense::mul(&field, &dense::pow(&field, &f, 3).unwrap(), &dense::pow(&field, &g, 7).unwrap());
        assert_eq!(dense::squarefree_decomposition(&field, &product), Ok(vec![(f, 3), (g, 7)]));
    }
}
