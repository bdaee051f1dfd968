//! Rules as they were written, with their places. Every reader produces these.

/// A place in one source: bytes of a file's text, or tokens of the macro's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub(crate) source: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    /// The `source` of the rules in the macro itself.
    pub(crate) const INLINE: usize = usize::MAX;

    /// The token of the macro's input with this index.
    pub fn inline(index: usize) -> Self {
        Self { source: Self::INLINE, start: index, end: index + 1 }
    }

    /// Its tokens, if it is in the macro's input.
    pub fn inline_tokens(self) -> Option<std::ops::Range<usize>> {
        (self.source == Self::INLINE).then_some(self.start..self.end)
    }

    /// The number of its file. No file has that of an inline span.
    pub fn file(self) -> usize {
        self.source
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }
}

/// What one source holds.
#[derive(Default)]
pub(crate) struct Document {
    pub definitions: Vec<Definition>,
    pub start: Option<(String, Span)>,
    pub input: Option<(crate::InputKind, Span)>,
    /// Its terminals are words unless an option says otherwise.
    pub implies_words: bool,
}

pub(crate) struct Definition {
    pub name: String,
    pub span: Span,
    pub alternatives: Vec<Alternative>,
    /// ABNF's `=/`.
    pub extends: bool,
    pub token: bool,
    pub label: Option<String>,
}

impl Definition {
    pub fn new(name: String, span: Span, alternatives: Vec<Expr>) -> Self {
        let alternatives = alternatives.into_iter().map(Alternative::from);
        Self {
            name,
            span,
            alternatives: alternatives.collect(),
            extends: false,
            token: false,
            label: None,
        }
    }
}

pub(crate) struct Alternative {
    pub expr: Expr,
    pub precedence: Option<(Precedence, Span)>,
}

impl From<Expr> for Alternative {
    fn from(expr: Expr) -> Self {
        Self { expr, precedence: None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Precedence {
    pub level: u32,
    pub right: bool,
}

pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub(crate) enum ExprKind {
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        item: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    Name(String),
    /// ABNF's `<…>`.
    Prose(String),
    Text {
        text: String,
        any_case: bool,
    },
    ByteText {
        bytes: Vec<u8>,
        any_case: bool,
    },
    Char(char),
    Byte(u8),
    /// A number of the rule language, with its spelling.
    Number(u32, String),
    /// ABNF's `%x…`: ranges of code points or octets, one after another.
    Codes(Vec<(u32, u32)>),
    Range(Box<[Expr; 2]>),
    Class {
        negated: bool,
        members: Vec<Expr>,
    },
    Any,
    Unicode(String),
    /// A Rust pattern, token by token.
    Pattern {
        tokens: Vec<String>,
        wrapped: bool,
    },
}

impl ExprKind {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn at(self, span: Span) -> Expr {
        Expr { kind: self, span }
    }
}
