//! Straight-line programs over the integers, and their evaluation in an algebra. Newton-Hensel lifting evaluates its
//! equations in this way (Schost, section 3).

use rug::Integer;

use crate::arith::Ring;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// The share of a product in a quotient ring that transforms its two factors. The rest, the inverse transform and the
/// reduction, is paid once for a whole sum of products.
const TRANSFORM_SHARE: f64 = 2.0 / 9.0;

/// The index of a value in a program. The values are 1, the variables, and then the result of each instruction.
pub type Value = usize;

/// A sum of integer multiples and of products of earlier values. A constant is a multiple of the first value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Instruction {
    pub multiples: Vec<(Value, Integer)>,
    pub products: Vec<[Value; 2]>,
}

impl Instruction {
    pub fn operands(&mut self) -> impl Iterator<Item = &mut Value> {
        self.multiples.iter_mut().map(|(value, _)| value).chain(self.products.iter_mut().flatten())
    }
}

pub struct StraightLineProgram {
    pub(super) instructions: Vec<Instruction>,
    pub(super) outputs: Vec<Value>,
}

impl StraightLineProgram {
    pub fn product_count(&self) -> usize {
        self.instructions.iter().map(|instruction| instruction.products.len()).sum()
    }

    /// Roughly the time of an evaluation in a quotient ring, as a number of single products there.
    pub fn cost(&self) -> f64 {
        let reductions = self.instructions.iter().filter(|instruction| !instruction.products.is_empty()).count();
        reductions as f64 + TRANSFORM_SHARE * (self.product_count() - reductions) as f64
    }

    /// The outputs at a point whose coordinates lie in an algebra over `base`. The algebra's elements are coefficient
    /// vectors, `mul` is its product, and its identity is `[1]`. `embed` maps an integer into `base`.
    pub fn evaluate<R: Ring>(
        &self,
        base: &R,
        point: &[Poly<R>],
        mul: impl Fn(&Poly<R>, &Poly<R>) -> Poly<R>,
        embed: impl Fn(&Integer) -> R::Elem,
    ) -> Result<Vec<Poly<R>>> {
        let sum_of_products = |pairs: &[[&Poly<R>; 2]]| {
            Ok(pairs
                .iter()
                .map(|[a, b]| mul(a, b))
                .reduce(|sum, term| dense::add(base, &sum, &term))
                .unwrap_or_default())
        };
        self.evaluate_by_sums(base, point, sum_of_products, embed)
    }

    /// [`Self::evaluate`] in an algebra that has its own way to add up one or more products.
    pub fn evaluate_by_sums<R: Ring>(
        &self,
        base: &R,
        point: &[Poly<R>],
        sum_of_products: impl Fn(&[[&Poly<R>; 2]]) -> Result<Poly<R>>,
        embed: impl Fn(&Integer) -> R::Elem,
    ) -> Result<Vec<Poly<R>>> {
        let mut values = [&[vec![base.one()]], point].concat();
        for Instruction { multiples, products } in &self.instructions {
            base.job().check()?;
            let pairs: Vec<_> = products.iter().map(|pair| pair.map(|factor| &values[factor])).collect();
            let mut sum = if pairs.is_empty() { Vec::new() } else { sum_of_products(&pairs)? };
            // Negative multiples are subtracted, since the residue of a small negative number is large.
            let mut subtracted = Vec::new();
            for (value, c) in multiples {
                base.job().check()?;
                let part = if c.is_negative() { &mut subtracted } else { &mut sum };
                dense::add_multiple(base, part, &embed(&c.as_abs()), 0, &values[*value]);
            }
            values.push(if subtracted.is_empty() { sum } else { dense::sub(base, &sum, &subtracted) });
        }
        Ok(self.outputs.iter().map(|&output| values[output].clone()).collect())
    }
}
