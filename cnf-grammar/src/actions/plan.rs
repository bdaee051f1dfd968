//! What the typed rules have to do at run time, for the macro to write as code.

use cnf_syntax::span::Span;
use cnf_syntax::syntax::{Action, Binding};

/// What the macro makes the code of `value` from. A stack or an operation is known by its index.
#[derive(Clone, Default, PartialEq)]
pub struct Plan {
    /// The type of each stack, unless rustc has to infer it.
    pub stacks: Vec<Option<Span>>,
    /// An operation that fills a stack with no type comes before the operations that take from that stack.
    pub operations: Vec<Operation>,
}

/// What is done when some part of a rule has been read.
#[derive(Clone, PartialEq)]
pub struct Operation {
    /// The values that the operation takes, from the left.
    pub parts: Vec<Part>,
    /// Without an action, the operation's value is its only part.
    pub action: Option<Action>,
    /// The stack that gets the operation's value, unless the value is dropped.
    pub stack: Option<usize>,
    /// The part of the rule that the operation stands for.
    pub span: Span,
    /// The rule that the operation is in, by the place of the rule's name.
    pub rule: Span,
    /// Whether other operations stand inside this operation.
    pub(crate) has_inner: bool,
}

/// One value that an operation takes.
#[derive(Clone, PartialEq)]
pub struct Part {
    /// Where the value comes from.
    pub source: Source,
    /// What the action calls the value.
    pub binding: Option<Binding>,
    /// The token pattern that the part is, if the pattern may have bindings of its own.
    pub pattern: Option<Span>,
}

/// Where a value comes from. Each variant except `Text` names a stack.
///
/// An operation knows how many values were made inside it. At most one of its parts has no fixed number,
/// and so gets what the others leave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The input within the operation's own span.
    Text,
    /// One value.
    One(usize),
    /// One or none, as an `Option`.
    Optional(usize),
    /// Any number of values, as a `Vec`.
    List(usize),
    /// A `Vec` in an `Option`, which is `None` if there is no value.
    OptionalList(usize),
}

impl Source {
    /// The stack that the value comes from.
    pub fn stack(self) -> Option<usize> {
        match self {
            Self::Text => None,
            Self::One(stack)
            | Self::Optional(stack)
            | Self::List(stack)
            | Self::OptionalList(stack) => Some(stack),
        }
    }
}
