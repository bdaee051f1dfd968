use crate::load::GrammarArguments;
use crate::output::Outcome;
use cnf_grammar::__private::Settings;
use cnf_grammar::Grammar;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The work for finding the automaton, in thousands of steps
    #[arg(long, default_value_t = Settings::default().budget)]
    budget: u32,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let lowered = arguments.grammar.load()?;
    let compiled = lowered.compile(Settings { budget: arguments.budget, ..Settings::default() })?;
    let size = |grammar: &Grammar| {
        format!(
            "{} nonterminals, {} productions",
            grammar.nonterminals().count(),
            grammar.productions().len()
        )
    };
    writeln!(out, "rules:       {}", lowered.rule_names().count())?;
    writeln!(out, "grammar:     {}", size(&lowered.grammar))?;
    writeln!(out, "normal form: {}", size(&compiled.normal_form))?;
    writeln!(out, "CYK tables:  {} bytes", compiled.alphabet.len() + compiled.cyk.len())?;
    if let Some(automaton) = &compiled.automaton {
        writeln!(out, "automaton:   {} states, {} bytes", compiled.states, automaton.len())?;
    }
    writeln!(out, "engine:      {}", compiled.engine)?;
    Ok(true)
}
