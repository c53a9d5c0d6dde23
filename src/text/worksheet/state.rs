//! What the statements that have been read so far define, and the meaning of a name.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use rug::{Integer, Rational};

use super::symbols::Symbols;
use super::value::{List, ListKind, Relation, RingId, Scalar, Value};
use crate::runtime::{Error, Job, Result};
use crate::text::dialect::{Command, Dialect, Vocabulary, Word};
use crate::text::expand::constant;
use crate::text::source::{Refusal, Source};
use crate::text::tree::{Node, NodeId, SymbolId, Tree};

/// Levels of lists within lists, and values in all of them.
const MOST_LIST_DEPTH: usize = 16;
const MOST_LIST_LEAVES: usize = 1 << 24;

#[derive(Clone, PartialEq, Eq)]
pub enum Field {
    /// The rationals for 0, or else a prime field.
    Prime(Integer),
    /// A field that holds the rationals and more, with its name.
    Large(String),
    /// A field that this version cannot read, with the place and the reason.
    Unsupported(usize, String),
}

/// A ring as a text declares it.
#[derive(Clone)]
pub struct Ring {
    pub field: Field,
    pub parameters: Vec<SymbolId>,
    pub variables: Vec<SymbolId>,
    pub at: usize,
}

/// A definition or a bare expression. Where the text has no call, the problem is chosen among these.
pub struct Item<'a> {
    pub value: Value<'a>,
    pub at: usize,
    /// Absent for a bare expression.
    pub name: Option<Cow<'a, str>>,
    /// Whether a later statement uses or replaces it.
    pub is_used: bool,
}

pub struct Binding<'a> {
    pub value: Value<'a>,
    pub item: Option<usize>,
}

/// The call that poses the problem.
pub struct Call<'a> {
    pub name: &'a str,
    pub at: usize,
    pub command: Command,
    pub polynomials: Value<'a>,
    pub unknowns: Option<Vec<SymbolId>>,
    pub parameters: Vec<SymbolId>,
    /// The field that an option names.
    pub field: Option<RingId>,
    /// Options that change nothing here, though they might in the host.
    pub ignored_options: Vec<String>,
}

/// What a declaration says of some symbols.
pub struct Assumption {
    pub symbols: Vec<SymbolId>,
    /// Such as `real` or `positive`.
    pub property: String,
    pub at: usize,
}

/// What `name = value` is taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EqualsSign {
    Assigns,
    /// In a dialect where `=` assigns, this holds only for the variables of a ring.
    Equates,
}

pub struct Worksheet<'a> {
    pub source: Source<'a>,
    pub dialect: &'static Dialect,
    pub vocabulary: &'a Vocabulary,
    pub job: &'a Job,
    pub equals_sign: EqualsSign,

    pub tree: Tree,
    pub symbols: Symbols<'a>,
    pub rings: Vec<Ring>,
    pub bindings: HashMap<Cow<'a, str>, Binding<'a>>,
    /// The `x` of each declared `x[1]`.
    pub families: HashSet<String>,
    /// The symbols whose names got a value after they were used.
    pub defined_later: Vec<SymbolId>,
    pub items: Vec<Item<'a>>,
    pub last_result: Option<Value<'a>>,
    pub call: Option<Call<'a>>,
    pub assumptions: Vec<Assumption>,
    /// The field of a statement `modulus: 7`, or of bare equations that end in `mod 7`.
    pub modulus: Option<RingId>,
    /// Numbers such as `2e3`, with their places, which have a second reading if `e` or `e3` is a variable.
    pub powers_of_ten: HashMap<&'a str, usize>,

    pub statement: Current,
    pub seen: Seen,
}

/// What is known of the statement that is being read.
#[derive(Default)]
pub struct Current {
    /// The items whose values it names.
    pub mentioned: Vec<usize>,
    /// The names in its target `R.<x, y>`.
    pub generators: Vec<SymbolId>,
    pub is_definition: bool,
    pub declares: bool,
    pub is_in_string: bool,
}

/// What the text as a whole has shown.
#[derive(Default)]
pub struct Seen {
    /// Whether a statement was skipped or a definition substituted.
    pub is_rewritten: bool,
    /// Whether it has a sign for a product or a power, and one for a product.
    pub has_operators: bool,
    pub has_times: bool,
    /// Where Maple's `assign` gave unknowns the values of a solution.
    pub assigned_at: Option<usize>,
    /// Names of one or two letters that were called as functions, such as SymPy's `S`.
    pub short_functions: HashSet<String>,
    pub has_header: bool,
    /// Whether only the end of a line separates two equations.
    pub has_bare_lines: bool,
    pub has_definitions: bool,
    /// Whether each assignment with `=` is to a variable of a ring, if there is one.
    pub assigns_only_variables: Option<bool>,
    /// The symbols that stand alone on the left of a bare `=`, with the places.
    pub equated: Vec<(SymbolId, usize)>,
}

