//! The intersection of a grammar with a finite automaton, by Bar-Hillel's construction, bottom-up
//! so that only productive nonterminals are made.
//!
//! For `S -> S a | a` and the automaton `0 -a-> 1 -a-> 2`, the terminal gives `(0, S, 1)`, and the rule
//! `(0, S, 2) -> (0, S, 1) a`. There is no `(1, S, 2)`, since `S` can only begin where the input does.

use super::places::Places;
use super::{has_spaces, item_text};
use crate::model::values::Values;
use crate::model::vocabulary::Vocabulary;
use crate::model::{Grammar, InputKind, Nonterminal, Origin, Symbol};
use crate::normal_form::passes::Method;
use crate::util::collections::Interner;
use crate::util::limits::{LimitError, PASS_WORK, Work};
use crate::util::{cost, graph};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A state of a [`FiniteAutomaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateId(u32);

/// A nondeterministic automaton over characters, with ε moves. It reads a string as
/// [`Language`](super::Language) writes it, so words have single spaces between them.
///
/// ```
/// use cnf_grammar::{FiniteAutomaton, Grammar};
///
/// let mut one_a_then_bs = FiniteAutomaton::new();
/// let end = one_a_then_bs.add_state();
/// one_a_then_bs.add_move(FiniteAutomaton::START, 'a'..='a', end);
/// one_a_then_bs.add_move(end, 'b'..='b', end);
/// one_a_then_bs.accept(end);
///
/// let grammar: Grammar = "S -> a S b | ε".parse()?;
/// let both = grammar.intersect(&one_a_then_bs)?.language()?;
/// assert_eq!(both.strings()?.collect::<Result<Vec<_>, _>>()?, ["ab"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Its methods panic on a state of another automaton that this one does not have.
#[derive(Clone, Debug)]
pub struct FiniteAutomaton {
    moves: Vec<Vec<(u32, u32, u32)>>,
    empty_moves: Vec<Vec<u32>>,
    accepting: Vec<bool>,
}

impl Default for FiniteAutomaton {
    fn default() -> Self {
        Self { moves: vec![Vec::new()], empty_moves: vec![Vec::new()], accepting: vec![false] }
    }
}

impl FiniteAutomaton {
    /// The state that every automaton starts in.
    pub const START: StateId = StateId(0);

    /// An automaton with only its start, which does not accept.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state.
    pub fn add_state(&mut self) -> StateId {
        self.moves.push(Vec::new());
        self.empty_moves.push(Vec::new());
        self.accepting.push(false);
        StateId(self.moves.len() as u32 - 1)
    }

    /// Adds a move on any of `characters`.
    pub fn add_move(&mut self, from: StateId, characters: RangeInclusive<char>, to: StateId) {
        self.moves[from.0 as usize].push((
            *characters.start() as u32,
            *characters.end() as u32,
            to.0,
        ));
    }

    /// Adds a move that reads nothing.
    pub fn add_empty_move(&mut self, from: StateId, to: StateId) {
        self.empty_moves[from.0 as usize].push(to.0);
    }

    /// Makes a state accept.
    pub fn accept(&mut self, state: StateId) {
        self.accepting[state.0 as usize] = true;
    }

    /// The same language with no ε moves, and with only the states that a move or the start leads to.
    fn without_empty_moves(&self, work: &mut Work) -> Result<Self, LimitError> {
        let mut states = Interner::default();
        let mut next = states.number(0) as usize;
        let mut moves = Vec::new();
        let mut accepting = Vec::new();
        while let Some(&state) = states.keys.get(next) {
            let closure = graph::reach(&self.empty_moves, [state]);
            let own = closure.iter().flat_map(|&member| &self.moves[member as usize]);
            moves.push(
                own.map(|&(first, last, to)| (first, last, states.number(to))).collect::<Vec<_>>(),
            );
            accepting.push(closure.iter().any(|&member| self.accepting[member as usize]));
            work.spend(self.moves.len() / 64 + closure.len() + moves[next].len())?;
            next += 1;
        }
        Ok(Self { empty_moves: vec![Vec::new(); moves.len()], moves, accepting })
    }

    /// For each state that one of `values` leads to from `state`, those that do. One state more than
    /// there are is the start before a first word, which has no space before it.
    fn read(
        &self,
        vocabulary: &Vocabulary,
        values: &Values,
        state: u32,
        work: &mut Work,
    ) -> Result<BTreeMap<u32, Values>, LimitError> {
        let mut targets: BTreeMap<u32, Vec<(u32, u32)>> = BTreeMap::new();
        if has_spaces(vocabulary) {
            for value in vocabulary.items(values).iter() {
                let (space, state) =
                    if state as usize == self.moves.len() { ("", 0) } else { (" ", state) };
                let mut states = BTreeSet::from([state]);
                for character in
                    space.chars().chain(item_text(vocabulary, value).chars()).map(u32::from)
                {
                    work.spend(cost::VISIT + states.len())?;
                    let moves = states.iter().flat_map(|&state| &self.moves[state as usize]);
                    states = moves
                        .filter(|&&(first, last, _)| (first..=last).contains(&character))
                        .map(|&(_, _, to)| to)
                        .collect();
                }
                states
                    .into_iter()
                    .for_each(|to| targets.entry(to).or_default().push((value, value)));
            }
        } else {
            for &(first, last, to) in &self.moves[state as usize] {
                work.spend(cost::VISIT + values.ranges().len())?;
                targets.entry(to).or_default().extend(values.within(first, last).ranges());
            }
        }
        let set = |ranges| {
            if vocabulary.kind == InputKind::Chars {
                Values::new(ranges).as_chars()
            } else {
                Values::new(ranges)
            }
        };
        Ok(targets
            .into_iter()
            .map(|(to, ranges)| (to, set(ranges)))
            .filter(|(_, values)| !values.is_empty())
            .collect())
    }
}

/// The grammar whose nonterminal `(p, A, q)` derives what `A` does on the way from `p` to `q`.
struct Product<'g> {
    source: &'g Grammar,
    grammar: Grammar,
    /// Triple `n` is nonterminal `n + 1`.
    triples: Interner<(u32, Nonterminal, u32)>,
    places: Places,
}

