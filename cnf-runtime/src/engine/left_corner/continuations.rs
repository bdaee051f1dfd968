//! Continuations: all that may still come, as interned sets of frames that each have their own continuation.
//!
//! With `S -> '(' Inner | x; Inner -> S ')'`, after `((` comes `{Inner: {')': END}}`. Two readings
//! that both wait for `Inner` share one member, whose continuation is the union of theirs.

use super::frames::{Frame, Frames};
use crate::limits::{Budget, Stop, cost};
use crate::util::bits::{pack, unpack};
use crate::util::hashing::{Lists, Memo};
use alloc::vec::Vec;

/// A set of members and exits. Its number is higher than that of each continuation that it refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Continuation(pub(crate) u32);

/// The ways on that need no frame: a bit for the end of the input, and one for each marker. A marker
/// stands for an entry of the tuple on top of the stack.
pub(super) type Exits = u64;

pub(super) const END: Exits = 1;
/// The markers whose entries have members.
pub(super) const OWN_MARKERS: Exits = 0xFFFF_FFFE;
/// The markers whose entries only lead on to the tuple below.
pub(super) const PASSING_MARKERS: Exits = !0xFFFF_FFFF;

impl Continuation {
    /// Nothing may come, not even the end.
    pub const NOTHING: Self = Self(0);

    /// The number of the continuation. Numbers are dense.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A frame, and what comes after its goal, in one word that sorts by the frame.
#[inline(always)]
pub(super) const fn member(frame: Frame, next: Continuation) -> u64 {
    pack(frame.0, next.0)
}

#[inline(always)]
pub(super) const fn parts(member: u64) -> (Frame, Continuation) {
    let (frame, next) = unpack(member);
    (Frame(frame), Continuation(next))
}

/// What is known of the paths from a continuation to its exits.
#[derive(Clone, Copy)]
pub(super) struct Paths {
    /// The markers on any of the paths.
    pub markers: Exits,
    /// The nearest continuation on all of the paths, or `NOTHING`.
    pub dominator: Continuation,
    /// The frames on the longest path.
    pub depth: u32,
    /// The most frames of goals that nest, on any one path.
    pub nesting: u32,
    /// The last walk that came by.
    walk: u32,
}

#[derive(Clone, Default)]
pub(super) struct Continuations {
    /// Each continuation as its exits, and then its members, sorted and with no frame twice.
    lists: Lists,
    paths: Vec<Paths>,
    walks: u32,
    unions: Memo,
    /// The unions that are under way, each waiting for the unions above it.
    pending: Vec<(Continuation, Continuation)>,
    merged: Vec<u64>,
}

impl Continuations {
    pub fn new(frames: &Frames, budget: &mut Budget) -> Result<Self, Stop> {
        let mut all = Self::default();
        all.intern(&[0], frames, budget)?;
        Ok(all)
    }

    pub fn len(&self) -> usize {
        self.paths.len()
    }

    /// The exits, and then the members.
    #[inline(always)]
    pub fn list(&self, continuation: Continuation) -> &[u64] {
        self.lists.get(continuation.0)
    }

    #[inline(always)]
    pub fn paths(&self, continuation: Continuation) -> &Paths {
        &self.paths.as_slice()[continuation.0 as usize]
    }

    /// The continuation with this [`list`](Self::list).
    pub fn intern(
        &mut self,
        list: &[u64],
        frames: &Frames,
        budget: &mut Budget,
    ) -> Result<Continuation, Stop> {
        budget.spend(cost::LOOK_UP + list.len() - 1)?;
        budget.reserve(&mut self.paths, 1)?;
        let number = self.lists.number(list, budget)?;
        if number as usize == self.paths.len() {
            let paths = self.trace(list, frames, budget);
            self.paths.push(paths);
        }
        Ok(Continuation(number))
    }

    fn trace(&self, list: &[u64], frames: &Frames, budget: &mut Budget) -> Paths {
        let all = self.paths.as_slice();
        let mut at = 1;
        let mut markers = list[0] & !END;
        let mut dominator = 0;
        let mut depth = 0;
        let mut nesting = 0;
        budget.spent += (cost::LOOK_UP + cost::MEMBER * (list.len() - 1)) as u64;
        while at < list.len() {
            let (frame, Continuation(mut next)) = parts(list[at]);
            let below = &all[next as usize];
            markers |= below.markers;
            if below.depth >= depth {
                depth = below.depth + 1;
            }
            if below.nesting >= nesting {
                nesting = below.nesting + frames.nests(frame) as u32;
            }
            if at == 1 && list[0] == 0 {
                dominator = next;
            }
            while dominator != next && dominator != 0 {
                let higher = if next > dominator { &mut next } else { &mut dominator };
                *higher = all[*higher as usize].dominator.0;
                budget.spent += 1;
            }
            at += 1;
        }
        Paths { markers, dominator: Continuation(dominator), depth, nesting, walk: 0 }
    }

