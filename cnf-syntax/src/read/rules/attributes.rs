//! The attributes of a grammar, a rule and an alternative: `#![lexer]`, `#[token]`, `#[left(1)]` and the like.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::read::token::TokenKind;
use crate::span::Span;
use crate::syntax::{Document, Items, Precedence};

/// What the attributes of a rule say.
#[derive(Default)]
pub(super) struct RuleAttributes {
    pub token: bool,
    pub shortest: Option<Span>,
    pub label: Option<String>,
}

impl Parser<'_> {
    /// Moves past `#[…]` or `#![…]`. Returns the start and the end of the tokens in its brackets, and its whole
    /// span.
    fn attribute(&mut self) -> (usize, usize, Span) {
        let start = self.next;
        let open = start + 1 + usize::from(self.has(start + 1, "!"));
        self.next = self.after(open);
        (open + 1, self.next - 1, self.span(start, self.next))
    }

    pub(super) fn grammar_attribute(&mut self, document: &mut Document) {
        let (start, end, span) = self.attribute();
        let kind = match self.texts(start, end)[..] {
            ["input", "=", "chars"] => Items::Chars,
            ["input", "=", "bytes"] => Items::Bytes,
            ["input", "=", "words"] => Items::Words,
            ["doc", "=", _] => return,
            ["lexer"] => return document.lexer = Some(span),
            ["skip", ..] => {
                return match (end == start + 3 && self.has(start + 1, "="), self.kind(end - 1)) {
                    (true, Some(TokenKind::Text(name, false))) => {
                        document.skip = Some((name.clone(), span))
                    }
                    _ => self.report(Diagnostic::error(span, "expected `#![skip = \"Rule\"]`")),
                };
            }
            ["input", ..] => {
                return self.report(Diagnostic::error(
                    span,
                    "expected `#![input = chars]`, `bytes` or `words`",
                ));
            }
            _ => {
                let help = "a grammar takes `#![input = …]`, `#![lexer]` and `#![skip = \"…\"]`";
                return self.report(Diagnostic::error(span, "unknown attribute").help(help));
            }
        };
        document.input = Some((kind, span));
    }

    pub(super) fn rule_attribute(&mut self, attributes: &mut RuleAttributes) {
        let (start, end, span) = self.attribute();
        match (&self.texts(start, end)[..], self.kind(end - 1)) {
            (["doc", "=", _], _) => {}
            (["token"], _) => attributes.token = true,
            (["token", "(", "shortest", ")"], _) => {
                attributes.token = true;
                attributes.shortest = Some(span);
            }
            (["label", "=", _], Some(TokenKind::Text(text, _))) => {
                attributes.label = Some(text.clone())
            }
            (["left" | "right", ..], _) => self.report(Diagnostic::error(
                span,
                "a precedence stands at the start of an alternative",
            )),
            (["grammar", ..], _) => self.report(Diagnostic::error(
                span,
                "options need a header: put `struct Name;` after them",
            )),
            _ => self.report(
                Diagnostic::error(span, "unknown attribute")
                    .help("a rule takes `#[token]`, `#[token(shortest)]` and `#[label = \"…\"]`"),
            ),
        }
    }

    /// Reads the `#[left(level)]` or `#[right(level)]` of an alternative, if it has one.
    pub(super) fn precedence(&mut self) -> Option<(Precedence, Span)> {
        let side = self.tokens.get(self.next + 2).filter(|_| self.has(self.next, "#["))?;
        let Some(right) = ["left", "right"].iter().position(|name| *name == side.text) else {
            // The attributes of the next rule may stand here, if an alternative is missing.
            if !matches!(&*side.text, "token" | "label" | "doc") {
                let (_, _, span) = self.attribute();
                self.report(Diagnostic::error(span, "unknown attribute").help(
                    "an alternative takes `#[left(1)]` or `#[right(1)]`, which choose a tree and reject no input",
                ));
            }
            return None;
        };
        let right = right == 1;
        let (start, end, span) = self.attribute();
        if let (&[_, "(", _, ")"], Some(&TokenKind::Number(level))) =
            (&self.texts(start, end)[..], self.kind(start + 2))
        {
            return Some((Precedence { level, right }, span));
        }
        self.report(
            Diagnostic::error(span, "expected a level, as in `#[left(1)]`")
                .help("a higher level binds tighter"),
        );
        None
    }
}
