//! Rules as they were written, with their places. Every reader produces these.

use crate::diagnostic::Diagnostic;
use crate::span::Span;

/// What a notation means by its names and rules, as far as notations differ.
#[derive(Clone, Copy)]
pub struct Notation {
    /// Each file has names of its own, and defines each once. Else the files share their names, and
    /// the rules of one name add up.
    pub own_names: bool,
    pub names_in_any_case: bool,
    /// A bare letter, digit or variant that names no rule is a terminal.
    pub bare_terminals: bool,
    /// A production that is written twice is there once.
    pub productions_are_a_set: bool,
    /// As in ANTLR, a token's readings have an order, and a class may be empty.
    pub orders_readings: bool,
    /// Whether a terminal can be written in quotes.
    pub has_quotes: bool,
    /// Whether its grammars often name tokens that they leave to a lexer.
    pub leaves_tokens_open: bool,
    /// How it writes a rule and the empty string, for advice.
    pub sample_rule: &'static str,
    pub empty_string: &'static str,
}

impl Notation {
    /// What most notations mean.
    pub const fn plain(sample_rule: &'static str, empty_string: &'static str) -> Self {
        Self {
            own_names: false,
            names_in_any_case: false,
            bare_terminals: false,
            productions_are_a_set: false,
            orders_readings: false,
            has_quotes: true,
            leaves_tokens_open: false,
            sample_rule,
            empty_string,
        }
    }
}

/// What the terminals stand for. Unlike `cnf-grammar`'s public `InputKind`, it can be matched in full.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Items {
    #[default]
    Chars,
    Bytes,
    Words,
    Tokens,
}

/// All that one grammar is made of.
#[derive(Default)]
pub struct Sources {
    /// The files, and last the macro's own rules.
    pub written: Vec<Source>,
    /// The rules that a notation gives every grammar.
    pub core: Option<Source>,
    pub input: Items,
    /// The path and the text of each file.
    pub texts: Vec<(String, String)>,
    /// The files that were not given, but that others led to.
    pub found: Vec<std::path::PathBuf>,
}

pub struct Source {
    /// The `source` of its spans.
    pub index: usize,
    /// Whether its rules take the place of other sources' rules, as those in the macro do.
    pub is_inline: bool,
    pub notation: Notation,
    pub document: Document,
}

/// What one source holds.
#[derive(Default)]
pub struct Document {
    pub definitions: Vec<Definition>,
    pub start: Option<(String, Span)>,
    pub input: Option<(Items, Span)>,
    pub skip: Option<(String, Span)>,
    /// The place of its `#![lexer]`.
    pub lexer: Option<Span>,
    /// Its terminals are words unless an option says otherwise.
    pub implies_words: bool,
    /// Lines that were read as part of a rule, but may be prose; each with advice.
    pub doubtful: Vec<(Span, &'static str)>,
    /// The rules that were found in a text of prose, in their own notation.
    pub excerpt: Option<String>,
}

impl Document {
    /// The doubtful lines that `span` starts in.
    pub fn doubt(&self, span: Span) -> Option<(Span, &'static str)> {
        let index = self.doubtful.partition_point(|(lines, _)| lines.end <= span.start);
        self.doubtful.get(index).copied().filter(|(lines, _)| lines.start <= span.start)
    }
}

pub struct Definition {
    pub name: String,
    pub span: Span,
    pub alternatives: Vec<Alternative>,
    /// ABNF's `=/`.
    pub extends: bool,
    pub role: Role,
    /// Whether it may be no rule at all, and so is there only if something names it.
    pub is_doubtful: bool,
    /// Its faults and the guesses that it rests on, which count if the start reaches it.
    pub remarks: Vec<Diagnostic>,
    /// The place of its `#[token(shortest)]`.
    pub shortest: Option<Span>,
    /// The place of ANTLR's `type(EOF)`: all that comes after this token is skipped with it.
    pub ends_input: Option<Span>,
    pub label: Option<String>,
    /// The type of its value.
    pub value: Option<RustType>,
}

/// What a rule is to a lexer. Nothing is skipped inside any but an ordinary one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Ordinary,
    /// A token, unless only other tokens use it.
    Token,
    /// A token only if an ordinary rule uses it.
    Fragment,
    /// A token, whatever uses it.
    Reserved,
    /// A token that no rule sees.
    Skipped,
}

pub struct RustType {
    pub span: Span,
    pub text: String,
}

/// A name that an action can use.
#[derive(Clone, PartialEq)]
pub struct Binding {
    /// The name.
    pub name: String,
    /// Its token.
    pub span: Span,
    /// Whether `mut` stands before that.
    pub is_mutable: bool,
}

