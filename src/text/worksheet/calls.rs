//! The arguments of a call that poses a problem: its polynomials, its unknowns and its options.

use std::rc::Rc;

use super::extensions::EXTENSION_ADVICE;
use super::state::{Call, Field, Worksheet};
use super::value::{CallResult, ListKind, Value};
use crate::runtime::Result;
use crate::text::dialect::Command;
use crate::text::token::Token;
use crate::text::tree::SymbolId;

/// Options that choose a method, an order, a precision or the form of the host's answer, in lower case without `_`.
const PRESENTATION_OPTIONS: &str = "dict set solutiondict solutiontype explicit explicitsolutions allsolutions order \
    ordering monomialorder internalordering algorithm method strategy proof simplify check rational manual force quick \
    verbose multiplicities multiplicity multiple maxdegree cubics quartics quintics workingprecision precision prec \
    digits output returnconditions nodisplay topolysolve showprogress warns complex complexes polys deep reduced \
    completereduction verifysolutions backsubstitution parametric n";
/// Words among the arguments that name where the solutions are to lie.
const DOMAINS: [&str; 7] = ["real", "Real", "Reals", "Integers", "Rationals", "PositiveReals", "NonNegativeReals"];

fn normalized_key(key: &str) -> String {
    key.to_lowercase().replace('_', "")
}

fn is_presentation(key: &str) -> bool {
    let key = normalized_key(key);
    PRESENTATION_OPTIONS.split(' ').any(|known| known == key)
}

