//! The minimal generator of a linearly recurrent sequence of matrices, by Coppersmith's form of the Berlekamp-Massey
//! algorithm (as in Kaltofen and Yuhasz, *On the matrix Berlekamp-Massey algorithm*).
//!
//! The terms `S[t]` have `m` rows and `n` columns. A *relation* of degree `d` is a row vector of polynomials `f(z)` of
//! at most that degree, such that `f(z) S(z)` has only terms of degree below `d`, where `S(z)` is the sum of `S[t]
//! z^t`.

use super::dense::{self, Poly};
use crate::arith::Ring;
use crate::linalg::{Combinations, Echelon, MatrixKernels, coordinates};
use crate::runtime::Result;

/// `m` relations of least degrees, whose constant terms are independent. Together they are a matrix `F(z)`.
pub struct MatrixGenerator<F: Ring> {
    /// Each has the packed coefficient of `z^i` in entry `j` at the index `i m + j`.
    relations: Vec<Vec<F::Elem>>,
    pub degrees: Vec<usize>,
    /// Minus the inverse of `F(0)`, packed and by rows.
    inverse: Vec<F::Elem>,
}

/// The sum of the vectors of `width` entries at `terms[k][0]`, each times the scalar at `terms[k][1]`. All are packed.
fn combination<F: MatrixKernels>(
    field: &F,
    vectors: &[F::Elem],
    scalars: &[F::Elem],
    terms: &[[usize; 2]],
    width: usize,
) -> Vec<F::Elem> {
    let mut sum = vec![field.zero(); width];
    field.add_combinations(&mut sum, &Combinations { vectors, scalars, terms, width, places: &[0] });
    field.normalize(&mut sum);
    sum
}

impl<F: MatrixKernels> MatrixGenerator<F> {
    /// From packed terms, each by rows. `m` and `n` are multiples of the lane count. `None` unless the terms single out
    /// `m` relations, whose degrees are less than those of all that are independent of them.
    pub fn new(field: &F, sequence: &[F::Elem], m: usize, n: usize) -> Result<Option<Self>> {
        let term_count = sequence.len() / (m * n);
        let stride = (term_count + 2) * m;
        field.job().reserve(((2 * m + n) * stride * size_of::<F::Elem>()) as f64)?;
        // There are `m + n` candidates, which hold for the terms so far. The last `n` start as zero with degree 1, and
        // with unit vectors as their discrepancies, which are their errors at the next term.
        let unit = |index: usize, len: usize| (0..len).map(|k| field.number(u64::from(k == index))).collect::<Vec<_>>();
        let mut candidates = vec![field.zero(); (m + n) * stride];
        (0..m).for_each(|r| candidates[r * stride + r] = field.one());
        field.pack(&mut candidates[..m * stride]);
        let mut degrees = [vec![0; m], vec![1; n]].concat();
        let mut discrepancies: Vec<Option<Vec<F::Elem>>> =
            (0..m + n).map(|r| r.checked_sub(m).map(|k| unit(k, n))).collect();
        let (mut order, places): (Vec<usize>, Vec<u32>) = ((0..m + n).collect(), (0..m as u32).collect());
        for t in 0..term_count {
            let top = (0..m + n).filter(|&r| discrepancies[r].is_none()).map(|r| degrees[r]).max().unwrap_or(0).min(t);
            let terms: Vec<_> =
                (0..=top).flat_map(|i| (0..m).map(move |j| [((t - i) * m + j) * n, i * m + j])).collect();
            order.sort_by_key(|&r| degrees[r]);
            let (mut echelon, mut pivots, mut corrected) = (Echelon::new(n), Vec::new(), Vec::new());
            for &r in &order {
                let discrepancy = discrepancies[r].take().unwrap_or_else(|| {
                    let mut sum = combination(field, sequence, &candidates[r * stride..], &terms, n);
                    field.unpack(&mut sum);
                    sum
                });
                match echelon.insert_tagged(field, discrepancy.clone(), pivots.len())? {
                    Some(relation) => corrected.push((r, relation)),
                    None => {
                        pivots.push(r);
                        discrepancies[r] = Some(discrepancy);
                    }
                }
            }
            // A candidate whose discrepancy depends on those of no higher degree is corrected by them.
            let width = (corrected.iter().map(|&(r, _)| degrees[r]).max().unwrap_or(0) + 1) * m;
            let (mut sums, mut scalars) = (Vec::with_capacity(m * width), vec![field.zero(); n * m]);
            for (place, (r, relation)) in corrected.iter().enumerate() {
                sums.extend_from_slice(&candidates[r * stride..][..width]);
                (0..relation.len() - 1).for_each(|k| scalars[k * m + place].clone_from(&relation[k]));
            }
            field.pack(&mut scalars);
            let terms: Vec<_> = pivots.iter().enumerate().map(|(k, r)| [r * stride, k * m]).collect();
            field.add_combinations(
                &mut sums,
                &Combinations { vectors: &candidates, scalars: &scalars, terms: &terms, width, places: &places },
            );
            field.normalize(&mut sums);
            corrected
                .iter()
                .zip(sums.chunks(width))
                .for_each(|((r, _), sum)| candidates[r * stride..][..width].clone_from_slice(sum));
            // The others are multiplied by `z`, which keeps their discrepancies for the next term.
            for r in pivots {
                degrees[r] += 1;
                candidates[r * stride..][..(degrees[r] + 1) * m].rotate_right(m);
            }
        }
        order.sort_by_key(|&r| degrees[r]);
        let relations: Vec<_> =
            order[..m].iter().map(|&r| candidates[r * stride..][..(degrees[r] + 1) * m].to_vec()).collect();
        let mut constants: Vec<_> = relations.iter().map(|relation| relation[..m].to_vec()).collect();
        constants.iter_mut().for_each(|row| field.unpack(row));
        let inverse = coordinates(field, &constants, &(0..m).map(|k| unit(k, m)).collect::<Vec<_>>())?;
        Ok(inverse.filter(|_| degrees[order[m - 1]] < degrees[order[m]]).map(|inverse| {
            let mut inverse: Vec<_> = inverse.iter().flatten().map(|c| field.neg(c)).collect();
            field.pack(&mut inverse);
            Self { relations, degrees: order[..m].iter().map(|&r| degrees[r]).collect(), inverse }
        }))
    }

