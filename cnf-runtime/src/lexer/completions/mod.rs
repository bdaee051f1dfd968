//! The tokens that an unfinished scan can still become, by a breadth-first search of the lexer's
//! automaton.

mod summaries;

use super::scan::Scan;
use crate::tables::{Lexer, NONE};
use alloc::{collections::VecDeque, vec::Vec};
use summaries::Summaries;

/// A search from the state of a scan. It yields each token that one or more further characters lead to,
/// the nearest first.
///
/// With each token comes a node on the path to it: the token's state, or else the first push or pop. The
/// tokens that need the text to end come last, with no node.
pub(crate) struct Completions<'a> {
    lexer: &'a Lexer<'a>,
    origin: usize,
    stack: &'a [u64],
    /// For each node that was seen: the state and the class of the edge that led to it.
    predecessors: Vec<Option<(u32, u32)>>,
    /// The states, the pops and the pushes that were seen and not yet followed.
    waiting: VecDeque<usize>,
    pops: VecDeque<usize>,
    pushes: VecDeque<usize>,
    summaries: Option<Summaries<'a>>,
    /// The tokens that were found beyond a push or pop and not yet yielded, each with that push or pop
    /// node.
    nested: Vec<(usize, u32)>,
    /// The tokens that need the text to end, and were not yet yielded.
    last_tokens: Vec<u32>,
    is_deep: bool,
}

impl<'a> Completions<'a> {
    /// `stack` has the words that the scan has pushed and not popped.
    pub fn new(lexer: &'a Lexer<'a>, scan: &Scan, stack: &'a [u64]) -> Self {
        let last_token = Some(lexer.last_token(scan.state)).filter(|&token| token != NONE);
        let mut completions = Self {
            lexer,
            origin: scan.state,
            stack,
            predecessors: alloc::vec![None; lexer.automaton.nodes()],
            waiting: VecDeque::new(),
            pops: VecDeque::new(),
            pushes: VecDeque::new(),
            summaries: None,
            nested: Vec::new(),
            last_tokens: last_token.into_iter().collect(),
            is_deep: scan.is_deep,
        };
        completions.leave(scan.state);
        completions
    }

    /// The tokens that cannot be ruled out. If the search comes to where a token nests more deeply than
    /// the automaton goes, they include every token of the program.
    pub fn possible_tokens(mut self) -> impl Iterator<Item = u32> {
        let mut unknown = Vec::new();
        core::iter::from_fn(move || {
            if let Some((_, token)) = self.next() {
                return Some(token);
            }
            if core::mem::take(&mut self.is_deep) {
                let tokens =
                    crate::tables::lexer::Program::decode(self.lexer.cutting.program).tokens;
                let tokens = (0..tokens.len()).map(|number| tokens.get(number));
                unknown.extend(tokens.filter(|&token| token != NONE));
            }
            unknown.pop()
        })
    }

    /// The edges from the scan's state to a `node` that was yielded. Each is a state and the class read
    /// there.
    pub fn path_to(&self, mut node: usize) -> Vec<(usize, usize)> {
        let mut path = Vec::new();
        while let Some((from, class)) =
            self.predecessors[node].filter(|_| path.is_empty() || node != self.origin)
        {
            node = from as usize;
            path.push((node, class as usize));
        }
        path.reverse();
        path
    }

    fn leave(&mut self, state: usize) {
        let automaton = &self.lexer.automaton;
        for class in 0..automaton.class_columns.len() {
            let node = automaton.class_edge(class, state);
            if self.predecessors[node].is_some() {
                continue;
            }
            self.predecessors[node] = Some((state as u32, class as u32));
            if node < automaton.states {
                self.waiting.push_back(node);
            } else if node >= automaton.first_pop {
                self.pops.push_back(node);
            } else if automaton.is_push(node) {
                self.pushes.push_back(node);
            }
        }
    }

    /// Records that `state` can be reached, and returns the state's token.
    fn reach(&mut self, state: usize) -> Option<u32> {
        let last_token = self.lexer.last_token(state);
        self.last_tokens.extend((last_token != NONE).then_some(last_token));
        self.is_deep |= self.lexer.is_deep(state);
        Some(self.lexer.cutting.tokens.get(state)).filter(|&token| token != NONE)
    }
}

impl Iterator for Completions<'_> {
    type Item = (Option<usize>, u32);

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(state) = self.waiting.pop_front() {
            self.leave(state);
            if let Some(token) = self.reach(state) {
                return Some((Some(state), token));
            }
        }
        // Pops come first, so that an error asks for a closing bracket, not for an opening bracket.
        while self.nested.is_empty()
            && let Some(node) = self.pops.pop_front().or_else(|| self.pushes.pop_front())
        {
            let summaries =
                self.summaries.get_or_insert_with(|| Summaries::new(&self.lexer.automaton));
            for state in summaries.states_after(node, self.stack).into_iter().rev() {
                let token = self.reach(state);
                self.nested.extend(token.map(|token| (node, token)));
            }
        }
        match self.nested.pop() {
            Some((node, token)) => Some((Some(node), token)),
            None => self.last_tokens.pop().map(|token| (None, token)),
        }
    }
}
