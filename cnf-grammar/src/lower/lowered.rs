//! What the rules become: productions, with what ties them to their author's words.

use super::plan::Plan;
use super::right::Brackets;
use crate::model::literal::Literal;
use crate::model::vocabulary::Pattern;
use crate::model::{Grammar, InputKind, Nonterminal, Symbol, Terminal};
use crate::util::collections::{Map, Set};
use crate::util::graph;
use cnf_syntax::span::Span;
use cnf_syntax::syntax::Role;
use std::sync::Arc;

/// A grammar, with what trees and errors need to know of the author's rules.
#[derive(Clone)]
pub struct Lowered {
    /// The productions.
    pub grammar: Grammar,
    pub(crate) rules: Vec<Rule>,
    /// Each place in the macro's own rules that names a rule, except its first definition, with the rule's number.
    pub mentions: Vec<(Span, usize)>,
    /// One for each production.
    pub(crate) marks: Vec<Mark>,
    /// What cuts the input into the terminals of `grammar`.
    pub(crate) lexer: Option<Lexer>,
    /// The same with only the derivations that keep to the precedences, and with the nodes of a typed
    /// start's operations, if either makes a difference.
    pub(crate) ranked: Option<Box<Self>>,
    /// The grammar for all derivations, if a filter has left `grammar` without some of the author's rules.
    pub(crate) counted: Option<Box<Self>>,
    /// The operations of the typed rules.
    pub plan: Arc<Plan>,
    /// The stack of the start, if that has a type.
    pub start_stack: Option<usize>,
    /// The rules that the start reaches, by the places of their names, if any rule has a type.
    pub(super) reached: Set<Span>,
    /// Where the productions have their operations.
    pub(super) brackets: Vec<Brackets>,
    /// The lexer's tokens that have operations inside, as a grammar of characters with the nodes of those.
    pub(crate) spelt: Option<Box<Self>>,
    /// The rule that is woven between the terminals.
    pub(crate) skip: Option<Nonterminal>,
    /// The strings of several terminals.
    pub(crate) literals: Map<Vec<Terminal>, Literal>,
    /// The path and the text of each file.
    pub(crate) texts: Vec<(String, String)>,
    /// The files that were not given, but that others led to.
    pub found: Vec<std::path::PathBuf>,
}

#[derive(Clone)]
pub(crate) struct Rule {
    pub name: String,
    pub nonterminal: Nonterminal,
    pub span: Span,
    pub label: Option<String>,
    /// Whether trees have its nodes.
    pub is_kept: bool,
    pub(super) role: Role,
    /// The stack of its values, if it has a type.
    pub(super) stack: Option<usize>,
    /// Whether the author has to hear that it is unreachable.
    pub(super) must_be_used: bool,
    /// Whether it is written in ANTLR's notation.
    pub(super) is_antlr: bool,
    /// The place that says that the input ends at this token.
    pub(super) ends_input: Option<Span>,
}

/// How a production came about.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub alternative: u32,
    pub level: Option<u32>,
    /// Whether `parse` gives its first symbol as little as it can.
    pub shortest_first: bool,
    /// Whether it is one more copy of the production before it, and so is preferred no less.
    pub is_copy: bool,
    /// Whether it is the empty production that stands for the end of the input.
    pub is_end: bool,
    /// Its place in [`Lowered::brackets`].
    pub brackets: Option<u32>,
    /// The code of its node in a tree of operations.
    pub node: Option<u32>,
    pub purpose: Purpose,
}

/// What a production is for. A filter that has become an automaton has one kind for verdicts and one for trees.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    #[default]
    All,
    Verdicts,
    /// A tree takes it wherever its left side derives the span. It derives nothing itself.
    Guide,
}

impl Mark {
    /// The rank of an alternative with no level. Among themselves those are chosen by their order.
    pub const TIGHTEST: u64 = u64::MAX;

    /// Its place in the order of preference, which trees and the lexer share.
    pub fn rank(self) -> u64 {
        self.level.map_or(Self::TIGHTEST, u64::from)
    }

    /// Whether it is preferred no less than the production before it, which has the level `before`.
    pub fn shares_level(self, before: Option<u32>) -> bool {
        self.is_copy || before.is_some() && before == self.level
    }
}

/// A lexer, ready for the runtime.
#[derive(Clone)]
pub(crate) struct Lexer {
    /// What it reads.
    pub kind: InputKind,
    /// The encoded `Cutting`.
    pub table: Vec<u8>,
    /// Whether it needs a stack.
    pub nests: bool,
    pub names: TokenNames,
    /// The token that ANTLR finds in the empty text, if its rules would see one.
    pub empty_token: Option<EmptyToken>,
}

