//! Finds the ring that a text declares: on its first two lines, or in the words of Singular or Sage.

use rug::Integer;

use super::declaration::declared_ring;
use super::lexer::{Kind, Token};
use crate::error::Result;
use crate::poly::PolynomialRing;

/// Takes the ring out of the tokens, if they declare one.
pub fn take(source: &str, tokens: &mut Vec<Token>) -> Result<Option<PolynomialRing>> {
    if let Some(at) = tokens.iter().position(|token| token.kind == Kind::Declaration) {
        let ring = tokens[at].locate(source, declared_ring(tokens[at].text))?;
        tokens.drain(at..at + 1 + usize::from(tokens[at + 1].kind == Kind::Stop));
        return Ok(Some(ring));
    }
    let line_len = 1 + tokens[1..].iter().take_while(|token| !token.starts_line).count();
    let (line, rest) = tokens.split_at(line_len);
    let lists_names = line.iter().enumerate().all(|(i, token)| token.kind == [Kind::Name, Kind::Comma][i % 2]);
    match rest {
        [number, next, ..] if number.kind == Kind::Number && next.starts_line && next.kind != Kind::Comma => {
            let is_name = |token: &&Token| token.kind == Kind::Name;
            let is_mark = |token: &Token| matches!(token.kind, Kind::Comma | Kind::OpenList | Kind::CloseList);
            let count = |kind: Kind| line.iter().filter(|token| token.kind == kind).count();
            if count(Kind::Name) == 0
                || count(Kind::OpenList) != count(Kind::CloseList)
                || !line.iter().all(|token| is_name(&token) || is_mark(token))
            {
                return Ok(None);
            }
            let names: Vec<&str> = line.iter().filter(is_name).map(|token| token.text).collect();
            line[0].locate(source, PolynomialRing::new(&names, 0))?;
            let characteristic = Integer::from_str_radix(number.text, 10)
                .map_err(|_| number.error(source, "the characteristic must be written as an integer"))?;
            let ring = number.locate(source, PolynomialRing::new(&names, characteristic))?;
            tokens.drain(..=line_len);
            Ok(Some(ring))
        }
        [next, _, ..] if lists_names && line.len() > 1 && line.len() % 2 == 1 && next.kind != Kind::Comma => {
            Err(next.error(source, "after the variables comes a line with the characteristic alone: 0 or a prime"))
        }
        _ => Ok(None),
    }
}
