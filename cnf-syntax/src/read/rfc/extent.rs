//! Which lines belong to a rule, and whether it is one.

use super::guess;
use super::lines::{Line, Nesting, Shape};
use crate::collections::{CollectVec, Set};
use crate::diagnostic::Diagnostic;

/// More blank lines than this are a page break, where a paragraph may go on.
const PARAGRAPH_GAP: usize = 3;

pub(super) struct Extent {
    /// The indices of its lines.
    pub taken: Vec<usize>,
    pub remarks: Vec<Diagnostic>,
}

/// `names` are in lower case.
pub(super) fn knows_all(shape: &Shape<'_>, names: &Set<String>) -> bool {
    shape.names.iter().all(|name| names.contains(&name.to_ascii_lowercase()))
}

/// How many names in `shape` are words of English by their looks, and no rule.
/// `date-time` and `FWS` may be another RFC's.
fn plain_words(shape: &Shape<'_>, names: &Set<String>) -> usize {
    let is_plain = |name: &str| name.bytes().skip(1).all(|letter| letter.is_ascii_lowercase());
    shape
        .names
        .iter()
        .filter(|name| is_plain(name) && !names.contains(&name.to_ascii_lowercase()))
        .count()
}

/// Whether it is a formula in words, such as `Total Time / Number of Calls`.
fn is_formula(shape: &Shape<'_>, text: &str, names: &Set<String>) -> bool {
    const LINKS: [&str; 9] = ["of", "the", "per", "in", "to", "for", "and", "or", "is"];
    let is_unknown = |word: &str| !names.contains(&word.to_ascii_lowercase());
    let is_capitalized = |word: &str| matches!(word.as_bytes(), [first, rest @ ..] if first.is_ascii_uppercase() && !rest.is_empty() && rest.iter().all(u8::is_ascii_lowercase));
    let words = text.split(';').next().unwrap_or_default().split_whitespace().collect_vec();
    let has_link = words.iter().any(|word| LINKS.contains(word) && is_unknown(word));
    let has_title = words
        .windows(2)
        .any(|pair| pair.iter().all(|word| is_capitalized(word) && is_unknown(word)));
    !shape.has_terminal
        && 2 * plain_words(shape, names) > shape.names.len()
        && (has_link || has_title)
}

/// Whether it is a run of words, most of which name no rule.
fn is_sentence(shape: &Shape<'_>, names: &Set<String>) -> bool {
    let unknown = plain_words(shape, names);
    unknown > 1 && 2 * unknown > shape.names.len() && (!shape.has_marks || unknown > 4)
}

fn is_caption(text: &str) -> bool {
    let number = text.strip_prefix("Figure ").map(|rest| rest.split([':', '.']).next());
    number.flatten().is_some_and(|number| number.trim_end().parse::<u16>().is_ok())
}

