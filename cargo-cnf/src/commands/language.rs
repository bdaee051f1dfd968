//! `cargo cnf language`: lists or samples the strings of a grammar's language.

use crate::load::GrammarArguments;
use crate::output::{Fault, Outcome};
use crate::regex;
use cnf_grammar::InputKind;
use std::io::{self, Write};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Only the strings of N characters, bytes or words
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Only the strings that this regular expression matches as a whole
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    matching: Option<String>,
    /// K random strings of the given length
    #[arg(long, value_name = "K", requires = "length")]
    sample: Option<usize>,
    /// The seed for the random strings
    #[arg(long, value_name = "S", default_value_t = 0, requires = "sample")]
    seed: u64,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let mut grammar = arguments.grammar.load_even_if_empty()?.grammar;
    if let Some(pattern) = &arguments.matching {
        grammar = grammar.intersect(&regex::automaton(pattern)?)?;
    }
    let language = grammar.language()?;
    let mut strings: Box<dyn Iterator<Item = _>> = match (arguments.length, arguments.sample) {
        (Some(length), Some(count)) => {
            Box::new(language.samples(length, arguments.seed)?.take(count).map(Ok))
        }
        (Some(length), None) => Box::new(language.strings_of_length(length)),
        (None, _) => match language.strings() {
            Ok(strings) => Box::new(strings),
            Err(infinite) => return Ok(writeln!(out, "{infinite}").map(|()| false)?),
        },
    };
    // The answer is yes if there is any string.
    strings.try_fold(false, |_, string| {
        let string = string?;
        match language.to_bytes(&string).filter(|_| grammar.input_kind() == InputKind::Bytes) {
            Some(bytes) => print_bytes(&bytes, out)?,
            None => print_text(&string, out)?,
        }
        Ok::<_, Fault>(true)
    })
}

/// Prints a string on one line, with all control characters except the tab escaped.
fn print_text(text: &str, out: &mut dyn Write) -> io::Result<()> {
    for part in text.chars() {
        match part.is_control() && part != '\t' {
            true => write!(out, "{}", part.escape_default())?,
            false => write!(out, "{part}")?,
        }
    }
    writeln!(out)
}

/// Prints bytes on one line. The backslash is escaped too, so that no two strings of bytes look alike.
fn print_bytes(bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
    for &byte in bytes {
        match byte {
            b'\t' | b'"' | b'\'' => out.write_all(&[byte])?,
            _ => write!(out, "{}", byte.escape_ascii())?,
        }
    }
    writeln!(out)
}