impl<'a> Worksheet<'a> {
    /// Records the call as the problem, and returns a placeholder for its result.
    pub fn call(&mut self, name: &Token<'a>, command: Command, arguments: Vec<Value<'a>>) -> Result<Value<'a>> {
        if let Some(at) = self.seen.assigned_at {
            return Err(
                self.error(at, "a later call may use the solution that this assigns: paste one problem at a time")
            );
        }
        let at = name.at;
        let mut call = Call {
            name: name.text,
            at,
            command,
            polynomials: Value::Nothing,
            unknowns: None,
            parameters: Vec::new(),
            field: None,
            adjoined: Vec::new(),
            ignored_options: Vec::new(),
        };
        // Mathematica lists the variables to eliminate last.
        let eliminates = name.text == "Eliminate" || self.dialect.calls_with_brackets && arguments.len() > 2;
        let (mut polynomials, mut arguments) = (Vec::new(), arguments.into_iter().peekable());
        let wanted = if matches!(command, Command::Gcd | Command::Resultant) { 2 } else { 1 };
        let mut count = 0;
        while let Some(argument) = arguments.next() {
            match argument.with_same_zeros() {
                Value::Keyword(key, value) => self.option(&mut call, key, &value)?,
                Value::Ring(ring) => self.option(&mut call, "domain", &Value::Ring(ring))?,
                Value::List(rule) if rule.kind == ListKind::Rule && count > 0 => {
                    let key = self.lone_symbol(&rule.entries[0]).map(|symbol| self.symbols[symbol].name.to_string());
                    self.option(&mut call, &key.unwrap_or_default(), &rule.entries[1])?;
                }
                // MATLAB's `'Real', true`.
                Value::String(key, _) if count > 0 && key.len() > 3 && key.chars().all(char::is_alphabetic) => {
                    self.option(&mut call, key, &arguments.next().unwrap_or(Value::Boolean(true)))?;
                }
                argument => {
                    let argument = self.parse_strings(&argument)?;
                    if count < wanted || self.is_further_polynomial(&call, &argument) {
                        count += argument.leaves().len().max(1);
                        polynomials.push(argument);
                    } else {
                        self.further_argument(&mut call, &argument)?;
                    }
                }
            }
        }
        if polynomials.is_empty() {
            return Err(self.error(
                at,
                format!("{} has no polynomial: define that first, or give it as an argument", name.quoted()),
            ));
        }
        call.polynomials = if polynomials.len() == 1 {
            polynomials.swap_remove(0)
        } else {
            self.list(ListKind::Plain, polynomials, at)?
        };
        let same_zeros = match command {
            _ if eliminates || call.field.is_some() => None,
            Command::Groebner => {
                Some(self.list(ListKind::Ideal, call.polynomials.leaves().into_iter().cloned().collect(), at)?)
            }
            // In the other hosts, and under the other names, the result is a list of factors.
            Command::Factor if name.text.eq_ignore_ascii_case("factor") && !self.dialect.spaces_separate_entries => {
                Some(call.polynomials.clone())
            }
            _ => None,
        };
        self.call = Some(call);
        Ok(Value::CallResult(CallResult { same_zeros: same_zeros.map(Rc::new), is_direct: true }))
    }

    /// Whether an argument after the required polynomials is one more, rather than an unknown or an option.
    fn is_further_polynomial(&self, call: &Call, argument: &Value) -> bool {
        let is_name = self.lone_symbols(argument).is_some();
        match call.command {
            Command::Solve if call.name != "msolve" => {
                let has_symbols = Self::nodes(argument).iter().any(|&node| self.tree[node].has_symbols);
                self.dialect.lists_equations_as_arguments && call.unknowns.is_none() && !is_name && has_symbols
            }
            // SymPy lists the variables after two polynomials.
            Command::Gcd => matches!(argument, Value::Scalar(_)) && (!is_name || self.dialect.calls_with_brackets),
            _ => false,
        }
    }

    /// An argument after the polynomials: unknowns, a domain, a modulus or a precision.
    fn further_argument(&mut self, call: &mut Call<'a>, argument: &Value<'a>) -> Result<()> {
        let at = call.at;
        let is_factoring = matches!(call.command, Command::Factor | Command::Gcd | Command::Split);
        let word = self
            .lone_symbol(argument)
            .map(|symbol| &self.symbols[symbol])
            .filter(|symbol| symbol.declaration.is_none());
        let word = word.map(|symbol| symbol.name.to_string()).unwrap_or_default();
        let is_constant =
            Self::nodes(argument).iter().all(|&node| !self.tree[node].has_symbols && self.tree[node].is_term);
        let is_unit =
            |symbol: &SymbolId| self.symbols[*symbol].name == "I" && self.symbols[*symbol].declaration.is_none();
        let has_unit = self.tree.symbols(&Self::nodes(argument)).iter().any(is_unit);
        match self.lone_symbols(argument) {
            _ if argument.is_unevaluated() => return Err(self.wrong_kind_error(argument, at, "the unknowns")),
            None if is_constant && call.name == "msolve" => call.field = Some(self.integers_mod(argument, at)?),
            // A precision, a starting point or a choice of output.
            None if is_constant
                && argument.leaves().iter().all(|leaf| matches!(leaf, Value::Scalar(_) | Value::Boolean(_))) => {}
            Some(_) if is_factoring && !["real", "complex"].contains(&&*word) && !has_unit => {}
            _ if is_factoring => self.option(call, "extension", argument)?,
            Some(_) if DOMAINS.contains(&&*word) => call.ignored_options.push(word),
            Some(_) if word.len() > 2 && is_presentation(&word) => {}
            Some(symbols) if argument.collection().is_none() || call.unknowns.is_none() => {
                call.unknowns.get_or_insert_default().extend(symbols)
            }
            Some(_) => {
                return Err(self.error(at, "this call has two lists of variables: keep one, with all the unknowns"));
            }
            None => {
                let cause = "after its polynomials, this call takes only the names of the unknowns: \
                    put all equations in one list";
                return Err(self.error(at, cause));
            }
        }
        Ok(())
    }

    /// Applies the option `key = value` to the call, or records it as ignored.
    fn option(&mut self, call: &mut Call<'a>, key: &str, value: &Value<'a>) -> Result<()> {
        let (at, is_solving) = (call.at, call.command == Command::Solve);
        let symbols =
            |sheet: &Self| sheet.lone_symbols(value).ok_or_else(|| sheet.error(at, format!("`{key}` must list names")));
        match (&*normalized_key(key), value) {
            (_, Value::Boolean(false)) => {}
            ("modulus" | "characteristic", _) => call.field = Some(self.integers_mod(value, at)?),
            ("gaussian" | "gaussianintegers", _) => call.adjoined.push(self.imaginary_unit(at)),
            ("extension", Value::Boolean(true)) => {}
            ("extension", _)
                if self.lone_symbol(value).is_some_and(|symbol| self.symbols[symbol].name == "Automatic") => {}
            ("extension", _) if value.leaves().iter().all(|leaf| matches!(leaf, Value::Scalar(_))) => {
                call.adjoined.extend(Self::nodes(value))
            }
            ("extension" | "split", _) => {
                call.field =
                    Some(self.add_field(Field::Unsupported(at, format!("number fields {EXTENSION_ADVICE}")), at));
            }
            ("domain" | "ring" | "k" | "base" | "basering", &Value::Ring(ring)) => match &self.rings[ring].field {
                // The solutions over the complex numbers include those over any such field.
                Field::ExtensionOfQ(name) if is_solving => call.ignored_options.push(name.clone()),
                Field::Prime(p) if is_solving && p.is_zero() => call.ignored_options.push("QQ".to_owned()),
                _ => call.field = Some(ring),
            },
            ("domain", Value::String(name, _)) if !matches!(*name, "QQ" | "ZZ" | "real" | "complex") => {
                return Err(self.error(at, "a field in a string is not read: write it as GF(7) or QQ"));
            }
            ("variables" | "gens", _) => call.unknowns = Some(symbols(self)?),
            ("parameters" | "exclude", _) => call.parameters = symbols(self)?,
            _ if is_presentation(key) => {}
            (name, Value::Scalar(_)) if name != "domain" => {
                return Err(self.error(
                    at,
                    format!("`{key}` is no option that is read: leave it out, or put the equation in the list"),
                ));
            }
            _ => call.ignored_options.push(key.to_owned()),
        }
        Ok(())
    }
}
