//! An automaton as a graph, before it is laid out.

/// Node numbers with a meaning of their own.
pub(super) const DEAD: u32 = 0;
pub(super) const UNEXPLORED: u32 = 1;

#[derive(Clone)]
pub(super) enum Node {
    /// [`DEAD`] or [`UNEXPLORED`].
    Signal,
    /// A state, with a node for each class.
    Scan {
        accepts: bool,
        edges: Vec<u32>,
    },
    Push {
        symbol: u32,
        state: u32,
    },
    /// A node for each stack symbol that can be on top.
    Pop(Vec<(u32, u32)>),
}

pub(super) struct Machine {
    pub nodes: Vec<Node>,
    pub start: u32,
    pub stack_symbols: usize,
}
