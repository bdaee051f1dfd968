//! Searches in directed graphs, and the bit sets that they pass along edges. A graph is given as
//! each node's successors. No function here recurses.

use crate::util::collections::{CollectVec, sort_unique};

/// The nodes that `roots` reach, themselves included, breadth first.
pub(crate) fn reach(successors: &[Vec<u32>], roots: impl IntoIterator<Item = u32>) -> Vec<u32> {
    reach_from(successors, &mut roots.into_iter())
}

fn reach_from(successors: &[Vec<u32>], roots: &mut dyn Iterator<Item = u32>) -> Vec<u32> {
    let mut seen = vec![false; successors.len()];
    let mut unseen = |node: &u32| !std::mem::replace(&mut seen[*node as usize], true);
    let mut found: Vec<u32> = roots.filter(&mut unseen).collect_vec();
    let mut next = 0;
    while let Some(&node) = found.get(next) {
        found.extend(successors[node as usize].iter().copied().filter(&mut unseen));
        next += 1;
    }
    found
}

/// For each node, whether `roots` reach it.
pub(crate) fn reached(successors: &[Vec<u32>], roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
    let mut flags = vec![false; successors.len()];
    for node in reach(successors, roots) {
        flags[node as usize] = true;
    }
    flags
}

/// The strongly connected components, by Tarjan's algorithm. Each component comes after all the
/// components that it reaches.
pub(crate) fn components(successors: &[Vec<u32>]) -> Vec<Vec<u32>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // Each node's depth on the stack, from 1, lowered to the depth of the earliest node that it
    // reaches.
    let mut low = vec![UNSEEN; successors.len()];
    let mut stack = Vec::new();
    let mut path = Vec::new();
    let mut components = Vec::new();
    for root in 0..successors.len() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                stack.push(node as u32);
                low[node] = stack.len();
                path.push((node, stack.len(), 0));
            }
            let Some((node, depth, edge)) = path.last_mut() else { break };
            match successors[*node].get(*edge).map(|&next| next as usize) {
                Some(next) if low[next] == UNSEEN => entering = Some(next),
                Some(next) => {
                    low[*node] = low[*node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[*node] == *depth {
                        let component = stack.split_off(*depth - 1);
                        component.iter().for_each(|&member| low[member as usize] = DONE);
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

/// For each node, the number of its component.
pub(crate) fn component_numbers(components: &[Vec<u32>]) -> Vec<u32> {
    let mut numbers = vec![0; components.iter().map(Vec::len).sum()];
    for (number, component) in components.iter().enumerate() {
        component.iter().for_each(|&node| numbers[node as usize] = number as u32);
    }
    numbers
}

/// For each node, whether it reaches itself.
pub(crate) fn on_cycles(successors: &[Vec<u32>]) -> Vec<bool> {
    let numbers = component_numbers(&components(successors));
    let returns =
        |(next, own): (&Vec<u32>, &u32)| next.iter().any(|&to| numbers[to as usize] == *own);
    successors.iter().zip(&numbers).map(returns).collect_vec()
}

/// For each node, the distinct first members of its pairs if `side` is 0, or the second members if
/// `side` is 1.
pub(crate) fn children(pairs: &[Vec<[u32; 2]>], side: usize) -> Vec<Vec<u32>> {
    let children = |pairs: &Vec<[u32; 2]>| {
        let mut children = pairs.iter().map(|pair| pair[side]).collect_vec();
        sort_unique(&mut children);
        children
    };
    pairs.iter().map(children).collect_vec()
}

/// Adds to each node's bit set the sets of all the nodes that it reaches.
pub(crate) fn gather(successors: &[Vec<u32>], sets: &mut [Vec<u64>]) {
    for component in components(successors) {
        let mut union = vec![0; sets[component[0] as usize].len()];
        for &node in &component {
            unite(&mut union, &sets[node as usize]);
            for &next in &successors[node as usize] {
                unite(&mut union, &sets[next as usize]);
            }
        }
        component.iter().for_each(|&node| sets[node as usize].copy_from_slice(&union));
    }
}

/// Adds the bits of `source` to `target`, which must be at least as long. Returns whether `target`
/// gained a bit.
pub(crate) fn unite(target: &mut [u64], source: &[u64]) -> bool {
    // Macros run unoptimized, where a `while` is many times faster than an iterator.
    let mut index = 0;
    let mut gained = 0;
    while index < source.len() {
        gained |= source[index] & !target[index];
        target[index] |= source[index];
        index += 1;
    }
    gained != 0
}

pub(crate) fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

#[cfg(feature = "language")]
pub(crate) fn has(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 != 0
}

/// The members of a bit set, in ascending order.
pub(crate) fn members(set: &[u64]) -> Vec<u32> {
    let mut members = Vec::new();
    for (index, mut word) in set.iter().copied().enumerate() {
        while word != 0 {
            members.push(index as u32 * 64 + word.trailing_zeros());
            word &= word - 1;
        }
    }
    members
}

/// The graph with each edge reversed.
pub(crate) fn reversed(successors: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in (0..).zip(successors) {
        targets.iter().for_each(|&target| predecessors[target as usize].push(node));
    }
    predecessors
}
