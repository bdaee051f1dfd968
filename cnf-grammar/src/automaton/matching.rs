//! An automaton for some parts of a grammar, the *patterns*, whose states tell which patterns match
//! the input so far.
//!
//! For the patterns `"if"` and `Name`, it is the automaton of `S -> "if" p0 | Name p1`, where each
//! `p` is a *probe*: a terminal that no input has. A pattern matches in the states in which its
//! probe can come next.

use super::bounds::Bounds;
use super::explore::{Failure, Search};
use super::machine::{DEAD, Machine, Node};
use super::{Prepared, minimize, search};
use crate::model::values::{FIRST_PROBE, Values};
use crate::model::vocabulary::{Spelling, Vocabulary};
use crate::model::{Grammar, Nonterminal, Origin, Symbol, Terminal};
use crate::normal_form::cnf::Cnf;
use crate::normal_form::passes::Method;
use crate::util::collections::{CollectVec, Interner};
use crate::util::limits::LimitError;
use cnf_runtime::__builder::tables::left_corner::LeftCornerTables;
use std::sync::Arc;

/// The steps that each attempt may take, for an automaton that a grammar cannot do without.
pub(crate) const STEPS: u64 = 12_000_000;

/// A closed and minimal automaton over the classes of `cnf`.
pub(crate) struct Matching {
    pub cnf: Cnf,
    pub machine: Machine,
}

/// Why some patterns have no automaton.
pub(crate) enum Refusal {
    /// The input does not settle how deeply it is nested.
    Grows,
    TooLarge,
}

impl From<LimitError> for Refusal {
    fn from(_: LimitError) -> Self {
        Self::TooLarge
    }
}

/// Some parts of a grammar, copied into a grammar of their own, each followed by its probe.
pub(crate) struct Patterns {
    grammar: Grammar,
    count: usize,
}

impl Patterns {
    /// Each of `patterns` is a list of right sides. `rights` gives the right sides of a
    /// nonterminal.
    pub fn new<'r, R: Iterator<Item = &'r [Symbol]>>(
        source: &Grammar,
        patterns: &[Vec<&[Symbol]>],
        rights: impl Fn(Nonterminal) -> R,
    ) -> Self {
        let mut grammar = Grammar::new(Arc::default());
        let mut vocabulary = Vocabulary { kind: source.vocabulary.kind, ..Vocabulary::default() };
        let mut add = |values: Values| vocabulary.add(Spelling::Any, values);
        let probes = (FIRST_PROBE..)
            .take(patterns.len())
            .map(|value| add(Values::only(value)))
            .collect_vec();
        // Nonterminal 0 is the start, and the terminals come after the probes.
        let mut nonterminals = Interner::default();
        let mut terminals = Interner::default();
        let mut copy = |right: &[Symbol], nonterminals: &mut Interner<_>| {
            let copy = |&symbol: &Symbol| match symbol {
                Symbol::Nonterminal(one) => {
                    Symbol::Nonterminal(Nonterminal(1 + nonterminals.number(one)))
                }
                Symbol::Terminal(one) => {
                    Symbol::Terminal(Terminal(probes.len() as u32 + terminals.number(one)))
                }
            };
            right.iter().map(copy).collect_vec()
        };
        let start = grammar.add("S", Origin::Part, None);
        for (pattern, &probe) in patterns.iter().zip(&probes) {
            for right in pattern {
                let mut right = copy(right, &mut nonterminals);
                right.push(Symbol::Terminal(probe));
                grammar.push(start, right);
            }
        }
        while let Some(&original) = nonterminals.keys.get(grammar.variables.len() - 1) {
            let origin = match source.variables[original.index()].origin {
                state @ Origin::State(_) => state,
                _ => Origin::Part,
            };
            let left = grammar.add("N", origin, None);
            rights(original).for_each(|right| grammar.push(left, copy(right, &mut nonterminals)));
        }
        terminals
            .keys
            .iter()
            .for_each(|&terminal| _ = add(source.vocabulary.values(terminal).clone()));
        grammar.vocabulary = Arc::new(vocabulary);
        Self { grammar, count: patterns.len() }
    }

    /// Builds the automaton, within `steps` for each attempt. `tag` computes a state's tag from the
    /// patterns that match there, in ascending order.
    pub fn automaton(
        self,
        steps: u64,
        mut tag: impl FnMut(&[u32]) -> u32,
    ) -> Result<Matching, Refusal> {
        let Self { grammar, count: patterns } = self;
        let cnf = Cnf::new(&grammar.run(Method::Optimized.passes())?, false)?;
        let prepared = Prepared::new(&cnf);
        let tables = LeftCornerTables::decode(&prepared.left_corner);
        let bounds = Bounds::with_steps(steps, &cnf);
        let has_brackets = prepared.nests.contains(&true);
        let mut searches = search::attempts(&tables, &prepared.nests, bounds);
        let first_failure = searches.first().and_then(|first| first.failure);
        // With no brackets, a stack would only stand in for states that are too many.
        let fits = |last: &mut Search| {
            last.is_closed() && (has_brackets || last.machine.stack_symbols == 0)
        };
        let mut machine = match (searches.pop_if(fits), first_failure) {
            (Some(search), _) => search.machine,
            (None, Some(Failure::Grows(_))) => return Err(Refusal::Grows),
            (None, _) => return Err(Refusal::TooLarge),
        };

        let probes =
            (FIRST_PROBE..).take(patterns).map(|value| cnf.class(value) as usize).collect_vec();
        for node in &mut machine.nodes {
            let Node::Scan { tag: own, edges, .. } = node else { continue };
            let matched: Vec<u32> =
                (0..patterns as u32).filter(|&one| edges[probes[one as usize]] != DEAD).collect();
            matched.iter().for_each(|&one| edges[probes[one as usize]] = DEAD);
            *own = tag(&matched);
        }
        let machine = minimize::minimize(machine).ok_or(Refusal::TooLarge)?;
        Ok(Matching { cnf, machine })
    }
}
