//! Expression trees, in one arena. A definition that is used twice is one node with two parents.
//!
//! A node comes after its children, so a pass in the order of the arena needs no recursion.

use std::collections::HashMap;

use rug::Rational;

use super::source::DeferredError;
use crate::runtime::{interrupt, memory};

/// A product of more nodes than this is not marked as a term. A term is expanded without a cache of shared nodes, which
/// could otherwise take exponential time.
const MAX_TERM_NODES: u32 = 1 << 14;

pub type NodeId = usize;
pub type SymbolId = usize;

#[derive(Clone, Copy)]
pub enum Node {
    Integer(u64),
    /// An index into [`Tree::numbers`].
    Number(usize),
    Symbol(SymbolId),
    Sum(NodeId, NodeId),
    Product(NodeId, NodeId),
    Negation(NodeId),
    Reciprocal(NodeId),
    /// A base and an exponent, which is a fraction in a radical.
    Power(NodeId, NodeId),
    /// An expression that is not a polynomial, as an index into [`Tree::deferred_errors`].
    DeferredError(usize),
}

/// A node, with properties of its subtree.
pub struct Entry {
    pub node: Node,
    /// The byte offset that an error in this node points to.
    pub at: usize,
    /// The number of nodes at and below it, counting a shared one each time.
    pub size: u32,
    parents: u8,
    /// Whether it is a product of numbers and powers of symbols.
    pub is_term: bool,
    pub has_symbols: bool,
}

impl Entry {
    pub fn is_shared(&self) -> bool {
        self.parents > 1
    }
}

#[derive(Default)]
pub struct Tree {
    entries: Vec<Entry>,
    pub numbers: Vec<Rational>,
    pub deferred_errors: Vec<DeferredError>,
}

impl Node {
    fn children(self) -> impl Iterator<Item = NodeId> {
        let pair = match self {
            Self::Sum(a, b) | Self::Product(a, b) | Self::Power(a, b) => [Some(a), Some(b)],
            Self::Negation(a) | Self::Reciprocal(a) => [Some(a), None],
            _ => [None, None],
        };
        pair.into_iter().flatten()
    }
}

impl std::ops::Index<NodeId> for Tree {
    type Output = Entry;

    fn index(&self, id: NodeId) -> &Entry {
        &self.entries[id]
    }
}

impl Tree {
    pub fn add(&mut self, node: Node, at: usize) -> NodeId {
        let (mut size, mut has_symbols) = (1u32, matches!(node, Node::Symbol(_)));
        for child in node.children() {
            let child = &mut self.entries[child];
            child.parents = child.parents.saturating_add(1);
            (size, has_symbols) = (size.saturating_add(child.size), has_symbols || child.has_symbols);
        }
        let is_term = size <= MAX_TERM_NODES
            && match node {
                Node::Integer(_) | Node::Number(_) | Node::Symbol(_) => true,
                Node::Negation(a) => self[a].is_term,
                Node::Product(a, b) => self[a].is_term && self[b].is_term,
                Node::Reciprocal(a) => matches!(self[a].node, Node::Integer(_) | Node::Number(_)),
                Node::Power(a, b) => matches!((self[a].node, self[b].node), (Node::Symbol(_), Node::Integer(_))),
                Node::Sum(..) | Node::DeferredError(_) => false,
            };
        interrupt::poll(40);
        memory::grow(&mut self.entries, 1);
        self.entries.push(Entry { node, at, size, parents: 0, is_term, has_symbols });
        self.entries.len() - 1
    }

    pub fn number(&mut self, value: Rational, at: usize) -> NodeId {
        self.numbers.push(value);
        self.add(Node::Number(self.numbers.len() - 1), at)
    }

    pub fn refused(&mut self, refusal: DeferredError) -> NodeId {
        let at = refusal.at;
        self.deferred_errors.push(refusal);
        self.add(Node::DeferredError(self.deferred_errors.len() - 1), at)
    }

    pub fn difference(&mut self, a: NodeId, b: NodeId, at: usize) -> NodeId {
        if matches!(self[b].node, Node::Integer(0)) {
            return a;
        }
        let negated = self.add(Node::Negation(b), self[b].at);
        self.add(Node::Sum(a, negated), at)
    }

    pub fn quotient(&mut self, a: NodeId, b: NodeId, at: usize) -> NodeId {
        let reciprocal = self.add(Node::Reciprocal(b), at);
        self.add(Node::Product(a, reciprocal), at)
    }