impl<'a> Worksheet<'a> {
    pub fn new(
        source: Source<'a>,
        dialect: &'static Dialect,
        vocabulary: &'a Vocabulary,
        equals_sign: EqualsSign,
        job: &'a Job,
    ) -> Self {
        Self {
            source,
            dialect,
            vocabulary,
            job,
            equals_sign,
            tree: Tree::default(),
            symbols: Symbols::default(),
            rings: Vec::new(),
            bindings: HashMap::new(),
            families: HashSet::new(),
            defined_later: Vec::new(),
            items: Vec::new(),
            last_result: None,
            call: None,
            assumptions: Vec::new(),
            modulus: None,
            powers_of_ten: HashMap::new(),
            statement: Current::default(),
            seen: Seen::default(),
        }
    }

    pub fn error(&self, at: usize, cause: impl Into<String>) -> Error {
        self.source.error(at, cause)
    }

    /// Whether the text has given the name a value, or made it a variable.
    pub fn is_taken(&self, name: &str) -> bool {
        !self.bindings.is_empty() && self.bindings.contains_key(name) || self.symbols.is_declared(name)
    }

    /// The host's meaning of a name that the text has not taken.
    pub fn word(&self, name: &str) -> Option<Word> {
        self.vocabulary.meaning(name).filter(|_| !self.is_taken(name))
    }

