//! `cargo cnf convert`: prints a grammar in Chomsky normal form.

use crate::load::{GrammarArguments, methods};
use crate::output::Outcome;
use cnf_grammar::Method;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The order of the passes
    #[arg(long, value_parser = methods(), default_value_t)]
    method: Method,
    /// Show each pass first, as comments
    #[arg(long)]
    steps: bool,
    /// Name the nonterminals A, B, C…
    #[arg(long)]
    rename: bool,
    /// The notation to print
    #[arg(long, default_value = "grammar")]
    to: Notation,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Notation {
    Grammar,
    Forlan,
    Nltk,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load_even_if_empty()?;
    let original = &lowered.grammar;
    let method = arguments.method;
    let trace = arguments
        .steps
        .then(|| original.trace(method))
        .transpose()
        .map_err(|error| lowered.explain(&error))?;
    let mut converted = match &trace {
        Some(trace) => trace.result().clone(),
        None => original.convert(method).map_err(|error| lowered.explain(&error))?,
    };
    if arguments.rename {
        converted = converted.rename_canonically();
    }
    let text = match arguments.to {
        Notation::Grammar => converted.to_string(),
        Notation::Forlan => converted.to_forlan()?,
        Notation::Nltk => converted.to_nltk()?,
    };
    if let Some(trace) = trace {
        let comment = if arguments.to == Notation::Grammar { "//" } else { "#" };
        for line in trace.to_string().lines() {
            writeln!(out, "{}", format!("{comment} {line}").trim_end())?;
        }
        writeln!(out)?;
    }
    out.write_all(text.as_bytes())?;
    Ok(true)
}
