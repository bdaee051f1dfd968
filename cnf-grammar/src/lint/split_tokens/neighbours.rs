//! Finds the tokens that can follow each other, and a short sentence round any two of them.

use crate::lexer::partition::{Part, Partition};
use crate::model::Grammar;
use crate::util::collections::{CollectVec, Interner};
use crate::util::graph;
use crate::util::shortest::{NO_STRING, Shortest};
use std::collections::VecDeque;

/// The productions and symbols that finding the shortest derivations may look at.
const MAX_WORK: usize = 500_000;

/// The most 64-bit words that all sets of tokens may take together.
const MAX_WORDS: usize = 1 << 18;

/// The most tokens on either side of a pair. A longer sentence would make a poor example.
const MAX_TOKENS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Unit {
    Start,
    Token(Part),
    End,
}

/// Two units that are neighbours by two symbols of one production.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub units: [Unit; 2],
    production: usize,
    places: [usize; 2],
    symbols: [u32; 2],
}

/// The tokens round a pair.
pub(super) struct Sentence {
    pub before: Vec<Part>,
    pub after: Vec<Part>,
}

/// The grammar over tokens. Its symbols are the nonterminals, then a root that adds the ends of the input,
/// and then the units.
pub(super) struct Neighbours {
    root: u32,
    units: Interner<Unit>,
    productions: Vec<(u32, Vec<u32>)>,
    /// For each symbol, its productions that derive a string.
    by_left: Vec<Vec<usize>>,
    /// The productions that the root leads to.
    reached: Vec<usize>,
    shortest: Shortest,
    /// For each symbol, a bit for each unit that it can begin with (FIRST); and a bit for each that
    /// it can end with (LAST).
    edges: [Vec<Vec<u64>>; 2],
}

impl Neighbours {
    /// Only the tokens that `is_spelt` count. `None` if the grammar is too large.
    pub fn new(
        grammar: &Grammar,
        partition: &Partition,
        is_spelt: impl Fn(Part) -> bool,
    ) -> Option<Self> {
        let root = grammar.variables.len() as u32;
        let mut units = Interner::default();
        let mut unit = |unit| root + 1 + units.number(unit);
        let mut productions =
            vec![(root, vec![unit(Unit::Start), grammar.start.0, unit(Unit::End)])];
        for (index, parts) in &partition.productions {
            let symbol = |&part: &Part| {
                if let Part::Rule(rule) = part { rule.0 } else { unit(Unit::Token(part)) }
            };
            productions
                .push((grammar.productions[*index].left.0, parts.iter().map(symbol).collect_vec()));
        }
        let symbols = root as usize + 1 + units.keys.len();
        let width = units.keys.len().div_ceil(64);
        (symbols * width <= MAX_WORDS).then_some(())?;

        let mut lengths = vec![NO_STRING; root as usize + 1];
        let length = |unit: &Unit| {
            if matches!(*unit, Unit::Token(part) if !is_spelt(part)) { NO_STRING } else { 1 }
        };
        lengths.extend(units.keys.iter().map(length));
        let shortest = Shortest::find(&productions, lengths, usize::MAX, MAX_WORK)?;
        let mut by_left = vec![Vec::new(); symbols];
        for (index, (left, right)) in productions.iter().enumerate() {
            by_left[*left as usize].extend((shortest.length(right) != NO_STRING).then_some(index));
        }
        let mut own = Self {
            root,
            units,
            productions,
            by_left,
            reached: Vec::new(),
            shortest,
            edges: Default::default(),
        };
        own.edges = [0, 1].map(|side| {
            let mut sets = vec![vec![0; width]; symbols];
            sets[root as usize + 1..]
                .iter_mut()
                .enumerate()
                .for_each(|(unit, set)| graph::insert(set, unit));
            let corners = |symbol: usize| {
                own.children(symbol, Some(side)).map(|(.., child)| child).collect_vec()
            };
            graph::gather(&(0..symbols).map(corners).collect_vec(), &mut sets);
            sets
        });
        let children = |left| own.children(left, None).map(|(.., child)| child).collect_vec();
        let lefts = graph::reach(&(0..symbols).map(children).collect_vec(), [root]);
        own.reached =
            lefts.into_iter().flat_map(|left| &own.by_left[left as usize]).copied().collect_vec();
        Some(own)
    }

    pub fn tokens(&self) -> impl Iterator<Item = Part> {
        self.units
            .keys
            .iter()
            .filter_map(|unit| if let Unit::Token(part) = *unit { Some(part) } else { None })
    }

