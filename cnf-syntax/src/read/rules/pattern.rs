//! Rust patterns as terminals, for `input = tokens(Type)`.

use super::Parser;
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::read::token::{Token, TokenKind};
use crate::syntax::{Expr, ExprKind, RustPattern};

impl Parser<'_> {
    /// Reads a pattern, if the terminals are patterns and one comes next.
    pub(super) fn pattern(&mut self) -> Option<Result<Expr, Diagnostic>> {
        let rule_names = self.rule_names.as_ref()?;
        let start = self.next;
        let token = &self.tokens[self.next];
        if token.text == "matches" && self.has(start + 1, "!(") {
            self.next = self.after(start + 2);
            if self.next == start + 4 {
                return Some(Err(Diagnostic::error(
                    self.span(start, self.next),
                    "expected a pattern in `matches!`",
                )));
            }
            let (first, end) = (start + 3, self.next - 1);
            let pattern = RustPattern { wrapped: true, ..self.pattern_between(first, end) };
            return Some(Ok(ExprKind::Pattern(Box::new(pattern)).at(self.span(first, end))));
        }
        let end = match &token.kind {
            TokenKind::Text(text, any_case) if text.is_empty() || *any_case => return None,
            TokenKind::Punct('-') if matches!(self.kind(start + 1), Some(TokenKind::Number(_))) => {
                start + 2
            }
            TokenKind::Name
                if matches!(&*token.text, "true" | "false")
                    && !rule_names.contains(&token.text) =>
            {
                start + 1
            }
            TokenKind::Punct(_) if !self.has(start, "::") => return None,
            TokenKind::Name | TokenKind::Punct(_) => {
                let path_end = self.path_end(start);
                let is_lone = path_end == start + 1;
                if path_end == start
                    || is_lone
                        && (matches!(&*token.text, "_" | "ε")
                            || rule_names.contains(&self.name(start)))
                {
                    return None;
                }
                match self.has_payload(start, path_end) {
                    true => self.after(path_end),
                    // A lone name is a variant only if no source has such a rule.
                    false if is_lone => return None,
                    false => path_end,
                }
            }
            _ => start + 1,
        };
        self.next = end;
        Some(Ok(
            ExprKind::Pattern(Box::new(self.pattern_between(start, end))).at(self.span(start, end))
        ))
    }

    /// The pattern that the tokens from `start` to `end` spell.
    pub(super) fn pattern_between(&self, start: usize, end: usize) -> RustPattern {
        let tokens = self.texts(start, end).into_iter().map(str::to_owned).collect_vec();
        let values = self.tokens[start..end].iter().map(Token::value).collect_vec();
        RustPattern { tokens, values, wrapped: false }
    }

    pub(super) fn path_end(&self, start: usize) -> usize {
        let mut end = start + usize::from(self.kind(start) == Some(&TokenKind::Name));
        while self.has(end, "::") && self.kind(end + 2) == Some(&TokenKind::Name) {
            end += 3;
        }
        end
    }

    /// Whether the brackets after a path are its payload, and not a repeat count or a group. A group
    /// names a rule or another variant of the same enum, or has operators that no pattern has.
    fn has_payload(&self, start: usize, open: usize) -> bool {
        if self.has(open, "{") {
            return !matches!(
                self.kind(open + 1),
                Some(TokenKind::Number(_) | TokenKind::Punct(','))
            );
        }
        if !self.has(open, "(") || self.has(open + 1, ")") || self.tokens[open].is_invisible {
            return false;
        }
        let parent = self.texts(start, open - 1);
        let inside = open + 1..self.after(open) - 1;
        let is_rule =
            |name: &str| self.rule_names.as_ref().is_some_and(|names| names.contains(name));
        let mut lone_variants = 0;
        for index in inside.clone() {
            let text = &*self.tokens[index].text;
            let in_path = self.has(index - 1, ":") || self.has(index + 1, "::");
            let is_sibling = !parent.is_empty()
                && self.texts(index, (index + parent.len()).min(inside.end)) == parent;
            if is_sibling
                || matches!(text, "ε" | "*" | "+" | "?" | "%" | "matches")
                || self.has(index, "&!")
                || self.has(index, "=>")
                || !in_path && is_rule(text)
            {
                return false;
            }
            lone_variants += usize::from(!in_path && text.starts_with(char::is_uppercase));
        }
        // With the variants imported, `A (B | C)` shows no enum to go by.
        !parent.is_empty() || lone_variants < 2
    }
}
