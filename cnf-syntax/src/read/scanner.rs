//! The cursor with which every reader moves through a text, and the checks of limits that the readers share.

use crate::diagnostic::Diagnostic;
use crate::limits::{NESTING, REPEAT, WRITTEN_TOKENS};
use crate::span::Span;
use crate::syntax::{Expr, ExprKind};
use std::cell::Cell;

/// Counts the tokens of all files against [`WRITTEN_TOKENS`].
pub(super) struct Room {
    left: Cell<usize>,
    /// Where the limit was passed. From then on, every scanner acts as if its text had ended.
    end: Cell<Option<Span>>,
    has_refused: Cell<bool>,
}

impl Room {
    pub fn new() -> Self {
        Self {
            left: Cell::new(WRITTEN_TOKENS),
            end: Cell::new(None),
            has_refused: Cell::new(false),
        }
    }

    /// Counts `count` tokens for the text at `place`, and returns whether they are within the limit.
    pub fn take(&self, count: usize, place: impl FnOnce() -> Span) -> bool {
        match self.left.get().checked_sub(count) {
            Some(left) => self.left.set(left),
            None => self.end.set(self.end.get().or(Some(place()))),
        }
        self.end.get().is_none()
    }

    pub fn has_run_out(&self) -> bool {
        self.end.get().is_some()
    }

    /// The error that the limit was passed. Only the first call after that returns the error.
    pub fn refusal(&self) -> Option<Diagnostic> {
        let end = self.end.get().filter(|_| !self.has_refused.replace(true))?;
        let message = format!("the grammar grows past the limit of {WRITTEN_TOKENS} tokens here");
        Some(Diagnostic::error(end, message).help("leave out rules, or put a lexicon in a lexer"))
    }
}

/// A position in the text of a source. To look ahead, copy the scanner.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'t> {
    pub text: &'t str,
    pub offset: usize,
    source: usize,
    room: &'t Room,
}