/// The code at the end of an alternative.
#[derive(Clone, PartialEq)]
pub struct Action {
    /// Its block.
    pub body: Span,
    /// Whether it gives a `Result`.
    pub is_fallible: bool,
    /// What it calls its span, and then its text.
    pub parameters: Vec<Binding>,
}

impl Definition {
    pub fn new(name: String, span: Span, alternatives: Vec<Expr>) -> Self {
        // Many rules have one, and a list that grows starts with room for four.
        let mut own = Vec::with_capacity(alternatives.len().max(1));
        own.extend(alternatives.into_iter().map(Alternative::from));
        Self {
            name,
            span,
            alternatives: own,
            extends: false,
            role: Role::Ordinary,
            is_doubtful: false,
            remarks: Vec::new(),
            shortest: None,
            ends_input: None,
            label: None,
            value: None,
        }
    }
}

pub struct Alternative {
    pub expr: Expr,
    pub precedence: Option<(Precedence, Span)>,
}

impl From<Expr> for Alternative {
    fn from(expr: Expr) -> Self {
        Self { expr, precedence: None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Precedence {
    pub level: u32,
    pub right: bool,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        item: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    /// A repeat in a token that takes as little as it can.
    Lazy(Box<Expr>),
    /// The end of the input.
    End,
    /// From `min` to `max` of the first part, with the second between them.
    List {
        parts: Box<[Expr; 2]>,
        min: u32,
        max: Option<u32>,
    },
    /// What the first part derives, and the second does too, or does not if `negated`.
    Filter {
        parts: Box<[Expr; 2]>,
        negated: bool,
    },
    /// `name @ x`.
    Bound(Box<(Expr, Binding)>),
    /// An alternative with its action.
    Acted(Box<(Expr, Action)>),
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
    /// A word with no letters, which is not the empty string.
    EmptyWord,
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
    Pattern(Box<RustPattern>),
}

pub struct RustPattern {
    pub tokens: Vec<String>,
    /// The same with each literal spelt in one way, so that `0x61` is `b'a'`.
    pub values: Vec<String>,
    /// Whether it stood in `matches!`.
    pub wrapped: bool,
}

impl RustPattern {
    /// Whether it has a word that could be a binding.
    pub fn may_bind(&self) -> bool {
        let own = self.tokens.iter().take_while(|&token| token != "if");
        own.zip(1..).any(|(token, next)| {
            let is_path = self.tokens.get(next).is_some_and(|next| next == ":");
            token.starts_with(char::is_lowercase) && !is_path
        })
    }
}

impl Expr {
    /// What is directly inside it.
    pub fn parts(&self) -> &[Self] {
        match &self.kind {
            ExprKind::Sequence(parts)
            | ExprKind::Choice(parts)
            | ExprKind::Class { members: parts, .. } => parts,
            ExprKind::Range(parts)
            | ExprKind::List { parts, .. }
            | ExprKind::Filter { parts, .. } => &parts[..],
            ExprKind::Repeat { item, .. } | ExprKind::Lazy(item) => std::slice::from_ref(item),
            ExprKind::Bound(bound) => std::slice::from_ref(&bound.0),
            ExprKind::Acted(acted) => std::slice::from_ref(&acted.0),
            _ => &[],
        }
    }

    /// Changes what is inside it, and then itself. It does not look into a class, a binding or an action.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        let parts: &mut [Self] = match &mut self.kind {
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => parts,
            ExprKind::List { parts, .. } | ExprKind::Filter { parts, .. } => &mut parts[..],
            ExprKind::Repeat { item, .. } | ExprKind::Lazy(item) => std::slice::from_mut(item),
            _ => &mut [],
        };
        parts.iter_mut().for_each(|part| part.rewrite(change));
        change(self)
    }

    /// From `min` to `max` of it, written at `span`.
    pub fn repeated(self, min: u32, max: Option<u32>, span: Span) -> Self {
        ExprKind::Repeat { item: Box::new(self), min, max }.at(span)
    }

    /// Itself and all that is inside it, from the left.
    pub fn with_parts(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let expr = waiting.pop()?;
            waiting.extend(expr.parts().iter().rev());
            Some(expr)
        })
    }
}

impl ExprKind {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn text(text: impl Into<String>) -> Self {
        Self::Text { text: text.into(), any_case: false }
    }

    pub fn at(mut self, span: Span) -> Expr {
        // Most have one part, and room for four would be most of a large grammar's memory.
        if let Self::Sequence(parts) | Self::Choice(parts) = &mut self {
            parts.shrink_to_fit();
        }
        Expr { kind: self, span }
    }
}
