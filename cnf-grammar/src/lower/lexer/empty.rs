//! The empty text, in which ANTLR finds one token if a rule such as `NL: '\n' | EOF` matches there.
//!
//! It finds no such token at the end of any other text. cnf's lexer never cuts an empty one, so the
//! grammar gets the empty string instead. That is right only if no other text is without tokens.

use super::cutting::{Cutting, Winner};
use crate::automaton::machine::Node;
use crate::lower::lowered::EmptyToken;
use crate::lower::{Allow, Lowered, Mark};
use crate::model::{Nonterminal, Origin, Symbol};
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
use std::collections::VecDeque;

/// `values` has that of each winner.
pub(super) fn token(
    Cutting { matching, alternatives, winners, tags, .. }: &Cutting<'_>,
    lowered: &Lowered,
    values: &[u32],
    skipped: &[Nonterminal],
) -> Option<EmptyToken> {
    let Node::Scan { tag, .. } = matching.machine.nodes[matching.machine.start.index()] else {
        return None;
    };
    let tag = tags[tag as usize];
    let (rule, value) = [tag.last, tag.winner].into_iter().find_map(|winner| {
        let Winner::Alternative(index) = winners[winner as usize] else { return None };
        Some((alternatives[index].rule, values[winner as usize]))
    })?;
    let is_seen = lowered.rule(rule).is_antlr && !skipped.contains(&rule);
    is_seen.then_some(EmptyToken { rule, value, has_skipped: !skipped.is_empty() })
}

/// Gives the empty text the verdict of that token, or else warns. The productions must be plain.
pub(in crate::lower) fn apply(lowered: &mut Lowered, allow: Allow, diagnostics: &mut Diagnostics) {
    let Some(token) = lowered.lexer.as_ref().and_then(|lexer| lexer.empty_token) else { return };
    let is_nullable = lowered.grammar.flags(&lowered.grammar.nullable());
    let is_accepted = is_nullable[lowered.grammar.start.index()];
    let (theirs, ours) = match (derivation(lowered, &is_nullable, token.value), is_accepted) {
        (Some(_), true) | (None, false) => return,
        (Some(path), false) if !token.has_skipped && lowered.start_stack.is_none() => {
            return add_empty_copy(lowered, &path);
        }
        (Some(_), false) => ("accepts", "rejects"),
        (None, true) => ("rejects", "accepts"),
    };
    if !allow.guesses {
        let rule = lowered.rule(token.rule);
        let message = format!(
            "ANTLR finds one `{}` in the empty text, and so {theirs} that; cnf finds no token there, and {ours} it",
            rule.name
        );
        let help =
            "let the token take at least one character, and write `EOF` in the parser's rules";
        diagnostics.push(Diagnostic::guess(rule.span, message).help(help));
    }
}

/// The productions from the token up to the start, if that derives just the token with this `value`.
fn derivation(lowered: &Lowered, is_nullable: &[bool], value: u32) -> Option<Vec<usize>> {
    let grammar = &lowered.grammar;
    let by_left = grammar.by_left();
    let is_needed =
        |symbol: &&Symbol| symbol.nonterminal().is_none_or(|one| !is_nullable[one.index()]);
    // For each nonterminal, the production by which the search came to it.
    let mut parents: Vec<Option<usize>> = vec![None; by_left.len()];
    let mut waiting = VecDeque::from([grammar.start]);
    while let Some(left) = waiting.pop_front() {
        for &index in &by_left[left.index()] {
            let right = &grammar.productions[index].right;
            let mut needed = right.iter().filter(is_needed);
            let candidates = match (needed.next(), needed.next()) {
                (None, _) => right,
                (Some(only), None) => std::slice::from_ref(only),
                _ => continue,
            };
            for &symbol in candidates {
                match symbol {
                    Symbol::Terminal(one) if grammar.vocabulary.values(one).contains(value) => {
                        let parent =
                            |&index: &usize| parents[grammar.productions[index].left.index()];
                        return Some(std::iter::successors(Some(index), parent).collect());
                    }
                    Symbol::Nonterminal(one)
                        if one != grammar.start && parents[one.index()].is_none() =>
                    {
                        parents[one.index()] = Some(index);
                        waiting.push_back(one);
                    }
                    _ => {}
                }
            }
        }
    }
    None
}

/// Lets the start derive the empty string, with a node for each of the productions in `path`.
fn add_empty_copy(lowered: &mut Lowered, path: &[usize]) {
    let mut right = Vec::new();
    for &index in path {
        let original = lowered.grammar.productions[index].left;
        let variable = lowered.grammar.variables[original.index()].clone();
        let copy = lowered.grammar.add(&variable.name, variable.origin, Some(original));
        let mark = Mark { alternative: lowered.marks[index].alternative, ..Mark::default() };
        lowered.push(copy, right, mark);
        right = vec![Symbol::Nonterminal(copy)];
    }
    let start = lowered.grammar.start;
    lowered.grammar.start = lowered.grammar.add("Start", Origin::Part, Some(start));
    for right in [vec![Symbol::Nonterminal(start)], right] {
        lowered.push(lowered.grammar.start, right, Mark::default());
    }
}
