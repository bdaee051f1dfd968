//! Finds the states, breadth first, and for each pop the stack symbols that can be on top.

use super::continuations::{ACCEPT, Continuations, MARKER, NOTHING};
use super::frames::Frames;
use super::{DEAD, Failure, Machine, Node, UNEXPLORED};
use crate::graph::{self, Interner, sort_unique};
use crate::tables::cnf::Cnf;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// A continuation with one frame more often than this on a path is taken to grow without end.
/// A larger budget allows one repeat more for each of `STEPS_PER_REPEAT`.
const MAX_REPEATS: usize = 4;
const STEPS_PER_REPEAT: u64 = 2_000_000;
/// Bounds the recursion over continuations.
const MAX_DEPTH: u32 = 200;

/// The stack symbols that can be on top at a node, or that can lie under a symbol.
#[derive(Default)]
struct Tops {
    symbols: Vec<u64>,
    flows_to: Vec<usize>,
    /// The node whose set this is, if it pops; with its continuation, and the symbols tried so far.
    pop: Option<(u32, u32, Vec<u64>)>,
    changed: bool,
}

struct Explorer<'a> {
    continuations: Continuations<'a>,
    classes: usize,
    push_always: bool,
    max_repeats: usize,
    nodes: Vec<Node>,
    /// The node of each continuation that was met.
    known: FxHashMap<u32, u32>,
    /// The state of each continuation in goal form.
    states: FxHashMap<u32, u32>,
    unexpanded: VecDeque<(u32, u32)>,
    symbols: Interner<u32>,
    /// Set `2n` is that of node `n`, and set `2n + 1` is what lies under symbol `n`.
    tops: Vec<Tops>,
    changed: VecDeque<usize>,
    failure: Option<Failure>,
}

pub(super) fn explore(
    cnf: &Cnf,
    cuts: &[bool],
    push_always: bool,
    budget: u64,
) -> (Machine, Option<Failure>) {
    let mut explorer = Explorer {
        continuations: Continuations::new(Frames::new(cnf), cuts),
        classes: cnf.lexical.len(),
        push_always,
        max_repeats: MAX_REPEATS + (budget / STEPS_PER_REPEAT) as usize,
        nodes: Vec::new(),
        known: FxHashMap::default(),
        states: FxHashMap::default(),
        unexpanded: VecDeque::new(),
        symbols: Interner::default(),
        tops: Vec::new(),
        changed: VecDeque::new(),
        failure: None,
    };
    for _ in [DEAD, UNEXPLORED] {
        explorer.add(Node::Signal);
    }
    let whole = explorer.continuations.goal(0, ACCEPT);
    let whole = explorer.continuations.union(whole, if cnf.nullable { ACCEPT } else { NOTHING });
    let start = explorer.state(whole);
    let mut last = whole;
    loop {
        if explorer.continuations.work >= budget {
            explorer.fail(last, Failure::Budget);
            break;
        } else if let Some((state, continuation)) = explorer.unexpanded.pop_front() {
            last = continuation;
            explorer.expand(state, continuation, budget);
        } else if let Some(set) = explorer.changed.pop_front() {
            explorer.propagate(set);
        } else {
            break;
        }
    }
    (
        Machine { nodes: explorer.nodes, start, stack_symbols: explorer.symbols.keys.len() },
        explorer.failure,
    )
}

