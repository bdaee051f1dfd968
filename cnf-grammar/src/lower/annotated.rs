//! What the rules become: productions, with what ties them to their author's words.

use crate::model::{Grammar, Nonterminal, Symbol};
use crate::util::graph;
use cnf_syntax::span::Span;
use cnf_syntax::syntax::Role;
use std::sync::Arc;

/// A grammar whose productions know the rules and alternatives that they came from. The stages after lowering
/// change the grammar, and keep the marks in line with its productions.
#[derive(Clone)]
pub(crate) struct Annotated {
    pub grammar: Grammar,
    /// A mark for each production.
    pub marks: Vec<Mark>,
    /// The author's rules, in the order of their nonterminals. All copies of the grammar share the list.
    pub rules: Arc<Vec<Rule>>,
}

/// One of the author's rules.
#[derive(Clone)]
pub(crate) struct Rule {
    pub name: String,
    pub nonterminal: Nonterminal,
    pub span: Span,
    pub label: Option<String>,
    /// Whether trees have nodes for the rule.
    pub is_kept: bool,
    pub role: Role,
    /// The stack of the rule's values, if the rule has a type.
    pub stack: Option<usize>,
    /// Whether the author gets a warning if the rule is unreachable.
    pub must_be_used: bool,
    /// Whether the rule is written in ANTLR's notation.
    pub is_antlr: bool,
    /// The place that says that the input ends at this token.
    pub ends_input: Option<Span>,
}

/// How a production came about.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub alternative: u32,
    pub level: Option<u32>,
    /// Whether `parse` gives the production's first symbol as little as it can.
    pub shortest_first: bool,
    /// Whether the production is one more copy of the production before it, and so is preferred no less.
    pub is_copy: bool,
    /// Whether this is the empty production that stands for the end of the input.
    pub is_end: bool,
    /// The index of the production's brackets in [`Output::brackets`](super::Output::brackets).
    pub brackets: Option<u32>,
    /// The code of the production's node in a tree of operations.
    pub node: Option<u32>,
    pub purpose: Purpose,
}

/// What a production is for. A filter that has become an automaton has one kind for verdicts and one for trees.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    #[default]
    All,
    Verdicts,
    /// A tree takes the production wherever its left side derives the span. The production derives
    /// nothing itself.
    Guide,
}

impl Mark {
    /// The rank of an alternative with no level. Several such alternatives are chosen among by their order.
    pub const TIGHTEST: u64 = u64::MAX;

    /// The production's place in the order of preference, which trees and the lexer share.
    pub fn rank(self) -> u64 {
        self.level.map_or(Self::TIGHTEST, u64::from)
    }

    /// Whether the production is preferred no less than the production before it, which has the level `before`.
    pub fn shares_level(self, before: Option<u32>) -> bool {
        self.is_copy || before.is_some() && before == self.level
    }
}

/// A condition on the strings of a nonterminal.
#[derive(Clone, Copy)]
pub(crate) struct Filter {
    pub subject: Nonterminal,
    pub test: Nonterminal,
    pub kind: FilterKind,
    /// The operator in the notation of the filter's source, for messages.
    pub sign: char,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FilterKind {
    /// The test derives the string too.
    Only,
    /// The test does not derive the string.
    Except,
    /// The test derives the string, and no shorter prefix of the string.
    Shortest,
}

impl Annotated {
    /// The author's rule that a nonterminal is, or is a part of.
    pub fn rule(&self, nonterminal: Nonterminal) -> &Rule {
        &self.rules[self.rule_number(nonterminal)]
    }

    pub(super) fn rule_number(&self, nonterminal: Nonterminal) -> usize {
        let owner = self.grammar.owner(nonterminal);
        self.rules.partition_point(|rule| rule.nonterminal < owner)
    }

    /// The role of a rule. A helper is ordinary.
    pub fn role(&self, nonterminal: Nonterminal) -> Role {
        let rule = self.rule(nonterminal);
        if rule.nonterminal == nonterminal { rule.role } else { Role::Ordinary }
    }

    pub fn push(&mut self, left: Nonterminal, right: Vec<Symbol>, mark: Mark) {
        self.grammar.push(left, right);
        self.marks.push(mark);
    }

    /// For each nonterminal, the nonterminals on its right sides, and its test if it is filtered.
    pub fn needs(&self, filters: &[Filter]) -> Vec<Vec<u32>> {
        let mut needs = self.grammar.uses();
        filters.iter().for_each(|filter| needs[filter.subject.index()].push(filter.test.0));
        needs
    }

    /// For each nonterminal, whether `roots` need it.
    pub fn needed(&self, filters: &[Filter], roots: &[Nonterminal]) -> Vec<bool> {
        graph::reached(&self.needs(filters), roots.iter().map(|root| root.0))
    }

    /// Drops the nonterminals that the start does not reach, with their productions and marks.
    pub fn remove_unreachable(&mut self) {
        let kept = &self.grammar.reachable();
        let flags = self.grammar.flags(kept);
        let mut lefts = self.grammar.productions.iter().map(|one| flags[one.left.index()]);
        self.marks.retain(|_| lefts.next() == Some(true));
        self.grammar.keep_only(kept);
    }
}
