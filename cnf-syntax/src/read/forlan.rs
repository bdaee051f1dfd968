//! Reads Forlan's text form, which has three sections, and `%` for ε.
//!
//! ```text
//! {variables} A {start variable} A {productions} A -> % | 0A1
//! ```

use super::scanner::Scanner;
use crate::collections::Map;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{Definition, Document, Expr, ExprKind, Notation};

pub(super) const NOTATION: Notation =
    Notation { productions_are_a_set: true, ..Notation::plain("A -> alternatives", "`%`") };

const COMMENT: char = '#';

/// The length of the symbol that `text` starts with: a letter, a digit, or a bracketed name, which
/// Forlan wraps like any other text.
pub fn symbol_length(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' => depth = depth.checked_sub(1)?,
            _ if depth > 0 && (byte == b',' || byte.is_ascii_whitespace()) => {}
            _ if byte.is_ascii_alphanumeric() => {}
            _ => return None,
        }
        if depth == 0 {
            return Some(index + 1);
        }
    }
    None
}

pub(super) fn read(mut scanner: Scanner<'_>, diagnostics: &mut Diagnostics) -> Document {
    let mut document = Document::default();
    if let Err(error) = sections(&mut scanner, &mut document) {
        diagnostics.push(error);
    }
    document
}

fn eat(scanner: &mut Scanner<'_>, text: &str) -> bool {
    scanner.skip_blanks(COMMENT);
    scanner.eat(text)
}

fn eat_in_any_case(scanner: &mut Scanner<'_>, word: &str) -> bool {
    scanner.skip_blanks(COMMENT);
    let found =
        scanner.rest().get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word));
    scanner.offset += if found { word.len() } else { 0 };
    found
}

fn heading(scanner: &mut Scanner<'_>, words: &[&str]) -> Result<(), Diagnostic> {
    scanner.skip_blanks(COMMENT);
    let start = *scanner;
    let found = eat(scanner, "{")
        && words.iter().all(|word| eat_in_any_case(scanner, word))
        && eat(scanner, "}");
    if found { Ok(()) } else { Err(start.expected(&format!("`{{{}}}`", words.join(" ")))) }
}

fn symbol(scanner: &mut Scanner<'_>) -> Result<(String, Span), Diagnostic> {
    scanner.skip_blanks(COMMENT);
    let start = scanner.offset;
    let expected =
        || scanner.expected("a letter, a digit, or a name of those and commas in `<` and `>`");
    scanner.offset += symbol_length(scanner.rest()).ok_or_else(expected)?;
    scanner.count();
    Ok((scanner.text[start..scanner.offset].replace(char::is_whitespace, ""), scanner.since(start)))
}

fn sections(scanner: &mut Scanner<'_>, document: &mut Document) -> Result<(), Diagnostic> {
    heading(scanner, &["variables"])?;
    let mut variables = Map::default();
    while variables.is_empty() || eat(scanner, ",") {
        let (name, span) = symbol(scanner)?;
        variables.get_or(name.clone(), |_| {
            document.definitions.push(Definition::new(name, span, Vec::new()));
            document.definitions.len() - 1
        });
    }
    let variable = |scanner: &mut Scanner<'_>| {
        let (name, span) = symbol(scanner)?;
        match variables.get(&name) {
            Some(&index) => Ok((index, name, span)),
            None => Err(Diagnostic::error(
                span,
                format!("`{name}` is not listed under `{{variables}}`"),
            )),
        }
    };
    heading(scanner, &["start", "variable"])?;
    document.start = Some(variable(scanner).map(|(_, name, span)| (name, span))?);
    heading(scanner, &["productions"])?;
    while scanner.skip_blanks(COMMENT).is_some() {
        let (left, ..) = variable(scanner)?;
        if !eat(scanner, "->") && !eat(scanner, "→") {
            return Err(scanner.expected("`->`"));
        }
        loop {
            let right = right_side(scanner, &variables, &mut document.implies_words)?;
            document.definitions[left].alternatives.push(right.into());
            scanner.count();
            if !eat(scanner, "|") {
                break;
            }
        }
        if !eat(scanner, ";") && scanner.peek().is_some() {
            return Err(scanner.expected("`|` or `;`"));
        }
    }
    Ok(())
}

fn right_side(
    scanner: &mut Scanner<'_>,
    variables: &Map<String, usize>,
    has_words: &mut bool,
) -> Result<Expr, Diagnostic> {
    let start = scanner.offset;
    let mut items = Vec::new();
    let mut more = !eat(scanner, "%");
    while more {
        let (name, span) = symbol(scanner)?;
        let kind = if variables.get(&name).is_some() {
            ExprKind::Name(name)
        } else {
            let text = terminal_text(&name);
            *has_words |= text.chars().count() > 1;
            ExprKind::text(text)
        };
        items.push(kind.at(span));
        more = scanner
            .skip_blanks(COMMENT)
            .is_some_and(|next| next == '<' || next.is_ascii_alphanumeric());
    }
    Ok(ExprKind::Sequence(items).at(scanner.since(start)))
}

/// The character or word that a terminal stands for: `<if>` is the word `if`, and `<U0028>`, alone
/// or in a word, a character that Forlan lacks. Any other symbol is a word as it stands.
pub fn terminal_text(symbol: &str) -> String {
    let word = || {
        let mut rest = symbol.strip_prefix('<')?.strip_suffix('>')?;
        let mut word = String::new();
        while !rest.is_empty() {
            let part;
            (part, rest) = rest.split_at(symbol_length(rest)?);
            word.push(part.parse().ok().or_else(|| escaped_character(part))?);
        }
        Some(word).filter(|word| word.chars().count() > 1)
    };
    escaped_character(symbol).map(String::from).or_else(word).unwrap_or_else(|| symbol.to_owned())
}

fn escaped_character(symbol: &str) -> Option<char> {
    let digits = symbol.strip_prefix("<U")?.strip_suffix('>').filter(|digits| digits.len() >= 4)?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
        .filter(|found| !found.is_ascii_alphanumeric())
}
