//! Declarations of variables: lists and ranges of names, and assumptions about them.

use super::state::{Assumption, Worksheet};
use super::value::{ListKind, Value};
use crate::mpoly::names::is_name;
use crate::runtime::Result;
use crate::runtime::limits::VARIABLES;
use crate::text::dialect::Word;
use crate::text::source::quoted;
use crate::text::tree::SymbolId;

/// The properties that MATLAB's `syms` takes after its names.
pub const PROPERTIES: [&str; 5] = ["real", "positive", "integer", "rational", "clear"];
/// Options of a declaration that do not restrict the solutions over the complex numbers.
const UNRESTRICTIVE_PROPERTIES: [&str; 8] =
    ["complex", "commutative", "finite", "clear", "latex_name", "seq", "ns", "Number"];

/// The stem of a name and the number that ends it, as `x_` and 1 in `x_1`.
fn stem_and_index(name: &str) -> (&str, Option<u64>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem, name[stem.len()..].parse().ok())
}

/// The names from `first` to `last`: letters, or one stem with consecutive numbers.
fn names_between(first: &str, last: &str) -> Option<Vec<String>> {
    match (stem_and_index(first), stem_and_index(last)) {
        ((stem, Some(from)), (other, Some(to))) if stem == other => {
            Some((from..=to).take(VARIABLES + 1).map(|index| format!("{stem}{index}")).collect())
        }
        _ if first.len() == 1 && last.len() == 1 => {
            Some((first.chars().next()?..=last.chars().next()?).map(String::from).collect())
        }
        _ => None,
    }
}

/// SymPy's ranges: `x:3` and `x0:3` are `x0` to `x2`, and `a:c` is `a`, `b` and `c`.
fn sympy_range(word: &str) -> Option<Vec<String>> {
    let Some((start, end)) = word.split_once(':') else { return Some(vec![word.to_owned()]) };
    let (stem, from) = stem_and_index(start);
    match end.parse::<u64>() {
        Ok(to) => names_between(&format!("{stem}{}", from.unwrap_or(0)), &format!("{stem}{}", to.checked_sub(1)?)),
        Err(_) => names_between(start, end),
    }
}

