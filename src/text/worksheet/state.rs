//! The reader's environment: the definitions, rings and calls of the statements so far, and the lookup of names in it.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use rug::{Integer, Rational};

use super::symbols::Symbols;
use super::value::{List, ListKind, Relation, RingId, Scalar, Value};
use crate::runtime::{Error, Job, Result};
use crate::text::dialect::{Command, Dialect, Vocabulary, Word};
use crate::text::expand::constant;
use crate::text::source::{DeferredError, Source};
use crate::text::tree::{Node, NodeId, SymbolId, Tree};

/// Limits on the nesting of a list, and on its number of entries at all levels together.
const MAX_LIST_DEPTH: usize = 16;
const MAX_LIST_LEAVES: usize = 1 << 24;

/// The coefficient field that a text declares.
#[derive(Clone, PartialEq, Eq)]
pub enum Field {
    /// The rationals for 0, or else a prime field.
    Prime(Integer),
    /// The real, complex or algebraic numbers, with the name that the text gives them.
    ExtensionOfQ(String),
    Extension(DeclaredField),
    /// A field that this version cannot read, with the byte offset and the reason.
    Unsupported(usize, String),
}

/// A number field or GF(p^k), with one generator.
#[derive(Clone, PartialEq, Eq)]
pub struct DeclaredField {
    pub characteristic: Integer,
    pub generator: SymbolId,
    /// Whether the host chose the generator's name, which a variable of a ring may then take.
    pub has_default_name: bool,
    pub modulus: Modulus,
    /// A complex number near the generator.
    pub near: Option<[Rational; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Modulus {
    /// The Conway polynomial of this degree.
    Conway(u32),
    /// A polynomial in any one symbol, and the degree that it must have.
    Polynomial(NodeId, Option<u32>),
}

/// A ring as a text declares it.
#[derive(Clone)]
pub struct Ring {
    pub field: Field,
    pub parameters: Vec<SymbolId>,
    pub variables: Vec<SymbolId>,
    pub at: usize,
}

impl Ring {
    /// Whether the symbol stands for the generator of its field.
    pub fn is_generator(&self, symbol: SymbolId) -> bool {
        let is_hidden = self.variables.contains(&symbol) || self.parameters.contains(&symbol);
        matches!(&self.field, Field::Extension(field) if field.generator == symbol && !(is_hidden && field.has_default_name))
    }
}

/// The expression at `node`, compared with zero.
#[derive(Clone, Copy)]
pub struct Condition {
    pub node: NodeId,
    pub relation: crate::mpoly::Relation,
    pub at: usize,
}

/// A definition or a bare expression. Where the text has no call, the problem is chosen among these.
pub struct Candidate<'a> {
    pub value: Value<'a>,
    pub at: usize,
    /// Absent for a bare expression.
    pub name: Option<Cow<'a, str>>,
    /// Whether a later statement uses or replaces it.
    pub is_used: bool,
}

/// The value of a name.
pub struct Binding<'a> {
    pub value: Value<'a>,
    /// Its definition's index in [`Worksheet::candidates`]. `None` if it comes from a declaration.
    pub candidate: Option<usize>,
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
    /// The numbers that an option adjoins to the field.
    pub adjoined: Vec<NodeId>,
    /// Options that change nothing here, though they might in the host.
    pub ignored_options: Vec<String>,
}

/// What a declaration says of some symbols.
pub struct Assumption {
    pub symbols: Vec<SymbolId>,
    /// Such as `real` or `positive`.
    pub property: String,
    /// What `assume(x > y)` says.
    pub condition: Option<Condition>,
    pub at: usize,
}

/// What `name = value` is taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EqualsSign {
    Assigns,
    /// In a dialect where `=` assigns, this holds only for the variables of a ring.
    Equates,
}

