use crate::input::{self, Engine, Job, Refusal};
use crate::load::GrammarArguments;
use crate::output::{self, Fault, Outcome};
use cnf_grammar::__private::{Settings, Snippet};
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
}

struct Check;

impl Job for Check {
    type Output = ();

    fn run<G: Recognizer>(self, grammar: &G, input: G::Input<'_>) -> Result<(), Error> {
        grammar.check(input)
    }
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load()?;
    let compiled = lowered.compile(Settings::default())?;
    let engine = Engine::new(&lowered, &compiled);
    let (mut all_accepted, mut has_fault) = (true, false);
    for path in &arguments.files {
        match judge_file(&engine, path, arguments.lines, out) {
            Ok(accepted) => all_accepted &= accepted,
            // The other files still get their verdicts.
            Err(Fault::Message(message)) => {
                out.flush()?;
                output::error(message);
                has_fault = true;
            }
            Err(fault) => return Err(fault),
        }
    }
    if has_fault { Err(Fault::Reported) } else { Ok(all_accepted) }
}

fn judge_file(engine: &Engine<'_>, path: &Path, by_line: bool, out: &mut dyn Write) -> Outcome {
    if !by_line {
        return judge(engine, path, &input::read(path)?, None, out);
    }
    let (mut source, mut all_accepted) = (input::open(path)?, true);
    for number in 1.. {
        let line = input::read_part(path, &mut source, true)?;
        if line.is_empty() {
            break;
        }
        all_accepted &= judge(engine, path, input::without_line_end(&line), Some(number), out)?;
        // Someone may be typing the lines.
        if input::is_standard(path) {
            out.flush()?;
        }
    }
    Ok(all_accepted)
}

fn judge(
    engine: &Engine<'_>,
    path: &Path,
    bytes: &[u8],
    line: Option<usize>,
    out: &mut dyn Write,
) -> Outcome {
    let name = input::name(path) + &line.map(|line| format!(":{line}")).unwrap_or_default();
    let verdict = engine.run(Check, bytes);
    let style = output::verdict_style(verdict.is_ok());
    match &verdict {
        Ok(()) => writeln!(out, "{name}: {style}accepted{style:#}")?,
        Err(Refusal::Syntax(message, offset)) => {
            let first_line = line.unwrap_or(1);
            let snippet = Snippet::new(bytes, *offset..*offset).starting_on_line(first_line);
            let place = input::place(path, bytes, *offset, first_line);
            writeln!(out, "{place}: {style}rejected{style:#}: {message}\n{snippet}")?;
            if matches!(&bytes[*offset..], b"\n" | b"\r\n") {
                writeln!(
                    out,
                    "help: the last line end is part of the input, unless you pass `--lines`"
                )?;
            }
        }
        Err(Refusal::Limit(error)) => return Err(format!("{name}: {error}").into()),
    }
    Ok(verdict.is_ok())
}