impl<'a> Worksheet<'a> {
    /// The names that a string, a symbol, a range or a list of these gives.
    pub fn names_in(&self, value: &Value, at: usize) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for leaf in value.leaves() {
            let name = |value: &Value| Some(self.symbols[self.lone_symbol(value)?].name.to_string());
            let found = match leaf {
                Value::String(text, _) => {
                    let words = text.split([',', ' ']).filter(|word| !word.is_empty()).take(VARIABLES + 1);
                    words
                        .map(|word| sympy_range(&word.replace(['(', ')'], "")))
                        .collect::<Option<Vec<_>>>()
                        .map(|lists| lists.concat())
                }
                Value::List(list) => match (list.kind, &list.entries[..]) {
                    (ListKind::Range, [first, last]) => {
                        name(first).zip(name(last)).and_then(|(a, b)| names_between(&a, &b))
                    }
                    (ListKind::Rule, [Value::String(stem, _), indices]) => Some(self.indexed_names(stem, indices, at)?),
                    _ => None,
                },
                Value::Opaque(refusal) => return Err(self.source.raise(refusal)),
                other => name(other).map(|name| vec![name]),
            };
            names.extend(
                found.ok_or_else(|| self.error(at, "these variables cannot be listed: write each one's name"))?,
            );
            if names.len() > VARIABLES {
                return Err(self.error(at, format!("the variables pass the limit of {VARIABLES}")));
            }
        }
        match names.iter().find(|name| !is_name(name)) {
            Some(name) => {
                Err(self.error(at, format!("{} is no name for a variable: use letters, digits and `_`", quoted(name))))
            }
            None => Ok(names),
        }
    }

    /// `x[1]`, `x[2]`, ... for a number, a range or a list of these.
    pub fn indexed_names(&self, stem: &str, indices: &Value, at: usize) -> Result<Vec<String>> {
        let [range] = indices.leaves()[..] else {
            return Err(self.error(at, "only one index is read: write the variables as x11, x12 and so on"));
        };
        Ok(self.numbers_in(range, at)?.into_iter().map(|index| format!("{stem}[{index}]")).collect())
    }

    /// The whole numbers of a range, or one number.
    pub fn numbers_in(&self, range: &Value, at: usize) -> Result<Vec<u64>> {
        let ends = range.list_of(ListKind::Range).map_or([range, range], |list| [&list.entries[0], &list.entries[1]]);
        let end = |value: &Value| {
            self.whole_number(value, at, "an index")?
                .to_u64()
                .ok_or_else(|| self.error(at, "an index must not be negative"))
        };
        let (first, last) = (end(ends[0])?, end(ends[1])?);
        if last.saturating_sub(first) >= VARIABLES as u64 {
            return Err(self.error(at, format!("the range passes the limit of {VARIABLES} variables")));
        }
        Ok((first..=last).collect())
    }

    pub fn assume(&mut self, symbols: &[SymbolId], property: &str, at: usize) {
        if !UNRESTRICTIVE_PROPERTIES.iter().any(|empty| empty.eq_ignore_ascii_case(property)) {
            self.assumptions.push(Assumption {
                symbols: symbols.to_vec(),
                property: property.to_lowercase(),
                condition: None,
                at,
            });
        }
    }

    /// `symbols('x y', real=True)`, `var('x, y')` and `sym('x', 'real')`. With [`Word::Var`], the names lose their
    /// definitions.
    pub fn declare_symbols(&mut self, arguments: &[Value<'a>], word: Word, at: usize) -> Result<Value<'a>> {
        let mut symbols: Vec<SymbolId> = Vec::new();
        for argument in arguments {
            match argument {
                Value::Keyword("cls", _) => {
                    return Ok(Value::opaque(at, "functions are not read: declare plain symbols"));
                }
                Value::Keyword("n", count) if symbols.len() == 1 => {
                    let stem = self.symbols[symbols[0]].name.to_string();
                    let count = self.whole_number(count, at, "n")?;
                    let names = self.names_in(&Value::String(&format!("{stem}:{count}"), at), at)?;
                    symbols = names.into_iter().map(|name| self.declare(name, at)).collect();
                }
                Value::Keyword(property, value) => match **value {
                    Value::String(domain, _) if *property == "domain" => self.assume(&symbols, domain, at),
                    Value::Boolean(false) if *property == "zero" => self.assume(&symbols, "nonzero", at),
                    Value::Boolean(false) => self.assume(&symbols, &format!("not {property}"), at),
                    _ => self.assume(&symbols, property, at),
                },
                Value::String(property, _) if !symbols.is_empty() && PROPERTIES.contains(property) => {
                    self.assume(&symbols, property, at)
                }
                // MATLAB's `sym('x', [1 3])`.
                Value::List(_)
                    if symbols.len() == 1 && Self::nodes(argument).iter().any(|&node| !self.tree[node].has_symbols) =>
                {
                    let stem = self.symbols[symbols[0]].name.to_string();
                    symbols = self.vector_of_symbols(&stem, argument, at)?;
                }
                _ => {
                    let names = self.names_in(argument, at)?;
                    symbols.extend(names.into_iter().map(|name| self.declare(name, at)));
                }
            }
        }
        symbols.iter().for_each(|&symbol| self.symbols[symbol].is_plain_symbol = true);
        for &symbol in symbols.iter().filter(|_| word == Word::Var) {
            self.bindings.remove(&self.symbols[symbol].name);
        }
        let is_listed = matches!(arguments.first(), Some(Value::String(text, _)) if text.contains([',', ':']));
        let mut values: Vec<Value> = symbols.iter().map(|&symbol| self.symbol_value(symbol, None)).collect();
        if values.len() == 1 && !is_listed { Ok(values.swap_remove(0)) } else { self.list(ListKind::Plain, values, at) }
    }

    /// Declares `x1`, `x2`, ... for a MATLAB size such as `[1 3]`.
    pub fn vector_of_symbols(&mut self, stem: &str, size: &Value, at: usize) -> Result<Vec<SymbolId>> {
        let sides =
            size.leaves().into_iter().map(|side| self.whole_number(side, at, "a size")).collect::<Result<Vec<_>>>()?;
        let count = match &sides[..] {
            [one, count] | [count, one] if *one == 1 => count,
            _ => return Err(self.error(at, "matrices are not read: declare each entry by its name")),
        };
        let names = self.names_in(&Value::String(&format!("{stem}1:{}", count.clone() + 1), at), at)?;
        Ok(names.into_iter().map(|name| self.declare(name, at)).collect())
    }

    /// `assume(x > 0)`, `assume(x, 'real')` and `Element[x, Reals]`.
    pub fn apply_assume(&mut self, arguments: &[Value<'a>], at: usize) -> Result<Value<'a>> {
        let named = |sheet: &Self, value: &Value| match value {
            Value::String(property, _) => Some((*property).to_owned()),
            other => sheet.lone_symbol(other).map(|symbol| sheet.symbols[symbol].name.trim_end_matches('s').to_owned()),
        };
        if let [subjects, property] = arguments
            && let Some((symbols, property)) = self.lone_symbols(subjects).zip(named(self, property))
        {
            self.assume(&symbols, &property, at);
        } else {
            for argument in arguments.iter().flat_map(Value::leaves) {
                let condition = match argument {
                    Value::Opaque(refusal) => return Err(self.source.raise(refusal)),
                    Value::Relation(_) => self.conditions(argument)?.pop(),
                    _ => None,
                };
                let symbols = self.tree.symbols(&Self::nodes(argument));
                self.assumptions.push(Assumption { symbols, property: "constrained".to_owned(), condition, at });
            }
        }
        // An empty sequence, so that an assumption in a list of equations adds no entry.
        self.list(ListKind::Sequence, Vec::new(), at)
    }
}
