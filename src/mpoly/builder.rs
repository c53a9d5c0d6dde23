//! Builds straight-line programs: from sums, products and powers, from expanded polynomials, and by forward-mode
//! differentiation (Schost, 3.2). Equal instructions are shared.

use std::collections::{BTreeMap, HashMap};

use rug::Integer;

use super::order::total_degree;
use super::program::{Instruction, StraightLineProgram, Value};
use super::sparse::MPoly;
use crate::arith::Integers;
use crate::runtime::{interrupt, memory};

/// The constant 1.
const ONE: Value = 0;
/// Larger constants are not multiplied together, since repeated squaring could make them huge.
const MAX_FOLDED_BITS: u32 = 1 << 16;

/// How a program computes the terms of highest degree in an expanded polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LeadingTerms {
    /// Each monomial is a value, which other polynomials share.
    Shared,
    /// As one sum of products, so that a quadric is the sum of each variable times a linear form.
    Collected,
}

pub struct ProgramBuilder {
    variable_count: usize,
    leading_terms: LeadingTerms,
    instructions: Vec<Instruction>,
    known: HashMap<Instruction, Value>,
    monomials: HashMap<Vec<u32>, Value>,
}

impl StraightLineProgram {
    /// The program in which each monomial is the product of two earlier ones, and all polynomials share the monomials.
    pub fn new(variable_count: usize, polynomials: &[MPoly<Integers>]) -> Self {
        let mut builder = ProgramBuilder::new(variable_count, LeadingTerms::Shared);
        let outputs = polynomials.iter().map(|f| builder.polynomial(f)).collect();
        builder.finish(outputs)
    }
}

impl ProgramBuilder {
    pub fn new(variable_count: usize, leading_terms: LeadingTerms) -> Self {
        let unit_vector = |value: Value| (1..=variable_count).map(|i| u32::from(i == value)).collect();
        let monomials = (0..=variable_count).map(|value| (unit_vector(value), value)).collect();
        Self { variable_count, leading_terms, instructions: Vec::new(), known: HashMap::new(), monomials }
    }

    fn value_count(&self) -> usize {
        1 + self.variable_count + self.instructions.len()
    }

    /// The integer that a value equals, if it was built as a small constant.
    fn as_constant(&self, value: Value) -> Option<Integer> {
        let Some(index) = value.checked_sub(1 + self.variable_count) else { return (value == ONE).then(|| 1.into()) };
        let Instruction { multiples, products } = &self.instructions[index];
        let is_small_constant =
            |(value, c): &(Value, Integer)| *value == ONE && c.significant_bits() <= MAX_FOLDED_BITS;
        (products.is_empty() && multiples.iter().all(is_small_constant)).then(|| multiples.iter().map(|(_, c)| c).sum())
    }

    /// The sum of these multiples and products. A product with a constant becomes a multiple.
    pub fn sum(&mut self, mut multiples: Vec<(Value, Integer)>, mut products: Vec<[Value; 2]>) -> Value {
        interrupt::poll(300 + 100 * (multiples.len() + products.len()));
        products.retain(|&[a, b]| {
            let multiple = self.as_constant(a).map(|c| (b, c)).or_else(|| self.as_constant(b).map(|c| (a, c)));
            multiple.map(|multiple| multiples.push(multiple)).is_none()
        });
        for (value, c) in &mut multiples {
            if let Some(constant) = self.as_constant(*value) {
                *c *= constant;
                *value = ONE;
            }
        }
        multiples.retain(|(_, c)| !c.is_zero());
        if let ([(value, c)], []) = (&multiples[..], &products[..])
            && *c == 1
        {
            return *value;
        }
        let next = self.value_count();
        memory::grow(&mut self.instructions, 1);
        *self.known.entry(Instruction { multiples, products }).or_insert_with_key(|instruction| {
            self.instructions.push(instruction.clone());
            next
        })
    }

    pub fn product(&mut self, a: Value, b: Value) -> Value {
        self.sum(Vec::new(), vec![[a.min(b), a.max(b)]])
    }

    /// The power, by repeated squaring.
    pub fn power(&mut self, base: Value, exponent: u32) -> Value {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(ONE, |power, bit| {
            let square = self.product(power, power);
            if exponent >> bit & 1 == 1 { self.product(square, base) } else { square }
        })
    }

