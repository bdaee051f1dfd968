//! Continuations: all that may still come, as interned sets of frames that each have their own.
//!
//! A continuation's number is higher than those of all that it refers to.

use super::frames::Frames;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Nothing may come, not even the end.
pub(super) const NOTHING: u32 = 0;
/// The input may end.
pub(super) const ACCEPT: u32 = 1;
/// What is on top of the stack may come.
pub(super) const MARKER: u32 = 2;

/// Each as `frame << 32 | continuation`, sorted, with no frame twice.
type Members = Rc<[u64]>;

#[derive(Clone)]
pub(super) struct Continuation {
    /// `NOTHING`, or the one of `ACCEPT` and `MARKER` that it includes.
    pub bottom: u32,
    members: Members,
    /// The nearest continuation on every path from it to the bottom, or `NOTHING`.
    pub dominator: u32,
    /// The frames on the longest path to the bottom.
    pub depth: u32,
    /// The most frames of goals that the stack should take, on one path.
    pub nesting: u32,
}

pub(super) struct Continuations<'a> {
    pub frames: Frames<'a>,
    cuts: &'a [bool],
    all: Vec<Continuation>,
    numbers: FxHashMap<(u32, Members), u32>,
    unions: FxHashMap<u64, u32>,
    afters: FxHashMap<u64, u32>,
    replacements: FxHashMap<(u32, u32, u32), u32>,
    /// The steps taken so far.
    pub work: u64,
}

fn pack(high: u32, low: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

impl Continuation {
    /// Its frames, each with its continuation.
    pub fn members(&self) -> Vec<(u32, u32)> {
        self.members.iter().map(|&member| ((member >> 32) as u32, member as u32)).collect()
    }
}

impl<'a> Continuations<'a> {
    pub fn new(frames: Frames<'a>, cuts: &'a [bool]) -> Self {
        let (numbers, unions, afters, replacements) = Default::default();
        let mut this =
            Self { frames, cuts, all: Vec::new(), numbers, unions, afters, replacements, work: 0 };
        for bottom in [NOTHING, ACCEPT, MARKER] {
            this.intern(bottom, &[]);
        }
        this
    }

    pub fn get(&self, number: u32) -> &Continuation {
        &self.all[number as usize]
    }

    pub fn is_cut(&self, frame: u32) -> bool {
        self.cuts[self.frames.goal(frame) as usize]
    }

    /// The most times that one frame occurs on the longest path from `number` to the bottom.
    pub fn repeats(&mut self, mut number: u32) -> usize {
        let mut path = Vec::new();
        while let Some((frame, next)) =
            self.get(number).members().into_iter().max_by_key(|member| self.get(member.1).depth)
        {
            self.work += 2 + self.get(number).members.len() as u64;
            path.push(frame);
            number = next;
        }
        path.sort_unstable();
        path.chunk_by(u32::eq).map(<[u32]>::len).max().unwrap_or(0)
    }

    /// The goal, and then `next`.
    pub fn goal(&mut self, goal: u32, next: u32) -> u32 {
        self.intern(NOTHING, &[pack(goal, next)])
    }

    fn intern(&mut self, bottom: u32, members: &[u64]) -> u32 {
        self.work += 8 + members.len() as u64;
        let key = (bottom, Members::from(members));
        if let Some(&number) = self.numbers.get(&key) {
            return number;
        }
        let mut new = Continuation {
            bottom,
            members: Rc::clone(&key.1),
            dominator: NOTHING,
            depth: 0,
            nesting: 0,
        };
        for (index, (frame, mut next)) in new.members().into_iter().enumerate() {
            new.depth = new.depth.max(self.get(next).depth + 1);
            new.nesting = new.nesting.max(self.get(next).nesting + u32::from(self.is_cut(frame)));
            if index == 0 && bottom == NOTHING {
                new.dominator = next;
            }
            while new.dominator != next && new.dominator != NOTHING {
                let higher = if next > new.dominator { &mut next } else { &mut new.dominator };
                *higher = self.get(*higher).dominator;
                self.work += 1;
            }
        }
        self.work += 8 + 2 * members.len() as u64;
        self.all.push(new);
        self.numbers.insert(key, self.all.len() as u32 - 1);
        self.all.len() as u32 - 1
    }

    /// The continuation with these members, of which those with one frame are united.
    fn collect(&mut self, bottom: u32, mut members: Vec<u64>) -> u32 {
        self.work += 2 * members.len() as u64;
        members.sort_unstable();
        members.dedup_by(|next, kept| {
            let same_frame = *next >> 32 == *kept >> 32;
            if same_frame {
                *kept = pack((*kept >> 32) as u32, self.union(*kept as u32, *next as u32));
            }
            same_frame
        });
        self.intern(bottom, &members)
    }

    /// It recurses as deeply as the continuations are deep, which exploration bounds.
    pub fn union(&mut self, left: u32, right: u32) -> u32 {
        let (low, high) = if left < right { (left, right) } else { (right, left) };
        if low == high || low == NOTHING {
            return high;
        }
        self.work += 3;
        if let Some(&union) = self.unions.get(&pack(low, high)) {
            return union;
        }
        let (left, right) = (self.get(left), self.get(right));
        let union = self
            .collect(left.bottom | right.bottom, [&left.members[..], &right.members[..]].concat());
        self.unions.insert(pack(low, high), union);
        union
    }

    /// What may come after an outcome, in a goal that `next` follows.
    pub fn after(&mut self, outcome: u32, next: u32) -> u32 {
        self.work += 3;
        if let Some(&after) = self.afters.get(&pack(outcome, next)) {
            return after;
        }
        let found = &self.frames.outcomes.keys[outcome as usize];
        let (members, completes): (Vec<_>, _) =
            (found.frames.iter().map(|&frame| pack(frame, next)).collect(), found.completes);
        let within = self.intern(NOTHING, &members);
        // Taking over the frames of `next` is what stops right recursion from growing.
        let after = if completes { self.union(within, next) } else { within };
        self.afters.insert(pack(outcome, next), after);
        after
    }

    /// The same continuation with only goals as its own frames. Many states have one such form.
    pub fn goal_form(&mut self, number: u32) -> u32 {
        let mut goals = Vec::new();
        for (frame, next) in self.get(number).members() {
            for &(goal, outcome) in self.frames.moves(frame).iter() {
                goals.push(pack(goal, self.after(outcome, next)));
            }
        }
        self.collect(self.get(number).bottom, goals)
    }

    /// `number` with `new` in place of `old`, which is the marker or lies on every path.
    pub fn replace(&mut self, number: u32, old: u32, new: u32) -> u32 {
        if number == old {
            return new;
        }
        self.work += 3;
        if let Some(&replaced) = self.replacements.get(&(number, old, new)) {
            return replaced;
        }
        let members = self.get(number).members().into_iter();
        let members: Vec<_> =
            members.map(|(frame, next)| pack(frame, self.replace(next, old, new))).collect();
        let within = self.intern(NOTHING, &members);
        let replaced =
            if self.get(number).bottom == MARKER { self.union(within, new) } else { within };
        self.replacements.insert((number, old, new), replaced);
        replaced
    }
}
