//! Files and standard input, and handing their bytes to a grammar of any kind.

use crate::output::Fault;
use cnf_grammar::__private::{Bytes, Chars, Compiled, Loaded, Lowered, Words, line_and_column};
use cnf_grammar::InputKind;
use cnf_runtime::{Error, ErrorKind, Recognizer};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

/// The most bytes of one input, which is held in memory.
pub const MAX_BYTES: u64 = 1 << 30;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

pub fn cannot_read(path: &Path, cause: &io::Error) -> Fault {
    format!("cannot read {}: {cause}", name(path)).into()
}

pub fn open(path: &Path) -> Result<Box<dyn BufRead>, Fault> {
    static STANDARD_INPUT_IS_USED: AtomicBool = AtomicBool::new(false);
    if !is_standard(path) {
        let file = std::fs::File::open(path).map_err(|cause| cannot_read(path, &cause))?;
        Ok(Box::new(BufReader::new(file)))
    } else if STANDARD_INPUT_IS_USED.swap(true, Ordering::Relaxed) {
        Err("standard input can be read only once; name a file for the grammar or for the input"
            .into())
    } else {
        Ok(Box::new(io::stdin().lock()))
    }
}

/// Reads to the end of `source`, or of its line.
pub fn read_part(path: &Path, source: &mut dyn BufRead, one_line: bool) -> Result<Vec<u8>, Fault> {
    let (mut bytes, mut source) = (Vec::new(), source.take(MAX_BYTES + 1));
    let read = if one_line {
        source.read_until(b'\n', &mut bytes)
    } else {
        source.read_to_end(&mut bytes)
    };
    match read.map_err(|cause| cannot_read(path, &cause))? as u64 {
        0..=MAX_BYTES => Ok(bytes),
        _ => Err(format!("{} has an input larger than the limit of 1 GiB", name(path)).into()),
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    read_part(path, &mut open(path)?, false)
}

pub fn without_line_end(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\n").map_or(line, |line| line.strip_suffix(b"\r").unwrap_or(line))
}

/// What to do with an input, whatever its type is.
pub trait Job {
    type Output;

    fn run<G: Recognizer>(self, grammar: &G, input: G::Input<'_>) -> Result<Self::Output, Error>;
}

/// Why an input was not taken.
pub enum Refusal {
    /// The message, and the offset of the byte that it is about.
    Syntax(String, usize),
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
        match lowered.grammar.input_kind() {
            InputKind::Bytes => Self::Bytes(Loaded::new(lowered, compiled)),
            InputKind::Words => Self::Words(Loaded::new(lowered, compiled)),
            _ => Self::Chars(Loaded::new(lowered, compiled)),
        }
    }

    /// Words are what white space separates.
    pub fn run<J: Job>(&self, job: J, bytes: &[u8]) -> Result<J::Output, Refusal> {
        let text = || {
            std::str::from_utf8(bytes).map_err(|error| {
                Refusal::Syntax("this is not UTF-8".to_owned(), error.valid_up_to())
            })
        };
        let refuse = |error: Error, offset: Option<usize>| match offset {
            Some(offset) => Refusal::Syntax(error.message().to_string(), offset),
            None => Refusal::Limit(limit_message(error.kind())),
        };
        let at_offset = |error: Error| refuse(error.clone(), error.offset());
        match self {
            Self::Chars(grammar) => job.run(grammar, text()?).map_err(at_offset),
            Self::Bytes(grammar) => job.run(grammar, bytes).map_err(at_offset),
            Self::Words(grammar) => {
                let text = text()?;
                let words: Vec<&str> = text.split_whitespace().collect();
                let place = |index: usize| {
                    words.get(index).map_or(text.trim_end().len(), |word| {
                        word.as_ptr().addr() - text.as_ptr().addr()
                    })
                };
                job.run(grammar, &words)
                    .map_err(|error| refuse(error.clone(), error.offset().map(place)))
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

/// `name:line:column` of an offset into `bytes`, which start on `first_line`.
pub fn place(path: &Path, bytes: &[u8], offset: usize, first_line: usize) -> String {
    let (line, column) = line_and_column(bytes, offset, true);
    format!("{}:{}:{column}", name(path), first_line - 1 + line)
}
