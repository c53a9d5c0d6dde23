//! Polynomials as a straight-line program: each monomial is one product of two earlier ones, and all share them.

use std::collections::HashMap;

use rug::Integer;

use crate::arith::Ring;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Result, interrupt};

pub type Terms = Vec<(Vec<u32>, Integer)>;

pub struct StraightLineProgram {
    /// The values are 1, the variables, and then these products of earlier values.
    products: Vec<[usize; 2]>,
    outputs: Vec<Vec<(usize, Integer)>>,
}

pub fn derivative(f: &[(Vec<u32>, Integer)], variable: usize) -> Terms {
    let term = |(monomial, c): &(Vec<u32>, Integer)| {
        let mut lower = monomial.clone();
        lower[variable] = lower[variable].checked_sub(1)?;
        Some((lower, Integer::from(c * monomial[variable])))
    };
    f.iter().inspect(|term| interrupt::poll(100 + term.0.len())).filter_map(term).collect()
}

impl StraightLineProgram {
    pub fn new(width: usize, polynomials: &[Terms]) -> Self {
        let unit = |at: usize| (1..=width).map(|i| u32::from(i == at)).collect();
        let mut known: HashMap<Vec<u32>, usize> = (0..=width).map(|at| (unit(at), at)).collect();
        let mut program = Self { products: Vec::new(), outputs: Vec::new() };
        for f in polynomials {
            let mut terms: Vec<_> = f.iter().collect();
            terms.sort_by_key(|(monomial, _)| monomial.iter().sum::<u32>());
            let output =
                terms.into_iter().map(|(monomial, c)| (program.place(&mut known, monomial), c.clone())).collect();
            program.outputs.push(output);
        }
        program
    }

    /// A known monomial times a variable if possible, and else the product of two halves.
    fn place(&mut self, known: &mut HashMap<Vec<u32>, usize>, monomial: &[u32]) -> usize {
        interrupt::poll(200 + 10 * monomial.len());
        if let Some(&at) = known.get(monomial) {
            return at;
        }
        let without = |v: usize| monomial.iter().enumerate().map(|(i, &e)| e - u32::from(i == v)).collect::<Vec<_>>();
        let mut odd = false;
        let mut halve = |&e: &u32| {
            odd ^= e % 2 == 1;
            e / 2 + u32::from(e % 2 == 1 && odd)
        };
        let lower =
            (0..monomial.len()).filter(|&v| monomial[v] > 0).map(without).find(|lower| known.contains_key(lower));
        let first = lower.unwrap_or_else(|| monomial.iter().map(&mut halve).collect());
        let second: Vec<u32> = monomial.iter().zip(&first).map(|(all, own)| all - own).collect();
        let factors = [first, second].map(|factor| self.place(known, &factor));
        self.products.push(factors);
        known.insert(monomial.to_vec(), known.len());
        known.len() - 1
    }

    pub fn products(&self) -> usize {
        self.products.len()
    }

    /// The values at a point whose coordinates are vectors over `base`, which `mul` multiplies and whose 1 is `[1]`.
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
            terms.iter().try_fold(Vec::new(), |mut sum, (at, c)| {
                dense::add_multiple(base, &mut sum, &embed(c), 0, &values[*at]);
                base.job().check().map(|()| sum)
            })
        };
        self.outputs.iter().map(sum).collect()
    }
}
