//! An automaton as a graph, before it is laid out.

use crate::util::collections::CollectVec;
use cnf_runtime::__builder::StackSymbol;

/// The place of a node in its [`Machine`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(pub u32);

impl NodeId {
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// No string of the language goes on this way.
pub(crate) const DEAD: NodeId = NodeId(0);
/// The search did not go on this way.
pub(crate) const UNEXPLORED: NodeId = NodeId(1);

#[derive(Clone)]
pub(crate) enum Node {
    /// [`DEAD`] or [`UNEXPLORED`].
    Signal,
    /// A state, with a node for each class.
    Scan {
        accepts: bool,
        /// States with different tags are never merged.
        tag: u32,
        edges: Vec<NodeId>,
    },
    Push {
        symbol: StackSymbol,
        state: NodeId,
    },
    /// A node for each stack symbol that can be on top.
    Pop(Vec<(StackSymbol, NodeId)>),
}

impl Node {
    /// The numbers of the nodes that it leads to.
    pub fn successors(&self) -> Vec<u32> {
        match self {
            Self::Signal => Vec::new(),
            Self::Scan { edges, .. } => edges.iter().map(|edge| edge.0).collect_vec(),
            Self::Push { state, .. } => vec![state.0],
            Self::Pop(targets) => targets.iter().map(|(_, target)| target.0).collect_vec(),
        }
    }
}

pub(crate) struct Machine {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    pub stack_symbols: usize,
}
