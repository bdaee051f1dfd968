//! The states and edges that were found, laid out for a fast scan.

use crate::engine::left_corner::{Continuation, Determinizer, Pushing, StackAction, StackSymbol};
use crate::limits::{Budget, Stop, cost};
use crate::tables::automaton::{self, Run};
use crate::tables::left_corner::LeftCornerTables;
use crate::util::bits::pop_lowest;
use crate::util::hashing::Memo;
use alloc::vec::Vec;

/// Beyond the determinizer's work, a new edge looks up its target's form, its node and its column.
const EDGE_COST: usize = 3 * cost::LOOK_UP;
const STATE_COST: u64 = 2 * cost::LOOK_UP as u64;

const PUSHING: Pushing = Pushing { everywhere: false, tuples: true };

/// Where an edge leads. Below [`FIRST_PUSH`] it is a state, by its place in a column: an
/// address that needs no scaling is a cycle faster.
pub(super) type Node = u16;

const NODE_BYTES: usize = size_of::<Node>();

pub(super) const FIRST_PUSH: Node = 0x8000;
pub(super) const FIRST_POP: Node = 0xB000;
/// An edge that was not looked for yet. Both its bytes are alike, so that one byte fills a new column.
pub(super) const UNKNOWN: Node = 0xFEFE;
pub(super) const DEAD: Node = UNKNOWN + 1;
/// The byte starts characters of several classes.
pub(super) const DECODE: Node = UNKNOWN + 2;

/// The columns after those of the classes: see `LeftCornerTables::byte_classes`.
const UNSETTLED_COLUMN: usize = 0;
const NOT_FIRST_COLUMN: usize = 1;
const BYTE_COLUMNS: usize = 2;

/// The second key in `Graph::nodes` for a state as it is; 0 and 1 say whether a stack is covered.
const AS_STATE: u32 = 2;

#[derive(Clone)]
struct State {
    continuation: Continuation,
    accepts: bool,
    /// The bytes that are not known to keep the state, once a scan has asked.
    run: Option<Run>,
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    /// A column for each class, of `height` bytes. By column, so that no arithmetic
    /// waits for the state, and states that follow each other share cache lines.
    pub edges: Vec<u8>,
    pub height: usize,
    /// Where the column of each byte starts.
    pub byte_columns: Vec<u32>,
    states: Vec<State>,
    /// For each push: its symbol, and the state above that symbol.
    pub pushes: Vec<(StackSymbol, Node)>,
    /// For each pop: its continuation.
    pops: Vec<Continuation>,
    /// From a pop and a stack symbol to the next node.
    pub popped: Memo,
    /// The node of each continuation that was met.
    nodes: Memo,
}

/// The node after `count` others of its kind, which goes from `first` to before `end`.
fn numbered(count: usize, first: Node, end: Node) -> Result<Node, Stop> {
    if count < usize::from(end - first) { Ok(first + count as Node) } else { Err(Stop::Memory) }
}

/// The edge of a state in a column.
#[inline(always)]
pub(super) fn load(column: &[u8], state: usize) -> Node {
    Node::from_ne_bytes(*column[state..].first_chunk().expect("a state of this graph"))
}

#[inline(always)]
fn index(state: Node) -> usize {
    usize::from(state) / NODE_BYTES
}

impl Graph {
    #[inline(always)]
    pub fn edge(&self, state: Node, class: usize) -> Node {
        load(&self.edges[class * self.height..], state.into())
    }

    #[inline(always)]
    pub fn byte_edge(&self, state: Node, byte: u8) -> Node {
        load(&self.edges[self.byte_columns[usize::from(byte)] as usize..], state.into())
    }

    #[inline(always)]
    fn set_edge(&mut self, state: Node, class: usize, node: Node) {
        let at = class * self.height + usize::from(state);
        self.edges[at..at + NODE_BYTES].copy_from_slice(&node.to_ne_bytes());
    }

    #[inline(always)]
    pub fn continuation(&self, state: Node) -> Continuation {
        self.states[index(state)].continuation
    }

    #[inline(always)]
    pub fn accepts(&self, state: Node) -> bool {
        self.states[index(state)].accepts
    }

    /// The bytes that are not known to keep `state`.
    #[inline(always)]
    pub fn run(&mut self, state: Node) -> &Run {
        if self.states[index(state)].run.is_none() {
            let run = automaton::run(|byte| self.byte_edge(state, byte) == state);
            self.states[index(state)].run = Some(run);
        }
        self.states[index(state)].run.as_ref().expect("it was just made")
    }

