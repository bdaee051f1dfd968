//! Partition refinement, which merges equal nonterminals and minimizes the automaton.
//!
//! Take `A -> a`, `B -> a`, `C -> A C` and `D -> B D`, all in block 0. The signatures are `a`, `a`,
//! `0 0` and `0 0`, which splits `{A, B}` from `{C, D}`. The next round splits nothing, so `A`
//! equals `B`, and `C` equals `D`.

use crate::util::collections::{CollectVec, Interner, sort_by_key};
use crate::util::graph;

/// Splits `blocks`, which gives each node a number, until the nodes of a block have equal
/// signatures. A node's signature may depend on the blocks of its `successors` only.
///
/// A node is looked at again only if one of its successors has moved to another block. If
/// `signature` gives up and returns `None`, so does this function, and then the blocks mean
/// nothing.
pub(crate) fn refine(
    blocks: &mut [u32],
    successors: &[Vec<u32>],
    mut signature: impl FnMut(usize, &[u32]) -> Option<Vec<u32>>,
) -> Option<()> {
    let predecessors = graph::reversed(successors);
    let mut sizes = vec![0; blocks.iter().max().map_or(0, |&last| last as usize + 1)];
    blocks.iter().for_each(|&block| sizes[block as usize] += 1);
    let mut pending: Vec<usize> = (0..blocks.len()).collect_vec();
    let mut is_pending = vec![false; blocks.len()];
    while !pending.is_empty() {
        let mut signatures = Interner::default();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for node in pending.drain(..) {
            is_pending[node] = false;
            // A block of one cannot split, and its node may have a great many successors.
            if sizes[blocks[node] as usize] == 1 {
                continue;
            }
            let group = signatures.number((blocks[node], signature(node, blocks)?)) as usize;
            groups.resize(signatures.keys.len(), Vec::new());
            groups[group].push(node);
        }
        // The nodes that were not looked at keep the block's number, or else the largest group does.
        sort_by_key(&mut groups, Vec::len);
        for group in groups {
            let size = &mut sizes[blocks[group[0]] as usize];
            if *size == group.len() {
                continue;
            }
            *size -= group.len();
            for &node in &group {
                blocks[node] = sizes.len() as u32;
                for &predecessor in &predecessors[node] {
                    let predecessor = predecessor as usize;
                    if !std::mem::replace(&mut is_pending[predecessor], true) {
                        pending.push(predecessor);
                    }
                }
            }
            sizes.push(group.len());
        }
    }
    Some(())
}
