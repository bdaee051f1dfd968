//! Chooses how a symbol that ends here derives its span, in the chart parser's order, from what a term knows.
//!
//! The answer is a *chain* of symbols that share one span, down to a thread or a terminal.

use super::Mode;
use super::terms::{Endings, Thread};
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::{
    GAP, KEPT, MANY_EMPTY, SAME_LEVEL, SHORTEST_FIRST, TERMINAL, TreeGrammar,
};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;

/// A node that waits for its start: 20 bits each of its rule and its alternative, whether it is
/// empty, and a count of nodes. For an empty node the count is of its descendants. For any other
/// node it is of the empty nodes that end at the same place and come after the node.
#[derive(Clone, Copy)]
pub(super) struct Pending(pub u64);

impl Pending {
    const FIELD: u32 = 20;
    const MAX_COUNT: u32 = 1 << 23;

    fn empty(rule: u32, alternative: u32, descendants: u32) -> Result<Self, Stop> {
        Self::new(rule, alternative, descendants).map(|node| Self(node.0 | 1 << (2 * Self::FIELD)))
    }

    fn new(rule: u32, alternative: u32, count: u32) -> Result<Self, Stop> {
        if rule.max(alternative) >> Self::FIELD != 0 || count >= Self::MAX_COUNT {
            return Err(Stop::GaveUp);
        }
        let own = u64::from(rule) | u64::from(alternative) << Self::FIELD;
        Ok(Self(own | u64::from(count) << (2 * Self::FIELD + 1)))
    }

    #[inline(always)]
    pub fn rule(self) -> usize {
        (self.0 & ((1 << Self::FIELD) - 1)) as usize
    }

    #[inline(always)]
    pub fn alternative(self) -> u32 {
        (self.0 >> Self::FIELD & ((1 << Self::FIELD) - 1)) as u32
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 >> (2 * Self::FIELD) & 1 != 0
    }

    #[inline(always)]
    pub fn count(self) -> u32 {
        (self.0 >> (2 * Self::FIELD + 1)) as u32
    }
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

pub(super) struct Chain {
    /// The chain's nodes in preorder, with the empty nodes that stand at the start of its span.
    pub nodes: Vec<u64>,
    /// The empty nodes at the end of the span, the last first.
    pub last_empties: Vec<u64>,
    /// The thread at the bottom of the chain, unless a terminal is there.
    pub thread: Option<(usize, Thread)>,
    /// The context at the bottom of the chain.
    pub context: Context,
    pub is_ambiguous: bool,
}

#[derive(Clone, Copy)]
enum Way {
    Terminal,
    Thread(usize, Thread),
    /// One symbol takes the span, and the other is empty or missing.
    Heir {
        heir: u32,
        empty: u32,
        is_first: bool,
    },
}

/// A symbol on the search path, with the ways in which it ends, and how many ways were tried.
struct Attempt {
    symbol: u32,
    ways: Vec<(u32, Way)>,
    tried: usize,
}

pub(super) struct Chains<'a> {
    pub grammar: &'a TreeGrammar<'a>,
    pub mode: Mode,
    pub budget: &'a mut Budget,
}

