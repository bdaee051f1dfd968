//! Runs a job on the bytes of an input, whether the grammar reads characters, bytes or words.

use crate::input::{self, Decoding, UTF8_MARK, Unit};
use cnf_grammar::__private::{Bytes, Chars, Compiled, Loaded, Lowered, Snippet, Wide, Words};
use cnf_grammar::InputKind;
use cnf_runtime::__builder::{message_with_place, offset_in_token};
use cnf_runtime::{Error, ErrorKind, Recognizer};
use std::ops::Range;

/// What to do with an input, whatever its type is.
pub trait Job {
    type Output;

    fn run<G: Recognizer>(self, grammar: &G, input: G::Input<'_>) -> Result<Self::Output, Error>;
}

/// Why a job failed on an input.
pub enum Refusal {
    /// The input is not in the language. Holds the message, and the bytes that it is about.
    Syntax(String, ErrorSite),
    /// The input needs more than the limits allow. Holds the message.
    Limit(String),
}

/// The bytes that the message of a syntax error is about.
pub enum ErrorSite {
    /// A range of bytes. An empty range stands for the one character at its start.
    Span(Range<usize>),
    /// The start of a token, and the offset of the character at which the token cannot go on.
    InToken { start: usize, offset: usize },
}

impl ErrorSite {
    fn at(offset: usize) -> Self {
        Self::Span(offset..offset)
    }

    fn of(error: &Error) -> Option<Self> {
        let span = error.span()?;
        Some(match offset_in_token(error) {
            Some(offset) => Self::InToken { start: span.start, offset },
            None if span.len() > 1 => Self::Span(span),
            None => Self::at(span.start),
        })
    }

    pub fn start(&self) -> usize {
        match self {
            Self::Span(Range { start, .. }) | Self::InToken { start, .. } => *start,
        }
    }

    pub fn snippet<'a>(&self, bytes: &'a [u8]) -> Snippet<'a> {
        match *self {
            Self::Span(ref span) => Snippet::new(bytes, span.clone()),
            Self::InToken { start, offset } => Snippet::in_token(bytes, start..offset),
        }
    }
}

/// A recognizer whose kind of input is known only at run time.
pub enum AnyRecognizer<'t> {
    Chars(Loaded<'t, Chars>),
    Bytes(Loaded<'t, Bytes>),
    Words(Loaded<'t, Words>),
}

impl<'t> AnyRecognizer<'t> {
    pub fn new(lowered: &'t Lowered, compiled: &'t Compiled) -> Self {
        match lowered.input_kind() {
            InputKind::Bytes => Self::Bytes(Loaded::new(lowered, compiled)),
            InputKind::Words => Self::Words(Loaded::new(lowered, compiled)),
            _ => Self::Chars(Loaded::new(lowered, compiled)),
        }
    }

    /// How to decode a file when `--decode` is not given.
    pub fn default_decoding(&self, unit: Unit) -> Decoding {
        match self {
            Self::Words(_) => Decoding::Unicode,
            _ if unit == Unit::File => Decoding::Exact,
            Self::Chars(_) => Decoding::Unicode,
            Self::Bytes(_) => Decoding::ByMark,
        }
    }

    /// Advice for an input that was rejected at `offset`, if its encoding may be the cause.
    pub fn advice(&self, bytes: &[u8], offset: usize) -> Option<String> {
        let is_text = !matches!(self, Self::Bytes(_));
        let cause = match Wide::of(bytes) {
            Some(_) => "is in UTF-16 or UTF-32",
            None if bytes.starts_with(UTF8_MARK) && offset < UTF8_MARK.len() => {
                "starts with a byte-order mark"
            }
            None if is_text && str::from_utf8(bytes).is_err() => "may be in Windows-1252",
            None => return None,
        };
        Some(format!("help: the file {cause}; `--decode` reads it as text"))
    }

    /// Runs `job` on `bytes`, which start on `first_line` of their file. Words are separated by white space.
    pub fn run<J: Job>(
        &self,
        job: J,
        bytes: &[u8],
        first_line: usize,
    ) -> Result<J::Output, Refusal> {
        let text = || {
            std::str::from_utf8(bytes).map_err(|error| {
                Refusal::Syntax("this is not UTF-8".to_owned(), ErrorSite::at(error.valid_up_to()))
            })
        };
        let refuse = |error: &Error, site: Option<ErrorSite>| {
            let Some(site) = site else { return Refusal::Limit(limit_message(error.kind())) };
            let place = offset_in_token(error)
                .map(|offset| input::line_and_column_in_file(bytes, offset, first_line));
            let message = message_with_place(error, place).to_string();
            Refusal::Syntax(message.replace("`input = bytes`", "`--input bytes`"), site)
        };
        let at_offset = |error: Error| refuse(&error, ErrorSite::of(&error));
        match self {
            Self::Chars(grammar) => job.run(grammar, text()?).map_err(at_offset),
            Self::Bytes(grammar) => job.run(grammar, bytes).map_err(at_offset),
            Self::Words(grammar) => {
                let text = text()?;
                let mut words: Vec<&str> = Vec::new();
                let reserved = words.try_reserve_exact(text.split_whitespace().count());
                reserved.map_err(|_| Refusal::Limit(limit_message(ErrorKind::MemoryLimit)))?;
                words.extend(text.split_whitespace());
                let place = |index: usize| {
                    words.get(index).map_or(text.trim_end().len(), |word| {
                        word.as_ptr().addr() - text.as_ptr().addr()
                    })
                };
                job.run(grammar, &words)
                    .map_err(|error| refuse(&error, error.offset().map(place).map(ErrorSite::at)))
            }
        }
    }
}

/// The message for a limit. The library's own message advises calls that the command line does not have.
fn limit_message(kind: ErrorKind) -> String {
    let resource = if kind == ErrorKind::WorkLimit { "work" } else { "memory" };
    format!(
        "the input needs more {resource} than the limit allows\n\
         help: try a shorter one, or see what `cargo cnf check` says of the grammar. \
         In a program, `Limits` can allow more"
    )
}
