//! The two passes over an input: there through the automaton, and back over its moves.

use super::moves::{SPECIAL, Then};
use super::paths::{JOIN, Path, Undo};
use super::{Job, Mode, PikeVm};
use crate::input::Items;
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::TreeGrammar;
use crate::util::rate::Rate;

/// A move, and the first of the items in a row that made it.
#[derive(Clone, Copy)]
pub(super) struct Run {
    number: u32,
    start: u32,
}

/// Stands for the move of a [`Run`] that only notes a push.
const PUSH: u32 = NONE;

impl PikeVm {
    #[cold]
    fn begin(&mut self, grammar: &TreeGrammar<'_>) -> Result<(u32, Path), Stop> {
        let first = self.terms.fresh(grammar, &[grammar.top as u64])?;
        let row = self.moves.row(grammar, &mut self.terms, first)?;
        Ok(*self.ends.insert((row, self.paths.last(grammar, &mut self.terms)?)))
    }

    /// Reads the input and then its end, and leaves the moves in `runs`.
    #[inline(always)]
    pub(super) fn go_forth(
        &mut self,
        job: Job<'_, impl Items>,
        mode: Mode,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let Job { grammar, input, .. } = job;
        let alphabet = &grammar.alphabet;
        let mut row = match self.ends {
            Some((row, _)) => row,
            None => self.begin(grammar)?.0,
        };
        self.runs.clear();
        self.runs_per_item.make_room(&mut self.runs, input.len(), budget);
        self.stack.clear();
        let mut offset = 0;
        while offset < input.len() {
            let (Some(value), after) = input.read(alphabet, offset) else {
                return Err(Stop::GaveUp);
            };
            let (class, start) = (alphabet.class(value), core::mem::replace(&mut offset, after));
            let edges = &self.moves.edges[row as usize..][..grammar.samples.len()];
            let edge = edges[class];
            if edge.row == SPECIAL {
                row = self.follow((grammar, mode), (row, class), start, budget)?;
                continue;
            }
            budget.push(&mut self.runs, Run { number: edge.number, start: start as u32 })?;
            if core::mem::replace(&mut row, edge.row) == row {
                // While the state stays, no look-up waits for the one before.
                offset = input.scan(alphabet, offset, |value| {
                    edges[alphabet.class(value)].number == edge.number
                });
            }
        }
        self.follow((grammar, mode), (row, grammar.samples.len() - 1), offset, budget)?;
        self.runs_per_item = Rate::of(self.runs.len(), input.len());
        budget.spend(cost::SET_UP * self.runs.len())
    }

    /// Takes an edge through its pops and pushes, and gives the next row. Only the end pops the last term.
    #[inline(always)]
    fn follow(
        &mut self,
        (grammar, mode): (&TreeGrammar<'_>, Mode),
        (row, class): (u32, usize),
        offset: usize,
        budget: &mut Budget,
    ) -> Result<u32, Stop> {
        let Self { terms, moves, runs, stack, .. } = self;
        let mut number = moves.edges[row as usize + class].number;
        if number == NONE {
            number = moves.add_edge((grammar, mode), terms, row as usize, class)?.number;
        }
        loop {
            budget.push(runs, Run { number, start: offset as u32 })?;
            let step = &moves.moves[number as usize];
            match step.then {
                Then::Fail => return Err(Stop::Syntax(offset)),
                Then::Go(row) => {
                    for &term in &moves.pushes[step.pushes.0 as usize..step.pushes.1 as usize] {
                        budget.push(stack, term)?;
                        budget.push(runs, Run { number: PUSH, start: 0 })?;
                    }
                    return Ok(row);
                }
                Then::Pop(outcome) => {
                    let Some(popped) = stack.pop() else { return Ok(row) };
                    number = match step.last_pop {
                        (term, next) if term == popped => next,
                        _ => moves.pop(grammar, terms, number, (popped, outcome))?,
                    };
                }
            }
        }
    }

    /// Shows `each` what going back over each move does, with the nodes and the place after its item.
    #[inline(always)]
    pub(super) fn go_back(
        &mut self,
        Job { grammar, input, .. }: Job<'_, impl Items>,
        mode: Mode,
        mut each: impl FnMut(&Undo, &[u64], u32) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        // The stack gets as deep as it was on the way there.
        let Self { terms, moves, paths, runs, stack, .. } = self;
        let (mut path, mut place) = (self.ends.map_or(0, |(_, last)| last), input.len());
        for &Run { number, start } in runs.iter().rev() {
            if number == PUSH {
                let key = (JOIN | stack.pop().expect("each push was popped"), path);
                path = match paths.recall(key) {
                    Some(joined) => joined.path,
                    None => paths.learn((grammar, mode), terms, moves, key)?.path,
                };
                continue;
            }
            loop {
                let Some(undo) = paths.recall((number, path)) else {
                    paths.learn((grammar, mode), terms, moves, (number, path))?;
                    continue;
                };
                each(undo, &paths.nodes, place as u32)?;
                path = undo.path;
                if undo.was_popped {
                    stack.push(undo.outer);
                    break;
                }
                place = if undo.is_idle || place == start as usize {
                    start as usize
                } else {
                    input.view().before(place)
                };
                if place == start as usize {
                    break;
                }
            }
        }
        Ok(())
    }
}
