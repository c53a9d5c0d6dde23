//! GF(p^k), as a [`QuotientRing`] of polynomials over the prime field by an irreducible one.

use rug::Integer;

use super::QuotientRing;
use super::dense::{self, Poly};
use crate::arith::{Field, FiniteField, PrimeField, Ring};
use crate::linalg::{Combinations, MatrixKernels, RowKernels};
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
    /// The sum is left with leading zeros, and is not reduced by the modulus.
    fn add_unreduced_product(&self, sum: &mut Poly<F>, a: &Poly<F>, b: &Poly<F>) {
        sum.resize(2 * self.degree() - 1, self.base.zero());
        a.iter().enumerate().for_each(|(i, c)| self.base.add_scaled(&mut sum[i..], c, b));
    }
}

impl<F: PrimeField> RowKernels for QuotientRing<'_, F> {
    fn normalize(&self, elements: &mut [Poly<F>]) {
        elements.iter_mut().for_each(|c| *c = self.reduce_owned(dense::trimmed(self.base, std::mem::take(c))));
    }

    fn add_combinations(&self, target: &mut [Poly<F>], combinations: &Combinations<Poly<F>>) {
        combinations.add_one_by_one(self, target, |sum, a, b| self.add_unreduced_product(sum, a, b));
    }
}

impl<F: PrimeField> MatrixKernels for QuotientRing<'_, F> {
    type Matrix = Vec<Vec<Poly<F>>>;

    fn matrix(&self, rows: &[&[Poly<F>]], _column_count: usize) -> Self::Matrix {
        rows.iter().map(|row| row.to_vec()).collect()
    }

    fn apply(&self, matrix: &Self::Matrix, vector: &[Poly<F>]) -> Vec<Poly<F>> {
        let mut sums = vec![Vec::new(); matrix.len()];
        for (sum, row) in sums.iter_mut().zip(matrix) {
            row.iter().zip(vector).for_each(|(a, b)| self.add_unreduced_product(sum, a, b));
        }
        self.normalize(&mut sums);
        sums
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
