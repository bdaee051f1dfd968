//! The arguments that every command has, and reading the grammar that they name.

use crate::input;
use crate::output::{self, Fault};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use cnf_grammar::__private::{Allow, Check, Deny, Lowered, Settings, read_contents};
use cnf_grammar::{Diagnostics, Format, InputKind, Method, Reader};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct GrammarArguments {
    /// An .abnf, .bnf, .cfg, .ebnf, .forlan, .g4 or .grammar file, an RFC as rfc….txt, or - for standard input
    pub grammar: PathBuf,
    /// The start rule [default: the first]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// One more file of the same grammar
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// A file of cnf's rules that replace those of their names
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
    /// The format of GRAMMAR [default: by its extension; grammar for standard input]
    #[arg(long, value_parser = formats())]
    format: Option<Format>,
    /// What the terminals are [default: chars, unless the grammar says otherwise]
    #[arg(long)]
    input: Option<Kind>,
    /// A rule that may stand between terminals
    #[arg(long, value_name = "RULE")]
    skip: Option<String>,
    /// Cut the input into tokens by longest match
    #[arg(long)]
    lexer: bool,
    /// Let the literals in the files' ordinary rules match in any ASCII case
    #[arg(long)]
    ignore_case: bool,
    /// Leave the nodes of all other rules out of trees, but for the root
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    keep: Vec<String>,
    /// Lift a check
    #[arg(long, value_name = "CHECK", value_delimiter = ',', value_parser = checks())]
    allow: Vec<Check>,
    /// Make a check an error; `warnings` stands for all warnings
    #[arg(long, value_name = "CHECK", value_delimiter = ',', value_parser = denials())]
    deny: Vec<Deny>,
    /// The work for finding the automaton, in thousands of steps
    #[arg(long, value_name = "N", default_value_t = Settings::default().budget)]
    budget: u32,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Chars,
    Bytes,
    Words,
}

fn checks() -> impl TypedValueParser<Value = Check> {
    PossibleValuesParser::new(Check::ALL.map(Check::name)).try_map(|name| {
        Check::ALL.into_iter().find(|check| check.name() == name).ok_or("unknown check")
    })
}

fn denials() -> impl TypedValueParser<Value = Deny> {
    PossibleValuesParser::new(Deny::all().map(Deny::name))
        .try_map(|name| Deny::all().find(|denial| denial.name() == name).ok_or("unknown check"))
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()))
        .try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}

pub fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| Method::from_name(&name).ok_or("unknown method"))
}

impl GrammarArguments {
    pub fn settings(&self) -> Settings {
        Settings { budget: self.budget, ..Settings::default() }
    }

    /// Reads the grammar, and prints its diagnostics.
    pub fn load(&self) -> Result<Lowered, Fault> {
        lower(self.reader(self.allow())?)
    }

    /// Like `load`, for a command that has a use for an empty language. An empty language is then only a warning.
    pub fn load_even_if_empty(&self) -> Result<Lowered, Fault> {
        let is_denied = self.deny.contains(&Deny::Check(Check::EmptyLanguage))
            || self.deny.contains(&Deny::Warnings);
        if is_denied || self.allow().empty_language {
            return self.load();
        }
        let lowered = lower(self.reader(Allow { empty_language: true, ..self.allow() })?)?;
        let grammar = &lowered.grammar;
        if !grammar.generating().contains(&grammar.start()) {
            output::warning("the language is empty: the start derives no string");
        }
        Ok(lowered)
    }

    /// The ABNF that was found in the RFCs among the files, even if the start needs more rules. If no file is an
    /// RFC, nothing was left out, so the result is the grammar's plain productions.
    pub fn rules_taken(&self) -> Result<String, Fault> {
        let empty_language = !self.deny.contains(&Deny::Check(Check::EmptyLanguage));
        let reader = self.reader(Allow { empty_language, ..self.allow() })?;
        match reader.excerpts() {
            (excerpts, _) if excerpts.is_empty() => Ok(lower(reader)?.grammar.to_string()),
            (excerpts, diagnostics) => report(&diagnostics).map(|()| excerpts.join("\n")),
        }
    }

    fn allow(&self) -> Allow {
        let mut allow = Allow::default();
        for &check in &self.allow {
            *allow.flag(check) = true;
        }
        allow
    }

    fn reader(&self, allow: Allow) -> Result<Reader, Fault> {
        let is_denied = |check: &&Check| self.deny.contains(&Deny::Check(**check));
        if let Some(check) = self.allow.iter().find(is_denied) {
            return Err(format!("`{}` is both allowed and denied", check.name()).into());
        }
        let mut reader = Reader::new().allow(allow).deny(self.deny.clone());
        reader = add_file(reader, &self.grammar, self.format)?;
        for path in &self.with {
            reader = add_file(reader, path, None)?;
        }
        for path in &self.rules {
            reader = reader.rules(&input::name(path), contents(path)?);
        }
        if self.ignore_case {
            reader = reader.ignore_case();
        }
        if let Some(start) = &self.start {
            reader = reader.start(start);
        }
        if let Some(skip) = &self.skip {
            reader = reader.skip(skip);
        }
        if self.lexer {
            reader = reader.lexer();
        }
        if !self.keep.is_empty() {
            reader = reader.keep(self.keep.clone());
        }
        if let Some(kind) = self.input {
            reader = reader.input(match kind {
                Kind::Chars => InputKind::Chars,
                Kind::Bytes => InputKind::Bytes,
                Kind::Words => InputKind::Words,
            });
        }
        Ok(reader)
    }
}

fn lower(reader: Reader) -> Result<Lowered, Fault> {
    let (lowered, diagnostics) = reader.lower();
    report(&diagnostics).map(|()| lowered)
}

fn report(diagnostics: &Diagnostics) -> Result<(), Fault> {
    for diagnostic in diagnostics {
        if diagnostic.is_error() { output::error(diagnostic) } else { output::warning(diagnostic) }
    }
    if diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        Err(Fault::Reported)
    } else {
        Ok(())
    }
}

fn contents(path: &Path) -> Result<Vec<u8>, Fault> {
    read_contents(input::open(path)?).map_err(|cause| input::cannot_read(path, &cause))
}

fn add_file(reader: Reader, path: &Path, format: Option<Format>) -> Result<Reader, Fault> {
    let contents = contents(path)?;
    let name = input::name(path);
    let format =
        format.or(Format::from_path(path)).or(input::is_standard(path).then_some(Format::Grammar));
    let format = format.ok_or_else(|| {
        format!("the extension of {name} names no format; rename it, or if it is GRAMMAR, pass `--format`")
    })?;
    Ok(reader.file(&name, format, contents))
}
