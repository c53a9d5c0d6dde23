//! Assignments: the binding of names to values.

use std::borrow::Cow;
use std::rc::Rc;

use super::functions::needs_interpreter_message;
use super::state::{Binding, Candidate, EqualsSign, Worksheet};
use super::targets::{Target, first_offset, target};
use super::value::{CallResult, List, ListKind, RingId, Value};
use crate::runtime::Result;
use crate::text::dialect::{Assignment, unescaped};
use crate::text::token::{Kind, Token, outermost};

impl<'a> Worksheet<'a> {
    /// Whether the token, outside all brackets, assigns.
    pub fn assigns(&self, token: &Token) -> bool {
        match token.kind {
            Kind::Define => true,
            Kind::Equals => self.equals_sign == EqualsSign::Assigns,
            Kind::Colon => self.dialect.assignment == Assignment::Colon,
            _ => false,
        }
    }

    /// Runs the statement if it is an assignment, and gives the value. `declared_type` is Singular's word before it.
    pub fn assignment(&mut self, tokens: &[Token<'a>], declared_type: Option<&str>) -> Result<Option<Value<'a>>> {
        let Some((position, sign)) =
            outermost(tokens).find(|(_, token)| self.assigns(token) || token.kind == Kind::Equals)
        else {
            return Ok(None);
        };
        let (left, right) = (&tokens[..position], &tokens[position + 1..]);
        let Some(target) = target(left) else {
            return if sign.kind == Kind::Equals {
                Ok(None)
            } else {
                Err(self.error(sign.at, "only a name can be defined: write `=` for an equation"))
            };
        };
        // No equation has a ring or a list on its right.
        let is_list = (right.first().is_some_and(|first| matches!(first.text, "[" | "{"))
            || right.iter().take(3).any(|name| matches!(name.text, "ideal" | "Ideal")))
            && !self.dialect.is_plain()
            && matches!(target, Target::Name(_));
        let is_variable = matches!(target, Target::Name(name) if self.symbols.is_declared(name.text));
        let assigns_otherwise = self.dialect.assignment == Assignment::Equals && !is_variable;
        if !(self.assigns(sign)
            || is_list
            || declared_type.is_some()
            || assigns_otherwise
            || self.is_output_label(&target))
        {
            return Ok(None);
        }
        if let Target::Entry(name, index) = target
            && index.iter().any(|token| {
                token.kind == Kind::Name
                    && self.bindings.get(token.text).is_none_or(|binding| binding.candidate.is_none())
            })
            && name.text != "Subscript"
        {
            let is_product = sign.kind == Kind::Equals && self.symbols.is_declared(name.text);
            return if is_product {
                Ok(None)
            } else {
                Err(self.error(name.at, needs_interpreter_message("a function's definition")))
            };
        }
        let mut further_signs =
            outermost(right).filter(|(_, token)| token.kind == Kind::Equals && sign.kind == Kind::Equals);
        match further_signs.next() {
            // `y = x^2, x = 1` is two equations.
            Some((position, _)) if outermost(&right[..position]).any(|(_, token)| token.kind == Kind::Comma) => {
                return Ok(None);
            }
            Some((1, second)) => {
                return Err(self.error(
                    second.at,
                    "this may be an equation or a second assignment: write `==`, or one assignment to a line",
                ));
            }
            _ => {}
        }
        self.statement.is_definition = true;
        if let Target::Ring(_, generators) = target {
            let names = self.names_in(
                &Value::String(&generators.text[2..generators.text.len() - 1], generators.at),
                generators.at,
            )?;
            self.statement.generators = names.into_iter().map(|name| self.declare(name, generators.at)).collect();
        }
        let is_delayed = sign.kind == Kind::Define && self.dialect.calls_with_brackets;
        let value = if is_delayed { self.evaluate_delayed(right, sign)? } else { self.evaluate(right, sign)? };
        let value = self.coerce(value, declared_type, &target, sign.at)?;
        self.note_assignment(&target, sign);
        self.bind(&target, value.clone())?;
        Ok(Some(value))
    }

    /// Whether the target is a label of Singular's output, such as `i[1]`, in a text whose header shows that it is not
    /// a variable.
    fn is_output_label(&self, target: &Target) -> bool {
        let Target::Entry(name, [index]) = target else { return false };
        self.seen.has_header
            && index.kind == Kind::Number
            && !self.symbols.is_declared(name.text)
            && !self.symbols.is_declared(&format!("{}[{}]", name.text, index.text))
    }

    /// The value of Mathematica's delayed `:=`: names of scalars are not substituted until the definition is used.
    fn evaluate_delayed(&mut self, tokens: &[Token<'a>], sign: &Token<'a>) -> Result<Value<'a>> {
        let is_scalar = |binding: &Binding| matches!(binding.value, Value::Scalar(_));
        let hidden: Vec<_> = self.bindings.extract_if(|_, binding| is_scalar(binding)).collect();
        let value = self.evaluate(tokens, sign);
        for (name, binding) in hidden {
            self.defined_later.extend(self.symbols.find(&name));
            self.bindings.insert(name, binding);
        }
        value
    }

    /// Singular converts a value to the type of its name, and Python makes a tuple of a sequence.
    fn coerce(
        &mut self,
        value: Value<'a>,
        declared_type: Option<&str>,
        target: &Target,
        at: usize,
    ) -> Result<Value<'a>> {
        let is_ideal = |binding: &Binding| binding.value.list_of(ListKind::Ideal).is_some();
        let was_ideal = self.dialect.has_short_monomials
            && matches!(target, Target::Name(name) if self.bindings.get(name.text).is_some_and(is_ideal));
        let kind = match declared_type {
            None if value.list_of(ListKind::Sequence).is_some()
                && (self.dialect.has_python_lists || self.dialect.spaces_separate_entries) =>
            {
                ListKind::Plain
            }
            _ if value.is_unevaluated() => return Ok(value),
            Some("int" | "bigint") => return self.whole_number(&value, at, "an integer").map(|_| value),
            Some("ideal") => ListKind::Ideal,
            Some("list") => ListKind::Plain,
            None if was_ideal => ListKind::Ideal,
            _ => return Ok(value),
        };
        self.list(
            kind,
            if declared_type.is_some() || was_ideal {
                value.leaves().into_iter().cloned().collect()
            } else {
                vec![value]
            },
            at,
        )
    }

    /// Records the facts that decide whether `=` assigns or equates in this text.
    fn note_assignment(&mut self, target: &Target, sign: &Token) {
        self.seen.has_definitions |= sign.kind != Kind::Equals;
        if sign.kind == Kind::Equals && !self.statement.declares {
            let is_variable = |name: &Token| {
                self.symbols
                    .find(name.text)
                    .is_some_and(|symbol| self.rings.iter().any(|ring| ring.variables.contains(&symbol)))
            };
            let is_to_variable = matches!(target, Target::Name(name) if is_variable(name));
            *self.seen.assigns_only_variables.get_or_insert(true) &= is_to_variable;
        }
    }

    fn bind(&mut self, target: &Target<'_, 'a>, value: Value<'a>) -> Result<()> {
        let value = if let Value::CallResult(result) = value {
            Value::CallResult(CallResult { is_direct: false, ..result })
        } else {
            value
        };
        match *target {
            Target::Name(name) if self.apply_setting(name, &value)? => self.seen.is_rewritten = true,
            // Maple's `x := 'x'`.
            Target::Name(name) if matches!(value, Value::String(text, _) if text == name.text) => {
                self.forget(name.text)
            }
            Target::Name(name) => self.define(unescaped(name.text).map_or(name.text.into(), Cow::from), value, name.at),
            Target::Ring(name, _) => {
                let Value::Ring(ring) = value else {
                    return Err(self.wrong_kind_error(&value, name.at, "a ring such as QQ[] or PolynomialRing(GF(7))"));
                };
                if let ([generator], []) = (&self.statement.generators[..], self.generators(ring)) {
                    self.name_generator(ring, *generator);
                }
                self.define(name.text.into(), value, name.at);
                for symbol in std::mem::take(&mut self.statement.generators) {
                    self.define(self.symbols[symbol].name.clone(), self.symbol_value(symbol, Some(ring)), name.at);
                }
            }
            Target::Entry(name, index) => self.bind_entry(name, index, value)?,
            Target::Tuple(ref targets) => {
                let values = match &value {
                    &Value::Ring(ring) => self.ring_and_generators(ring, targets)?,
                    unevaluated if unevaluated.is_unevaluated() => vec![unevaluated.propagated(); targets.len()],
                    other => other.collection().map_or_else(|| vec![other.clone()], |list| list.entries.clone()),
                };
                if values.len() != targets.len() {
                    let cause = format!("{} names get {} values here: give each name one", targets.len(), values.len());
                    return Err(self.error(first_offset(targets), cause));
                }
                targets.iter().zip(values).try_for_each(|(target, value)| self.bind(target, value))?;
            }
        }
        Ok(())
    }

    /// The values that `R, (x, y) =`, `R, x, y =` and `R, x =` unpack from a ring.
    fn ring_and_generators(&mut self, ring: RingId, targets: &[Target]) -> Result<Vec<Value<'a>>> {
        let (mut generators, at) = (self.generator_values(ring), self.rings[ring].at);
        if generators.is_empty() {
            let zero = self.integer(0, at);
            generators.push(self.convert_to_ring(&zero, ring, at)?);
        }
        let stem_of = |value: &Value| {
            self.lone_symbol(value)
                .and_then(|symbol| self.symbols[symbol].name.split_once('['))
                .map(|(stem, _)| stem.to_owned())
        };
        let groups: Vec<&[Value]> = match targets {
            [_, Target::Tuple(_)] => vec![&generators],
            _ if targets.len() == generators.len() + 1
                && generators.iter().all(|generator| stem_of(generator).is_none()) =>
            {
                return Ok([vec![Value::Ring(ring)], generators].concat());
            }
            [_, _] => vec![&generators],
            _ => generators.chunk_by(|a, b| stem_of(a) == stem_of(b)).collect(),
        };
        std::iter::once(Ok(Value::Ring(ring)))
            .chain(groups.into_iter().map(|group| self.list(ListKind::Plain, group.to_vec(), at)))
            .collect()
    }