/// The rule that starts at the line `first`.
pub(super) fn of(lines: &[Line<'_>], first: usize, names: &Set<String>) -> Extent {
    let (head, mut nesting) = (&lines[first], Nesting::default());
    let Shape { mut last, mut comment, .. } = head.shape(&mut nesting);
    let (mut extent, mut is_apart) = (Extent { taken: vec![first], remarks: Vec::new() }, false);
    for (index, line) in lines.iter().enumerate().skip(first + 1) {
        if line.head.is_some()
            || line.is_heading
            || line.text.starts_with("<CODE ")
            || is_caption(line.text)
        {
            break;
        }
        let mut after = nesting;
        let shape = line.shape(&mut after);
        let is_needed = nesting.in_prose
            || nesting.brackets > 0
            || matches!(last, None | Some('/' | '|' | '='));
        let is_prose = shape.is_foreign || is_sentence(&shape, names);
        let is_indented = line.indent > head.indent;
        // A comment between two paragraphs joins neither to the other.
        is_apart = is_apart && shape.last.is_none() || (1..=PARAGRAPH_GAP).contains(&line.gap);
        let is_next = line.gap == 0;
        // A line of rule names goes on with a comment only if it stands to the right of that comment's start.
        let is_under_comment =
            comment.is_some_and(|comment| line.indent > comment.column && !comment.is_finished);
        let is_under_trailing_comment =
            is_under_comment && comment.is_some_and(|comment| !comment.has_own_line);
        let mut note =
            |what: &str| extent.remarks.push(guess(line.span, format!("this line is {what}")));
        match line.text.chars().next() {
            _ if shape.last.is_none() => {}
            _ if is_needed && (is_next || !is_prose) => {}
            Some('/' | '|') if is_next || !is_prose => {}
            Some('a'..='z' | 'A'..='Z')
                if is_next
                    && comment.is_some()
                    && (is_prose
                        || !shape.has_marks
                            && (plain_words(&shape, names) > 0 || is_under_trailing_comment)) =>
            {
                if !is_indented && is_prose {
                    break;
                }
                note("left out, as the rest of the comment above it");
                continue;
            }
            Some('a'..='z' | 'A'..='Z') if is_next && is_under_comment && !shape.has_marks => {
                note("taken as a part of the rule, and not as the rest of the comment above it")
            }
            _ if is_next
                && !is_prose
                && comment.is_some_and(|comment| {
                    !comment.has_own_line && !comment.is_finished && line.indent >= comment.column
                }) =>
            {
                note("taken as a part of the rule, and not as the rest of the comment above it")
            }
            _ if is_next && is_indented && (shape.has_marks || !is_prose) => {}
            _ if is_prose && !(is_next && is_indented) => break,
            _ if !is_prose
                && is_indented
                && !is_apart
                && (shape.has_marks || knows_all(&shape, names)) => {}
            _ if !is_prose
                && (is_indented || is_next)
                && knows_all(&shape, names)
                && line.text.contains(|one: char| !one.is_ascii_digit())
                && (is_next || !shape.names.is_empty()) =>
            {
                note("taken as a part of the rule above it, but may be an example")
            }
            _ => {
                let is_like_abnf = !is_prose && shape.has_marks && knows_all(&shape, names);
                if is_next
                    || is_indented && (!is_apart || shape.has_marks)
                    || is_like_abnf && line.indent == head.indent
                {
                    note("left out as prose or an example, but may go on with the rule above it");
                }
                break;
            }
        }
        extent.taken.push(index);
        (nesting, last, comment) = (after, shape.last.or(last), shape.comment);
    }
    extent
}

/// Why the rule that starts at the line `first` may be none.
pub(super) fn doubt(lines: &[Line<'_>], first: usize, names: &Set<String>) -> Option<&'static str> {
    let (line, head) = (&lines[first], lines[first].head?);
    let shape = line.shape(&mut Nesting::default());
    let elements = &line.text[head.end..];
    let is_tight = head.end == head.name.len() + 1 && !elements.starts_with(char::is_whitespace);
    let is_in_paragraph = first.checked_sub(1).map(|before| &lines[before]).is_some_and(|before| {
        let is_prose =
            before.head.is_none() && is_sentence(&before.shape(&mut Nesting::default()), names);
        line.gap == 0
            && before.indent == line.indent
            && is_prose
            && !before.text.trim_end().ends_with([':', '.'])
    });
    let is_of_rules = !shape.names.is_empty() && knows_all(&shape, names);
    let is_amount = !is_of_rules
        && elements.split_whitespace().next().is_some_and(|word| word.parse::<u64>().is_ok());
    let is_prose =
        is_sentence(&shape, names) && !shape.has_marks || is_formula(&shape, elements, names);
    match () {
        () if is_tight => Some("it has no blanks round its `=`"),
        () if is_in_paragraph => Some("it stands in a sentence"),
        () if is_amount || is_prose => Some("it reads as words"),
        () => None,
    }
}
