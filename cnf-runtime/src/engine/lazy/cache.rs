//! The part of an automaton that inputs have needed so far, in a bounded amount of memory.

use super::graph::{DEAD, FIRST_POP, FIRST_PUSH, Graph, Node, UNKNOWN};
use super::scan::Cursor;
use crate::engine::left_corner::{Determinizer, StackSymbol};
use crate::input::Items;
use crate::limits::{Budget, Stop};
use crate::tables::Alphabet;
use crate::tables::left_corner::LeftCornerTables;
use alloc::vec::Vec;

/// The deepest stack that is kept between inputs.
const SPARE_LEVELS: usize = 64;

#[derive(Clone, Default)]
pub(crate) struct Cache {
    /// `None` while it is empty.
    steps: Option<Determinizer>,
    /// The bytes that it may hold.
    capacity: usize,
    /// The steps that it may have taken in all, until there is a budget to say so.
    allowed: u64,
    /// Changes whenever cursors lose their meaning.
    pub generation: u64,
    pub(super) graph: Graph,
    start: Option<Node>,
    pub(super) spare: Cursor,
}

impl Cache {
    /// The bytes that it holds.
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.steps.as_ref().map_or(0, |steps| self.capacity - steps.budget.memory)
    }

    /// The steps that it took to fill it.
    #[inline(always)]
    pub fn spent(&self) -> u64 {
        self.steps.as_ref().map_or(0, |steps| steps.budget.spent)
    }

    /// Lets [`spent`](Self::spent) come to `steps`.
    pub(super) fn allow(&mut self, steps: u64) {
        self.allowed = steps;
        self.steps.iter_mut().for_each(|taken| taken.budget.work = steps);
    }

    /// Sets the bytes that it may hold. If it has more, it is emptied.
    #[inline(always)]
    pub fn resize(&mut self, capacity: usize) {
        match (capacity.checked_sub(self.bytes()), &mut self.steps) {
            (Some(free), Some(steps)) => steps.budget.memory = free,
            (None, _) => self.clear(),
            _ => {}
        }
        self.capacity = capacity;
    }

    #[cold]
    pub fn clear(&mut self) {
        (self.steps, self.graph, self.start) = (None, Graph::default(), None);
        self.generation += 1;
    }

    /// Takes the spare cursor as far as there are edges. `None` if it accepts there, at the end.
    #[inline(always)]
    pub(super) fn scan_from_start(
        &mut self,
        alphabet: &Alphabet<'_>,
        input: impl Items,
    ) -> Option<usize> {
        self.spare.state = self.start.unwrap_or(UNKNOWN);
        self.spare.stack.clear();
        let offset = self.spare.scan(&mut self.graph, alphabet, input, 0);
        (offset < input.len() || !self.spare.has_started() || !self.accepts(&self.spare))
            .then_some(offset)
    }

    /// Spares the next input an allocation.
    #[inline(always)]
    pub fn recycle(&mut self, cursor: Cursor) {
        if cursor.stack.capacity() <= SPARE_LEVELS {
            self.spare = cursor;
        }
    }

    pub(super) fn start(
        &mut self,
        rules: &LeftCornerTables<'_>,
        cursor: &mut Cursor,
    ) -> Result<(), Stop> {
        if self.start.is_none() {
            let steps = match &mut self.steps {
                Some(steps) => steps,
                empty => empty
                    .insert(Determinizer::new(rules, Budget::new(self.capacity, self.allowed))?),
            };
            let start = steps.start(rules)?;
            self.start = Some(self.graph.state(steps, rules, start)?);
        }
        cursor.state = self.start.unwrap_or(UNKNOWN);
        Ok(())
    }

    /// Reads an item of `class`. False if it cannot come next. After that and after a failure, the
    /// cursor is as it was.
    pub(super) fn step(
        &mut self,
        rules: &LeftCornerTables<'_>,
        cursor: &mut Cursor,
        class: usize,
        stack_bytes: usize,
    ) -> Result<bool, Stop> {
        let (steps, graph) = (self.steps.as_mut().expect("a started cursor"), &mut self.graph);
        let mut node = graph.edge(cursor.state, class);
        if node == UNKNOWN {
            node = graph.add_edges(steps, rules, cursor.state, class)?;
        }
        if node == DEAD {
            return Ok(false);
        }
        let mut depth = cursor.stack.len();
        while node >= FIRST_POP {
            depth -= 1;
            node = graph.pop(steps, rules, node, cursor.stack[depth])?;
        }
        if node >= FIRST_PUSH && depth == cursor.stack.len() {
            let held = cursor.stack.capacity() * size_of::<StackSymbol>();
            Budget::new(stack_bytes.saturating_sub(held), 0).reserve(&mut cursor.stack, 1)?;
        }
        cursor.arrive(graph, depth, node);
        Ok(true)
    }

    /// Drops all but what `cursor` refers to. If that leaves little room, the cache is of no use.
    pub(super) fn keep_only(
        &mut self,
        rules: &LeftCornerTables<'_>,
        cursor: &mut Cursor,
    ) -> Result<(), Stop> {
        let state = self.graph.continuation(cursor.state);
        let steps = self.steps.take().expect("a started cursor");
        self.clear();
        let (steps, state) = steps.keep_only(state, &mut cursor.stack, self.capacity)?;
        let steps = self.steps.insert(steps);
        cursor.state = self.graph.state(steps, rules, state)?;
        if steps.budget.memory < self.capacity / 4 { Err(Stop::Memory) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn accepts(&self, cursor: &Cursor) -> bool {
        self.graph.accepts(cursor.state)
    }

    /// Replaces `goals` by the symbols that the state of `cursor` waits for.
    pub fn list_goals(&self, cursor: &Cursor, goals: &mut Vec<u32>) {
        let steps = self.steps.as_ref().expect("a started cursor");
        let members = steps.members(self.graph.continuation(cursor.state));
        goals.clear();
        goals.extend(members.map(|(goal, _)| steps.goal(goal)));
    }
}
