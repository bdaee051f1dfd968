//! What each line of a text could be, taken on its own.

use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::read::scanner::{Scanner, is_blank};
use crate::span::Span;

/// The section that a line is in, identified by the number of headings before the line.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Section {
    /// The count of the headings of chapters and appendices.
    pub chapter: u32,
    /// The count of the headings of any depth.
    pub part: u32,
    /// Whether the section is in an appendix that says that it is no part of the standard.
    pub is_nonstandard: bool,
}

/// A line that is not blank.
pub(super) struct Line<'t> {
    /// The line without its indentation.
    pub text: &'t str,
    pub span: Span,
    pub number: usize,
    pub indent: usize,
    /// The number of blank lines before this line. A page break has become several blank lines.
    pub gap: usize,
    pub section: Section,
    pub is_heading: bool,
    pub head: Option<Head<'t>>,
}

/// The `name =` that starts a rule. The `=` may be on the next line.
#[derive(Clone, Copy)]
pub(super) struct Head<'t> {
    pub name: &'t str,
    /// The offset in the line at which the elements start.
    pub end: usize,
}

/// A summary of the ABNF elements on one line.
#[derive(Default)]
pub(super) struct Shape<'t> {
    pub names: Vec<&'t str>,
    /// Whether the line has a string, a value, a repeat or a `/`. Brackets do not count, being as
    /// common in prose.
    pub has_marks: bool,
    /// Whether the line has a character that ABNF does not use.
    pub is_foreign: bool,
    /// Whether the line has a string, a value or a prose value.
    pub has_terminal: bool,
    pub comment: Option<Comment>,
    /// The last character of the line that is no blank, and not in a comment.
    pub last: Option<char>,
}

#[derive(Clone, Copy)]
pub(super) struct Comment {
    pub column: usize,
    pub has_own_line: bool,
    /// Whether the comment is empty or ends a sentence.
    pub is_finished: bool,
}

/// The brackets and the prose value that are still open after some lines of a rule.
#[derive(Clone, Copy, Default)]
pub(super) struct Nesting {
    pub brackets: isize,
    pub in_prose: bool,
}

