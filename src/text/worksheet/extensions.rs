//! Number fields and GF(p^k) as the hosts declare them.

use rug::{Integer, Rational};

use super::state::{DeclaredField, Field, Modulus, Worksheet};
use super::value::{ListKind, RingId, Value};
use crate::mpoly::PolynomialRing;
use crate::runtime::Result;
use crate::text::token::Token;
use crate::text::tree::{Node, SymbolId};

pub const EXTENSION_ADVICE: &str = "are not read in this form: make the generator a variable, end the input with its minimal polynomial, and give --over";

/// The value of an option such as `modulus=f`, or Macaulay2's `Variable => b`.
fn option<'v, 'a>(sheet: &Worksheet<'a>, arguments: &'v [Value<'a>], keys: &[&str]) -> Option<&'v Value<'a>> {
    arguments.iter().find_map(|argument| match argument {
        Value::Keyword(key, value) => keys.contains(key).then_some(&**value),
        other => other.list_of(ListKind::Rule).and_then(|rule| {
            keys.contains(&&*sheet.symbols[sheet.lone_symbol(&rule.entries[0])?].name).then_some(&rule.entries[1])
        }),
    })
}

impl<'a> Worksheet<'a> {
    fn unsupported_field(&mut self, kind: &str, at: usize) -> RingId {
        self.add_field(Field::Unsupported(at, format!("{kind} {EXTENSION_ADVICE}")), at)
    }

    /// Adds the field, whose generator has the name among the arguments, or else `default`.
    fn add_extension(
        &mut self,
        (characteristic, modulus): (Integer, Modulus),
        arguments: &[Value<'a>],
        default: String,
        at: usize,
    ) -> Result<RingId> {
        let positional = arguments.iter().find(|value| matches!(value, Value::String(..)));
        let named = option(self, arguments, &["name", "names", "Variable"]).or(positional);
        let name = named.map(|value| self.names_in(value, at)).transpose()?.and_then(|mut names| names.pop());
        let (has_default_name, generator) = (name.is_none(), self.declare(name.unwrap_or(default), at));
        self.symbols[generator].is_plain_symbol = false;
        let near = option(self, arguments, &["embedding"]).and_then(|value| self.rational(value, at, "").ok());
        let near = near.map(|re| [re, Rational::new()]);
        Ok(self.add_field(
            Field::Extension(DeclaredField { characteristic, generator, has_default_name, modulus, near }),
            at,
        ))
    }

    /// GF(p^degree). The `arguments` after its size may give a name and a modulus.
    pub fn galois_field(&mut self, p: Integer, degree: u32, arguments: &[Value<'a>], at: usize) -> Result<RingId> {
        self.source.locate(at, PolynomialRing::new::<&str>(&[], p.clone()))?;
        let positional = arguments.iter().find(|value| {
            !matches!(value, Value::String(..) | Value::Keyword(..)) && value.list_of(ListKind::Rule).is_none()
        });
        let names = arguments.iter().filter(|value| matches!(value, Value::String(..))).count();
        let modulus = match option(self, arguments, &["modulus", "PrimitiveElement"]).or(positional) {
            None | Some(Value::String("conway", _)) if names < 2 && !p.is_zero() => Modulus::Conway(degree),
            Some(Value::Scalar(scalar)) => Modulus::Polynomial(scalar.node, Some(degree)),
            _ => return Ok(self.unsupported_field("finite fields", at)),
        };
        let default = if self.dialect.calls_without_brackets { "a".to_owned() } else { format!("z{degree}") };
        self.add_extension((p, modulus), arguments, default, at)
    }

    /// `NumberField(x^2 - 2, 'a')` and `QuadraticField(2)`.
    pub fn number_field(&mut self, name: &Token, arguments: &[Value<'a>]) -> Result<RingId> {
        let (at, kind) = (name.at, name.text.replace('_', "").to_lowercase());
        let is_rational = |sheet: &Self, ring: Option<RingId>| {
            ring.is_none_or(|ring| sheet.rings[ring].field == Field::Prime(Integer::ZERO))
        };
        let (node, near) = match (&*kind, arguments.first()) {
            ("numberfield", Some(Value::Scalar(scalar))) if is_rational(self, scalar.ring) => (scalar.node, None),
            ("quadraticfield", Some(radicand @ Value::Scalar(scalar))) => {
                let value = self.rational(radicand, at, "a discriminant")?;
                let x = self.declare("a", at);
                let square = self.tree.add(Node::Product(self.symbols[x].node, self.symbols[x].node), at);
                // Sage's generator is the principal square root.
                let size = value.clone().abs();
                let near = if value.is_negative() { [Rational::new(), size] } else { [size, Rational::new()] };
                (self.tree.difference(square, scalar.node, at), Some(near).filter(|_| name.text == "QuadraticField"))
            }
            _ => return Ok(self.unsupported_field("number fields", at)),
        };
        let has_embedding = option(self, arguments, &["embedding"]).is_some();
        let ring =
            self.add_extension((Integer::ZERO, Modulus::Polynomial(node, None)), &arguments[1..], "a".to_owned(), at)?;
        if let Field::Extension(field) = &mut self.rings[ring].field
            && !has_embedding
        {
            field.near = near;
        }
        Ok(ring)
    }

    /// Names the generator of a field, as `K.<a> =` and Singular's `(9, a)` do. False if the field has none.
    pub fn name_generator(&mut self, ring: RingId, symbol: SymbolId) -> bool {
        let Field::Extension(field) = &mut self.rings[ring].field else { return false };
        (field.generator, field.has_default_name, self.symbols[symbol].is_plain_symbol) = (symbol, false, false);
        true
    }

    /// Singular's `minpoly = f` makes the one parameter of the last ring a generator.
    pub fn set_minpoly(&mut self, value: &Value<'a>, at: usize) {
        let Some(ring) = self.rings.last_mut() else { return };
        ring.field = match (&ring.field, value, &ring.parameters[..]) {
            (Field::Prime(p), Value::Scalar(scalar), &[generator]) => {
                let (characteristic, modulus) = (p.clone(), Modulus::Polynomial(scalar.node, None));
                Field::Extension(DeclaredField {
                    characteristic,
                    generator,
                    has_default_name: false,
                    modulus,
                    near: None,
                })
            }
            _ => Field::Unsupported(at, format!("algebraic extensions {EXTENSION_ADVICE}")),
        };
        ring.parameters.clear();
    }
}
