//! The moves of a left-corner recognizer, found for each goal when it is first opened.
//!
//! For `E -> E P | n` and `P -> '+' E`, opening the goal `E` finds the corner `E` itself. Its frame
//! has one move: the goal `P`, with the outcome "this frame again, or `E` is complete". The class of
//! `n` has that outcome too.

use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::left_corner::{LeftCornerTables, NO_SUFFIX};
use crate::util::bits::{pack, unpack};
use crate::util::hashing::{Lists, bytes};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;

/// Says that a symbol was found as a left corner of a goal. Only what can come of that matters, so
/// a frame is a list of moves. The frame with a symbol's own number is that symbol as a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frame(pub(super) u32);

/// What holds once a corner of a goal is found: the frames that go on from the corner, and whether
/// the corner is the goal, so that what comes after the goal goes on too.
#[derive(Clone, Copy)]
pub(super) struct Outcome(pub u32);

/// The frames that add nothing after a frame: the frame of its goal as its own left corner, and the frames
/// that are made of suffixes of these kinds.
#[derive(Clone, Copy)]
pub(super) struct Absorbed {
    own_corner: Frame,
    kinds: u64,
}

/// The classes of one block of 64 that have the same outcome in a goal.
#[derive(Clone, Copy)]
struct Opening {
    block: u32,
    outcome: Outcome,
    classes: u64,
}

#[derive(Clone, Copy)]
struct Goal {
    /// The goal's span of `Frames::openings`. The start is `NONE` until the goal is opened.
    openings: (u32, u32),
    /// The frame of the goal as its own left corner, or `NONE`.
    own_corner: Frame,
    nests: bool,
    /// Where the symbol stands among the corners, if it is a corner of the goal that is being opened.
    corner: u32,
}

#[derive(Clone, Copy)]
struct Corner {
    symbol: u32,
    /// The last `Use` of the corner, or `NONE`.
    last_use: u32,
    /// The kinds of suffix in all moves from here to the goal.
    kinds: u64,
    outcome: Outcome,
}

/// What a frame is made of, and what adds nothing after it, in kinds of suffix.
#[derive(Clone, Copy)]
struct Suffixes {
    kinds: u64,
    absorbed: u64,
}

/// A production `parent -> corner right` below the goal that is being opened.
#[derive(Clone, Copy)]
struct Use {
    right: u32,
    parent: u32,
    earlier_use: u32,
}

#[derive(Clone, Default)]
pub(super) struct Frames {
    goals: Vec<Goal>,
    /// For each frame that is no goal: its goal, and then for each move the goal that has to come
    /// next and a place in `corner_outcomes`.
    moves: Lists,
    corner_outcomes: Vec<Outcome>,
    /// For each frame, if the grammar has suffixes.
    suffixes: Vec<Suffixes>,
    /// Each outcome as whether it completes the goal, and then its frames.
    outcomes: Lists,
    openings: Vec<Opening>,
    corners: Vec<Corner>,
    uses: Vec<Use>,
    terminals: Vec<Opening>,
    shape: Vec<u64>,
    outcome: Vec<u64>,
}

impl Frames {
    pub fn new(tables: &LeftCornerTables<'_>, budget: &mut Budget) -> Result<Self, Stop> {
        budget.afford(tables.symbols / 4)?;
        let mut goals = Vec::new();
        budget.reserve(&mut goals, tables.symbols)?;
        goals.extend((0..tables.symbols).map(|symbol| Goal {
            openings: (NONE, NONE),
            own_corner: Frame(NONE),
            nests: tables.nests.has(symbol),
            corner: NONE,
        }));
        let mut suffixes = Vec::new();
        let count = tables.absorbed.len();
        budget.reserve(&mut suffixes, count)?;
        suffixes.extend((0..count).map(|symbol| Suffixes {
            kinds: tables.suffix_kinds.get(symbol),
            absorbed: tables.absorbed.get(symbol),
        }));
        Ok(Self { goals, suffixes, ..Self::default() })
    }

