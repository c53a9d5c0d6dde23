//! Products that are written as one word, as in `uv + 1`.
//!
//! They are read only in plain text that has no `*` at all, and only if each factor also occurs as a name by itself.

use std::collections::HashMap;

use super::state::Worksheet;
use crate::runtime::limits::VARIABLES;
use crate::text::options::ReadOptions;
use crate::text::token::{Kind, Token};

/// For each such word, the lengths of its factors.
pub type Products = HashMap<String, Vec<usize>>;

/// A longer word is never read as a product.
const MAX_WORD_LEN: usize = 12;

/// Splits the word greedily into `names`, and gives their lengths. `None` if at some point no name fits.
fn factor_lens(word: &str, names: &[&str]) -> Option<Vec<usize>> {
    let (mut rest, mut lens) = (word, Vec::new());
    while !rest.is_empty() {
        let fits = |name: &&&str| {
            rest.strip_prefix(**name).is_some_and(|after| after.is_empty() || after.starts_with(char::is_alphabetic))
        };
        let name = names.iter().find(fits)?;
        lens.push(name.len());
        rest = &rest[name.len()..];
    }
    Some(lens)
}

/// The tokens with each such word split into its factors.
pub fn split_products<'a>(tokens: Vec<Token<'a>>, products: &Products) -> Vec<Token<'a>> {
    let factors = |word: Token<'a>| {
        let (whole, mut start) = (vec![word.text.len()], 0);
        let lens = products.get(word.text).filter(|_| word.kind == Kind::Name).cloned().unwrap_or(whole);
        lens.into_iter().map(move |len| {
            let text = &word.text[start..start + len];
            let at = word.at + start;
            let is_first = start == 0;
            start += len;
            Token { text, at, starts_line: word.starts_line && is_first, is_spaced: word.is_spaced && is_first, ..word }
        })
    };
    if products.is_empty() { tokens } else { tokens.into_iter().flat_map(factors).collect() }
}

impl Worksheet<'_> {
    /// The words of this text that are products.
    pub fn products(&self, options: &ReadOptions) -> Products {
        if !self.dialect.is_plain() || self.seen.has_header || self.seen.has_times {
            return Products::new();
        }
        let given = || options.unknowns.iter().chain(&options.parameters).map(String::as_str);
        let names = || (0..self.symbols.len().min(VARIABLES)).map(|symbol| &*self.symbols[symbol].name);
        let letters = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count();
        let factors: Vec<&str> = names().chain(given()).filter(|name| letters(name) == 1).collect();
        // A word with another letter, such as `a1b1`, is more likely a name.
        let has_known_letters = |word: &str| {
            word.chars()
                .filter(|c| c.is_alphabetic())
                .all(|c| "xyz".contains(c) || factors.contains(&&*c.encode_utf8(&mut [0; 4])))
        };
        let words = names().filter(|word| letters(word) > 1 && word.len() <= MAX_WORD_LEN && has_known_letters(word));
        let words = words.filter(|word| given().all(|name| name != *word));
        words.filter_map(|word| Some((word.to_owned(), factor_lens(word, &factors)?))).collect()
    }
}

/// Tells a person which words were read as products.
pub fn note(products: &Products) -> Option<String> {
    let mut words: Vec<String> = products.keys().map(|word| format!("`{word}`")).collect();
    words.sort();
    match &words[..] {
        [] => None,
        [word] => Some(format!("{word} was read as a product.")),
        _ => Some(format!("{} were read as products.", words.join(", "))),
    }
}
