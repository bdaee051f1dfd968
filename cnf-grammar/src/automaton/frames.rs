//! The steps of a left-corner recognizer, found for each goal when it is first opened.
//!
//! A *frame* says that a symbol was found as a left corner of a goal. Only what can come of it
//! matters, so a frame is the list of its moves. Frame `g`, for a symbol `g`, is the goal itself.

use crate::graph::{Interner, sort_unique};
use crate::tables::cnf::Cnf;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What holds once a corner of a goal is found: the frames that go on from it, and whether it is
/// the goal, so that what comes after the goal goes on too.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Outcome {
    pub frames: Vec<u32>,
    pub completes: bool,
}

/// A goal that has to come next, and the number of the [`Outcome`] after it.
pub(super) type Move = (u32, u32);

/// The classes that a goal begins with, each with the number of its [`Outcome`].
type Openings = Rc<[(u32, u32)]>;

pub(super) struct Frames<'a> {
    cnf: &'a Cnf,
    classes: Vec<Vec<u32>>,
    /// For each frame: its goal, and its moves.
    frames: Vec<(u32, Rc<[Move]>)>,
    pub outcomes: Interner<Outcome>,
    /// For each goal, once it was opened.
    openings: Vec<Option<Openings>>,
}

impl<'a> Frames<'a> {
    pub fn new(cnf: &'a Cnf) -> Self {
        let mut classes = vec![Vec::new(); cnf.pairs.len()];
        for (class, symbols) in (0..).zip(&cnf.lexical) {
            symbols.iter().for_each(|&symbol| classes[symbol as usize].push(class));
        }
        let mut outcomes = Interner::default();
        let done = outcomes.number(Outcome { frames: Vec::new(), completes: true });
        let frames =
            (0..cnf.pairs.len() as u32).map(|goal| (goal, Rc::from([(goal, done)]))).collect();
        Self { cnf, classes, frames, outcomes, openings: vec![None; cnf.pairs.len()] }
    }

    pub fn goal(&self, frame: u32) -> u32 {
        self.frames[frame as usize].0
    }

    pub fn moves(&self, frame: u32) -> Rc<[Move]> {
        Rc::clone(&self.frames[frame as usize].1)
    }

    pub fn openings(&mut self, goal: u32, work: &mut u64) -> Openings {
        if let Some(openings) = &self.openings[goal as usize] {
            return Rc::clone(openings);
        }
        let openings = self.open(goal, work);
        self.openings[goal as usize] = Some(Rc::clone(&openings));
        openings
    }

    fn open(&mut self, goal: u32, work: &mut u64) -> Openings {
        // For each left corner, the goal being the first: the rules `Y -> X C` that it is the `X` of.
        let mut corners = Interner::default();
        let mut uses: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut parent = corners.number(goal);
        while let Some(&symbol) = corners.keys.get(parent as usize) {
            for &[left, right] in &self.cnf.pairs[symbol as usize] {
                let corner = corners.number(left) as usize;
                uses.resize(corners.keys.len().max(uses.len()), Vec::new());
                uses[corner].push((right, parent));
                *work += 8;
            }
            parent += 1;
        }
        uses.resize(corners.keys.len(), Vec::new());

        // A rule that ends the goal needs no frame of this goal's, and so is shared with all others.
        let is_recursive = !uses[0].is_empty();
        let (mut shapes, first) = (Interner::default(), self.frames.len() as u32);
        let mut outcomes = Vec::new();
        for (corner, mut uses) in uses.into_iter().enumerate() {
            sort_unique(&mut uses);
            let (tails, others): (Vec<_>, Vec<_>) =
                uses.into_iter().partition(|&(_, parent)| parent == 0 && !is_recursive);
            let mut frames: Vec<u32> = tails.into_iter().map(|(next, _)| next).collect();
            frames.extend((!others.is_empty()).then(|| first + shapes.number(others)));
            outcomes.push(self.outcomes.number(Outcome { frames, completes: corner == 0 }));
            *work += 16;
        }
        let moves = |shape: &Vec<(u32, u32)>| {
            shape.iter().map(|&(next, parent)| (next, outcomes[parent as usize])).collect()
        };
        self.frames.extend(shapes.keys.iter().map(|shape| (goal, moves(shape))));

        let mut by_class: FxHashMap<u32, Outcome> = FxHashMap::default();
        for (&symbol, &outcome) in corners.keys.iter().zip(&outcomes) {
            let outcome = &self.outcomes.keys[outcome as usize];
            for &class in &self.classes[symbol as usize] {
                let sum = by_class.entry(class).or_default();
                sum.frames.extend(&outcome.frames);
                sum.completes |= outcome.completes;
                *work += 8 + outcome.frames.len() as u64;
            }
        }
        let mut by_class: Vec<_> = by_class.into_iter().collect();
        by_class.sort_by_key(|&(class, _)| class);
        let opening = |(class, mut outcome): (u32, Outcome)| {
            sort_unique(&mut outcome.frames);
            (class, self.outcomes.number(outcome))
        };
        by_class.into_iter().map(opening).collect()
    }
}