    /// The bytes that the frames hold.
    pub fn bytes(&self) -> usize {
        let Self { goals, moves, corner_outcomes, suffixes, outcomes, openings, .. } = self;
        let Self { corners, uses, terminals, shape, outcome, .. } = self;
        let kept = [bytes(goals), bytes(corner_outcomes), bytes(suffixes), bytes(openings)];
        let scratch = [bytes(corners), bytes(uses), bytes(terminals), bytes(shape), bytes(outcome)];
        moves.bytes() + outcomes.bytes() + kept.iter().chain(&scratch).sum::<usize>()
    }

    /// The frame's number among the frames that are no goals.
    #[inline(always)]
    fn place(&self, frame: Frame) -> Option<u32> {
        let goals = self.goals.len() as u32;
        if frame.0 < goals { None } else { Some(frame.0 - goals) }
    }

    #[inline(always)]
    pub fn goal(&self, frame: Frame) -> u32 {
        match self.place(frame) {
            Some(place) => self.moves.get(place)[0] as u32,
            None => frame.0,
        }
    }

    #[inline(always)]
    pub fn nests(&self, frame: Frame) -> bool {
        self.goals.as_slice()[self.goal(frame) as usize].nests
    }

    /// What adds nothing if it comes straight after `frame`, if anything does.
    #[inline(always)]
    pub fn absorbed_by(&self, frame: Frame) -> Option<Absorbed> {
        let own_corner = match self.place(frame) {
            Some(place) => self.goals.as_slice()[self.moves.get(place)[0] as usize].own_corner,
            None => Frame(NONE),
        };
        let kinds = match self.suffixes.as_slice() {
            [] => 0,
            suffixes => suffixes[frame.0 as usize].absorbed,
        };
        if own_corner.0 == NONE && kinds == 0 { None } else { Some(Absorbed { own_corner, kinds }) }
    }

    #[inline(always)]
    pub fn is_among(&self, frame: Frame, absorbed: Absorbed) -> bool {
        frame.0 == absorbed.own_corner.0
            || absorbed.kinds != 0
                && self.suffixes.as_slice()[frame.0 as usize].kinds & !absorbed.kinds == 0
    }

    /// How many moves a frame has; 0 if it is a goal.
    #[inline(always)]
    pub fn move_count(&self, frame: Frame) -> usize {
        match self.place(frame) {
            Some(place) => self.moves.get(place).len() - 1,
            None => 0,
        }
    }

    /// A goal that may come next in a frame that is no goal, and the outcome after it.
    #[inline(always)]
    pub fn nth_move(&self, frame: Frame, index: usize) -> (Frame, Outcome) {
        let (goal, corner) = unpack(self.moves.get(frame.0 - self.goals.len() as u32)[1 + index]);
        (Frame(goal), self.corner_outcomes.as_slice()[corner as usize])
    }

    /// Whether the outcome completes its goal, and the numbers of its frames, ascending.
    #[inline(always)]
    pub fn outcome(&self, outcome: Outcome) -> (bool, &[u64]) {
        let [completes, frames @ ..] = self.outcomes.get(outcome.0) else { unreachable!() };
        (*completes != 0, frames)
    }

    /// What `class` leads to in `goal`, and the classes of its block of 64 that lead there too.
    #[inline(always)]
    pub fn begin(
        &mut self,
        tables: &LeftCornerTables<'_>,
        goal: Frame,
        class: usize,
        budget: &mut Budget,
    ) -> Result<(Option<Outcome>, u64), Stop> {
        let (start, end) = match self.goals.as_slice()[goal.0 as usize].openings {
            (NONE, _) => self.open(tables, goal.0, budget)?,
            span => span,
        };
        let openings = self.openings.as_slice();
        let block = (class / 64) as u32;
        let mut at = start as usize;
        let end = end as usize;
        let mut live = 0;
        if block > 0 {
            at += openings[at..end].partition_point(|opening| opening.block < block);
        }
        while at < end && openings[at].block == block {
            if openings[at].classes >> (class % 64) & 1 != 0 {
                return Ok((Some(openings[at].outcome), openings[at].classes));
            }
            live |= openings[at].classes;
            at += 1;
        }
        Ok((None, !live))
    }

