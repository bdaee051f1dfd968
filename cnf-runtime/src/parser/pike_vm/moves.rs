//! The lazy automaton whose states are terms: its edges, as far as inputs have needed them.
//!
//! Where all readings go on in one inner term that may nest, the rest is pushed, with a hole for it.
//! When a goal of the state ends, the pushed term is popped, and takes a transition on the outcome of its hole.

use super::Mode;
use super::terms::{DEAD, Endings, HOLE, Outcome, Stimulus, Term, Terms, Thread};
use crate::limits::{Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::{NESTS, TreeGrammar};
use crate::util::bits::pack;
use crate::util::hashing::{Lists, Memo};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;

/// A deeper term is cut even where it does not nest.
const MAX_UNCUT_DEPTH: u32 = 16;

/// An inner term that is no deeper than this mostly ends before a push pays.
const MAX_UNPUSHED_DEPTH: u32 = 1;

/// The row of an edge that does more than go to another state, or that is not known yet.
pub(super) const SPECIAL: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The number of the edge's [`Move`], or `NONE` if the edge is not known yet.
    pub number: u32,
    /// Where the edges of the next state start, or [`SPECIAL`].
    pub row: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Then {
    Fail,
    Pop(Outcome),
    /// Go to this row, after the pushes.
    Go(u32),
}

/// One transition of a state, or of a term that was popped.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub term: Term,
    /// If several classes share the move, this has one of them.
    pub stimulus: Stimulus,
    pub then: Then,
    /// The start and the end of the move's part of [`Moves::pushes`].
    pub pushes: (u32, u32),
    /// The term that the move popped last time, and that term's move: a cache of one entry.
    pub last_pop: (Term, u32),
}

#[derive(Default)]
pub(super) struct Moves {
    /// A row for each state, with an edge for each class.
    pub edges: Vec<Edge>,
    pub moves: Vec<Move>,
    /// The terms that the moves push. The terms of one move stand together, the outermost first.
    pub pushes: Vec<Term>,
    /// The term of each row.
    states: Vec<Term>,
    rows: Memo,
    /// Each effect as a list: a state, and what a class does in each of the state's fresh terms.
    effects: Lists,
    by_effect: Memo,
    /// From a term that was popped and an outcome to the move.
    pops: Memo,
}

impl Moves {
    pub fn row(
        &mut self,
        grammar: &TreeGrammar<'_>,
        terms: &mut Terms,
        state: Term,
    ) -> Result<u32, Stop> {
        if let Some(row) = self.rows.get(state, 0) {
            return Ok(row);
        }
        let row = self.edges.len();
        let classes = grammar.samples.len();
        terms.budget.spend(classes)?;
        terms.budget.reserve(&mut self.edges, classes)?;
        terms.budget.reserve(&mut self.states, 1)?;
        self.rows.insert((state, 0), row as u32, &mut terms.budget)?;
        self.edges.resize(row + classes, Edge { number: NONE, row: SPECIAL });
        self.states.push(state);
        Ok(row as u32)
    }