    /// An expanded polynomial, whose terms may come in any order.
    pub fn polynomial(&mut self, f: &MPoly<Integers>) -> Value {
        let mut terms: Vec<_> = f.terms().collect();
        terms.sort_by_key(|(monomial, _)| total_degree(monomial));
        let collected_degree = (self.leading_terms == LeadingTerms::Collected).then(|| f.total_degree());
        let mut multiples = Vec::new();
        let mut cofactors = BTreeMap::<Value, Vec<_>>::new();
        for (monomial, c) in terms {
            if collected_degree == Some(total_degree(monomial)) && !self.monomials.contains_key(monomial) {
                let [cofactor, factor] = self.factors(monomial);
                cofactors.entry(factor).or_default().push((cofactor, c.clone()));
            } else {
                multiples.push((self.monomial(monomial), c.clone()));
            }
        }
        let products = cofactors.into_iter().map(|(factor, terms)| [self.sum(terms, Vec::new()), factor]).collect();
        self.sum(multiples, products)
    }

    fn monomial(&mut self, monomial: &[u32]) -> Value {
        interrupt::poll(200 + 10 * monomial.len());
        if let Some(&value) = self.monomials.get(monomial) {
            return value;
        }
        let [a, b] = self.factors(monomial);
        let value = self.product(a, b);
        self.monomials.insert(monomial.to_vec(), value);
        value
    }

    /// Two values whose product is a new monomial: an earlier monomial and a variable if possible, and otherwise two
    /// monomials of about half its degree.
    fn factors(&mut self, monomial: &[u32]) -> [Value; 2] {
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
            .find(|divisor| self.monomials.contains_key(divisor));
        let first = divisor.unwrap_or_else(|| monomial.iter().map(&mut halve).collect());
        let second: Vec<u32> = monomial.iter().zip(&first).map(|(a, b)| a - b).collect();
        [first, second].map(|factor| self.monomial(&factor))
    }

    /// The partial derivatives of `values` in one variable. Each instruction up to the last of them gains one more,
    /// with at most twice its products.
    pub fn derivatives(&mut self, values: &[Value], variable: usize) -> Vec<Value> {
        let zero = self.sum(Vec::new(), Vec::new());
        let mut derivatives = vec![zero; 1 + self.variable_count];
        derivatives[1 + variable] = ONE;
        for index in 0..values.iter().max().map_or(0, |last| last.saturating_sub(self.variable_count)) {
            let Instruction { multiples, products } = self.instructions[index].clone();
            let mut pairs = Vec::new();
            for [a, b] in products {
                if a == b {
                    pairs.push([a, self.sum(vec![(derivatives[a], 2.into())], Vec::new())]);
                } else {
                    pairs.extend([[a, derivatives[b]], [b, derivatives[a]]]);
                }
            }
            let multiples = multiples.into_iter().map(|(value, c)| (derivatives[value], c)).collect();
            derivatives.push(self.sum(multiples, pairs));
        }
        values.iter().map(|&value| derivatives[value]).collect()
    }

    /// The program with these outputs, without the instructions that they do not need.
    pub fn finish(mut self, outputs: Vec<Value>) -> StraightLineProgram {
        let first = 1 + self.variable_count;
        let mut is_needed = vec![false; self.value_count()];
        outputs.iter().for_each(|&output| is_needed[output] = true);
        for (index, instruction) in self.instructions.iter_mut().enumerate().rev() {
            interrupt::poll(20 + 4 * instruction.multiples.len());
            if is_needed[first + index] {
                instruction.operands().for_each(|operand| is_needed[*operand] = true);
            }
        }
        let mut renumbered: Vec<Value> = (0..first).collect();
        let mut instructions = Vec::new();
        for (mut instruction, &is_needed) in self.instructions.into_iter().zip(&is_needed[first..]) {
            renumbered.push(first + instructions.len());
            if is_needed {
                instruction.operands().for_each(|operand| *operand = renumbered[*operand]);
                instructions.push(instruction);
            }
        }
        StraightLineProgram { instructions, outputs: outputs.into_iter().map(|output| renumbered[output]).collect() }
    }
}
