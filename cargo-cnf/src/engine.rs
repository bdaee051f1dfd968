//! Hands the bytes of an input to a grammar of any kind.

use crate::input::{self, Decoding};
use cnf_grammar::__private::{Bytes, Chars, Compiled, Loaded, Lowered, Words};
use cnf_grammar::InputKind;
use cnf_runtime::{Error, ErrorKind, Recognizer};
use std::ops::Range;

/// What to do with an input, whatever its type is.
pub trait Job {
    type Output;

    fn run<G: Recognizer>(self, grammar: &G, input: G::Input<'_>) -> Result<Self::Output, Error>;
}

/// Why an input was not taken.
pub enum Refusal {
    /// The message, and the bytes that it is about. If they are none, it is about one character.
    Syntax(String, Range<usize>),
    /// The message.
    Limit(String),
}

pub enum Engine<'t> {
    Chars(Loaded<'t, Chars>),
    Bytes(Loaded<'t, Bytes>),
    Words(Loaded<'t, Words>),
}

impl<'t> Engine<'t> {
    pub fn new(lowered: &'t Lowered, compiled: &'t Compiled) -> Self {
        match lowered.input_kind() {
            InputKind::Bytes => Self::Bytes(Loaded::new(lowered, compiled)),
            InputKind::Words => Self::Words(Loaded::new(lowered, compiled)),
            _ => Self::Chars(Loaded::new(lowered, compiled)),
        }
    }

    /// How to read a file, whole or by line; `decode` is the flag.
    pub fn decoding(&self, decode: bool, by_line: bool) -> Decoding {
        match self {
            _ if decode => Decoding::Any,
            Self::Words(_) => Decoding::Unicode,
            _ if !by_line => Decoding::Exact,
            Self::Chars(_) => Decoding::Unicode,
            Self::Bytes(_) => Decoding::ByMark,
        }
    }

    /// Advice for a rejected input, if its encoding may be why.
    pub fn advice(&self, bytes: &[u8], offset: usize) -> Option<String> {
        input::decoding_advice(bytes, offset, !matches!(self, Self::Bytes(_)))
    }

    /// Words are what white space separates.
    pub fn run<J: Job>(&self, job: J, bytes: &[u8]) -> Result<J::Output, Refusal> {
        let text = || {
            std::str::from_utf8(bytes).map_err(|error| {
                Refusal::Syntax(
                    "this is not UTF-8".to_owned(),
                    error.valid_up_to()..error.valid_up_to(),
                )
            })
        };
        let refuse = |error: &Error, span: Option<Range<usize>>| match span {
            Some(span) => Refusal::Syntax(
                error.message().to_string().replace("`input = bytes`", "`--input bytes`"),
                span,
            ),
            None => Refusal::Limit(limit_message(error.kind())),
        };
        let at_offset = |error: Error| {
            refuse(
                &error,
                error.span().map(|span| if span.len() > 1 { span } else { span.start..span.start }),
            )
        };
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
                    .map_err(|error| refuse(&error, error.offset().map(place).map(|at| at..at)))
            }
        }
    }
}

/// The library's own message advises calls that the command line does not have.
fn limit_message(kind: ErrorKind) -> String {
    let resource = if kind == ErrorKind::WorkLimit { "work" } else { "memory" };
    format!(
        "the input needs more {resource} than the limit allows\n\
         help: try a shorter one, or see what `cargo cnf check` says of the grammar. \
         In a program, `Limits` can allow more"
    )
}
