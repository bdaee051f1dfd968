//! The numbered normal form that the tables of all engines are built from: dense symbols, binary
//! productions, and classes in place of terminals.

use crate::model::values::{FIRST_PROBE, Values};
use crate::model::vocabulary::Vocabulary;
use crate::model::{Grammar, InputKind, Nonterminal, Origin, Symbol, Terminal};
use crate::util::collections::{CollectVec, Interner, sort, sort_by_key, sort_unique};
use crate::util::limits::{LimitError, PASS_WORK, Work};
use crate::util::{cost, graph};
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::alphabet::AlphabetParts;
use std::sync::Arc;

/// The first value of each range, ascending from 0, with the range's class.
type Ranges = Vec<(u32, u32)>;

/// The author's rule that a symbol came from.
#[derive(Clone, Copy)]
pub(crate) struct Owner {
    pub rule: Nonterminal,
    /// Whether the symbol only stands for a terminal, or is a part of other rules too.
    pub is_shared: bool,
}

/// A grammar in Chomsky normal form, with numbered symbols and classes. Symbol 0 is the start.
pub(crate) struct Cnf {
    pub vocabulary: Arc<Vocabulary>,
    /// Whether the language has the empty string.
    pub nullable: bool,
    /// For each symbol, the right sides of its binary productions.
    pub pairs: Vec<Vec<[u32; 2]>>,
    /// For each class, the symbols that derive it.
    pub lexical: Vec<Vec<u32>>,
    pub ranges: Ranges,
    /// For each symbol, the author's rule that it came from.
    pub owners: Vec<Owner>,
    /// For each nonterminal of the grammar, its symbol or `NONE`.
    pub symbols: Vec<u32>,
    /// The symbols that are states of a filter's automaton.
    pub filter_states: Vec<u32>,
}

/// How the classes of [`Cnf::split_classes`] came about.
pub(crate) struct ClassParts {
    /// For each new class, the old class that it was a part of, or `None` if no symbol derives it.
    pub old_classes: Vec<Option<u32>>,
    /// The classes of each set.
    pub of_sets: Vec<Vec<u32>>,
}

impl Cnf {
    /// `grammar` must be in Chomsky normal form and have no useless symbol. `nullable` says whether
    /// the language has the empty string.
    pub fn new(grammar: &Grammar, nullable: bool) -> Result<Self, LimitError> {
        let nonterminals = engine_order(grammar);
        let mut symbols = vec![NONE; grammar.variables.len()];
        nonterminals.iter().zip(0..).for_each(|(one, symbol)| symbols[one.index()] = symbol);
        let mut pairs = vec![Vec::new(); nonterminals.len()];
        let mut derivers = vec![Vec::new(); grammar.vocabulary.terminals.len()];
        for production in grammar.productions.iter().filter(|one| symbols[one.left.index()] != NONE)
        {
            let left = symbols[production.left.index()];
            match production.right[..] {
                [Symbol::Nonterminal(first), Symbol::Nonterminal(second)] => {
                    pairs[left as usize].push([symbols[first.index()], symbols[second.index()]]);
                }
                [Symbol::Terminal(terminal)] => derivers[terminal.0 as usize].push(left),
                _ => {}
            }
        }
        let terminals = grammar.vocabulary.terminals.iter().map(|(_, values)| values).zip(derivers);
        let (ranges, lexical) =
            classes(&terminals.filter(|(_, symbols)| !symbols.is_empty()).collect_vec())?;
        let owners = owners(grammar, &nonterminals);
        let is_state = |&symbol: &u32| {
            matches!(
                grammar.variables[nonterminals[symbol as usize].index()].origin,
                Origin::State(_)
            )
        };
        let filter_states = (0..nonterminals.len() as u32).filter(is_state).collect_vec();
        Ok(Self {
            vocabulary: Arc::clone(&grammar.vocabulary),
            nullable,
            pairs,
            lexical,
            ranges,
            owners,
            symbols,
            filter_states,
        })
    }

