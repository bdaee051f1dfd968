//! `cargo cnf rules`: prints the rules that were taken from an RFC, or the productions of any other file.

use crate::load::GrammarArguments;
use crate::output::Outcome;
use cnf_grammar::__private::Visible;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    for line in arguments.grammar.rules_taken()?.lines() {
        writeln!(out, "{}", Visible(line.replace('\t', " ")))?;
    }
    Ok(true)
}
