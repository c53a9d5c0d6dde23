//! Looks words up in the tables.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::HOSTS;
use super::table::Dialect;
use super::words::{SHARED, Word, Words};

/// Another host's word counts only if it has at least this many characters: a shorter one is more likely a variable.
const FOREIGN_WORD_LEN: usize = 3;

/// The meanings of words in one dialect. Its own words come first, then the shared ones. The functions of other hosts
/// come last, and are there because a short text may not show its host.
pub struct Vocabulary {
    dialect: &'static Dialect,
    meanings: OnceCell<HashMap<&'static str, Word>>,
}

/// Each word of a table, with its meaning.
pub fn entries(words: Words) -> impl Iterator<Item = (&'static str, Word)> {
    words.iter().flat_map(|&(names, word)| names.split(' ').map(move |name| (name, word)))
}

impl Vocabulary {
    pub fn new(dialect: &'static Dialect) -> Self {
        Self { dialect, meanings: OnceCell::new() }
    }

    pub fn meaning(&self, name: &str) -> Option<Word> {
        if self.dialect.is_plain() && name.len() < 2 {
            return None;
        }
        self.meanings.get_or_init(|| self.collect()).get(name).copied()
    }

    fn collect(&self) -> HashMap<&'static str, Word> {
        let is_function = |word: Word| {
            !matches!(word, Word::Skip | Word::Reset | Word::Prefix | Word::Type | Word::RingStatement | Word::Declare)
        };
        let foreign = HOSTS.iter().rev().flat_map(|host| entries(host.words));
        let foreign = foreign.filter(|&(name, word)| name.len() >= FOREIGN_WORD_LEN && is_function(word));
        let all = foreign.chain(entries(SHARED)).chain(entries(self.dialect.words));
        let is_mathematics =
            |word| matches!(word, Word::SquareRoot | Word::Root | Word::Transcendental | Word::Subscript);
        all.filter(|&(_, word)| !self.dialect.is_plain() || is_mathematics(word)).collect()
    }
}
