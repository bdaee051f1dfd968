//! One line of a text, with carets under a span of it.

use super::position::{is_continuation, line_and_column, line_end, line_start};
use super::width::columns;
use core::fmt::{self, Write};
use core::ops::Range;

/// The bytes of a long line that are shown on each side of the span's start.
const CONTEXT: usize = 60;
const TAB: &str = "    ";

/// Displays as three lines: a margin, the numbered line, and the carets.
pub struct Snippet<'a> {
    text: &'a [u8],
    span: Range<usize>,
    first_line: usize,
}

impl<'a> Snippet<'a> {
    /// An empty `span` marks the one character at its start.
    pub fn new(text: &'a [u8], span: Range<usize>) -> Self {
        Self { text, span: span.start.min(text.len())..span.end.min(text.len()), first_line: 1 }
    }

    /// For a text that is a part of a file.
    pub fn starting_on_line(self, first_line: usize) -> Self {
        Self { first_line, ..self }
    }

    /// Moves `offset` back to the start of its character.
    fn boundary(&self, offset: usize) -> usize {
        let within = |at: &usize| self.text.get(*at).copied().is_some_and(is_continuation);
        (offset.saturating_sub(3)..=offset).rev().find(|at| !within(at)).unwrap_or(offset)
    }
}

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, start) = (self.text, self.span.start);
        let first = line_start(text, start);
        let last = line_end(text, start);
        let from = self.boundary(start.saturating_sub(CONTEXT)).max(first);
        let to = self.boundary(start + CONTEXT).min(last);
        let marked_to = match self.span.is_empty() {
            true => start + first_character(&text[start..to]),
            false => self.span.end.min(to),
        };

        let number = self.first_line - 1 + line_and_column(text, start, false).0;
        let margin = number.ilog10() as usize + 1;
        let cut = if from > first { "..." } else { "" };
        write!(f, "{:margin$} |\n{number} | {cut}", "")?;
        let indent = cut.len() + write_visible(f, &text[from..start])?;
        let carets = write_visible(f, &text[start..marked_to])?.max(1);
        write_visible(f, &text[marked_to..to])?;
        let cut = if to < last { "..." } else { "" };
        write!(f, "{cut}\n{:margin$} | {:indent$}{:^<carets$}", "", "", "")
    }
}

fn first_character(bytes: &[u8]) -> usize {
    let valid =
        |chunk: core::str::Utf8Chunk<'_>| chunk.valid().chars().next().map_or(1, char::len_utf8);
    bytes.utf8_chunks().next().map_or(0, valid)
}

/// Writes `bytes` so that a terminal only shows them, and gives the columns that they take.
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

/// Displays a name with what a terminal would not just show as escapes.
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
