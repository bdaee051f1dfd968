use crate::load::GrammarArguments;
use crate::output::{Fault, Outcome};
use crate::regex;
use cnf_grammar::LimitError;
use std::io::Write;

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
    match (arguments.length, arguments.sample) {
        (Some(length), Some(count)) => {
            print(language.samples(length, arguments.seed)?.take(count).map(Ok), out)
        }
        (Some(length), None) => print(language.strings_of_length(length), out),
        (None, _) => match language.strings() {
            Ok(strings) => print(strings, out),
            Err(infinite) => Ok(writeln!(out, "{infinite}").map(|()| false)?),
        },
    }
}

/// Whether there was any string. Control characters but the tab are escaped, to keep one on a line.
fn print(
    mut strings: impl Iterator<Item = Result<String, LimitError>>,
    out: &mut dyn Write,
) -> Outcome {
    strings.try_fold(false, |_, string| {
        for part in string?.chars() {
            match part.is_control() && part != '\t' {
                true => write!(out, "{}", part.escape_default())?,
                false => write!(out, "{part}")?,
            }
        }
        writeln!(out)?;
        Ok::<_, Fault>(true)
    })
}
