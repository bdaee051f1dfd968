use crate::input::{self, Engine, Job, Refusal};
use crate::load::GrammarArguments;
use crate::output::{self, Outcome};
use cnf_grammar::__private::{EngineChoice, Settings, Snippet};
use cnf_runtime::{Error, Input, Recognizer, Tree};
use std::fmt::Display;
use std::io::{self, Write};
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
    /// The input's items, as text.
    text: &'a dyn Fn(std::ops::Range<usize>) -> String,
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
            return Ok(self.tree(&grammar.parse(input)?, 0));
        }
        for (index, tree) in grammar.parses(input)?.enumerate() {
            if let Err(error) = self.tree(&tree?, index) {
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
        index: usize,
    ) -> io::Result<()> {
        match self.arguments.to {
            Notation::Text => write!(self.out, "{}{tree}", if index > 0 { "\n" } else { "" }),
            Notation::Dot => write!(self.out, "{}", tree.dot()),
            Notation::Json => self.json(tree),
        }
    }

    /// Serde would recurse as deeply as the tree goes, so it only quotes the strings.
    fn json<I: Input, R: Copy + Display>(&mut self, tree: &Tree<'_, I, R>) -> io::Result<()> {
        let mut open = 0;
        for (depth, node) in tree.walk() {
            if open > depth {
                write!(self.out, "{},", "]}".repeat(open - depth))?;
            }
            open = depth + 1;
            let (rule, span) = (serde_json::to_string(&node.rule().to_string())?, node.span());
            write!(
                self.out,
                r#"{{"rule":{rule},"alternative":{},"span":[{},{}],"#,
                node.alternative(),
                span.start,
                span.end
            )?;
            if node.children().next().is_none() {
                write!(self.out, r#""text":{},"#, serde_json::to_string(&(self.text)(span))?)?;
            }
            write!(self.out, r#""children":["#)?;
        }
        writeln!(self.out, "{}", "]}".repeat(open))
    }
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load()?;
    let compiled =
        lowered.compile(Settings { engine: EngineChoice::Cyk, ..Settings::default() })?;
    let engine = Engine::new(&lowered, &compiled);
    let bytes = input::read(&arguments.file)?;
    let words: Option<Vec<&str>> = matches!(engine, Engine::Words(_))
        .then(|| str::from_utf8(&bytes).unwrap_or_default().split_whitespace().collect());
    let text = |span: std::ops::Range<usize>| match &words {
        Some(words) => words[span].join(" "),
        None => String::from_utf8_lossy(&bytes[span]).into_owned(),
    };
    let line = input::without_line_end(&bytes);
    let mut printed = engine.run(Print { arguments, out, text: &text }, &bytes);
    if matches!(printed, Err(Refusal::Syntax(_, offset)) if offset >= line.len() && line.len() < bytes.len())
    {
        printed = engine.run(Print { arguments, out, text: &text }, line);
    }
    match printed {
        Ok(written) => Ok(written.map(|()| true)?),
        Err(Refusal::Limit(message)) => Err(message.into()),
        Err(Refusal::Syntax(message, offset)) => {
            if arguments.count {
                writeln!(out, "0")?;
            }
            let place = input::place(&arguments.file, &bytes, offset, 1);
            output::error(format_args!(
                "{place}: {message}\n{}",
                Snippet::new(&bytes, offset..offset)
            ));
            Ok(false)
        }
    }
}
