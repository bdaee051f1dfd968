//! Follows the edges that a graph has.

use super::graph::{DECODE, FIRST_POP, FIRST_PUSH, Graph, Node, UNKNOWN, load};
use crate::engine::left_corner::StackSymbol;
use crate::input::{Items, decode};
use crate::simd::runs;
use crate::simd::vector::{self, Vectors};
use crate::tables::Alphabet;
use alloc::vec::Vec;

/// Once this many bytes have kept a state, the rest of its run is skipped. A shorter run costs less
/// to walk than to skip.
const LONG_RUN: usize = 8;

/// A place in a graph.
#[derive(Clone)]
pub(crate) struct Cursor {
    /// `UNKNOWN` before the start.
    pub(super) state: Node,
    pub(super) stack: Vec<StackSymbol>,
}

impl Default for Cursor {
    #[inline(always)]
    fn default() -> Self {
        Self { state: UNKNOWN, stack: Vec::new() }
    }
}

impl Cursor {
    #[inline(always)]
    pub fn has_started(&self) -> bool {
        self.state != UNKNOWN
    }

    /// Equal words mean that the same inputs can follow.
    pub fn words(&self) -> impl ExactSizeIterator<Item = u64> {
        (0..self.stack.len() + 1)
            .map(|level| self.stack.get(level).map_or(self.state.into(), |symbol| symbol.0.into()))
    }

    /// Cuts the stack to `depth`, and goes to a state or a push.
    #[inline(always)]
    pub(super) fn arrive(&mut self, graph: &Graph, depth: usize, node: Node) {
        self.stack.truncate(depth);
        self.state = node;
        if let Some(push) = node.checked_sub(FIRST_PUSH) {
            let (symbol, above) = graph.pushes[usize::from(push)];
            self.stack.push(symbol);
            self.state = above;
        }
    }

    /// Takes the edge to `node`, through its pops and its push. False, with the cursor as it was,
    /// if the edge is dead, a part of it is unknown, or the stack has to grow.
    #[inline(always)]
    fn follow(&mut self, graph: &Graph, mut node: Node) -> bool {
        let mut depth = self.stack.len();
        while (FIRST_POP..UNKNOWN).contains(&node) {
            depth -= 1;
            let next = graph.popped.get(node.into(), self.stack[depth].0);
            node = next.map_or(UNKNOWN, |next| next as Node);
        }
        let fits = node < FIRST_PUSH || node < FIRST_POP && depth < self.stack.capacity();
        if fits {
            self.arrive(graph, depth, node);
        }
        fits
    }

    /// Reads from `offset` on, and gives the offset of the first item with no live edge, or the length.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        graph: &mut Graph,
        alphabet: &Alphabet<'_>,
        input: impl Items,
        offset: usize,
    ) -> usize {
        if !self.has_started() {
            return offset;
        }
        if let Some(bytes) = input.view().as_bytes() {
            return self.scan_bytes(graph, alphabet, bytes, offset);
        }
        let edges = graph.edges.as_slice();
        let height = graph.height;
        let mut state = self.state.into();
        let offset = input.scan(
            alphabet,
            offset,
            #[inline(always)]
            |value| {
                let node = usize::from(load(&edges[alphabet.class(value) * height..], state));
                if node < FIRST_PUSH.into() {
                    state = node;
                } else if self.follow(graph, node as Node) {
                    state = self.state.into();
                } else {
                    return false;
                }
                true
            },
        );
        self.state = state as Node;
        offset
    }

    fn scan_bytes(
        &mut self,
        graph: &mut Graph,
        alphabet: &Alphabet<'_>,
        bytes: &[u8],
        mut offset: usize,
    ) -> usize {
        loop {
            let (state, halt);
            (state, offset, halt) = walk(graph, self.state.into(), bytes, offset);
            self.state = state as Node;
            match halt {
                Halt::End => return offset,
                Halt::Run => offset = skip(graph, self.state, bytes, offset),
                Halt::Edge => {
                    let mut node = graph.byte_edge(self.state, bytes[offset]);
                    if node == DECODE {
                        node = graph.edge(self.state, alphabet.class(decode(bytes, offset).0));
                    }
                    if !self.follow(graph, node) {
                        return offset;
                    }
                    offset += 1;
                }
            }
        }
    }
}

enum Halt {
    End,
    /// The last bytes seem to have kept the state.
    Run,
    /// The next byte leads to no state.
    Edge,
}

/// Follows the edges from state to state. As a function of its own, the loop has all that it needs
/// in registers.
#[inline(never)]
fn walk(graph: &Graph, mut state: usize, bytes: &[u8], mut offset: usize) -> (usize, usize, Halt) {
    let columns: &[u32; 256] = graph.byte_columns.first_chunk().expect("a grammar of bytes");
    let edges = graph.edges.as_slice();
    let height = graph.height;
    // One check that does not wait for the state stands in for three, and one that does for two.
    let last_column = edges.len().checked_sub(height).expect("a column for each class");
    let states = height.checked_sub(1).expect("room for a state");
    assert!(state < states);
    let edge = |state: usize, byte: u8| {
        let column = columns[usize::from(byte)] as usize;
        assert!(column <= last_column);
        usize::from(load(&edges[column..][..height], state))
    };
    let halt = 'walk: loop {
        let Some(block) = bytes[offset..].first_chunk::<LONG_RUN>() else {
            while let Some(&byte) = bytes.get(offset) {
                let node = edge(state, byte);
                if node >= states {
                    break 'walk Halt::Edge;
                }
                state = node;
                offset += 1;
            }
            break Halt::End;
        };
        let first = state;
        let mut changes = 0;
        let mut index = 0;
        while index < LONG_RUN {
            let node = edge(state, block[index]);
            if node >= states {
                offset += index;
                break 'walk Halt::Edge;
            }
            // Every other state tells nearly as much, and a skip in vain does no harm.
            changes |= if index % 2 == 1 { node ^ first } else { 0 };
            state = node;
            index += 1;
        }
        offset += LONG_RUN;
        if changes == 0 {
            break Halt::Run;
        }
    };
    (state, offset, halt)
}

/// The offset of the first byte that is not known to keep `state`.
#[inline(never)]
fn skip(graph: &mut Graph, state: Node, bytes: &[u8], offset: usize) -> usize {
    let run = graph.run(state);
    vector::with_best(
        #[inline(always)]
        |vectors: Option<Vectors>| runs::end_of(vectors, run, bytes, offset),
    )
}