    /// This grammar with finer classes, which also tell `sets` apart. Probes get no class.
    pub fn split_classes(self, sets: &[Values]) -> Result<(Self, ClassParts), LimitError> {
        let mut old = vec![Vec::new(); self.lexical.len()];
        for (first, last, class) in self.spans() {
            if first < FIRST_PROBE && !self.lexical[class as usize].is_empty() {
                old[class as usize].push((first, last));
            }
        }
        let old = old.into_iter().map(Values::new).collect_vec();
        let all = old.iter().chain(sets).zip(0..).map(|(values, number)| (values, vec![number]));
        let (ranges, members) = classes(&all.collect_vec())?;
        let mut parts =
            ClassParts { old_classes: Vec::new(), of_sets: vec![Vec::new(); sets.len()] };
        for (class, members) in (0..).zip(&members) {
            parts
                .old_classes
                .push(members.first().copied().filter(|&one| (one as usize) < old.len()));
            for set in members.iter().filter_map(|&one| (one as usize).checked_sub(old.len())) {
                parts.of_sets[set].push(class);
            }
        }
        let symbols =
            |old: &Option<u32>| old.map_or(Vec::new(), |old| self.lexical[old as usize].clone());
        let lexical = parts.old_classes.iter().map(symbols).collect_vec();
        Ok((Self { ranges, lexical, ..self }, parts))
    }

    pub fn class(&self, value: u32) -> u32 {
        class(&self.ranges, value)
    }

    /// The first value, the last value and the class of each range, except the last range, which
    /// has no end.
    pub fn spans(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        self.ranges.windows(2).map(|pair| (pair[0].0, pair[1].0 - 1, pair[0].1))
    }

    /// The classes of the values from `first` to `last`, perhaps with repeats.
    pub fn classes(&self, first: u32, last: u32) -> impl Iterator<Item = u32> {
        let ranges = &self.ranges[self.ranges.partition_point(|&(start, _)| start <= first) - 1..];
        ranges.iter().take_while(move |&&(start, _)| start <= last).map(|&(_, class)| class)
    }

    /// For each symbol, its distinct left children if `side` is 0, or its right children if `side`
    /// is 1.
    pub fn children(&self, side: usize) -> Vec<Vec<u32>> {
        graph::children(&self.pairs, side)
    }

    /// For each symbol, a bit set of the groups of classes that it can begin with. The sets
    /// have room for `groups + 1` bits.
    pub fn first_groups(&self, groups: usize) -> Vec<Vec<u64>> {
        let mut sets = vec![vec![0; groups / 64 + 1]; self.pairs.len()];
        for (class, symbols) in self.lexical.iter().enumerate() {
            symbols
                .iter()
                .for_each(|&symbol| graph::insert(&mut sets[symbol as usize], class % groups));
        }
        graph::gather(&self.children(0), &mut sets);
        sets
    }

    pub fn alphabet(&self) -> AlphabetParts {
        alphabet(&self.vocabulary, &self.ranges, self.lexical.len())
    }
}

fn class(ranges: &Ranges, value: u32) -> u32 {
    let (_, class) = ranges[ranges.partition_point(|&(start, _)| start <= value) - 1];
    class
}

fn alphabet(vocabulary: &Vocabulary, ranges: &Ranges, classes: usize) -> AlphabetParts {
    let direct =
        if vocabulary.kind == InputKind::Chars { 0x80 } else { vocabulary.last_value() + 1 };
    let beyond =
        ranges.iter().filter(|&&(start, _)| start > direct && start <= vocabulary.last_value());
    let (range_starts, range_classes) =
        [(direct, class(ranges, direct))].iter().chain(beyond).copied().unzip();
    let mut overlaps = Vec::new();
    for overlap in &vocabulary.overlaps {
        let mut row = vec![0; vocabulary.patterns.len().div_ceil(64)];
        overlap.iter().for_each(|&pattern| graph::insert(&mut row, pattern as usize));
        overlaps.extend(row);
    }
    AlphabetParts {
        classes,
        direct: (0..direct).map(|value| class(ranges, value)).collect_vec(),
        range_starts,
        range_classes,
        words: vocabulary.words.clone(),
        folded_words: vocabulary.folded_words.clone(),
        patterns: vocabulary.patterns.len(),
        overlaps,
    }
}

/// The classes that tell all `terminals` apart, and one value of each class.
pub(crate) fn classes_of(
    vocabulary: &Vocabulary,
    terminals: &[Terminal],
) -> Result<(AlphabetParts, Vec<u32>), LimitError> {
    let own = terminals.iter().map(|&one| (vocabulary.values(one), vec![one.0])).collect_vec();
    let (ranges, members) = classes(&own)?;
    let mut samples = vec![0; members.len()];
    ranges.iter().rev().for_each(|&(first, class)| samples[class as usize] = first);
    Ok((alphabet(vocabulary, &ranges, members.len()), samples))
}