    /// Finds the edge of `class`. Classes with the same effect share a move, so that their items
    /// make one stretch.
    #[inline(never)]
    pub fn add_edge(
        &mut self,
        (grammar, mode): (&TreeGrammar<'_>, Mode),
        terms: &mut Terms,
        row: usize,
        class: usize,
    ) -> Result<Edge, Stop> {
        let state = self.states[row / grammar.samples.len()];
        let mut effect = Vec::from([state.into()]);
        let mut below = Vec::from([state]);
        let mut next = 0;
        while let Some(&term) = below.get(next) {
            next += 1;
            terms.budget.spend(cost::FAR_READ + below.len())?;
            add_children(&terms.threads(term), &mut below);
            if terms.depth(term) == 0 {
                add_effect((grammar, mode), terms, (term, class as u32), &mut effect)?;
            }
        }
        let effect = self.effects.number(&effect, &mut terms.budget)?;
        let number = match self.by_effect.get(effect, 0) {
            Some(number) => number,
            None => {
                let number = self.add(grammar, terms, state, Stimulus::Class(class as u32))?;
                self.by_effect.insert((effect, 0), number, &mut terms.budget).map(|()| number)?
            }
        };
        let next = match self.moves[number as usize] {
            Move { then: Then::Go(row), pushes: (start, end), .. } if start == end => row,
            _ => SPECIAL,
        };
        self.edges[row + class] = Edge { number, row: next };
        Ok(self.edges[row + class])
    }

    /// The move of a term that the move `after` has popped.
    #[inline(never)]
    pub fn pop(
        &mut self,
        grammar: &TreeGrammar<'_>,
        terms: &mut Terms,
        after: u32,
        (popped, outcome): (Term, Outcome),
    ) -> Result<u32, Stop> {
        let number = match self.pops.get(popped, outcome) {
            Some(number) => number,
            None => {
                let number = self.add(grammar, terms, popped, Stimulus::Hole(outcome))?;
                self.pops.insert((popped, outcome), number, &mut terms.budget).map(|()| number)?
            }
        };
        self.moves[after as usize].last_pop = (popped, number);
        Ok(number)
    }

    fn add(
        &mut self,
        grammar: &TreeGrammar<'_>,
        terms: &mut Terms,
        term: Term,
        stimulus: Stimulus,
    ) -> Result<u32, Stop> {
        let outcome = terms.transition(grammar, term, stimulus)?;
        let first = self.pushes.len() as u32;
        let then = match terms.outcome(outcome) {
            (_, [_, ..]) => Then::Pop(outcome),
            (DEAD, _) => Then::Fail,
            (mut state, _) => {
                while let Some(inner) = inner(grammar, terms, state)? {
                    let outer = with_hole(terms, state, inner, &mut Vec::new())?;
                    terms.budget.push(&mut self.pushes, outer)?;
                    state = inner;
                }
                Then::Go(self.row(grammar, terms, state)?)
            }
        };
        let pushes = (first, self.pushes.len() as u32);
        terms
            .budget
            .push(&mut self.moves, Move { term, stimulus, then, pushes, last_pop: (DEAD, NONE) })?;
        Ok(self.moves.len() as u32 - 1)
    }
}

/// Adds all that the backward pass can tell of what `class` does in a `fresh` term. For a tree, the
/// pass can tell nothing inside a symbol that makes no node.
fn add_effect(
    (grammar, mode): (&TreeGrammar<'_>, Mode),
    terms: &mut Terms,
    (fresh, class): (Term, u32),
    effect: &mut Vec<u64>,
) -> Result<(), Stop> {
    let stimulus = Stimulus::Class(class);
    let outcome = terms.transition(grammar, fresh, stimulus)?;
    let goals = terms.goals(fresh);
    let Endings { symbols, terminals, .. } = terms.advance(grammar, fresh, stimulus)?.1;
    let is_seen = |symbol| mode == Mode::Count || mode.shows(grammar, symbol);
    let is_below_seen =
        |&symbol: &u32| terms.predictions.uses(goals, symbol).iter().any(|one| is_seen(one.left));
    effect.push(pack(0, outcome));
    effect.extend(symbols.into_iter().filter(is_below_seen).map(|symbol| pack(1, symbol)));
    effect.extend(
        terminals.into_iter().filter(|&one| is_seen(grammar.left(one))).map(|one| pack(2, one)),
    );
    Ok(())
}

fn add_children(threads: &[Thread], terms: &mut Vec<Term>) {
    for thread in threads {
        if !terms.contains(&thread.child) {
            terms.push(thread.child);
        }
    }
}

/// The first term below `term` that all readings go through, and that is worth a push.
fn inner(grammar: &TreeGrammar<'_>, terms: &mut Terms, term: Term) -> Result<Option<Term>, Stop> {
    let mut front = Vec::new();
    let mut deepest = term;
    while terms.depth(deepest) > 0 {
        let threads = terms.threads(deepest);
        terms.budget.spend(cost::FAR_READ + threads.len() * front.len())?;
        add_children(&threads, &mut front);
        sort_by_key(&mut front, |&term| terms.depth(term));
        deepest = front.pop().expect("a term that is not fresh has threads");
        let mut goals = terms.predictions.members(terms.goals(deepest)).iter();
        let is_worth_it = terms.depth(term) > MAX_UNCUT_DEPTH
            || goals.any(|&goal| grammar.has(goal as u32, NESTS));
        if front.is_empty() && terms.depth(deepest) > MAX_UNPUSHED_DEPTH && is_worth_it {
            return Ok(Some(deepest));
        }
    }
    Ok(None)
}

/// `term` with a hole wherever it has `inner`. `known` has the terms that were done so far, each
/// with its result.
fn with_hole(
    terms: &mut Terms,
    term: Term,
    inner: Term,
    known: &mut Vec<(Term, Term)>,
) -> Result<Term, Stop> {
    terms.budget.spend(cost::SEARCH + known.len())?;
    if term == inner {
        return Ok(HOLE);
    } else if let Some(&(_, done)) = known.iter().find(|&&(original, _)| original == term) {
        return Ok(done);
    }
    let mut threads = terms.threads(term);
    for thread in &mut threads {
        thread.child = with_hole(terms, thread.child, inner, known)?;
    }
    let done = terms.number(terms.goals(term), threads.into_iter())?;
    known.push((term, done));
    Ok(done)
}
