//! Substitutions and derivatives, which make new expression trees of given ones.

use std::collections::HashMap;

use super::state::Worksheet;
use super::value::{ListKind, Scalar, Value};
use crate::runtime::Result;
use crate::text::tree::{NodeId, SymbolId};

/// The highest order of a derivative. Each order can make the tree several times larger.
const MAX_DERIVATIVES: usize = 8;

impl<'a> Worksheet<'a> {
    /// Substitutes into a value. `rules` are equations or rules, lists of these, or a list of pairs; or two arguments,
    /// the old values and then the new.
    pub fn substitute(&mut self, value: &Value<'a>, rules: &[Value<'a>], at: usize) -> Result<Value<'a>> {
        let leaves: Vec<&Value> = rules.iter().flat_map(Value::leaves).collect();
        if let Some(unevaluated) = leaves.iter().chain(&[value]).find(|leaf| leaf.is_unevaluated()) {
            return Ok(unevaluated.propagated());
        }
        let pairs: Option<Vec<(Value, Value)>> = match rules {
            [old, new]
                if leaves.iter().all(|leaf| matches!(leaf, Value::Scalar(_)))
                    && old.leaves().len() == new.leaves().len() =>
            {
                Some(old.leaves().into_iter().cloned().zip(new.leaves().into_iter().cloned()).collect())
            }
            [pairs]
                if pairs.collection().is_some_and(|list| {
                    list.entries.iter().all(|pair| {
                        pair.collection()
                            .is_some_and(|sides| sides.leaves == 2 && matches!(sides.entries[0], Value::Scalar(_)))
                    })
                }) =>
            {
                Some(leaves.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect())
            }
            _ => leaves.iter().map(|rule| sides(rule)).collect(),
        };
        let entry = |(old, new): (Value, Value)| {
            if let Value::Scalar(new) = new { Some((self.lone_symbol(&old)?, new.node)) } else { None }
        };
        let count = pairs.as_ref().map_or(0, Vec::len);
        let values: Option<HashMap<SymbolId, NodeId>> = pairs.and_then(|pairs| pairs.into_iter().map(entry).collect());
        // Some hosts substitute simultaneously and others in sequence. The results agree unless a new value contains
        // another variable that is replaced, so that case is refused.
        let is_independent = |values: &HashMap<SymbolId, NodeId>| {
            let holds_other = |(replaced, &node): (&SymbolId, &NodeId)| {
                self.tree.symbols(&[node]).iter().any(|symbol| symbol != replaced && values.contains_key(symbol))
            };
            values.len() == count && !values.iter().any(holds_other)
        };
        match values.filter(is_independent) {
            // MATLAB's `subs(f)` takes the values from the workspace.
            Some(_) if rules.is_empty() => {
                let values = self.current_definitions(value);
                self.substituted(value, &values)
            }
            Some(values) => self.substituted(value, &values),
            None => Ok(Value::opaque(at, "this substitution is not read: give one variable one value at a time")),
        }
    }

    /// Differentiates a value. `variables` are symbols, each optionally followed by an order.
    pub fn differentiate(&mut self, value: &Value<'a>, variables: &[Value<'a>], at: usize) -> Result<Value<'a>> {
        let unread = || Ok(Value::opaque(at, "this derivative is not read: name its variable, or write it out"));
        let mut symbols = if variables.is_empty() { self.tree.symbols(&Self::nodes(value)) } else { Vec::new() };
        if symbols.len() > 1 || variables.iter().any(|variable| !matches!(variable, Value::Scalar(_))) {
            return unread();
        }
        for variable in variables {
            match (self.lone_symbol(variable), symbols.pop()) {
                (Some(symbol), last) => symbols.extend(last.into_iter().chain([symbol])),
                (None, Some(last)) => {
                    let order =
                        self.whole_number(variable, at, "the order of a derivative")?.to_usize().unwrap_or(usize::MAX);
                    symbols.extend(std::iter::repeat_n(last, order.min(MAX_DERIVATIVES + 1)));
                }
                (None, None) => return unread(),
            }
        }
        if symbols.len() > MAX_DERIVATIVES || symbols.is_empty() {
            return unread();
        }
        self.map_scalars(value, &mut |sheet, scalar| {
            Ok(Scalar {
                node: symbols.iter().fold(scalar.node, |node, &symbol| sheet.tree.derivative(node, symbol)),
                ..scalar
            })
        })
    }
}

/// The two sides of an equation or a rule.
fn sides<'a>(rule: &Value<'a>) -> Option<(Value<'a>, Value<'a>)> {
    match rule {
        Value::Relation(relation) if relation.comparison.is_none() => {
            Some((Value::Scalar(relation.left), Value::Scalar(relation.right)))
        }
        _ => rule.list_of(ListKind::Rule).map(|rule| (rule.entries[0].clone(), rule.entries[1].clone())),
    }
}
