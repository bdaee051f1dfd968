//! The empty text, in which ANTLR finds one token if a rule such as `NL: '\n' | EOF` matches there.
//!
//! ANTLR finds no such token at the end of any other text. cnf's lexer never cuts an empty token, so the
//! grammar gets the empty string instead. That is right only if no other text is without tokens.

use super::cutting::{Cutting, Winner};
use crate::automaton::machine::Node;
use crate::lower::{Annotated, Mark};
use crate::model::{Nonterminal, Origin, Symbol};
use cnf_syntax::check::Allow;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
use std::collections::VecDeque;

/// A token of ANTLR's that matches the empty text.
#[derive(Clone, Copy)]
pub(crate) struct EmptyToken {
    rule: Nonterminal,
    value: u32,
    /// Whether any token is skipped, so that other texts have no tokens either.
    has_skipped: bool,
    /// Whether the start has a type, so that the empty text would need a value.
    is_start_typed: bool,
}

/// The token that ANTLR finds in the empty text, if its parser would see the token. `values` has the value of
/// each winner.
pub(super) fn token(
    Cutting { matching, alternatives, winners, tags, .. }: &Cutting<'_>,
    annotated: &Annotated,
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
    let is_seen = annotated.rule(rule).is_antlr && !skipped.contains(&rule);
    let is_start_typed = annotated.rule(annotated.grammar.start).stack.is_some();
    is_seen.then_some(EmptyToken { rule, value, has_skipped: !skipped.is_empty(), is_start_typed })
}

impl EmptyToken {
    /// Gives the empty text the verdict of this token, or else warns. The productions must be plain.
    pub fn apply(self, annotated: &mut Annotated, allow: Allow, diagnostics: &mut Diagnostics) {
        let is_nullable = annotated.grammar.flags(&annotated.grammar.nullable());
        let is_accepted = is_nullable[annotated.grammar.start.index()];
        let (theirs, ours) = match (derivation(annotated, &is_nullable, self.value), is_accepted) {
            (Some(_), true) | (None, false) => return,
            (Some(path), false) if !self.has_skipped && !self.is_start_typed => {
                return add_empty_copy(annotated, &path);
            }
            (Some(_), false) => ("accepts", "rejects"),
            (None, true) => ("rejects", "accepts"),
        };
        if !allow.guesses {
            let rule = annotated.rule(self.rule);
            let message = format!(
                "ANTLR finds one `{}` in the empty text, and so {theirs} that; cnf finds no token there, and {ours} it",
                rule.name
            );
            let help =
                "let the token take at least one character, and write `EOF` in the parser's rules";
            diagnostics.push(Diagnostic::guess(rule.span, message).help(help));
        }
    }
}

/// The productions from the token up to the start, if the start derives just the token with this `value`.
fn derivation(annotated: &Annotated, is_nullable: &[bool], value: u32) -> Option<Vec<usize>> {
    let grammar = &annotated.grammar;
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
fn add_empty_copy(annotated: &mut Annotated, path: &[usize]) {
    let mut right = Vec::new();
    for &index in path {
        let original = annotated.grammar.productions[index].left;
        let variable = annotated.grammar.variables[original.index()].clone();
        let copy = annotated.grammar.add(&variable.name, variable.origin, Some(original));
        let mark = Mark { alternative: annotated.marks[index].alternative, ..Mark::default() };
        annotated.push(copy, right, mark);
        right = vec![Symbol::Nonterminal(copy)];
    }
    let start = annotated.grammar.start;
    annotated.grammar.start = annotated.grammar.add("Start", Origin::Part, Some(start));
    for right in [vec![Symbol::Nonterminal(start)], right] {
        annotated.push(annotated.grammar.start, right, Mark::default());
    }
}
