//! Drops the frames that add nothing where they stand.
//!
//! In `E -> E '+' E | n`, let `f` be the frame "one or more `'+' E`". After `n` comes `{f: K} ∪ K`,
//! and after `n+n` that would be under a second `f`, and so on. But `f f` derives no more than `f`,
//! so the inner `f: K` adds nothing to the `K` beside it.

use super::continuations::{Continuation, Continuations, parts};
use super::frames::{Absorbed, Frame, Frames};
use crate::limits::{Budget, Stop};
use crate::util::hashing::Memo;
use alloc::vec::Vec;

#[derive(Clone, Default)]
pub(super) struct Absorber {
    /// From a frame and a continuation to what is left of the continuation.
    trimmed: Memo,
    kept: Vec<u64>,
    agenda: Vec<Continuation>,
}

impl Absorber {
    /// `next`, less the members that add nothing after `frame`.
    #[inline(always)]
    pub fn trim(
        &mut self,
        frame: Frame,
        next: Continuation,
        frames: &Frames,
        continuations: &mut Continuations,
        budget: &mut Budget,
    ) -> Result<Continuation, Stop> {
        let Some(absorbed) = frames.absorbed_by(frame) else { return Ok(next) };
        let list = continuations.list(next);
        let mut at = 1;
        while at < list.len() && !frames.is_among(parts(list[at]).0, absorbed) {
            at += 1;
        }
        if at == list.len() {
            return Ok(next);
        }
        if let Some(trimmed) = self.trimmed.get(frame.0, next.0) {
            return Ok(Continuation(trimmed));
        }
        let trimmed = self.trim_anew(absorbed, next, frames, continuations, budget)?;
        self.trimmed.insert((frame.0, next.0), trimmed.0, budget)?;
        Ok(trimmed)
    }

    fn trim_anew(
        &mut self,
        absorbed: Absorbed,
        whole: Continuation,
        frames: &Frames,
        continuations: &mut Continuations,
        budget: &mut Budget,
    ) -> Result<Continuation, Stop> {
        let length = continuations.list(whole).len();
        self.kept.clear();
        budget.reserve(&mut self.kept, length)?;
        self.kept.push(continuations.list(whole)[0]);
        for at in 1..length {
            let member = continuations.list(whole)[at];
            let (frame, next) = parts(member);
            if !frames.is_among(frame, absorbed)
                || !self.includes(whole, next, absorbed, frames, continuations, budget)?
            {
                self.kept.push(member);
            }
        }
        if self.kept.len() == length {
            return Ok(whole);
        }
        continuations.intern(&self.kept, frames, budget)
    }

    /// Whether `whole` has all that `part` comes to after any absorbed frames.
    fn includes(
        &mut self,
        whole: Continuation,
        part: Continuation,
        absorbed: Absorbed,
        frames: &Frames,
        continuations: &mut Continuations,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let walk = continuations.new_walk()?;
        self.agenda.clear();
        budget.push(&mut self.agenda, part)?;
        while let Some(part) = self.agenda.pop() {
            let length = continuations.list(part).len();
            budget.spend(length)?;
            if continuations.list(part)[0] & !continuations.list(whole)[0] != 0 {
                return Ok(false);
            }
            for at in 1..length {
                let (frame, next) = parts(continuations.list(part)[at]);
                if frames.is_among(frame, absorbed) {
                    if continuations.visit(next, walk) {
                        budget.push(&mut self.agenda, next)?;
                    }
                    continue;
                }
                let members = &continuations.list(whole)[1..];
                let Ok(at) = members.binary_search_by_key(&frame, |&member| parts(member).0) else {
                    return Ok(false);
                };
                let own = parts(members[at]).1;
                if continuations.union(own, next, frames, budget)? != own {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
