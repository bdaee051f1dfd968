//! An automaton as a graph, before it is laid out.

use crate::util::collections::CollectVec;
use cnf_runtime::__builder::StackSymbol;

/// The index of a node in its [`Machine`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(pub u32);

impl NodeId {
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The target of an edge that no string of the language takes.
pub(crate) const DEAD: NodeId = NodeId(0);
/// The target of an edge that the search did not follow.
pub(crate) const UNEXPLORED: NodeId = NodeId(1);

#[derive(Clone)]
pub(crate) enum Node {
    /// [`DEAD`] or [`UNEXPLORED`].
    Signal,
    /// A state, with a target for each class.
    Scan {
        accepts: bool,
        /// States with different tags are never merged.
        tag: u32,
        edges: Vec<NodeId>,
    },
    /// A push of `symbol`, which leads on to `state`.
    Push { symbol: StackSymbol, state: NodeId },
    /// A pop, with a target for each stack symbol that can be on top.
    Pop(Vec<(StackSymbol, NodeId)>),
}

impl Node {
    /// The indices of the nodes that this node leads to.
    pub fn successors(&self) -> Vec<u32> {
        match self {
            Self::Signal => Vec::new(),
            Self::Scan { edges, .. } => edges.iter().map(|edge| edge.0).collect_vec(),
            Self::Push { state, .. } => vec![state.0],
            Self::Pop(targets) => targets.iter().map(|(_, target)| target.0).collect_vec(),
        }
    }
}

/// A pushdown automaton. Its first two nodes are [`DEAD`] and [`UNEXPLORED`].
pub(crate) struct Machine {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    pub stack_symbols: usize,
}
