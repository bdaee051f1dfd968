//! The `lexer` option: the tokens become an automaton, and the ordinary rules a grammar over those.
//!
//! `cutting` finds the automaton, and with it what a piece of text can be: one rule's alternative, or
//! all the literals that match it. `numbering` makes those the values of a grammar of tokens.

mod cutting;
mod numbering;

use super::layers::{Layers, Part};
use super::lowered::Lexer;
use super::{Allow, Filter, Lowered, Mark, filter};
use crate::automaton;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::model::values::Values;
use crate::model::vocabulary::Spelling;
use crate::model::{Nonterminal, Symbol};
use crate::write::lexicon;
use cutting::Cutting;
use numbering::Numbering;
use std::sync::Arc;

/// Makes `lowered` a grammar of tokens, and leaves in `filters` those that apply to it.
pub(super) fn split(
    lowered: &mut Lowered,
    filters: &mut Vec<Filter>,
    (tight, skip): (&[Nonterminal], Option<Nonterminal>),
    allow: Allow,
    diagnostics: &mut Diagnostics,
) -> Option<()> {
    let layers = Layers::new(lowered, filters, (tight, skip), true);
    let mut spelling = lowered.clone();
    filter::apply(&mut spelling, filters, &layers.tokens, allow, diagnostics);
    (!diagnostics.has_errors()).then_some(())?;
    let cutting = Cutting::new(&spelling, &layers, skip, allow, diagnostics)?;

    let lexicon = lexicon::of(&spelling.grammar, &layers.tokens, skip);
    let numbering = Numbering::new(&spelling, &layers, &cutting, (skip, &lexicon.tokens));
    let Numbering { mut vocabulary, values, first_skipped, literals, alternatives, names } =
        numbering;
    let no_token = vocabulary.patterns.len() as u32;
    let table = automaton::lexer::table(
        &cutting.matching,
        |tag| values[tag as usize],
        (no_token, first_skipped),
    );
    let (table, nests) = table
        .map_err(|limit| diagnostics.push(Diagnostic::error(Place::Lexer, limit.message)))
        .ok()?;

    let all = Values::only(no_token).complement(first_skipped - 1);
    let any = (!all.is_empty()).then(|| Symbol::Terminal(vocabulary.add(Spelling::Any, all)));
    let (old, marks) =
        (std::mem::take(&mut lowered.grammar.productions), std::mem::take(&mut lowered.marks));
    let mut skip_users = Vec::new();
    for (index, parts) in &layers.productions {
        let left = old[*index].left;
        let symbol = |&part: &Part| match part {
            Part::Rule(rule) | Part::Token(rule) => Some(Symbol::Nonterminal(rule)),
            Part::Literal(literal) => Some(Symbol::Terminal(literals[literal as usize])),
            Part::AnyToken => any,
        };
        if let Some(right) = parts.iter().map(symbol).collect() {
            lowered.push(left, right, marks[*index]);
        }
        skip_users.extend(
            skip.filter(|&skip| parts.contains(&Part::Token(skip)))
                .map(|_| lowered.grammar.owner(left)),
        );
    }
    for (rule, alternative, terminal) in alternatives {
        lowered.push(
            rule,
            vec![Symbol::Terminal(terminal)],
            Mark { alternative, ..Mark::default() },
        );
    }
    for rule in lowered
        .rules
        .iter()
        .filter(|rule| skip_users.contains(&rule.nonterminal) && !allow.unproductive)
    {
        let message =
            format!("`{}` uses the skip rule, which the lexer never passes on", rule.name);
        let help = "leave it out: with `lexer` it is skipped at both ends of the input too";
        diagnostics.push(Diagnostic::warning(rule.span, message).help(help));
    }

    filters.retain(|filter| layers.is_ordinary[filter.subject.index()]);
    lowered.lexer =
        Some(Lexer { kind: lowered.grammar.input_kind(), table: table.encode(), nests, names });
    vocabulary.lexicon = Some(lexicon);
    lowered.grammar.vocabulary = Arc::new(vocabulary);
    lowered.literals.clear();
    Some(())
}
