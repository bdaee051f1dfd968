//! Lays an automaton out as the runtime reads it.
//!
//! Nodes are numbered by kind, so that one comparison tells the scan to go on: plain states, states
//! with a run, signals, pushes, pops. A *run* is the set of bytes on which a state loops. Edges are
//! stored by column, and equal columns are stored once.
//!
//! For `S -> 'a'..='z'+`, the first state is 0, and the second, which loops on letters, is 1. All
//! letters share the column `[1, 1]`, and all other ASCII has the column `[dead, dead]`.

use super::left_corner::characters;
use super::machine::{DEAD, Machine, Node, NodeId, UNEXPLORED};
use crate::model::InputKind;
use crate::normal_form::cnf::Cnf;
use crate::util::collections::{CollectVec, Interner, grouped, sort_unique};
use crate::util::graph;
use cnf_runtime::__builder::tables::automaton::{
    AutomatonParts, MAX_RUNS, RUN_BYTES, SIGNALS, Signal, members, run,
};

/// Stands for `Signal::Decode` in a column, until the nodes have their final numbers.
const DECODE: NodeId = NodeId(u32::MAX);

/// A run of this many bytes is digits, a name or the body of a string, and not blanks.
const WIDE_RUN: u32 = 10;

/// Whether an automaton has every state that an input can reach.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Coverage {
    Closed,
    Partial,
}

/// A state, and its edge for each class.
struct Row<'a> {
    state: NodeId,
    tag: u32,
    edges: &'a [NodeId],
}