    pub fn integer(&mut self, value: u64, at: usize) -> Value<'a> {
        Value::scalar(self.tree.add(Node::Integer(value), at))
    }

    /// A value that is an error only if the problem holds it.
    pub fn refused(&mut self, refusal: Refusal) -> Value<'a> {
        Value::scalar(self.tree.refused(refusal))
    }

    /// One more use of the symbol with this name.
    pub fn symbol(&mut self, name: Cow<'a, str>, at: usize, stands_alone: bool) -> Value<'a> {
        let id = self.symbols.intern(name, at, &mut self.tree);
        let symbol = &mut self.symbols[id];
        symbol.mentions += 1;
        symbol.stands_alone |= stands_alone;
        Value::scalar(symbol.node)
    }

    pub fn declare(&mut self, name: impl Into<Cow<'a, str>>, at: usize) -> SymbolId {
        let name = name.into();
        self.families.extend(name.split_once('[').map(|(family, _)| family.to_owned()));
        self.statement.declares = true;
        self.symbols.declare(name, at, &mut self.tree)
    }

    pub fn symbol_value(&self, symbol: SymbolId, ring: Option<RingId>) -> Value<'a> {
        Value::Scalar(Scalar { node: self.symbols[symbol].node, ring })
    }

    /// The symbol, if the value is nothing else.
    pub fn lone_symbol(&self, value: &Value) -> Option<SymbolId> {
        let Value::Scalar(scalar) = value else { return None };
        if let Node::Symbol(symbol) = self.tree[scalar.node].node { Some(symbol) } else { None }
    }

    /// The symbols of a value that is one, or a list of nothing else.
    pub fn lone_symbols(&self, value: &Value) -> Option<Vec<SymbolId>> {
        value.leaves().into_iter().map(|leaf| self.lone_symbol(leaf)).collect()
    }

    /// The expression trees in a value.
    pub fn nodes(value: &Value) -> Vec<NodeId> {
        let of_leaf = |leaf: &Value| match leaf {
            Value::Scalar(scalar) => vec![scalar.node],
            Value::Relation(relation) => vec![relation.left.node, relation.right.node],
            _ => Vec::new(),
        };
        value.leaves().into_iter().flat_map(of_leaf).collect()
    }

    /// The value of a number, which is needed for `purpose`.
    pub fn rational(&self, value: &Value, at: usize, purpose: &str) -> Result<Rational> {
        match value {
            Value::Scalar(scalar) if !self.tree[scalar.node].has_symbols => {
                constant(&self.tree, self.source, scalar.node, self.job)
            }
            Value::Opaque(refusal) => Err(self.source.raise(refusal)),
            _ => Err(self.error(at, format!("{purpose} must be a number: write it out, or define it first"))),
        }
    }

    pub fn whole_number(&self, value: &Value, at: usize, purpose: &str) -> Result<Integer> {
        match self.rational(value, at, purpose)? {
            whole if whole.is_integer() => Ok(whole.into_numer_denom().0),
            _ => Err(self.error(at, format!("{purpose} must be a whole number"))),
        }
    }

    /// A list, in which the entries of a sequence stand for themselves.
    pub fn list(&self, kind: ListKind, values: Vec<Value<'a>>, at: usize) -> Result<Value<'a>> {
        let mut list = List { kind, entries: Vec::with_capacity(values.len()), ring: None, depth: 1, leaves: 0 };
        values.into_iter().try_for_each(|value| self.push(&mut list, value, at))?;
        Ok(Value::List(Rc::new(list)))
    }

    pub fn push(&self, list: &mut List<'a>, value: Value<'a>, at: usize) -> Result<()> {
        let inner = match &value {
            Value::Keyword(_, inner) => inner,
            Value::Answer(answer) => answer.same_zeros.as_deref().unwrap_or(&value),
            other => other,
        };
        let (depth, leaves) = if let Value::List(inner) = inner { (inner.depth, inner.leaves) } else { (0, 1) };
        let spliced =
            value.list_of(ListKind::Sequence).filter(|_| !matches!(list.kind, ListKind::Rule | ListKind::Range));
        list.depth = list.depth.max(depth + usize::from(spliced.is_none()));
        list.leaves += leaves.max(1);
        if list.depth > MOST_LIST_DEPTH || list.leaves > MOST_LIST_LEAVES {
            return Err(
                self.error(at, format!("a list passes the limit of {MOST_LIST_DEPTH} levels, or of 2^24 entries"))
            );
        }
        self.job.check()?;
        self.job.reserve(2.0 * (size_of::<Value>() * list.leaves) as f64)?;
        match spliced {
            Some(sequence) => list.entries.extend(sequence.entries.iter().cloned()),
            None => list.entries.push(value),
        }
        Ok(())
    }

    /// The same value with each expression tree in it changed.
    pub fn map_scalars(
        &mut self,
        value: &Value<'a>,
        change: &mut impl FnMut(&mut Self, Scalar) -> Result<Scalar>,
    ) -> Result<Value<'a>> {
        Ok(match value {
            Value::Scalar(scalar) => Value::Scalar(change(self, *scalar)?),
            Value::Relation(relation) => {
                let (left, right) = (change(self, relation.left)?, change(self, relation.right)?);
                Value::Relation(Relation { left, right, ..*relation })
            }
            Value::List(list) => {
                let entries =
                    list.entries.iter().map(|entry| self.map_scalars(entry, change)).collect::<Result<_>>()?;
                Value::List(Rc::new(List { entries, ..**list }))
            }
            Value::Answer(_) => Value::DERIVED,
            other => other.clone(),
        })
    }

    pub fn substituted(&mut self, value: &Value<'a>, values: &HashMap<SymbolId, NodeId>) -> Result<Value<'a>> {
        self.map_scalars(value, &mut |sheet, scalar| {
            Ok(Scalar { node: sheet.tree.substituted(scalar.node, values), ..scalar })
        })
    }

    /// The value that the text has given a name, if any.
    pub fn definition(&mut self, name: &str, at: usize) -> Result<Option<Value<'a>>> {
        let Some(binding) = self.bindings.get(name).filter(|_| !self.statement.is_in_string) else { return Ok(None) };
        let value = binding.value.clone();
        self.statement.mentioned.extend(binding.item);
        if self.dialect.binds_late && !value.is_unknown() {
            self.with_later_values(value, at).map(Some)
        } else {
            Ok(Some(value))
        }
    }

    /// The value with the present values of its symbols' names, and so on in those.
    pub fn with_later_values(&mut self, mut value: Value<'a>, at: usize) -> Result<Value<'a>> {
        for _ in 0..=self.defined_later.len() {
            let values = if self.defined_later.is_empty() { HashMap::new() } else { self.present_values(&value) };
            if values.is_empty() {
                return Ok(value);
            }
            value = self.substituted(&value, &values)?;
        }
        Err(self.error(at, "this name is defined in terms of itself: write an equation, or use a new name"))
    }

    /// For the symbols in a value, what their names are defined as.
    pub fn present_values(&mut self, value: &Value) -> HashMap<SymbolId, NodeId> {
        let mut values = HashMap::new();
        for symbol in self.tree.symbols(&Self::nodes(value)) {
            let (name, own) = (&self.symbols[symbol].name, self.symbols[symbol].node);
            let Some(binding) = self.bindings.get(name) else { continue };
            self.statement.mentioned.extend(binding.item);
            let node = match &binding.value {
                Value::Scalar(scalar) => scalar.node,
                other => {
                    let cause = format!("`{name}` later becomes {}: use another name for that", other.description());
                    self.tree.refused(Refusal::syntax(self.tree[own].at, cause))
                }
            };
            values.extend((node != own).then_some((symbol, node)));
        }
        values
    }
}
