//! Arithmetic, relations and indexing on the values of a worksheet.

use std::rc::Rc;

use super::state::Worksheet;
use super::value::{CallResult, ListKind, Relation, Scalar, Value};
use crate::mpoly::Relation::NotEqual;
use crate::runtime::{Error, Result};
use crate::text::token::{Kind, Token};
use crate::text::tree::Node;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl<'a> Worksheet<'a> {
    /// The error for a value that cannot stand here.
    pub fn wrong_kind_error(&self, value: &Value, at: usize, wanted: &str) -> Error {
        match value {
            Value::Opaque(refusal) => self.source.raise(refusal),
            Value::Relation(_) => self
                .error(at, format!("expected {wanted}, but this is an equation: write its left side minus its right")),
            Value::CallResult(_) => self.error(
                at,
                "this needs the result of an earlier call, which is not computed: \
                 run that by itself, and paste its result",
            ),
            _ => self.error(at, format!("expected {wanted}, but this is {}", value.description())),
        }
    }

    /// The result of an operation if an operand is unevaluated. Arithmetic directly on a call, as in `solve(f) + 1`, is
    /// refused, since a bracket is probably misplaced.
    fn unevaluated_result(&self, operands: [&Value<'a>; 2], at: usize) -> Result<Option<Value<'a>>> {
        if operands.iter().any(|value| matches!(value, Value::CallResult(CallResult { is_direct: true, .. }))) {
            return Err(
                self.error(at, "this computes with the result of a call: put all of the problem inside its brackets")
            );
        }
        Ok(operands.into_iter().find(|value| value.is_unevaluated()).map(Value::propagated))
    }

    /// Applies a binary operation. `at` is the byte offset of the right operand, or for a power that of its operator.
    pub fn arithmetic(
        &mut self,
        operation: Arithmetic,
        left: Value<'a>,
        right: Value<'a>,
        at: usize,
    ) -> Result<Value<'a>> {
        let (Value::Scalar(a), Value::Scalar(b)) = (&left, &right) else {
            return self.arithmetic_beyond_scalars(operation, left.with_same_zeros(), right.with_same_zeros(), at);
        };
        let node = match operation {
            Arithmetic::Add => self.tree.add(Node::Sum(a.node, b.node), at),
            Arithmetic::Subtract => self.tree.difference(a.node, b.node, at),
            Arithmetic::Multiply => self.tree.add(Node::Product(a.node, b.node), at),
            Arithmetic::Divide => self.tree.quotient(a.node, b.node, at),
            Arithmetic::Power => self.tree.add(Node::Power(a.node, b.node), at),
        };
        Ok(Value::Scalar(Scalar { node, ring: self.common_ring(a.ring, b.ring, at)? }))
    }

    fn arithmetic_beyond_scalars(
        &mut self,
        operation: Arithmetic,
        left: Value<'a>,
        right: Value<'a>,
        at: usize,
    ) -> Result<Value<'a>> {
        use Arithmetic::{Add, Divide, Multiply, Power, Subtract};
        if let Some(unevaluated) = self.unevaluated_result([&left, &right], at)? {
            return Ok(unevaluated);
        }
        let kind = |value: &Value| value.collection().map(|list| list.kind);
        let is_vector = |value: &Value| match kind(value) {
            Some(ListKind::Plain) => {
                !self.dialect.has_python_lists && !self.dialect.is_plain() && !self.dialect.rings_bind_variables
            }
            kind => kind == Some(ListKind::Vector),
        };
        match (operation, &left, &right) {
            (_, Value::Scalar(_), Value::Scalar(_)) => self.arithmetic(operation, left, right, at),
            // Macaulay2's `ZZ/7`.
            (Divide, Value::Ring(ring), Value::Scalar(_)) if self.generators(*ring).is_empty() => {
                self.integers_mod(&right, at).map(Value::Ring)
            }
            (Divide, Value::Ring(_), _) => {
                Ok(Value::opaque(at, "quotient rings are not read: add the relations to the polynomials"))
            }
            // Sage's `(f, g) * R`.
            (Multiply, Value::Ring(ring), other) | (Multiply, other, Value::Ring(ring)) => {
                let ideal = self.list(ListKind::Ideal, other.leaves().into_iter().cloned().collect(), at)?;
                self.convert_to_ring(&ideal, *ring, at)
            }
            (Add, ..) if [kind(&left), kind(&right)].contains(&Some(ListKind::Ideal)) => {
                self.concatenate(ListKind::Ideal, left, right, at)
            }
            (Add, ..) if self.dialect.has_python_lists && [kind(&left), kind(&right)] == [Some(ListKind::Plain); 2] => {
                self.concatenate(ListKind::Plain, left, right, at)
            }
            (Add | Subtract, ..) if is_vector(&left) && is_vector(&right) => {
                self.entry_by_entry(&left, &right, at, &|sheet, a, b| sheet.arithmetic(operation, a, b, at))
            }
            (_, list, Value::Scalar(_)) | (Add | Subtract | Multiply, Value::Scalar(_), list)
                if is_vector(list) && operation != Power =>
            {
                self.entry_by_entry(&left, &right, at, &|sheet, a, b| sheet.arithmetic(operation, a, b, at))
            }
            (_, Value::Scalar(_), other) | (_, other, _) if kind(other).is_some() => Err(self
                .error(at, "this computes with a list: write each polynomial out, and group with parentheses alone")),
            (_, Value::Scalar(_), other) | (_, other, _) => Err(self.wrong_kind_error(other, at, "a polynomial")),
        }
    }

    /// Joins two lists. A value that is not a list counts as a list of one entry.
    pub fn concatenate(&self, kind: ListKind, left: Value<'a>, right: Value<'a>, at: usize) -> Result<Value<'a>> {
        let start = if left.collection().is_some() { left } else { self.list(kind, vec![left], at)? };
        let Value::List(mut joined) = start else { return Ok(start) };
        let list = Rc::make_mut(&mut joined);
        list.kind = kind;
        let entries = right.collection().map_or(std::slice::from_ref(&right), |list| &list.entries);
        entries.iter().try_for_each(|entry| self.push(list, entry.clone(), at))?;
        Ok(Value::List(joined))
    }

    /// Combines two lists of one length, or each entry of a list with one value.
    fn entry_by_entry(
        &mut self,
        left: &Value<'a>,
        right: &Value<'a>,
        at: usize,
        combine: &dyn Fn(&mut Self, Value<'a>, Value<'a>) -> Result<Value<'a>>,
    ) -> Result<Value<'a>> {
        let (a, b) = (left.leaves(), right.leaves());
        if left.collection().is_some() && right.collection().is_some() && a.len() != b.len()
            || a.is_empty()
            || b.is_empty()
        {
            return Err(
                self.error(at, format!("the two lists have {} and {} entries: give them as many", a.len(), b.len()))
            );
        }
        let pairs = a.iter().cycle().zip(b.iter().cycle()).take(a.len().max(b.len()));
        let entries = pairs.map(|(&a, &b)| combine(self, a.clone(), b.clone())).collect::<Result<_>>()?;
        self.list(ListKind::Vector, entries, at)
    }

    pub fn negate(&mut self, value: Value<'a>, at: usize) -> Result<Value<'a>> {
        if let Value::Scalar(scalar) = value {
            return Ok(Value::Scalar(Scalar { node: self.tree.add(Node::Negation(scalar.node), at), ..scalar }));
        }
        let zero = self.integer(0, at);
        self.arithmetic(Arithmetic::Subtract, zero, value, at)
    }

    /// An equation or a comparison, as its sign says. `sign` may also be a name such as `Eq`.
    pub fn relation(&mut self, sign: &Token<'a>, left: Value<'a>, right: Value<'a>) -> Result<Value<'a>> {
        let at = sign.at;
        let left = left.with_same_zeros();
        let right = right.with_same_zeros();
        if let Some(unevaluated) = self.unevaluated_result([&left, &right], at)? {
            return Ok(unevaluated);
        }
        let earlier = left.list_of(ListKind::Chain).and_then(|chain| chain.entries.last()).unwrap_or(&left);
        match (earlier, &right) {
            (&Value::Scalar(left), &Value::Scalar(right)) => {
                let comparison = (sign.kind == Kind::Comparison).then_some(sign.text);
                Ok(Value::Relation(Relation { left, right, comparison, at }))
            }
            // Except in Mathematica, `a = b = c` is more likely two equations without their comma than a chain.
            (Value::Relation(first), Value::Scalar(_)) => {
                if first.comparison.is_none() && sign.kind != Kind::Comparison && !self.dialect.calls_with_brackets {
                    return Err(self.error(
                        at,
                        format!("found {} for the second time: put a comma between equations", sign.quoted()),
                    ));
                }
                let first = *first;
                let next = self.relation(sign, Value::Scalar(first.right), right)?;
                if matches!(&next, Value::Relation(next) if [next, &first].map(Relation::relation) == [NotEqual; 2]) {
                    return Err(self.error(at, "a chain of inequations has two readings: write each pair by itself"));
                }
                self.concatenate(ListKind::Chain, left, next, at)
            }
            (_, range) if range.list_of(ListKind::Range).is_some() => Err(self.source.unsupported(
                at,
                "a range for an unknown is not read: write it as inequalities, such as 0 <= x, x <= 1",
            )),
            (other, _) | (_, other) if other.collection().is_none() && !matches!(other, Value::Scalar(_)) => {
                Err(self.wrong_kind_error(other, at, "a polynomial"))
            }
            _ => self.entry_by_entry(&left, &right, at, &|sheet, a, b| sheet.relation(sign, a, b)),
        }
    }

    /// `value[indices]`, for a ring or a list.
    pub fn index_value(&mut self, value: Value<'a>, indices: &[Value<'a>], at: usize) -> Result<Value<'a>> {
        if let Value::Ring(base) = value {
            let variables = self.ring_variables(indices, at)?;
            return self.polynomial_ring(base, variables, at).map(Value::Ring);
        } else if value.is_unevaluated() {
            return Ok(value.propagated());
        }
        let Some(list) = value.collection() else {
            return Err(self.wrong_kind_error(&value, at, "a list or a ring before `[`"));
        };
        // Mathematica doubles the brackets.
        let [index] = indices.iter().flat_map(Value::leaves).collect::<Vec<_>>()[..] else {
            return Ok(Value::opaque(at, "only one index is read: write the entry out"));
        };
        if !matches!(index, Value::Scalar(_)) || self.dialect.first_index < 0 {
            return Ok(Value::opaque(at, "it is unclear which entry this is: write the entry out"));
        }
        let index = self.whole_number(index, at, "an index")?;
        let position = if index.is_negative() { index + list.entries.len() } else { index - self.dialect.first_index };
        let entry = position.to_usize().and_then(|position| list.entries.get(position)).cloned();
        Ok(entry.unwrap_or_else(|| {
            Value::opaque(at, format!("the list has {} entries, and not this one", list.entries.len()))
        }))
    }
}
