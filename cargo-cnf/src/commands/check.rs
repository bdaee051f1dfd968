//! `cargo cnf check`: shows a grammar's faults, its sizes and the engine that it gets.

use crate::load::GrammarArguments;
use crate::output::Outcome;
use cnf_grammar::__private::Remedy;
use cnf_grammar::Grammar;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load()?;
    let compiled = lowered.compile(arguments.grammar.settings())?;
    let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let size = |grammar: &Grammar| {
        let nonterminals = counted(grammar.nonterminals().count(), "nonterminal");
        format!("{nonterminals}, {}", counted(grammar.productions().len(), "production"))
    };
    writeln!(out, "rules:       {}", lowered.rule_names().count())?;
    writeln!(out, "grammar:     {}", size(&lowered.grammar))?;
    writeln!(out, "normal form: {}", size(&compiled.normal_form))?;
    if let Some(lexer) = &compiled.tables.lexer {
        writeln!(out, "lexer:       {} tokens, {} bytes", lowered.patterns().len(), lexer.len())?;
    }
    writeln!(
        out,
        "CYK tables:  {} bytes",
        compiled.tables.alphabet.len() + compiled.tables.cyk_tables.len()
    )?;
    if let Some(rules) = &compiled.tables.left_corner {
        writeln!(out, "lazy tables: {} bytes", rules.len())?;
    } else if let Some(automaton) = &compiled.tables.automaton {
        writeln!(out, "automaton:   {} states, {} bytes", compiled.states, automaton.len())?;
    }
    writeln!(out, "engine:      {}", compiled.engine)?;
    if compiled.tables.left_corner.is_some() {
        let openness = lowered.why_open(arguments.grammar.settings())?;
        writeln!(out, "stays open:  {}", openness.cause)?;
        match openness.remedy {
            Remedy::Budget(budget) => {
                writeln!(out, "help:        it closes with `--budget {budget}`")?
            }
            Remedy::Grammar(advice) => {
                writeln!(out, "help:        for linear time on every input, {advice}")?
            }
        }
    }
    Ok(true)
}
