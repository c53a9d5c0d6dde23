//! The symbol table: names that are used without a definition, and so may be unknowns or parameters.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::text::tree::{Node, NodeId, SymbolId, Tree};

pub struct Symbol<'a> {
    pub name: Cow<'a, str>,
    /// Its only node, which has the byte offset of its first use.
    pub node: NodeId,
    /// How many symbols were declared before it, if it is declared.
    pub declaration: Option<usize>,
    /// Whether its last declaration made it a plain symbol, rather than a variable of a ring.
    pub is_plain_symbol: bool,
    /// The number of its uses.
    pub mentions: usize,
    /// Whether it is ever used without a parenthesis after it. If not, it may be a function.
    pub stands_alone: bool,
    /// Where its name got a value after it was used.
    pub defined_at: Option<usize>,
}

#[derive(Default)]
pub struct Symbols<'a> {
    all: Vec<Symbol<'a>>,
    ids: HashMap<Cow<'a, str>, SymbolId>,
    pub declared_count: usize,
}

impl<'a> std::ops::Index<SymbolId> for Symbols<'a> {
    type Output = Symbol<'a>;

    fn index(&self, id: SymbolId) -> &Symbol<'a> {
        &self.all[id]
    }
}

impl std::ops::IndexMut<SymbolId> for Symbols<'_> {
    fn index_mut(&mut self, id: SymbolId) -> &mut Self::Output {
        &mut self.all[id]
    }
}

impl<'a> Symbols<'a> {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn find(&self, name: &str) -> Option<SymbolId> {
        self.ids.get(name).copied()
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.find(name).is_some_and(|id| self[id].declaration.is_some())
    }

    /// The symbol with this name, which is made if this is its first use.
    pub fn intern(&mut self, name: Cow<'a, str>, at: usize, tree: &mut Tree) -> SymbolId {
        self.find(&name).unwrap_or_else(|| {
            let (id, node) = (self.all.len(), tree.add(Node::Symbol(self.all.len()), at));
            self.ids.insert(name.clone(), id);
            self.all.push(Symbol {
                name,
                node,
                declaration: None,
                is_plain_symbol: false,
                mentions: 0,
                stands_alone: false,
                defined_at: None,
            });
            id
        })
    }

    pub fn declare(&mut self, name: Cow<'a, str>, at: usize, tree: &mut Tree) -> SymbolId {
        let id = self.intern(name, at, tree);
        if self[id].declaration.is_none() {
            self[id].declaration = Some(self.declared_count);
            self.declared_count += 1;
        }
        id
    }
}
