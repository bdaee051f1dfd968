//! How a symbol derives its span in the preferred tree, for the Pike VM and the GLR parser.
//!
//! The answer is a *chain* of symbols that share the span, down to a split or a terminal. It depends
//! on no position, so both parsers cache it. The chart parser finds the same chains in a way of its
//! own, so that it can judge them.

use super::order::{Level, Rank};
use super::pending::Pending;
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::{GAP, KEPT, MANY_EMPTY, SHOWS, TERMINAL, TreeGrammar};
use crate::util::bits;
use crate::util::sorting::sort_by_cached_key;
use alloc::vec::Vec;
use core::ops::Range;

/// Few chains are longer.
const USUAL_LENGTH: usize = 32;

/// What a parser is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Tree,
    /// Telling whether an input has just one derivation.
    Count,
}

impl Mode {
    /// Whether `symbol` or anything below it makes a node.
    pub fn shows(self, grammar: &TreeGrammar<'_>, symbol: u32) -> bool {
        self == Self::Tree && grammar.has(symbol, SHOWS)
    }
}

/// What a parser knows about one span that is not empty.
pub(super) trait Derivers {
    /// The parser's name for a *split*: a production whose two symbols each take a part of the span.
    type Split: Copy;

    /// Whether `symbol` derives the span.
    fn has(&self, symbol: u32) -> bool;

    /// Whether the span is one item, and the terminal of `production` matches that item.
    fn has_terminal(&self, production: u32) -> bool;

    /// Calls `each` with the splits of these productions. On one level, the first is preferred.
    fn splits(&self, productions: Range<usize>, each: impl FnMut(u32, Self::Split));
}

/// Where in a tree a symbol stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// How many empty nodes end where the symbol does, and come after it.
    pub after: u32,
    /// Whether the symbol makes no node, at any depth.
    pub is_silent: bool,
    /// Whether the symbol is in skipped text, which also counts as one derivation.
    pub is_skipped: bool,
    /// Whether the first rule in the symbol is the root, which is always kept.
    pub is_root: bool,
}

pub(super) struct Chain<S> {
    /// The chain's nodes in preorder, with the empty nodes that stand at the start of its span.
    pub nodes: Vec<u64>,
    /// The empty nodes at the end of the span, the last first.
    pub last_empties: Vec<u64>,
    /// The split at the bottom of the chain, unless a terminal is there.
    pub split: Option<S>,
    /// The context at the bottom of the chain.
    pub context: Context,
    pub is_ambiguous: bool,
}

#[derive(Clone, Copy)]
enum Way<S> {
    Terminal,
    Split(S),
    /// One symbol takes the span, and the other is empty or missing.
    Heir {
        heir: u32,
        empty: u32,
        is_first: bool,
    },
}

/// A way in which a production derives the span.
#[derive(Clone, Copy)]
struct Candidate<S> {
    production: u32,
    way: Way<S>,
}

/// A symbol on the search path, with its candidates, and the next of them to try.
struct Attempt {
    symbol: u32,
    candidates: Range<usize>,
    next: usize,
}

pub(super) struct Chains<'a> {
    pub grammar: &'a TreeGrammar<'a>,
    pub mode: Mode,
    pub budget: &'a mut Budget,
}

