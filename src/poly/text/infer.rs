//! The ring of a text that declares none: the rationals, and the names that occur.

use std::collections::{BTreeSet, HashMap};

use super::lexer::{Kind, Token};
use crate::error::Result;
use crate::poly::PolynomialRing;

const ADVICE: &str = "or list the variables and the characteristic on the first two lines";
/// Mathematica's, whose calls look like indexed names.
const FUNCTIONS: [&str; 9] = ["Sqrt", "Exp", "Log", "Sin", "Cos", "Tan", "Abs", "Subscript", "Power"];
const CONSTANTS: [&str; 3] = ["Pi", "pi", "π"];
/// With or without a number, these more likely name a polynomial than an unknown.
const LABELS: [&str; 9] = ["f", "g", "h", "F", "G", "H", "eq", "eqn", "poly"];

/// Refuses names that more likely mean something else, since they would give another system.
pub fn ring(source: &str, tokens: &[Token]) -> Result<PolynomialRing> {
    let uses = || tokens.windows(2).filter(|pair| pair[0].kind == Kind::Name);
    let is_call = |pair: &[Token]| matches!(pair[1].kind, Kind::Open | Kind::OpenList);
    let names: BTreeSet<&str> = uses().filter(|pair| !is_call(pair)).map(|pair| pair[0].text).collect();
    let is_letter = |c: char| names.contains(&*c.encode_utf8(&mut [0; 4])) || "xyz".contains(c);
    let has_operators = tokens.iter().any(|token| matches!(token.kind, Kind::Times | Kind::Power | Kind::Superscript));
    let (mut seen, mut spellings) = (BTreeSet::new(), HashMap::new());
    for (at, token) in
        tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Name && seen.insert(token.text))
    {
        let (name, letters) = (token.text, || token.text.chars().filter(|c| c.is_alphabetic()));
        let twin = *spellings.entry(plain(name)).or_insert(name);
        let fault = if !names.contains(name)
            || FUNCTIONS.iter().any(|&function| name.split_once('[').is_some_and(|call| call.0 == function))
        {
            "looks like a function: write `*` for a product, `x1` or `x[1]` for an index".to_owned()
        } else if CONSTANTS.contains(&name) {
            "is no rational number: rename it if it is a variable".to_owned()
        } else if letters().count() > 1 && letters().all(is_letter) {
            "looks like a product: write `*` in it".to_owned()
        } else if !has_operators && is_short_power(name, &names) {
            "looks like Singular's short form of a power: write `^` in it".to_owned()
        } else if is_label(tokens, at) {
            "looks like the name of a polynomial: leave it out, write `:=`".to_owned()
        } else if twin != name {
            format!("looks like another spelling of `{twin}`: use one")
        } else {
            continue;
        };
        return Err(token.error(source, format!("{} {fault}, {ADVICE}", token.quoted())));
    }
    let mut names: Vec<&str> = names.into_iter().collect();
    // Indices count as numbers, so that x2 comes before x10.
    names.sort_by_key(|name| (name.split(|c: char| c.is_ascii_digit()).next(), name.len(), *name));
    tokens[0].locate(source, PolynomialRing::new(&names, 0))
}

/// Whether a name's first use is its only one, and has the shape of `f = x + 1`.
fn is_label(tokens: &[Token], at: usize) -> bool {
    let (name, rest) = (tokens[at].text, &tokens[at + 1..]);
    LABELS.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()))
        && (tokens[at].starts_line || at == 0 || tokens[at - 1].kind == Kind::Comma)
        && rest[0].text == "="
        && rest.iter().take_while(|token| token.kind != Kind::Comma).any(|token| token.kind == Kind::Name)
        && rest.iter().all(|token| token.text != name)
}

/// A letter and a number, where no such name has the number 0 or 1.
fn is_short_power(name: &str, names: &BTreeSet<&str>) -> bool {
    let Some((letter, digits)) = name.split_at_checked(1) else { return false };
    digits.parse::<u32>().is_ok() && letter != "_" && (0..2).all(|index| !names.contains(&*format!("{letter}{index}")))
}

/// The name without the marks of an index, and with letters that look Latin made so.
fn plain(name: &str) -> String {
    let has_one_index = name.split(|c: char| !c.is_numeric()).filter(|digits| !digits.is_empty()).count() == 1;
    let latin = |c: char| match c {
        '_' | '[' | ']' if has_one_index => None,
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        '𝑎'..='𝑧' => char::from_u32(u32::from(c) - u32::from('𝑎') + u32::from('a')),
        _ => "асеорху".chars().position(|cyrillic| cyrillic == c).map_or(Some(c), |at| "aceopxy".chars().nth(at)),
    };
    name.chars().filter_map(latin).collect()
}
