//! Expands an expression tree into a [`Fraction`], by heavy-path decomposition.
//!
//! The *heavy path* from a node always goes on to the larger child. A loop follows it, and only the smaller children
//! are expanded by recursion, so the depth is logarithmic.
//!
//! A sum, product or negation on the path is an affine map `v -> scale v + shift` of the value below it. While the
//! scale is a single term, the maps are composed from the top without any product of polynomials; the others are
//! composed in a balanced tree. So Horner's form takes quasi-linear time.

use std::collections::HashMap;

use rug::Rational;

use super::fraction::{Fraction, inverse};
use super::source::Source;
use super::tree::{Node, NodeId, Tree};
use crate::arith::poll_rational;
use crate::mpoly::{Polynomial, PolynomialRing, to_ring};
use crate::runtime::limits::{check_number, exponent_overflow};
use crate::runtime::{Job, Result, interrupt, memory};

/// The limit on recursion. Only towers of exponents, and definitions that repeatedly double an expression, reach it.
const MAX_DEPTH: usize = 64;

/// Expands the nodes of one tree in one ring.
pub struct Expander<'a> {
    tree: &'a Tree,
    source: Source<'a>,
    ring: &'a PolynomialRing,
    /// For each symbol that occurs, its index among the ring's variables.
    variable_indices: &'a [usize],
    /// The values of the nodes that are radicals, in the ring's field or in a subfield.
    radicals: &'a HashMap<NodeId, Polynomial>,
    job: &'a Job,
    /// The values of the nodes that have several parents.
    shared_values: HashMap<NodeId, Fraction>,
    depth: usize,
    /// The distinct factors of all divisors, each with the position in the text of the first division by it.
    pub divisors: Vec<(Polynomial, usize)>,
}

/// A coefficient times a monomial. The coefficient is `factor`, negated if `is_negative`.
#[derive(Clone)]
struct Term {
    /// `None` stands for 1, which saves an allocation.
    factor: Option<Rational>,
    is_negative: bool,
    monomial: Vec<u32>,
}

impl Term {
    fn one(ring: &PolynomialRing) -> Self {
        Self { factor: None, is_negative: false, monomial: vec![0; ring.variable_count()] }
    }

    fn take_coefficient(&mut self) -> Rational {
        let factor = self.factor.take().unwrap_or_else(|| 1.into());
        if self.is_negative { -factor } else { factor }
    }

    fn times(mut self, value: Fraction) -> Result<Fraction> {
        let coefficient = self.take_coefficient();
        value.times_term(&self.monomial, coefficient)
    }
}

/// The map `v -> scale v + shift`.
struct AffineMap {
    scale: Fraction,
    shift: Fraction,
}

impl AffineMap {
    fn apply(self, value: &Fraction, job: &Job) -> Result<Fraction> {
        let mut sum = self.scale.mul(value, job)?;
        sum.append(self.shift, job)?;
        sum.collected()
    }

    /// The composition of one or more maps, in a balanced tree. The first map is applied last.
    fn composed(mut maps: Vec<Self>, job: &Job) -> Result<Self> {
        if maps.len() == 1 {
            return Ok(maps.swap_remove(0));
        }
        let inner = Self::composed(maps.split_off(maps.len() / 2), job)?;
        let outer = Self::composed(maps, job)?;
        Ok(Self { scale: outer.scale.mul(&inner.scale, job)?, shift: outer.apply(&inner.shift, job)? })
    }
}

/// The value over the rationals of an expression without symbols.
pub fn constant(tree: &Tree, source: Source, id: NodeId, job: &Job) -> Result<Rational> {
    constant_at_depth(tree, source, id, job, 0)
}

fn constant_at_depth(tree: &Tree, source: Source, id: NodeId, job: &Job, depth: usize) -> Result<Rational> {
    if let Node::Integer(n) = tree[id].node {
        return Ok(n.into());
    }
    let ring = PolynomialRing::new::<&str>(&[], 0)?;
    let value = Expander { depth, ..Expander::new(tree, source, &ring, &[], &HashMap::new(), job) }.expand(id)?;
    Ok(value.numerator.as_constant().unwrap_or_default())
}

impl<'a> Expander<'a> {
    pub fn new(
        tree: &'a Tree,
        source: Source<'a>,
        ring: &'a PolynomialRing,
        variable_indices: &'a [usize],
        radicals: &'a HashMap<NodeId, Polynomial>,
        job: &'a Job,
    ) -> Self {
        Self {
            tree,
            source,
            ring,
            variable_indices,
            radicals,
            job,
            shared_values: HashMap::new(),
            depth: 0,
            divisors: Vec::new(),
        }
    }

