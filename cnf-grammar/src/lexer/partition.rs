//! Tells the rules over tokens from the rules that spell the tokens. A rule may be of both kinds.

use crate::lower::{Annotated, Filter};
use crate::model::vocabulary::Spelling;
use crate::model::{Nonterminal, Origin, Symbol, Terminal};
use crate::util::collections::{CollectVec, Interner};
use crate::util::graph;
use cnf_syntax::syntax::Role as Written;

/// What a nonterminal is where an ordinary rule uses it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Ordinary,
    /// A `#[token]` rule, or the skip rule.
    Token,
    /// A helper for a string of several terminals.
    String,
}

/// What a symbol of an ordinary rule stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Rule(Nonterminal),
    /// A `#[token]` rule, or the skip rule.
    Token(Nonterminal),
    /// One of the [`Partition::literals`].
    Literal(u32),
    /// `_`, with a lexer.
    AnyToken,
}

/// Which rules a [`Partition`] covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coverage {
    /// The rules that the start reaches.
    Reachable,
    AllRules,
}

/// The ordinary rules of a grammar, written over its tokens and literals.
pub(crate) struct Partition {
    /// The productions of the ordinary rules, each by its index.
    pub productions: Vec<(usize, Vec<Part>)>,
    /// The rules that are tokens and the skip rule, as they were written.
    pub tokens: Vec<Nonterminal>,
    /// The strings and classes in ordinary rules.
    pub literals: Vec<Vec<Terminal>>,
    pub is_ordinary: Vec<bool>,
}

impl Partition {
    /// `tight` are the token rules and the helpers for strings.
    pub fn new(
        annotated: &Annotated,
        filters: &[Filter],
        tight: &[Nonterminal],
        skip: Option<Nonterminal>,
        coverage: Coverage,
    ) -> Self {
        let all_rules = coverage == Coverage::AllRules;
        let grammar = &annotated.grammar;
        let mut roles = vec![Role::Ordinary; grammar.variables.len()];
        let by_left = grammar.by_left();
        let is_filtered = grammar.flags(&filters.iter().map(|one| one.subject).collect_vec());
        for &one in tight.iter().chain(&skip) {
            let is_string =
                grammar.variables[one.index()].origin != Origin::Rule && !is_filtered[one.index()];
            roles[one.index()] = if is_string { Role::String } else { Role::Token };
        }
        let is_token = |one: &Nonterminal| roles[one.index()] == Role::Token;
        let mut needs = annotated.needs(filters);
        let spells =
            graph::reached(&needs, grammar.nonterminals().filter(is_token).map(|one| one.0));
        let cycles = graph::component_numbers(&graph::components(&needs));
        let mut is_fragment = vec![false; needs.len()];
        for (user, used) in needs.iter().enumerate().filter(|&(user, _)| spells[user]) {
            used.iter()
                .for_each(|&one| is_fragment[one as usize] |= cycles[one as usize] != cycles[user]);
        }

        needs
            .iter_mut()
            .zip(&roles)
            .filter(|&(_, &role)| role != Role::Ordinary)
            .for_each(|(used, _)| used.clear());
        let rules = annotated.rules.iter().map(|rule| rule.nonterminal.0);
        let others = rules.filter(|&rule| all_rules && !spells[rule as usize]);
        let is_used = graph::reached(&needs, others.chain([grammar.start.0]));
        let is_ordinary = is_used
            .iter()
            .zip(&roles)
            .map(|(&is_used, &role)| is_used && role == Role::Ordinary)
            .collect_vec();
        let counts = |&one: &Nonterminal| match annotated.role(one) {
            _ if is_used[one.index()] || Some(one) == skip => true,
            Written::Reserved | Written::Skipped => true,
            Written::Fragment => false,
            Written::Ordinary | Written::Token => all_rules && !is_fragment[one.index()],
        };
        let tokens = grammar.nonterminals().filter(is_token).filter(counts).collect_vec();

        let mut literals = Interner::default();
        let terminal =
            |symbol: &Symbol| if let Symbol::Terminal(one) = *symbol { Some(one) } else { None };
        let mut part = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(one) if *grammar.vocabulary.spelling(one) == Spelling::Any => {
                Part::AnyToken
            }
            Symbol::Terminal(one) => Part::Literal(literals.number(vec![one])),
            Symbol::Nonterminal(one) => match roles[one.index()] {
                Role::Ordinary => Part::Rule(one),
                Role::Token => Part::Token(one),
                Role::String => {
                    let string = &grammar.productions[by_left[one.index()][0]].right;
                    Part::Literal(literals.number(string.iter().filter_map(terminal).collect_vec()))
                }
            },
        };
        let productions = (grammar.productions.iter().enumerate())
            .filter(|(_, production)| is_ordinary[production.left.index()])
            .map(|(index, production)| {
                (index, production.right.iter().map(&mut part).collect_vec())
            })
            .collect_vec();
        Self { productions, tokens, literals: literals.keys, is_ordinary }
    }
}
