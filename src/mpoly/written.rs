//! The form that a polynomial was written in: a graph of sums, products and powers of expanded polynomials. Lifting
//! evaluates it as a straight-line program (Schost, section 3), which can be far shorter than the expansion.

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rug::Integer;
use rug::ops::Pow;

use super::builder::ProgramBuilder;
use super::program::Value;
use super::ring::PolynomialRing;
use super::sparse::MPoly;
use crate::arith::{Rationals, common_denominator, numerator_over, poll_integer};
use crate::runtime::interrupt;

/// A written form with a longer denominator is not compiled. Cancellation can make it far longer than the expansion's.
const MAX_DENOMINATOR_BITS: u64 = 1 << 20;

/// An expression that equals the polynomial that holds it. `None` if the polynomial was written expanded.
///
/// It is no part of the polynomial's value, so all are equal, and hash and print alike.
#[derive(Clone, Default)]
pub struct WrittenForm(pub(super) Option<Arc<Expression>>);

pub(super) struct Expression {
    operator: Operator,
    operands: Vec<Arc<Self>>,
}

pub(super) enum Operator {
    /// Terms in any order. Their variables are matched by name, so an expression stays valid in another ring.
    Terms(PolynomialRing, Arc<MPoly<Rationals>>),
    Sum,
    Product,
    Power(u32),
}

/// A value of a program, and the integer that it is to be divided by.
type Quotient = (Value, Integer);

impl Expression {
    pub fn new(operator: Operator, operands: Vec<Arc<Self>>) -> Arc<Self> {
        interrupt::poll(100);
        Arc::new(Self { operator, operands })
    }

    /// Adds the instructions of this node, given its operands, and clears its denominator.
    fn compile(&self, operands: &[&Quotient], names: &[String], builder: &mut ProgramBuilder) -> Option<Quotient> {
        let exponent = if let Operator::Power(exponent) = self.operator { exponent.into() } else { 1 };
        let bits = |(_, denominator): &&Quotient| u64::from(denominator.significant_bits() - 1);
        if operands.iter().any(|operand| bits(operand) * exponent > MAX_DENOMINATOR_BITS) {
            return None;
        }
        operands.iter().for_each(|(_, denominator)| poll_integer(denominator));
        Some(match &self.operator {
            Operator::Terms(ring, terms) => {
                interrupt::poll(names.len() * ring.variable_count());
                let position = |name| ring.variables().iter().position(|variable| variable == name);
                let positions: Vec<_> = names.iter().map(position).collect();
                let denominator = common_denominator(terms.coefficients());
                let mut numerator = MPoly::zero(names.len());
                // A variable that is not among `names` cancels in the whole expression, so it may be taken as 1.
                for (monomial, c) in terms.terms() {
                    let exponents: Vec<_> = positions.iter().map(|at| at.map_or(0, |at| monomial[at])).collect();
                    numerator.push(&exponents, numerator_over(c, &denominator));
                }
                (builder.polynomial(&numerator), denominator)
            }
            Operator::Sum => {
                let common = operands.iter().fold(Integer::from(1), |common, (_, denominator)| common.lcm(denominator));
                let multiples = operands.iter().map(|(value, denominator)| (*value, (&common / denominator).into()));
                (builder.sum(multiples.collect(), Vec::new()), common)
            }
            Operator::Product => {
                (builder.product(operands[0].0, operands[1].0), (&operands[0].1 * &operands[1].1).into())
            }
            Operator::Power(exponent) => {
                (builder.power(operands[0].0, *exponent), (&operands[0].1).pow(*exponent).into())
            }
        })
    }
}

/// A long sum is a deep graph, so it is taken apart without recursion.
impl Drop for Expression {
    fn drop(&mut self) {
        while let Some(operand) = self.operands.pop() {
            if let Some(mut operand) = Arc::into_inner(operand) {
                self.operands.append(&mut operand.operands);
            }
        }
    }
}

impl WrittenForm {
    pub fn exists(&self) -> bool {
        self.0.is_some()
    }

    /// Adds the expression to a program whose variables have these names. The value is the polynomial times a positive
    /// integer, which clears the denominators. `None` if there is no expression, or that integer is too long.
    pub fn compile(&self, names: &[String], builder: &mut ProgramBuilder) -> Option<Value> {
        let root = self.0.as_ref()?;
        let mut compiled: HashMap<*const Expression, Quotient> = HashMap::new();
        let mut pending = vec![root];
        while let Some(&node) = pending.last() {
            interrupt::poll(200);
            match node.operands.iter().find(|operand| !compiled.contains_key(&Arc::as_ptr(operand))) {
                Some(operand) => pending.push(operand),
                None => {
                    let operands: Vec<_> =
                        node.operands.iter().map(|operand| &compiled[&Arc::as_ptr(operand)]).collect();
                    let quotient = node.compile(&operands, names, builder)?;
                    compiled.insert(Arc::as_ptr(node), quotient);
                    pending.pop();
                }
            }
        }
        Some(compiled[&Arc::as_ptr(root)].0)
    }
}

impl PartialEq for WrittenForm {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for WrittenForm {}

impl Hash for WrittenForm {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl fmt::Debug for WrittenForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
