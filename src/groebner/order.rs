//! The term orders of Gröbner bases. Here, as in the textbooks, the first variable is the greatest.

use std::cmp::Ordering;

use crate::mpoly::TermOrder;

/// Monomials are compared by their weighted degrees if there are weights, and then by each block of consecutive
/// variables, from the first on. The variables after the blocks are compared reverse lexicographically.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockOrder {
    /// Positive.
    pub weights: Option<Vec<u32>>,
    pub blocks: Vec<Block>,
}

/// Some variables, at least one, with a term order on them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    pub len: usize,
    pub order: TermOrder,
}

impl Block {
    fn degree(self, monomial: &[u32]) -> u64 {
        if self.order == TermOrder::Lex { 0 } else { monomial[..self.len].iter().map(|&e| u64::from(e)).sum() }
    }
}

pub fn weighted_degree(monomial: &[u32], weights: &[u32]) -> u64 {
    monomial.iter().zip(weights).map(|(&e, &weight)| u64::from(e) * u64::from(weight)).sum()
}

fn reverse_lex(a: &[u32], b: &[u32]) -> Ordering {
    b.iter().rev().cmp(a.iter().rev())
}

impl BlockOrder {
    pub fn weighted(weights: Vec<u32>) -> Self {
        Self { weights: Some(weights), blocks: Vec::new() }
    }

    pub fn grevlex(variable_count: usize) -> Self {
        Self::weighted(vec![1; variable_count])
    }

    /// The product of orders on blocks of these sizes, some of which may be 0.
    pub fn product(blocks: &[(usize, TermOrder)]) -> Self {
        let blocks: Vec<Block> =
            blocks.iter().filter(|block| block.0 > 0).map(|&(len, order)| Block { len, order }).collect();
        match blocks[..] {
            [] => Self::grevlex(0),
            [Block { len, order }] if len == 1 || order == TermOrder::Grevlex => Self::grevlex(len),
            _ => Self { weights: None, blocks },
        }
    }

    /// A list whose lexicographic order is this order.
    pub fn key(&self, monomial: &[u32]) -> Vec<i64> {
        let mut key: Vec<i64> = self.weights.iter().map(|weights| weighted_degree(monomial, weights) as i64).collect();
        let mut rest = monomial;
        for &block in &self.blocks {
            let own = rest[..block.len].iter().map(|&e| i64::from(e));
            key.push(block.degree(rest) as i64);
            if block.order == TermOrder::Grevlex {
                key.extend(own.rev().map(|e| -e))
            } else {
                key.extend(own)
            }
            rest = &rest[block.len..];
        }
        key.extend(rest.iter().rev().map(|&e| -i64::from(e)));
        key
    }

    /// The comparison of monomials that the weights, if there are any, do not tell apart.
    #[inline]
    pub fn break_tie(&self, mut a: &[u32], mut b: &[u32]) -> Ordering {
        for &block in &self.blocks {
            let (len, is_reverse) = (block.len, block.order == TermOrder::Grevlex);
            let by_exponents = || if is_reverse { reverse_lex(&a[..len], &b[..len]) } else { a[..len].cmp(&b[..len]) };
            let ordering = block.degree(a).cmp(&block.degree(b)).then_with(by_exponents);
            if ordering.is_ne() {
                return ordering;
            }
            (a, b) = (&a[len..], &b[len..]);
        }
        reverse_lex(a, b)
    }
}
