//! What can come after the input that an engine has read. Errors and matchers put it into words.

use crate::tables::automaton::{Automaton, Signal};
use crate::tables::left_corner::LeftCornerTables;
use alloc::vec::Vec;

#[derive(Clone)]
pub(crate) struct Expectation {
    /// For each class, whether it can come next.
    pub viable: Vec<bool>,
    /// Whether the input can end.
    pub complete: bool,
    pub goals: Goals,
}

/// The symbols of the normal form that can begin next.
#[derive(Clone)]
pub(crate) enum Goals {
    /// The tables list them for this state of the pushdown automaton.
    Of(usize),
    These(Vec<u32>),
    /// There was no memory to find them.
    Unknown,
}

impl Expectation {
    /// What can come in a `state` of the pushdown automaton. An unexplored edge is known not to be dead.
    pub fn in_state(automaton: &Automaton<'_>, state: usize) -> Self {
        let is_alive = |class| automaton.class_edge(class, state) != automaton.signal(Signal::Dead);
        Self {
            viable: (0..automaton.class_columns.len()).map(is_alive).collect(),
            complete: automaton.accepting.has(state),
            goals: Goals::Of(state),
        }
    }

    /// What can come in a state of the lazy DFA that waits for `goals`: the classes of their left corners.
    pub fn of_goals(tables: &LeftCornerTables<'_>, goals: &[u32], complete: bool) -> Self {
        let mut viable = alloc::vec![false; tables.classes];
        let mut is_seen = alloc::vec![false; tables.symbols];
        let mut corners = goals.to_vec();
        while let Some(corner) = corners.pop().map(|corner| corner as usize) {
            if core::mem::replace(&mut is_seen[corner], true) {
                continue;
            }
            corners.extend(tables.pairs.get(corner).iter().step_by(2));
            tables.lexical.members(corner).for_each(|class| viable[class] = true);
        }
        Self { viable, complete, goals: Goals::These(goals.to_vec()) }
    }
}
