//! One attempt at the automaton: the worklist of the subset construction. It finds the states
//! breadth first and, by a data-flow analysis, the stack symbols that can be on top at each pop.
//!
//! For `S -> '(' S ')' | x`, the second `(` pushes "then `)` and the end", and each further `(`
//! pushes "then `)` and a pop". Both pushes lead to one state, which waits for `S )`. So both
//! symbols flow along that state's edges to the pop after `x )`, which gets a target for each
//! symbol.

use super::bounds::{Bounds, FREE_REPEATS};
use super::machine::{DEAD, Machine, Node, NodeId, UNEXPLORED};
use crate::util::collections::{CollectVec, Map, sort};
use crate::util::{cost, graph};
use cnf_runtime::__builder::tables::left_corner::LeftCornerTables;
use cnf_runtime::__builder::{
    Budget, Continuation, Determinizer, Frame, Pushing, StackAction, StackSymbol, Stop,
};
use std::collections::VecDeque;

/// Stands for an edge that is not known yet, in a row that is being filled.
const NOT_READ: NodeId = NodeId(u32::MAX);

/// The most frames on a path through one state.
const MAX_DEPTH: usize = 200;

/// The most memory that the determinizer may take. The nodes may take as much again.
const MAX_BYTES: usize = 256 << 20;

/// Where a search pushes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Attempt {
    /// Unlike the other attempts, this attempt goes on after a state has grown, and leaves out only
    /// the states that grow.
    Brackets,
    BracketsWithTuples,
    EverywhereWithTuples,
    Everywhere,
}

impl Attempt {
    pub const ALL: [Self; 4] =
        [Self::Brackets, Self::BracketsWithTuples, Self::EverywhereWithTuples, Self::Everywhere];

    pub fn pushing(self) -> Pushing {
        Pushing {
            everywhere: matches!(self, Self::Everywhere | Self::EverywhereWithTuples),
            tuples: matches!(self, Self::BracketsWithTuples | Self::EverywhereWithTuples),
        }
    }
}

/// Why a search did not close.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    /// This continuation seems to grow without end.
    Grows(Continuation),
    TooLarge,
}

/// The result of one attempt.
pub(super) struct Search {
    pub machine: Machine,
    pub failure: Option<Failure>,
    /// The least bounds under which the attempt has this result.
    pub used: Bounds,
    pub determinizer: Determinizer,
    /// The states, in the order in which they were found. The tag of a state's node is its index
    /// here.
    pub states: Vec<Continuation>,
}

impl Search {
    pub fn is_closed(&self) -> bool {
        self.failure.is_none()
    }
}

/// The index of a [`Tops`]. There is one for each node, and one for each stack symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
struct TopsId(usize);

impl TopsId {
    fn on_top_at(node: NodeId) -> Self {
        Self(2 * node.index())
    }

    fn under(symbol: StackSymbol) -> Self {
        Self(2 * symbol.index() + 1)
    }
}

/// The stack symbols that can be on top at a node, or that can lie under a symbol.
#[derive(Default)]
struct Tops {
    symbols: Vec<u64>,
    flows_to: Vec<TopsId>,
    pop: Option<Pop>,
    changed: bool,
}

/// A node that pops, with the stack symbols for which it has a target so far.
struct Pop {
    node: NodeId,
    form: Continuation,
    tried: Vec<u64>,
}

struct Explorer<'a> {
    tables: &'a LeftCornerTables<'a>,
    determinizer: Determinizer,
    pushing: Pushing,
    bounds: Bounds,
    most_repeats: usize,
    /// The bytes that `nodes` and `tops` take.
    bytes: usize,
    nodes: Vec<Node>,
    /// The node of each continuation that was met, by [`key`].
    known: Vec<Option<NodeId>>,
    state_nodes: Map<Continuation, NodeId>,
    states: Vec<Continuation>,
    stack_symbols: usize,
    /// The sets of stack symbols, by [`TopsId`].
    tops: Vec<Tops>,
    changed: VecDeque<TopsId>,
    failure: Option<Failure>,
}

/// The index of a continuation in `Explorer::known`. Its node also depends on whether the stack is
/// `covered`, which means not empty.
fn key(continuation: Continuation, covered: bool) -> usize {
    2 * continuation.index() + covered as usize
}