impl Chains<'_> {
    /// The chain of `symbol`, which is one of the `derivers`.
    pub fn find<D: Derivers>(
        &mut self,
        symbol: u32,
        derivers: &D,
        context: Context,
    ) -> Result<Chain<D::Split>, Stop> {
        let grammar = self.grammar;
        let mut candidates = Vec::with_capacity(USUAL_LENGTH);
        let path = self.search(symbol, derivers, &mut candidates)?;
        let nodes = Vec::with_capacity(path.len());
        let last_empties = Vec::new();
        let mut chain = Chain { nodes, last_empties, split: None, context, is_ambiguous: false };
        for Attempt { symbol, candidates: own, next } in path {
            let Candidate { production, way } = candidates[next - 1];
            let context = &mut chain.context;
            let rule = grammar.rules.get(symbol as usize);
            context.is_skipped |= rule == GAP;
            context.is_silent |= !self.mode.shows(grammar, symbol);
            chain.is_ambiguous |= own.len() > 1 && !context.is_skipped;
            let alternative = grammar.alternatives.get(production as usize);
            if !context.is_silent
                && rule != NONE
                && (core::mem::take(&mut context.is_root) | grammar.has(symbol, KEPT))
                && alternative != NONE
            {
                chain.nodes.push(Pending::new(rule, alternative, context.after)?.0);
            }
            match way {
                Way::Split(split) => chain.split = Some(split),
                Way::Heir { empty, is_first, .. } if empty != NONE => {
                    chain.is_ambiguous |= grammar.has(empty, MANY_EMPTY) && !context.is_skipped;
                    let nodes = if context.is_silent {
                        Vec::new()
                    } else {
                        self.empty_nodes(empty, Context::default())?
                    };
                    if is_first {
                        context.after += nodes.len() as u32;
                        chain.last_empties.extend(nodes.into_iter().rev());
                    } else {
                        chain.nodes.extend(nodes);
                    }
                }
                _ => {}
            }
        }
        Ok(chain)
    }

    /// The preferred way down from `symbol` on which no symbol comes twice.
    fn search<D: Derivers>(
        &mut self,
        symbol: u32,
        derivers: &D,
        candidates: &mut Vec<Candidate<D::Split>>,
    ) -> Result<Vec<Attempt>, Stop> {
        let mut seen = alloc::vec![0; self.grammar.rules.len().div_ceil(64)];
        let mut path = Vec::with_capacity(USUAL_LENGTH);
        let mut heir = Some(symbol);
        loop {
            if let Some(symbol) = heir.take()
                && !bits::has(&seen, symbol as usize)
            {
                bits::insert(&mut seen, symbol as usize);
                let next = candidates.len();
                self.add_candidates(symbol, derivers, candidates)?;
                path.push(Attempt { symbol, candidates: next..candidates.len(), next });
            }
            let attempt = path.last_mut().expect("a symbol that derives a span has a way to");
            if attempt.next == attempt.candidates.end {
                path.pop();
                continue;
            }
            attempt.next += 1;
            match candidates[attempt.next - 1].way {
                Way::Heir { heir: next, .. } => heir = Some(next),
                Way::Terminal | Way::Split(_) => return Ok(path),
            }
        }
    }

    /// Adds all ways in which `symbol` derives the span, in order of preference.
    fn add_candidates<D: Derivers>(
        &mut self,
        symbol: u32,
        derivers: &D,
        candidates: &mut Vec<Candidate<D::Split>>,
    ) -> Result<(), Stop> {
        let grammar = self.grammar;
        let productions = grammar.productions(symbol);
        self.budget.spend(cost::FAR_READ + cost::LOOK_UP * productions.len())?;
        let before = candidates.len();
        let mut add = |production, way| candidates.push(Candidate { production, way });
        for index in productions.clone() {
            let production = index as u32;
            if grammar.marks.get(index) & TERMINAL != 0 {
                if derivers.has_terminal(production) {
                    add(production, Way::Terminal);
                }
                continue;
            }
            let first = grammar.firsts.get(index);
            let second = grammar.seconds.get(index);
            for (heir, empty, is_first) in [(first, second, true), (second, first, false)] {
                if heir != NONE && derivers.has(heir) && grammar.is_nullable(empty) {
                    add(production, Way::Heir { heir, empty, is_first });
                }
            }
        }
        derivers.splits(productions, |production, split| add(production, Way::Split(split)));
        if candidates.len() > before + 1 {
            sort_by_cached_key(&mut candidates[before..], |candidate| rank(grammar, candidate));
        }
        Ok(())
    }

    /// The nodes of the empty string from `symbol`, in preorder.
    pub fn empty_nodes(&mut self, symbol: u32, mut context: Context) -> Result<Vec<u64>, Stop> {
        let grammar = self.grammar;
        let mut nodes = Vec::new();
        // A symbol, with the index of its node once only the count of the node's descendants is left to do.
        let mut tasks = Vec::from([(symbol, None)]);
        while let Some((symbol, place)) = tasks.pop() {
            self.budget.spend(cost::FAR_READ)?;
            if symbol == NONE || !self.mode.shows(grammar, symbol) {
                continue;
            }
            let production = grammar.empty_productions.at(symbol as usize);
            if let Some(place) = place {
                let rule = grammar.rules.get(symbol as usize);
                let alternative = grammar.alternatives.get(production);
                nodes[place] =
                    Pending::empty(rule, alternative, (nodes.len() - place - 1) as u32)?.0;
                continue;
            }
            let is_rule = grammar.rules.get(symbol as usize) != NONE;
            if is_rule
                && (core::mem::take(&mut context.is_root) | grammar.has(symbol, KEPT))
                && grammar.alternatives.get(production) != NONE
            {
                tasks.push((symbol, Some(nodes.len())));
                nodes.push(0);
            }
            tasks.extend(
                [grammar.seconds, grammar.firsts].map(|children| (children.get(production), None)),
            );
        }
        Ok(nodes)
    }
}

fn rank<S>(grammar: &TreeGrammar<'_>, candidate: &Candidate<S>) -> Rank {
    let first_end = match candidate.way {
        Way::Heir { is_first: false, .. } => 0,
        Way::Split(_) => 1,
        Way::Terminal | Way::Heir { is_first: true, .. } => 2,
    };
    Level::of(grammar, candidate.production).rank(first_end)
}
