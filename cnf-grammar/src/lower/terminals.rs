//! What a literal, a range or a class means for each kind of input.

use super::patterns::Patterns;
use super::{Filter, unicode};
use crate::model::literal::Literal;
use crate::model::values::Values;
use crate::model::vocabulary::{Spelling, Vocabulary};
use crate::model::{InputKind, Terminal};
use crate::resolve::Resolved;
use crate::resolve::scope::Scope;
use crate::resolve::suggest::is_lone_terminal;
use crate::util::collections::{CollectVec, Interner, Map, Set, sort_unique};
use cnf_syntax::diagnostic::Diagnostic;
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{Expr, ExprKind, Notation};

/// In which ASCII case a literal matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    /// As the literal itself says.
    AsWritten,
    /// In any case, because of the `ignore_case` option.
    Any,
}

pub(super) struct Terminals {
    kind: InputKind,
    /// Whether a lone lowercase letter or digit is that character.
    lone_terminals: bool,
    /// Whether `_` may be any token of a lexer.
    has_lexer: bool,
    /// Whether the literal at hand matches in any case, whatever it says itself.
    folds: bool,
    spellings: Interner<Spelling>,
    patterns: Patterns,
    /// The Unicode classes that were looked up, each with whether it has ANTLR's meaning.
    classes: Map<(String, bool), Spelling>,
}

/// `None` if the expression is an undefined name, and no terminal at all.
type Reading<T> = Option<Result<T, Diagnostic>>;

fn cased(value: u32, any_case: bool) -> Spelling {
    let other = u8::try_from(value)
        .ok()
        .filter(|byte| any_case && byte.is_ascii_alphabetic())
        .map(|_| value ^ 0x20);
    Spelling::Values(Values::new([value].into_iter().chain(other).map(|value| (value, value))))
}

impl Terminals {
    pub fn new(resolved: &Resolved<'_>) -> Self {
        Self {
            kind: resolved.kind,
            lone_terminals: resolved.scope.lowercase_rule().is_none(),
            has_lexer: resolved.has_lexer,
            folds: false,
            spellings: Interner::default(),
            patterns: Patterns::default(),
            classes: Map::default(),
        }
    }

    pub fn into_vocabulary(self, filters: &[Filter]) -> Vocabulary {
        self.patterns.into_vocabulary(self.kind, filters).with_terminals(self.spellings.keys)
    }

    /// The terminals of `expr`, one after another. A `None` among them is a terminal that no input has.
    pub fn of(
        &mut self,
        expr: &Expr,
        notation: Notation,
        scope: &Scope<'_>,
        case: Case,
    ) -> Reading<Vec<Option<Terminal>>> {
        self.folds =
            case == Case::Any && !matches!(expr.kind, ExprKind::Class { .. } | ExprKind::Range(_));
        let spellings = self.spell(expr, notation, scope)?;
        let mut number = |spelling| match spelling {
            Spelling::Values(values) if values.is_empty() => None,
            spelling => Some(Terminal(self.spellings.number(spelling))),
        };
        Some(spellings.map(|spellings| spellings.into_iter().map(&mut number).collect_vec()))
    }

    /// What `expr` is as a literal, given its several `terminals`.
    pub fn literal(&self, expr: &Expr, terminals: &[Terminal]) -> Literal {
        let values =
            terminals.iter().filter_map(|one| match &self.spellings.keys[one.0 as usize] {
                Spelling::Values(values) => Some(values),
                _ => None,
            });
        match expr.kind {
            ExprKind::Text { ref text, any_case } => {
                Literal { bytes: text.clone().into(), any_case: any_case || self.folds }
            }
            ExprKind::ByteText { ref bytes, any_case } => {
                Literal { bytes: bytes.clone(), any_case: any_case || self.folds }
            }
            _ => Literal::of_values(self.kind, values),
        }
    }

    pub fn are_words(&self) -> bool {
        self.kind == InputKind::Words
    }

    fn last_value(&self) -> u32 {
        if self.kind == InputKind::Bytes { 0xFF } else { char::MAX as u32 }
    }

    fn set(&self, values: &Values) -> Spelling {
        Spelling::Values(if self.kind == InputKind::Bytes {
            values.within(0, 0xFF)
        } else {
            values.as_chars()
        })
    }

