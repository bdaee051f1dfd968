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
    /// `None` while the cache is empty.
    determinizer: Option<Determinizer>,
    /// The bytes that the cache may hold.
    capacity: usize,
    /// The steps that filling the cache may take in all. A new determinizer's budget starts with this.
    allowed: u64,
    /// Changes whenever cursors lose their meaning.
    pub generation: u64,
    pub(super) graph: Graph,
    start: Option<Node>,
    pub(super) spare: Cursor,
}

impl Cache {
    /// The bytes that the cache holds.
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.determinizer
            .as_ref()
            .map_or(0, |determinizer| self.capacity - determinizer.budget.memory)
    }

    /// The steps that filling the cache has taken.
    #[inline(always)]
    pub fn spent(&self) -> u64 {
        self.determinizer.as_ref().map_or(0, |determinizer| determinizer.budget.spent)
    }

    /// Lets [`spent`](Self::spent) come to `work`.
    pub(super) fn allow(&mut self, work: u64) {
        self.allowed = work;
        self.determinizer.iter_mut().for_each(|determinizer| determinizer.budget.work = work);
    }

    /// Sets the bytes that the cache may hold, and empties the cache if it holds more.
    #[inline(always)]
    pub fn resize(&mut self, capacity: usize) {
        match (capacity.checked_sub(self.bytes()), &mut self.determinizer) {
            (Some(free), Some(determinizer)) => determinizer.budget.memory = free,
            (None, _) => self.clear(),
            _ => {}
        }
        self.capacity = capacity;
    }

    #[cold]
    pub fn clear(&mut self) {
        self.determinizer = None;
        self.graph = Graph::default();
        self.start = None;
        self.generation += 1;
    }

    /// Takes the spare cursor as far as there are edges. Gives the offset there, or `None` if the
    /// input is accepted.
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
        tables: &LeftCornerTables<'_>,
        cursor: &mut Cursor,
    ) -> Result<(), Stop> {
        if self.start.is_none() {
            let determinizer = match &mut self.determinizer {
                Some(determinizer) => determinizer,
                empty => empty
                    .insert(Determinizer::new(tables, Budget::new(self.capacity, self.allowed))?),
            };
            let start = determinizer.start(tables)?;
            self.start = Some(self.graph.state(determinizer, tables, start)?);
        }
        cursor.state = self.start.unwrap_or(UNKNOWN);
        Ok(())
    }

    /// Reads an item of `class`. False if no such item can come next. Then, and after a failure, the
    /// cursor is as it was.
    pub(super) fn advance(
        &mut self,
        tables: &LeftCornerTables<'_>,
        cursor: &mut Cursor,
        class: usize,
        stack_bytes: usize,
    ) -> Result<bool, Stop> {
        let determinizer = self.determinizer.as_mut().expect("a started cursor");
        let graph = &mut self.graph;
        let mut node = graph.edge(cursor.state, class);
        if node == UNKNOWN {
            node = graph.add_edges(determinizer, tables, cursor.state, class)?;
        }
        if node == DEAD {
            return Ok(false);
        }
        let mut depth = cursor.stack.len();
        while node >= FIRST_POP {
            depth -= 1;
            node = graph.pop(determinizer, tables, node, cursor.stack[depth])?;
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
        tables: &LeftCornerTables<'_>,
        cursor: &mut Cursor,
    ) -> Result<(), Stop> {
        let state = self.graph.continuation(cursor.state);
        let determinizer = self.determinizer.take().expect("a started cursor");
        self.clear();
        let (determinizer, state) =
            determinizer.keep_only(state, &mut cursor.stack, self.capacity)?;
        let determinizer = self.determinizer.insert(determinizer);
        cursor.state = self.graph.state(determinizer, tables, state)?;
        if determinizer.budget.memory < self.capacity / 4 { Err(Stop::Memory) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn accepts(&self, cursor: &Cursor) -> bool {
        self.graph.accepts(cursor.state)
    }

    /// Replaces `goals` by the symbols that the state of `cursor` waits for.
    pub fn list_goals(&self, cursor: &Cursor, goals: &mut Vec<u32>) {
        let determinizer = self.determinizer.as_ref().expect("a started cursor");
        let members = determinizer.members(self.graph.continuation(cursor.state));
        goals.clear();
        goals.extend(members.map(|(goal, _)| determinizer.goal(goal)));
    }
}
