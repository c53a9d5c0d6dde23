//! The values that the expressions of a worksheet evaluate to.

use std::rc::Rc;

use crate::mpoly;
use crate::runtime::interrupt;
use crate::text::source::DeferredError;
use crate::text::tree::NodeId;

/// An index into the worksheet's list of rings. A field is a ring without variables.
pub type RingId = usize;

/// An expression tree, and the ring that its variables or numbers were taken from.
#[derive(Clone, Copy)]
pub struct Scalar {
    pub node: NodeId,
    pub ring: Option<RingId>,
}

/// An equation or a comparison.
#[derive(Clone, Copy)]
pub struct Relation<'a> {
    pub left: Scalar,
    pub right: Scalar,
    /// The sign of a comparison as it was written. `None` for an equation.
    pub comparison: Option<&'a str>,
    pub at: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListKind {
    /// Entries between commas without brackets. They are spliced into an outer list.
    Sequence,
    /// The relations of `0 < x < 1`, or of `x > 0 && y > 0`.
    Chain,
    Plain,
    /// Arithmetic goes entry by entry.
    Vector,
    Ideal,
    /// The two sides of `a -> b`.
    Rule,
    /// The two ends of `a..b`.
    Range,
}

#[derive(Clone)]
pub struct List<'a> {
    pub kind: ListKind,
    pub entries: Vec<Value<'a>>,
    /// The ring that it was put in, as by `R.ideal(...)`.
    pub ring: Option<RingId>,
    /// The number of levels of lists, this one included.
    pub depth: usize,
    /// The number of entries that are not lists, at all levels.
    pub leaves: usize,
}

/// The result of a call that poses a problem. The reader does not compute it.
#[derive(Clone)]
pub struct CallResult<'a> {
    /// A value with the same zeros, as a factorization or a Gröbner basis has.
    pub same_zeros: Option<Rc<Value<'a>>>,
    /// Whether it is the call expression itself, and was not assigned to a name or passed through a function.
    pub is_direct: bool,
}

#[derive(Clone)]
pub enum Value<'a> {
    Scalar(Scalar),
    Relation(Relation<'a>),
    List(Rc<List<'a>>),
    Ring(RingId),
    /// A string without its quotation marks, and its byte offset.
    String(&'a str, usize),
    Boolean(bool),
    /// The argument `name = value`.
    Keyword(&'a str, Rc<Value<'a>>),
    CallResult(CallResult<'a>),
    /// An expression that the reader cannot evaluate. It is an error only if the problem depends on it.
    Opaque(Rc<DeferredError>),
    Nothing,
}

impl<'a> Value<'a> {
    /// Anything that is computed from the result of a call.
    pub const DERIVED: Self = Self::CallResult(CallResult { same_zeros: None, is_direct: false });

    pub fn scalar(node: NodeId) -> Self {
        Self::Scalar(Scalar { node, ring: None })
    }

    pub fn opaque(at: usize, cause: impl Into<String>) -> Self {
        Self::Opaque(Rc::new(DeferredError::syntax(at, cause)))
    }

    pub fn list_of(&self, kind: ListKind) -> Option<&List<'a>> {
        if let Self::List(list) = self { Some(&**list).filter(|list| list.kind == kind) } else { None }
    }

    /// The list, unless it is a rule or a range.
    pub fn collection(&self) -> Option<&List<'a>> {
        let Self::List(list) = self else { return None };
        Some(&**list).filter(|list| !matches!(list.kind, ListKind::Rule | ListKind::Range))
    }

    /// The entries of a list and of the lists within it, or else the value itself.
    pub fn leaves(&self) -> Vec<&Self> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(value) = pending.pop() {
            interrupt::poll(20);
            match value.collection() {
                Some(list) => pending.extend(list.entries.iter().rev()),
                None => leaves.push(value),
            }
        }
        leaves
    }

    /// For the result of a call, the value with the same zeros if one is known. Otherwise the value itself.
    pub fn with_same_zeros(self) -> Self {
        if let Self::CallResult(CallResult { same_zeros: Some(value), .. }) = &self { (**value).clone() } else { self }
    }

    /// Whether the reader has not computed the value, and so cannot compute anything from it.
    pub fn is_unevaluated(&self) -> bool {
        matches!(self, Self::CallResult(_) | Self::Opaque(_))
    }

    /// The result of any operation on this unevaluated value.
    pub fn propagated(&self) -> Self {
        if matches!(self, Self::Opaque(_)) { self.clone() } else { Self::DERIVED }
    }

    /// How a message names this kind of value.
    pub fn description(&self) -> &'static str {
        match self {
            Self::Scalar(_) => "a polynomial",
            Self::Relation(_) => "an equation",
            Self::List(list) if list.kind == ListKind::Rule => "a rule",
            Self::List(list) if list.kind == ListKind::Range => "a range",
            Self::List(_) => "a list",
            Self::Ring(_) => "a ring",
            Self::String(..) => "a string",
            Self::Boolean(_) => "a truth value",
            Self::Keyword(..) => "an option",
            Self::CallResult(_) => "the result of an earlier call",
            Self::Opaque(_) | Self::Nothing => "no value",
        }
    }
}

impl Relation<'_> {
    /// What its sign, or a function such as `Ne`, stands for.
    pub fn relation(&self) -> mpoly::Relation {
        match self.comparison {
            None => mpoly::Relation::Equal,
            Some(">" | "Gt" | "Greater") => mpoly::Relation::Greater,
            Some(">=" | "≥" | "Ge" | "GreaterEqual") => mpoly::Relation::GreaterEqual,
            Some("<" | "Lt" | "Less") => mpoly::Relation::Less,
            Some("<=" | "≤" | "Le" | "LessEqual") => mpoly::Relation::LessEqual,
            Some(_) => mpoly::Relation::NotEqual,
        }
    }
}