/// The state of one reading of a text.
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
    /// The stem `x` of each declared variable such as `x[1]`.
    pub indexed_stems: HashSet<String>,
    /// The symbols whose names got a value after they were used.
    pub defined_later: Vec<SymbolId>,
    pub candidates: Vec<Candidate<'a>>,
    pub last_result: Option<Value<'a>>,
    pub call: Option<Call<'a>>,
    pub assumptions: Vec<Assumption>,
    /// The field of a statement `modulus: 7`, or of bare equations that end in `mod 7`.
    pub modulus: Option<RingId>,
    /// Numbers such as `2e3` are ambiguous if `e` or `e3` is a variable. This maps each such name to the byte offset of
    /// the first number that could contain it.
    pub powers_of_ten: HashMap<&'a str, usize>,
    /// The exponents of roots such as `cbrt(r)`, which some hosts take to be real if `r` is negative.
    pub ambiguous_exponents: HashSet<NodeId>,

    pub statement: StatementState,
    pub seen: TextFacts,
}

/// What is known of the statement that is being read.
#[derive(Default)]
pub struct StatementState {
    /// The indices of the candidates whose values it uses.
    pub mentioned: Vec<usize>,
    /// The names in its target `R.<x, y>`.
    pub generators: Vec<SymbolId>,
    pub is_definition: bool,
    /// Whether it declares a variable, a ring or a field.
    pub declares: bool,
    /// Whether the contents of a string are being parsed. Definitions are not substituted there.
    pub is_in_string: bool,
}