/// The lines of a text that are not blank.
pub(super) fn of(mut scanner: Scanner<'_>) -> Vec<Line<'_>> {
    let mut lines = Vec::<Line<'_>>::new();
    let mut section = Section::default();
    let mut number = 1;
    loop {
        let blanks = scanner.take_while(is_blank);
        let start = scanner.offset;
        let breaks = blanks.matches('\n').count();
        let text = scanner.take_while(|next| next != '\n');
        if text.is_empty() {
            mark_nonstandard(&mut lines);
            return lines;
        }
        let margin = blanks.rsplit('\n').next().unwrap_or_default().trim_start_matches('\x0C');
        let indent = margin
            .chars()
            .fold(0, |column, blank| if blank == '\t' { column / 8 * 8 + 8 } else { column + 1 });
        let level = heading(text).filter(|_| indent == 0 && breaks != 1);
        section.chapter += u32::from(level == Some(1));
        section.part += u32::from(level.is_some());
        number += breaks;
        if let Some(before) = lines.last_mut().filter(|before| {
            breaks == 1 && text.starts_with('=') && !text.starts_with("==") && before.head.is_none()
        }) {
            let name = before.text.trim_end_matches(is_blank);
            before.head =
                (name_length(name) == name.len()).then_some(Head { name, end: name.len() });
        }
        let span = scanner.since(start);
        let gap = breaks.saturating_sub(1);
        let is_heading = level.is_some();
        lines.push(Line { text, span, number, indent, gap, section, is_heading, head: head(text) });
        scanner.count();
    }
}

/// Marks each appendix, or part of one, whose title or first paragraph says that it is not normative.
fn mark_nonstandard(lines: &mut [Line<'_>]) {
    const IN_TITLE: [&str; 4] = ["nonstandard", "non-standard", "non-normative", "informative"];
    const IN_PARAGRAPH: [&str; 2] = ["not normative", "non-normative"];
    let has_any = |text: &str, phrases: &[&str]| {
        let text = text.to_ascii_lowercase();
        phrases.iter().any(|phrase| text.contains(phrase))
    };
    // The depth of the heading that was marked last. The mark holds for its subsections too.
    let mut marked_depth = None;
    for part in lines.chunk_by_mut(|_, next| !next.is_heading) {
        let title = part[0].text;
        let Some(depth) = heading(title).filter(|_| part[0].is_heading) else { continue };
        let paragraph = part[1..].chunk_by(|_, next| next.gap == 0).next().unwrap_or_default();
        let paragraph = paragraph.iter().map(|line| line.text).collect_vec().join(" ");
        let says_so = title.starts_with(char::is_alphabetic)
            && (has_any(title, &IN_TITLE) || has_any(&paragraph, &IN_PARAGRAPH));
        marked_depth = marked_depth.filter(|&marked| marked < depth).or(says_so.then_some(depth));
        for line in part {
            line.section.is_nonstandard = marked_depth.is_some();
        }
    }
}

/// The depth of a heading such as `4.1.  Syntax` or `Appendix B.  Collected ABNF`, if `text` is a heading.
fn heading(text: &str) -> Option<usize> {
    let is_appendix = text.get(..9).is_some_and(|word| word.eq_ignore_ascii_case("appendix "));
    let (number, title) = text[if is_appendix { 9 } else { 0 }..].split_once(is_blank)?;
    let parts = || number.trim_end_matches(['.', ':']).split('.');
    let is_number = |(index, part): (usize, &str)| {
        let is_letter = index == 0 && part.len() == 1 && part.starts_with(char::is_uppercase);
        part.parse::<u8>().is_ok() || is_letter && (is_appendix || number.contains('.'))
    };
    (parts().enumerate().all(is_number) && !title.trim().is_empty()).then(|| parts().count())
}

fn name_length(text: &str) -> usize {
    let is_inside = |next: &u8| next.is_ascii_alphanumeric() || matches!(next, b'-' | b'_');
    if text.starts_with(|first: char| first.is_ascii_alphabetic()) {
        text.bytes().take_while(is_inside).count()
    } else {
        0
    }
}

fn head(text: &str) -> Option<Head<'_>> {
    let (name, rest) = text.split_at(name_length(text));
    let rest = rest.trim_start_matches(is_blank);
    let elements = ["=/", "=", ":="].iter().find_map(|arrow| rest.strip_prefix(arrow))?;
    (!name.is_empty() && !elements.starts_with(['=', '>']))
        .then_some(Head { name, end: text.len() - elements.len() })
}

/// Whether the `.` or `-` at `offset` is a part of a range between two strings, as in `"A".."F"`.
fn is_in_range_of_strings(text: &str, offset: usize) -> bool {
    let is_quote = |side: &mut dyn Iterator<Item = char>| {
        side.take(6).find(|one| !matches!(one, '.' | '-' | ' ')) == Some('"')
    };
    is_quote(&mut text[..offset].chars().rev()) && is_quote(&mut text[offset..].chars())
}

impl<'t> Line<'t> {
    /// Finds the shape of the line. Calls `each` with the offset of each mark outside strings, prose values and
    /// comments.
    fn scan(&self, nesting: &mut Nesting, each: &mut dyn FnMut(usize, char)) -> Shape<'t> {
        let mut shape = Shape::default();
        let mut offset = self.head.map_or(0, |head| head.end);
        while let Some(next) = self.text[offset..].chars().next() {
            let rest = &self.text[offset..];
            let start = offset;
            let until = |end: char| {
                rest[next.len_utf8()..].find(end).map(|length| next.len_utf8() + length + 1)
            };
            offset += match next {
                _ if is_blank(next) => next.len_utf8(),
                _ if nesting.in_prose || next == '<' => {
                    let length = rest.find('>');
                    nesting.in_prose = length.is_none();
                    length.map_or(rest.len(), |length| length + 1)
                }
                ';' => {
                    let comment = Comment {
                        column: self.indent + start,
                        has_own_line: start == 0,
                        is_finished: rest.trim_end().ends_with([';', '.']),
                    };
                    return Shape { comment: Some(comment), ..shape };
                }
                '.' | '-' if is_in_range_of_strings(self.text, start) => 1,
                '"' | '\'' if until(next).is_some() => until(next).unwrap_or(1),
                '%' => {
                    1 + rest[1..]
                        .bytes()
                        .take_while(|next| next.is_ascii_alphanumeric() || b".-".contains(next))
                        .count()
                }
                _ if name_length(rest) > 0 => {
                    shape.names.push(&rest[..name_length(rest)]);
                    name_length(rest)
                }
                _ => {
                    nesting.brackets += isize::from(matches!(next, '(' | '['))
                        - isize::from(matches!(next, ')' | ']'));
                    // The arrow of a rule whose name is on the line before.
                    shape.is_foreign |= !(next.is_ascii_digit()
                        || "()[]/|*#".contains(next)
                        || next == '=' && start == 0);
                    each(start, next);
                    next.len_utf8()
                }
            };
            shape.has_terminal |= "\"%<".contains(next);
            shape.has_marks |= "\"%*/|".contains(next);
            shape.last = Some(next).filter(|&next| !is_blank(next)).or(shape.last);
        }
        shape
    }

    pub fn shape(&self, nesting: &mut Nesting) -> Shape<'t> {
        self.scan(nesting, &mut |_, _| {})
    }

    /// Writes the line to its place in `copy`, with the marks of older dialects replaced. Returns a
    /// warning for the first such mark.
    pub fn copy_as_abnf(&self, copy: &mut [u8], nesting: &mut Nesting) -> Option<Diagnostic> {
        let Span { start, end, .. } = self.span;
        let mut first = None;
        copy[start..end].copy_from_slice(self.text.as_bytes());
        // With the line end of the line before, this makes a blank line, which would end a prose value.
        if !nesting.in_prose {
            copy[start.saturating_sub(1)..start].fill(b'\n');
        }
        copy.get_mut(end).into_iter().for_each(|after| *after = b'\n');
        let mut replace = |offset: usize, byte, message| {
            copy[start + offset] = byte;
            first.get_or_insert((
                Span { start: start + offset, end: start + offset + 1, ..self.span },
                message,
            ));
        };
        if let Some(colon) = self.head.and_then(|head| self.text[..head.end].find(':')) {
            replace(
                colon,
                b' ',
                "`:=` is the dialect of RFC 2045, and is read as `=`; the blanks that it allows between tokens are not added",
            );
        }
        self.scan(nesting, &mut |offset, mark| {
            if mark == '|' {
                replace(offset, b'/', "`|` is the dialect of RFC 2616, and is read as `/`; the blanks that it allows between words are not added");
            }
        });
        first.map(|(span, message)| {
            Diagnostic::guess(span, message)
                .help("`skip` can add them; allow `guesses` if this is right")
        })
    }
}
