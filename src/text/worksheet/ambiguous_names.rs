//! Refuses undeclared names that are probably not variables, such as `Pi`, `sin` or `xy`. Read as variables, they would
//! silently give another system.

use std::collections::{HashMap, HashSet};

use super::state::Worksheet;
use crate::runtime::Result;
use crate::text::source::quoted;
use crate::text::tree::SymbolId;

const ADVICE: &str = "or list the variables and the characteristic on the first two lines";
const PI: [&str; 3] = ["Pi", "pi", "π"];
/// With or without a number, these more likely name a polynomial than an unknown.
const POLYNOMIAL_NAMES: [&str; 9] = ["f", "g", "h", "F", "G", "H", "eq", "eqn", "poly"];

pub fn is_polynomial_name(name: &str) -> bool {
    POLYNOMIAL_NAMES.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()))
}

/// Whether the name may be Singular's `x2` for `x^2`: a letter and a number, where `x0` and `x1` do not occur.
fn is_short_power(name: &str, names: &HashSet<&str>) -> bool {
    let Some((letter, digits)) = name.split_at_checked(1) else { return false };
    digits.parse::<u32>().is_ok() && letter != "_" && (0..2).all(|index| !names.contains(&*format!("{letter}{index}")))
}

/// The name without the marks around its index, and with Latin letters in place of their look-alikes. Names that agree
/// in this spelling are easily confused.
fn normalized_spelling(name: &str) -> String {
    let has_one_index = name.split(|c: char| !c.is_numeric()).filter(|digits| !digits.is_empty()).count() == 1;
    let latin = |c: char| match c {
        '_' | '[' | ']' if has_one_index => None,
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        '𝑎'..='𝑧' => char::from_u32(u32::from(c) - u32::from('𝑎') + u32::from('a')),
        _ => "асеорху".chars().position(|cyrillic| cyrillic == c).map_or(Some(c), |at| "aceopxy".chars().nth(at)),
    };
    name.chars().filter_map(latin).collect()
}