    /// `f[1] = ...` sets an entry of a list, or in Maple and Mathematica defines a name of its own.
    fn bind_entry(&mut self, name: &Token<'a>, index: &[Token<'a>], value: Value<'a>) -> Result<()> {
        let (at, index) = (name.at, self.evaluate(index, name)?);
        let earlier = self.bindings.get(name.text).map(|binding| binding.value.clone());
        if name.text == "Subscript" {
            let parts = index.leaves().into_iter().cloned().collect::<Vec<_>>();
            let full = self.subscripted_name(&parts, at)?;
            self.define(full.into(), value, at);
            return Ok(());
        } else if earlier.is_none()
            && (self.dialect.assignment != Assignment::Equals || self.dialect.binds_late)
            && !self.dialect.is_plain()
        {
            let full = self.indexed_name(name, &index.leaves().into_iter().cloned().collect::<Vec<_>>())?;
            self.define(full.into(), value, at);
            return Ok(());
        } else if earlier.as_ref().is_some_and(Value::is_unevaluated) {
            return Ok(());
        }
        let first_index = if name.text == "_" { 1 } else { self.dialect.first_index };
        let position = (self.whole_number(&index, at, "an index")? - first_index).to_usize();
        // In Singular's output, `_[1]=` starts a new list.
        let earlier = earlier.filter(|list| list.collection().is_some() && (name.text != "_" || position != Some(0)));
        let len = earlier.as_ref().and_then(Value::collection).map_or(0, |list| list.entries.len());
        // With the name forgotten, the list has one owner and grows in place.
        self.forget(name.text);
        let list = match (earlier, position) {
            (Some(Value::List(list)), Some(position)) if position < len => {
                let List { kind, mut entries, .. } = Rc::unwrap_or_clone(list);
                entries[position] = value;
                self.list(kind, entries, at)?
            }
            (Some(Value::List(mut list)), _) if position == Some(len) => {
                self.push(Rc::make_mut(&mut list), value, at)?;
                Value::List(list)
            }
            (_, Some(0)) => self.list(ListKind::Ideal, vec![value], at)?,
            _ => return Err(self.error(at, "an entry before this one is missing: define the entries in their order")),
        };
        self.define(name.text.into(), list, at);
        Ok(())
    }

    /// Gives a name its value, in place of any that it had.
    fn define(&mut self, name: Cow<'a, str>, value: Value<'a>, at: usize) {
        self.seen.is_rewritten |= self.bindings.get(&name).is_some_and(|earlier| earlier.candidate.is_some());
        self.forget(&name);
        let is_definition = !self.statement.declares
            || value.list_of(ListKind::Ideal).is_some()
            || Self::nodes(&value).iter().any(|&node| self.tree[node].size > 1);
        if let Some(symbol) = self.symbols.find(&name).filter(|_| is_definition && !value.is_unevaluated()) {
            self.symbols[symbol].defined_at = Some(at);
            self.defined_later.push(symbol);
        }
        let candidate = is_definition.then_some(self.candidates.len());
        self.candidates.extend(candidate.map(|_| Candidate {
            value: value.clone(),
            at,
            name: Some(name.clone()),
            is_used: false,
        }));
        self.bindings.insert(name, Binding { value, candidate });
    }

    /// `%`: the value of the statement before.
    pub fn ditto(&mut self, at: usize) -> Result<Value<'a>> {
        let value = self
            .last_result
            .clone()
            .ok_or_else(|| self.error(at, "`%` needs a result before it: write the polynomial itself"))?;
        self.statement.mentioned.extend(self.candidates.len().checked_sub(1));
        self.seen.equated.pop();
        Ok(if let Value::CallResult(result) = value {
            Value::CallResult(CallResult { is_direct: false, ..result })
        } else {
            value
        })
    }
}
