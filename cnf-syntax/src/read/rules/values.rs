//! Types, bindings and actions. Their Rust code is only delimited here, and passed on by its place.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::read::token::TokenKind;
use crate::span::Span;
use crate::syntax::{Action, Binding, Expr, ExprKind, RustType};

/// The words of a type that another word may follow.
const TYPE_KEYWORDS: &[&str] = &["dyn", "impl", "mut", "const", "unsafe", "extern", "for"];

impl Parser<'_> {
    /// The index of the rule's arrow, if `: Type ->` stands at `colon`.
    pub(super) fn type_end(&self, colon: usize) -> Option<usize> {
        if !self.has(colon, ":") || self.has(colon, "::") && !self.has(colon, ":::") {
            return None;
        }
        // An arrow after `fn(…)` is the rule's arrow only if the type does not reach another arrow.
        let mut index = colon + 1;
        let mut depth = 0usize;
        let mut end = None;
        let mut after_word = false;
        let mut after_function = false;
        while let Some(token) = self.tokens.get(index) {
            let is_arrow = self.has(index, "->") || self.has(index, "→");
            if is_arrow && depth == 0 {
                end = (index > colon + 1).then_some(index);
            }
            let is_word = token.kind == TokenKind::Name;
            match token.kind {
                _ if is_arrow && !after_function => break,
                TokenKind::Punct('-') if is_arrow => index += 1,
                TokenKind::Punct('<') => depth += 1,
                TokenKind::Punct('>') if depth > 0 => depth -= 1,
                TokenKind::Punct(';' | '|' | '@' | '#') => break,
                _ if depth > 0 => {}
                TokenKind::Name if !after_word => {}
                TokenKind::Punct(':' | '&' | '\'' | '(' | '[' | '*' | '+' | '!' | '$') => {}
                TokenKind::Text(..) if self.tokens[index - 1].text == "extern" => {}
                _ => break,
            }
            let before = &*self.tokens[index - 1].text;
            after_word = is_word && before != "'" && !TYPE_KEYWORDS.contains(&&*token.text);
            after_function =
                token.text == "(" && matches!(before, "fn" | "Fn" | "FnMut" | "FnOnce");
            index = self.after(index);
        }
        end
    }

    /// Reads `Name: Type ->`, if that comes next.
    pub(super) fn typed_left_side(&mut self) -> Option<(String, Span, RustType)> {
        let start = self.next;
        let colon = self.after_name(self.next);
        let end = self.type_end(colon).filter(|_| self.is_name(start))?;
        self.next = end + if self.has(end, "->") { 2 } else { 1 };
        let span = self.span(colon + 1, end);
        self.require_macro(span, "a type");
        let text = self.texts(colon + 1, end).join(" ");
        Some((self.name(start), self.span(start, colon), RustType { span, text }))
    }

    /// Whether an action starts at `index`, and not a rule with a wrong arrow.
    pub(super) fn starts_action(&self, index: usize) -> bool {
        let goes_on = ["{", "?", "|"].iter().any(|mark| self.has(index + 2, mark));
        self.has(index, "=>") && (goes_on || self.expects_actions)
    }

    /// The index of the next token that is not in an action.
    pub(super) fn after_outside_actions(&self, index: usize) -> usize {
        if !self.starts_action(index) {
            return index + 1;
        }
        let ends = |&at: &usize| self.has(at, "{") || self.has(at, ";") || self.has(at, "=>");
        let end = (index + 2..self.tokens.len()).find(ends);
        end.filter(|&end| self.has(end, "{")).map_or(index + 1, |body| self.after(body))
    }

    /// Reads `name @` or `mut name @`, if that comes next.
    pub(super) fn binding(&mut self) -> Option<Binding> {
        let is_mutable = self.tokens[self.next].text == "mut" && self.has(self.next + 2, "@");
        let start = self.next;
        let name = self.next + usize::from(is_mutable);
        if self.kind(name) != Some(&TokenKind::Name) || !self.has(name + 1, "@") {
            return None;
        }
        self.next = name + 2;
        self.expects_actions = true;
        self.require_macro(self.span(start, self.next), "a binding");
        Some(Binding { name: self.name(name), span: self.tokens[name].span, is_mutable })
    }

    /// `item` with the action that comes next, if one does.
    pub(super) fn with_action(&mut self, item: Expr, depth: usize) -> Expr {
        let arrow = self.next;
        if !self.starts_action(arrow) {
            return item;
        }
        self.next += 2;
        let action = self.action(arrow).and_then(|action| match self.ends_alternative(depth) {
            true if !self.starts_action(self.next) => Ok(action),
            _ => Err(Diagnostic::error(
                self.tokens[self.next].span,
                "an action ends its alternative",
            )
            .help("to act in the middle of one, end a group in the action")),
        });
        match action {
            Ok(action) => {
                self.require_macro(self.span(arrow, arrow + 2), "an action");
                let span = item.span.to(action.body);
                ExprKind::Acted(Box::new((item, action))).at(span)
            }
            Err(error) => {
                self.report(error);
                while !self.ends_alternative(depth) || self.starts_action(self.next) {
                    self.next = self.after(self.next);
                }
                item
            }
        }
    }

    /// Reads what comes after the `=>` at `arrow`.
    fn action(&mut self, arrow: usize) -> Result<Action, Diagnostic> {
        let is_fallible = self.eat("?");
        let mut parameters = Vec::new();
        let bar = self.next;
        let head = self.span(arrow, self.next);
        if self.eat("|") {
            while parameters.len() < 2 && self.kind(self.next) == Some(&TokenKind::Name) {
                let name = self.name(self.next);
                let span = self.tokens[self.next].span;
                parameters.push(Binding { name, span, is_mutable: false });
                self.next += 1;
                if !self.eat(",") {
                    break;
                }
            }
            if !self.eat("|") {
                let is_end = |&at: &usize| ["|", ";", "{"].iter().any(|mark| self.has(at, mark));
                let end =
                    (self.next..self.tokens.len()).find(is_end).filter(|&at| self.has(at, "|"));
                self.next = end.map_or(self.next, |end| end + 1);
                let message = "expected `|span|` or `|span, text|`, under any names";
                return Err(Diagnostic::error(self.span(bar, self.next), message));
            }
        }
        if !self.has(self.next, "{") {
            return Err(Diagnostic::error(head, "expected a block after this")
                .help("an action is written `=> { … }`, or `=>? { … }` if it gives a `Result`"));
        }
        let open = self.next;
        self.next = self.after(open);
        Ok(Action { body: self.span(open, self.next), is_fallible, parameters })
    }

    fn require_macro(&mut self, span: Span, what: &str) {
        if span.inline_tokens().is_none() {
            let error = Diagnostic::error(span, format!("a file cannot have {what}"));
            self.report(
                error.help("write this rule in `grammar!`, where it may use the file's rules"),
            );
        }
    }
}
