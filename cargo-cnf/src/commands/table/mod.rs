//! `cargo cnf table`: fills and draws the textbook CYK chart, with no prediction and no look-ahead.

mod draw;

use crate::input::{self, Decoding, Unit};
use crate::load::{GrammarArguments, methods};
use crate::output::{Fault, Outcome};
use cnf_grammar::__private::{Bytes, EngineChoice, Loaded, Lowered, Settings};
use cnf_grammar::{Grammar, InputKind, Method, Nonterminal, Symbol};
use cnf_runtime::__private::View;
use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

/// The most items in a text: the triangle has to be drawn.
const MAX_ITEMS: usize = 100;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The text itself, or - for a line of standard input
    #[arg(allow_hyphen_values = true)]
    text: String,
    /// The conversion [default: none for a grammar in normal form, else optimized]
    #[arg(long, value_parser = methods())]
    method: Option<Method>,
    /// The notation to print
    #[arg(long, default_value = "text")]
    to: Notation,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Notation {
    Text,
    Svg,
}

/// Row `n` has, for each start, the names of the nonterminals that derive `n + 1` items from there.
struct Triangle<'g> {
    rows: Vec<Vec<Vec<&'g str>>>,
    items: Vec<String>,
    accepted: bool,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load_even_if_empty()?;
    let original = &lowered.grammar;
    let grammar = match arguments.method {
        None if original.is_cnf() => original.clone(),
        method => {
            original.convert(method.unwrap_or_default()).map_err(|error| lowered.explain(&error))?
        }
    };
    let bytes = match &*arguments.text {
        "-" => {
            let path = Path::new("-");
            let mut source = input::open_decoded(path, Decoding::ByMark)?;
            let mut bytes = input::read_input(path, &mut source, Unit::File)?;
            bytes.truncate(input::without_line_end(&bytes).len());
            bytes
        }
        text => text.as_bytes().to_vec(),
    };
    let text = || std::str::from_utf8(&bytes).map_err(|_| "the text is not UTF-8");
    let items: Vec<String> = match grammar.input_kind() {
        InputKind::Tokens => {
            let view = if lowered.input_kind() == InputKind::Bytes {
                View::Bytes(&bytes)
            } else {
                View::Text(text()?)
            };
            tokens(&lowered, view)?
        }
        InputKind::Bytes => {
            bytes.iter().take(MAX_ITEMS + 1).map(|&byte| char::from(byte).into()).collect()
        }
        InputKind::Words => {
            text()?.split_whitespace().take(MAX_ITEMS + 1).map(String::from).collect()
        }
        _ => text()?.chars().take(MAX_ITEMS + 1).map(String::from).collect(),
    };
    if items.len() > MAX_ITEMS {
        return Err(format!(
            "a table is drawn for at most {MAX_ITEMS} characters, words or tokens"
        )
        .into());
    }

    let cells = fill(&grammar, &items);
    let accepted = match cells.last() {
        Some(top) => top[0].contains(&grammar.start()),
        None => original.nullable().contains(&original.start()),
    };
    let names = |cell: &BTreeSet<Nonterminal>| {
        let mut names: Vec<_> = cell.iter().map(|&one| grammar.name(one)).collect();
        names.sort_unstable();
        names
    };
    let rows = cells.iter().map(|row| row.iter().map(names).collect()).collect();
    let triangle = Triangle { rows, items, accepted };
    match arguments.to {
        Notation::Text => draw::text(&triangle, out)?,
        Notation::Svg => draw::svg(&triangle, out)?,
    }
    Ok(accepted)
}

/// The first tokens of a text, as the rules write them.
fn tokens(lowered: &Lowered, text: View<'_>) -> Result<Vec<String>, Fault> {
    let compiled =
        lowered.compile(Settings { engine: EngineChoice::Cyk, ..Settings::default() })?;
    let mut tokens = Vec::new();
    let grammar = Loaded::<Bytes>::new(lowered, &compiled);
    let cut = cnf_runtime::__builder::tokens(&grammar, text, |value, _| {
        tokens.extend((tokens.len() <= MAX_ITEMS).then(|| lowered.token_text(value).to_owned()));
    });
    cut.map_err(|offset| format!("no token matches the text at byte {offset}"))?;
    Ok(tokens)
}

/// The CYK algorithm. Cell `[n][start]` has the nonterminals that derive `n + 1` items from `start`.
fn fill(grammar: &Grammar, items: &[String]) -> Vec<Vec<BTreeSet<Nonterminal>>> {
    let mut rows: Vec<Vec<BTreeSet<Nonterminal>>> = Vec::new();
    for length in 1..=items.len() {
        let derives = |start: usize, right: &[Symbol]| match *right {
            [Symbol::Terminal(terminal)] => length == 1 && grammar.matches(terminal, &items[start]),
            [Symbol::Nonterminal(first), Symbol::Nonterminal(second)] => (1..length).any(|split| {
                rows[split - 1][start].contains(&first)
                    && rows[length - split - 1][start + split].contains(&second)
            }),
            _ => false,
        };
        let cell = |start| {
            grammar
                .productions()
                .iter()
                .filter(|one| derives(start, &one.right))
                .map(|one| one.left)
                .collect()
        };
        rows.push((0..=items.len() - length).map(cell).collect());
    }
    rows
}
