//! Chooses the polynomials of the problem: those of the last call, or else the last list, or else what nothing uses.

use super::state::{EqualsSign, Item, Worksheet};
use super::suspects::is_label;
use super::symbols::Symbol;
use super::value::{ListKind, Relation, Value};
use crate::runtime::Result;
use crate::text::dialect::{Assignment, Dialect, SCRIPT, is_greek};

pub enum Selection<'a> {
    Polynomials(Value<'a>),
    /// The whole text shows that `=` has the other meaning, so it must be read again.
    ReadAgain(&'static Dialect, EqualsSign),
}

impl<'a> Worksheet<'a> {
    /// `may_read_again` is false on the second reading.
    pub fn selection(&mut self, may_read_again: bool) -> Result<Selection<'a>> {
        if let Some(call) = &self.call {
            let symbols = self.tree.symbols(&Self::nodes(&call.polynomials));
            return match self.seen.equated.iter().find(|(symbol, at)| *at < call.at && symbols.contains(symbol)) {
                None => Ok(Selection::Polynomials(call.polynomials.clone())),
                Some(_) if may_read_again && !self.seen.has_definitions => {
                    Ok(Selection::ReadAgain(self.dialect, EqualsSign::Assigns))
                }
                Some(&(_, at)) => {
                    let sign = if self.dialect.assignment == Assignment::Colon { ":" } else { ":=" };
                    Err(self.error(at, format!("this equation is no part of the call: write `{sign}` to define the name, or move it into the call")))
                }
            };
        }
        if may_read_again
            && self.seen.assigns_only_variables == Some(true)
            && self.items.iter().all(|item| !self.is_list(item))
        {
            return Ok(Selection::ReadAgain(self.dialect, EqualsSign::Equates));
        } else if may_read_again && self.are_definitions()? {
            return Ok(Selection::ReadAgain(&SCRIPT, EqualsSign::Assigns));
        }
        if self.dialect.binds_late {
            for place in 0..self.items.len() {
                if !self.items[place].is_used {
                    self.items[place].value =
                        self.with_later_values(self.items[place].value.clone(), self.items[place].at)?;
                }
            }
            std::mem::take(&mut self.statement.mentioned).into_iter().for_each(|item| self.items[item].is_used = true);
        }
        self.unused().map(Selection::Polynomials)
    }

    fn is_list(&self, item: &Item) -> bool {
        item.value.collection().is_some_and(|list| !matches!(list.kind, ListKind::Sequence | ListKind::Chain))
    }

    /// Whether plain text such as `f = x^2 - 1; g = y - x` defines polynomials, rather than equates new unknowns to them.
    fn are_definitions(&self) -> Result<bool> {
        if !self.dialect.is_plain() || self.seen.has_header {
            return Ok(false);
        }
        let mut defined = Vec::new();
        for leaf in self.items.iter().flat_map(|item| item.value.leaves()) {
            let Value::Relation(relation) = leaf else { return Ok(false) };
            match self.lone_symbol(&Value::Scalar(relation.left)).filter(|_| {
                self.source.0[relation.at..].starts_with('=') && !self.source.0[relation.at..].starts_with("==")
            }) {
                Some(symbol) => defined.push((&self.symbols[symbol], relation)),
                None => return Ok(false),
            }
        }
        // A name's first use must be its definition.
        let is_new = |(symbol, relation): &(&Symbol, &Relation)| {
            self.source.0[self.tree[symbol.node].at + symbol.name.len()..relation.at].trim().is_empty()
        };
        let is_result = |(symbol, relation): &(&Symbol, &Relation)| {
            symbol.mentions == 1 && self.tree[relation.right.node].has_symbols
        };
        if !defined.iter().all(is_new) || self.items.iter().any(|item| self.is_list(item)) {
            return Ok(false);
        } else if defined.iter().any(|entry| is_result(entry) && is_label(&entry.0.name)) {
            return Ok(true);
        } else if self.seen.has_bare_lines && defined.iter().all(is_result) {
            let cause = "these lines may be equations or definitions: put commas between equations, and write `:=` in definitions";
            return Err(self.error(self.items[0].at, cause));
        }
        Ok(false)
    }

    /// The last list or ideal, or else all the definitions and bare expressions that nothing uses.
    fn unused(&mut self) -> Result<Value<'a>> {
        let unused: Vec<&Item> = self.items.iter().filter(|item| !item.is_used).collect();
        let opaque = unused.iter().flat_map(|item| item.value.leaves()).find(|leaf| matches!(leaf, Value::Opaque(_)));
        if let Some(Value::Opaque(refusal)) = opaque {
            return Err(self.source.raise(refusal));
        }
        let is_mathematics = |item: &&Item| {
            item.name.is_none()
                || item.value.leaves().iter().any(|leaf| matches!(leaf, Value::Scalar(_) | Value::Relation(_)))
        };
        // A number with a name, such as `Digits := 30`, is a setting, unless it is one of `f1`, `f2`, ...
        let is_setting = |item: &Item| {
            item.name.as_ref().is_some_and(|name| !is_label(name) || !name.ends_with(|c: char| c.is_ascii_digit()))
        };
        // A list of names lists the unknowns.
        let is_auxiliary = |item: &&Item| {
            let is_constant = Self::nodes(&item.value).iter().all(|&node| !self.tree[node].has_symbols);
            let lists_names = self.is_list(item)
                && item.value.list_of(ListKind::Ideal).is_none()
                && self.lone_symbols(&item.value).is_some();
            is_setting(item) && is_constant && item.value.list_of(ListKind::Ideal).is_none() || lists_names
        };
        let mut candidates: Vec<&Item> = unused.iter().copied().filter(is_mathematics).collect();
        if !candidates.iter().all(is_auxiliary) {
            candidates.retain(|item| !is_auxiliary(item));
        }
        if let Some(list) = candidates.iter().copied().rfind(|item| self.is_list(item)) {
            if let Some(stray) = candidates.iter().find(|item| item.name.is_none() && !self.is_list(item)) {
                return Err(self.error(
                    stray.at,
                    "this stands beside a list, which would be the whole problem: move it into the list",
                ));
            }
            candidates = vec![list];
        }
        let Some(first) = candidates.first() else {
            return Err(self.error(self.source.0.trim_end().len(), "the input has no polynomial"));
        };
        for item in &candidates {
            self.check_bare(item)?;
        }
        let value = self.list(ListKind::Plain, candidates.iter().map(|item| item.value.clone()).collect(), first.at)?;
        self.seen.is_rewritten |= candidates.len() < unused.len();
        Ok(value)
    }

    /// Refuses a bare statement that is more likely something else than a part of the problem.
    fn check_bare(&self, item: &Item) -> Result<()> {
        let is_list = |entry: &Value| entry.collection().is_some_and(|list| list.kind != ListKind::Chain);
        let word = self.lone_symbol(&item.value).map(|symbol| &self.symbols[symbol]).filter(|symbol| {
            symbol.declaration.is_none()
                && symbol.mentions == 1
                && symbol.name.len() > 2
                && symbol.name.chars().all(|c| c.is_ascii_alphabetic())
        });
        if item.value.list_of(ListKind::Sequence).is_some_and(|sequence| sequence.entries.iter().any(is_list)) {
            Err(self.error(
                item.at,
                "a list must be all of the input: join the polynomials in one, and name the unknowns with --for",
            ))
        } else if let Some(word) =
            word.filter(|word| self.items.len() > 1 && item.name.is_none() && !is_greek(&word.name))
        {
            Err(self.error(
                item.at,
                format!("`{0}` alone looks like a command or a heading: leave it out, or write `{0} = 0`", word.name),
            ))
        } else {
            Ok(())
        }
    }
}