/// Facts about the whole text so far. They decide between readings, and which notes the answer gets.
#[derive(Default)]
pub struct TextFacts {
    /// Whether a statement was skipped or a definition substituted.
    pub is_rewritten: bool,
    /// Whether it has an operator for a product or a power.
    pub has_operators: bool,
    /// Whether it has an operator for a product.
    pub has_times: bool,
    /// Where Maple's `assign` gave unknowns the values of a solution.
    pub assigned_at: Option<usize>,
    /// Names of one or two letters that were called as functions, such as SymPy's `S`.
    pub short_functions: HashSet<String>,
    pub has_header: bool,
    /// Each word that may name a term order, and whether it names a block of one.
    pub order_words: Vec<(String, bool)>,
    /// Whether only the end of a line separates two equations.
    pub has_lines_without_separator: bool,
    /// Whether it has an assignment with another sign than `=`.
    pub has_definitions: bool,
    /// Whether every assignment with `=` is to a variable of a ring. `None` if there is no such assignment.
    pub assigns_only_variables: Option<bool>,
    /// The symbols that are the whole left side of a bare equation with `=`, with the equations' byte offsets.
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
            indexed_stems: HashSet::new(),
            defined_later: Vec::new(),
            candidates: Vec::new(),
            last_result: None,
            call: None,
            assumptions: Vec::new(),
            modulus: None,
            powers_of_ten: HashMap::new(),
            ambiguous_exponents: HashSet::new(),
            statement: StatementState::default(),
            seen: TextFacts::default(),
        }
    }

    pub fn error(&self, at: usize, cause: impl Into<String>) -> Error {
        self.source.error(at, cause)
    }

    /// Whether the text has given the name a value, or made it a variable.
    pub fn is_taken(&self, name: &str) -> bool {
        !self.bindings.is_empty() && self.bindings.contains_key(name) || self.symbols.is_declared(name)
    }

    /// The host's meaning of a name, unless the text has defined or declared that name.
    pub fn word(&self, name: &str) -> Option<Word> {
        self.vocabulary.meaning(name).filter(|_| !self.is_taken(name))
    }

    pub fn integer(&mut self, value: u64, at: usize) -> Value<'a> {
        Value::scalar(self.tree.add(Node::Integer(value), at))
    }

    /// A value that is an error only if the problem contains it.
    pub fn refused(&mut self, refusal: DeferredError) -> Value<'a> {
        Value::scalar(self.tree.refused(refusal))
    }

    /// The symbol with this name, with one more use recorded. `stands_alone` says that no parenthesis follows this use.
    pub fn symbol(&mut self, name: Cow<'a, str>, at: usize, stands_alone: bool) -> Value<'a> {
        let id = self.symbols.intern(name, at, &mut self.tree);
        let symbol = &mut self.symbols[id];
        symbol.mentions += 1;
        symbol.stands_alone |= stands_alone;
        Value::scalar(symbol.node)
    }

    pub fn declare(&mut self, name: impl Into<Cow<'a, str>>, at: usize) -> SymbolId {
        let name = name.into();
        self.indexed_stems.extend(name.split_once('[').map(|(stem, _)| stem.to_owned()));
        self.statement.declares = true;
        self.symbols.declare(name, at, &mut self.tree)
    }

    pub fn symbol_value(&self, symbol: SymbolId, ring: Option<RingId>) -> Value<'a> {
        Value::Scalar(Scalar { node: self.symbols[symbol].node, ring })
    }

    /// The symbol, if the value is a single symbol.
    pub fn lone_symbol(&self, value: &Value) -> Option<SymbolId> {
        let Value::Scalar(scalar) = value else { return None };
        if let Node::Symbol(symbol) = self.tree[scalar.node].node { Some(symbol) } else { None }
    }

    /// The symbols, if the value is a single symbol or a list of single symbols.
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

    /// Evaluates a constant expression. `purpose` names it in the error message.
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

    /// Makes a list. A sequence among the values is spliced in.
    pub fn list(&self, kind: ListKind, values: Vec<Value<'a>>, at: usize) -> Result<Value<'a>> {
        let mut list = List { kind, entries: Vec::with_capacity(values.len()), ring: None, depth: 1, leaves: 0 };
        values.into_iter().try_for_each(|value| self.push(&mut list, value, at))?;
        Ok(Value::List(Rc::new(list)))
    }

    /// Appends a value, or splices in a sequence, within the limits on lists.
    pub fn push(&self, list: &mut List<'a>, value: Value<'a>, at: usize) -> Result<()> {
        let inner = match &value {
            Value::Keyword(_, inner) => inner,
            Value::CallResult(result) => result.same_zeros.as_deref().unwrap_or(&value),
            other => other,
        };
        let (depth, leaves) = if let Value::List(inner) = inner { (inner.depth, inner.leaves) } else { (0, 1) };
        let spliced =
            value.list_of(ListKind::Sequence).filter(|_| !matches!(list.kind, ListKind::Rule | ListKind::Range));
        list.depth = list.depth.max(depth + usize::from(spliced.is_none()));
        list.leaves += leaves.max(1);
        if list.depth > MAX_LIST_DEPTH || list.leaves > MAX_LIST_LEAVES {
            return Err(
                self.error(at, format!("a list passes the limit of {MAX_LIST_DEPTH} levels, or of 2^24 entries"))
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

    /// Applies `change` to each expression tree in a value.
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
            Value::CallResult(_) => Value::DERIVED,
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
        self.statement.mentioned.extend(binding.candidate);
        if self.dialect.binds_late && !value.is_unevaluated() {
            self.bind_late(value, at).map(Some)
        } else {
            Ok(Some(value))
        }
    }

    /// Late binding: replaces each symbol in the value by the current definition of its name, repeatedly until none is
    /// left. It fails on a circular definition.
    pub fn bind_late(&mut self, mut value: Value<'a>, at: usize) -> Result<Value<'a>> {
        for _ in 0..=self.defined_later.len() {
            let values = if self.defined_later.is_empty() { HashMap::new() } else { self.current_definitions(&value) };
            if values.is_empty() {
                return Ok(value);
            }
            value = self.substituted(&value, &values)?;
        }
        Err(self.error(at, "this name is defined in terms of itself: write an equation, or use a new name"))
    }

    /// The current definitions of the names of the symbols in a value.
    pub fn current_definitions(&mut self, value: &Value) -> HashMap<SymbolId, NodeId> {
        let mut values = HashMap::new();
        for symbol in self.tree.symbols(&Self::nodes(value)) {
            let (name, symbol_node) = (&self.symbols[symbol].name, self.symbols[symbol].node);
            let Some(binding) = self.bindings.get(name) else { continue };
            self.statement.mentioned.extend(binding.candidate);
            let node = match &binding.value {
                Value::Scalar(scalar) => scalar.node,
                other => {
                    let cause = format!("`{name}` later becomes {}: use another name for that", other.description());
                    self.tree.refused(DeferredError::syntax(self.tree[symbol_node].at, cause))
                }
            };
            values.extend((node != symbol_node).then_some((symbol, node)));
        }
        values
    }
}
