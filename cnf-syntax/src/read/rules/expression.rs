//! Reads the right side of a rule. From the loosest operator to the tightest: `|`, `&`, a sequence, `@`, `%`, a
//! repeat.

use super::{Parser, left_is_no_name};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::read::scanner::{check_nesting, repeat};
use crate::read::token::TokenKind;
use crate::syntax::{Alternative, Expr, ExprKind};

impl Parser<'_> {
    /// Reads to the end of the rule, or of the group if `depth` is not 0.
    pub(super) fn alternatives(&mut self, depth: usize) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        loop {
            let precedence = self.precedence();
            while let Some((_, span)) = self.precedence() {
                self.report(Diagnostic::error(span, "an alternative has one precedence"));
            }
            if let Some((_, span)) = precedence.filter(|_| depth > 0) {
                self.report(Diagnostic::error(
                    span,
                    "a precedence goes on an alternative of a rule, not of a group",
                ));
            }
            let start = self.next;
            if let Some(expr) = self.filtered(depth) {
                alternatives.push(Alternative { expr: self.with_action(expr, depth), precedence });
            } else if start > 0 {
                self.empty_alternative();
                self.with_action(ExprKind::EMPTY.at(self.tokens[start - 1].span), depth);
            }
            if !self.eat("|") {
                return alternatives;
            }
        }
    }

    /// Reads sequences with `&` or `& !` between them. Returns `None` if the alternative is empty.
    fn filtered(&mut self, depth: usize) -> Option<Expr> {
        let start = self.next;
        let mut expr = self.sequence(depth)?;
        // A chain is measured once, since measuring at each link would take quadratic time.
        let mut known_height = None;
        while self.eat("&") {
            let operator = self.next - 1;
            let negated = self.eat("!");
            let span = self.span(operator, self.next);
            let Some(test) = self.sequence(depth) else {
                let error =
                    Diagnostic::error(span, "expected something to compare with after this");
                self.report(
                    error.help("write `x & !y` or `x & y`; for the character, write `'&'`"),
                );
                continue;
            };
            let own = known_height.unwrap_or_else(|| height(&expr)).max(height(&test)) + 1;
            known_height = Some(own);
            if let Err(error) = check_nesting(own, span) {
                self.report(error);
                continue;
            }
            let parts = Box::new([expr, test]);
            expr = ExprKind::Filter { parts, negated }.at(self.span(start, self.next));
        }
        Some(expr)
    }

    fn sequence(&mut self, depth: usize) -> Option<Expr> {
        let start = self.next;
        let mut items = Vec::new();
        while !self.ends_alternative(depth) && (self.next == start || !self.has(self.next, "&")) {
            match self.bound(depth) {
                Ok(item) => items.push(item),
                Err(error) => self.report(error),
            }
        }
        (self.next > start).then(|| ExprKind::Sequence(items).at(self.span(start, self.next)))
    }

    /// Reads an item, with its binding if it has one. At least one token is consumed.
    fn bound(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let start = self.next;
        let Some(binding) = self.binding() else { return self.separated(depth) };
        if self.ends_alternative(depth) {
            let message = format!("expected something for `{}` to bind", binding.name);
            return Err(Diagnostic::error(self.span(start, self.next), message));
        }
        let item = self.separated(depth)?;
        Ok(ExprKind::Bound(Box::new((item, binding))).at(self.span(start, self.next)))
    }

    /// Reads an item, or a list `x % y`. At least one token is consumed.
    fn separated(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let start = self.next;
        let mut item = self.repeated(depth);
        while self.eat("%") {
            let span = self.tokens[self.next - 1].span;
            if self.ends_alternative(depth) {
                return Err(Diagnostic::error(span, "expected a separator after this `%`")
                    .help("a list is written `Item % ','`; for the character, write `'%'`"));
            }
            let separator = self.repeated(depth);
            item = item.and_then(|item| {
                let list =
                    ExprKind::List { parts: Box::new([item, separator?]), min: 1, max: None };
                let list = list.at(self.span(start, self.next));
                check_nesting(height(&list), span).map(|()| list)
            });
        }
        item
    }

    fn empty_alternative(&mut self) {
        let before = self.next - 1;
        let error = if self.has(before, "|") {
            Diagnostic::error(self.tokens[before].span, "expected an alternative after this `|`")
        } else if self.has(self.next, "|") {
            Diagnostic::error(
                self.tokens[self.next].span,
                "expected an alternative before this `|`",
            )
        } else if self.kind(before) != Some(&TokenKind::Name) {
            Diagnostic::error(self.tokens[before].span, "expected an alternative after this")
        } else {
            return;
        };
        self.report(error.help("for the empty string, write `ε` or `()`"));
    }

    pub(super) fn ends_alternative(&self, depth: usize) -> bool {
        match self.kind(self.next) {
            None | Some(TokenKind::Punct('|')) => true,
            Some(TokenKind::Punct(')')) => depth > 0,
            Some(TokenKind::Punct(';')) => depth == 0,
            Some(TokenKind::Punct('=')) if self.starts_action(self.next) => true,
            _ => {
                depth == 0
                    && (self.has(self.next, "#[")
                        || self.has(self.next, "#![")
                        || self.starts_rule(self.next))
            }
        }
    }

    /// Reads an item with its repeat operators. At least one token is consumed.
    fn repeated(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let start = self.next;
        let mut item = self.primary(depth);
        loop {
            let operator = self.next;
            let counts = match self.kind(operator) {
                Some(TokenKind::Punct('?')) => Ok((0, Some(1))),
                Some(TokenKind::Punct('*')) => Ok((0, None)),
                Some(TokenKind::Punct('+')) => Ok((1, None)),
                Some(TokenKind::Punct('{')) => self.counts(operator),
                _ => break,
            };
            self.next = self.after(operator);
            let span = self.span(operator, self.next);
            item = item.and_then(|item| {
                check_nesting(height(&item) + 1, span)?;
                let (min, max) = counts?;
                Ok(repeat(item, min, max, span)?.at(self.span(start, self.next)))
            });
        }
        match self
            .arrow(self.next)
            .filter(|arrow| depth == 0 && item.is_ok() && matches!(*arrow, "->" | "→"))
        {
            Some(arrow) => {
                let left = self.span(start, self.next);
                self.eat(arrow);
                Err(left_is_no_name(left))
            }
            None => item,
        }
    }

    fn counts(&self, open: usize) -> Result<(u32, Option<u32>), Diagnostic> {
        use TokenKind::{Number, Punct};
        let end = self.after(open);
        let kinds = self.tokens[open + 1..end - 1].iter().map(|token| &token.kind).collect_vec();
        match kinds[..] {
            [&Number(count)] => Ok((count, Some(count))),
            [&Number(min), Punct(',')] => Ok((min, None)),
            [Punct(','), &Number(max)] => Ok((0, Some(max))),
            [&Number(min), Punct(','), &Number(max)] => Ok((min, Some(max))),
            _ => Err(Diagnostic::error(
                self.span(open, end),
                "expected a repeat count: `{3}`, `{2,}` or `{2,5}`",
            )),
        }
    }

    fn primary(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let start = self.next;
        let end = self.after(start);
        let kind = match self.kind(start) {
            Some(TokenKind::Punct('(')) if end == start + 2 => Ok(ExprKind::EMPTY),
            Some(TokenKind::Punct('(')) => {
                check_nesting(depth + 1, self.tokens[start].span).map(|()| {
                    self.next += 1;
                    ExprKind::Choice(
                        self.alternatives(depth + 1).into_iter().map(|one| one.expr).collect_vec(),
                    )
                })
            }
            Some(TokenKind::Punct('[')) => self.class(end - 1),
            _ => return self.range(),
        };
        self.next = end;
        Ok(kind?.at(self.span(start, end)))
    }

    fn class(&mut self, close: usize) -> Result<ExprKind, Diagnostic> {
        let span = self.span(self.next, close + 1);
        self.next += 1;
        let negated = self.eat("^");
        if self.next == close {
            return Err(Diagnostic::error(span, "this class is empty")
                .help("`_` is any terminal, and `ε` the empty string"));
        }
        let mut members = vec![self.range()?];
        while self.next < close {
            if !self.eat("|") || self.next == close {
                let found = self.tokens[self.next.min(close - 1)].span;
                return Err(Diagnostic::error(
                    found,
                    "expected `|` between the members of a class",
                )
                .help("a class is written `['a'..='z' | '_']`, and an optional part `( … )?`"));
            }
            members.push(self.range()?);
        }
        Ok(ExprKind::Class { negated, members })
    }

    fn range(&mut self) -> Result<Expr, Diagnostic> {
        let start = self.next;
        let first = self.atom()?;
        let operator = self.next;
        let is_literal = |kind| matches!(kind, Some(&(TokenKind::Char(_) | TokenKind::Byte(_))));
        let is_hyphen =
            is_literal(self.kind(start)) && is_literal(self.kind(operator + 1)) && self.eat("-");
        if !(is_hyphen || self.eat("..=") || self.eat("...") || self.eat("..")) {
            return Ok(first);
        }
        let operator_span = self.span(operator, self.next);
        if matches!(self.kind(self.next), None | Some(TokenKind::Punct(_)))
            || self.starts_rule(self.next)
        {
            return Err(Diagnostic::error(
                operator_span,
                "expected the end of the range after this",
            ));
        }
        let last = self.atom()?;
        if !self.has(operator, "..=") {
            return Err(Diagnostic::error(
                operator_span,
                "a range is written with `..=`, and includes its end",
            ));
        }
        let kind = match self.rule_names {
            Some(_) => ExprKind::Pattern(Box::new(self.pattern_between(start, self.next))),
            None => ExprKind::Range(Box::new([first, last])),
        };
        Ok(kind.at(self.span(start, self.next)))
    }

    fn atom(&mut self) -> Result<Expr, Diagnostic> {
        let start = self.next;
        let token = &self.tokens[self.next];
        if let Some(pattern) = self.pattern() {
            return pattern;
        }
        self.next = self.after(start);
        let kind = match &token.kind {
            TokenKind::Name if token.text == "_" => ExprKind::Any,
            TokenKind::Name if token.text == "ε" => ExprKind::EMPTY,
            TokenKind::Name
                if token.text == "unicode"
                    && self.has(start + 1, "::")
                    && self.kind(start + 3) == Some(&TokenKind::Name) =>
            {
                self.next = start + 4;
                ExprKind::Unicode(self.tokens[start + 3].text.clone())
            }
            TokenKind::Name if self.has(start + 1, "::") && !self.has(start + 1, "::=") => {
                self.next = self.path_end(start).max(start + 3);
                return Err(Diagnostic::error(
                    self.span(start, self.next),
                    "a path is a token pattern, which needs `input = tokens(Type)`",
                ));
            }
            TokenKind::Name => {
                let name = self.name(start);
                self.next = self.after_name(start);
                ExprKind::Name(name)
            }
            TokenKind::Char(character) => ExprKind::Char(*character),
            TokenKind::Byte(byte) => ExprKind::Byte(*byte),
            TokenKind::Text(text, any_case) => {
                ExprKind::Text { text: text.clone(), any_case: *any_case }
            }
            TokenKind::ByteText(bytes, any_case) => {
                ExprKind::ByteText { bytes: bytes.clone(), any_case: *any_case }
            }
            TokenKind::Number(value) => ExprKind::Number(*value, token.text.clone()),
            TokenKind::Other => {
                return Err(Diagnostic::error(
                    token.span,
                    format!("`{}` is no terminal", token.text),
                )
                .help("terminals are written `'a'`, `\"ab\"`, or `\"ab\"i` for any case"));
            }
            TokenKind::Punct(found) => {
                let error = Diagnostic::error(token.span, format!("unexpected `{found}`"));
                return Err(match self.arrow(start).filter(|arrow| arrow.len() > 1) {
                    Some(arrow) => {
                        self.next = start + arrow.chars().count();
                        Diagnostic::error(
                            self.span(start, self.next),
                            format!("unexpected `{arrow}`"),
                        )
                    }
                    None if *found == '@' => error
                        .help("a binding is written `name @ x`; for the character, write `'@'`"),
                    None if self.rule_names.is_some() => error.help(
                        "a pattern that is not a path, a literal or a range goes in `matches!(…)`",
                    ),
                    None if *found == '!' => error.help(
                        "write `x & !y` for an `x` that is no `y`, or `'!'` for the character",
                    ),
                    None if *found == '/' => {
                        error.help("write `|` between alternatives, or `'/'` for the character")
                    }
                    None if *found == '{' => {
                        error.help("a repeat is written `( … )*`; for the character, write `'{'`")
                    }
                    None => error.help(format!("for the character, write `{found:?}`")),
                });
            }
        };
        Ok(kind.at(self.span(start, self.next)))
    }
}

/// How deeply groups and repeats nest in `expr`.
fn height(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Sequence(items) => items.iter().map(height).max().unwrap_or(0),
        ExprKind::Choice(items) => 1 + items.iter().map(height).max().unwrap_or(0),
        ExprKind::Repeat { item, .. } => 1 + height(item),
        ExprKind::Bound(_) | ExprKind::Acted(_) => height(&expr.parts()[0]),
        ExprKind::List { parts, .. } | ExprKind::Filter { parts, .. } => {
            1 + height(&parts[0]).max(height(&parts[1]))
        }
        _ => 0,
    }
}
