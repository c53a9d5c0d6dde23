//! Newton interpolation of many polynomials at once, at nodes that are known in advance.
//!
//! Divided differences and conversion to the monomial basis are separate steps. On a grid that is not a full box, every
//! axis needs its divided differences before any is converted.

use std::iter::successors;

use super::inverses;
use crate::arith::{Field, Random, Ring};
use crate::runtime::{Result, interrupt};

/// Interpolation nodes whose differences are units.
pub struct NewtonNodes<E> {
    nodes: Vec<E>,
    /// Entry `[i][j]`, for `j < i`, is the inverse of `nodes[i] - nodes[j]`.
    inverse_differences: Vec<Vec<E>>,
}

impl<E: Clone> NewtonNodes<E> {
    pub fn new<R: Ring<Elem = E>>(ring: &R, nodes: Vec<E>, invert: impl Fn(&E) -> Result<E>) -> Result<Self> {
        ring.job().reserve(size_of::<E>() as f64 * (nodes.len() as f64).powi(2))?;
        let row = |i: usize| {
            ring.job().check()?;
            nodes[..i].iter().map(|earlier| invert(&ring.sub(&nodes[i], earlier))).collect()
        };
        Ok(Self { inverse_differences: (0..nodes.len()).map(row).collect::<Result<_>>()?, nodes })
    }

    /// So many terms of a random geometric progression. `None` if they are not distinct.
    pub fn geometric<F: Field<Elem = E>>(field: &F, len: usize, random: &mut Random) -> Result<Option<Self>> {
        field.job().reserve(size_of::<E>() as f64 * (len as f64).powi(2))?;
        let (start, ratio) = (field.random(random), field.random(random));
        let nodes: Vec<E> = successors(Some(start), |node| Some(field.mul(node, &ratio))).take(len).collect();
        // The difference of nodes `i` and `j` is that of nodes `i - j` and 0, times the `j`-th power of the ratio.
        let differences: Vec<E> = nodes[1..].iter().map(|node| field.sub(node, &nodes[0])).chain([ratio]).collect();
        let Some(mut firsts) = inverses(field, &differences)? else { return Ok(None) };
        let (inverse_ratio, mut inverse_differences) = (firsts.swap_remove(len - 1), vec![Vec::new()]);
        for (first, earlier) in firsts.into_iter().zip(0..) {
            let mut row = [&[first], &inverse_differences[earlier][..]].concat();
            field.scale(&mut row[1..], &inverse_ratio);
            inverse_differences.push(row);
        }
        Ok(Some(Self { nodes, inverse_differences }))
    }

    pub fn nodes(&self) -> &[E] {
        &self.nodes
    }

    /// Turns values into coefficients in the Newton basis. `rows[k]` holds the value of each polynomial at the node of
    /// index `used[k]`, and those indices ascend.
    pub fn divided_differences<R: Ring<Elem = E>>(&self, ring: &R, used: &[usize], rows: &mut [Vec<E>]) {
        for order in 1..rows.len() {
            for k in (order..rows.len()).rev() {
                subtract_multiple(ring, rows, k, &ring.one(), k - 1);
                ring.scale(&mut rows[k], &self.inverse_differences[used[k]][used[k - order]]);
            }
        }
    }

    /// Converts from the Newton basis to the monomial basis, by Horner's rule.
    pub fn expand<R: Ring<Elem = E>>(&self, ring: &R, used: &[usize], rows: &mut [Vec<E>]) {
        for j in (0..rows.len().saturating_sub(1)).rev() {
            (j..rows.len() - 1).for_each(|k| subtract_multiple(ring, rows, k, &self.nodes[used[j]], k + 1));
        }
    }
}

/// Subtracts `c * rows[source]` from `rows[target]`.
fn subtract_multiple<R: Ring>(ring: &R, rows: &mut [Vec<R::Elem>], target: usize, c: &R::Elem, source: usize) {
    interrupt::poll(100);
    let mut row = std::mem::take(&mut rows[target]);
    ring.add_scaled(&mut row, &ring.neg(c), &rows[source]);
    rows[target] = row;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Fp;
    use crate::poly::dense::evaluate;
    use crate::testing::{job, random, random_poly};

    #[test]
    fn planted_polynomials_come_back_from_a_subset_of_the_nodes() {
        let (field, mut random) = (Fp::new(65537, &job()), random(1));
        let (nodes, used) = (vec![3, 14, 15, 92, 65, 35], [0, 2, 3, 5]);
        let planted = [(); 2].map(|()| random_poly(&field, &mut random, used.len()));
        let mut rows = used.map(|i| planted.iter().map(|f| evaluate(&field, f, &nodes[i])).collect::<Vec<_>>());
        let newton = NewtonNodes::new(&field, nodes, |a| field.inv(a)).unwrap();
        newton.divided_differences(&field, &used, &mut rows);
        newton.expand(&field, &used, &mut rows);
        assert_eq!([0, 1].map(|i| rows.iter().map(|row| row[i]).collect::<Vec<_>>()), planted);
    }
}