    pub fn expand(&mut self, root: NodeId) -> Result<Fraction> {
        if self.depth == MAX_DEPTH {
            let cause = format!("exponents or definitions are nested deeper than the limit of {MAX_DEPTH}");
            return Err(self.source.error(self.tree[root].at, cause));
        }
        self.depth += 1;
        let mut path = Vec::new();
        let mut bottom = root;
        while let Some(child) = self.heavy_child(bottom) {
            memory::grow(&mut path, 1);
            path.push(std::mem::replace(&mut bottom, child));
        }
        let mut value = self.leaf(bottom)?;
        while let Some(&lowest) = path.last() {
            let is_affine = |id: NodeId| !matches!(self.tree[id].node, Node::Power(..) | Node::Reciprocal(_));
            // A run of affine nodes ends below a power or a reciprocal, and at a node whose value must be kept.
            let mut top = path.len() - 1;
            while top > 0 && is_affine(lowest) && is_affine(path[top - 1]) && !self.tree[path[top]].is_shared() {
                top -= 1;
            }
            let result = if is_affine(lowest) {
                self.apply_affine_run(&path[top..], value)
            } else {
                self.power_or_reciprocal(lowest, value)
            };
            value = self.source.locate(self.tree[lowest].at, result)?;
            if self.tree[path[top]].is_shared() {
                self.shared_values.insert(path[top], value.clone());
            }
            path.truncate(top);
        }
        self.depth -= 1;
        Ok(value)
    }

    /// The heavy one of two children, then the light one. A single term is lighter than any other node.
    fn heavy_and_light(&self, a: NodeId, b: NodeId) -> (NodeId, NodeId) {
        let weight = |id: NodeId| (!self.tree[id].is_term, self.tree[id].size);
        if weight(a) >= weight(b) { (a, b) } else { (b, a) }
    }

    /// The next node on the heavy path. The path ends at a term, a radical, or a shared node that is already expanded.
    fn heavy_child(&self, id: NodeId) -> Option<NodeId> {
        let entry = &self.tree[id];
        match entry.node {
            _ if entry.is_term || entry.is_shared() && self.shared_values.contains_key(&id) => None,
            Node::Power(..) if self.radicals.contains_key(&id) => None,
            Node::Sum(a, b) | Node::Product(a, b) => Some(self.heavy_and_light(a, b).0),
            Node::Negation(a) | Node::Reciprocal(a) | Node::Power(a, _) => Some(a),
            _ => None,
        }
    }

    /// The value of the node at the end of a heavy path.
    fn leaf(&self, id: NodeId) -> Result<Fraction> {
        if let Node::DeferredError(reason) = self.tree[id].node {
            return Err(self.source.raise(&self.tree.deferred_errors[reason]));
        } else if let Some(value) = self.shared_values.get(&id) {
            return Ok(value.clone());
        } else if let Some(value) = self.radicals.get(&id) {
            return Ok(to_ring(value, self.ring)?.into());
        }
        let mut term = Term::one(self.ring);
        self.multiply_by_term(&mut term, id, &mut Vec::new())?;
        let coefficient = term.take_coefficient();
        Ok(Polynomial::from_terms(self.ring, [(term.monomial, coefficient)])?.into())
    }

    /// Multiplies `term` by a node that is itself a term. `pending` is an empty stack, passed in to reuse its memory.
    fn multiply_by_term(&self, term: &mut Term, id: NodeId, pending: &mut Vec<NodeId>) -> Result<()> {
        let number = |id: NodeId| match self.tree[id].node {
            Node::Integer(n) => n.into(),
            Node::Number(index) => self.tree.numbers[index].clone(),
            _ => Rational::new(),
        };
        pending.push(id);
        while let Some(id) = pending.pop() {
            interrupt::poll(30);
            let result = match self.tree[id].node {
                Node::Product(a, b) => {
                    pending.extend([a, b]);
                    continue;
                }
                Node::Negation(a) => {
                    term.is_negative ^= true;
                    pending.push(a);
                    continue;
                }
                Node::Symbol(_) => self.multiply_by_power(term, id, 1),
                Node::Power(base, exponent) => match self.tree[exponent].node {
                    Node::Integer(exponent) => self.multiply_by_power(term, base, exponent),
                    _ => Ok(()),
                },
                Node::Reciprocal(a) => {
                    inverse(self.ring, number(a)).and_then(|value| self.multiply_by_number(term, value))
                }
                _ => self.multiply_by_number(term, number(id)),
            };
            self.source.locate(self.tree[id].at, result)?;
        }
        Ok(())
    }

    fn multiply_by_power(&self, term: &mut Term, symbol: NodeId, exponent: u64) -> Result<()> {
        if let Node::Symbol(symbol) = self.tree[symbol].node {
            let entry = &mut term.monomial[self.variable_indices[symbol]];
            *entry = u32::try_from(exponent.saturating_add(u64::from(*entry))).map_err(|_| exponent_overflow())?;
        }
        Ok(())
    }