    /// [`intern`](Self::intern) for members in any order. Members with the same frame are united.
    pub fn collect(
        &mut self,
        list: &mut [u64],
        frames: &Frames,
        budget: &mut Budget,
    ) -> Result<Continuation, Stop> {
        budget.spent += (cost::MEMBER * (list.len() - 1)) as u64;
        sort(&mut list[1..]);
        let mut kept = 1;
        let mut at = 1;
        while at < list.len() {
            let (frame, next) = parts(list[at]);
            let (last_frame, last) = parts(list[kept - 1]);
            if kept > 1 && frame.0 == last_frame.0 {
                list[kept - 1] = member(frame, self.union(last, next, frames, budget)?);
            } else {
                list[kept] = list[at];
                kept += 1;
            }
            at += 1;
        }
        self.intern(&list[..kept], frames, budget)
    }

    #[inline(always)]
    fn known_union(&self, left: Continuation, right: Continuation) -> Option<Continuation> {
        let (low, high) = if left.0 < right.0 { (left, right) } else { (right, left) };
        if low.0 == high.0 || low.0 == 0 {
            return Some(high);
        }
        let Some(union) = self.unions.get(low.0, high.0) else { return None };
        Some(Continuation(union))
    }

    pub fn union(
        &mut self,
        left: Continuation,
        right: Continuation,
        frames: &Frames,
        budget: &mut Budget,
    ) -> Result<Continuation, Stop> {
        if let Some(union) = self.known_union(left, right) {
            budget.spent += (left.0 != right.0) as u64;
            return Ok(union);
        }
        self.pending.clear();
        budget.push(&mut self.pending, (left, right))?;
        let mut merged = core::mem::take(&mut self.merged);
        let union = self.unite_pending(&mut merged, frames, budget);
        self.merged = merged;
        union
    }

    /// Continuations may be as deep as the input is long, so this does not recurse.
    fn unite_pending(
        &mut self,
        merged: &mut Vec<u64>,
        frames: &Frames,
        budget: &mut Budget,
    ) -> Result<Continuation, Stop> {
        let mut union = Continuation::NOTHING;
        while let [.., (left, right)] = *self.pending.as_slice() {
            let waiting = self.pending.len();
            if waiting > 1 && self.known_union(left, right).is_some() {
                self.pending.pop();
                continue;
            }
            self.merge(left, right, merged, budget)?;
            if self.pending.len() == waiting {
                union = self.intern(merged, frames, budget)?;
                let key = if left.0 < right.0 { (left.0, right.0) } else { (right.0, left.0) };
                self.unions.insert(key, union.0, budget)?;
                self.pending.pop();
            }
        }
        Ok(union)
    }

    /// Writes the list of a union, or adds the unions that it lacks to `pending`.
    fn merge(
        &mut self,
        left: Continuation,
        right: Continuation,
        merged: &mut Vec<u64>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let (left, right) = (self.lists.get(left.0), self.lists.get(right.0));
        merged.clear();
        budget.spend(left.len() + right.len())?;
        budget.reserve(merged, left.len() + right.len())?;
        merged.push(left[0] | right[0]);
        let (mut in_left, mut in_right) = (1, 1);
        while in_left < left.len() && in_right < right.len() {
            let (frame, next) = parts(left[in_left]);
            let (other_frame, other) = parts(right[in_right]);
            if frame.0 < other_frame.0 {
                merged.push(left[in_left]);
            } else if frame.0 > other_frame.0 {
                merged.push(right[in_right]);
            } else if let Some(union) = self.known_union(next, other) {
                merged.push(member(frame, union));
            } else {
                budget.push(&mut self.pending, (next, other))?;
            }
            in_left += (frame.0 <= other_frame.0) as usize;
            in_right += (frame.0 >= other_frame.0) as usize;
        }
        merged.extend_from_slice(if in_left < left.len() {
            &left[in_left..]
        } else {
            &right[in_right..]
        });
        Ok(())
    }

    /// Starts a walk, and gives the number with which the walk marks what it has visited.
    pub fn new_walk(&mut self) -> Result<u32, Stop> {
        self.walks = self.walks.checked_add(1).ok_or(Stop::Memory)?;
        Ok(self.walks)
    }

    /// Marks `continuation` as visited. False if `walk` was there before.
    #[inline(always)]
    pub fn visit(&mut self, continuation: Continuation, walk: u32) -> bool {
        let paths = &mut self.paths.as_mut_slice()[continuation.0 as usize];
        let is_new = paths.walk != walk;
        paths.walk = walk;
        is_new
    }
}

/// Most lists are short, or nearly in order.
fn sort(words: &mut [u64]) {
    if words.len() > 32 {
        return words.sort_unstable();
    }
    let mut sorted = 1;
    while sorted < words.len() {
        let word = words[sorted];
        let mut at = sorted;
        while at > 0 && words[at - 1] > word {
            words[at] = words[at - 1];
            at -= 1;
        }
        words[at] = word;
        sorted += 1;
    }
}
