//! Chooses the polynomials of the problem: those of the last call, or else the last list, or else all the definitions
//! and expressions that nothing uses.

use super::ambiguous_names::is_polynomial_name;
use super::state::{Candidate, EqualsSign, Worksheet};
use super::symbols::Symbol;
use super::value::{ListKind, Relation, Value};
use crate::runtime::Result;
use crate::text::dialect::{Assignment, Dialect, SCRIPT, is_greek};

/// Whether the meaning of `=` is still the first guess, or has been corrected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    First,
    Second,
}

pub enum Selection<'a> {
    Polynomials(Value<'a>),
    /// The whole text shows that `=` has the other meaning, so it must be read again.
    ReadAgain(&'static Dialect, EqualsSign),
}

impl<'a> Worksheet<'a> {
    /// Chooses the problem. Only the first reading of a text may ask for another.
    pub fn selection(&mut self, reading: Reading) -> Result<Selection<'a>> {
        let may_read_again = reading == Reading::First;
        if let Some(call) = &self.call {
            let symbols = self.tree.symbols(&Self::nodes(&call.polynomials));
            return match self.seen.equated.iter().find(|(symbol, at)| *at < call.at && symbols.contains(symbol)) {
                None => Ok(Selection::Polynomials(call.polynomials.clone())),
                Some(_) if may_read_again && !self.seen.has_definitions => {
                    Ok(Selection::ReadAgain(self.dialect, EqualsSign::Assigns))
                }
                Some(&(_, at)) => {
                    let sign = if self.dialect.assignment == Assignment::Colon { ":" } else { ":=" };
                    Err(self.error(
                        at,
                        format!(
                            "this equation is no part of the call: \
                         write `{sign}` to define the name, or move it into the call"
                        ),
                    ))
                }
            };
        }
        if may_read_again
            && self.seen.assigns_only_variables == Some(true)
            && self.candidates.iter().all(|candidate| !self.is_list(candidate))
        {
            return Ok(Selection::ReadAgain(self.dialect, EqualsSign::Equates));
        } else if may_read_again && self.are_definitions()? {
            return Ok(Selection::ReadAgain(&SCRIPT, EqualsSign::Assigns));
        }
        if self.dialect.binds_late {
            for index in 0..self.candidates.len() {
                if !self.candidates[index].is_used {
                    self.candidates[index].value =
                        self.bind_late(self.candidates[index].value.clone(), self.candidates[index].at)?;
                }
            }
            std::mem::take(&mut self.statement.mentioned)
                .into_iter()
                .for_each(|candidate| self.candidates[candidate].is_used = true);
        }
        self.unused_candidates().map(Selection::Polynomials)
    }

    fn is_list(&self, candidate: &Candidate) -> bool {
        candidate.value.collection().is_some_and(|list| !matches!(list.kind, ListKind::Sequence | ListKind::Chain))
    }

    /// Whether plain text such as `f = x^2 - 1; g = y - x` is a list of definitions, rather than of equations in the
    /// unknowns `f` and `g`.
    fn are_definitions(&self) -> Result<bool> {
        if !self.dialect.is_plain() || self.seen.has_header {
            return Ok(false);
        }
        let mut defined = Vec::new();
        for leaf in self.candidates.iter().flat_map(|candidate| candidate.value.leaves()) {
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
        if !defined.iter().all(is_new) || self.candidates.iter().any(|candidate| self.is_list(candidate)) {
            return Ok(false);
        } else if defined.iter().any(|entry| is_result(entry) && is_polynomial_name(&entry.0.name)) {
            return Ok(true);
        } else if self.seen.has_lines_without_separator && defined.iter().all(is_result) {
            let cause = "these lines may be equations or definitions: \
                put commas between equations, and write `:=` in definitions";
            return Err(self.error(self.candidates[0].at, cause));
        }
        Ok(false)
    }

    /// The last list or ideal, or else all the definitions and bare expressions that nothing uses.
    fn unused_candidates(&mut self) -> Result<Value<'a>> {
        let unused: Vec<&Candidate> = self.candidates.iter().filter(|candidate| !candidate.is_used).collect();
        let opaque =
            unused.iter().flat_map(|candidate| candidate.value.leaves()).find(|leaf| matches!(leaf, Value::Opaque(_)));
        if let Some(Value::Opaque(refusal)) = opaque {
            return Err(self.source.raise(refusal));
        }
        let is_mathematics = |candidate: &&Candidate| {
            candidate.name.is_none()
                || candidate.value.leaves().iter().any(|leaf| matches!(leaf, Value::Scalar(_) | Value::Relation(_)))
        };
        // A number with a name, such as `Digits := 30`, is a setting, unless it is one of `f1`, `f2`, ...
        let is_setting = |candidate: &Candidate| {
            candidate
                .name
                .as_ref()
                .is_some_and(|name| !is_polynomial_name(name) || !name.ends_with(|c: char| c.is_ascii_digit()))
        };
        // A list of bare names gives the unknowns, not equations.
        let is_auxiliary = |candidate: &&Candidate| {
            let is_constant = Self::nodes(&candidate.value).iter().all(|&node| !self.tree[node].has_symbols);
            let lists_names = self.is_list(candidate)
                && candidate.value.list_of(ListKind::Ideal).is_none()
                && self.lone_symbols(&candidate.value).is_some();
            is_setting(candidate) && is_constant && candidate.value.list_of(ListKind::Ideal).is_none() || lists_names
        };
        let mut chosen: Vec<&Candidate> = unused.iter().copied().filter(is_mathematics).collect();
        if !chosen.iter().all(is_auxiliary) {
            chosen.retain(|candidate| !is_auxiliary(candidate));
        }
        if let Some(list) = chosen.iter().copied().rfind(|candidate| self.is_list(candidate)) {
            if let Some(stray) = chosen.iter().find(|candidate| candidate.name.is_none() && !self.is_list(candidate)) {
                return Err(self.error(
                    stray.at,
                    "this stands beside a list, which would be the whole problem: move it into the list",
                ));
            }
            chosen = vec![list];
        }
        let Some(first) = chosen.first() else {
            return Err(self.error(self.source.0.trim_end().len(), "the input has no polynomial"));
        };
        for candidate in &chosen {
            self.check_bare(candidate)?;
        }
        let value =
            self.list(ListKind::Plain, chosen.iter().map(|candidate| candidate.value.clone()).collect(), first.at)?;
        self.seen.is_rewritten |= chosen.len() < unused.len();
        Ok(value)
    }

    /// Refuses a bare statement that is probably not part of the problem: a list among other entries, or a lone word.
    fn check_bare(&self, candidate: &Candidate) -> Result<()> {
        let is_list = |entry: &Value| entry.collection().is_some_and(|list| list.kind != ListKind::Chain);
        let word = self.lone_symbol(&candidate.value).map(|symbol| &self.symbols[symbol]).filter(|symbol| {
            symbol.declaration.is_none()
                && symbol.mentions == 1
                && symbol.name.len() > 2
                && symbol.name.chars().all(|c| c.is_ascii_alphabetic())
        });
        if candidate.value.list_of(ListKind::Sequence).is_some_and(|sequence| sequence.entries.iter().any(is_list)) {
            Err(self.error(
                candidate.at,
                "a list must be all of the input: join the polynomials in one, and name the unknowns with --for",
            ))
        } else if let Some(word) =
            word.filter(|word| self.candidates.len() > 1 && candidate.name.is_none() && !is_greek(&word.name))
        {
            Err(self.error(
                candidate.at,
                format!("`{0}` alone looks like a command or a heading: leave it out, or write `{0} = 0`", word.name),
            ))
        } else {
            Ok(())
        }
    }
}