    #[inline(never)]
    fn open(
        &mut self,
        tables: &LeftCornerTables<'_>,
        goal: u32,
        budget: &mut Budget,
    ) -> Result<(u32, u32), Stop> {
        self.find_corners(tables, goal, budget)?;
        if !self.suffixes.is_empty() {
            self.find_kinds(budget)?;
        }
        self.make_frames(goal, budget)?;
        let start = self.openings.len() as u32;
        self.make_openings(tables, budget)?;
        let span = (start, self.openings.len() as u32);
        self.goals[goal as usize].openings = span;
        Ok(span)
    }

    /// Lists the left corners of `goal`, which is the first of them, each with its uses.
    fn find_corners(
        &mut self,
        tables: &LeftCornerTables<'_>,
        goal: u32,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let Self { goals, corners, uses, .. } = self;
        let goals = goals.as_mut_slice();
        corners.drain(..).for_each(|corner| goals[corner.symbol as usize].corner = NONE);
        uses.clear();
        let corner = |symbol| Corner { symbol, last_use: NONE, kinds: 0, outcome: Outcome(NONE) };
        budget.push(corners, corner(goal))?;
        goals[goal as usize].corner = 0;
        let mut parent = 0;
        while parent < corners.len() {
            let pairs = tables.pairs.get(corners.as_slice()[parent].symbol as usize);
            budget.spend(cost::LOOK_UP + pairs.len())?;
            budget.reserve(uses, pairs.len() / 2)?;
            let mut at = 0;
            while at < pairs.len() {
                let (left, right) = (pairs.get(at), pairs.get(at + 1));
                if goals[left as usize].corner == NONE {
                    budget.push(corners, corner(left))?;
                    goals[left as usize].corner = corners.len() as u32 - 1;
                }
                let left = &mut corners.as_mut_slice()[goals[left as usize].corner as usize];
                uses.push(Use { right, parent: parent as u32, earlier_use: left.last_use });
                left.last_use = uses.len() as u32 - 1;
                at += 2;
            }
            parent += 1;
        }
        Ok(())
    }

    /// Passes the kinds of suffix from the goal down to its corners.
    fn find_kinds(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let corners = self.corners.as_mut_slice();
        let uses = self.uses.as_slice();
        // Past the first kind that nothing absorbs, the others do not matter.
        let sum = |kinds: u64| if kinds & NO_SUFFIX == 0 { kinds } else { NO_SUFFIX };
        let mut changed = true;
        while core::mem::take(&mut changed) {
            budget.spend(corners.len())?;
            for corner in 0..corners.len() {
                let Corner { last_use: mut at, mut kinds, .. } = corners[corner];
                while at != NONE && kinds != NO_SUFFIX {
                    let Use { right, parent, earlier_use } = uses[at as usize];
                    let own = self.suffixes[right as usize].kinds;
                    kinds = sum(kinds | own | corners[parent as usize].kinds);
                    at = earlier_use;
                }
                changed |= core::mem::replace(&mut corners[corner].kinds, kinds) != kinds;
            }
        }
        Ok(())
    }

