//! The `lexer` option: the tokens become an automaton, and the ordinary rules a grammar over those.
//!
//! `cutting` finds the automaton, and with it what a piece of text can be: one rule's alternative, or
//! all the literals that match it. `numbering` makes those the values of a grammar of tokens.
//! Before that, `unrolling` gives plain productions to the tokens that ANTLR reads in order.
//! `ending` lets a token end the input, and `empty` deals with one that matches the empty text.

mod cutting;
pub(super) mod empty;
mod ending;
mod numbering;
mod unrolling;

use super::layers::{Layers, Part};
use super::lowered::Lexer;
use super::program::Program;
use super::{Allow, Filter, Lowered, Mark, filter, values};
use crate::automaton;
use crate::model::values::Values;
use crate::model::vocabulary::{Spelling, Vocabulary};
use crate::model::{Nonterminal, Origin, Symbol, Terminal};
use crate::util::collections::CollectVec;
use crate::write::lexicon;
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::lexer::ProgramParts;
use cnf_runtime::__builder::tables::roles::Role;
use cnf_syntax::check::Check;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Place};
use cnf_syntax::syntax::Role as Written;
use cutting::{Cutting, Winner};
use numbering::Numbering;
use std::sync::Arc;

/// Makes `lowered` a grammar of tokens, and leaves in `filters` those that apply to it.
pub(super) fn split(
    lowered: &mut Lowered,
    filters: &mut Vec<Filter>,
    (tight, skip): (&[Nonterminal], Option<Nonterminal>),
    program: &Program,
    allow: Allow,
    diagnostics: &mut Diagnostics,
) -> Option<()> {
    let layers = Layers::new(lowered, filters, (tight, skip), true);
    let mut spelling = lowered.clone();
    filter::apply(&mut spelling, filters, &layers.tokens, allow, diagnostics);
    (!diagnostics.has_errors()).then_some(())?;
    let unrolled = unrolling::unroll(&mut spelling, program, &layers.tokens);
    let mut unrolled = unrolled.map_err(|error| diagnostics.push(error)).ok()?;
    let is_skipped =
        |&one: &Nonterminal| Some(one) == skip || lowered.role(one) == Written::Skipped;
    let skipped = layers.tokens.iter().copied().filter(is_skipped).collect_vec();
    let parts = std::mem::take(&mut unrolled.program);
    let mut cutting =
        Cutting::new(&spelling, &layers, (program, &unrolled), &skipped, allow, diagnostics)?;
    ending::skip_rest(&mut cutting, &spelling, &unrolled)
        .map_err(|error| diagnostics.push(error))
        .ok()?;

    let ends_input = skipped.iter().copied().filter(|&one| lowered.rule(one).ends_input.is_some());
    let partial = unrolled
        .deep
        .iter()
        .map(|&(rule, _)| rule)
        .chain(unrolled.last.iter().map(|&((rule, _), _)| rule))
        .chain(ends_input);
    let lexicon = lexicon::of(
        &spelling.grammar,
        &layers.tokens,
        (&skipped, &cutting.ties),
        &partial.collect_vec(),
    );
    let numbering = Numbering::new(&spelling, &layers, &cutting, (&skipped, &lexicon.tokens));
    let Numbering { mut vocabulary, values, ranks, first_skipped, literals, alternatives, names } =
        numbering;
    let no_token = vocabulary.patterns.len() as u32;
    let value = |&(rule, number): &(Nonterminal, u32)| {
        let is_own = |winner: &Winner| matches!(*winner, Winner::Alternative(one) if cutting.alternatives[one].is(rule, number));
        let is_deep = unrolled.deep.iter().any(|&(deep, _)| deep == rule);
        cutting
            .winners
            .iter()
            .position(is_own)
            .filter(|_| is_deep)
            .map_or(NONE, |winner| values[winner])
    };
    let tokens = program.matches.iter().map(value).collect();
    let program = ProgramParts { tokens, ranks, ..parts };
    let meaning = |tag: u32| {
        let tag = cutting.tags[tag as usize];
        automaton::lexer::Meaning {
            token: values[tag.winner as usize],
            last: values[tag.last as usize],
            is_deep: tag.is_deep,
        }
    };
    let table =
        automaton::lexer::table(&cutting.matching, &meaning, (no_token, first_skipped), &program);
    let (table, nests) = table
        .map_err(|limit| diagnostics.push(Diagnostic::error(Place::Lexer, limit.message)))
        .ok()?;

    let empty_token = empty::token(&cutting, lowered, &values, &skipped);
    let nodes = token_nodes(lowered, &alternatives);
    let all = Values::only(no_token).complement(first_skipped - 1);
    let any = (!all.is_empty()).then(|| Symbol::Terminal(vocabulary.add(Spelling::Any, all)));
    let (old, marks) =
        (std::mem::take(&mut lowered.grammar.productions), std::mem::take(&mut lowered.marks));
    let mut skip_users = Vec::new();
    let mut wildcard = None;
    for (index, parts) in &layers.productions {
        let left = old[*index].left;
        let mut any = any;
        if lowered.rule(left).is_antlr && parts.contains(&Part::AnyToken) {
            let add = || wildcard_rule(lowered, left, &mut vocabulary, &alternatives);
            any = Some(Symbol::Nonterminal(*wildcard.get_or_insert_with(add)));
        }
        let symbol = |&part: &Part| match part {
            Part::Rule(rule) | Part::Token(rule) => Some(Symbol::Nonterminal(rule)),
            Part::Literal(literal) => Some(Symbol::Terminal(literals[literal as usize])),
            Part::AnyToken => any,
        };
        if let Some(right) = parts.iter().map(symbol).collect() {
            lowered.push(left, right, marks[*index]);
        }
        let used = skipped.iter().find(|&&one| parts.contains(&Part::Token(one)));
        skip_users.extend(used.map(|&used| (lowered.grammar.owner(left), used)));
    }
    for ((rule, alternative, terminal), node) in alternatives.into_iter().zip(nodes) {
        lowered.push(
            rule,
            vec![Symbol::Terminal(terminal)],
            Mark { alternative, node, ..Mark::default() },
        );
    }
    for rule in lowered.rules.iter().filter(|_| !allow.unproductive) {
        let Some(&(_, used)) = skip_users.iter().find(|(user, _)| *user == rule.nonterminal) else {
            continue;
        };
        let used = if Some(used) == skip {
            "the skip rule".to_owned()
        } else {
            format!("`{}`", lowered.rule(used).name)
        };
        let message = format!("`{}` uses {used}, which the lexer never passes on", rule.name);
        let help = "leave it out: with `lexer` it is skipped at both ends of the input too";
        diagnostics.push(Diagnostic::lint(Check::Unproductive, rule.span, message).help(help));
    }

    filters.retain(|filter| layers.is_ordinary[filter.subject.index()]);
    lowered.lexer = Some(Lexer {
        kind: lowered.grammar.input_kind(),
        table: table.encode(),
        nests,
        names,
        empty_token,
    });
    vocabulary.lexicon = Some(lexicon);
    lowered.grammar.vocabulary = Arc::new(vocabulary);
    lowered.literals = Default::default();
    Some(())
}

