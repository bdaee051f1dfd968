//! Cuts a file in the rule language into tokens: Rust's tokens, and also `→` and names with primes.

use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::scanner::{Scanner, is_blank, typography};
use crate::read::token::{Token, TokenKind};
use unicode_ident::{is_xid_continue, is_xid_start};

/// The tokens of a file. Brackets with no partner are reported and left out.
pub(in crate::read) fn lex(mut scanner: Scanner<'_>, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    while skip_blanks(&mut scanner, diagnostics) {
        let start = scanner.offset;
        let kind = token(&mut scanner).unwrap_or_else(|error| {
            diagnostics.push(error);
            // An empty string in place of the faulty token causes no further error.
            TokenKind::Text(String::new(), false)
        });
        let span = scanner.since(start);
        let text = scanner.text[start..scanner.offset].to_owned();
        match kind {
            TokenKind::Punct('(' | '[' | '{') => open.push(tokens.len()),
            TokenKind::Punct(close)
                if open.last().is_some_and(|&last| closer(&tokens[last]) == close) =>
            {
                _ = open.pop()
            }
            TokenKind::Punct(close @ (')' | ']' | '}')) => {
                let error = Diagnostic::error(span, format!("this `{close}` closes nothing"));
                diagnostics.push(error.help(format!("for the character, write `'{close}'`")));
                continue;
            }
            _ => {}
        }
        scanner.count();
        tokens.push(Token { kind, text, span, is_invisible: false });
    }
    for &index in &open {
        let Token { text, span, .. } = &tokens[index];
        diagnostics.push(
            Diagnostic::error(*span, format!("this `{text}` is never closed"))
                .help(format!("for the character, write `'{text}'`")),
        );
    }
    let balanced =
        tokens.into_iter().enumerate().filter(|(index, _)| open.binary_search(index).is_err());
    balanced.map(|(_, token)| token).collect_vec()
}

fn closer(open: &Token) -> char {
    match open.kind {
        TokenKind::Punct('(') => ')',
        TokenKind::Punct('[') => ']',
        _ => '}',
    }
}

/// Skips blanks and comments, and returns whether any text is left.
fn skip_blanks(scanner: &mut Scanner<'_>, diagnostics: &mut Diagnostics) -> bool {
    loop {
        scanner.take_while(is_blank);
        let start = scanner.offset;
        if scanner.eat("//") {
            scanner.skip_line();
        } else if ["# ", "##", "#\n"].iter().any(|mark| scanner.rest().starts_with(mark))
            && scanner.starts_line()
        {
            diagnostics.push(Diagnostic::error(scanner.here(), "a comment starts with `//`"));
            scanner.skip_line();
        } else if scanner.eat("/*") {
            let opening = scanner.since(start);
            let mut depth = 1;
            while depth > 0 {
                if scanner.eat("/*") {
                    depth += 1;
                } else if scanner.eat("*/") {
                    depth -= 1;
                } else if scanner.bump().is_none() {
                    diagnostics.push(Diagnostic::error(opening, "this comment is never closed"));
                    return false;
                }
            }
        } else {
            return scanner.peek().is_some();
        }
    }
}

fn token(scanner: &mut Scanner<'_>) -> Result<TokenKind, Diagnostic> {
    let rest = scanner.rest();
    let is_byte = ["b'", "b\"", "br\"", "br#"].iter().any(|prefix| rest.starts_with(prefix))
        && (!rest.starts_with("b'") || is_byte_literal(rest));
    let body = &rest[usize::from(is_byte)..];
    if body.starts_with(['"', '\''])
        || body.strip_prefix('r').is_some_and(|raw| raw.trim_start_matches('#').starts_with('"'))
    {
        return literal(scanner);
    }
    scanner.eat("r#");
    let Some(first) = scanner.peek() else { return Err(scanner.expected("a name")) };
    if first.is_ascii_digit() {
        Ok(TokenKind::numeric(scanner.take_while(is_xid_continue)))
    } else if is_xid_start(first) || first == '_' {
        scanner.take_while(is_xid_continue);
        while is_primed(scanner.rest()) || scanner.peek() == Some('′') {
            scanner.bump();
        }
        Ok(TokenKind::Name)
    } else if first.is_ascii_punctuation() || matches!(first, '→' | '⟶') {
        scanner.bump();
        Ok(TokenKind::Punct(if first.is_ascii() { first } else { '→' }))
    } else {
        let error = scanner.expected("a name, a quoted terminal or an operator");
        scanner.take_while(|next| !is_blank(next));
        Err(error)
    }
}