    fn spell(
        &mut self,
        expr: &Expr,
        notation: Notation,
        scope: &Scope<'_>,
    ) -> Reading<Vec<Spelling>> {
        use InputKind::{Bytes, Chars, Tokens, Words};
        let error = |message: &str| Err(Diagnostic::error(expr.span, message));
        let is_lone =
            |name| notation.bare_terminals && self.lone_terminals && is_lone_terminal(name);
        Some(match (&expr.kind, self.kind) {
            (ExprKind::Name(name), Tokens)
                if notation.bare_terminals
                    && name.starts_with(char::is_uppercase)
                    && !name.contains(['-', '\'']) =>
            {
                Ok(vec![self.patterns.variant(name, expr.span)])
            }
            (ExprKind::Name(name), Chars | Bytes | Words) if is_lone(name) => Ok(self.text(name)),
            (ExprKind::Name(name), Chars) if matches!(&**name, "XID_Start" | "XID_Continue") => {
                self.unicode(name, expr.span, notation)
            }
            (ExprKind::Name(_) | ExprKind::Prose(_), _) => return None,
            (ExprKind::Pattern(pattern), _) => Ok(vec![self.patterns.rust(pattern, expr.span)]),
            (ExprKind::Class { negated, members }, _) => {
                self.class(*negated, members, expr.span, notation, scope)
            }
            (ExprKind::EmptyWord, Words) => Ok(self.text("")),
            (ExprKind::EmptyWord, _) => Ok(vec![Spelling::Values(Values::default())]),
            (ExprKind::Any, Words | Tokens) => Ok(vec![Spelling::Any]),
            (ExprKind::Any, _) if self.has_lexer => Ok(vec![Spelling::Any]),
            (ExprKind::Any, _) => Ok(vec![self.set(&Values::new([(0, u32::MAX)]))]),
            (ExprKind::Text { text, .. }, _) if text.is_empty() => Ok(Vec::new()),
            (_, Tokens) => error("with `input = tokens(…)`, a terminal is a Rust pattern"),
            (ExprKind::Text { text, any_case: true }, _) => Ok(self.text_in(text, Case::Any)),
            (ExprKind::Text { text, .. }, _) => Ok(self.text(text)),
            (ExprKind::Char(character), _) => Ok(self.text(&character.to_string())),
            (ExprKind::Byte(byte), Bytes) => Ok(vec![cased((*byte).into(), self.folds)]),
            (ExprKind::ByteText { bytes, any_case }, Bytes) => Ok(bytes
                .iter()
                .map(|&byte| cased(byte.into(), *any_case || self.folds))
                .collect_vec()),
            (ExprKind::Byte(_) | ExprKind::ByteText { .. }, _) => {
                error("a byte literal needs `input = bytes`")
            }
            (ExprKind::Number(_, text), Chars | Words) if is_lone(text) => Ok(self.text(text)),
            (ExprKind::Number(value, text), Chars | Bytes)
                if self.kind == Bytes || text.starts_with("0x") =>
            {
                self.codes(&[(*value, *value)], expr.span)
            }
            (ExprKind::Number(..), _) => return None,
            (ExprKind::Codes(codes), Chars | Bytes) => self.codes(codes, expr.span),
            (ExprKind::Range(ends), Chars | Bytes) => self.range(ends, expr.span, notation, scope),
            (ExprKind::Unicode(name), Chars) => self.unicode(name, expr.span, notation),
            (ExprKind::Unicode(_), _) => error("a Unicode class needs `input = chars`"),
            _ => error(
                "with `input = words`, a terminal is a string; ranges and values are for characters and bytes",
            ),
        })
    }

    fn text(&self, text: &str) -> Vec<Spelling> {
        self.text_in(text, Case::AsWritten)
    }

    fn text_in(&self, text: &str, case: Case) -> Vec<Spelling> {
        let any_case = case == Case::Any || self.folds;
        match self.kind {
            InputKind::Bytes => text.bytes().map(|byte| cased(byte.into(), any_case)).collect_vec(),
            InputKind::Words => {
                let word = if any_case { text.to_ascii_lowercase() } else { text.to_owned() };
                vec![Spelling::Words { negated: false, words: vec![(word, any_case)] }]
            }
            _ => text
                .chars()
                .map(|character| match cased(character.into(), any_case) {
                    Spelling::Values(values) if character == '\u{D7FF}' => self.set(&values),
                    spelling => spelling,
                })
                .collect_vec(),
        }
    }

