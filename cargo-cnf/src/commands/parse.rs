//! `cargo cnf parse`: prints the trees of an input, or counts them.

use crate::input::{self, Decoding, Unit};
use crate::load::GrammarArguments;
use crate::output::{self, Outcome};
use crate::recognizer::{AnyRecognizer, Job, Refusal};
use cnf_runtime::__private::View;
use cnf_runtime::{Error, Input, Recognizer, Tree};
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The input. If the grammar does not take its last line end, that is left out
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print the number of trees
    #[arg(long, conflicts_with_all = ["all", "to"])]
    count: bool,
    /// Print every tree; there may be no end to them
    #[arg(long)]
    all: bool,
    /// The notation to print; JSON has one tree on a line
    #[arg(long, default_value = "text")]
    to: Notation,
    /// Read text in UTF-8, UTF-16, UTF-32 or Windows-1252, and leave out a byte-order mark
    #[arg(long)]
    decode: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Notation {
    Text,
    Dot,
    Json,
}

struct Print<'a> {
    arguments: &'a Arguments,
    out: &'a mut dyn Write,
}

impl Job for Print<'_> {
    type Output = io::Result<()>;

    fn run<G: Recognizer>(
        mut self,
        grammar: &G,
        input: G::Input<'_>,
    ) -> Result<io::Result<()>, Error> {
        if self.arguments.count {
            let count = grammar.count(input)?;
            if count.to_u64() == Some(0) {
                grammar.check(input)?;
            }
            return Ok(writeln!(self.out, "{count}"));
        }
        if !self.arguments.all {
            return Ok(self.tree(&grammar.parse(input)?, G::__view(input), 0));
        }
        for (index, tree) in grammar.parses(input)?.enumerate() {
            if let Err(error) = self.tree(&tree?, G::__view(input), index) {
                return Ok(Err(error));
            }
        }
        Ok(Ok(()))
    }
}

impl Print<'_> {
    fn tree<I: Input, R: Copy + Display>(
        &mut self,
        tree: &Tree<'_, I, R>,
        view: View<'_>,
        index: usize,
    ) -> io::Result<()> {
        match self.arguments.to {
            Notation::Text => write!(self.out, "{}{tree}", if index > 0 { "\n" } else { "" }),
            Notation::Dot => write!(self.out, "{}", tree.dot()),
            Notation::Json => self.json(tree, view),
        }
    }

    /// Writes a tree as JSON. Serde only quotes the strings, since it would recurse as deeply as the tree goes.
    fn json<I: Input, R: Copy + Display>(
        &mut self,
        tree: &Tree<'_, I, R>,
        view: View<'_>,
    ) -> io::Result<()> {
        let mut open = 0;
        for (depth, node) in tree.walk() {
            if open > depth {
                write!(self.out, "{},", "]}".repeat(open - depth))?;
            }
            open = depth + 1;
            let rule = serde_json::to_string(&node.rule().to_string())?;
            let span = node.span();
            write!(
                self.out,
                r#"{{"rule":{rule},"alternative":{},"span":[{},{}],"#,
                node.alternative(),
                span.start,
                span.end
            )?;
            if node.children().next().is_none() {
                self.json_leaf(view, span)?;
            }
            write!(self.out, r#""children":["#)?;
        }
        writeln!(self.out, "{}", "]}".repeat(open))
    }

    /// Writes the text of a leaf. A JSON string cannot hold bytes that are not UTF-8, so such bytes become a list
    /// of numbers.
    fn json_leaf(&mut self, view: View<'_>, span: Range<usize>) -> io::Result<()> {
        let joined;
        let bytes = match view {
            View::Text(text) => &text.as_bytes()[span],
            View::Bytes(bytes) => &bytes[span],
            View::Words(words) => {
                joined = words[span].join(" ");
                joined.as_bytes()
            }
            View::Tokens(_) | View::Values(_) => unreachable!("the command line reads no tokens"),
        };
        let text = str::from_utf8(bytes);
        write!(self.out, r#""{}":"#, if text.is_ok() { "text" } else { "bytes" })?;
        match text {
            Ok(text) => serde_json::to_writer(&mut *self.out, text)?,
            Err(_) => serde_json::to_writer(&mut *self.out, bytes)?,
        }
        write!(self.out, ",")
    }
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load()?;
    let compiled = lowered.compile(arguments.grammar.settings())?;
    let recognizer = AnyRecognizer::new(&lowered, &compiled);
    let decoding =
        if arguments.decode { Decoding::Any } else { recognizer.default_decoding(Unit::File) };
    let mut source = input::open_decoded(&arguments.file, decoding)?;
    let bytes = input::read_input(&arguments.file, &mut source, Unit::File)?;
    let line = input::without_line_end(&bytes);
    let mut printed = recognizer.run(Print { arguments, out }, &bytes, 1);
    if matches!(printed, Err(Refusal::Syntax(_, ref site)) if site.start() >= line.len() && line.len() < bytes.len())
    {
        printed = recognizer.run(Print { arguments, out }, line, 1);
    }
    match printed {
        Ok(written) => Ok(written.map(|()| true)?),
        Err(Refusal::Limit(message)) => Err(message.into()),
        Err(Refusal::Syntax(message, site)) => {
            let offset = site.start();
            if arguments.count {
                writeln!(out, "0")?;
            }
            let place = input::place(&arguments.file, &bytes, offset, 1);
            let advice = recognizer
                .advice(&bytes, offset)
                .map(|advice| format!("\n{advice}"))
                .unwrap_or_default();
            output::error(format_args!("{place}: {message}\n{}{advice}", site.snippet(&bytes)));
            Ok(false)
        }
    }
}
