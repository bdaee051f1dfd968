//! The abstract syntax tree that every reader produces: rules as they were written, with their spans.

use crate::diagnostic::Diagnostic;
use crate::span::Span;

/// What a notation means by its names and rules, as far as notations differ.
#[derive(Clone, Copy)]
pub struct Notation {
    /// Whether each file has names of its own, and defines each name once. Otherwise the files
    /// share their names, and the rules of one name add up.
    pub own_names: bool,
    pub names_in_any_case: bool,
    /// Whether a bare letter, digit or variant that names no rule is a terminal.
    pub bare_terminals: bool,
    /// Whether a production that is written twice counts once.
    pub productions_are_a_set: bool,
    /// Whether, as in ANTLR, a token's readings have an order and a class may be empty.
    pub orders_readings: bool,
    /// Whether a terminal can be written in quotes.
    pub has_quotes: bool,
    /// Whether grammars in this notation often name tokens that they leave to a lexer.
    pub leaves_tokens_open: bool,
    /// How the notation writes a rule, for advice.
    pub sample_rule: &'static str,
    /// How the notation writes the empty string, for advice.
    pub empty_string: &'static str,
    /// The operator that restricts what an expression matches, for messages.
    pub filter_sign: char,
}

impl Notation {
    /// The settings of most notations.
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
            filter_sign: '&',
        }
    }
}

/// What the terminals stand for. Unlike `cnf-grammar`'s public `InputKind`, this enum can be
/// matched exhaustively.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Items {
    #[default]
    Chars,
    Bytes,
    Words,
    Tokens,
}

/// All the sources that one grammar is made of.
#[derive(Default)]
pub struct Sources {
    /// The files, and last the macro's own rules.
    pub written: Vec<Source>,
    /// The rules that a notation gives every grammar.
    pub core: Option<Source>,
    pub input: Items,
    /// The path and the text of each file.
    pub texts: Vec<(String, String)>,
    /// The files that were not given, but that other files name, as by ANTLR's `import`.
    pub found: Vec<std::path::PathBuf>,
}

/// One file, or the rules in the macro, after it has been read.
pub struct Source {
    /// The number that the spans of this source have as their `source`.
    pub index: usize,
    /// Whether the rules of this source replace the rules of other sources, as the rules in the macro do.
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
    /// The span of the source's `#![lexer]`.
    pub lexer: Option<Span>,
    /// Whether the terminals are words, unless an option says otherwise.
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

/// One rule as it was written. A name may have several definitions.
pub struct Definition {
    pub name: String,
    pub span: Span,
    pub alternatives: Vec<Alternative>,
    /// Whether the definition adds to another, by ABNF's `=/`.
    pub extends: bool,
    pub role: Role,
    /// Whether the text may be no rule at all. Such a definition counts only if something names it.
    pub is_doubtful: bool,
    /// The faults of the definition, and the guesses that it rests on. They are reported if the
    /// start reaches the rule.
    pub remarks: Vec<Diagnostic>,
    /// The span of the rule's `#[token(shortest)]`.
    pub shortest: Option<Span>,
    /// The span of ANTLR's `type(EOF)`: this token is skipped, together with all the input after it.
    pub ends_input: Option<Span>,
    pub label: Option<String>,
    /// The type of the rule's value.
    pub value: Option<RustType>,
}

/// What a rule is to a lexer. Text is skipped only inside ordinary rules.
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
    /// The name, without any `r#`.
    pub name: String,
    /// The span of the name.
    pub span: Span,
    /// Whether `mut` stands before the name.
    pub is_mutable: bool,
}

/// The code at the end of an alternative.
#[derive(Clone, PartialEq)]
pub struct Action {
    /// The span of the action's block.
    pub body: Span,
    /// Whether the action returns a `Result`.
    pub is_fallible: bool,
    /// The action's names for the span that it matched, and then for the text.
    pub parameters: Vec<Binding>,
}

impl Definition {
    pub fn new(name: String, span: Span, alternatives: Vec<Expr>) -> Self {
        // Many rules have one alternative, and a `Vec` that grows from empty starts with room for four.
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
    /// From `min` to `max` copies of the first part, with the second part between them.
    List {
        parts: Box<[Expr; 2]>,
        min: u32,
        max: Option<u32>,
    },
    /// The strings of the first part that the second part derives too, or does not derive if `negated`.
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

/// A Rust pattern that stands as a terminal, for `input = tokens(Type)`.
pub struct RustPattern {
    pub tokens: Vec<String>,
    /// `tokens` with each literal in a canonical spelling, so that `0x61` equals `b'a'`.
    pub values: Vec<String>,
    /// Whether the pattern was written in `matches!`.
    pub wrapped: bool,
}

impl RustPattern {
    /// Whether the pattern has a word that could be a binding.
    pub fn may_bind(&self) -> bool {
        let own = self.tokens.iter().take_while(|&token| token != "if");
        own.zip(1..).any(|(token, next)| {
            let is_path = self.tokens.get(next).is_some_and(|next| next == ":");
            token.starts_with(char::is_lowercase) && !is_path
        })
    }
}

impl Expr {
    /// The direct subexpressions.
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

    /// Applies `change` to each subexpression, bottom-up, and last to `self`. The inside of a
    /// class, a binding or an action is left alone.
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

    /// A repeat of this expression from `min` to `max` times, written at `span`.
    pub fn repeated(self, min: u32, max: Option<u32>, span: Span) -> Self {
        ExprKind::Repeat { item: Box::new(self), min, max }.at(span)
    }

    /// This expression and all its subexpressions, in pre-order.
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
        // Most sequences and choices have one part, and room for four would be most of a large
        // grammar's memory.
        if let Self::Sequence(parts) | Self::Choice(parts) = &mut self {
            parts.shrink_to_fit();
        }
        Expr { kind: self, span }
    }
}
