//! A lazy DFA that can start with any symbol of the normal form, and reads in one direction.
//!
//! Its states come from the determinizer, as those of the engine do. But nothing is pushed, so a state is
//! all that a scan has to keep. Reading backward is reading the grammar with each pair swapped.

use crate::engine::lazy::STEP_COST;
use crate::engine::left_corner::{Continuation, Determinizer};
use crate::limits::{Budget, Stop, cost};
use crate::tables::left_corner::{LeftCornerParts, LeftCornerTables};
use crate::tables::{CykTables, NONE};
use crate::util::bits::pop_lowest;
use crate::util::hashing::Memo;
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// Twice the start of the state's row, plus 1 if the symbols have been read in full.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct State(u32);

impl State {
    /// The state from which no item leads on.
    pub const DEAD: Self = Self(0);
    const UNKNOWN: Self = Self(NONE);

    #[inline(always)]
    pub fn accepts(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    fn row(self) -> usize {
        self.0 as usize / 2
    }
}

/// After an error the scanner is still whole.
pub(super) struct Scanner {
    /// The encoded [`LeftCornerTables`].
    tables: Vec<u8>,
    classes: usize,
    determinizer: Determinizer,
    /// A row for each state, with the next state for each class.
    edges: Vec<State>,
    /// The continuation of each row.
    continuations: Vec<Continuation>,
    /// From a continuation to its state.
    states: Memo,
    /// From two symbols to the state that reads the one and then the other.
    starts: Memo,
    /// The bytes that the scanner holds.
    pub bytes: usize,
    /// The steps that new states may still take.
    pub steps_left: u64,
}

impl Scanner {
    pub fn new(
        (cyk, classes): (&CykTables<'_>, usize),
        direction: Direction,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let before = budget.memory;
        let tables = top_down(cyk, classes, direction, budget)?;
        let determinizer = Determinizer::new(&LeftCornerTables::decode(&tables), *budget)?;
        *budget = determinizer.budget;
        Ok(Self {
            tables,
            classes,
            determinizer,
            edges: budget.filled(State::DEAD, classes)?,
            continuations: budget.filled(Continuation::NOTHING, 1)?,
            states: Memo::default(),
            starts: Memo::default(),
            bytes: before - budget.memory,
            steps_left: 0,
        })
    }

    /// The state that reads `first`, and then `second` unless that is `NONE`.
    #[inline(always)]
    pub fn start(
        &mut self,
        (first, second): (u32, u32),
        budget: &mut Budget,
    ) -> Result<State, Stop> {
        match self.starts.get(first, second) {
            Some(state) => Ok(State(state)),
            None => self.growing(budget, |own, budget| own.find_start(first, second, budget)),
        }
    }

    #[inline(always)]
    pub fn next(&mut self, state: State, class: u32, budget: &mut Budget) -> Result<State, Stop> {
        match self.edges[state.row() + class as usize] {
            State::UNKNOWN => {
                self.growing(budget, |own, budget| own.find_edge(state, class as usize, budget))
            }
            known => Ok(known),
        }
    }

    /// Runs `job`, and counts the memory and the steps that it takes as the scanner's.
    #[cold]
    #[inline(never)]
    fn growing(
        &mut self,
        budget: &mut Budget,
        job: impl FnOnce(&mut Self, &mut Budget) -> Result<State, Stop>,
    ) -> Result<State, Stop> {
        if self.steps_left == 0 {
            return Err(Stop::GaveUp);
        }
        let before = *budget;
        let result = job(self, budget);
        self.bytes += before.memory.saturating_sub(budget.memory);
        self.steps_left = self.steps_left.saturating_sub(budget.spent - before.spent);
        result
    }

    fn find_start(&mut self, first: u32, second: u32, budget: &mut Budget) -> Result<State, Stop> {
        let goals = if second == NONE { &[first][..] } else { &[first, second] };
        let continuation = charged(&mut self.determinizer, budget, |own| own.sequence(goals))?;
        let state = self.state(continuation, budget)?;
        self.starts.insert((first, second), state.0, budget).map(|()| state)
    }

    fn find_edge(
        &mut self,
        state: State,
        class: usize,
        budget: &mut Budget,
    ) -> Result<State, Stop> {
        let tables = LeftCornerTables::decode(&self.tables);
        let before = self.continuations[state.row() / self.classes];
        let (after, mut alike) = charged(&mut self.determinizer, budget, |own| {
            let (after, alike) = own.read(&tables, before, class)?;
            Ok((own.goal_form(after)?, alike))
        })?;
        let next = self.state(after, budget)?;
        let block = &mut self.edges[state.row()..][..self.classes][class / 64 * 64..];
        while alike != 0
            && let Some(edge) = block.get_mut(pop_lowest(&mut alike))
        {
            *edge = next;
        }
        Ok(next)
    }

    fn state(&mut self, continuation: Continuation, budget: &mut Budget) -> Result<State, Stop> {
        if continuation == Continuation::NOTHING {
            return Ok(State::DEAD);
        }
        let key = (continuation.index() as u32, 0);
        if let Some(known) = self.states.get(key.0, key.1) {
            return Ok(State(known));
        }
        let row = self.edges.len();
        let accepts = self.determinizer.accepts(continuation);
        let number = i32::try_from(row).map_err(|_| Stop::Memory)? as u32 * 2 + u32::from(accepts);
        budget.spend(cost::FAR_READ + self.classes)?;
        budget.reserve(&mut self.edges, self.classes)?;
        budget.reserve(&mut self.continuations, 1)?;
        self.states.insert(key, number, budget)?;
        self.edges.resize(row + self.classes, State::UNKNOWN);
        self.continuations.push(continuation);
        Ok(State(number))
    }
}

/// Runs `job` at the expense of `budget`.
fn charged<T>(
    determinizer: &mut Determinizer,
    budget: &mut Budget,
    job: impl FnOnce(&mut Determinizer) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let steps = budget.work.saturating_sub(budget.spent) / STEP_COST;
    determinizer.budget = Budget::new(budget.memory, steps);
    let result = job(determinizer);
    budget.memory = determinizer.budget.memory;
    budget.spent += determinizer.budget.spent * STEP_COST;
    result
}

/// The tables of the determinizer, from those of CYK. They are made here, since few programs need them.
fn top_down(
    cyk: &CykTables<'_>,
    classes: usize,
    direction: Direction,
    budget: &mut Budget,
) -> Result<Vec<u8>, Stop> {
    budget.afford(cost::FAR_READ * cyk.symbols)?;
    let mut pairs = budget.filled(Vec::new(), cyk.symbols)?;
    let mut lexical = budget.filled(Vec::new(), cyk.symbols)?;
    let mut pair = 0;
    for left in 0..cyk.symbols {
        for right in cyk.goals.members(left) {
            let own = match direction {
                Direction::Forward => [left as u32, right as u32],
                Direction::Backward => [right as u32, left as u32],
            };
            for parent in cyk.parents.get(pair).iter() {
                budget.spend(cost::FAR_READ)?;
                budget.push(&mut pairs[parent as usize], own)?;
            }
            pair += 1;
        }
    }
    for class in 0..classes {
        for symbol in cyk.derivers(class) {
            budget.spend(cost::SET_UP)?;
            budget.push(&mut lexical[symbol], class as u32)?;
        }
    }
    let ascending = |mut own: Vec<[u32; 2]>| {
        own.sort_unstable();
        own.into_flattened()
    };
    let parts = LeftCornerParts {
        symbols: cyk.symbols,
        classes,
        pairs: pairs.into_iter().map(ascending).collect(),
        lexical,
        nests: alloc::vec![0; cyk.width()],
        ..LeftCornerParts::default()
    };
    // The encoded tables take the place of the lists, which were larger, in the budget too.
    Ok(parts.encode())
}
