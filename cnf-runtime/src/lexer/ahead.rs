//! What a token that has begun can still become, the nearest first.

use crate::tables::{Lexer, NONE, Signal};
use alloc::{collections::VecDeque, vec::Vec};

/// A search from one state. It gives each state with a token that one more character or several
/// lead to, and that token. It takes any pop, whatever the stack holds.
pub(crate) struct Ahead<'a> {
    lexer: &'a Lexer<'a>,
    origin: usize,
    /// For each node that was seen: the state that led to it, and by which class.
    ways: Vec<Option<(u32, u32)>>,
    waiting: VecDeque<usize>,
}

impl<'a> Ahead<'a> {
    pub fn new(lexer: &'a Lexer<'a>, origin: usize) -> Self {
        let ways = alloc::vec![None; lexer.automaton.nodes()];
        let mut ahead = Self { lexer, origin, ways, waiting: VecDeque::new() };
        ahead.leave(origin);
        ahead
    }

    /// The steps from the origin to a `state` that was given: each a state, and the class read there.
    pub fn way_to(&self, mut state: usize) -> Vec<(usize, usize)> {
        let mut way = Vec::new();
        while let Some((from, class)) =
            self.ways[state].filter(|_| way.is_empty() || state != self.origin)
        {
            state = from as usize;
            way.push((state, class as usize));
        }
        way.reverse();
        way
    }

    fn leave(&mut self, state: usize) {
        let (automaton, mut nodes) = (&self.lexer.automaton, Vec::new());
        for class in 0..automaton.class_columns.len() {
            let mut next = Some(automaton.class_edge(class, state))
                .filter(|&node| node != automaton.signal(Signal::Dead));
            while let Some(node) = next {
                if self.ways[node].is_none() {
                    self.ways[node] = Some((state as u32, class as u32));
                    if node < automaton.states {
                        self.waiting.push_back(node);
                    } else if automaton.is_push(node) {
                        nodes.push(automaton.push(node).1);
                    } else if node >= automaton.first_pop {
                        nodes.extend(
                            (0..automaton.stack_symbols).map(|symbol| automaton.pop(node, symbol)),
                        );
                    }
                }
                next = nodes.pop();
            }
        }
    }
}

impl Iterator for Ahead<'_> {
    type Item = (usize, u32);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let state = self.waiting.pop_front()?;
            self.leave(state);
            let token = self.lexer.cutting.tokens.get(state);
            if token != NONE {
                return Some((state, token));
            }
        }
    }
}
