//! Transposed Vandermonde systems: the coefficients `c` of a sequence `v[k] = sum of c[i] * nodes[i]^k`, by Kaltofen and
//! Lakshman's method.

use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly, ProductTree};
use crate::runtime::Result;
use crate::runtime::cutoffs::VANDERMONDE_TREE_NODES;

pub struct Vandermonde<F: Ring> {
    /// The product of all `z - node`.
    master: Poly<F>,
    evaluator: Evaluator<F::Elem>,
    /// The inverses of its derivative at the nodes.
    weights: Vec<F::Elem>,
}

/// A way to evaluate a polynomial at all nodes.
enum Evaluator<E> {
    /// Entry `k` has their `k`-th powers.
    Powers(Vec<Vec<E>>),
    Tree(ProductTree<E>),
}

impl<E: Clone> Evaluator<E> {
    fn values<R: Ring<Elem = E>>(&self, ring: &R, a: &[E]) -> Result<Vec<E>> {
        match self {
            Self::Powers(powers) => {
                let mut values = vec![ring.zero(); powers.len()];
                a.iter().zip(powers).for_each(|(c, powers)| ring.add_scaled(&mut values, c, powers));
                Ok(values)
            }
            Self::Tree(tree) => tree.values(ring, a),
        }
    }
}

impl<F: Field> Vandermonde<F> {
    /// `None` if two nodes are equal.
    pub fn new(field: &F, nodes: &[F::Elem]) -> Result<Option<Self>> {
        let (master, evaluator) = if nodes.len() < VANDERMONDE_TREE_NODES {
            let (mut master, mut power, mut powers) = (vec![field.one()], vec![field.one(); nodes.len()], Vec::new());
            for node in nodes {
                let lower = master.clone();
                master.insert(0, field.zero());
                field.add_scaled(&mut master, &field.neg(node), &lower);
                powers.push(power.clone());
                field.mul_entries(&mut power, nodes);
            }
            (master, Evaluator::Powers(powers))
        } else {
            field.job().reserve((size_of::<F::Elem>() * 100 * nodes.len()) as f64)?;
            let tree = ProductTree::new(field, nodes.iter().map(|node| vec![field.neg(node), field.one()]).collect())?;
            (tree.root().to_vec(), Evaluator::Tree(tree))
        };
        let derivatives = evaluator.values(field, &dense::derivative(field, &master))?;
        Ok(dense::inverses(field, &derivatives)?.map(|weights| Self { master, evaluator, weights }))
    }

    /// Whether the sequence's term after those that [`Self::solve`] reads is the one that they predict.
    pub fn predicts(&self, field: &F, sequence: &[F::Elem]) -> bool {
        let mut sum = field.zero();
        self.master.iter().zip(sequence).for_each(|(c, value)| field.add_product(&mut sum, c, value));
        field.is_zero(&sum)
    }

    /// The coefficients, from as many terms of the sequence as there are nodes.
    pub fn solve(&self, field: &F, sequence: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let reversed: Vec<_> = sequence[..self.weights.len()].iter().rev().cloned().collect();
        let product = dense::mul(field, &self.master, &reversed);
        let mut coefficients = self.evaluator.values(field, dense::high(&product, reversed.len()))?;
        field.mul_entries(&mut coefficients, &self.weights);
        Ok(coefficients)
    }
}