impl Explorer<'_> {
    fn add(&mut self, node: Node) -> u32 {
        self.nodes.push(node);
        self.tops.extend([Tops::default(), Tops::default()]);
        self.nodes.len() as u32 - 1
    }

    /// The state of a continuation in goal form. It is a signal until it is expanded.
    fn state(&mut self, continuation: u32) -> u32 {
        if let Some(&state) = self.states.get(&continuation) {
            return state;
        }
        let state = self.add(Node::Signal);
        self.states.insert(continuation, state);
        self.unexpanded.push_back((state, continuation));
        state
    }

    fn expand(&mut self, state: u32, continuation: u32, budget: u64) {
        let continuations = &mut self.continuations;
        let mut targets = vec![NOTHING; self.classes];
        for (goal, next) in continuations.get(continuation).members() {
            let openings = continuations.frames.openings(goal, &mut continuations.work);
            // Neighbouring classes mostly do the same, which spares the look-ups.
            let mut last = (u32::MAX, NOTHING, NOTHING);
            for &(class, outcome) in openings.iter() {
                let target = &mut targets[class as usize];
                if last.0 != outcome || last.1 != *target {
                    let after = continuations.after(outcome, next);
                    last = (outcome, *target, continuations.union(*target, after));
                }
                *target = last.2;
            }
            continuations.work += openings.len() as u64 / 2;
            if continuations.work >= budget {
                return;
            }
        }
        self.continuations.work += 32 + self.classes as u64;
        let mut last = (NOTHING, DEAD);
        for target in targets.iter_mut().filter(|target| **target != NOTHING) {
            if self.continuations.work >= budget {
                return;
            }
            if *target != last.0 {
                last = (*target, self.node(*target));
                self.flow(2 * state as usize, 2 * last.1 as usize);
            }
            *target = last.1;
        }
        let accepts = self.continuations.get(continuation).bottom == ACCEPT;
        self.nodes[state as usize] = Node::Scan { accepts, edges: targets };
    }

    /// The node that leads on to `continuation`.
    fn node(&mut self, continuation: u32) -> u32 {
        self.continuations.work += 3;
        if let Some(&node) = self.known.get(&continuation) {
            return node;
        }
        let form = self.continuations.goal_form(continuation);
        let node = self.known.get(&form).copied().unwrap_or_else(|| self.new_node(form));
        self.known.extend([(continuation, node), (form, node)]);
        node
    }

    fn new_node(&mut self, form: u32) -> u32 {
        let cut = self.cut(form);
        let kept = cut.map_or(form, |cut| self.continuations.replace(form, cut, MARKER));
        for part in cut.into_iter().chain([kept]) {
            let depth = self.continuations.get(part).depth;
            let grows = depth as usize > self.max_repeats
                && self.continuations.repeats(part) > self.max_repeats;
            if grows || depth > MAX_DEPTH {
                self.fail(form, if grows { Failure::Unbounded } else { Failure::Budget });
                return UNEXPLORED;
            }
        }
        if self.continuations.get(kept).bottom == MARKER {
            let pop = self.add(Node::Pop(Vec::new()));
            self.tops[2 * pop as usize].pop = Some((pop, form, Vec::new()));
            return pop;
        }
        let state = self.state(kept);
        let Some(cut) = cut else { return state };
        let symbol = self.symbols.number(cut);
        let push = self.add(Node::Push { symbol, state });
        self.flow(2 * push as usize, 2 * symbol as usize + 1);
        let mut only = vec![0; symbol as usize / 64 + 1];
        graph::insert(&mut only, symbol as usize);
        self.receive(2 * state as usize, &only);
        push
    }

    /// The highest continuation on every path from `form` to the bottom that should be pushed.
    fn cut(&mut self, form: u32) -> Option<u32> {
        let mut above = form;
        loop {
            let cut = self.continuations.get(above).dominator;
            if cut <= MARKER || !self.push_always && self.continuations.get(above).nesting == 0 {
                return None;
            }
            if self.push_always
                || self.continuations.get(form).nesting > self.continuations.get(cut).nesting
                    && self.is_under_cut_goal(above, cut)
            {
                return Some(cut);
            }
            above = cut;
        }
    }

    fn is_under_cut_goal(&mut self, above: u32, cut: u32) -> bool {
        self.members_down_to(above, cut)
            .iter()
            .any(|&(frame, next)| next == cut && self.continuations.is_cut(frame))
    }

    /// The members of all continuations from `top` down to `bottom`, without those of `bottom`.
    fn members_down_to(&mut self, top: u32, bottom: u32) -> Vec<(u32, u32)> {
        let (mut seen, mut members) = (Interner::default(), Vec::new());
        seen.number(bottom);
        let mut next = seen.number(top) as usize;
        while let Some(&continuation) = seen.keys.get(next) {
            let own = self.continuations.get(continuation).members();
            own.iter().for_each(|&(_, below)| _ = seen.number(below));
            members.extend(own);
            next += 1;
        }
        self.continuations.work += 4 * members.len() as u64;
        members
    }

    /// Keeps the first failure, with the goals that are open in `continuation`; those that nest, if any do.
    fn fail(&mut self, continuation: u32, failure: fn(Vec<u32>) -> Failure) {
        if self.failure.is_none() {
            let frames =
                self.members_down_to(continuation, NOTHING).into_iter().map(|(frame, _)| frame);
            let (nesting, others): (Vec<_>, Vec<_>) =
                frames.partition(|&frame| self.continuations.is_cut(frame));
            let frames = if nesting.is_empty() { others } else { nesting };
            let mut goals =
                frames.into_iter().map(|frame| self.continuations.frames.goal(frame)).collect();
            sort_unique(&mut goals);
            self.failure = Some(failure(goals));
        }
    }

    fn flow(&mut self, from: usize, to: usize) {
        if from != to && !self.tops[from].flows_to.contains(&to) {
            self.tops[from].flows_to.push(to);
            self.receive(to, &self.tops[from].symbols.clone());
        }
        self.continuations.work += 4 + self.tops[from].flows_to.len() as u64 / 8;
    }

    fn receive(&mut self, set: usize, symbols: &[u64]) {
        let tops = &mut self.tops[set];
        if tops.symbols.len() < symbols.len() {
            tops.symbols.resize(symbols.len(), 0);
        }
        if graph::unite(&mut tops.symbols, symbols) && !std::mem::replace(&mut tops.changed, true) {
            self.changed.push_back(set);
        }
        self.continuations.work += 1 + symbols.len() as u64 / 4;
    }

    fn propagate(&mut self, set: usize) {
        self.tops[set].changed = false;
        let symbols = self.tops[set].symbols.clone();
        for next in self.tops[set].flows_to.clone() {
            self.receive(next, &symbols);
        }
        self.continuations.work += 4;
        let Some((pop, continuation, tried)) = &mut self.tops[set].pop else { return };
        tried.resize(symbols.len(), 0);
        let untried: Vec<u64> =
            symbols.iter().zip(tried.iter()).map(|(all, tried)| all & !tried).collect();
        *tried = symbols;
        let (pop, continuation) = (*pop as usize, *continuation);
        for symbol in graph::members(&untried) {
            let uncovered = self.continuations.replace(
                continuation,
                MARKER,
                self.symbols.keys[symbol as usize],
            );
            let target = self.node(uncovered);
            self.flow(2 * symbol as usize + 1, 2 * target as usize);
            if let Node::Pop(targets) = &mut self.nodes[pop] {
                targets.push((symbol, target));
            }
        }
    }
}