    /// The nodes at and below the roots, children first.
    pub fn reachable(&self, roots: &[NodeId]) -> Vec<NodeId> {
        let mut seen = vec![0u64; roots.iter().max().map_or(0, |last| last / 64 + 1)];
        let mut pending = roots.to_vec();
        while let Some(id) = pending.pop() {
            if seen[id / 64] >> (id % 64) & 1 == 0 {
                interrupt::poll(20);
                seen[id / 64] |= 1 << (id % 64);
                pending.extend(self[id].node.children());
            }
        }
        interrupt::poll(seen.len());
        let words = seen.into_iter().enumerate().filter(|&(_, word)| word != 0);
        words
            .flat_map(|(i, word)| (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * i + bit))
            .collect()
    }

    /// The symbols at and below the roots, in the order of their first use.
    pub fn symbols(&self, roots: &[NodeId]) -> Vec<SymbolId> {
        let symbol = |id: NodeId| if let Node::Symbol(symbol) = self[id].node { Some(symbol) } else { None };
        self.reachable(roots).into_iter().filter_map(symbol).collect()
    }

    /// Substitutes `values` for their symbols simultaneously, and returns the new root.
    pub fn substituted(&mut self, root: NodeId, values: &HashMap<SymbolId, NodeId>) -> NodeId {
        let mut images: HashMap<NodeId, NodeId> = HashMap::new();
        for id in self.reachable(&[root]) {
            let Entry { node, at, .. } = self[id];
            let image = |child| images.get(&child).copied().unwrap_or(child);
            let changed = match node {
                Node::Symbol(symbol) => {
                    images.extend(values.get(&symbol).map(|&value| (id, value)));
                    continue;
                }
                _ if node.children().all(|child| !images.contains_key(&child)) => continue,
                Node::Sum(a, b) => Node::Sum(image(a), image(b)),
                Node::Product(a, b) => Node::Product(image(a), image(b)),
                Node::Power(a, b) => Node::Power(image(a), image(b)),
                Node::Negation(a) => Node::Negation(image(a)),
                Node::Reciprocal(a) => Node::Reciprocal(image(a)),
                leaf => leaf,
            };
            images.insert(id, self.add(changed, at));
        }
        images.get(&root).copied().unwrap_or(root)
    }

    /// The root of the partial derivative's tree, by forward-mode differentiation.
    pub fn derivative(&mut self, root: NodeId, variable: SymbolId) -> NodeId {
        // Only the derivatives that are not zero are kept.
        let mut derivatives: HashMap<NodeId, NodeId> = HashMap::new();
        for id in self.reachable(&[root]) {
            let at = self[id].at;
            let derivative_of = |child| derivatives.get(&child).copied();
            let derivative = match self[id].node {
                Node::Symbol(symbol) if symbol == variable => Some(self.add(Node::Integer(1), at)),
                Node::Integer(_) | Node::Number(_) | Node::Symbol(_) => None,
                Node::DeferredError(_) => Some(id),
                Node::Negation(a) => derivative_of(a).map(|da| self.add(Node::Negation(da), at)),
                Node::Sum(a, b) => self.sum_of([derivative_of(a), derivative_of(b)], at),
                Node::Product(a, b) => {
                    let terms = [(derivative_of(a), b), (derivative_of(b), a)]
                        .map(|(d, other)| Some(self.add(Node::Product(d?, other), at)));
                    self.sum_of(terms, at)
                }
                Node::Reciprocal(a) => derivative_of(a).map(|da| {
                    let square = self.add(Node::Product(id, id), at);
                    let negated = self.add(Node::Negation(da), at);
                    self.add(Node::Product(square, negated), at)
                }),
                Node::Power(_, exponent) if derivative_of(exponent).is_some() => Some(self.refused(
                    DeferredError::syntax(at, "an exponent must be a whole number, and this one holds a variable"),
                )),
                Node::Power(_, exponent) if matches!(self[exponent].node, Node::Integer(0)) => None,
                Node::Power(base, exponent) => derivative_of(base).map(|inner| {
                    let one = self.add(Node::Integer(1), at);
                    let lowered = self.difference(exponent, one, at);
                    let power = self.add(Node::Power(base, lowered), at);
                    let factor = self.add(Node::Product(exponent, inner), at);
                    self.add(Node::Product(factor, power), at)
                }),
            };
            derivatives.extend(derivative.map(|derivative| (id, derivative)));
        }
        derivatives.get(&root).copied().unwrap_or_else(|| self.add(Node::Integer(0), self[root].at))
    }

    /// The sum of two terms, where `None` stands for zero.
    fn sum_of(&mut self, terms: [Option<NodeId>; 2], at: usize) -> Option<NodeId> {
        match terms {
            [Some(a), Some(b)] => Some(self.add(Node::Sum(a, b), at)),
            [a, b] => a.or(b),
        }
    }
}
