//! `cargo cnf`: tries a grammar file with the macro's own readers, diagnostics and engines.

mod commands;
mod input;
mod load;
mod output;
mod recognizer;
mod regex;

use clap::{Parser, Subcommand};
use output::{Fault, Outcome};
use std::io::{BufWriter, Write};
use std::process::ExitCode;

/// Check, convert and try a context-free grammar.
#[derive(Parser)]
#[command(name = "cargo-cnf", bin_name = "cargo cnf", version)]
#[command(
    after_help = "Exit codes: 0 for yes, 1 for no, 2 for a limit, or a fault in the grammar or the call."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Show a grammar's faults, its sizes and the engine that it gets
    Check(commands::check::Arguments),
    /// Print the rules that were taken from an RFC, or the productions of any other file
    Rules(commands::rules::Arguments),
    /// Print the grammar in Chomsky normal form
    Convert(commands::convert::Arguments),
    /// Give a verdict for each file or line
    Match(commands::matching::Arguments),
    /// Print parse trees, or count them
    Parse(commands::parse::Arguments),
    /// Draw the CYK triangle of a text
    Table(commands::table::Arguments),
    /// List strings of the language, the shortest first
    Language(commands::language::Arguments),
}

fn run(command: &Command, out: &mut dyn Write) -> Outcome {
    let verdict = match command {
        Command::Check(arguments) => commands::check::run(arguments, out),
        Command::Rules(arguments) => commands::rules::run(arguments, out),
        Command::Convert(arguments) => commands::convert::run(arguments, out),
        Command::Match(arguments) => commands::matching::run(arguments, out),
        Command::Parse(arguments) => commands::parse::run(arguments, out),
        Command::Table(arguments) => commands::table::run(arguments, out),
        Command::Language(arguments) => commands::language::run(arguments, out),
    };
    match out.flush().map_err(Fault::from) {
        Ok(()) | Err(Fault::ClosedPipe) => verdict,
        Err(fault) => Err(fault),
    }
}

fn main() -> ExitCode {
    // Cargo passes the subcommand's own name first.
    let arguments =
        std::env::args_os().enumerate().filter(|(index, word)| *index != 1 || word != "cnf");
    let cli = Cli::parse_from(arguments.map(|(_, word)| word));
    match run(&cli.command, &mut BufWriter::new(std::io::stdout().lock())) {
        Ok(true) | Err(Fault::ClosedPipe) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(Fault::Reported) => ExitCode::from(2),
        Err(Fault::Message(message)) => {
            output::error(message);
            ExitCode::from(2)
        }
    }
}
