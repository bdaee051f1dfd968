//! Reads cnf's own rule language, both in the macro and in `.grammar` files.
//!
//! ```text
//! List -> '[' (Item % ',')? ']';
//! ```
//!
//! The parser is recursive descent over tokens, and goes on after an error, so that one build
//! reports all errors. This file reads the outline of each rule.
//!
//! - `lexer` cuts a file into tokens. The macro brings its own tokens.
//! - `attributes` reads `#[…]` and `#![…]`.
//! - `expression` reads the right side of a rule.
//! - `pattern` reads Rust patterns as terminals.
//! - `values` reads types, bindings and actions.
//! - `textbook` warns of operators that a textbook would mean as terminals.

mod attributes;
mod expression;
mod lexer;
mod pattern;
mod textbook;
mod values;

pub(super) use lexer::lex;

use super::token::{Token, TokenKind};
use crate::collections::{CollectVec, Set};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{Definition, Document, Notation, Role};
use attributes::RuleAttributes;

pub(super) const NOTATION: Notation =
    Notation { bare_terminals: true, ..Notation::plain("Name -> alternatives", "`ε`") };

/// The arrows of other notations, which get their own error. Longer arrows come first.
const WRONG_ARROWS: &[&str] = &["::=", "-->", "=>", ":=", "<-", "=", ":"];

struct Parser<'a> {
    tokens: &'a [Token],
    next: usize,
    /// For each opening bracket, the index of its partner.
    partners: Vec<usize>,
    /// The names of all rules, if the terminals are token patterns.
    rule_names: Option<Set<String>>,
    /// Whether the rule at hand has had a type or a binding.
    expects_actions: bool,
    diagnostics: &'a mut Diagnostics,
}

/// What the rule language has to know beyond its own tokens.
#[derive(Default)]
pub(super) struct Context {
    /// The rules of other sources, if the terminals are token patterns.
    pub rule_names: Option<Set<String>>,
    /// Whether rules may look like a textbook's without a warning.
    pub allow_textbook: bool,
}

pub(super) fn read(
    tokens: &[Token],
    Context { rule_names, allow_textbook }: Context,
    diagnostics: &mut Diagnostics,
) -> Document {
    let mut partners = vec![0; tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Punct('(' | '[' | '{') => open.push(index),
            TokenKind::Punct(')' | ']' | '}') => {
                open.pop().into_iter().for_each(|open| partners[open] = index)
            }
            _ => {}
        }
    }
    let mut parser =
        Parser { tokens, next: 0, partners, rule_names: None, expects_actions: false, diagnostics };
    parser.rule_names = rule_names.map(|mut names| {
        let mut index = 0;
        while index < tokens.len() {
            let starts_rule = parser.starts_rule(index);
            names.extend(starts_rule.then(|| parser.name(index)));
            let after_type = starts_rule.then(|| parser.type_end(parser.after_name(index)));
            index = after_type.flatten().unwrap_or_else(|| parser.after_outside_actions(index));
        }
        names
    });
    let mut document = Document::default();
    while parser.next < tokens.len() {
        if !parser.eat(";") {
            parser.rule(&mut document);
        }
    }
    if !allow_textbook && !parser.diagnostics.has_errors() && parser.rule_names.is_none() {
        for definition in &document.definitions {
            textbook::warn(definition, tokens, parser.diagnostics);
        }
    }
    document
}

