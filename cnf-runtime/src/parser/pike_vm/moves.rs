//! The automaton whose states are terms, as far as inputs have needed it.
//!
//! Where all readings go on in one inner term that may nest, the rest is pushed, with a hole for it.
//! When a goal of the state ends, that is popped and takes a step with what is in its hole.

use super::Mode;
use super::terms::{DEAD, Endings, HOLE, Item, Outcome, Reading, Term, Terms};
use crate::limits::{Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::{NESTS, TreeGrammar};
use crate::util::bits::pack;
use crate::util::hashing::{Lists, Memo};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;

/// A deeper term is cut even where it does not nest.
const SHALLOW: u32 = 16;

/// A term that is no deeper mostly ends before a push pays.
const THIN: u32 = 1;

/// In an edge, where it is not just a step to another state.
pub(super) const SPECIAL: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// Its [`Move`], or `NONE` if that is not known yet.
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

/// One step of a state, or of a term that was popped.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub term: Term,
    /// For a class, one of those that do the same.
    pub reading: Reading,
    pub then: Then,
    /// The start and the end of its part of [`Moves::pushes`].
    pub pushes: (u32, u32),
    /// The term that it popped last time, and the move of that.
    pub last_pop: (Term, u32),
}

#[derive(Default)]
pub(super) struct Moves {
    /// A row for each state, with an edge for each class.
    pub edges: Vec<Edge>,
    pub moves: Vec<Move>,
    /// The outermost first.
    pub pushes: Vec<Term>,
    /// The term of each row.
    states: Vec<Term>,
    rows: Memo,
    /// A state, and what a class does in each of its fresh terms.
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
        let (row, classes) = (self.edges.len(), grammar.samples.len());
        terms.budget.spend(classes)?;
        terms.budget.reserve(&mut self.edges, classes)?;
        terms.budget.reserve(&mut self.states, 1)?;
        self.rows.insert((state, 0), row as u32, &mut terms.budget)?;
        self.edges.resize(row + classes, Edge { number: NONE, row: SPECIAL });
        self.states.push(state);
        Ok(row as u32)
    }

    /// Finds the edge of `class`. Classes that do the same share a move, so that they make one run.
    #[inline(never)]
    pub fn add_edge(
        &mut self,
        (grammar, mode): (&TreeGrammar<'_>, Mode),
        terms: &mut Terms,
        row: usize,
        class: usize,
    ) -> Result<Edge, Stop> {
        let state = self.states[row / grammar.samples.len()];
        let (mut effect, mut below, mut next) = (Vec::from([state.into()]), Vec::from([state]), 0);
        while let Some(&term) = below.get(next) {
            next += 1;
            terms.budget.spend(cost::FAR_READ + below.len())?;
            add_children(&terms.items(term), &mut below);
            if terms.depth(term) == 0 {
                add_effect((grammar, mode), terms, (term, class as u32), &mut effect)?;
            }
        }
        let effect = self.effects.number(&effect, &mut terms.budget)?;
        let number = match self.by_effect.get(effect, 0) {
            Some(number) => number,
            None => {
                let number = self.add(grammar, terms, state, Reading::Class(class as u32))?;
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
                let number = self.add(grammar, terms, popped, Reading::Hole(outcome))?;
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
        reading: Reading,
    ) -> Result<u32, Stop> {
        let (outcome, first) = (terms.step(grammar, term, reading)?, self.pushes.len() as u32);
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
            .push(&mut self.moves, Move { term, reading, then, pushes, last_pop: (DEAD, NONE) })?;
        Ok(self.moves.len() as u32 - 1)
    }
}

/// Adds all that the way back can tell of what `class` does in a `fresh` term. For a tree, that is
/// nothing inside a symbol that makes no node.
fn add_effect(
    (grammar, mode): (&TreeGrammar<'_>, Mode),
    terms: &mut Terms,
    (fresh, class): (Term, u32),
    effect: &mut Vec<u64>,
) -> Result<(), Stop> {
    let reading = Reading::Class(class);
    let (outcome, goals) = (terms.step(grammar, fresh, reading)?, terms.goals(fresh));
    let Endings { symbols, terminals, .. } = terms.advance(grammar, fresh, reading)?.1;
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

fn add_children(items: &[Item], terms: &mut Vec<Term>) {
    for item in items {
        if !terms.contains(&item.child) {
            terms.push(item.child);
        }
    }
}

/// The first term below `term` that all readings go through, and that is worth a push.
fn inner(grammar: &TreeGrammar<'_>, terms: &mut Terms, term: Term) -> Result<Option<Term>, Stop> {
    let (mut front, mut deepest) = (Vec::new(), term);
    while terms.depth(deepest) > 0 {
        let items = terms.items(deepest);
        terms.budget.spend(cost::FAR_READ + items.len() * front.len())?;
        add_children(&items, &mut front);
        sort_by_key(&mut front, |&term| terms.depth(term));
        deepest = front.pop().expect("a term that is not fresh has items");
        let mut goals = terms.predictions.members(terms.goals(deepest)).iter();
        let is_worth_it =
            terms.depth(term) > SHALLOW || goals.any(|&goal| grammar.has(goal as u32, NESTS));
        if front.is_empty() && terms.depth(deepest) > THIN && is_worth_it {
            return Ok(Some(deepest));
        }
    }
    Ok(None)
}

/// `term` with a hole wherever it has `inner`. `known` are the terms that have had that done.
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
    let mut items = terms.items(term);
    for item in &mut items {
        item.child = with_hole(terms, item.child, inner, known)?;
    }
    let done = terms.number(terms.goals(term), items.into_iter())?;
    known.push((term, done));
    Ok(done)
}