/// A token of ANTLR's that matches the empty text.
#[derive(Clone, Copy)]
pub(crate) struct EmptyToken {
    pub rule: Nonterminal,
    pub value: u32,
    /// Whether any token is skipped, so that other texts have no tokens either.
    pub has_skipped: bool,
}

/// What errors call the tokens: see the runtime's `Names`.
#[derive(Clone, Default)]
pub(crate) struct TokenNames {
    pub texts: Vec<String>,
    pub chars: Vec<Vec<u32>>,
    pub patterns: Vec<u32>,
    pub titles: Vec<String>,
}

/// A condition on the strings of a nonterminal.
#[derive(Clone, Copy)]
pub(super) struct Filter {
    pub subject: Nonterminal,
    pub test: Nonterminal,
    pub kind: FilterKind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FilterKind {
    /// The test derives the string too.
    Only,
    /// It does not.
    Except,
    /// It derives the string, and no shorter start of it.
    Shortest,
}

impl Lowered {
    /// The names of the author's rules, by the numbers that trees use.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.rules.iter().map(|rule| rule.name.as_str())
    }

    /// Where each of the author's rules is first defined, in the order of [`rule_names`](Self::rule_names).
    pub fn rule_places(&self) -> impl Iterator<Item = Span> {
        self.rules.iter().map(|rule| rule.span)
    }

    /// Notes that the name at `span` means `rule`, if that is in the macro.
    pub(super) fn mention(&mut self, span: Span, rule: Nonterminal) {
        if span.inline_tokens().is_some() {
            self.mentions.push((span, self.rule_number(rule)));
        }
    }

    /// Whether the start reaches the rule of an operation.
    pub fn reaches(&self, rule: Span) -> bool {
        self.reached.contains(&rule)
    }

    /// What the recognizer reads. With a lexer that is not what the terminals stand for.
    pub fn input_kind(&self) -> InputKind {
        self.lexer.as_ref().map_or(self.grammar.input_kind(), |lexer| lexer.kind)
    }

    /// How the rules write the token of the lexer that has this value.
    pub fn token_text(&self, value: u32) -> &str {
        let pattern =
            self.lexer.as_ref().map_or(value, |lexer| lexer.names.patterns[value as usize]);
        &self.patterns()[pattern as usize].text
    }

    /// The author's rule that a nonterminal is, or is a part of.
    pub(super) fn rule(&self, nonterminal: Nonterminal) -> &Rule {
        &self.rules[self.rule_number(nonterminal)]
    }

    fn rule_number(&self, nonterminal: Nonterminal) -> usize {
        let owner = self.grammar.owner(nonterminal);
        self.rules.partition_point(|rule| rule.nonterminal < owner)
    }

    /// The role of a rule. A helper is ordinary.
    pub(super) fn role(&self, nonterminal: Nonterminal) -> Role {
        let rule = self.rule(nonterminal);
        if rule.nonterminal == nonterminal { rule.role } else { Role::Ordinary }
    }

    /// The token patterns, by the numbers that the tables use.
    pub fn patterns(&self) -> &[Pattern] {
        &self.grammar.vocabulary.patterns
    }

    pub(super) fn push(&mut self, left: Nonterminal, right: Vec<Symbol>, mark: Mark) {
        self.grammar.push(left, right);
        self.marks.push(mark);
    }

    /// For each nonterminal, those on its right sides, and its test if it is filtered.
    pub(super) fn needs(&self, filters: &[Filter]) -> Vec<Vec<u32>> {
        let mut needs = self.grammar.uses();
        filters.iter().for_each(|filter| needs[filter.subject.index()].push(filter.test.0));
        needs
    }

    /// For each nonterminal, whether `roots` need it.
    pub(super) fn needed(&self, filters: &[Filter], roots: &[Nonterminal]) -> Vec<bool> {
        graph::reached(&self.needs(filters), roots.iter().map(|root| root.0))
    }

    pub(super) fn keep_only(&mut self, kept: &[Nonterminal]) {
        let flags = self.grammar.flags(kept);
        let mut lefts = self.grammar.productions.iter().map(|one| flags[one.left.index()]);
        self.marks.retain(|_| lefts.next() == Some(true));
        self.grammar.keep_only(kept);
    }
}
