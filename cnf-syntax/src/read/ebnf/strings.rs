//! Strings in quotes, and backslash escapes.

use super::dialect::{Dialect, Escapes};
use crate::diagnostic::Diagnostic;
use crate::read::scanner::Scanner;
use crate::span::Span;

/// Reads the string that begins with `quote`. It gives the text, and a warning if its backslashes are in doubt.
pub(super) fn string(
    scanner: &mut Scanner<'_>,
    quote: char,
    dialect: Dialect,
) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    let start = scanner.offset;
    // Wirth doubles a quote.
    if !dialect.is_w3c && scanner.eat("\"\"\"\"") {
        return Ok(("\"".to_owned(), None));
    }
    let is_lone_backslash =
        scanner.rest().strip_prefix("\"\\\"").is_some_and(|rest| !rest.starts_with('"'));
    let has_escapes = match dialect.escapes {
        Escapes::None => false,
        Escapes::Go | Escapes::AssumedGo => quote == '"' && !is_lone_backslash,
        Escapes::Everywhere => quote != '`',
    };
    if !has_escapes {
        let text = scanner.delimited(quote)?;
        let is_doubtful = quote != '`' && looks_escaped(text);
        return Ok((text.to_owned(), is_doubtful.then(|| no_escapes(scanner.since(start)))));
    }
    let text = unescaped(scanner, quote)?;
    let span = scanner.since(start);
    let spelling = &scanner.text[start..span.end];
    let message = match dialect.escapes {
        Escapes::AssumedGo if spelling.contains('\\') => {
            Some("this backslash is read as an escape, as in Go's specification, and not as itself")
        }
        Escapes::Everywhere if has_command(spelling) => Some(
            "this backslash is read as an escape, as others in the file must be, and not as itself",
        ),
        _ => None,
    };
    let help = "a string in backquotes has no escapes; allow `guesses` if this is right";
    let guess = message.map(|message| Diagnostic::guess(span, message).help(help));
    Ok((text, guess))
}

/// Whether a backslash begins a word, as in TeX's `\frac`.
fn has_command(spelling: &str) -> bool {
    let is_word =
        |after: &str| after.len() > 1 && after.bytes().take(2).all(|one| one.is_ascii_alphabetic());
    let unpaired = spelling.replace("\\\\", " ");
    unpaired.split('\\').skip(1).any(|after| is_word(after) && !starts_with_hex_escape(after))
}

fn unescaped(scanner: &mut Scanner<'_>, quote: char) -> Result<String, Diagnostic> {
    let start = scanner.offset;
    let mut text = String::new();
    scanner.bump();
    loop {
        let Some(next) = scanner.peek().filter(|&next| next != '\n') else {
            let message = format!("the closing `{quote}` is missing on this line");
            return Err(Diagnostic::error(scanner.since(start), message));
        };
        scanner.bump();
        match next {
            '\\' => text.push(escape(scanner)?),
            _ if next == quote => return Ok(text),
            _ => text.push(next),
        }
    }
}

/// Reads what follows a backslash.
pub(super) fn escape(scanner: &mut Scanner<'_>) -> Result<char, Diagnostic> {
    let start = scanner.offset - 1;
    let character = match scanner.peek().filter(|&next| next != '\n').and_then(|_| scanner.bump()) {
        Some('a') => Some('\x07'),
        Some('b') => Some('\x08'),
        Some('f') => Some('\x0C'),
        Some('n') => Some('\n'),
        Some('r') => Some('\r'),
        Some('t') => Some('\t'),
        Some('v') => Some('\x0B'),
        Some('x') => scanner.hex(2).and_then(char::from_u32),
        Some('u') => scanner.hex(4).and_then(char::from_u32),
        Some('U') => scanner.hex(8).and_then(char::from_u32),
        other => other.filter(char::is_ascii_punctuation),
    };
    character.ok_or_else(|| {
        Diagnostic::error(scanner.since(start), "unknown escape")
            .help("a string in backquotes has no escapes")
    })
}

pub(super) fn no_escapes(span: Span) -> Diagnostic {
    let message = "this notation has no escapes, so the backslash stands for itself";
    Diagnostic::guess(span, message)
        .help("write a line feed as `#xA` and one backslash as `#x5C`, or allow `guesses`")
}

/// Whether a backslash in `text` would be an escape in most languages. The backslash of
/// `\relax` is not meant as an escape.
fn looks_escaped(text: &str) -> bool {
    let is_escape = |after: &str| match after.as_bytes() {
        [b'n' | b'r' | b't' | b'f' | b'0', rest @ ..] => {
            !rest.first().is_some_and(u8::is_ascii_alphanumeric)
        }
        _ => starts_with_hex_escape(after),
    };
    text.contains("\\\\") || text.split('\\').skip(1).any(is_escape)
}

/// Whether `text`, which follows a backslash, starts as `x41` or `u0041` does.
pub(super) fn starts_with_hex_escape(text: &str) -> bool {
    matches!(text.as_bytes(), [b'u' | b'x', one, two, ..] if one.is_ascii_hexdigit() && two.is_ascii_hexdigit())
}
