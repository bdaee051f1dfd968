//! A filtered nonterminal as one finite automaton: the product of its own automaton and that of its test.
//!
//! Copying the rules of `x` in `x & _{1,1000}` takes a copy for each pair of counts, and a production for each
//! triple. If `x` is regular, a left-linear grammar with one nonterminal for each state does as well.

use super::automata::{PASSED, Run, Tests};
use super::terminals::Terminals;
use crate::automaton::machine::{DEAD, Node, NodeId};
use crate::automaton::matching::{Matching, Patterns, STEPS};
use crate::model::values::Values;
use crate::model::vocabulary::Vocabulary;
use crate::model::{Nonterminal, Symbol, Terminal};
use crate::normal_form::cnf::Cnf;
use crate::util::collections::{CollectVec, Interner, Map, grouped, sort};
use crate::util::graph;
use crate::util::refine::refine;

/// The symbols in the production of an edge, with its left side.
const EDGE_SIZE: usize = 3;

/// A deterministic automaton whose start is state 0.
pub(super) struct Linear {
    /// Only the edges from whose target an accepting state can be reached.
    edges: Vec<Edge>,
    accepts: Vec<bool>,
}

struct Edge {
    from: u32,
    terminal: Terminal,
    to: u32,
}

impl Linear {
    /// The strings of `subject` that pass the test which begins at `start`. `None` if the subject
    /// is not regular, or if the grammar of the automaton would have more than `max_size` symbols.
    pub fn new(
        subject: Patterns,
        tests: &Tests,
        start: Run,
        terminals: &mut Terminals,
        vocabulary: &mut Vocabulary,
        max_size: usize,
    ) -> Option<Self> {
        let Matching { cnf, machine } =
            subject.automaton(STEPS, |matched| matched.len() as u32).ok()?;
        if machine.stack_symbols > 0 {
            return None;
        }
        let mut states = Interner::default();
        states.number((machine.start, start));
        let mut moves_of_node = Map::default();
        let mut sets = Map::default();
        let mut edges = Vec::new();
        let mut accepts = Vec::new();
        while let Some(&(node, run)) = states.keys.get(accepts.len()) {
            let Node::Scan { tag, edges: row, .. } = &machine.nodes[node.index()] else {
                return None;
            };
            let from = accepts.len() as u32;
            accepts.push(*tag == 1 && tests.passes(run));
            for &(terminal, target) in
                moves_of_node.get_or(node, |_| moves(row, &cnf, &mut sets, vocabulary)).iter()
            {
                let parts = match run {
                    PASSED => vec![(vec![PASSED], terminal)],
                    _ => terminals.split(terminal, &[run], tests, vocabulary),
                };
                for (after, terminal) in parts {
                    edges.push(Edge { from, terminal, to: states.number((target, after[0])) });
                }
            }
            if EDGE_SIZE * edges.len() > max_size {
                return None;
            }
        }
        Some(Self { edges, accepts }.trimmed().minimized())
    }

    fn trimmed(mut self) -> Self {
        let mut sources = vec![Vec::new(); self.accepts.len()];
        for edge in &self.edges {
            sources[edge.to as usize].push(edge.from);
        }
        let accepting =
            (0..self.accepts.len() as u32).filter(|&state| self.accepts[state as usize]);
        let is_useful = graph::reached(&sources, accepting);
        self.edges.retain(|edge| is_useful[edge.to as usize]);
        self
    }

    /// Merges the states that behave alike. Near the end of a bound, the counts inside the subject
    /// no longer matter.
    fn minimized(self) -> Self {
        let mut rows = vec![Vec::new(); self.accepts.len()];
        let mut successors = vec![Vec::new(); self.accepts.len()];
        for edge in &self.edges {
            rows[edge.from as usize].push((edge.terminal.0, edge.to));
            successors[edge.from as usize].push(edge.to);
        }
        rows.iter_mut().for_each(|row| sort(row));
        let mut blocks = self.accepts.iter().map(|&accepts| u32::from(accepts)).collect_vec();
        refine(&mut blocks, &successors, |state, blocks| {
            let mut signature = Vec::with_capacity(2 * rows[state].len());
            for &(terminal, to) in &rows[state] {
                signature.push(terminal);
                signature.push(blocks[to as usize]);
            }
            Some(signature)
        });

        // The first state of each block stands for the block, so the start keeps its number.
        let mut merged = Interner::default();
        let numbers = blocks.into_iter().map(|block| merged.number(block)).collect_vec();
        let mut edges = Vec::new();
        let mut accepts = Vec::new();
        for (state, &from) in numbers.iter().enumerate() {
            if from as usize == accepts.len() {
                accepts.push(self.accepts[state]);
                for &(terminal, to) in &rows[state] {
                    edges.push(Edge {
                        from,
                        terminal: Terminal(terminal),
                        to: numbers[to as usize],
                    });
                }
            }
        }
        Self { edges, accepts }
    }

    /// About as many symbols as the automaton's grammar has.
    pub fn size(&self) -> usize {
        EDGE_SIZE * self.edges.len()
    }

    /// The left-linear grammar: for each state that an edge leads to, a nonterminal for the strings
    /// that end there. `add` makes the nonterminal of a state. The productions of `start` come last.
    pub fn productions(
        &self,
        start: Nonterminal,
        add: &mut dyn FnMut(u32) -> Nonterminal,
    ) -> Vec<(Nonterminal, Vec<Symbol>)> {
        let mut nonterminals = vec![None; self.accepts.len()];
        let lefts = self
            .edges
            .iter()
            .map(|edge| *nonterminals[edge.to as usize].get_or_insert_with(|| add(edge.to)));
        let lefts = lefts.collect_vec();
        let mut productions = Vec::new();
        for (edge, left) in self.edges.iter().zip(lefts) {
            let terminal = Symbol::Terminal(edge.terminal);
            if edge.from == 0 {
                productions.push((left, vec![terminal]));
            }
            if let Some(before) = nonterminals[edge.from as usize] {
                productions.push((left, vec![Symbol::Nonterminal(before), terminal]));
            }
        }
        if self.accepts[0] {
            productions.push((start, Vec::new()));
        }
        for (nonterminal, &accepts) in nonterminals.into_iter().zip(&self.accepts) {
            if accepts && let Some(nonterminal) = nonterminal {
                productions.push((start, vec![Symbol::Nonterminal(nonterminal)]));
            }
        }
        productions
    }
}

/// For each target in a `row` of edges by class, a terminal for the values that lead there.
/// `sets` gives equal values one terminal, without which no two states would look alike.
fn moves(
    row: &[NodeId],
    cnf: &Cnf,
    sets: &mut Map<Vec<(u32, u32)>, Terminal>,
    vocabulary: &mut Vocabulary,
) -> Vec<(Terminal, NodeId)> {
    let last_value = vocabulary.last_value();
    let mut ranges = Vec::new();
    for (index, &(first, class)) in cnf.ranges.iter().enumerate() {
        let last = cnf.ranges.get(index + 1).map_or(u32::MAX, |&(next, _)| next - 1);
        let target = row[class as usize];
        if target != DEAD && first <= last_value {
            ranges.push((target.0, (first, last.min(last_value))));
        }
    }
    let terminal = |(target, ranges): (u32, Vec<_>)| {
        let values = Values::new(ranges);
        (*sets.get_or(values.ranges().to_vec(), |_| vocabulary.add_set(values)), NodeId(target))
    };
    grouped(ranges).into_iter().map(terminal).collect_vec()
}
