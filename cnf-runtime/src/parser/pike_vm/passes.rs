//! The two passes over an input: forward through the automaton, and backward over the moves that it made.

use super::moves::{SPECIAL, Then};
use super::paths::{JOIN, Path, Undo};
use super::{Job, Mode, PikeVm};
use crate::input::Items;
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::TreeGrammar;
use crate::util::rate::Rate;

/// Some items in a row that all made the same move: the number of the move, and the offset of the first item.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    number: u32,
    start: u32,
}

/// Stands for the move of a [`Stretch`] that only notes a push.
const PUSH: u32 = NONE;

impl PikeVm {
    #[cold]
    fn begin(&mut self, grammar: &TreeGrammar<'_>) -> Result<(u32, Path), Stop> {
        let first = self.terms.fresh(grammar, &[grammar.top as u64])?;
        let row = self.moves.row(grammar, &mut self.terms, first)?;
        Ok(*self.ends.insert((row, self.paths.last(grammar, &mut self.terms)?)))
    }

    /// Reads the input and then its end, and leaves the moves in `stretches`.
    #[inline(always)]
    pub(super) fn forward_pass(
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
        self.stretches.clear();
        self.stretches_per_item.make_room(&mut self.stretches, input.len(), budget);
        self.stack.clear();
        let mut offset = 0;
        while offset < input.len() {
            let (Some(value), after) = input.read(alphabet, offset) else {
                return Err(Stop::GaveUp);
            };
            let class = alphabet.class(value);
            let start = core::mem::replace(&mut offset, after);
            let edges = &self.moves.edges[row as usize..][..grammar.samples.len()];
            let edge = edges[class];
            if edge.row == SPECIAL {
                row = self.follow((grammar, mode), (row, class), start, budget)?;
                continue;
            }
            budget
                .push(&mut self.stretches, Stretch { number: edge.number, start: start as u32 })?;
            if core::mem::replace(&mut row, edge.row) == row {
                // While the state stays, no look-up waits for the look-up before it.
                offset = input.scan(alphabet, offset, |value| {
                    edges[alphabet.class(value)].number == edge.number
                });
            }
        }
        self.follow((grammar, mode), (row, grammar.samples.len() - 1), offset, budget)?;
        self.stretches_per_item = Rate::of(self.stretches.len(), input.len());
        budget.spend(cost::SET_UP * self.stretches.len())
    }

    /// Takes an edge through its pops and pushes, and gives the next row. Only the end of the input
    /// pops the last term.
    #[inline(always)]
    fn follow(
        &mut self,
        (grammar, mode): (&TreeGrammar<'_>, Mode),
        (row, class): (u32, usize),
        offset: usize,
        budget: &mut Budget,
    ) -> Result<u32, Stop> {
        let Self { terms, moves, stretches, stack, .. } = self;
        let mut number = moves.edges[row as usize + class].number;
        if number == NONE {
            number = moves.add_edge((grammar, mode), terms, row as usize, class)?.number;
        }
        loop {
            budget.push(stretches, Stretch { number, start: offset as u32 })?;
            let taken = &moves.moves[number as usize];
            match taken.then {
                Then::Fail => return Err(Stop::Syntax(offset)),
                Then::Go(row) => {
                    for &term in &moves.pushes[taken.pushes.0 as usize..taken.pushes.1 as usize] {
                        budget.push(stack, term)?;
                        budget.push(stretches, Stretch { number: PUSH, start: 0 })?;
                    }
                    return Ok(row);
                }
                Then::Pop(outcome) => {
                    let Some(popped) = stack.pop() else { return Ok(row) };
                    number = match taken.last_pop {
                        (term, next) if term == popped => next,
                        _ => moves.pop(grammar, terms, number, (popped, outcome))?,
                    };
                }
            }
        }
    }

    /// Shows `each` what going back over each move does, with the nodes and the place after its item.
    #[inline(always)]
    pub(super) fn backward_pass(
        &mut self,
        Job { grammar, input, .. }: Job<'_, impl Items>,
        mode: Mode,
        mut each: impl FnMut(&Undo, &[u64], u32) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        // The stack gets as deep as it was in the forward pass.
        let Self { terms, moves, paths, stretches, stack, .. } = self;
        let mut path = self.ends.map_or(0, |(_, last)| last);
        let mut place = input.len();
        for &Stretch { number, start } in stretches.iter().rev() {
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