    /// The node of a continuation that is a state.
    pub fn state(
        &mut self,
        determinizer: &mut Determinizer,
        tables: &LeftCornerTables<'_>,
        continuation: Continuation,
    ) -> Result<Node, Stop> {
        if let Some(state) = self.nodes.get(continuation.0, AS_STATE) {
            return Ok(state as Node);
        }
        let state = numbered(NODE_BYTES * self.states.len(), 0, FIRST_PUSH)?;
        let accepts = determinizer.accepts(continuation);
        let budget = &mut determinizer.budget;
        if usize::from(state) == self.height {
            self.heighten(tables, budget)?;
        }
        budget.spent += STATE_COST;
        budget.reserve(&mut self.states, 1)?;
        self.nodes.insert((continuation.0, AS_STATE), state.into(), budget)?;
        self.states.push(State { continuation, accepts, run: None });
        self.set_edge(state, tables.classes + UNSETTLED_COLUMN, DECODE);
        self.set_edge(state, tables.classes + NOT_FIRST_COLUMN, state);
        Ok(state)
    }

    #[cold]
    fn heighten(&mut self, tables: &LeftCornerTables<'_>, budget: &mut Budget) -> Result<(), Stop> {
        // Heights stay off the powers of two, where all columns would compete for the same cache lines.
        let height =
            if self.height == 0 { 16 } else { 2 * self.height + 48 }.min(FIRST_PUSH.into());
        let size = (tables.classes + BYTE_COLUMNS).saturating_mul(height);
        budget.afford(size / 32)?;
        let lacking = tables.byte_classes.len() - self.byte_columns.len();
        budget.reserve(&mut self.byte_columns, lacking)?;
        let mut edges = budget.filled(UNKNOWN as u8, size)?;
        for (old, new) in self.edges.chunks(self.height.max(1)).zip(edges.chunks_mut(height)) {
            new[..old.len()].copy_from_slice(old);
        }
        budget.release(core::mem::replace(&mut self.edges, edges));
        self.height = height;
        self.byte_columns.clear();
        self.byte_columns.extend(tables.byte_classes.iter().map(|class| class * height as u32));
        Ok(())
    }

    /// Finds the edge of `class`, and sets it for all classes that lead to the same node.
    pub fn add_edges(
        &mut self,
        determinizer: &mut Determinizer,
        tables: &LeftCornerTables<'_>,
        state: Node,
        class: usize,
    ) -> Result<Node, Stop> {
        let source = self.continuation(state);
        determinizer.budget.spend(EDGE_COST)?;
        let (target, mut alike) = determinizer.read(tables, source, class)?;
        let node = match target {
            Continuation::NOTHING => DEAD,
            _ => self.node(determinizer, tables, target, determinizer.is_covered(source))?,
        };
        while alike != 0 {
            let class = class / 64 * 64 + pop_lowest(&mut alike);
            if class < tables.classes {
                self.set_edge(state, class, node);
            }
        }
        if node == state {
            self.states[index(state)].run = None;
        }
        Ok(node)
    }

    /// The node after `pop`, with `symbol` on top of the stack.
    pub fn pop(
        &mut self,
        determinizer: &mut Determinizer,
        tables: &LeftCornerTables<'_>,
        pop: Node,
        symbol: StackSymbol,
    ) -> Result<Node, Stop> {
        if let Some(node) = self.popped.get(pop.into(), symbol.0) {
            return Ok(node as Node);
        }
        determinizer.budget.spend(EDGE_COST)?;
        let (uncovered, covered) =
            determinizer.uncover(self.pops[usize::from(pop - FIRST_POP)], symbol)?;
        let node = self.node(determinizer, tables, uncovered, covered)?;
        self.popped.insert((pop.into(), symbol.0), node.into(), &mut determinizer.budget)?;
        Ok(node)
    }

    /// The node that leads on to `continuation`.
    fn node(
        &mut self,
        determinizer: &mut Determinizer,
        tables: &LeftCornerTables<'_>,
        continuation: Continuation,
        covered: bool,
    ) -> Result<Node, Stop> {
        if let Some(node) = self.nodes.get(continuation.0, covered.into()) {
            return Ok(node as Node);
        }
        let form = determinizer.goal_form(continuation)?;
        let node = match determinizer.settle(form, covered, PUSHING)? {
            StackAction::Scan => self.state(determinizer, tables, form)?,
            StackAction::Pop => {
                let pop = numbered(self.pops.len(), FIRST_POP, UNKNOWN)?;
                determinizer.budget.push(&mut self.pops, form).map(|()| pop)?
            }
            StackAction::Push(symbol, above) => {
                let above = self.state(determinizer, tables, above)?;
                let push = numbered(self.pushes.len(), FIRST_PUSH, FIRST_POP)?;
                determinizer.budget.push(&mut self.pushes, (symbol, above)).map(|()| push)?
            }
        };
        self.nodes.insert(
            (continuation.0, covered.into()),
            node.into(),
            &mut determinizer.budget,
        )?;
        Ok(node)
    }
}
