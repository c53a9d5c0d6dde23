//! Statements that start with a keyword: imports, settings, declarations, and Singular's rings.

use super::declarations::PROPERTIES;
use super::functions::needs_interpreter_message;
use super::state::{Binding, Field, Ring, Worksheet};
use super::value::{ListKind, RingId, Value};
use crate::runtime::Result;
use crate::text::dialect::Word;
use crate::text::token::{Kind, Token, outermost, split_at_commas};
use crate::text::tree::SymbolId;

/// The length of the brackets that the tokens start with, with all that they enclose.
fn bracket_len(tokens: &[Token]) -> usize {
    let mut depth = 0usize;
    let closes = |token: &Token| {
        depth = (depth + usize::from(token.kind == Kind::Open)).saturating_sub(usize::from(token.kind == Kind::Close));
        depth == 0
    };
    tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1)
}

/// The tokens without parentheses around them all.
fn unwrapped<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    match tokens {
        [open, inner @ .., _] if open.text == "(" && bracket_len(tokens) == tokens.len() => inner,
        _ => tokens,
    }
}

impl<'a> Worksheet<'a> {
    /// Runs the statement if its first word is such a keyword, and says whether it is.
    pub fn keyword_statement(&mut self, tokens: &[Token<'a>]) -> Result<bool> {
        let (first, rest) = match tokens {
            // `sympy.init_printing()`.
            [package, dot, word, rest @ ..]
                if dot.kind == Kind::Dot
                    && !self.is_taken(package.text)
                    && self.word(word.text) == Some(Word::Skip) =>
            {
                (word, rest)
            }
            [first, rest @ ..] => (first, rest),
            [] => return Ok(false),
        };
        let has_operand = rest
            .first()
            .is_none_or(|next| matches!(next.kind, Kind::Name | Kind::Number | Kind::String | Kind::Open | Kind::Dot));
        let Some(word) = self.word(first.text).filter(|_| first.kind == Kind::Name && has_operand) else {
            return Ok(false);
        };
        match word {
            // `from sympy.abc import x, y`.
            Word::Skip if first.text == "from" && rest.iter().any(|token| token.text == "abc") => {
                let names = rest
                    .iter()
                    .skip_while(|token| token.text != "import")
                    .skip(1)
                    .filter(|token| token.kind == Kind::Name);
                names.for_each(|name| self.declare_unbound(name.text.to_owned(), name.at));
            }
            // Otherwise it is an equation, whose first variable has such a name.
            Word::Skip
                if outermost(rest)
                    .any(|(_, token)| matches!(token.kind, Kind::Equals | Kind::Equation | Kind::Power)) =>
            {
                return Ok(false);
            }
            Word::Skip => {}
            Word::Reset => self.reset(rest),
            Word::Declare => self.declaration(rest).map(drop)?,
            Word::RingStatement if rest.first().is_some_and(|name| name.kind == Kind::Name) => {
                self.singular_ring(first, rest)?
            }
            Word::UseRing if rest.len() == 1 => {
                let ring = self.evaluate(rest, first)?;
                self.apply(first, Some(word), vec![ring])?;
            }
            Word::NeedsInterpreter(what) => return Err(self.error(first.at, needs_interpreter_message(what))),
            _ => return Ok(false),
        }
        self.seen.is_rewritten |= word != Word::RingStatement;
        Ok(true)
    }

    fn declare_unbound(&mut self, name: String, at: usize) {
        self.forget(&name);
        self.declare(name, at);
    }

    /// Removes a name's definition.
    pub fn forget(&mut self, name: &str) {
        if let Some(candidate) = self.bindings.remove(name).and_then(|binding| binding.candidate) {
            (self.candidates[candidate].is_used, self.candidates[candidate].value) = (true, Value::Nothing);
        }
        self.symbols.find(name).into_iter().for_each(|symbol| self.symbols[symbol].defined_at = None);
    }

    /// Forgets the definitions that are named, or else all.
    fn reset(&mut self, rest: &[Token]) {
        let named = rest.iter().filter(|token| matches!(token.kind, Kind::Name | Kind::String));
        let names: Vec<&str> = named.map(|token| token.text.trim_matches(['"', '\''])).collect();
        if names.is_empty()
            || names.iter().any(|name| matches!(*name, "all" | "values" | "variables") || name.ends_with('*'))
        {
            self.bindings.clear();
            self.assumptions.clear();
            self.candidates.iter_mut().for_each(|candidate| candidate.is_used = true);
        }
        names.into_iter().for_each(|name| self.forget(name));
    }

    /// Declares the names of `syms x y real`, `@variables x[1:3] y::Real` or Singular's `(x(1..3), y)`.
    fn declaration(&mut self, tokens: &[Token<'a>]) -> Result<Vec<SymbolId>> {
        let (mut rest, mut symbols) = (unwrapped(tokens), Vec::new());
        while let [name, after @ ..] = rest {
            rest = after;
            match after {
                _ if name.kind == Kind::Comma || matches!(name.text, "begin" | "end") => {}
                _ if name.kind != Kind::Name => {
                    return Err(
                        self.error(name.at, format!("expected the name of a variable, but found {}", name.quoted()))
                    );
                }
                // An option, such as `monomial_order = LexOrder`.
                [equals, ..] if equals.kind == Kind::Equals && name.text.contains("order") => break,
                [colon, _, kind, after @ ..] if colon.kind == Kind::Colon => {
                    self.declare_unbound(name.text.to_owned(), name.at);
                    symbols.extend(self.symbols.find(name.text));
                    self.assume(&symbols[symbols.len() - 1..], kind.text, kind.at);
                    rest = after;
                }
                [open, ..] if open.kind == Kind::Open => {
                    let (bracket, after) = after.split_at(bracket_len(after));
                    symbols.extend(self.declare_indexed(name, bracket)?);
                    rest = after;
                }
                _ if PROPERTIES.contains(&name.text) && !symbols.is_empty() => {
                    self.assume(&symbols, name.text, name.at)
                }
                _ => {
                    self.declare_unbound(name.text.to_owned(), name.at);
                    symbols.extend(self.symbols.find(name.text));
                }
            }
        }
        Ok(symbols)
    }

    /// Declares `x[1:3]`, `x(1..3)` or `x [1 3]`, and makes `x` their list.
    fn declare_indexed(&mut self, name: &Token<'a>, bracket: &[Token<'a>]) -> Result<Vec<SymbolId>> {
        let (at, indices) = (name.at, self.evaluate(bracket, name)?);
        let symbols = if bracket[0].text == "(" && !self.dialect.has_short_monomials {
            return Err(self.error(
                at,
                format!("{} is declared as a function, which is not read: declare it without arguments", name.quoted()),
            ));
        } else if self.dialect.chooses_unknowns {
            self.vector_of_symbols(name.text, &indices, at)?
        } else {
            self.indexed_names(name.text, &indices, at)?.into_iter().map(|member| self.declare(member, at)).collect()
        };
        self.forget(name.text);
        // The stem is bound to a list only if the indices start at 1. Otherwise each variable is found by its full
        // name.
        if !self.dialect.has_short_monomials
            && symbols.first().is_some_and(|&first| {
                self.symbols[first]
                    .name
                    .trim_end_matches(']')
                    .strip_prefix(name.text)
                    .is_some_and(|index| matches!(index, "1" | "[1"))
            })
        {
            let value = self.list(
                ListKind::Plain,
                symbols.iter().map(|&symbol| self.symbol_value(symbol, None)).collect(),
                at,
            )?;
            self.bindings.insert(name.text.into(), Binding { value, candidate: None });
        }
        Ok(symbols)
    }

    /// `ring r = 0, (x, y), dp`, `ring r = (0, a), (x, y), lp`, `ring r = QQ[x, y]` or `ring r`.
    fn singular_ring(&mut self, keyword: &Token<'a>, tokens: &[Token<'a>]) -> Result<()> {
        let at = keyword.at;
        let value = match (tokens, &split_at_commas(tokens.get(2..).unwrap_or_default())[..]) {
            ([_], _) => {
                let field = self.finite_field(32003.into(), &[], at)?;
                let variables = ["x", "y", "z"].map(|name| self.declare(name, at));
                Value::Ring(self.polynomial_ring(field, variables.to_vec(), at)?)
            }
            ([_, equals, ..], [whole]) if equals.kind == Kind::Equals => self.evaluate(whole, equals)?,
            ([_, equals, ..], [coefficients, variables, ..]) if equals.kind == Kind::Equals => {
                let field = self.singular_field(unwrapped(coefficients), equals)?;
                let variables = self.declaration(variables)?;
                Value::Ring(self.polynomial_ring(field, variables, at)?)
            }
            _ => Value::Nothing,
        };
        if !matches!(value, Value::Ring(_)) {
            return Err(self.error(at, "expected a ring such as `ring r = 0, (x, y), dp`"));
        }
        self.bindings.insert(tokens[0].text.into(), Binding { value, candidate: None });
        Ok(())
    }

