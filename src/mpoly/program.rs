//! Straight-line programs for integer polynomials: each monomial is the product of two earlier ones, and all the
//! polynomials share the monomials. Newton-Hensel lifting evaluates its equations in this way (Schost, section 3).

use std::collections::HashMap;

use rug::Integer;

use super::order::total_degree;
use super::sparse::MPoly;
use crate::arith::{Integers, Ring};
use crate::poly::dense::{self, Poly};
use crate::runtime::{Result, interrupt};

pub struct StraightLineProgram {
    /// The program's values are 1, the variables, and then one product for each of these pairs of earlier indices.
    products: Vec<[usize; 2]>,
    /// Each polynomial, as a linear combination of those values.
    outputs: Vec<Vec<(usize, Integer)>>,
}

impl StraightLineProgram {
    pub fn new(variable_count: usize, polynomials: &[MPoly<Integers>]) -> Self {
        let unit_vector = |index: usize| (1..=variable_count).map(|i| u32::from(i == index)).collect();
        let mut indices: HashMap<Vec<u32>, usize> =
            (0..=variable_count).map(|index| (unit_vector(index), index)).collect();
        let mut program = Self { products: Vec::new(), outputs: Vec::new() };
        for f in polynomials {
            let mut terms: Vec<_> = f.terms().collect();
            terms.sort_by_key(|(monomial, _)| total_degree(monomial));
            let output =
                terms.into_iter().map(|(monomial, c)| (program.index_of(&mut indices, monomial), c.clone())).collect();
            program.outputs.push(output);
        }
        program
    }

    /// The index of a monomial among the values. A new one is computed as an earlier one times a variable if possible,
    /// and otherwise as the product of two of about half its degree.
    fn index_of(&mut self, indices: &mut HashMap<Vec<u32>, usize>, monomial: &[u32]) -> usize {
        interrupt::poll(200 + 10 * monomial.len());
        if let Some(&index) = indices.get(monomial) {
            return index;
        }
        let divided_by_variable =
            |v: usize| monomial.iter().enumerate().map(|(i, &e)| e - u32::from(i == v)).collect::<Vec<_>>();
        // Odd exponents are rounded up and down in turn, so that the two factors have nearly equal degrees.
        let mut round_up = false;
        let mut halve = |&e: &u32| {
            round_up ^= e % 2 == 1;
            e / 2 + u32::from(e % 2 == 1 && round_up)
        };
        let divisor = (0..monomial.len())
            .filter(|&v| monomial[v] > 0)
            .map(divided_by_variable)
            .find(|divisor| indices.contains_key(divisor));
        let first = divisor.unwrap_or_else(|| monomial.iter().map(&mut halve).collect());
        let second: Vec<u32> = monomial.iter().zip(&first).map(|(a, b)| a - b).collect();
        let factors = [first, second].map(|factor| self.index_of(indices, &factor));
        self.products.push(factors);
        indices.insert(monomial.to_vec(), indices.len());
        indices.len() - 1
    }

    pub fn product_count(&self) -> usize {
        self.products.len()
    }

    /// The polynomials' values at a point whose coordinates lie in an algebra over `base`. The algebra's elements are
    /// coefficient vectors, `mul` is its product, and its identity is `[1]`. `embed` maps an integer into `base`.
    pub fn evaluate<R: Ring>(
        &self,
        base: &R,
        point: &[Poly<R>],
        mul: impl Fn(&Poly<R>, &Poly<R>) -> Poly<R>,
        embed: impl Fn(&Integer) -> R::Elem,
    ) -> Result<Vec<Poly<R>>> {
        let mut values = [&[vec![base.one()]], point].concat();
        for &[a, b] in &self.products {
            base.job().check()?;
            values.push(mul(&values[a], &values[b]));
        }
        let sum = |terms: &Vec<(usize, Integer)>| {
            terms.iter().try_fold(Vec::new(), |mut sum, (index, c)| {
                dense::add_multiple(base, &mut sum, &embed(c), 0, &values[*index]);
                base.job().check().map(|()| sum)
            })
        };
        self.outputs.iter().map(sum).collect()
    }
}
