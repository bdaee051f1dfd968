//! Minimizes an automaton by partition refinement: nodes that behave alike are merged, and so are
//! stack symbols.
//!
//! In `S -> a A | b B` with `A -> c` and `B -> c`, the states after `a` and `b` wait for different
//! goals. But both go to the last state on `c` and nowhere else, so they end in one block, and are
//! merged.

use super::machine::{DEAD, Machine, Node, NodeId, UNEXPLORED};
use crate::util::collections::{CollectVec, Interner, sort_by_key, sort_unique};
use crate::util::refine::refine;
use cnf_runtime::__builder::StackSymbol;

/// An automaton that did not close keeps this many states, so that it does not bloat a binary.
const MAX_PARTIAL_STATES: usize = 1_024;

/// Marks all but the first `MAX_PARTIAL_STATES` states as unexplored.
pub(super) fn keep_first_states(machine: &mut Machine) {
    let states = machine.nodes.iter_mut().filter(|node| matches!(node, Node::Scan { .. }));
    states.skip(MAX_PARTIAL_STATES).for_each(|state| *state = Node::Signal);
}

/// The minimized automaton, or `None` if the first state was not explored.
pub(super) fn minimize(mut machine: Machine) -> Option<Machine> {
    for index in 0..machine.nodes.len() {
        if let Node::Push { state, .. } = machine.nodes[index]
            && matches!(machine.nodes[state.index()], Node::Signal)
        {
            machine.nodes[index] = Node::Signal;
        }
    }
    let blocks = equivalence(&machine);
    let (node_blocks, symbol_blocks) = blocks.split_at(machine.nodes.len());

    // Numbering from the start drops what only unexplored states lead to.
    let mut nodes = Interner::default();
    let mut symbols = Interner::default();
    let mut representatives =
        vec![0; blocks.len() + blocks.iter().max().map_or(0, |&last| last as usize)];
    (0..).zip(node_blocks).for_each(|(node, &block)| representatives[block as usize] = node);
    let start = [DEAD, UNEXPLORED, machine.start]
        .map(|node| NodeId(nodes.number(node_blocks[node.index()])))[2];
    let mut merged = Vec::new();
    while let Some(&block) = nodes.keys.get(merged.len()) {
        let mut node = machine.nodes[representatives[block as usize]].clone();
        let mut renumber =
            |target: &mut NodeId| *target = NodeId(nodes.number(node_blocks[target.index()]));
        let mut rename = |symbol: &mut StackSymbol| {
            *symbol = StackSymbol(symbols.number(symbol_blocks[symbol.index()]))
        };
        match &mut node {
            Node::Signal => {}
            Node::Scan { edges, .. } => {
                edges.iter_mut().filter(|edge| **edge != DEAD).for_each(renumber)
            }
            Node::Push { symbol, state } => {
                rename(symbol);
                renumber(state);
            }
            Node::Pop(targets) => targets.iter_mut().for_each(|(symbol, target)| {
                rename(symbol);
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

/// What must be equal in two members of a block, whatever their edges lead to.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Signal { is_dead: bool },
    Scan { accepts: bool, tag: u32, live_classes: Vec<u32> },
    Push,
    Pop { symbols: Vec<u32> },
    Symbol { pops: Vec<u32> },
}

/// The block of each node, and then the block of each stack symbol. A symbol's edges are its
/// targets in all pops.
fn equivalence(machine: &Machine) -> Vec<u32> {
    let first_symbol = machine.nodes.len();
    let mut edges: Vec<Vec<u32>> = vec![Vec::new(); first_symbol + machine.stack_symbols];
    let mut pops_of = vec![Vec::new(); machine.stack_symbols];
    let mut shapes = Interner::default();
    let mut blocks = Vec::new();
    for (index, node) in machine.nodes.iter().enumerate() {
        let shape = match node {
            Node::Signal => Shape::Signal { is_dead: index == DEAD.index() },
            Node::Scan { accepts, tag, edges: targets } => {
                // Most edges are dead, so only the live edges are followed.
                let live = (0..).zip(targets).filter(|&(_, &target)| target != DEAD);
                let live_classes;
                (live_classes, edges[index]) =
                    live.map(|(class, &NodeId(target))| (class, target)).unzip();
                Shape::Scan { accepts: *accepts, tag: *tag, live_classes }
            }
            &Node::Push { symbol: StackSymbol(symbol), state: NodeId(state) } => {
                edges[index] = vec![first_symbol as u32 + symbol, state];
                Shape::Push
            }
            Node::Pop(targets) => {
                let mut targets = targets.clone();
                let mut symbols = Vec::new();
                sort_by_key(&mut targets, |(symbol, _)| symbol.index());
                for (StackSymbol(symbol), NodeId(target)) in targets {
                    symbols.push(symbol);
                    edges[index].push(target);
                    pops_of[symbol as usize].push(index as u32);
                    edges[first_symbol + symbol as usize].push(target);
                }
                Shape::Pop { symbols }
            }
        };
        blocks.push(shapes.number(shape));
    }
    blocks.extend(pops_of.into_iter().map(|pops| shapes.number(Shape::Symbol { pops })));
    let mut successors = edges.clone();
    successors.iter_mut().for_each(sort_unique);
    refine(&mut blocks, &successors, |node, blocks| {
        Some(edges[node].iter().map(|&target| blocks[target as usize]).collect_vec())
    });
    blocks
}