/// The table of an automaton, and the tag of each of its states.
pub(super) fn encode(
    machine: &Machine,
    coverage: Coverage,
    cnf: &Cnf,
) -> (AutomatonParts, Vec<u32>) {
    let rows: Vec<Row<'_>> = (0..)
        .zip(&machine.nodes)
        .filter_map(|(number, node)| match node {
            Node::Scan { tag, edges, .. } => Some(Row { state: NodeId(number), tag: *tag, edges }),
            _ => None,
        })
        .collect_vec();
    let mut columns = Interner::default();
    let class_columns: Vec<u32> = (0..cnf.lexical.len())
        .map(|class| columns.number(rows.iter().map(|row| row.edges[class]).collect_vec()))
        .collect_vec();
    let byte_columns = byte_columns(cnf, &rows, &class_columns, &mut columns);

    let mut order: Vec<usize> = Vec::new();
    let mut by_run = Vec::new();
    for (row, &Row { state, edges, .. }) in rows.iter().enumerate() {
        let stays = |byte: u8| columns.keys[byte_columns[usize::from(byte)] as usize][row] == state;
        match (!byte_columns.is_empty() && edges.contains(&state)).then(|| run(stays)) {
            Some(run) if run != [0xFF; RUN_BYTES] => {
                let count: u32 = run.iter().map(|entry| entry.count_zeros()).sum();
                by_run.push(((count >= WIDE_RUN, run), row));
            }
            _ => order.push(row),
        }
    }
    let mut by_run = grouped(by_run);
    // The narrowest runs gain least.
    for (_, rows) in by_run.drain(..by_run.len().saturating_sub(MAX_RUNS)) {
        order.extend(rows);
    }
    let plain_states = order.len();
    let mut runs = Vec::new();
    let mut run_members = Vec::new();
    let mut run_ends = Vec::new();
    let mut first_wide = plain_states;
    for ((is_wide, run), rows) in by_run {
        order.extend(rows);
        first_wide = if is_wide { first_wide } else { order.len() };
        runs.extend(run);
        run_members.extend(members(&run));
        run_ends.push(order.len() as u32);
    }

    let of_kind = |test: fn(&Node) -> bool| {
        machine.nodes.iter().enumerate().filter(move |(_, node)| test(node))
    };
    let pushes = of_kind(|node| matches!(node, Node::Push { .. }));
    let pops = of_kind(|node| matches!(node, Node::Pop(_)));
    let states = order.len();
    let mut numbers = vec![0; machine.nodes.len()];
    order.iter().enumerate().for_each(|(number, &row)| numbers[rows[row].state.index()] = number);
    numbers[DEAD.index()] = states + Signal::Dead as usize;
    numbers[UNEXPLORED.index()] = states + Signal::Unexplored as usize;
    pushes
        .clone()
        .chain(pops.clone())
        .zip(states + SIGNALS..)
        .for_each(|((node, _), number)| numbers[node] = number);
    let number = |node: NodeId| {
        if node == DECODE { states + Signal::Decode as usize } else { numbers[node.index()] }
    };

    let largest = (machine.nodes.len() + 1).max(machine.stack_symbols);
    let width = [1, 2].into_iter().find(|width| largest <= 1 << (8 * width)).unwrap_or(4);
    let write = |bytes: &mut Vec<u8>, value: usize| {
        bytes.extend_from_slice(&(value as u32).to_le_bytes()[..width])
    };
    let offsets =
        |columns: &[u32]| columns.iter().map(|&column| column * states as u32).collect_vec();
    let mut parts = AutomatonParts {
        width,
        closed: coverage == Coverage::Closed,
        start: number(machine.start),
        plain_states,
        first_wide,
        states,
        first_pop: states + SIGNALS + pushes.clone().count(),
        stack_symbols: machine.stack_symbols,
        byte_columns: offsets(&byte_columns),
        class_columns: offsets(&class_columns),
        accepting: vec![0; states.div_ceil(64)],
        runs,
        run_members,
        run_ends,
        ..AutomatonParts::default()
    };
    for column in &columns.keys {
        order.iter().for_each(|&row| write(&mut parts.edges, number(column[row])));
    }
    for (index, node) in machine.nodes.iter().enumerate() {
        match node {
            Node::Scan { accepts: true, .. } => graph::insert(&mut parts.accepting, numbers[index]),
            Node::Push { symbol, state } => [symbol.index(), number(*state)]
                .into_iter()
                .for_each(|value| write(&mut parts.pushes, value)),
            Node::Pop(targets) => {
                let mut row = vec![UNEXPLORED; machine.stack_symbols];
                targets.iter().for_each(|&(symbol, target)| row[symbol.index()] = target);
                row.into_iter().for_each(|target| write(&mut parts.pops, number(target)));
            }
            _ => {}
        }
    }
    (parts, order.iter().map(|&row| rows[row].tag).collect_vec())
}

/// The column of each byte, if the input has bytes.
fn byte_columns(
    cnf: &Cnf,
    rows: &[Row<'_>],
    class_columns: &[u32],
    columns: &mut Interner<Vec<NodeId>>,
) -> Vec<u32> {
    let direct = |byte: u32| class_columns[cnf.class(byte) as usize];
    match cnf.vocabulary.kind {
        InputKind::Bytes => (0..0x100).map(direct).collect_vec(),
        InputKind::Chars => {
            let stay = columns.number(rows.iter().map(|row| row.state).collect_vec());
            let mut lead = |(first, last)| {
                let mut candidates = cnf
                    .classes(first, last)
                    .map(|class| class_columns[class as usize] as usize)
                    .collect_vec();
                sort_unique(&mut candidates);
                if let [only] = candidates[..] {
                    return only as u32;
                }
                let common = |row: usize| {
                    let target = columns.keys[candidates[0]][row];
                    if candidates.iter().all(|&column| columns.keys[column][row] == target) {
                        target
                    } else {
                        DECODE
                    }
                };
                let column = (0..rows.len()).map(common).collect_vec();
                columns.number(column)
            };
            (0..0x100)
                .map(|byte| {
                    if byte < 0x80 {
                        direct(byte)
                    } else {
                        characters(byte).map_or(stay, &mut lead)
                    }
                })
                .collect_vec()
        }
        InputKind::Words | InputKind::Tokens => Vec::new(),
    }
}