    fn multiply_by_number(&self, term: &mut Term, value: Rational) -> Result<()> {
        let product = if let Some(factor) = term.factor.take() { factor * value } else { value };
        poll_rational(&product);
        check_number(product.numer().significant_bits().max(product.denom().significant_bits()).into())?;
        term.factor = Some(self.ring.normalize(product)?);
        Ok(())
    }

    /// The value at the top of a run of sums, products and negations on the heavy path, given the value below the run.
    fn apply_affine_run(&mut self, run: &[NodeId], below: Fraction) -> Result<Fraction> {
        let mut scale = Term::one(self.ring);
        let mut shift = Fraction::zero(self.ring);
        let mut maps = Vec::new();
        let (mut term, mut pending) = (Term::one(self.ring), Vec::new());
        for &id in run {
            interrupt::poll(100 + 4 * self.ring.variable_count());
            let (Node::Sum(a, b) | Node::Product(a, b)) = self.tree[id].node else {
                scale.is_negative ^= true;
                continue;
            };
            let light = self.heavy_and_light(a, b).1;
            match (matches!(self.tree[id].node, Node::Sum(..)), self.tree[light].is_term) {
                (true, true) => {
                    (term.factor, term.is_negative) = (scale.factor.clone(), scale.is_negative);
                    term.monomial.copy_from_slice(&scale.monomial);
                    self.multiply_by_term(&mut term, light, &mut pending)?;
                    let coefficient = term.take_coefficient();
                    shift.push(&term.monomial, coefficient, self.job)?;
                }
                (true, false) => shift.append(scale.clone().times(self.expand(light)?)?, self.job)?,
                (false, true) => self.multiply_by_term(&mut scale, light, &mut pending)?,
                (false, false) => {
                    let scale = std::mem::replace(&mut scale, Term::one(self.ring)).times(self.expand(light)?)?;
                    maps.push(AffineMap {
                        scale,
                        shift: std::mem::replace(&mut shift, Fraction::zero(self.ring)).collected()?,
                    });
                }
            }
        }
        shift.append(scale.times(below)?, self.job)?;
        let mut value = shift.collected()?;
        // The maps are applied in batches of doubling length. In more than two variables products are sparse, and it is
        // cheaper to apply one map at a time.
        let mut batch_len = 1;
        while !maps.is_empty() {
            value = AffineMap::composed(maps.split_off(maps.len().saturating_sub(batch_len)), self.job)?
                .apply(&value, self.job)?;
            batch_len *= if self.ring.variable_count() > 2 { 1 } else { 2 };
        }
        Ok(value)
    }

    /// The value of a power or a reciprocal, from that of its base.
    fn power_or_reciprocal(&mut self, id: NodeId, base: Fraction) -> Result<Fraction> {
        let (at, Node::Power(base_id, exponent)) = (self.tree[id].at, self.tree[id].node) else {
            return self.reciprocal(base, self.tree[id].at);
        };
        if self.tree[exponent].has_symbols {
            return Err(self
                .source
                .error(at, "an exponent must be a whole number, and this one holds a name: give that a value"));
        }
        let exponent = constant_at_depth(self.tree, self.source, exponent, self.job, self.depth)?;
        if !exponent.is_integer() {
            let cause = match self.tree[base_id].has_symbols {
                true => "a root of a variable is no polynomial: write a new unknown r for sqrt(x), and add r^2 = x",
                false => "a radical is read only as a coefficient: write a rational number here",
            };
            return Err(self.source.unsupported(at, cause));
        }
        let magnitude = exponent.numer().as_abs().to_u32().ok_or_else(exponent_overflow)?;
        if exponent.is_negative() { self.reciprocal(base, at)? } else { base }.pow(magnitude, self.job)
    }

    /// The reciprocal of `value`. Records its new factors in `divisors`, with the position `at`.
    fn reciprocal(&mut self, mut value: Fraction, at: usize) -> Result<Fraction> {
        value.numerator = value.numerator.reduced(self.job)?;
        if value.numerator.as_constant().is_none() && value.numerator.is_in_field() {
            let inverse =
                std::mem::replace(&mut value.numerator, Polynomial::constant(self.ring, 1)?).inverse(self.job)?;
            return value.reciprocal(self.job)?.mul(&inverse.into(), self.job);
        }
        let reciprocal = value.reciprocal(self.job)?;
        for (factor, _) in &reciprocal.denominator {
            interrupt::poll(20 * self.divisors.len());
            if self.divisors.iter().all(|(divisor, _)| divisor != factor) {
                self.divisors.push((factor.clone(), at));
            }
        }
        Ok(reciprocal)
    }
}
