//! The term order that a worksheet asks for, which matters only to a Gröbner basis.

use super::problem::Variables;
use super::state::Worksheet;
use crate::mpoly::{DeclaredOrder, TermOrder};
use crate::runtime::Result;
use crate::text::token::{Kind, Token};

/// The hosts' names, in lower case.
const KNOWN: [(&str, TermOrder); 3] = [
    ("grevlex degrevlex tdeg degreereverselexicographic degreeinverselexicographic", TermOrder::Grevlex),
    ("lex plex lexorder lexicographic", TermOrder::Lex),
    ("deglex grlex glex degreelexicographic", TermOrder::Deglex),
];
const OTHERS: &str = "invlex revlex neglex negdeglex negdegrevlex degneglex wdegrevlex wdeglex lexdeg wdeg graded \
    inverselexorder eliminationorder productorder weights matrix_ordering termorder";
/// Singular's names, in which case matters. Those with no order here come last.
const SINGULAR: [&str; 11] = ["dp", "lp", "Dp", "rp", "wp", "Wp", "ls", "ds", "Ds", "ws", "Ws"];
/// The hosts whose calls are lexicographic unless they name an order.
const LEX_BY_DEFAULT: [&str; 3] = ["SymPy", "Mathematica", "Maxima"];

impl<'a> Worksheet<'a> {
    fn order_named(&self, word: &str) -> Option<DeclaredOrder> {
        let is_in = |names: &str| names.split_whitespace().any(|name| name.eq_ignore_ascii_case(word));
        let in_singular = SINGULAR.iter().position(|&name| name == word).filter(|_| self.dialect.name == "Singular");
        match in_singular.or_else(|| KNOWN.iter().position(|(names, _)| is_in(names))).map(|index| KNOWN.get(index)) {
            Some(Some(&(_, order))) => Some(DeclaredOrder::Known(order)),
            Some(None) => Some(DeclaredOrder::Other(word.to_owned())),
            None => is_in(OTHERS).then(|| DeclaredOrder::Other(word.to_owned())),
        }
    }

    /// Notes the words of a statement that may name an order. One that comes twice, or with a size, names a block.
    pub fn note_order_words(&mut self, tokens: &[Token<'a>]) {
        let first = self.seen.order_words.len();
        for (index, token) in
            tokens.iter().enumerate().filter(|(_, token)| matches!(token.kind, Kind::Name | Kind::String))
        {
            let text = token.text.trim_matches(['"', '\'']);
            let word = text.split('(').next().unwrap_or_default();
            if word.len() >= 2 && self.order_named(word).is_some() {
                let has_size = tokens
                    .get(index + 1..index + 3)
                    .is_some_and(|next| next[0].text == "(" && next[1].kind == Kind::Number);
                let is_block = word != text || has_size || self.seen.order_words.len() > first;
                self.seen.order_words.push((word.to_owned(), is_block));
            }
        }
    }

    /// Gives a pasted ring or call its host's meaning, in which the first unknown is the greatest, and returns its
    /// order.
    pub fn host_order(&self, variables: &mut Variables, has_ring: bool) -> Result<Option<DeclaredOrder>> {
        if let Some(call) = self.call.as_ref().filter(|call| call.name == "Eliminate") {
            return Err(self.source.unsupported(
                call.at,
                "`Eliminate` is not read: give its equations, and name the variables with --eliminate",
            ));
        } else if self.call.is_none() && (!has_ring || self.seen.has_header) {
            return Ok(None);
        }
        let (mut parameters, unknowns): (Vec<_>, Vec<_>) =
            variables.all.iter().partition(|symbol| variables.parameters.contains(symbol));
        parameters.extend(unknowns.into_iter().rev());
        variables.all = parameters;
        let names = self.names(&variables.all);
        let words: Vec<_> = self.seen.order_words.iter().filter(|(word, _)| !names.contains(word)).collect();
        let Some((first, _)) = words.first() else {
            return Ok(LEX_BY_DEFAULT.contains(&self.dialect.name).then_some(DeclaredOrder::Known(TermOrder::Lex)));
        };
        Ok(if words.iter().all(|(word, is_block)| !is_block && self.order_named(word) == self.order_named(first)) {
            self.order_named(first)
        } else {
            Some(DeclaredOrder::Other(words.iter().map(|(word, _)| &word[..]).collect::<Vec<_>>().join(", ")))
        })
    }
}