/// Whether `text`, which starts with `b'`, starts with a byte literal. Otherwise `b'` is a name with a prime.
fn is_byte_literal(text: &str) -> bool {
    text.starts_with("b'\\") || text.chars().nth(3) == Some('\'')
}

/// Whether `text`, which follows a name, starts with a prime and not with a character literal.
/// In `S' 'a'` and `S'|'a'` it does, and in `S'+'` it does not.
fn is_primed(text: &str) -> bool {
    let mut rest = text.chars();
    match [rest.next(), rest.next(), rest.next(), rest.next(), rest.next()] {
        [Some('\''), Some('\\'), ..] => false,
        [Some('\''), Some('\'' | '\n'), ..] => true,
        [Some('\''), Some(_), Some('\''), next, after] => {
            next == Some('\\') || next.is_some() && after == Some('\'')
        }
        [first, ..] => first == Some('\''),
    }
}

/// Reads a character or a string, with its prefixes `b` and `r` and its suffix `i`.
fn literal(scanner: &mut Scanner<'_>) -> Result<TokenKind, Diagnostic> {
    let start = scanner.offset;
    let is_byte = scanner.eat("b");
    let escape = if is_byte { byte_escape } else { char_escape };
    let is_raw = scanner.eat("r");
    let hashes = scanner.take_while(|next| next == '#');
    let quote = scanner.bump().unwrap_or('"');
    let close = format!("{quote}{hashes}");
    let mut text = String::new();
    let mut fault = None;
    while !scanner.eat(&close) {
        let at = scanner.offset;
        if scanner.peek().is_none_or(|next| next == '\n') {
            let error = Diagnostic::error(
                scanner.since(start),
                format!("the closing `{close}` is missing on this line"),
            );
            return Err(error.maybe_help(text.chars().find_map(typography)));
        }
        let next = match scanner.bump() {
            Some('\\') if !is_raw => escape(scanner).ok_or("this is no escape of Rust's"),
            next => next
                .filter(|next| !is_byte || next.is_ascii())
                .ok_or("a byte literal holds ASCII only"),
        };
        match next {
            Ok(next) => text.push(next),
            Err(message) => _ = fault.get_or_insert(Diagnostic::error(scanner.since(at), message)),
        }
    }
    let mut ahead = *scanner;
    let any_case = quote == '"' && ahead.take_while(is_xid_continue) == "i";
    scanner.offset += usize::from(any_case);
    fault.map_or(Ok(()), Err)?;
    match (quote, text.parse::<char>(), is_byte) {
        ('"', _, false) => Ok(TokenKind::Text(text, any_case)),
        ('"', _, true) => {
            Ok(TokenKind::ByteText(text.chars().map(|part| part as u8).collect_vec(), any_case))
        }
        (_, Ok(only), false) => Ok(TokenKind::Char(only)),
        (_, Ok(only), true) => Ok(TokenKind::Byte(only as u8)),
        _ => {
            Err(Diagnostic::error(scanner.since(start), "single quotes hold exactly one character")
                .help(format!("for a string, write `{text:?}`")))
        }
    }
}

/// Reads what follows a backslash in a literal of characters, where `\x` goes only as far as ASCII.
fn char_escape(scanner: &mut Scanner<'_>) -> Option<char> {
    if !scanner.eat("u{") {
        return byte_escape(scanner).filter(char::is_ascii);
    }
    let digits =
        scanner.take_while(|next| next.is_ascii_hexdigit() || next == '_').replace('_', "");
    char::from_u32(u32::from_str_radix(&digits, 16).ok()?).filter(|_| scanner.eat("}"))
}

/// Reads what follows a backslash in a literal of bytes.
fn byte_escape(scanner: &mut Scanner<'_>) -> Option<char> {
    scanner.peek().filter(|&next| next != '\n')?;
    match scanner.bump()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        same @ ('\\' | '\'' | '"') => Some(same),
        'x' => char::from_u32(scanner.hex(2)?),
        _ => None,
    }
}