    /// Gives each corner its outcome. Corners with the same moves share a frame.
    fn make_frames(&mut self, goal: u32, budget: &mut Budget) -> Result<(), Stop> {
        let Self { corners, uses, shape, outcome, .. } = self;
        let corners = corners.as_mut_slice();
        let uses = uses.as_slice();
        let is_recursive = corners[0].last_use != NONE;
        let first = self.corner_outcomes.len();
        budget.reserve(&mut self.corner_outcomes, corners.len())?;
        // All at once, so that the frames of a call that fails are never taken for those of another.
        self.corner_outcomes.resize(first + corners.len(), Outcome(NONE));
        for (index, corner) in corners.iter_mut().enumerate() {
            shape.clear();
            outcome.clear();
            budget.push(shape, goal as u64)?;
            budget.push(outcome, u64::from(index == 0))?;
            let mut at = corner.last_use;
            while at != NONE {
                let Use { right, parent, earlier_use } = uses[at as usize];
                // A production that ends the goal needs no frame of this goal's, so all goals share
                // that of its right symbol.
                if parent == 0 && !is_recursive {
                    budget.push(outcome, right as u64)?;
                } else {
                    budget.push(shape, pack(right, first as u32 + parent))?;
                }
                at = earlier_use;
            }
            outcome[1..].reverse();
            if shape.len() > 1 {
                let has_suffixes = !self.suffixes.is_empty();
                budget.reserve(&mut self.suffixes, has_suffixes as usize)?;
                let frame = self.goals.len() as u32 + self.moves.number(shape, budget)?;
                if self.suffixes.len() == frame as usize {
                    let absorbed = self.suffixes[goal as usize].absorbed;
                    self.suffixes.push(Suffixes { kinds: corner.kinds, absorbed });
                }
                budget.push(outcome, frame as u64)?;
                if index == 0 {
                    self.goals[goal as usize].own_corner = Frame(frame);
                }
            }
            corner.outcome = Outcome(self.outcomes.number(outcome, budget)?);
            self.corner_outcomes[first + index] = corner.outcome;
        }
        Ok(())
    }

    /// Groups the classes by the corners that derive them, and sums the outcomes of each group.
    fn make_openings(
        &mut self,
        tables: &LeftCornerTables<'_>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut terminals = core::mem::take(&mut self.terminals);
        let made = self.find_terminals(tables, &mut terminals, budget).and_then(|()| {
            let mut blocks = terminals.chunk_by(|left, right| left.block == right.block);
            blocks.try_for_each(|block| self.open_block(block, budget))
        });
        self.terminals = terminals;
        made
    }

    fn find_terminals(
        &self,
        tables: &LeftCornerTables<'_>,
        terminals: &mut Vec<Opening>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        terminals.clear();
        for corner in &self.corners {
            let (mut at, end) = tables.lexical.words(corner.symbol as usize);
            while at < end {
                let word = tables.lexical.word(at);
                let block = word.index as u32;
                let classes = word.bits;
                budget.push(terminals, Opening { block, outcome: corner.outcome, classes })?;
                at += 1;
            }
        }
        if tables.classes > 64 {
            sort_by_key(terminals, |terminal| terminal.block);
        }
        Ok(())
    }

    fn open_block(&mut self, terminals: &[Opening], budget: &mut Budget) -> Result<(), Stop> {
        let first = self.openings.len();
        let mut left = terminals.iter().fold(0, |all, terminal| all | terminal.classes);
        while left != 0 {
            let class = left & left.wrapping_neg();
            let mut classes = left;
            let sum = &mut self.outcome;
            let mut completes = 0;
            let mut at = 0;
            sum.clear();
            budget.push(sum, 0)?;
            while at < terminals.len() {
                let terminal = terminals[at];
                at += 1;
                if terminal.classes & class == 0 {
                    classes &= !terminal.classes;
                    continue;
                }
                classes &= terminal.classes;
                let own = self.outcomes.get(terminal.outcome.0);
                completes |= own[0];
                budget.reserve(sum, own.len())?;
                sum.extend_from_slice(&own[1..]);
            }
            left &= !classes;
            budget.spend(cost::OUTCOME + sum.len() + terminals.len() / 8)?;
            if sum.len() > 2 {
                sum[0] = u64::MAX;
                sum[1..].sort_unstable();
                sum.dedup();
            }
            sum[0] = completes;
            let outcome = Outcome(self.outcomes.number(sum, budget)?);
            let own = &mut self.openings[first..];
            match own.iter_mut().find(|opening| opening.outcome.0 == outcome.0) {
                Some(opening) => opening.classes |= classes,
                None => {
                    let opening = Opening { block: terminals[0].block, outcome, classes };
                    budget.push(&mut self.openings, opening)?;
                }
            }
        }
        Ok(())
    }
}
