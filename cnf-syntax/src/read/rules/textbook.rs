//! Warns of rules that were pasted from a textbook, where `+`, `*` and brackets are terminals.
//!
//! Here `E -> E + T` repeats `E`, and `F -> ( E )` is `F -> E`, which is silently another language.
//! Only shapes that make little sense as operators get a warning.

use crate::check::Check;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::token::Token;
use crate::span::Span;
use crate::syntax::{Definition, Expr, ExprKind};

pub(super) fn warn(rule: &Definition, tokens: &[Token], diagnostics: &mut Diagnostics) {
    let alternatives = || rule.alternatives.iter().map(|alternative| &alternative.expr);
    let own = Rule { name: &rule.name, tokens };
    // In `S -> ( ) | S S`, the brackets are all that could be a terminal.
    let has_nothing_else = rule.alternatives.len() > 1
        && alternatives()
            .flat_map(items)
            .all(|item| own.is_own(item) || own.is_empty_brackets(item));
    for alternative in alternatives() {
        let all = items(alternative);
        // An author who quotes one mark knows that the other marks are operators.
        let is_mark =
            |item: &Expr| matches!(item.kind, ExprKind::Char(mark) if mark.is_ascii_punctuation());
        if all.iter().any(is_mark) {
            continue;
        }
        let needless = |item: &&Expr| {
            own.has_needless_brackets(item)
                || own.is_empty_brackets(item)
                    && (has_nothing_else
                        || all.len() > 1 && all.iter().any(|item| own.is_own(item)))
        };
        let (span, message) = match (own.operator(all), all.iter().find(needless)) {
            (Some(operator), _) if operator.text == "%" => {
                (operator.span, "this `%` makes a list, and matches nothing itself".to_owned())
            }
            (Some(operator), _) => (
                operator.span,
                format!(
                    "this `{}` repeats what stands before it, and matches nothing itself",
                    operator.text
                ),
            ),
            (None, Some(group)) => {
                (group.span, "these brackets only group, and match nothing".to_owned())
            }
            (None, None) => continue,
        };
        let quoted = own.quoted(alternative.span);
        let help = format!(
            "if you mean the characters, write `{quoted}`, or paste the rules with `format = \"textbook\"`; else allow `textbook`"
        );
        diagnostics.push(Diagnostic::lint(Check::Textbook, span, message).help(help));
    }
}

fn items(expr: &Expr) -> &[Expr] {
    match &expr.kind {
        ExprKind::Sequence(items) => items,
        _ => std::slice::from_ref(expr),
    }
}

fn name(expr: &Expr) -> Option<&str> {
    if let ExprKind::Name(name) = &expr.kind { Some(name) } else { None }
}

struct Rule<'a> {
    name: &'a str,
    tokens: &'a [Token],
}

impl<'a> Rule<'a> {
    fn tokens(&self, span: Span) -> &'a [Token] {
        let from = |offset| self.tokens.partition_point(|token| token.span.start < offset);
        &self.tokens[from(span.start)..from(span.end)]
    }

    fn is_own(&self, item: &Expr) -> bool {
        name(item) == Some(self.name)
    }

    fn is_empty_brackets(&self, item: &Expr) -> bool {
        matches!(self.tokens(item.span), [open, _] if open.text == "(")
    }

    /// The name that `item` repeats by `+` or `*`, with that operator.
    fn repeated<'e>(&self, item: &'e Expr) -> Option<(&'e str, &'a Token)> {
        let ExprKind::Repeat { item: operand, .. } = &item.kind else { return None };
        let operator =
            self.tokens(item.span).last().filter(|last| matches!(&*last.text, "+" | "*"))?;
        Some((name(operand)?, operator))
    }

    /// A `+`, `*` or `%` that stands where a textbook has an operator of the language.
    fn operator(&self, items: &[Expr]) -> Option<&'a Token> {
        // `E % T` and `T % E`.
        if let [Expr { kind: ExprKind::List { parts, .. }, span }] = items
            && parts.iter().all(|part| name(part).is_some())
            && parts.iter().any(|part| self.is_own(part))
        {
            return self.tokens(*span).iter().find(|token| token.text == "%");
        }
        let repeated = |index: usize| self.repeated(items.get(index)?);
        match (items, repeated(0)) {
            // `E + T` and `R *`.
            (_, Some((left, operator))) if left == self.name => Some(operator),
            // `T + E` and `T + T`.
            ([_, right], Some((left, operator)))
                if self.is_own(right) || name(right) == Some(left) =>
            {
                Some(operator)
            }
            // `S S +`.
            ([first, _], None) if self.is_own(first) => {
                repeated(1).filter(|&(second, _)| second == self.name).map(|(_, operator)| operator)
            }
            _ => None,
        }
    }

    /// Whether brackets hold one name of a rule, or bare names among which is the rule's own.
    fn has_needless_brackets(&self, item: &Expr) -> bool {
        let ExprKind::Choice(choices) = &item.kind else { return false };
        let [inside] = &choices[..] else { return false };
        let names: Option<Vec<_>> = (items(inside).iter())
            .map(|item| name(item).or_else(|| self.repeated(item).map(|(name, _)| name)))
            .collect();
        let is_lone_rule = matches!(items(inside), [only] if name(only).is_some_and(|name| name.starts_with(char::is_uppercase)));
        let is_written = self.tokens(item.span).first().is_some_and(|open| !open.is_invisible);
        is_written && (is_lone_rule || names.is_some_and(|names| names.contains(&self.name)))
    }

    /// An alternative with its punctuation as terminals.
    fn quoted(&self, alternative: Span) -> String {
        const MAX_TOKENS: usize = 24;
        let tokens = self.tokens(alternative);
        let text = |token: &Token| match &*token.text {
            mark @ ("+" | "*" | "%" | "(" | ")") => format!("'{mark}'"),
            text => text.to_owned(),
        };
        let texts = tokens.iter().take(MAX_TOKENS).map(text).collect_vec();
        texts.join(" ").replace(" - ", "-") + if tokens.len() > MAX_TOKENS { " …" } else { "" }
    }
}