impl Parser<'_> {
    fn kind(&self, index: usize) -> Option<&TokenKind> {
        self.tokens.get(index).map(|token| &token.kind)
    }

    /// Whether the characters of `punctuation` stand at `index`.
    fn has(&self, index: usize, punctuation: &str) -> bool {
        (index..)
            .zip(punctuation.chars())
            .all(|(index, one)| self.kind(index) == Some(&TokenKind::Punct(one)))
    }

    fn eat(&mut self, punctuation: &str) -> bool {
        let found = self.has(self.next, punctuation);
        self.next += if found { punctuation.chars().count() } else { 0 };
        found
    }

    /// The index after the token at `index`, or after its whole group.
    fn after(&self, index: usize) -> usize {
        self.partners[index].max(index) + 1
    }

    fn span(&self, start: usize, end: usize) -> Span {
        self.tokens[start].span.to(self.tokens[end - 1].span)
    }

    fn report(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
    }

    /// The name at `index`, with the parts that hyphens join to it.
    fn name(&self, index: usize) -> String {
        let first = self.tokens[index].text.trim_start_matches("r#").replace('′', "'");
        first + &self.texts(index + 1, self.after_name(index)).concat()
    }

    fn after_name(&self, index: usize) -> usize {
        let mut end = index + 1;
        while self.has(end, "-")
            && matches!(self.kind(end + 1), Some(TokenKind::Name | TokenKind::Number(_)))
        {
            end += 2;
        }
        end
    }

    /// The arrow at `index`: `->`, `→` or one of the `WRONG_ARROWS`.
    fn arrow(&self, index: usize) -> Option<&'static str> {
        let is_path = self.has(index, "::") && !self.has(index, "::=");
        matches!(self.kind(index), Some(TokenKind::Punct('-' | '→' | ':' | '=' | '<')) if !is_path)
            .then(|| {
                ["->", "→"].iter().chain(WRONG_ARROWS).copied().find(|arrow| self.has(index, arrow))
            })?
    }

    fn starts_rule(&self, index: usize) -> bool {
        self.is_name(index) && {
            let after = self.after_name(index);
            self.arrow(after).is_some() && !self.starts_action(after) || self.has(after, ":::")
        }
    }

    fn is_name(&self, index: usize) -> bool {
        self.kind(index) == Some(&TokenKind::Name)
            && !matches!(&*self.tokens[index].text, "_" | "ε")
    }

    fn rule(&mut self, document: &mut Document) {
        if self.tokens[self.next].text == "struct"
            && self.kind(self.next + 1) == Some(&TokenKind::Name)
        {
            self.next += 2;
            return self.report(Diagnostic::error(
                self.span(self.next - 2, self.next),
                "the headers of a grammar stand before its rules",
            ));
        }
        let first = self.next;
        while self.has(self.next, "#![") {
            self.grammar_attribute(document);
        }
        let first_attribute = self.next;
        let mut attributes = RuleAttributes::default();
        while self.has(self.next, "#[") {
            self.rule_attribute(&mut attributes);
        }
        if self.next == self.tokens.len() || self.next > first && self.has(self.next, ";") {
            if self.next > first_attribute {
                self.report(Diagnostic::error(
                    self.span(first_attribute, self.next),
                    "expected a rule after this attribute",
                ));
            }
            return;
        }
        let (mut names, value) = match self.typed_left_side() {
            Some((name, span, value)) => (vec![(name, span)].into_iter(), Some(value)),
            None => (self.left_side().into_iter(), None),
        };
        self.expects_actions = value.is_some();
        let alternatives = self.alternatives(0);
        if let Some((name, span)) = names.next() {
            document.definitions.push(Definition {
                alternatives,
                role: if attributes.token { Role::Token } else { Role::Ordinary },
                shortest: attributes.shortest,
                label: attributes.label,
                value,
                ..Definition::new(name, span, Vec::new())
            });
        }
        document
            .definitions
            .extend(names.map(|(name, span)| Definition::new(name, span, Vec::new())));
    }

    /// Reads the left side of a rule and its arrow. After an error, every name on the left side
    /// counts as defined.
    fn left_side(&mut self) -> Vec<(String, Span)> {
        let start = self.next;
        let mut names = Vec::new();
        let mut end = start;
        while end < self.tokens.len()
            && self.arrow(end).is_none()
            && !self.has(end, ";")
            && !self.has(end, "|")
        {
            if self.is_name(end) {
                let name = self.name(end);
                let after = self.after_name(end);
                names.push((name, self.span(end, after)));
                end = after;
            } else {
                end = self.after(end);
            }
        }
        let starts_with_name =
            names.first().is_some_and(|(_, span)| span.start == self.tokens[start].span.start);
        let Some(arrow) = self.arrow(end) else {
            if starts_with_name {
                self.next = self.after_name(start);
                let (name, span) = &names[0];
                self.report(
                    Diagnostic::error(*span, format!("expected `->` after `{name}`"))
                        .help("a rule is written `Name -> alternatives`"),
                );
                names.truncate(1);
                return names;
            }
            self.report(Diagnostic::error(
                self.tokens[start].span,
                "expected a rule, as in `Name -> alternatives`",
            ));
            self.eat("|");
            return Vec::new();
        };
        self.next = end + arrow.chars().count();
        if start == end {
            self.report(Diagnostic::error(
                self.span(end, self.next),
                "expected a rule's name before this arrow",
            ));
        } else if self.has(start, "<") {
            self.report(
                Diagnostic::error(
                    self.span(start, end),
                    "a rule's name has no angle brackets here",
                )
                .help("BNF is read as it is from a `.bnf` file"),
            );
        } else if !starts_with_name && self.after(start) == end {
            self.report(left_is_no_name(self.span(start, end)));
        } else if !starts_with_name || self.after_name(start) != end {
            self.report(
                Diagnostic::error(
                    self.span(start, end),
                    "a context-free rule has exactly one name on its left",
                )
                .help("if these are two rules, the first lacks its `->`"),
            );
        } else if WRONG_ARROWS.contains(&arrow) {
            self.report(Diagnostic::error(
                self.span(end, self.next),
                format!("expected `->`, found `{arrow}`"),
            ));
        }
        names
    }

    fn texts(&self, start: usize, end: usize) -> Vec<&str> {
        self.tokens[start..end].iter().map(|token| &*token.text).collect_vec()
    }
}

fn left_is_no_name(span: Span) -> Diagnostic {
    Diagnostic::error(span, "the left side of a rule must be a name, not a terminal or a group")
}
