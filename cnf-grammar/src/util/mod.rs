//! What every stage uses: collections, graph algorithms, and the limits with the costs that count
//! against them.

pub(crate) mod collections;
pub(crate) mod cost;
pub(crate) mod graph;
pub(crate) mod limits;
pub(crate) mod refine;
pub(crate) mod shortest;
