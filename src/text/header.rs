//! The first two lines of msolve's format: the variables, and the characteristic.

use rug::Integer;

use super::dialect::PLAIN;
use super::lexer::Lexer;
use super::source::{Source, first_line};
use super::token::Kind;
use crate::mpoly::PolynomialRing;
use crate::mpoly::names::name_len;
use crate::runtime::Result;

pub struct Header {
    pub ring: PolynomialRing,
    /// The byte offset of what follows it.
    pub end: usize,
}

/// The header, if the text starts with one.
pub fn read(source: Source) -> Result<Option<Header>> {
    let mut lexer = Lexer::new(source.0, 0, &PLAIN);
    let mut names = Vec::new();
    let mut start = None;
    let (mut commas, mut names_before_comma, mut opening_brackets, mut closing_brackets) = (0, 0, 0, 0);
    let second_line = loop {
        let is_new_line = lexer.skip_gap().has_line_break && start.is_some();
        let Some(token) = lexer.token() else { return Ok(None) };
        start.get_or_insert(token.at);
        match token.kind {
            _ if is_new_line => break token,
            Kind::Name => {
                lexer.at = token.at + name_len(&source.0[token.at..]).max(token.text.len());
                names.push(&source.0[token.at..lexer.at]);
            }
            Kind::Comma => (commas, names_before_comma) = (commas + 1, names.len()),
            Kind::Open if token.text != "(" => opening_brackets += 1,
            Kind::Close if token.text != ")" => closing_brackets += 1,
            _ => return Ok(None),
        }
    };
    let end = lexer.at;
    let is_alone = lexer.skip_gap().has_line_break || lexer.rest().is_empty();
    if names.is_empty() || opening_brackets != closing_brackets || second_line.kind == Kind::Comma {
        return Ok(None);
    } else if second_line.kind != Kind::Number || !is_alone || first_line(lexer.rest()).starts_with(',') {
        // `using A, B`, `syms x, y` and the product in `x y,` have an extra name, so they are no lists of variables.
        let is_list_of_names =
            commas > 0 && (names_before_comma, names.len()) == (commas, commas + 1) && opening_brackets == 0;
        let cause = "after the variables comes a line with the characteristic alone: 0 or a prime";
        return if is_list_of_names && !(second_line.kind == Kind::Number && is_alone) {
            Err(source.error(second_line.at, cause))
        } else {
            Ok(None)
        };
    }
    source.locate(start.unwrap_or(0), PolynomialRing::new(&names, 0))?;
    let characteristic = Integer::from_str_radix(second_line.text, 10)
        .map_err(|_| source.error(second_line.at, "the characteristic must be written as an integer"))?;
    Ok(Some(Header { ring: source.locate(second_line.at, PolynomialRing::new(&names, characteristic))?, end }))
}