/// Makes one attempt. Returns `None` if `bounds` do not even allow the first state.
pub(super) fn explore(
    tables: &LeftCornerTables<'_>,
    attempt: Attempt,
    bounds: Bounds,
) -> Option<Search> {
    let budget = Budget::new(MAX_BYTES, bounds.steps + bounds.free_steps);
    let mut determinizer = Determinizer::new(tables, budget).ok()?;
    let whole = determinizer.start(tables).ok()?;
    let mut explorer = Explorer {
        tables,
        determinizer,
        pushing: attempt.pushing(),
        bounds,
        most_repeats: 0,
        bytes: 0,
        nodes: Vec::new(),
        known: Vec::new(),
        state_nodes: Map::default(),
        states: Vec::new(),
        stack_symbols: 0,
        tops: Vec::new(),
        changed: VecDeque::new(),
        failure: None,
    };
    for _ in [DEAD, UNEXPLORED] {
        explorer.add(Node::Signal);
    }
    let start = explorer.state(whole);
    if explorer.run(attempt).is_err() {
        explorer.failure.get_or_insert(Failure::TooLarge);
    }
    let Explorer { nodes, stack_symbols, failure, determinizer, states, most_repeats, .. } =
        explorer;
    let steps = determinizer.budget.spent.saturating_sub(bounds.free_steps);
    let used = Bounds { steps, repeats: most_repeats, ..bounds };
    Some(Search {
        machine: Machine { nodes, start, stack_symbols },
        failure,
        used,
        determinizer,
        states,
    })
}

/// The frames on the longest path through a continuation, sorted, and the steps that finding them
/// took.
pub(super) fn longest_path(
    determinizer: &Determinizer,
    mut continuation: Continuation,
) -> (Vec<Frame>, usize) {
    let mut path = Vec::new();
    let mut work = 0;
    while let Some((frame, next)) =
        determinizer.members(continuation).max_by_key(|&(_, next)| determinizer.depth(next))
    {
        work += cost::MEMBER + determinizer.members(continuation).len();
        path.push(frame);
        continuation = next;
    }
    sort(&mut path);
    (path, work)
}

/// The most times that one frame is on the longest path through a continuation.
pub(super) fn repeats(determinizer: &mut Determinizer, continuation: Continuation) -> usize {
    let (path, work) = longest_path(determinizer, continuation);
    determinizer.budget.spent += work as u64;
    path.chunk_by(Frame::eq).map(<[Frame]>::len).max().unwrap_or(0)
}

