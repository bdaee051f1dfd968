//! What stands in the W3C's square brackets: a class, the number of a rule, a note or a link.

use super::dialect::{Dialect, Escapes};
use super::strings;
use crate::collections::Set;
use crate::diagnostic::Diagnostic;
use crate::read::scanner::{Scanner, check_range, is_blank};
use crate::span::Span;
use crate::syntax::ExprKind;

/// How far a bracket may be from its partner in a class or a note, which keeps the search linear.
const MAX_LENGTH: usize = 4_096;

/// The kinds of note in XML's specifications: constraints on well-formedness, validity and namespaces.
const KNOWN_NOTES: [&str; 3] = ["wfc", "vc", "nsc"];

/// Square brackets on one line.
pub(super) struct Bracketed<'t> {
    /// What is between the brackets.
    pub text: &'t str,
    /// With the brackets.
    pub span: Span,
}

impl<'t> Bracketed<'t> {
    /// `open` is at the opening bracket.
    pub fn at(open: Scanner<'t>, dialect: Dialect) -> Option<Self> {
        let rest = &open.rest()[1..];
        let mut is_escaped = false;
        for (length, next) in rest.bytes().take(MAX_LENGTH).enumerate() {
            match next {
                b'\n' => break,
                b']' if !is_escaped => {
                    let span = open.at(open.offset + length + 2).since(open.offset);
                    return Some(Self { text: &rest[..length], span });
                }
                _ => {}
            }
            is_escaped = dialect.escapes == Escapes::Everywhere && next == b'\\' && !is_escaped;
        }
        None
    }

    /// Whether it is a note such as `[WFC: No Recursion]`, with a warning if it could be a note or a class.
    pub fn as_note(&self) -> (bool, Option<Diagnostic>) {
        let Some((kind, words)) = self.text.trim_start_matches(is_blank).split_once(':') else {
            return (false, None);
        };
        let is_word = |part: &str| part.chars().filter(|one| one.is_alphabetic()).count() > 1;
        let has_words = words.split(|one: char| is_blank(one) || one == '-').any(is_word);
        if KNOWN_NOTES.iter().any(|known| known.eq_ignore_ascii_case(kind.trim_end())) {
            return (has_words || words.trim().chars().any(char::is_alphanumeric), None);
        }
        let has_kind = kind.chars().all(char::is_alphabetic) && is_word(kind);
        if !(has_kind && has_words && words.starts_with(is_blank)) {
            return (false, None);
        }
        // Words repeat their letters, and a class has no need to.
        let mut seen = Set::default();
        let is_note = !self.text.chars().all(|one| seen.insert(one));
        let message = match is_note {
            true => "this is read as a note, and not as a class",
            false => "this is read as a class, and not as a note",
        };
        let help =
            "put a note in `/* */`, or write the colon of a class as `#x3A`; or allow `guesses`";
        (is_note, Some(Diagnostic::guess(self.span, message).help(help)))
    }

    pub fn as_class(&self, open: Scanner<'_>, dialect: Dialect) -> Result<ExprKind, Diagnostic> {
        if self.text.is_empty() {
            return Err(Diagnostic::error(open.here(), "this class is empty"));
        }
        let inside = Span { start: self.span.start + 1, end: self.span.end - 1, ..self.span };
        let mut scanner = open.within(inside);
        let negated = scanner.rest() != "^" && scanner.eat("^");
        let mut members = Vec::new();
        loop {
            let start = scanner.offset;
            let Some(first) = member(&mut scanner, dialect)? else {
                return Ok(ExprKind::Class { negated, members });
            };
            let mut last = first;
            if scanner.rest() != "-" && scanner.eat("-") {
                last = member(&mut scanner, dialect)?.unwrap_or(first);
            }
            check_range(first, last, scanner.since(start))?;
            members.push(ExprKind::Codes(vec![(first, last)]).at(scanner.since(start)));
            scanner.count();
        }
    }

    /// Whether it has a pair of quotes, or words that repeat a letter. A class has no need to list
    /// a member twice.
    fn is_like_option(&self) -> bool {
        let has_string = ['"', '\''].iter().any(|&quote| self.text.matches(quote).count() > 1);
        let mut seen = Set::default();
        let is_words = self.text.chars().all(|one| one.is_alphabetic() || " _".contains(one));
        has_string
            || is_words
                && !self.text.chars().filter(|one| one.is_alphabetic()).all(|one| seen.insert(one))
    }

    /// The warning for a class that has what its author may not have meant as members.
    pub fn doubt_as_class(&self, dialect: Dialect) -> Option<Diagnostic> {
        let is_escape = |after: &str| {
            after.starts_with(['n', 'r', 't', 'd', 's', 'w', '-', '.'])
                || after.starts_with("p{")
                || after.starts_with("P{")
                || strings::starts_with_hex_escape(after)
        };
        if dialect.escapes != Escapes::Everywhere && self.text.split('\\').skip(1).any(is_escape) {
            return Some(strings::no_escapes(self.span));
        }
        if self.is_like_option() {
            let message = "this is read as a class of characters, and not as an option";
            let help =
                "write an option as `( … )?`; else list each member once, or allow `guesses`";
            return Some(Diagnostic::guess(self.span, message).help(help));
        }
        let repeated =
            [' ', '|', ','].into_iter().find(|&mark| self.text.matches(mark).count() > 1)?;
        let what = if repeated == ' ' { "blank".to_owned() } else { format!("`{repeated}`") };
        let message =
            format!("each {what} in this class is read as a member, and not as a separator");
        Some(
            Diagnostic::guess(self.span, message).help("list each member once, or allow `guesses`"),
        )
    }
}

/// Reads one character of a class. `None` at its end.
fn member(scanner: &mut Scanner<'_>, dialect: Dialect) -> Result<Option<u32>, Diagnostic> {
    if dialect.escapes == Escapes::Everywhere && scanner.eat("\\") {
        return strings::escape(scanner).map(|character| Some(character.into()));
    }
    Ok(code(scanner).or_else(|| scanner.bump().map(u32::from)))
}

/// `4a`, `135s` or `NS1`.
pub(super) fn is_rule_number(inside: &str) -> bool {
    let rest = inside.trim().trim_start_matches(|first: char| first.is_ascii_uppercase());
    rest.starts_with(|first: char| first.is_ascii_digit())
        && rest.chars().all(|one| one.is_ascii_alphanumeric() || one == '.')
}

/// Whether brackets that are options elsewhere in the file hold a class here, as `a-z_` and `^"` do.
pub(super) fn is_plain_class(inside: &str) -> bool {
    let (mut rest, mut has_range) = (inside.as_bytes(), false);
    loop {
        rest = match rest {
            [first, b'-', last, rest @ ..]
                if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
            {
                has_range = true;
                rest
            }
            [b'_' | b'.' | b'+' | b'$' | b'-', rest @ ..] => rest,
            _ => {
                return rest.is_empty() && has_range
                    || inside.starts_with('^')
                    || inside.strip_prefix("#x").is_some_and(|rest| {
                        rest.contains('-') || rest.contains("#x") && !rest.contains([' ', '|', ','])
                    });
            }
        }
    }
}

/// Reads `#x20`, or nothing.
pub(super) fn code(scanner: &mut Scanner<'_>) -> Option<u32> {
    let mut ahead = *scanner;
    let digits = ahead
        .eat("#x")
        .then(|| ahead.take_while(|next| next.is_ascii_hexdigit()))
        .filter(|digits| !digits.is_empty())?;
    *scanner = ahead;
    Some(u32::from_str_radix(digits, 16).unwrap_or(u32::MAX))
}