impl Chains<'_> {
    /// The chain of `symbol`, which is among the `endings`.
    pub fn find(
        &mut self,
        symbol: u32,
        endings: &Endings,
        context: Context,
    ) -> Result<Chain, Stop> {
        let grammar = self.grammar;
        let path = self.search(symbol, endings)?;
        let nodes = Vec::new();
        let last_empties = Vec::new();
        let mut chain = Chain { nodes, last_empties, thread: None, context, is_ambiguous: false };
        for Attempt { symbol, ways, tried } in path {
            let (production, way) = ways[tried - 1];
            let context = &mut chain.context;
            let rule = grammar.rules.get(symbol as usize);
            context.is_skipped |= rule == GAP;
            context.is_silent |= !self.mode.shows(grammar, symbol);
            chain.is_ambiguous |= ways.len() > 1 && !context.is_skipped;
            let alternative = grammar.alternatives.get(production as usize);
            if !context.is_silent
                && rule != NONE
                && (core::mem::take(&mut context.is_root) | grammar.has(symbol, KEPT))
                && alternative != NONE
            {
                chain.nodes.push(Pending::new(rule, alternative, context.after)?.0);
            }
            match way {
                Way::Thread(index, thread) => chain.thread = Some((index, thread)),
                Way::Heir { empty, is_first, .. } if empty != NONE => {
                    chain.is_ambiguous |= grammar.has(empty, MANY_EMPTY) && !context.is_skipped;
                    let nodes =
                        if context.is_silent { Vec::new() } else { self.empty_nodes(empty)? };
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

    /// The preferred ways down from `symbol` on which no symbol comes twice.
    fn search(&mut self, symbol: u32, endings: &Endings) -> Result<Vec<Attempt>, Stop> {
        let mut seen = alloc::vec![false; endings.symbols.len()];
        let mut path = Vec::new();
        let mut next = Some(symbol);
        loop {
            if let Some(symbol) = next.take()
                && !core::mem::replace(
                    &mut seen[endings.symbols.partition_point(|&one| one < symbol)],
                    true,
                )
            {
                path.push(Attempt { symbol, ways: self.ways(symbol, endings)?, tried: 0 });
            }
            let attempt = path.last_mut().expect("a symbol that ends has a way to");
            attempt.tried += 1;
            match attempt.ways.get(attempt.tried - 1) {
                Some(&(_, Way::Heir { heir, .. })) => next = Some(heir),
                Some(_) => return Ok(path),
                None => _ = path.pop(),
            }
        }
    }

    /// All ways in which `symbol` ends, each with its production, in order of preference.
    fn ways(&mut self, symbol: u32, endings: &Endings) -> Result<Vec<(u32, Way)>, Stop> {
        let grammar = self.grammar;
        let productions = self.grammar.productions(symbol);
        self.budget
            .spend(cost::FAR_READ + cost::LOOK_UP * productions.len() + endings.threads.len())?;
        let heir = |heir: u32, empty: u32, is_first| {
            let fits = endings.symbols.binary_search(&heir).is_ok() && grammar.is_nullable(empty);
            fits.then_some(Way::Heir { heir, empty, is_first })
        };
        // By level, and then by where the first symbol ends: at the end, inside, or at the start.
        let mut ways = Vec::new();
        let mut level = 0;
        for index in productions.clone() {
            let production = index as u32;
            let marks = grammar.marks.get(index);
            level = if marks & SAME_LEVEL == 0 { production } else { level };
            let (first, second) = (grammar.firsts.get(index), grammar.seconds.get(index));
            let (at_end, at_start) = match marks & TERMINAL != 0 {
                true => {
                    (endings.terminals.binary_search(&production).ok().map(|_| Way::Terminal), None)
                }
                false => (heir(first, second, true), heir(second, first, false)),
            };
            ways.extend(at_end.map(|way| (level, -1, production, way)));
            ways.extend(at_start.map(|way| (level, 1, production, way)));
        }
        let own = endings
            .threads
            .iter()
            .filter(|(_, thread)| productions.contains(&(thread.production as usize)));
        ways.extend(own.map(|&(index, thread)| {
            (thread.level, 0, thread.production, Way::Thread(index, thread))
        }));
        sort_by_key(&mut ways, |&(level, place, ..)| {
            (
                level,
                if grammar.marks.get(level as usize) & SHORTEST_FIRST != 0 {
                    -place
                } else {
                    place
                },
            )
        });
        Ok(ways.into_iter().map(|(_, _, production, way)| (production, way)).collect())
    }

    /// The nodes of the empty string from `symbol`, in preorder.
    fn empty_nodes(&mut self, symbol: u32) -> Result<Vec<u64>, Stop> {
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
            if grammar.has(symbol, KEPT) && grammar.alternatives.get(production) != NONE {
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