impl Worksheet<'_> {
    /// Whether the text shows that the host's reserved names apply, by a declaration or a call. A name such as `%i` can
    /// be nothing else.
    fn is_reserved(&self, name: &str) -> bool {
        self.call.is_some() || self.symbols.declared_count > 0 || !name.starts_with(|c: char| c.is_ascii_alphabetic())
    }

    /// Whether this name, if it is not declared, is the imaginary unit.
    pub fn is_imaginary_unit(&self, symbol: SymbolId) -> bool {
        let name = &*self.symbols[symbol].name;
        self.is_reserved(name)
            && (self.dialect.imaginary_units.contains(&name) || name == "I" && self.symbols.declared_count > 0)
    }

    /// Refuses an undeclared name that the host reserves for a number.
    fn check_constant(&self, symbol: SymbolId) -> Result<()> {
        let name = &*self.symbols[symbol].name;
        let at = self.tree[self.symbols[symbol].node].at;
        if self.is_imaginary_unit(symbol) {
            Err(self
                .error(at, format!("`{name}` may be the imaginary unit or a variable here: declare it, or rename it")))
        } else if PI.contains(&name) || self.dialect.transcendentals.contains(&name) && self.is_reserved(name) {
            Err(self.error(
                at,
                format!(
                    "`{name}` is no algebraic number: write a parameter in its place, or rename it if it is a variable"
                ),
            ))
        } else if name.starts_with(['%', '@', '$']) {
            Err(self.error(at, format!("`{name}` is not read: write out what it stands for")))
        } else {
            Ok(())
        }
    }

    /// Checks the symbols of a problem that has no ring. `listed` are those that a call or an option names as unknowns.
    pub fn check_names(&self, symbols: &[SymbolId], listed: &[SymbolId]) -> Result<()> {
        let name_of = |&symbol: &SymbolId| &*self.symbols[symbol].name;
        let names: HashSet<&str> = symbols.iter().map(name_of).collect();
        let unknowns: HashSet<&str> = listed.iter().map(name_of).collect();
        let is_letter = |c: char| match listed {
            [] => names.contains(&*c.encode_utf8(&mut [0; 4])) || "xyz".contains(c),
            _ => unknowns.contains(&*c.encode_utf8(&mut [0; 4])),
        };
        let mut spellings = HashMap::new();
        for id in symbols {
            let (symbol, name) = (&self.symbols[*id], name_of(id));
            let first_spelling = *spellings.entry(normalized_spelling(name)).or_insert(name);
            let letters = || name.chars().filter(|c| c.is_alphabetic());
            if symbol.declaration.is_some() || listed.contains(id) {
                continue;
            }
            self.check_constant(*id)?;
            let fault = if self.seen.short_functions.contains(name) {
                "is used both as a function and as a variable: write `*` for a product".to_owned()
            } else if !symbol.stands_alone {
                "looks like a function: write `*` for a product, `x1` or `x[1]` for an index".to_owned()
            } else if letters().count() > 1 && (letters().all(is_letter) || self.may_hide_unknown(name, &unknowns)) {
                "looks like a product: write `*` in it".to_owned()
            } else if !self.seen.has_operators && self.call.is_none() && is_short_power(name, &names) {
                "looks like Singular's short form of a power: write `^` in it".to_owned()
            } else if is_polynomial_name(name) && symbol.mentions == 1 && self.is_equated(*id) {
                "looks like the name of a polynomial: leave it out, write `:=`".to_owned()
            } else if first_spelling != name {
                format!("looks like another spelling of `{first_spelling}`: use one")
            } else if symbol
                .defined_at
                .is_some_and(|at| !self.dialect.binds_late && self.call.as_ref().is_none_or(|call| at < call.at))
            {
                "is used before it is defined: move its definition up".to_owned()
            } else {
                continue;
            };
            return Err(self.error(self.tree[symbol.node].at, format!("{} {fault}, {ADVICE}", quoted(name))));
        }
        Ok(())
    }

    /// Whether a short word such as `ax` ends in an unknown, in a text that writes products without `*`.
    fn may_hide_unknown(&self, name: &str, unknowns: &HashSet<&str>) -> bool {
        let is_typed = !self.seen.has_times && !self.dialect.calls_with_brackets && !self.dialect.colon_terminates;
        is_typed && name.len() == 2 && name.is_char_boundary(1) && unknowns.contains(&name[1..])
    }

    /// Whether the symbol's first use starts an equation `f = ...` whose right side has a name.
    fn is_equated(&self, symbol: SymbolId) -> bool {
        let (at, text) = (self.tree[self.symbols[symbol].node].at, self.source.0);
        let before = text[..at].trim_end_matches([' ', '\t']);
        let right =
            text[at..].get(self.symbols[symbol].name.len()..).and_then(|after| after.trim_start().strip_prefix('='));
        let has_name = |right: &str| {
            !right.starts_with('=')
                && right.split([',', ';', '\n']).next().is_some_and(|side| side.contains(char::is_alphabetic))
        };
        (before.is_empty() || before.ends_with([',', ';', '\n', '\r', '[', '{']))
            && right.is_some_and(has_name)
            && self.call.is_none()
    }

    /// Refuses `2e-3` where `e` is a variable, and `2e3` where `e3` is, or in Singular `e`.
    pub fn check_powers_of_ten(&self, variables: &[String]) -> Result<()> {
        let is_variable = |name: &str| {
            variables
                .iter()
                .any(|variable| variable == name || self.dialect.has_short_monomials && *variable == name[..1])
        };
        match self.powers_of_ten.iter().filter(|(name, _)| is_variable(name)).min_by_key(|(_, at)| **at) {
            Some((name, &at)) => {
                Err(self.error(at, format!("`{name}` may be the variable or a power of ten: write `*` or `10^`")))
            }
            None => Ok(()),
        }
    }
}