    /// The pairs of each production in turn, so some pairs come several times.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> {
        self.pairs_with([None; 2])
    }

    /// A pair that `other` begins, if `part` and `other` share both a unit after them and a unit before them.
    pub fn shared_place(&self, part: Part, other: Part) -> Option<Pair> {
        let (part, other) = (Unit::Token(part), Unit::Token(other));
        let beside = |unit: Unit, side: usize| -> Vec<Pair> {
            self.pairs_with([0, 1].map(|own| (own == side).then_some(unit)))
                .take(MAX_WORK / 64)
                .collect_vec()
        };
        let shares = |side: usize| {
            let own = beside(part, side).iter().map(|pair| pair.units[1 - side]).collect_vec();
            beside(other, side).into_iter().find(|pair| own.contains(&pair.units[1 - side]))
        };
        shares(1).and(shares(0))
    }

    pub fn sentence(&self, pair: Pair) -> Option<Sentence> {
        let (left, right) = &self.productions[pair.production];
        let (mut before, outer) = self.descend(self.root, *left, None)?;
        before.extend(&right[..pair.places[0]]);
        before.extend(self.descend(right[pair.places[0]], pair.symbols[0], Some(1))?.0);
        let inner = self.descend(right[pair.places[1]], pair.symbols[1], Some(0))?.1;
        let after = [&inner, &right[pair.places[1] + 1..], &outer].concat();
        Some(Sentence { before: self.expand(before)?, after: self.expand(after)? })
    }

    /// The pairs that have the `wanted` unit on each side for which a unit is given.
    fn pairs_with(&self, wanted: [Option<Unit>; 2]) -> impl Iterator<Item = Pair> {
        self.reached.iter().flat_map(move |&production| {
            let right = &self.productions[production].1;
            let places = (1..right.len()).flat_map(move |second| {
                let nullable =
                    right[..second].iter().rev().take_while(|&&one| self.is_nullable(one)).count();
                (second.saturating_sub(nullable + 1)..second).map(move |first| [first, second])
            });
            places.flat_map(move |places| {
                let [lasts, firsts] = [0, 1].map(|side| {
                    let mut units =
                        graph::members(&self.edges[1 - side][right[places[side]] as usize]);
                    units.retain(|&unit| {
                        wanted[side].is_none_or(|own| own == self.units.keys[unit as usize])
                    });
                    units
                });
                let both = lasts.into_iter().flat_map(move |last| {
                    firsts.clone().into_iter().map(move |first| [last, first])
                });
                both.map(move |both| Pair {
                    units: both.map(|unit| self.units.keys[unit as usize]),
                    symbols: both.map(|unit| self.root + 1 + unit),
                    production,
                    places,
                })
            })
        })
    }

    fn is_nullable(&self, symbol: u32) -> bool {
        self.shortest.lengths[symbol as usize] == 0
    }

    /// The symbols in the productions of `left`, each with its production and its place. With a
    /// `side`, only the symbols that can be the first (0) or the last (1).
    fn children(
        &self,
        left: usize,
        side: Option<usize>,
    ) -> impl Iterator<Item = (usize, usize, u32)> {
        self.by_left[left].iter().flat_map(move |&production| {
            let right = &self.productions[production].1;
            let is_nullable = |symbol: &&u32| self.is_nullable(**symbol);
            let places = match side {
                Some(0) => 0..right.len().min(right.iter().take_while(is_nullable).count() + 1),
                Some(_) => {
                    right
                        .len()
                        .saturating_sub(right.iter().rev().take_while(is_nullable).count() + 1)
                        ..right.len()
                }
                None => 0..right.len(),
            };
            places.map(move |place| (production, place, right[place]))
        })
    }

    /// The symbols before and after `to` in a short derivation from `from`, by `children` on `side`.
    fn descend(&self, from: u32, to: u32, side: Option<usize>) -> Option<(Vec<u32>, Vec<u32>)> {
        let mut ways = vec![None; self.by_left.len()];
        let mut waiting = VecDeque::from([from]);
        while let Some(symbol) = waiting.pop_front().filter(|&symbol| symbol != to) {
            for (production, place, child) in self.children(symbol as usize, side) {
                if child != from && ways[child as usize].is_none() {
                    ways[child as usize] = Some((production, place));
                    waiting.push_back(child);
                }
            }
        }
        let mut before = Vec::new();
        let mut after = Vec::new();
        let mut symbol = to;
        while symbol != from {
            let (production, place) = ways[symbol as usize]?;
            let (left, right) = &self.productions[production];
            before.extend(right[..place].iter().rev());
            after.extend(&right[place + 1..]);
            symbol = *left;
        }
        before.reverse();
        Some((before, after))
    }

    /// The tokens of the shortest string of `symbols`.
    fn expand(&self, mut symbols: Vec<u32>) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        while let Some(symbol) = symbols.pop().filter(|_| parts.len() <= MAX_TOKENS) {
            match symbol.checked_sub(self.root + 1).map(|unit| self.units.keys[unit as usize]) {
                Some(Unit::Token(part)) => parts.push(part),
                None if !self.is_nullable(symbol) => {
                    symbols.extend(&self.productions[self.shortest.productions[symbol as usize]].1)
                }
                _ => {}
            }
        }
        parts.reverse();
        (parts.len() <= MAX_TOKENS).then_some(parts)
    }
}
