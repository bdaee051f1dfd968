//! Reads ABNF, as in RFC 5234 and RFC 7405. Indentation means nothing: a rule starts at `name =`.
//!
//! ```text
//! number = ["-"] 1*DIGIT / %s"NaN"   ; a comment
//! ```
//!
//! This file finds the rules and explains errors, `elements` reads a right side by recursive descent, and
//! `terminals` reads strings, numeric values and prose values.

mod elements;
mod terminals;

use super::scanner::{Scanner, is_blank, typography};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{Definition, Document, Notation};
use elements::body;

pub(super) const NOTATION: Notation = Notation {
    own_names: true,
    names_in_any_case: true,
    ..Notation::plain("name = alternatives", "`\"\"`")
};

const COMMENT: char = ';';

const PROSE_ADVICE: &str =
    "this line reads as part of the rule above; if it is prose, start it with `;`";

/// The rules that RFC 5234's appendix B gives every grammar.
pub(super) const CORE_RULES: &str = "\
ALPHA = %d65-90 / %d97-122
BIT = %d48-49
CHAR = %d1-127
CR = %d13
CRLF = CR LF
CTL = %d0-31 / %d127
DIGIT = %d48-57
DQUOTE = %d34
HEXDIG = DIGIT / %d65-70 / %d97-102
HTAB = %d9
LF = %d10
LWSP = *(WSP / CRLF WSP)
OCTET = %d0-255
SP = %d32
VCHAR = %d33-126
WSP = SP / HTAB
";

pub(super) fn read(mut scanner: Scanner<'_>, diagnostics: &mut Diagnostics) -> Document {
    let mut document = Document::default();
    while scanner.skip_blanks(COMMENT).is_some() {
        let start = scanner;
        let Some(mut definition) = head(&mut scanner) else {
            let mut place = start;
            let error = match name(&mut place).and_then(|_| place.skip_blanks(COMMENT)) {
                Some(':' | '-' | '→') => explain(&place, place.expected("`=`")),
                _ => explain(&start, start.expected("a rule, as in `name = …`")),
            };
            diagnostics.push(error);
            skip_to_rule(&mut scanner);
            continue;
        };
        let mut rest = scanner;
        let outcome =
            body(&mut scanner, &mut definition.remarks).and_then(|body| {
                match hash_comment(&start, &scanner) {
                    Some(hash) => Err(Diagnostic::error(hash, "a comment starts with `;`")
                        .help("to go on with the rule above, indent this list")),
                    None => Ok(body),
                }
            });
        let prose = after_paragraph(&start, &scanner);
        document.doubtful.extend(prose.map(|lines| (lines, PROSE_ADVICE)));
        let alternatives = outcome.unwrap_or_else(|error| {
            diagnostics.push(explain(&scanner, error.maybe_help(prose.map(|_| PROSE_ADVICE))));
            // The lines before the faulty line still tell which names the rule uses.
            let line_start = scanner.text[..scanner.offset].rfind('\n').unwrap_or(0);
            rest.text = &rest.text[..line_start.max(rest.offset)];
            if !at_rule(&scanner) || !scanner.starts_line() {
                skip_to_rule(&mut scanner);
            }
            body(&mut rest, &mut Vec::new()).unwrap_or_default()
        });
        definition.alternatives = alternatives.into_iter().map(Into::into).collect_vec();
        document.definitions.push(definition);
        scanner.count();
    }
    document
}

/// The lines of the rule from `start` to `end` that are indented no more than its first line. Each comes as the
/// offset of its text, the text, and whether a blank line stands before it.
fn unindented_lines<'t>(
    start: &Scanner<'t>,
    end: &Scanner<'_>,
) -> impl Iterator<Item = (usize, &'t str, bool)> {
    let before = &start.text[..start.offset];
    let own = before.chars().rev().take_while(|&last| last != '\n' && is_blank(last)).count();
    let mut offset = start.offset;
    let mut is_blank_line = false;
    start.text[start.offset..end.offset.max(start.offset)].split_inclusive('\n').filter_map(
        move |line| {
            let words = line.trim_start_matches(is_blank);
            let follows_blank = std::mem::replace(&mut is_blank_line, words.is_empty());
            offset += line.len();
            let indent = line[..line.len() - words.len()].chars().count();
            (indent <= own).then_some((offset - words.len(), words, follows_blank))
        },
    )
}

