//! The states that a nested token can still reach with a given stack: pushdown reachability, by
//! summaries.
//!
//! Tokens share the states inside their brackets, so only the stack tells which token is open. The
//! search goes down the stack a word at a time. What lies between a push and its pop does not depend on
//! the words below. So that part is searched once, however often it occurs, and kept as a *summary*.

use crate::lexer::cutter::push_node;
use crate::tables::Automaton;
use alloc::vec::Vec;

/// What one node leads to before the word on top of the stack is popped.
struct Summary {
    /// A bit for each node that was reached.
    seen: Vec<u64>,
    /// The pop nodes that were reached.
    exits: Vec<usize>,
    /// Each summary that enters this summary by a push, with the symbol that it pushes.
    callers: Vec<(usize, usize)>,
}

pub(super) struct Summaries<'a> {
    automaton: &'a Automaton<'a>,
    summaries: Vec<Summary>,
    /// For each node: the number of the summary that starts there, if any.
    numbers: Vec<Option<usize>>,
    /// The nodes still to follow, as pairs of a summary's number and a node.
    waiting: Vec<(usize, usize)>,
}

impl<'a> Summaries<'a> {
    pub fn new(automaton: &'a Automaton<'a>) -> Self {
        let numbers = alloc::vec![None; automaton.nodes()];
        Self { automaton, summaries: Vec::new(), numbers, waiting: Vec::new() }
    }

    /// The states that `node` leads to with this `stack`. States that an earlier call returned may be
    /// left out.
    pub fn states_after(&mut self, node: usize, stack: &[u64]) -> Vec<usize> {
        let mut states = Vec::new();
        let mut current = alloc::vec![self.enter(node)];
        let mut below = Vec::new();
        self.search(&mut states);
        for &word in stack.iter().rev() {
            let symbol = self.automaton.push(push_node(word)).0;
            for summary in current.drain(..) {
                for index in 0..self.summaries[summary].exits.len() {
                    let exit = self.summaries[summary].exits[index];
                    let next = self.enter(self.automaton.pop(exit, symbol));
                    if !below.contains(&next) {
                        below.push(next);
                    }
                }
            }
            self.search(&mut states);
            core::mem::swap(&mut current, &mut below);
        }
        states
    }

    /// The number of the summary that starts at `node`.
    fn enter(&mut self, node: usize) -> usize {
        *self.numbers[node].get_or_insert_with(|| {
            let summary = self.summaries.len();
            let seen = alloc::vec![0; self.automaton.nodes().div_ceil(64)];
            self.summaries.push(Summary { seen, exits: Vec::new(), callers: Vec::new() });
            self.waiting.push((summary, node));
            summary
        })
    }

    /// Completes all summaries, and adds the states that are reached to `states`.
    fn search(&mut self, states: &mut Vec<usize>) {
        let automaton = self.automaton;
        while let Some((summary, node)) = self.waiting.pop() {
            let Summary { seen, exits, callers } = &mut self.summaries[summary];
            if seen[node / 64] >> (node % 64) & 1 != 0 {
                continue;
            }
            seen[node / 64] |= 1 << (node % 64);
            if node < automaton.states {
                states.push(node);
                let classes = 0..automaton.class_columns.len();
                self.waiting
                    .extend(classes.map(|class| (summary, automaton.class_edge(class, node))));
            } else if node >= automaton.first_pop {
                exits.push(node);
                let resumed = |&(caller, symbol): &_| (caller, automaton.pop(node, symbol));
                self.waiting.extend(callers.iter().map(resumed));
            } else if automaton.is_push(node) {
                let (symbol, state) = automaton.push(node);
                let inner = self.enter(state);
                let Summary { exits, callers, .. } = &mut self.summaries[inner];
                callers.push((summary, symbol));
                self.waiting
                    .extend(exits.iter().map(|&exit| (summary, automaton.pop(exit, symbol))));
            }
        }
    }
}
