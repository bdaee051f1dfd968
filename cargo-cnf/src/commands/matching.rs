//! `cargo cnf match`: gives a verdict for each file or line.

use crate::input::{self, Decoding, Unit};
use crate::load::GrammarArguments;
use crate::output::{self, Fault, Outcome};
use crate::recognizer::{AnyRecognizer, Job, Refusal};
use cnf_grammar::__private::line_and_column;
use cnf_runtime::{Error, Recognizer};
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The inputs
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// Take each line, without its line end, as one input
    #[arg(long)]
    lines: bool,
    /// Read text in UTF-8, UTF-16, UTF-32 or Windows-1252, and leave out a byte-order mark
    #[arg(long)]
    decode: bool,
}

struct Check;

impl Job for Check {
    type Output = ();

    fn run<G: Recognizer>(self, grammar: &G, input: G::Input<'_>) -> Result<(), Error> {
        grammar.check(input)
    }
}

struct VerdictPrinter<'a> {
    recognizer: AnyRecognizer<'a>,
    out: &'a mut dyn Write,
    all_accepted: bool,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load()?;
    let compiled = lowered.compile(arguments.grammar.settings())?;
    let mut printer = VerdictPrinter {
        recognizer: AnyRecognizer::new(&lowered, &compiled),
        out,
        all_accepted: true,
    };
    let mut has_fault = false;
    for path in &arguments.files {
        match printer.file(path, arguments) {
            Ok(()) => {}
            Err(Fault::ClosedPipe) => break,
            // The other files still get their verdicts.
            Err(Fault::Message(message)) => {
                printer.out.flush()?;
                output::error(message);
                has_fault = true;
            }
            Err(fault) => return Err(fault),
        }
    }
    if has_fault { Err(Fault::Reported) } else { Ok(printer.all_accepted) }
}

impl VerdictPrinter<'_> {
    fn file(&mut self, path: &Path, arguments: &Arguments) -> Result<(), Fault> {
        let unit = if arguments.lines { Unit::Line } else { Unit::File };
        let decoding =
            if arguments.decode { Decoding::Any } else { self.recognizer.default_decoding(unit) };
        let mut source = input::open_decoded(path, decoding)?;
        if unit == Unit::File {
            return self.input(path, &input::read_input(path, &mut source, unit)?, None);
        }
        let mut number = 1;
        loop {
            let line = input::read_input(path, &mut source, unit)?;
            if line.is_empty() {
                break;
            }
            self.input(path, input::without_line_end(&line), Some(number))?;
            // A lone CR stays in its input, but ends a line of the file.
            number += line_and_column(&line, line.len(), false).0 - 1;
            // Someone may be typing the lines.
            if input::is_standard(path) {
                self.out.flush()?;
            }
        }
        Ok(())
    }

    fn input(&mut self, path: &Path, bytes: &[u8], line: Option<usize>) -> Result<(), Fault> {
        let name = input::name(path) + &line.map(|line| format!(":{line}")).unwrap_or_default();
        let first_line = line.unwrap_or(1);
        let verdict = self.recognizer.run(Check, bytes, first_line);
        self.all_accepted &= verdict.is_ok();
        let style = output::verdict_style(verdict.is_ok());
        match verdict {
            Ok(()) => writeln!(self.out, "{name}: {style}accepted{style:#}")?,
            Err(Refusal::Syntax(message, site)) => {
                let offset = site.start();
                let snippet = site.snippet(bytes).starting_on_line(first_line);
                let place = input::place(path, bytes, offset, first_line);
                writeln!(self.out, "{place}: {style}rejected{style:#}: {message}\n{snippet}")?;
                if let Some(advice) = self.recognizer.advice(bytes, offset) {
                    writeln!(self.out, "{advice}")?;
                }
                if matches!(&bytes[offset..], b"\n" | b"\r\n") {
                    writeln!(
                        self.out,
                        "help: the last line end is part of the input, unless you pass `--lines`"
                    )?;
                }
            }
            Err(Refusal::Limit(message)) => return Err(format!("{name}: {message}").into()),
        }
        Ok(())
    }
}