impl Product<'_> {
    fn add(
        &mut self,
        triple @ (_, symbol, _): (u32, Nonterminal, u32),
        right: Vec<Symbol>,
    ) -> Result<(), LimitError> {
        if !self.places.allow(triple) {
            return Ok(());
        }
        let left = Nonterminal(self.triples.number(triple) + 1);
        if left.index() == self.grammar.variables.len() {
            self.grammar.add(self.source.name(symbol), Origin::Part, None);
        }
        self.grammar.push(left, right);
        self.source.check_growth(3 * self.grammar.productions.len(), symbol)
    }
}

impl Grammar {
    /// A grammar of the strings that this one derives and `automaton` accepts.
    ///
    /// # Errors
    ///
    /// If the result would be too large, or take too long to find.
    pub fn intersect(&self, automaton: &FiniteAutomaton) -> Result<Self, LimitError> {
        let mut work =
            Work::new(PASS_WORK, "the intersection", "use a smaller automaton or expression");
        let source = self.convert(Method::Optimized)?;
        let automaton = automaton.without_empty_moves(&mut work)?;
        let first = if has_spaces(&self.vocabulary) { automaton.moves.len() as u32 } else { 0 };
        let mut vocabulary = (*self.vocabulary).clone();
        let mut terminals = FxHashMap::default();
        let mut by_child = vec![[Vec::new(), Vec::new()]; source.variables.len()];
        let mut leaves = Vec::new();
        for production in &source.productions {
            match production.right[..] {
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    by_child[left.index()][0].push((production.left, right));
                    by_child[right.index()][1].push((production.left, left));
                }
                [Symbol::Terminal(terminal)] => {
                    let values = self.vocabulary.values(terminal);
                    for from in 0..=first.max(automaton.moves.len() as u32 - 1) {
                        for (to, values) in
                            automaton.read(&self.vocabulary, values, from, &mut work)?
                        {
                            let part = *terminals
                                .entry(values)
                                .or_insert_with_key(|values| vocabulary.add_set(values.clone()));
                            leaves.push(((from, production.left, to), part));
                            source.check_growth(2 * leaves.len(), production.left)?;
                        }
                    }
                }
                _ => {}
            }
        }
        let places = Places::new(
            &source,
            leaves.iter().map(|&(triple, _)| triple),
            first,
            &automaton.accepting,
        );
        let grammar = Self::new(Arc::default());
        let triples = Interner::default();
        let mut product = Product { source: &source, grammar, triples, places };
        let start = product.grammar.add("Start", Origin::Part, None);
        if automaton.accepting[0] && source.productions.iter().any(|one| one.right.is_empty()) {
            product.grammar.push(start, Vec::new());
        }
        for (triple, terminal) in leaves {
            product.add(triple, vec![Symbol::Terminal(terminal)])?;
        }

        // The triples found so far, by their symbol and their first or last state.
        let mut by_end: [FxHashMap<_, Vec<_>>; 2] = Default::default();
        let mut next = 0;
        while let Some(&(from, symbol, to)) = product.triples.keys.get(next) {
            next += 1;
            let own = Symbol::Nonterminal(Nonterminal(next as u32));
            if (from, symbol) == (first, source.start) && automaton.accepting[to as usize] {
                product.grammar.push(start, vec![own]);
            }
            work.spend(by_child[symbol.index()][0].len() + by_child[symbol.index()][1].len())?;
            by_end[0].entry((symbol, from)).or_default().push((to, own));
            for &(parent, right) in &by_child[symbol.index()][0] {
                for &(end, other) in by_end[0].get(&(right, to)).into_iter().flatten() {
                    work.spend(1)?;
                    product.add((from, parent, end), vec![own, other])?;
                }
            }
            for &(parent, left) in &by_child[symbol.index()][1] {
                for &(begin, other) in by_end[1].get(&(left, from)).into_iter().flatten() {
                    work.spend(1)?;
                    product.add((begin, parent, to), vec![other, own])?;
                }
            }
            by_end[1].entry((symbol, to)).or_default().push((from, own));
        }
        let mut grammar = product.grammar;
        grammar.vocabulary = Arc::new(vocabulary);
        grammar.keep_only(&grammar.reachable());
        Ok(grammar)
    }
}
