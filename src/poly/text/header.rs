//! Finds the ring of a system: from its first two lines, or else from the names that it uses.

use std::collections::BTreeSet;

use rug::Integer;

use super::lexer::{Kind, Token};
use crate::error::{Error, Result};
use crate::poly::PolynomialRing;

/// The ring, and the tokens after the header.
pub fn read<'a, 's>(source: &str, tokens: &'a [Token<'s>]) -> Result<(PolynomialRing, &'a [Token<'s>])> {
    let line_len = 1 + tokens[1..].iter().take_while(|token| !token.starts_line).count();
    let (line, rest) = tokens.split_at(line_len);
    let lists_names = line.iter().enumerate().all(|(i, token)| token.kind == [Kind::Name, Kind::Comma][i % 2]);
    let names: Vec<&str> = line.iter().step_by(2).map(|token| token.text).collect();
    match rest {
        [number, next, ..]
            if lists_names && number.kind == Kind::Number && next.starts_line && next.kind != Kind::Comma =>
        {
            let locate = |token: &Token, error| match error {
                Error::BadInput(cause) => token.error(source, cause),
                other => other,
            };
            PolynomialRing::new(&names, 0).map_err(|error| locate(&line[0], error))?;
            let characteristic = Integer::from_str_radix(number.text, 10)
                .map_err(|_| number.error(source, "the characteristic must be written as an integer"))?;
            Ok((PolynomialRing::new(&names, characteristic).map_err(|error| locate(number, error))?, &rest[1..]))
        }
        [next, _, ..] if lists_names && line.len() > 1 && line.len() % 2 == 1 && next.kind != Kind::Comma => {
            Err(next.error(source, "after the variables comes a line with the characteristic alone: 0 or a prime"))
        }
        _ => Ok((infer(source, tokens)?, tokens)),
    }
}

/// Refuses names that are more likely a product or a function, since they would give another system.
fn infer(source: &str, tokens: &[Token]) -> Result<PolynomialRing> {
    let uses = || tokens.windows(2).filter(|pair| pair[0].kind == Kind::Name);
    let names: BTreeSet<&str> = uses().filter(|pair| pair[1].kind != Kind::Open).map(|pair| pair[0].text).collect();
    let is_letter = |c: char| names.contains(&*c.encode_utf8(&mut [0; 4])) || "xyz".contains(c);
    for token in uses().map(|pair| &pair[0]) {
        let (name, advice) = (token.quoted(), "or list the variables and the characteristic on the first two lines");
        let letters = || token.text.chars().filter(|c| c.is_alphabetic());
        if !names.contains(token.text) {
            return Err(token.error(source, format!("{name} looks like a function: write `*` for a product, {advice}")));
        } else if letters().count() > 1 && letters().all(is_letter) {
            return Err(token.error(source, format!("{name} looks like a product: write `*` in it, {advice}")));
        }
    }
    let mut names: Vec<&str> = names.into_iter().collect();
    // Indices count as numbers, so that x2 comes before x10.
    names.sort_by_key(|name| (name.split(|c: char| c.is_ascii_digit()).next(), name.len(), *name));
    PolynomialRing::new(&names, 0)
}