    /// A range is cut to what the input can hold, so that `%x5D-10FFFF` works on bytes.
    fn codes(&self, codes: &[(u32, u32)], span: Span) -> Result<Vec<Spelling>, Diagnostic> {
        let spell = |&(first, last): &(u32, u32)| match self.set(&Values::new([(first, last)])) {
            Spelling::Values(values) if values.is_empty() && first == last => {
                let what = if self.kind == InputKind::Bytes { "byte" } else { "character" };
                Err(Diagnostic::error(span, format!("no {what} has this value")))
            }
            spelling => Ok(spelling),
        };
        codes.iter().map(spell).collect()
    }

    fn unicode(
        &mut self,
        name: &str,
        span: Span,
        notation: Notation,
    ) -> Result<Vec<Spelling>, Diagnostic> {
        let key = (name.to_owned(), notation.orders_readings);
        if let Some(known) = self.classes.get(&key) {
            return Ok(vec![known.clone()]);
        }
        let look_up = if notation.orders_readings { unicode::antlr_class } else { unicode::class };
        let class = self.set(&look_up(name, span)?);
        self.classes.insert(key, class.clone());
        Ok(vec![class])
    }

    /// The one terminal that `expr` is, as a member of a class or as an end of a range.
    fn single(
        &mut self,
        expr: &Expr,
        notation: Notation,
        scope: &Scope<'_>,
    ) -> Result<Spelling, Diagnostic> {
        if let (ExprKind::Text { text, .. }, InputKind::Words) = (&expr.kind, self.kind)
            && text.is_empty()
        {
            return Ok(self.text("").remove(0));
        }
        let is_rule =
            matches!(&expr.kind, ExprKind::Name(name) if scope.find(name, None).is_some());
        let spellings =
            if is_rule { None } else { self.spell(expr, notation, scope).transpose()? };
        match spellings.as_deref() {
            Some([only]) => Ok(only.clone()),
            _ => Err(Diagnostic::error(expr.span, "expected a single terminal")
                .help("a range is written `'a'..='z'` or `0x61..=0x7A`, and a choice between rules or strings `( … | … )`")),
        }
    }

    fn range(
        &mut self,
        ends: &[Expr; 2],
        span: Span,
        notation: Notation,
        scope: &Scope<'_>,
    ) -> Result<Vec<Spelling>, Diagnostic> {
        let mut value = |end: &Expr| match self.single(end, notation, scope)? {
            Spelling::Values(values) if values.without_surrogates().len() == 1 => {
                Ok(values.ranges()[0].0)
            }
            _ => Err(Diagnostic::error(end.span, "the end of a range is one character or byte")),
        };
        let (first, last) = (value(&ends[0])?, value(&ends[1])?);
        if first > last {
            return Err(Diagnostic::error(span, "this range is reversed, so it matches nothing")
                .help("put the lower end first"));
        }
        Ok(vec![self.set(&Values::new([(first, last)]))])
    }

    fn class(
        &mut self,
        negated: bool,
        members: &[Expr],
        span: Span,
        notation: Notation,
        scope: &Scope<'_>,
    ) -> Result<Vec<Spelling>, Diagnostic> {
        let mut ranges = Set::default();
        let mut words = Vec::new();
        let mut patterns = Vec::new();
        let mut any = false;
        for member in members {
            match self.single(member, notation, scope)? {
                Spelling::Values(values) => ranges.extend(values.ranges().iter().copied()),
                Spelling::Words { words: more, .. } => words.extend(more),
                Spelling::Patterns(more) => patterns.extend(more),
                Spelling::Any => any = true,
            }
        }
        sort_unique(&mut words);
        sort_unique(&mut patterns);
        let values = Values::new(ranges.keys);
        let spelling = match self.kind {
            _ if any && !negated => Spelling::Any,
            _ if any => Spelling::Values(Values::default()),
            InputKind::Words => Spelling::Words { negated, words },
            InputKind::Tokens if negated => self.patterns.none_of(patterns),
            InputKind::Tokens => Spelling::Patterns(patterns),
            _ if negated => self.set(&values.complement(self.last_value())),
            _ => self.set(&values),
        };
        match spelling {
            Spelling::Values(values) if values.is_empty() && !notation.orders_readings => {
                Err(Diagnostic::error(span, "this class is empty, so it matches nothing"))
            }
            spelling => Ok(vec![spelling]),
        }
    }
}
