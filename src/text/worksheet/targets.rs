//! What may stand on the left of an assignment.

use crate::text::token::{Kind, Token, outermost, split_at_commas};

/// The most brackets in the target of one assignment, as in `R, (x, y) =`. It bounds the depth of recursion.
const MAX_TARGET_BRACKETS: usize = 8;

pub enum Target<'t, 'a> {
    Name(&'t Token<'a>),
    /// Sage's `R.<x, y>`.
    Ring(&'t Token<'a>, &'t Token<'a>),
    /// `f[1]` or `f(1)`: a name, and the tokens of its index.
    Entry(&'t Token<'a>, &'t [Token<'a>]),
    Tuple(Vec<Target<'t, 'a>>),
}

/// Parses the tokens as the target of an assignment, if they are one.
pub fn target<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<Target<'t, 'a>> {
    let is_simple = |token: &Token| {
        matches!(token.kind, Kind::Name | Kind::Number | Kind::Comma | Kind::Open | Kind::Close | Kind::Generators)
            || token.text == "~"
    };
    if !tokens.iter().all(is_simple)
        || tokens.iter().filter(|token| token.kind == Kind::Open).count() > MAX_TARGET_BRACKETS
    {
        return None;
    }
    let is_enclosed = |tokens: &[Token]| {
        tokens[0].kind == Kind::Open
            && outermost(&tokens[1..tokens.len() - 1]).all(|(_, token)| token.kind != Kind::Close)
            && tokens[tokens.len() - 1].kind == Kind::Close
    };
    let tuple = |pieces: Vec<&'t [Token<'a>]>| {
        pieces.into_iter().filter(|piece| !piece.is_empty()).map(target).collect::<Option<_>>().map(Target::Tuple)
    };
    match (tokens, split_at_commas(tokens)) {
        ([name], _) if name.kind == Kind::Name || name.text == "~" => Some(Target::Name(name)),
        ([name, generators], _) if name.kind == Kind::Name && generators.kind == Kind::Generators => {
            Some(Target::Ring(name, generators))
        }
        (_, pieces) if pieces.len() > 1 => tuple(pieces),
        ([name, _, index @ .., _], _) if name.kind == Kind::Name && is_enclosed(&tokens[1..]) => {
            Some(Target::Entry(name, index))
        }
        // MATLAB's `[a b]`.
        ([_, inner @ .., _], _)
            if is_enclosed(tokens) && inner.iter().all(|token| token.kind == Kind::Name) && tokens[0].text == "[" =>
        {
            tuple(inner.chunks(1).collect())
        }
        ([_, inner @ .., _], _) if is_enclosed(tokens) && inner.iter().any(|token| token.kind == Kind::Comma) => {
            tuple(split_at_commas(inner))
        }
        _ => None,
    }
}

/// The byte offset of the first name.
pub fn first_offset(targets: &[Target]) -> usize {
    match targets.first() {
        Some(Target::Name(name) | Target::Ring(name, _) | Target::Entry(name, _)) => name.at,
        Some(Target::Tuple(inner)) => first_offset(inner),
        None => 0,
    }
}