fn owners(grammar: &Grammar, nonterminals: &[Nonterminal]) -> Vec<Owner> {
    let mut is_shared = vec![true; grammar.variables.len()];
    for production in grammar.productions.iter().filter(|production| production.right.len() > 1) {
        is_shared[production.left.index()] = false;
    }
    for variable in &grammar.variables {
        if let Some(leader) = variable.merged_into {
            is_shared[leader.index()] |= grammar.owner(leader) != variable.owner;
        }
    }
    let owner =
        |&one: &Nonterminal| Owner { rule: grammar.owner(one), is_shared: is_shared[one.index()] };
    nonterminals.iter().map(owner).collect_vec()
}

/// The nonterminals in use, in the order of their symbols: the start, the left children, and then
/// the others, sorted by a left sibling. In this order, the bit sets that CYK reads, of left
/// corners and of what may follow a symbol, take few 64-bit words.
fn engine_order(grammar: &Grammar) -> Vec<Nonterminal> {
    let mut keys = vec![u32::MAX; grammar.variables.len()];
    for production in &grammar.productions {
        if let [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] = production.right[..] {
            keys[right.index()] = keys[right.index()].min(1 + left.0);
            keys[left.index()] = 0;
        }
    }
    let mut nonterminals = grammar.reachable_from(&[engine_start(grammar)]);
    sort_by_key(&mut nonterminals[1..], |one| keys[one.index()]);
    nonterminals
}

/// The nonterminal that becomes symbol 0. The tables record the empty string apart from the
/// productions, so a new start that only copies another nonterminal can give way to that
/// nonterminal. This saves a copy of each of its cells.
fn engine_start(grammar: &Grammar) -> Nonterminal {
    let by_left = grammar.by_left();
    let rights = |left: Nonterminal| {
        let rights = by_left[left.index()].iter().map(|&index| &grammar.productions[index].right);
        let mut rights = rights.filter(|right| !right.is_empty()).collect_vec();
        sort_unique(&mut rights);
        rights
    };
    let own = rights(grammar.start);
    let mut others = grammar
        .nonterminals()
        .filter(|&one| one != grammar.start && by_left[one.index()].len() == own.len());
    others.find(|&one| rights(one) == own).unwrap_or(grammar.start)
}

/// An event of the sweep in [`classes`]: a range of a terminal starts at `value`, or ends just
/// before it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Event {
    value: u32,
    opens: bool,
    terminal: usize,
}

/// Cuts the values into ranges by a sweep, and gives one class to the ranges that the same symbols
/// derive. Each of `terminals` comes with the symbols that derive it. Returns the ranges, and the
/// symbols of each class.
fn classes(terminals: &[(&Values, Vec<u32>)]) -> Result<(Ranges, Vec<Vec<u32>>), LimitError> {
    let mut work =
        Work::new(PASS_WORK, "telling the terminals apart", "use fewer classes that overlap");
    let mut events = vec![Event { value: 0, opens: false, terminal: usize::MAX }];
    for (terminal, (values, _)) in terminals.iter().enumerate() {
        for &(first, last) in values.ranges() {
            events.extend([(first, true), (last + 1, false)].map(|(value, opens)| Event {
                value,
                opens,
                terminal,
            }));
        }
    }
    sort(&mut events);
    let mut open = Vec::new();
    let mut memberships = Interner::default();
    let mut classes = Interner::default();
    let mut class_of_membership = Vec::new();
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    for events in events.chunk_by(|left, right| left.value == right.value) {
        // The events are sorted, so the closing events come first, by ascending terminals.
        let (closing, opening) = events.split_at(events.partition_point(|event| !event.opens));
        open.retain(|own| closing.binary_search_by_key(own, |event| event.terminal).is_err());
        open.extend(opening.iter().map(|event| event.terminal));
        sort(&mut open);
        work.spend(cost::LOOK_UP * open.len())?;
        let membership = memberships.number(open.clone()) as usize;
        if membership == class_of_membership.len() {
            let mut symbols: Vec<u32> = open
                .iter()
                .map(|&terminal| &terminals[terminal])
                .flat_map(|(_, derivers)| derivers)
                .copied()
                .collect_vec();
            work.spend(cost::MEMBER * symbols.len())?;
            sort_unique(&mut symbols);
            class_of_membership.push(classes.number(symbols));
        }
        let class = class_of_membership[membership];
        if ranges.last().is_none_or(|&(_, last)| last != class) {
            ranges.push((events[0].value, class));
        }
    }
    Ok((ranges, classes.keys))
}
