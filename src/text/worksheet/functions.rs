//! The hosts' functions that build polynomials, lists and rings.

use super::extensions::EXTENSION_ADVICE;
use super::operators::Arithmetic;
use super::state::{Field, Ring, Worksheet};
use super::value::{CallResult, ListKind, RingId, Scalar, Value};
use crate::mpoly::names::is_name;
use crate::runtime::Result;
use crate::text::dialect::{Command, Word};
use crate::text::source::DeferredError;
use crate::text::token::{Kind, Token};

/// The refusal of a call to a function that is in no table.
pub fn unknown_function(name: &Token) -> DeferredError {
    let remedy = "write out the polynomial that it gives, `*` for a product, or `x1` or `x[1]` for an index";
    DeferredError::syntax(name.at, format!("{} is a function that is not read: {remedy}", name.quoted()))
}

impl<'a> Worksheet<'a> {
    /// Applies the function that `word` means, or an unknown function for `None`. A method's object is the first
    /// argument.
    pub fn apply(&mut self, name: &Token<'a>, word: Option<Word>, arguments: Vec<Value<'a>>) -> Result<Value<'a>> {
        let at = name.at;
        // In Singular the name of a type is also a conversion to it.
        let word = match (word, name.text) {
            (Some(Word::Type), "ideal") => Some(Word::Ideal),
            (Some(Word::Type), "list") => Some(Word::List),
            (Some(Word::Type), "poly" | "number") => Some(Word::Identity),
            _ => word,
        };
        let arguments: Vec<Value> = match word {
            Some(Word::Ideal) if arguments.len() > 1 => arguments.into_iter().map(Value::with_same_zeros).collect(),
            _ => arguments,
        };
        let is_call_result = |value: &Value| value.leaves().iter().any(|leaf| matches!(leaf, Value::CallResult(_)));
        let positional: Vec<Value> =
            arguments.iter().filter(|value| !matches!(value, Value::Keyword(..))).cloned().collect();
        match (word, &positional[..]) {
            (Some(Word::Call(command)), _) => self.call(name, command, arguments),
            (Some(Word::IdealProperty), [ideal])
                if ideal.clone().with_same_zeros().list_of(ListKind::Ideal).is_some() =>
            {
                self.call(name, Command::Solve, arguments)
            }
            (Some(Word::Assign), _) if positional.iter().any(is_call_result) => {
                self.seen.assigned_at = Some(at);
                Ok(Value::DERIVED)
            }
            (Some(Word::NeedsInterpreter(what)), _) => Err(self.error(at, needs_interpreter_message(what))),
            (
                Some(Word::Identity | Word::Generators | Word::Ideal | Word::List | Word::Unpack),
                [Value::CallResult(result)],
            ) => Ok(Value::CallResult(CallResult { is_direct: false, ..result.clone() })),
            _ if positional.iter().any(is_call_result) => Ok(Value::DERIVED),
            (Some(Word::Print), _) => Ok(Value::Nothing),
            (_, [.., Value::Opaque(refusal)] | [Value::Opaque(refusal), ..]) if word != Some(Word::NumberField) => {
                Ok(Value::Opaque(refusal.clone()))
            }
            (Some(Word::Sym), [Value::String(text, _), ..]) if is_name(text) => {
                self.declare_symbols(&arguments, Word::Sym, at)
            }
            (Some(word @ (Word::Symbols | Word::Var)), [_, ..]) => self.declare_symbols(&arguments, word, at),
            (Some(Word::Assume), _) => self.apply_assume(&positional, at),
            (Some(Word::Identity | Word::Poly), [first, ..]) if positional.len() < arguments.len() => {
                self.with_options(first, &arguments, name)
            }
            (Some(Word::Identity), [first, ..]) => Ok(first.clone()),
            (Some(Word::Sym | Word::Parse | Word::Poly), [first, ..])
                if word != Some(Word::Poly) || first.collection().is_none() =>
            {
                self.parse_strings(first)
            }
            (Some(word), _) => match self.apply_to_polynomials(name, word, &positional)? {
                Some(value) => Ok(value),
                None => self.apply_to_rings(name, word, &arguments),
            },
            (None, _) => Ok(Value::Opaque(unknown_function(name).into())),
        }
    }

    /// Applies a function on polynomials or lists. `None` if the word is not one, or takes other arguments.
    fn apply_to_polynomials(
        &mut self,
        name: &Token<'a>,
        word: Word,
        arguments: &[Value<'a>],
    ) -> Result<Option<Value<'a>>> {
        let at = name.at;
        let flattened = || arguments.iter().flat_map(Value::leaves).cloned().collect::<Vec<_>>();
        Ok(Some(match (word, arguments) {
            (Word::Ratio, [number]) => self.parse_strings(number)?,
            (Word::Ratio, [a, b]) => self.arithmetic(Arithmetic::Divide, a.clone(), b.clone(), at)?,
            (Word::Power, [a, b]) => self.arithmetic(Arithmetic::Power, a.clone(), b.clone(), at)?,
            (Word::SquareRoot | Word::Root, [radicand, degree @ ..]) => {
                let usual = self.integer(if word == Word::Root { 3 } else { 2 }, at);
                self.root(radicand.clone(), degree.first().cloned().unwrap_or(usual), at)?
            }
            (Word::Transcendental, _) => {
                let remedy = "write a new unknown or a parameter in its place, and add its equation if it has one";
                self.refused(DeferredError::syntax(
                    at,
                    format!("the function {} gives no polynomial: {remedy}", name.quoted()),
                ))
            }
            (Word::Equation, [side]) => side.clone(),
            (Word::Equation | Word::Comparison, [a, b]) => {
                let kind = if word == Word::Equation { Kind::Equation } else { Kind::Comparison };
                self.relation(&Token { kind, ..*name }, a.clone(), b.clone())?
            }
            (Word::LeftSide, [Value::Relation(relation)]) => Value::Scalar(relation.left),
            (Word::RightSide, [Value::Relation(relation)]) => Value::Scalar(relation.right),
            (Word::Subscript, [_, _, ..]) => {
                let name = self.subscripted_name(arguments, at)?;
                self.definition(&name, at)?.unwrap_or_else(|| self.symbol(name.into(), at, true))
            }
            (Word::List, _) => self.list(ListKind::Plain, flattened(), at)?,
            (Word::Vector, [entries]) if entries.collection().is_some_and(|list| list.leaves == list.entries.len()) => {
                self.list(ListKind::Vector, flattened(), at)?
            }
            (Word::Unpack, [list]) if list.collection().is_some() => self.list(ListKind::Sequence, flattened(), at)?,
            (Word::Generators, [ideal]) if ideal.collection().is_some() => {
                self.list(ListKind::Plain, flattened(), at)?
            }
            (Word::Ideal, [Value::Ring(ring), ..]) => {
                let ideal = self.list(ListKind::Ideal, flattened().split_off(1), at)?;
                let ideal = self.parse_strings(&ideal)?;
                self.convert_to_ring(&ideal, *ring, at)?
            }
            (Word::Ideal, _) => self.list(ListKind::Ideal, flattened(), at)?,
            (Word::Substitute, [value, Value::Ring(ring)]) => self.convert_to_ring(value, *ring, at)?,
            (Word::Substitute, [value, rules @ ..]) => self.substitute(value, rules, at)?,
            (Word::SubstituteFirst, [new, old @ Value::Scalar(_), value]) => {
                self.substitute(value, &[old.clone(), new.clone()], at)?
            }
            (Word::SubstituteFirst, [rules @ .., value]) => self.substitute(value, rules, at)?,
            (Word::Derivative, [value, variables @ ..]) => self.differentiate(value, variables, at)?,
            (Word::DerivativeFirst, [variable, value]) => {
                self.differentiate(value, std::slice::from_ref(variable), at)?
            }
            _ => return Ok(None),
        }))
    }

    fn apply_to_rings(&mut self, name: &Token<'a>, word: Word, arguments: &[Value<'a>]) -> Result<Value<'a>> {
        let at = name.at;
        Ok(match (word, arguments) {
            (Word::NumberField, _) if name.text == "RootOf" => {
                self.refused(DeferredError::unsupported(at, format!("algebraic numbers {EXTENSION_ADVICE}")))
            }
            (Word::Rationals | Word::LargeField, [_, ..]) if name.text.len() <= 5 => {
                let field = self.field(word, name, &[])?;
                self.element(field, arguments, at)?
            }
            (Word::Rationals | Word::LargeField | Word::FiniteField | Word::IntegersMod | Word::NumberField, _) => {
                Value::Ring(self.field(word, name, arguments)?)
            }
            (Word::PolynomialRing | Word::FractionField, _) => Value::Ring(self.construct_ring(name, arguments, word)?),
            (Word::Generators, [Value::Ring(ring), ..]) if name.text.starts_with("obj") => Value::Ring(*ring),
            (Word::Generators, [Value::Ring(ring), rest @ ..]) => self.named_generators(name, *ring, rest)?,
            (Word::UseRing, [Value::Ring(ring), ..]) => {
                self.use_ring(*ring);
                Value::Nothing
            }
            (Word::ChangeRing, [value, Value::Ring(field)]) => self.over_field(value, *field, at)?,
            (Word::ChangeRing, [ring @ Value::Ring(_), Value::Keyword("order", _)]) => ring.clone(),
            _ => Value::opaque(
                at,
                format!("{} is not read with these arguments: write out what it gives", name.quoted()),
            ),
        })
    }

    /// `R.gens()`, `R.gen(1)` and `polygen(QQ, 'x')`.
    fn named_generators(&mut self, name: &Token<'a>, mut ring: RingId, rest: &[Value<'a>]) -> Result<Value<'a>> {
        let at = name.at;
        if name.text.starts_with("poly") {
            let variables = if rest.is_empty() { vec![self.declare("x", at)] } else { self.ring_variables(rest, at)? };
            ring = self.polynomial_ring(ring, variables, at)?;
        }
        self.statement.declares = true;
        let mut values = self.generator_values(ring);
        if values.is_empty() {
            // The generator of a field that is not read, which is refused if the problem uses it.
            values.push(Value::Scalar(Scalar {
                node: self
                    .tree
                    .refused(DeferredError::unsupported(at, format!("generators of fields {EXTENSION_ADVICE}"))),
                ring: Some(ring),
            }));
        }
        match rest {
            _ if name.text.ends_with('s') => self.list(ListKind::Plain, values, at),
            [Value::Scalar(_)] => {
                self.list(ListKind::Plain, values, at).and_then(|list| self.index_value(list, rest, at))
            }
            _ => Ok(values.swap_remove(0)),
        }
    }

    /// `R(f)`, `GF(7)(3)` and `QQ(1, 2)`.
    pub fn element(&mut self, ring: RingId, arguments: &[Value<'a>], at: usize) -> Result<Value<'a>> {
        let value = match arguments {
            [value] if value.collection().is_none() => self.parse_strings(value)?,
            [a, b] => self.arithmetic(Arithmetic::Divide, a.clone(), b.clone(), at)?,
            _ => return Ok(Value::opaque(at, "a list of coefficients is not read: write the polynomial out")),
        };
        if self.generators(ring).is_empty() {
            self.over_field(&value, ring, at)
        } else {
            self.convert_to_ring(&value, ring, at)
        }
    }

    /// `Poly(f, x, modulus=7)` and `System([f, g]; variables=[x, y])`.
    fn with_options(&mut self, first: &Value<'a>, arguments: &[Value<'a>], name: &Token) -> Result<Value<'a>> {
        let (mut value, at) = (self.parse_strings(first)?, name.at);
        for argument in arguments {
            let Value::Keyword(key, option) = argument else { continue };
            let field = match (*key, &**option) {
                ("modulus", modulus) => self.integers_mod(modulus, at)?,
                ("domain", &Value::Ring(ring)) => ring,
                ("domain", Value::String("QQ" | "ZZ", _)) => continue,
                ("variables" | "parameters", names) => {
                    let variables = self.ring_variables(std::slice::from_ref(names), at)?;
                    let others: Vec<_> = self
                        .tree
                        .symbols(&Self::nodes(&value))
                        .into_iter()
                        .filter(|symbol| !variables.contains(symbol))
                        .collect();
                    let (parameters, variables) =
                        if *key == "variables" { (others, variables) } else { (variables, others) };
                    let field = Field::Prime(0.into());
                    self.add_ring(Ring { field, parameters, variables, at })
                }
                ("domain" | "extension" | "gaussian", _) => {
                    return Ok(Value::opaque(
                        at,
                        format!("this `{key}` is not read: give the field as modulus=7, or leave it out"),
                    ));
                }
                _ => continue,
            };
            value = self.over_field(&value, field, at)?;
        }
        self.statement.declares = false;
        Ok(value)
    }

    pub fn root(&mut self, radicand: Value<'a>, degree: Value<'a>, at: usize) -> Result<Value<'a>> {
        let is_square = self.rational(&degree, at, "").is_ok_and(|degree| degree == 2);
        let one = self.integer(1, at);
        let exponent = self.arithmetic(Arithmetic::Divide, one, degree, at)?;
        self.ambiguous_exponents.extend(Self::nodes(&exponent).into_iter().filter(|_| !is_square));
        self.arithmetic(Arithmetic::Power, radicand, exponent, at)
    }

    /// `Subscript[x, 1]` is `x_1`.
    pub fn subscripted_name(&self, parts: &[Value<'a>], at: usize) -> Result<String> {
        let part = |value: &Value| match self.lone_symbol(value) {
            Some(symbol) => Ok(self.symbols[symbol].name.to_string()),
            None => self.whole_number(value, at, "a subscript").map(|index| index.to_string()),
        };
        Ok(parts.iter().map(part).collect::<Result<Vec<_>>>()?.join("_"))
    }
}

/// The error message for a construct that only an interpreter could run.
pub fn needs_interpreter_message(what: &str) -> String {
    let remedy = match what {
        "a function's definition" => "define the polynomial itself, as in f = x^2 - 1, and use it without arguments",
        "a quotient ring" => "add its relations to the polynomials",
        _ => "write out the polynomials that it gives, or print them in the host and paste that",
    };
    format!("{what} is not run: {remedy}")
}