/// Any white space, and the invisible characters that web pages leave behind.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// The words of `text`, with one space between them.
pub(super) fn single_spaced(text: &str) -> String {
    let words = text.split(is_blank).filter(|word| !word.is_empty());
    words.flat_map(|word| [" ", word]).skip(1).collect()
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str, source: usize, room: &'t Room) -> Self {
        Self { text, offset: 0, source, room }
    }

    /// A copy of the scanner at `offset`.
    pub fn at(self, offset: usize) -> Self {
        Self { offset, ..self }
    }

    /// A scanner that reads only `span`.
    pub fn within(self, span: Span) -> Self {
        Self { text: &self.text[..span.end], offset: span.start, ..self }
    }

    /// A scanner at the same offset in `text`, which is a copy of the text with the same offsets.
    pub fn on(self, text: &'t str) -> Self {
        Self { text, ..self }
    }

    /// A copy of the scanner that counts its tokens against `room`.
    pub fn with_room(self, room: &'t Room) -> Self {
        Self { room, ..self }
    }

    pub fn room_left(&self) -> usize {
        self.room.left.get()
    }

    /// Forgets the tokens that were counted since `room_left` returned `left`, so that the text can
    /// be read again in another way.
    pub fn restore_room(&self, left: usize) {
        self.room.left.set(left);
    }

    /// Counts a token that is kept.
    pub fn count(&self) {
        self.room.take(1, || self.here());
    }

    /// Counts a token that the text at `place` stands for, and says whether there was room.
    pub fn count_at(&self, place: Span) -> bool {
        self.room.take(1, || place)
    }

    /// Counts the name of a rule, and its arrow.
    pub fn count_head(&self) {
        self.room.take(2, || self.here());
    }

    pub fn rest(&self) -> &'t str {
        if self.room.has_run_out() { "" } else { &self.text[self.offset..] }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.offset += next.len_utf8())
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.offset += if found { prefix.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        self.take(&test)
    }

    /// The body of `take_while`. It is not generic, so that the search is compiled once.
    fn take(&mut self, test: &dyn Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|next| !test(next)).unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }

    /// Reads a number of exactly `length` hex digits, at most eight. If there are fewer, the
    /// scanner does not move.
    pub fn hex(&mut self, length: usize) -> Option<u32> {
        let digits = self
            .rest()
            .get(..length)
            .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
        self.offset += length;
        u32::from_str_radix(digits, 16).ok()
    }

    /// Moves past blanks, but stays on the line.
    pub fn skip_spaces(&mut self) {
        self.take_while(|next| next != '\n' && is_blank(next));
    }

    /// Moves to the end of the line.
    pub fn skip_line(&mut self) {
        self.take_while(|next| next != '\n');
    }

    /// Skips blanks, and comments from `mark` to the end of a line, and gives the next character.
    pub fn skip_blanks(&mut self, mark: char) -> Option<char> {
        self.take_while(is_blank);
        while self.peek() == Some(mark) {
            self.skip_line();
            self.take_while(is_blank);
        }
        self.peek()
    }

    /// Whether only blanks stand before the scanner on its line.
    pub fn starts_line(&self) -> bool {
        let before =
            self.text[..self.offset].trim_end_matches(|last| last != '\n' && is_blank(last));
        before.is_empty() || before.ends_with('\n')
    }

    /// The span from `start` to the scanner.
    pub fn since(&self, start: usize) -> Span {
        Span { source: self.source, start, end: self.offset }
    }

    /// The span of the next character.
    pub fn here(&self) -> Span {
        Span { end: self.offset + self.peek().map_or(0, char::len_utf8), ..self.since(self.offset) }
    }

    /// Reads the text between the next character and `close`, which must be on the same line. There
    /// are no escapes.
    pub fn delimited(&mut self, close: char) -> Result<&'t str, Diagnostic> {
        let start = self.offset;
        self.bump();
        let text = self.take_while(|next| next != close && next != '\n');
        if self.peek() != Some(close) {
            let error = Diagnostic::error(
                self.since(start),
                format!("the closing `{close}` is missing on this line"),
            );
            return Err(error.maybe_help(text.chars().find_map(typography)));
        }
        self.bump();
        Ok(text)
    }

    /// A terminal in either kind of quotes, as BNF and NLTK write it.
    pub fn quoted(&mut self) -> Option<Result<Expr, Diagnostic>> {
        let start = self.offset;
        let quote = self.peek().filter(|next| matches!(next, '"' | '\''))?;
        let text = self.delimited(quote);
        Some(text.map(|text| ExprKind::text(text).at(self.since(start))))
    }

    /// An error at the next character.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek() {
            None => "the end of the file".to_owned(),
            Some('\n') => "the end of the line".to_owned(),
            Some(next @ ('"' | '\'' | '\\')) => format!("`{next}`"),
            Some(next) => format!("`{}`", next.escape_debug()),
        };
        Diagnostic::error(self.here(), format!("expected {what}, found {found}"))
            .maybe_help(self.peek().and_then(typography))
    }
}

/// Advice on a character that a word processor or a web page put in place of an ASCII one.
pub(super) fn typography(character: char) -> Option<&'static str> {
    match character {
        '“' | '”' | '„' | '‘' | '’' | '‚' => {
            Some("this has curly quotes; replace them with straight ones")
        }
        '‐' | '‑' | '–' | '—' | '−' => {
            Some("this has a typographic dash; replace it with `-`")
        }
        '\u{A0}' | '\u{202F}' => Some("this has a non-breaking space; replace it with a plain one"),
        _ => None,
    }
}

pub(super) fn check_nesting(depth: usize, span: Span) -> Result<(), Diagnostic> {
    if depth <= NESTING {
        return Ok(());
    }
    Err(Diagnostic::error(
        span,
        format!("groups and repeats nest deeper than the limit of {NESTING}"),
    )
    .help("move a part into a rule of its own"))
}

pub(super) fn check_range(first: u32, last: u32, span: Span) -> Result<(), Diagnostic> {
    if first <= last {
        return Ok(());
    }
    Err(Diagnostic::error(span, "this range is reversed").help("put the lower end first"))
}

/// `item` from `min` to `max` times, with the counts written at `counts`.
pub(super) fn repeat(
    item: Expr,
    min: u32,
    max: Option<u32>,
    counts: Span,
) -> Result<ExprKind, Diagnostic> {
    if min.max(max.unwrap_or(0)) > REPEAT {
        return Err(Diagnostic::error(
            counts,
            format!("this repeat count is above the limit of {REPEAT}"),
        ));
    }
    match max {
        Some(max) if max < min => Err(Diagnostic::error(
            counts,
            format!("this repeat asks for at least {min} but at most {max}"),
        )),
        _ => Ok(ExprKind::Repeat { item: Box::new(item), min, max }),
    }
}
