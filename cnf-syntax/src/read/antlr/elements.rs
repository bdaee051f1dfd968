//! The right side of a rule.

use super::lexical::{any_of, range};
use super::{Parsed, Parser, is_token_name};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::read::scanner::check_nesting;
use crate::syntax::{Expr, ExprKind};

impl Parser<'_, '_> {
    /// Reads the alternatives of a rule or a group. Each is a sequence, with whether it associates
    /// to the right.
    pub(super) fn alternatives(&mut self, depth: usize) -> Parsed<Vec<(Expr, bool)>> {
        let mut alternatives = Vec::new();
        loop {
            let is_right = self.element_options()?;
            let mut items = Vec::new();
            let start = self.scanner.since(self.scanner.offset);
            while let Some(next) = self.next().filter(|next| !"|);#-".contains(*next)) {
                if next == '{' {
                    self.action()?;
                } else {
                    items.push(self.element(depth)?);
                }
                self.scanner.count();
            }
            if !self.in_lexer && self.eat("#") {
                self.name("a label")?;
            }
            let span = items
                .first()
                .zip(items.last())
                .map_or(start, |(first, last)| first.span.to(last.span));
            alternatives.push((ExprKind::Sequence(items).at(span), is_right));
            self.scanner.count();
            if !self.eat("|") {
                return Ok(alternatives);
            }
        }
    }

    /// Reads any `<…>`, and gives whether it has `assoc=right`.
    pub(super) fn element_options(&mut self) -> Parsed<bool> {
        let mut is_right = false;
        if self.eat("<") {
            while !self.eat(">") {
                let (option, _) = self.value()?;
                is_right |= self.eat("=") && self.value()?.0 == "right" && option == "assoc";
                self.eat(",");
            }
        }
        Ok(is_right)
    }

    fn element(&mut self, depth: usize) -> Parsed<Expr> {
        let before = self.scanner;
        if !(self.at_name() && self.name("a label").is_ok() && (self.eat("=") || self.eat("+="))) {
            self.scanner = before;
        }
        let item = self.atom(depth)?;
        let (min, max) = match self.next() {
            Some('?') => (0, Some(1)),
            Some('*') => (0, None),
            Some('+') => (1, None),
            _ => return Ok(item),
        };
        self.scanner.bump();
        let span = item.span.to(self.scanner.since(self.scanner.offset));
        let repeat = item.repeated(min, max, span);
        // In the parser, a non-greedy loop only prefers another tree.
        Ok(if self.eat("?") && self.in_lexer {
            ExprKind::Lazy(Box::new(repeat)).at(span)
        } else {
            repeat
        })
    }

    fn atom(&mut self, depth: usize) -> Parsed<Expr> {
        let next = self.next();
        let start = self.scanner.offset;
        let kind = match next {
            Some('(') => self.group(depth + 1)?,
            Some('~') => self.negation(depth + 1)?,
            Some('[') if self.in_lexer => self.set()?,
            Some('\'') => self.literal_or_range()?,
            Some('.') => {
                self.scanner.bump();
                ExprKind::Any
            }
            Some('"') => {
                return Err(self
                    .scanner
                    .expected("an element")
                    .help("ANTLR's literals are in single quotes"));
            }
            _ => return self.reference(),
        };
        let atom = kind.at(self.scanner.since(start));
        self.element_options().map(|_| atom)
    }

    fn reference(&mut self) -> Parsed<Expr> {
        let before = self.scanner;
        let (name, span) = self.name("an element, `|` or `;`")?;
        if self.next() == Some(':') {
            self.scanner = before;
            return Err(Diagnostic::error(span, "the rule before this one has no `;`"));
        }
        if self.in_lexer && !is_token_name(&name) {
            return Err(Diagnostic::error(
                span,
                format!("a rule of the lexer cannot use `{name}`, a rule of the parser"),
            ));
        }
        if !is_token_name(&name) && self.next() == Some('[') {
            self.code('[', ']')?;
        }
        self.element_options()?;
        Ok(if name == "EOF" { ExprKind::End } else { ExprKind::Name(name) }.at(span))
    }

    fn group(&mut self, depth: usize) -> Parsed<ExprKind> {
        let open = self.scanner.here();
        check_nesting(depth, open)?;
        self.scanner.bump();
        let before = self.scanner;
        let has_prequel = matches!(self.next(), Some(':' | '@'))
            || self.keyword("options") && self.next() == Some('{');
        self.scanner = before;
        if has_prequel {
            self.prequel()?;
        }
        let alternatives = self.alternatives(depth)?;
        if matches!(self.next(), None | Some(';')) {
            return Err(Diagnostic::error(open, "this is never closed by `)`"));
        }
        self.expect(")")?;
        Ok(ExprKind::Choice(alternatives.into_iter().map(|(expr, _)| expr).collect_vec()))
    }

    fn literal_or_range(&mut self) -> Parsed<ExprKind> {
        let start = self.scanner.offset;
        let first = self.literal()?;
        let before = self.scanner;
        if !self.eat("..") {
            self.scanner = before;
            let text: Option<String> = first.into_iter().map(char::from_u32).collect();
            // No text has half of a surrogate pair.
            return Ok(text.map_or(any_of(Vec::new()), ExprKind::text));
        }
        self.next();
        let last = self.literal()?;
        let span = self.scanner.since(start);
        match (&first[..], &last[..]) {
            _ if !self.in_lexer => {
                Err(Diagnostic::error(span, "only a rule of the lexer can have a range"))
            }
            (&[first], &[last]) => Ok(any_of(vec![range(first, last, span)?])),
            _ => Err(Diagnostic::error(span, "the end of a range is one character")),
        }
    }

    /// Reads `~x`: any other character in the lexer, and any other token in the parser.
    fn negation(&mut self, depth: usize) -> Parsed<ExprKind> {
        let tilde = self.scanner.here();
        check_nesting(depth, tilde)?;
        self.scanner.bump();
        let inside = self.atom(depth)?;
        let mut members = Vec::new();
        let mut waiting = vec![inside];
        while let Some(Expr { kind, span }) = waiting.pop() {
            match kind {
                ExprKind::Choice(parts) => waiting.extend(parts.into_iter().rev()),
                ExprKind::Sequence(parts) if parts.len() == 1 => waiting.extend(parts),
                ExprKind::Class { negated: false, members: own } if self.in_lexer => {
                    members.extend(own)
                }
                ExprKind::Text { text, .. } if self.in_lexer && text.chars().count() == 1 => {
                    members.extend(
                        text.chars()
                            .map(|only| ExprKind::Codes(vec![(only.into(), only.into())]).at(span)),
                    )
                }
                ExprKind::End => {}
                ExprKind::Name(ref name) if !self.in_lexer && is_token_name(name) => {
                    members.push(kind.at(span))
                }
                ExprKind::Text { .. } if !self.in_lexer => members.push(kind.at(span)),
                _ => {
                    let what = if self.in_lexer {
                        "single characters, ranges and sets"
                    } else {
                        "single tokens"
                    };
                    return Err(Diagnostic::error(span, format!("`~` takes {what} only")));
                }
            }
        }
        let span = self.scanner.since(tilde.start);
        Ok(match self.in_lexer {
            true => ExprKind::Class { negated: true, members },
            false if members.is_empty() => ExprKind::Any,
            false => {
                let parts = Box::new([ExprKind::Any.at(tilde), ExprKind::Choice(members).at(span)]);
                ExprKind::Filter { parts, negated: true }
            }
        })
    }
}
