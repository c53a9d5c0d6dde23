//! Takes away what Maple, Sage, Singular and Mathematica write around a list of polynomials.

use std::collections::HashSet;

use super::lexer::{Kind, Token};
use crate::error::Result;
use crate::poly::PolynomialRing;

/// Singular's types, which come before a name that is being defined.
const TYPES: [&str; 3] = ["ideal", "poly", "list"];
/// As in `ideal([f, g])`.
const MOST_WRAPPERS: usize = 3;

/// Leaves polynomials separated by commas, and the end. `ring` is the declared one, if there is one.
pub fn unwrap(source: &str, tokens: &mut Vec<Token>, ring: Option<&PolynomialRing>) -> Result<()> {
    drop_labels(source, tokens, ring)?;
    for _ in 0..MOST_WRAPPERS {
        while let [.., Token { kind: Kind::Stop | Kind::Comma, .. }, _] = tokens[..]
            && tokens.len() > 2
        {
            tokens.remove(tokens.len() - 2);
        }
        let Some(len) = opening_len(source, tokens)? else { break };
        tokens.remove(tokens.len() - 2);
        tokens.drain(..len);
    }
    for at in 1..tokens.len() {
        // A colon within a line is more likely a ratio.
        if tokens[at - 1].kind == Kind::Stop && (tokens[at - 1].text == ";" || tokens[at].starts_line) {
            tokens[at - 1].kind = Kind::Comma;
        }
    }
    Ok(())
}

/// The name that a statement starts by defining, and the number of tokens before the value.
fn label<'a>(tokens: &[Token<'a>], ring: Option<&PolynomialRing>) -> Option<(Token<'a>, usize)> {
    let kind = |at: usize| tokens.get(at).map_or(Kind::End, |token| token.kind);
    let is_other =
        |name: &str| name.starts_with("_[") || ring.is_some_and(|ring| !ring.variables().iter().any(|own| own == name));
    match [kind(0), kind(1), kind(2)] {
        [Kind::Name, Kind::Name, Kind::Equals] if TYPES.contains(&tokens[0].text) => Some((tokens[1], 3)),
        [Kind::Name, Kind::Assign, _] => Some((tokens[0], 2)),
        [Kind::Name, Kind::Equals, _] if tokens[1].text == "=" => {
            let is_listed = tokens[0].text.ends_with(']') && is_other(tokens[0].text);
            (is_listed || kind(2) == Kind::OpenList || is_ideal(&tokens[2..])).then_some((tokens[0], 2))
        }
        _ => None,
    }
}

fn is_ideal(tokens: &[Token]) -> bool {
    matches!(tokens, [name, open, ..] if matches!(name.text, "ideal" | "Ideal") && open.kind == Kind::Open)
}

/// Drops each `name :=` and its like, and puts a comma in its place where that is needed.
fn drop_labels(source: &str, tokens: &mut Vec<Token>, ring: Option<&PolynomialRing>) -> Result<()> {
    let (mut names, mut at, mut kept) = (HashSet::new(), 0, 0);
    while at < tokens.len() {
        let is_separated = kept == 0 || matches!(tokens[kept - 1].kind, Kind::Stop | Kind::Comma);
        match (is_separated || tokens[at].starts_line).then(|| label(&tokens[at..], ring)).flatten() {
            Some((name, len)) => {
                names.insert(name.text);
                kept -= usize::from(kept > 0 && is_separated);
                if kept > 0 {
                    (tokens[kept], kept) = (Token { kind: Kind::Comma, ..name }, kept + 1);
                }
                at += len;
            }
            None => (tokens[kept], kept, at) = (tokens[at], kept + 1, at + 1),
        }
    }
    tokens.truncate(kept);
    let used = tokens
        .iter()
        .take_while(|_| !names.is_empty())
        .find(|token| token.kind == Kind::Name && names.contains(token.text));
    used.map_or(Ok(()), |token| {
        Err(token.error(
            source,
            format!("{} is defined here too, and definitions are not substituted: write an equation", token.quoted()),
        ))
    })
}

/// The number of tokens that open a bracket around all the others, if it is a list's.
fn opening_len(source: &str, tokens: &[Token]) -> Result<Option<usize>> {
    let (start, mut depth, mut has_comma) = (usize::from(is_ideal(tokens)), 0, false);
    if !matches!(tokens[start].kind, Kind::Open | Kind::OpenList) {
        return Ok(None);
    }
    for (at, token) in tokens.iter().enumerate().skip(start) {
        match token.kind {
            Kind::Open | Kind::OpenList => depth += 1,
            Kind::Close | Kind::CloseList => depth -= 1,
            Kind::Comma => has_comma |= depth == 1,
            _ => {}
        }
        if depth == 0 {
            let is_list = tokens[start].kind == Kind::OpenList;
            let encloses = at + 2 == tokens.len() && is_list == (token.kind == Kind::CloseList);
            if is_list && !encloses {
                return Err(token.error(source, "a list must end with its own bracket, and be all of the input"));
            }
            return Ok((encloses && (is_list || has_comma || start == 1)).then_some(start + 1));
        }
    }
    if tokens[start].kind == Kind::OpenList || has_comma {
        return Err(tokens[start].error(source, "the closing bracket of this list is missing"));
    }
    Ok(None)
}
