//! A nondeterministic finite automaton (NFA) that a user builds, to intersect a grammar with.

use super::{has_spaces, item_text};
use crate::model::InputKind;
use crate::model::values::Values;
use crate::model::vocabulary::Vocabulary;
use crate::util::collections::Interner;
use crate::util::limits::{LimitError, Work};
use crate::util::{cost, graph};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// A state of a [`FiniteAutomaton`]: its [`START`](FiniteAutomaton::START), or a state that
/// [`add_state`](FiniteAutomaton::add_state) returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateId(u32);

/// A nondeterministic finite automaton over characters, with ε moves, for use with
/// [`Grammar::intersect`](crate::Grammar::intersect). It reads a string as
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
/// The methods may panic if they are given a state of another automaton.
#[derive(Clone, Debug)]
pub struct FiniteAutomaton {
    /// For each state, the first character, the last character and the target of each move.
    pub(super) moves: Vec<Vec<(u32, u32, u32)>>,
    empty_moves: Vec<Vec<u32>>,
    pub(super) accepting: Vec<bool>,
}

impl Default for FiniteAutomaton {
    fn default() -> Self {
        Self { moves: vec![Vec::new()], empty_moves: vec![Vec::new()], accepting: vec![false] }
    }
}

impl FiniteAutomaton {
    /// The state that every automaton starts in.
    pub const START: StateId = StateId(0);

    /// Creates an automaton that has only the state [`START`](Self::START), and accepts nothing.
    ///
    /// ```
    /// use cnf_grammar::{FiniteAutomaton, Grammar};
    ///
    /// let grammar: Grammar = "S -> a*".parse()?;
    /// assert!(grammar.intersect(&FiniteAutomaton::new())?.language()?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state that has no moves and does not accept, and returns it.
    ///
    /// ```
    /// use cnf_grammar::FiniteAutomaton;
    ///
    /// let mut automaton = FiniteAutomaton::new();
    /// assert_ne!(automaton.add_state(), FiniteAutomaton::START);
    /// ```
    pub fn add_state(&mut self) -> StateId {
        self.moves.push(Vec::new());
        self.empty_moves.push(Vec::new());
        self.accepting.push(false);
        StateId(self.moves.len() as u32 - 1)
    }

    /// Adds a move from the state `from` to the state `to`, which reads any one of `characters`.
    ///
    /// ```
    /// use cnf_grammar::{FiniteAutomaton, Grammar};
    ///
    /// let mut one_digit = FiniteAutomaton::new();
    /// let end = one_digit.add_state();
    /// one_digit.add_move(FiniteAutomaton::START, '0'..='9', end);
    /// one_digit.accept(end);
    ///
    /// let both = "S -> '+' | '7'".parse::<Grammar>()?.intersect(&one_digit)?;
    /// assert_eq!(both.language()?.shortest()?.as_deref(), Some("7"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn add_move(&mut self, from: StateId, characters: RangeInclusive<char>, to: StateId) {
        self.moves[from.0 as usize].push((
            *characters.start() as u32,
            *characters.end() as u32,
            to.0,
        ));
    }

    /// Adds an ε move from the state `from` to the state `to`, which reads nothing.
    ///
    /// ```
    /// use cnf_grammar::{FiniteAutomaton, Grammar};
    ///
    /// let mut some_as = FiniteAutomaton::new();
    /// let end = some_as.add_state();
    /// some_as.add_move(FiniteAutomaton::START, 'a'..='a', end);
    /// some_as.add_empty_move(end, FiniteAutomaton::START);
    /// some_as.accept(end);
    ///
    /// let both = "S -> b | a a a".parse::<Grammar>()?.intersect(&some_as)?;
    /// assert_eq!(both.language()?.shortest()?.as_deref(), Some("aaa"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn add_empty_move(&mut self, from: StateId, to: StateId) {
        self.empty_moves[from.0 as usize].push(to.0);
    }

    /// Makes `state` an accepting state.
    ///
    /// ```
    /// use cnf_grammar::{FiniteAutomaton, Grammar};
    ///
    /// let mut only_empty = FiniteAutomaton::new();
    /// only_empty.accept(FiniteAutomaton::START);
    ///
    /// let both = "S -> a*".parse::<Grammar>()?.intersect(&only_empty)?.language()?;
    /// assert_eq!(both.strings()?.collect::<Result<Vec<_>, _>>()?, [""]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn accept(&mut self, state: StateId) {
        self.accepting[state.0 as usize] = true;
    }

    /// An equivalent automaton that has no ε moves, and only the states that a move or the start
    /// leads to.
    pub(super) fn without_empty_moves(&self, work: &mut Work) -> Result<Self, LimitError> {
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

    /// Reads one of `values` in `state`. Returns each state that this can lead to, with the values
    /// that lead there.
    ///
    /// The number after the last state stands for the start before a first word, which has no space
    /// before it.
    pub(super) fn read(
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
