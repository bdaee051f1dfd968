//! Offsets, lines and columns. A line ends in LF, in CRLF, or in a CR that no LF follows.

use crate::input::View;

/// A place in the input. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub offset: usize,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Position {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The position `offset` bytes or items into an `input` that starts at `self`. The sums saturate,
    /// for endless streams.
    pub fn after(self, input: View<'_>, offset: usize) -> Self {
        match input.as_bytes() {
            Some(bytes) => self.after_bytes(bytes, offset, matches!(input, View::Text(_))),
            None => self.moved(offset, (1, offset + 1)),
        }
    }

    fn after_bytes(self, bytes: &[u8], offset: usize, is_utf8: bool) -> Self {
        self.moved(offset, line_and_column(bytes, offset, is_utf8))
    }

    fn moved(self, offset: usize, (line, column): (usize, usize)) -> Self {
        Self {
            offset: self.offset.saturating_add(offset),
            line: self.line.saturating_add(line - 1),
            column: if line == 1 { self.column.saturating_add(column - 1) } else { column },
        }
    }
}

/// Where the next piece of a stream starts. After a CR, the line depends on that piece's first byte.
#[derive(Clone, Copy)]
pub(crate) struct PieceStart {
    /// The position of the next piece, as if a CR just before the piece did not end its line.
    position: Position,
    follows_cr: bool,
}

impl PieceStart {
    pub const FIRST: Self = Self { position: Position::START, follows_cr: false };

    pub fn offset(self) -> usize {
        self.position.offset
    }

    /// Moves the offset alone, for a stream whose lines are counted elsewhere.
    pub fn skip(&mut self, length: usize) {
        self.position.offset = self.position.offset.saturating_add(length);
    }

    /// The place of the first item of `piece`.
    pub fn position(self, piece: View<'_>) -> Position {
        self.position_of_bytes(piece.as_bytes().unwrap_or_default())
    }

    /// The start of what comes after `piece`.
    pub fn after(self, piece: View<'_>) -> Self {
        match piece.as_bytes() {
            Some(bytes) => self.after_bytes(bytes, matches!(piece, View::Text(_))),
            None => Self { position: self.position.after(piece, piece.len()), ..self },
        }
    }

    pub fn after_bytes(self, piece: &[u8], is_utf8: bool) -> Self {
        let Some(&last) = piece.last() else { return self };
        let follows_cr = last == b'\r';
        let open = usize::from(follows_cr);
        let settled = self.position_of_bytes(piece).after_bytes(piece, piece.len() - open, is_utf8);
        Self { position: settled.moved(open, (1, 1 + open)), follows_cr }
    }

    fn position_of_bytes(self, piece: &[u8]) -> Position {
        match self.follows_cr && piece.first() != Some(&b'\n') {
            true => self.position.moved(0, (2, 1)),
            false => self.position,
        }
    }
}

/// The line and column of `offset`, from 1. Columns count characters if `utf8`, else bytes.
pub fn line_and_column(text: &[u8], offset: usize, utf8: bool) -> (usize, usize) {
    let line_ends = count_line_ends(before_line_end(text, offset));
    let start = if line_ends == 0 { 0 } else { line_start(text, offset) };
    let column = text[start..offset].iter().filter(|&&byte| !utf8 || !is_continuation(byte));
    (1 + line_ends, 1 + column.count())
}

/// The offset at which the line of `offset` starts.
pub(super) fn line_start(text: &[u8], offset: usize) -> usize {
    before_line_end(text, offset).iter().rposition(is_cr_or_lf).map_or(0, |end| end + 1)
}

/// The offset of the first CR or LF from `offset` on, or else the length of `text`.
pub(super) fn line_end(text: &[u8], offset: usize) -> usize {
    text[offset..].iter().position(is_cr_or_lf).map_or(text.len(), |length| offset + length)
}

pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

fn is_cr_or_lf(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

/// The text before `offset`. If `offset` is inside a CRLF, the CR is left out, since that line has not
/// ended.
fn before_line_end(text: &[u8], offset: usize) -> &[u8] {
    match text.split_at(offset) {
        ([before @ .., b'\r'], [b'\n', ..]) => before,
        (before, _) => before,
    }
}

fn count_line_ends(text: &[u8]) -> usize {
    // A matcher counts the lines of every piece. Sums that fit in a byte let the compiler use vectors.
    const CHUNK: usize = 128;
    let Some((last, leading)) = text.split_last() else { return 0 };
    let ends_line =
        |(&byte, &next): (&u8, &u8)| u8::from((byte == b'\n') | (byte == b'\r') & (next != b'\n'));
    let chunks = leading.chunks(CHUNK).zip(text[1..].chunks(CHUNK));
    let counts = chunks.map(|(bytes, next)| bytes.iter().zip(next).map(ends_line).sum::<u8>());
    counts.map(usize::from).sum::<usize>() + usize::from(is_cr_or_lf(last))
}