    /// The entries of `F(z)`, by rows.
    fn entries(&self, field: &F) -> Vec<Poly<F>> {
        let row = |relation: &Vec<F::Elem>| {
            let mut relation = relation.clone();
            field.unpack(&mut relation);
            interleaved(field, &relation, self.degrees.len())
        };
        self.relations.iter().flat_map(row).collect()
    }

    /// The first `len` terms of this row of the inverse of `F(z)`.
    fn inverse_row(&self, field: &F, row: usize, len: usize) -> Result<Vec<Poly<F>>> {
        let (m, top) = (self.degrees.len(), self.degrees[self.degrees.len() - 1]);
        let starts =
            self.relations.iter().scan(0, |start, relation| Some(std::mem::replace(start, *start + relation.len())));
        let (starts, relations): (Vec<usize>, _) = (starts.collect(), self.relations.concat());
        // The series `c` has `c F = e`, so term `t` of `c` is minus the sum of `c[t - i] F[i]`, divided by `F[0]`.
        let mut terms = Vec::new();
        let by_inverse: Vec<_> = (0..m).map(|j| [j * m, j]).collect();
        let mut series = vec![field.zero(); top * m];
        let mut sum: Vec<_> = (0..m).map(|j| field.signed(-i64::from(j == row))).collect();
        field.pack(&mut sum);
        for t in 1..=len {
            field.job().check()?;
            series.extend(combination(field, &self.inverse, &sum, &by_inverse, m));
            terms.extend((0..m).filter(|&r| t <= self.degrees[r]).map(|r| [starts[r] + t * m, (top - t) * m + r]));
            sum = combination(field, &relations, &series[t * m..], &terms, m);
        }
        field.unpack(&mut series);
        Ok(interleaved(field, &series[top * m..], m))
    }

    /// Each column is a vector of `m` series that satisfies the relations, given up to their degrees. Returns the first
    /// series of each, to as many terms as the column says.
    pub fn extend(&self, field: &F, columns: &[(Vec<Poly<F>>, usize)]) -> Result<Vec<Vec<F::Elem>>> {
        let (m, entries) = (self.degrees.len(), self.entries(field));
        let (top, longest) = (self.degrees[m - 1], columns.iter().map(|column| column.1).max().unwrap_or(0));
        let known: Vec<_> =
            (0..m).flat_map(|j| columns.iter().map(move |column| dense::low(&column.0[j], top))).collect();
        let products = dense::matrix_product(
            field,
            &entries.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            &known,
            m,
            usize::MAX,
        )?;
        let inverse = self.inverse_row(field, 0, longest)?;
        let mut extended = Vec::new();
        for equal in (0..columns.len()).collect::<Vec<_>>().chunk_by(|&a, &b| columns[a].1 == columns[b].1) {
            let (len, products) = (columns[equal[0]].1, &products);
            let numerator = |r: usize, k: usize| dense::low(&products[r * columns.len() + k], self.degrees[r]);
            let numerators: Vec<_> = (0..m).flat_map(|r| equal.iter().map(move |&k| numerator(r, k))).collect();
            let left: Vec<_> = inverse.iter().map(|series| dense::low(series, len)).collect();
            for mut series in dense::matrix_product(field, &left, &numerators, m, usize::MAX)? {
                series.resize(len, field.zero());
                extended.push(series);
            }
        }
        Ok(extended)
    }

    /// The first `len` power sums of the roots of the reversed determinant of `F(z)`, which has the sum of the degrees
    /// as its degree. They come from its logarithmic derivative, which is the trace of `F' / F`.
    pub fn power_sums(&self, field: &F, len: usize) -> Result<Vec<F::Elem>> {
        let (m, entries) = (self.degrees.len(), self.entries(field));
        let mut trace = Vec::new();
        for row in 0..m {
            let derivatives: Vec<_> =
                (0..m).map(|r| dense::derivative(field, dense::low(&entries[r * m + row], len))).collect();
            let inverse = self.inverse_row(field, row, len - 1)?;
            let [left, right] = [&inverse, &derivatives].map(|list| list.iter().map(Vec::as_slice).collect::<Vec<_>>());
            trace = dense::sub(field, &trace, &dense::matrix_product(field, &left, &right, m, usize::MAX)?[0]);
        }
        trace.insert(0, field.number(self.degrees.iter().sum::<usize>() as u64));
        trace.resize(len, field.zero());
        Ok(trace)
    }
}

/// The `count` polynomials whose coefficients take turns in one list.
pub fn interleaved<R: Ring>(ring: &R, coefficients: &[R::Elem], count: usize) -> Vec<Poly<R>> {
    (0..count).map(|j| dense::trimmed(ring, coefficients.iter().skip(j).step_by(count).cloned().collect())).collect()
}
