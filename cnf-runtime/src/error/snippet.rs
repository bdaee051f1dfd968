//! One line of a text, with carets under a span of it.

use super::position::{is_continuation, line_and_column, line_end, line_start};
use super::width::columns;
use core::fmt::{self, Write};
use core::ops::Range;

/// The bytes of a long line that are shown on each side of the span's start.
const CONTEXT: usize = 60;
const TAB: &str = "    ";

/// Displays as three lines: a margin, the numbered line, and the carets. A token that starts on an
/// earlier line adds that line and its marks.
pub struct Snippet<'a> {
    text: &'a [u8],
    span: Range<usize>,
    /// Where the dashes start that lead up to the span.
    token_start: usize,
    first_line: usize,
}

impl<'a> Snippet<'a> {
    /// Marks `span` of `text` with carets. An empty `span` marks the one character at its start.
    pub fn new(text: &'a [u8], span: Range<usize>) -> Self {
        let span = span.start.min(text.len())..span.end.min(text.len());
        Self { text, token_start: span.start, span, first_line: 1 }
    }

    /// Marks the part of a token that was `read` with dashes, and the character after it with a caret.
    pub fn in_token(text: &'a [u8], read: Range<usize>) -> Self {
        let snippet = Self::new(text, read.end..read.end);
        Self { token_start: read.start.min(snippet.span.start), ..snippet }
    }

    /// Numbers the lines from `first_line`, for a text that is a part of a file.
    pub fn starting_on_line(self, first_line: usize) -> Self {
        Self { first_line, ..self }
    }

    /// Moves `offset` back to the start of its character.
    fn boundary(&self, offset: usize) -> usize {
        let within = |at: &usize| self.text.get(*at).copied().is_some_and(is_continuation);
        (offset.saturating_sub(3)..=offset).rev().find(|at| !within(at)).unwrap_or(offset)
    }

    fn line_number(&self, offset: usize) -> usize {
        self.first_line - 1 + line_and_column(self.text, offset, false).0
    }

    /// Writes the line on which `span` starts, and under it `mark` for each column of the span.
    fn write_line(
        &self,
        f: &mut fmt::Formatter<'_>,
        margin: usize,
        span: Range<usize>,
        mark: char,
    ) -> fmt::Result {
        let text = self.text;
        let start = span.start;
        let first = line_start(text, start);
        let last = line_end(text, start);
        let from = self.boundary(start.saturating_sub(CONTEXT)).max(first);
        let to = self.boundary(start + CONTEXT).min(last);
        let dashed_from = self.token_start.max(from);
        let marked_to = match span.is_empty() {
            true => start + first_character(&text[start..to]),
            false => span.end.min(to),
        };

        let cut = if from > first { "..." } else { "" };
        write!(f, "\n{:margin$} | {cut}", self.line_number(start))?;
        let indent = cut.len() + write_visible(f, &text[from..dashed_from])?;
        let dashes = write_visible(f, &text[dashed_from..start])?;
        let marks = write_visible(f, &text[start..marked_to])?.max(1);
        write_visible(f, &text[marked_to..to])?;
        let cut = if to < last { "..." } else { "" };
        write!(f, "{cut}\n{:margin$} | {:indent$}{:-<dashes$}", "", "", "")?;
        (0..marks).try_for_each(|_| f.write_char(mark))
    }
}

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let margin = self.line_number(self.span.start).ilog10() as usize + 1;
        write!(f, "{:margin$} |", "")?;
        if self.token_start < line_start(self.text, self.span.start) {
            self.write_line(f, margin, self.token_start..self.span.start, '-')?;
        }
        self.write_line(f, margin, self.span.clone(), '^')
    }
}

fn first_character(bytes: &[u8]) -> usize {
    let valid =
        |chunk: core::str::Utf8Chunk<'_>| chunk.valid().chars().next().map_or(1, char::len_utf8);
    bytes.utf8_chunks().next().map_or(0, valid)
}

/// Writes `bytes` with escapes for whatever a terminal would act on or hide. Returns the columns that
/// they take.
fn write_visible(f: &mut fmt::Formatter<'_>, bytes: &[u8]) -> Result<usize, fmt::Error> {
    let mut width = 0;
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if character == '\t' {
                f.write_str(TAB)?;
                width += TAB.len();
            } else if let Some(columns) = columns(character) {
                f.write_char(character)?;
                width += columns;
            } else {
                write!(f, "{}", character.escape_default())?;
                width += character.escape_default().len();
            }
        }
        write!(f, "{}", chunk.invalid().escape_ascii())?;
        width += 4 * chunk.invalid().len();
    }
    Ok(width)
}

/// Displays a name, with escapes for the characters that a terminal would act on or hide.
pub struct Visible<T>(pub T);

impl<T: fmt::Display> fmt::Display for Visible<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Escaping<'a, 'f>(&'a mut fmt::Formatter<'f>);

        impl Write for Escaping<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                text.chars().try_for_each(|character| match columns(character) {
                    Some(_) => self.0.write_char(character),
                    None => write!(self.0, "{}", character.escape_default()),
                })
            }
        }
        write!(Escaping(f), "{}", self.0)
    }
}