impl Explorer<'_> {
    fn run(&mut self, attempt: Attempt) -> Result<(), Stop> {
        let skips_growth = attempt == Attempt::Brackets;
        let mut expanded = 0;
        while skips_growth || self.failure.is_none() {
            self.spend(0)?;
            if let Some(&state) = self.states.get(expanded) {
                expanded += 1;
                self.expand(state, expanded as u32 - 1)?;
            } else if let Some(set) = self.changed.pop_front() {
                self.propagate(set)?;
            } else {
                break;
            }
        }
        Ok(())
    }

    fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        if self.bytes > MAX_BYTES {
            Err(Stop::Memory)
        } else {
            self.determinizer.budget.spend(steps)
        }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.bytes += 2 * (size_of::<Node>() + 2 * size_of::<Tops>());
        self.nodes.push(node);
        self.tops.push(Tops::default());
        self.tops.push(Tops::default());
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The node of a state. The node is a `Signal` until the state is expanded.
    fn state(&mut self, state: Continuation) -> NodeId {
        if let Some(&node) = self.state_nodes.get(&state) {
            return node;
        }
        let node = self.add(Node::Signal);
        self.state_nodes.insert(state, node);
        self.states.push(state);
        node
    }

    /// Finds the edge of `state` for each class.
    fn expand(&mut self, state: Continuation, tag: u32) -> Result<(), Stop> {
        let source = self.state_nodes[&state];
        let covered = self.determinizer.is_covered(state);
        let mut row = vec![NOT_READ; self.tables.classes()];
        self.bytes += size_of_val(&row[..]);
        self.spend(cost::NEW_LIST + row.len() / 2)?;
        let edges = row.as_mut_slice();
        let mut class = 0;
        while class < edges.len() {
            if edges[class] == NOT_READ {
                let (target, mut alike) = self.determinizer.read(self.tables, state, class)?;
                let mut node = DEAD;
                if target != Continuation::NOTHING {
                    node = self.node(target, covered)?;
                    if covered {
                        self.flow(TopsId::on_top_at(source), TopsId::on_top_at(node));
                    }
                }
                let mut other = class / 64 * 64;
                while alike != 0 && other < edges.len() {
                    if alike & 1 != 0 {
                        edges[other] = node;
                    }
                    alike >>= 1;
                    other += 1;
                }
            }
            class += 1;
        }
        let accepts = self.determinizer.accepts(state);
        self.nodes[source.index()] = Node::Scan { accepts, tag, edges: row };
        Ok(())
    }

    fn known(&mut self, continuation: Continuation, covered: bool) -> &mut Option<NodeId> {
        let key = key(continuation, covered);
        if key >= self.known.len() {
            self.known.resize(2 * key + 2, None);
        }
        &mut self.known.as_mut_slice()[key]
    }

    /// The node that leads on to `continuation`.
    fn node(&mut self, continuation: Continuation, covered: bool) -> Result<NodeId, Stop> {
        self.determinizer.budget.spent += 1;
        if let Some(node) = *self.known(continuation, covered) {
            return Ok(node);
        }
        let form = self.determinizer.goal_form(continuation)?;
        let node = match *self.known(form, covered) {
            Some(node) => node,
            None => self.new_node(form, covered)?,
        };
        *self.known(continuation, covered) = Some(node);
        *self.known(form, covered) = Some(node);
        Ok(node)
    }

    fn new_node(&mut self, form: Continuation, covered: bool) -> Result<NodeId, Stop> {
        let action = self.determinizer.settle(form, covered, self.pushing)?;
        let grows = match action {
            StackAction::Push(symbol, state) => {
                let parts = self.determinizer.entries(symbol).chain([state]).collect_vec();
                parts.into_iter().any(|part| self.grows(part))
            }
            StackAction::Scan | StackAction::Pop => self.grows(form),
        };
        Ok(match action {
            _ if grows => UNEXPLORED,
            StackAction::Scan => self.state(form),
            StackAction::Pop => {
                let node = self.add(Node::Pop(Vec::new()));
                self.tops(TopsId::on_top_at(node)).pop =
                    Some(Pop { node, form, tried: Vec::new() });
                node
            }
            StackAction::Push(symbol, state) => {
                let state = self.state(state);
                let push = self.add(Node::Push { symbol, state });
                self.stack_symbols = self.stack_symbols.max(symbol.index() + 1);
                // Tuples that grew have numbers too, but no node.
                self.tops.resize_with(self.tops.len().max(2 * self.stack_symbols), Tops::default);
                self.flow(TopsId::on_top_at(push), TopsId::under(symbol));
                let mut only = vec![0; symbol.index() / 64 + 1];
                graph::insert(&mut only, symbol.index());
                self.receive(TopsId::on_top_at(state), &only);
                push
            }
        })
    }

    /// Whether a continuation is past the bounds. If so, that becomes the attempt's failure, unless
    /// it has failed already.
    fn grows(&mut self, continuation: Continuation) -> bool {
        let depth = self.determinizer.depth(continuation);
        let repeats =
            if depth > FREE_REPEATS { repeats(&mut self.determinizer, continuation) } else { 0 };
        self.most_repeats = self.most_repeats.max(repeats);
        if repeats > self.bounds.repeats {
            self.failure.get_or_insert(Failure::Grows(continuation));
        } else if depth > MAX_DEPTH {
            self.failure.get_or_insert(Failure::TooLarge);
        }
        repeats > self.bounds.repeats || depth > MAX_DEPTH
    }

    fn tops(&mut self, TopsId(index): TopsId) -> &mut Tops {
        &mut self.tops[index]
    }

    /// Makes the set `to` hold every symbol that the set `from` has, now or later.
    fn flow(&mut self, from: TopsId, to: TopsId) {
        let source = self.tops(from);
        if from != to && !source.flows_to.contains(&to) {
            source.flows_to.push(to);
            let symbols = source.symbols.clone();
            self.receive(to, &symbols);
        }
        self.determinizer.budget.spent += (cost::VISIT + self.tops(from).flows_to.len() / 8) as u64;
    }

    fn receive(&mut self, set @ TopsId(index): TopsId, symbols: &[u64]) {
        let tops = &mut self.tops[index];
        if tops.symbols.len() < symbols.len() {
            self.bytes += 2 * size_of::<u64>() * (symbols.len() - tops.symbols.len());
            tops.symbols.resize(symbols.len(), 0);
        }
        if graph::unite(&mut tops.symbols, symbols) && !std::mem::replace(&mut tops.changed, true) {
            self.changed.push_back(set);
        }
        self.determinizer.budget.spent += 1 + symbols.len() as u64 / 4;
    }

    /// Passes the symbols of a changed set on. If the set belongs to a pop, the pop gets a target
    /// for each new symbol.
    fn propagate(&mut self, set: TopsId) -> Result<(), Stop> {
        self.tops(set).changed = false;
        let symbols = self.tops(set).symbols.clone();
        for next in self.tops(set).flows_to.clone() {
            self.receive(next, &symbols);
        }
        self.spend(cost::VISIT)?;
        let Some(Pop { node, form, tried }) = &mut self.tops(set).pop else { return Ok(()) };
        tried.resize(symbols.len(), 0);
        let untried: Vec<u64> =
            symbols.iter().zip(tried.iter()).map(|(all, tried)| all & !tried).collect_vec();
        *tried = symbols;
        let pop = node.index();
        let form = *form;
        for symbol in graph::members(&untried).into_iter().map(StackSymbol) {
            let (uncovered, covered) = self.determinizer.uncover(form, symbol)?;
            let target = self.node(uncovered, covered)?;
            self.flow(TopsId::under(symbol), TopsId::on_top_at(target));
            if let Node::Pop(targets) = &mut self.nodes[pop] {
                targets.push((symbol, target));
            }
        }
        Ok(())
    }
}
