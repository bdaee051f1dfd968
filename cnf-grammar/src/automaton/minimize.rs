//! Merges the nodes, and the stack symbols, that behave alike.

use super::machine::{DEAD, Machine, Node, UNEXPLORED};
use crate::graph::{Interner, sort_unique};
use crate::refine::refine;

/// An automaton that did not close keeps this many states, so that it does not bloat a binary.
const MAX_PARTIAL_STATES: usize = 1_024;

/// `None` if the first state was not explored.
pub(super) fn minimize(mut machine: Machine, closed: bool) -> Option<Machine> {
    if !closed {
        let states = machine.nodes.iter_mut().filter(|node| matches!(node, Node::Scan { .. }));
        states.skip(MAX_PARTIAL_STATES).for_each(|state| *state = Node::Signal);
    }
    for index in 0..machine.nodes.len() {
        if let Node::Push { state, .. } = machine.nodes[index]
            && matches!(machine.nodes[state as usize], Node::Signal)
        {
            machine.nodes[index] = Node::Signal;
        }
    }
    let blocks = equivalence(&machine);
    let (node_blocks, symbol_blocks) = blocks.split_at(machine.nodes.len());

    // Numbering from the start drops what only unexplored states lead to.
    let (mut nodes, mut symbols) = (Interner::default(), Interner::default());
    let mut samples = vec![0; blocks.len() + blocks.iter().max().map_or(0, |&last| last as usize)];
    (0..).zip(node_blocks).for_each(|(node, &block)| samples[block as usize] = node);
    let start =
        [DEAD, UNEXPLORED, machine.start].map(|node| nodes.number(node_blocks[node as usize]))[2];
    let mut merged = Vec::new();
    while let Some(&block) = nodes.keys.get(merged.len()) {
        let mut node = machine.nodes[samples[block as usize]].clone();
        let mut renumber = |target: &mut u32| *target = nodes.number(node_blocks[*target as usize]);
        match &mut node {
            Node::Signal => {}
            Node::Scan { edges, .. } => {
                edges.iter_mut().filter(|edge| **edge != DEAD).for_each(renumber)
            }
            Node::Push { symbol, state } => {
                *symbol = symbols.number(symbol_blocks[*symbol as usize]);
                renumber(state);
            }
            Node::Pop(targets) => targets.iter_mut().for_each(|(symbol, target)| {
                *symbol = symbols.number(symbol_blocks[*symbol as usize]);
                renumber(target);
            }),
        }
        merged.push(node);
    }
    (start != UNEXPLORED).then_some(Machine {
        nodes: merged,
        start,
        stack_symbols: symbols.keys.len(),
    })
}

/// A block for each node, and then for each stack symbol. A symbol's edges are its entries in all pops.
fn equivalence(machine: &Machine) -> Vec<u32> {
    let first_symbol = machine.nodes.len();
    let mut edges: Vec<Vec<u32>> = vec![Vec::new(); first_symbol + machine.stack_symbols];
    // What tells apart the edges of a pop, or of a symbol.
    let mut keys: Vec<Vec<u32>> = vec![Vec::new(); edges.len()];
    let mut shapes = Interner::default();
    let mut blocks = Vec::new();
    for (index, node) in machine.nodes.iter().enumerate() {
        let shape = match node {
            Node::Signal => vec![0, u32::from(index == DEAD as usize)],
            Node::Scan { accepts, edges: targets } => {
                // Most edges are dead, so only the live ones are followed.
                let live = (0..).zip(targets).filter(|&(_, &target)| target != DEAD);
                let (classes, targets): (Vec<u32>, Vec<u32>) = live.unzip();
                edges[index] = targets;
                [vec![1, u32::from(*accepts)], classes].concat()
            }
            Node::Push { symbol, state } => {
                edges[index] = vec![first_symbol as u32 + symbol, *state];
                vec![2]
            }
            Node::Pop(targets) => {
                let mut targets = targets.clone();
                targets.sort_unstable();
                for (symbol, target) in targets {
                    keys[index].push(symbol);
                    edges[index].push(target);
                    keys[first_symbol + symbol as usize].push(index as u32);
                    edges[first_symbol + symbol as usize].push(target);
                }
                [&[3], &keys[index][..]].concat()
            }
        };
        blocks.push(shapes.number(shape));
    }
    blocks
        .extend(keys[first_symbol..].iter().map(|pops| shapes.number([&[4], &pops[..]].concat())));
    let mut successors = edges.clone();
    successors.iter_mut().for_each(sort_unique);
    refine(&mut blocks, &successors, |node, blocks| {
        Some(edges[node].iter().map(|&target| blocks[target as usize]).collect())
    });
    blocks
}
