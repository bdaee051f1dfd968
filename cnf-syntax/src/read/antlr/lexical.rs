//! Reads the smallest parts of an ANTLR file: names, literals, sets and blocks of foreign code.

use super::{Named, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::read::scanner::{Scanner, check_range, is_blank};
use crate::span::Span;
use crate::syntax::{Expr, ExprKind};
use unicode_ident::{is_xid_continue, is_xid_start};

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// A class, which matches nothing if it has no members.
pub(super) fn any_of(members: Vec<Expr>) -> ExprKind {
    ExprKind::Class { negated: false, members }
}

/// A member of a class.
pub(super) fn range(first: u32, last: u32, span: Span) -> Parsed<Expr> {
    check_range(first, last, span)?;
    // A lone surrogate would be an error later, whereas the range of all surrogates is just empty.
    let is_surrogate = first == last && char::from_u32(first).is_none();
    Ok(ExprKind::Codes(vec![if is_surrogate { SURROGATES } else { (first, last) }]).at(span))
}

/// Moves past a string in quotes or a comment, if one starts here and ends.
fn skip_opaque(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = *scanner;
    let rest = scanner.rest();
    match ahead.bump() {
        Some('/') if rest.starts_with("//") => ahead.skip_line(),
        Some('/') if rest.starts_with("/*") => {
            ahead.offset += rest[2..].find("*/").map_or(rest.len() - 1, |length| length + 3)
        }
        Some(quote @ ('"' | '\'')) => loop {
            match ahead.bump() {
                None | Some('\n') => return false,
                Some('\\') => _ = ahead.bump(),
                Some(next) if next == quote => break,
                Some(_) => {}
            }
        },
        _ => return false,
    }
    *scanner = ahead;
    true
}

impl Parser<'_, '_> {
    /// Skips blanks and comments, and gives the next character.
    pub(super) fn next(&mut self) -> Option<char> {
        loop {
            self.scanner.take_while(is_blank);
            let before = self.scanner;
            if before.peek() != Some('/') || !skip_opaque(&mut self.scanner) {
                return self.scanner.peek();
            }
            let comment = &before.text[before.offset..self.scanner.offset];
            if comment.strip_prefix("/*").is_some_and(|inside| !inside.ends_with("*/")) {
                self.diagnostics
                    .push(Diagnostic::error(before.here(), "this comment is never closed by `*/`"));
            }
        }
    }

    pub(super) fn eat(&mut self, mark: &str) -> bool {
        self.next();
        self.scanner.eat(mark)
    }

    pub(super) fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.scanner.expected(&format!("`{mark}`"))) }
    }

    pub(super) fn at_name(&mut self) -> bool {
        self.next().is_some_and(is_xid_start)
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Named> {
        if !self.at_name() {
            return Err(self.scanner.expected(what));
        }
        let start = self.scanner.offset;
        Ok((self.scanner.take_while(is_xid_continue).to_owned(), self.scanner.since(start)))
    }

    pub(super) fn keyword(&mut self, word: &str) -> bool {
        self.next();
        let rest = self.scanner.rest().strip_prefix(word);
        rest.is_some_and(|rest| !rest.starts_with(is_xid_continue)) && self.scanner.eat(word)
    }

    /// Reads the value of an option: a path, a number, a string or code.
    pub(super) fn value(&mut self) -> Parsed<Named> {
        let next = self.next();
        let start = self.scanner.offset;
        let value = match next {
            Some('{') => self.code('{', '}').map(|()| "")?,
            Some(quote @ ('\'' | '"')) if skip_opaque(&mut self.scanner) => {
                self.scanner.text[start..self.scanner.offset].trim_matches(quote)
            }
            Some(next) if is_xid_continue(next) => {
                self.scanner.take_while(|next| is_xid_continue(next) || next == '.')
            }
            _ => return Err(self.scanner.expected("a name, a number or a string")),
        };
        self.scanner.count();
        Ok((value.to_owned(), self.scanner.since(start)))
    }

    /// Moves past code in brackets, which may be in any language.
    pub(super) fn code(&mut self, open: char, close: char) -> Parsed<()> {
        if self.next() != Some(open) {
            return Err(self.scanner.expected(&format!("`{open}`")));
        }
        let first = self.scanner.here();
        let mut depth = 0usize;
        // A quote that does not close, as in a lifetime, is not looked at again on its line.
        let mut is_stray = [false; 2];
        while let Some(next) = self.scanner.peek() {
            let quote = ['"', '\''].iter().position(|&quote| quote == next);
            if quote.is_none_or(|quote| !is_stray[quote]) && skip_opaque(&mut self.scanner) {
                continue;
            }
            self.scanner.bump();
            match (next, quote) {
                (_, Some(quote)) => is_stray[quote] = true,
                ('\n', _) => is_stray = [false; 2],
                ('\\', _) => _ = self.scanner.bump(),
                _ if next == open => depth += 1,
                _ if next == close && depth == 1 => return Ok(()),
                _ if next == close => depth -= 1,
                _ => {}
            }
        }
        Err(Diagnostic::error(first, format!("this is never closed by `{close}`")))
    }

    /// After a fault, moves past the next `;` that ends a line. The scanner stays if a rule starts
    /// the line there.
    pub(super) fn skip_declaration(&mut self) {
        let before = self.scanner;
        if before.starts_line() && self.name("").is_ok() && self.next() == Some(':') {
            self.scanner = before;
            return;
        }
        self.scanner = before;
        while self.scanner.peek().is_some() {
            let line = self.scanner.take_while(|next| next != '\n');
            self.scanner.bump();
            let is_end = |(index, _)| {
                let rest: &str = line[index + 1..].trim_start();
                rest.is_empty() || rest.starts_with("//")
            };
            if line.match_indices(';').any(is_end) {
                return;
            }
        }
    }

    /// The code points of a literal.
    pub(super) fn literal(&mut self) -> Parsed<Vec<u32>> {
        let start = self.scanner.offset;
        let mut codes = Vec::new();
        if !self.scanner.eat("'") {
            return Err(self.scanner.expected("a literal"));
        }
        while !self.scanner.eat("'") {
            let code = self.character(start, '\'')?;
            match codes.last_mut() {
                Some(high @ 0xD800..0xDC00) if (0xDC00..0xE000).contains(&code) => {
                    *high = 0x10000 + ((*high - 0xD800) << 10) + (code - 0xDC00)
                }
                _ => codes.push(code),
            }
        }
        if codes.is_empty() {
            return Err(Diagnostic::error(self.scanner.since(start), "a literal cannot be empty")
                .help("the empty string is an empty alternative"));
        }
        Ok(codes)
    }

    /// Reads a set such as `[a-z_\p{Lu}]`.
    pub(super) fn set(&mut self) -> Parsed<ExprKind> {
        let start = self.scanner.offset;
        let mut members = Vec::new();
        self.scanner.bump();
        while !self.scanner.eat("]") {
            let own = self.scanner.offset;
            let negated = self.scanner.eat("\\P{");
            if negated || self.scanner.eat("\\p{") {
                let name =
                    self.scanner.take_while(|next| !matches!(next, '}' | ']' | '\n')).to_owned();
                if !self.scanner.eat("}") {
                    return Err(self.scanner.expected("`}`"));
                }
                let span = self.scanner.since(own);
                let class = match ["cs", "surrogate"].contains(&&*name.to_ascii_lowercase()) {
                    true => ExprKind::Codes(vec![SURROGATES]),
                    false => ExprKind::Unicode(name),
                };
                members.push(ExprKind::Class { negated, members: vec![class.at(span)] }.at(span));
            } else {
                let first = self.character(start, ']')?;
                let is_range = !self.scanner.rest().starts_with("-]") && self.scanner.eat("-");
                let last = if is_range { self.character(start, ']')? } else { first };
                members.push(range(first, last, self.scanner.since(own))?);
            }
            self.scanner.count();
        }
        if members.is_empty() {
            return Err(Diagnostic::error(self.scanner.since(start), "a set cannot be empty"));
        }
        Ok(any_of(members))
    }

    /// Reads one character or escape of the literal or set that begins at `open`.
    fn character(&mut self, open: usize, close: char) -> Parsed<u32> {
        let start = self.scanner.offset;
        let scanner = &mut self.scanner;
        let Some(first) = scanner.peek().filter(|&next| next != '\n') else {
            return Err(Diagnostic::error(
                scanner.since(open),
                format!("the closing `{close}` is missing on this line"),
            ));
        };
        scanner.bump();
        if first != '\\' {
            return Ok(first.into());
        }
        let code = match scanner.bump() {
            Some('u') if scanner.eat("{") => {
                let digits = scanner.take_while(|next| next.is_ascii_hexdigit());
                u32::from_str_radix(digits, 16)
                    .ok()
                    .filter(|&code| code <= char::MAX.into() && scanner.eat("}"))
            }
            Some('u') => scanner.hex(4),
            Some(letter @ ('n' | 'r' | 't' | 'b' | 'f')) => "nrtbf"
                .chars()
                .zip("\n\r\t\x08\x0C".chars())
                .find(|&(own, _)| own == letter)
                .map(|(_, code)| code.into()),
            // ANTLR once took any mark after a backslash, and grammars still have that.
            next => next.filter(char::is_ascii_punctuation).map(u32::from),
        };
        code.ok_or_else(|| {
            Diagnostic::error(scanner.since(start), "ANTLR has no such escape")
                .help("it has `\\n`, `\\r`, `\\t`, `\\b`, `\\f`, `\\u00E9` and `\\u{1F600}`, and in a set `\\p{…}`")
        })
    }
}
