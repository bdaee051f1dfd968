//! The states that a token that nests can still come to, given its stack.
//!
//! Tokens share the states inside their brackets, so only the stack tells which token is open. The
//! search goes down it a word at a time. What lies between a push and its pop does not depend on
//! the words below, so that is searched once, as a *level*, however often it comes.

use super::cutter::push_node;
use crate::tables::Automaton;
use alloc::vec::Vec;

/// What one node leads to before the word on top of the stack is popped.
struct Level {
    /// A bit for each node that was reached.
    seen: Vec<u64>,
    /// The pop nodes among those.
    exits: Vec<usize>,
    /// Each level that pushes to enter this one, with the symbol that it pushes.
    callers: Vec<(usize, usize)>,
}

pub(super) struct Levels<'a> {
    automaton: &'a Automaton<'a>,
    levels: Vec<Level>,
    /// For each node: the number of the level that starts there, if there is one.
    numbers: Vec<Option<usize>>,
    /// The nodes to follow, each after the number of its level.
    waiting: Vec<(usize, usize)>,
}

impl<'a> Levels<'a> {
    pub fn new(automaton: &'a Automaton<'a>) -> Self {
        let numbers = alloc::vec![None; automaton.nodes()];
        Self { automaton, levels: Vec::new(), numbers, waiting: Vec::new() }
    }

    /// The states that `node` leads to with this `stack`. It may leave out those that it gave before.
    pub fn states_after(&mut self, node: usize, stack: &[u64]) -> Vec<usize> {
        let mut states = Vec::new();
        let mut current = alloc::vec![self.enter(node)];
        let mut below = Vec::new();
        self.search(&mut states);
        for &word in stack.iter().rev() {
            let symbol = self.automaton.push(push_node(word)).0;
            for level in current.drain(..) {
                for index in 0..self.levels[level].exits.len() {
                    let exit = self.levels[level].exits[index];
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

    /// The number of the level that starts at `node`.
    fn enter(&mut self, node: usize) -> usize {
        *self.numbers[node].get_or_insert_with(|| {
            let level = self.levels.len();
            let seen = alloc::vec![0; self.automaton.nodes().div_ceil(64)];
            self.levels.push(Level { seen, exits: Vec::new(), callers: Vec::new() });
            self.waiting.push((level, node));
            level
        })
    }

    /// Completes all levels, and adds the states that it meets to `states`.
    fn search(&mut self, states: &mut Vec<usize>) {
        let automaton = self.automaton;
        while let Some((level, node)) = self.waiting.pop() {
            let Level { seen, exits, callers } = &mut self.levels[level];
            if seen[node / 64] >> (node % 64) & 1 != 0 {
                continue;
            }
            seen[node / 64] |= 1 << (node % 64);
            if node < automaton.states {
                states.push(node);
                let classes = 0..automaton.class_columns.len();
                self.waiting
                    .extend(classes.map(|class| (level, automaton.class_edge(class, node))));
            } else if node >= automaton.first_pop {
                exits.push(node);
                let resumed = |&(caller, symbol): &_| (caller, automaton.pop(node, symbol));
                self.waiting.extend(callers.iter().map(resumed));
            } else if automaton.is_push(node) {
                let (symbol, state) = automaton.push(node);
                let inner = self.enter(state);
                let Level { exits, callers, .. } = &mut self.levels[inner];
                callers.push((level, symbol));
                self.waiting.extend(exits.iter().map(|&exit| (level, automaton.pop(exit, symbol))));
            }
        }
    }
}