/// Adds a helper for ANTLR's `.`, which derives each token by its rule so that a tree has a node for it.
fn wildcard_rule(
    lowered: &mut Lowered,
    user: Nonterminal,
    vocabulary: &mut Vocabulary,
    alternatives: &[(Nonterminal, u32, Terminal)],
) -> Nonterminal {
    let helper = lowered.grammar.add("AnyToken", Origin::Part, Some(user));
    let rules = alternatives.chunk_by(|one, next| one.0 == next.0).collect_vec();
    // The literals have the first values, and each rule one after those.
    let literals = (vocabulary.patterns.len() - rules.len()) as u32;
    if literals > 0 {
        let spelling = Spelling::Patterns((0..literals).collect_vec());
        let terminal = vocabulary.add(spelling, Values::new([(0, literals - 1)]));
        lowered.push(helper, vec![Symbol::Terminal(terminal)], Mark::default());
    }
    for own in rules {
        let (mut rule, ..) = own[0];
        // Nothing takes the value of a typed token here, so it goes by a copy that makes none.
        if lowered.rule(rule).stack.is_some() {
            let name = lowered.grammar.name(rule).to_owned();
            rule = lowered.grammar.add(&name, Origin::Rule, Some(rule));
            for &(_, alternative, terminal) in own {
                lowered.push(
                    rule,
                    vec![Symbol::Terminal(terminal)],
                    Mark { alternative, ..Mark::default() },
                );
            }
        }
        lowered.push(helper, vec![Symbol::Nonterminal(rule)], Mark::default());
    }
    helper
}

/// The node of each alternative of a token. Those with operations inside go into [`Lowered::spelt`].
fn token_nodes(
    lowered: &mut Lowered,
    alternatives: &[(Nonterminal, u32, Terminal)],
) -> Vec<Option<u32>> {
    if lowered.start_stack.is_none() {
        return vec![None; alternatives.len()];
    }
    let (by_left, mut spelt_rules) = (lowered.grammar.by_left(), Vec::new());
    let node = |&(rule, alternative, _): &(Nonterminal, u32, _)| {
        lowered.rule(rule).stack?;
        let direct = values::token_node(lowered, by_left[rule.index()][alternative as usize]);
        spelt_rules.extend(direct.is_none().then_some(rule));
        direct.or(Some(Role::Token.code(0)))
    };
    let nodes = alternatives.iter().map(node).collect_vec();
    spelt_rules.dedup();
    if let Some(&first) = spelt_rules.first() {
        // The first rule that derives a token's text is the one that won it.
        let mut spelt = lowered.clone();
        spelt.grammar.start = spelt.grammar.add("Token", Origin::Part, Some(first));
        for rule in spelt_rules {
            spelt.push(spelt.grammar.start, vec![Symbol::Nonterminal(rule)], Mark::default());
        }
        lowered.spelt = Some(Box::new(spelt));
    }
    nodes
}