/// The rest of a rule from the first unindented line that follows a blank line. Such lines may be prose.
fn after_paragraph(start: &Scanner<'_>, end: &Scanner<'_>) -> Option<Span> {
    unindented_lines(start, end)
        .find(|&(_, words, follows_blank)| follows_blank && words.starts_with(char::is_alphabetic))
        .map(|(offset, ..)| end.since(offset))
}

/// A `#` that was read as a list, but stands where a comment would.
fn hash_comment(start: &Scanner<'_>, end: &Scanner<'_>) -> Option<Span> {
    let (offset, ..) = unindented_lines(start, end).find(|(_, words, _)| words.starts_with('#'))?;
    Some(Span { end: end.since(offset).start + 1, ..end.since(offset) })
}

/// Adds the likeliest cause to an error at `scanner`.
fn explain(scanner: &Scanner<'_>, error: Diagnostic) -> Diagnostic {
    let mut lines = scanner.text[..scanner.offset].rsplit('\n');
    let own = lines.next().unwrap_or_default();
    let previous = lines.next().unwrap_or_default();
    let in_words =
        own.trim_start_matches(is_blank).starts_with(char::is_alphabetic) && !own.contains('=');
    error.maybe_help(match scanner.peek() {
        Some('|') => Some("ABNF writes `/` between alternatives; `|` is the dialect of RFC 2616, which the format `rfc` reads"),
        Some('#') => Some("a comment starts with `;`"),
        Some('/') if scanner.starts_line() && scanner.rest().starts_with("//") => {
            Some("a comment starts with `;`")
        }
        Some(':') if scanner.rest().starts_with(":=") => {
            Some("ABNF writes `=` after a rule's name; `:=` is the dialect of RFC 2045, which the format `rfc` reads")
        }
        Some(':' | '-' | '→')
            if ["::=", "->", "→"].iter().any(|arrow| scanner.rest().starts_with(arrow)) =>
        {
            Some("ABNF writes `=` after a rule's name; BNF is read from a `.bnf` or `.ebnf` file")
        }
        Some('\'') => Some("ABNF's strings are in double quotes; single ones are a dialect that means `%s\"…\"` or `\"…\"`"),
        Some(next) if typography(next).is_some() => None,
        _ if previous.contains(';') && (in_words || scanner.starts_line()) => {
            Some("if the comment on the line above wraps to this one, start this line with `;`")
        }
        _ => None,
    })
}

fn skip_to_rule(scanner: &mut Scanner<'_>) {
    scanner.skip_line();
    while scanner.skip_blanks(COMMENT).is_some() && !at_rule(scanner) {
        scanner.skip_line();
    }
}

fn name<'t>(scanner: &mut Scanner<'t>) -> Option<&'t str> {
    scanner.peek().filter(char::is_ascii_alphabetic)?;
    // Not in the standard, but in several RFCs: underscores.
    Some(scanner.take_while(|next| next.is_ascii_alphanumeric() || matches!(next, '-' | '_')))
}

/// Reads `name =` or `name =/`. If neither comes next, the scanner does not move.
fn head(scanner: &mut Scanner<'_>) -> Option<Definition> {
    let mut ahead = *scanner;
    let name = name(&mut ahead)?;
    let span = ahead.since(scanner.offset);
    ahead.skip_blanks(COMMENT);
    let extends = ahead.eat("=/");
    (extends || ahead.eat("=")).then(|| {
        *scanner = ahead;
        Definition { extends, ..Definition::new(name.to_owned(), span, Vec::new()) }
    })
}

fn at_rule(scanner: &Scanner<'_>) -> bool {
    head(&mut { *scanner }).is_some()
}