    /// The coefficient field of a Singular ring: a characteristic or a word such as `real`, then any parameters.
    fn singular_field(&mut self, tokens: &[Token<'a>], before: &Token<'a>) -> Result<RingId> {
        let first = split_at_commas(tokens)[0];
        let at = tokens.first().unwrap_or(before).at;
        let field = match first {
            [word] if matches!(word.text, "real" | "complex") => {
                return Ok(self.add_field(Field::ExtensionOfQ(word.text.to_owned()), at));
            }
            [word] if word.text == "integer" && tokens.len() > 1 => {
                return Err(self.error(at, "only a field is read: give a prime as the characteristic"));
            }
            [word] if matches!(word.text, "integer" | "QQ" | "ZZ") => self.finite_field(0.into(), &[], at)?,
            _ => match self.evaluate(first, before)? {
                Value::Ring(field) => field,
                size => self
                    .whole_number(&size, at, "the characteristic")
                    .and_then(|size| self.finite_field(size, &[], at))?,
            },
        };
        let parameters = self.declaration(&tokens[first.len()..])?;
        if let [generator] = parameters[..]
            && self.name_generator(field, generator)
        {
            return Ok(field);
        } else if matches!(self.rings[field].field, Field::Extension(_)) {
            return Err(self.error(at, "a field of prime power order takes the name of its generator, as in (9, a)"));
        }
        Ok(self.add_ring(Ring { parameters, ..self.rings[field].clone() }))
    }

    /// Applies an assignment to a setting of the host that affects the problem, such as `minpoly` or `modulus`. Returns
    /// whether the name is such a setting.
    pub fn apply_setting(&mut self, name: &Token, value: &Value<'a>) -> Result<bool> {
        match name.text {
            "minpoly" if self.dialect.has_short_monomials => self.set_minpoly(value, name.at),
            "modulus" if self.dialect.dollar_terminates => {
                self.modulus =
                    if matches!(value, Value::Boolean(_)) { None } else { Some(self.integers_mod(value, name.at)?) };
            }
            "$Assumptions" => drop(self.apply_assume(std::slice::from_ref(value), name.at)?),
            _ => return Ok(false),
        }
        Ok(true)
    }
}
