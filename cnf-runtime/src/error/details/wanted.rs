//! What the author's rules want next, as far as that is worth saying.
//!
//! After `{a=1 `, blanks and comments can come too, and inside a string nearly anything can. Such
//! skipped text and *fillers* are named only where nothing else can come.

use crate::tables::wording::{
    ANY_CASE, FILLER, INNER, LETTERS, NODE_KIND, SKIPPED, VALUES, Wording,
};
use crate::util::sorting::sort;
use alloc::vec::Vec;

/// What a message lists at one place in the input. Two places with equal `Wanted` get the same words.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Wanted {
    /// The outermost labels, ascending.
    pub(super) labels: Vec<u32>,
    /// The values of the terminals that no label stands for: ascending, and apart from each other.
    pub(super) ranges: Vec<(u32, u32)>,
    /// The `LETTERS` nodes that begin with no value of `ranges`, ascending.
    pub(super) letters: Vec<u32>,
}

impl Wording<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.marks.len() == 0
    }

    /// What is wanted at a place with these `goals`. `complete` says whether the input may end there.
    pub fn wanted(&self, goals: &[u32], complete: bool) -> Wanted {
        // By a node's marks: what the rules ask for, fillers, skipped text, and its fillers.
        let mut ranks: [Wanted; 4] = Default::default();
        let mut seen = alloc::vec![0u8; self.marks.len()];
        let mut waiting: Vec<_> = self.own_goals(goals).into_iter().map(|goal| (goal, 0)).collect();
        while let Some((node, outer)) = waiting.pop() {
            let marks = self.marks.get(node as usize);
            let members = self.members.get(node as usize);
            let inherited = outer | marks & (FILLER | SKIPPED);
            let rank = (inherited / FILLER) as usize;
            if seen[node as usize] >> rank & 1 != 0 {
                continue;
            }
            seen[node as usize] |= 1 << rank;
            let mut at = 0;
            match marks & NODE_KIND {
                INNER => {
                    while at < members.len() {
                        waiting.push((members.get(at), inherited));
                        at += 1;
                    }
                }
                VALUES => {
                    while at < members.len() {
                        ranks[rank].ranges.push((members.get(at), members.get(at + 1)));
                        at += 2;
                    }
                }
                LETTERS => ranks[rank].letters.push(node),
                _ => ranks[rank].labels.push(members.get(0)),
            }
        }
        ranks[0] = self.beyond(core::mem::take(&mut ranks[0]), &merged(ranks[1].ranges.clone()));
        let mut shown = ranks.into_iter().take(if complete { 2 } else { 4 });
        self.tidy(shown.find(|rank| *rank != Wanted::default()).unwrap_or_default())
    }

    /// `goals` in a form that does not depend on which engine gave them.
    fn own_goals(&self, goals: &[u32]) -> Vec<u32> {
        let mut own = Vec::new();
        let mut spoken_for = Vec::new();
        for &goal in goals {
            let parts = self.copies.get(goal as usize);
            match goal as usize >= self.symbols || parts.len() == 0 {
                true => own.push(goal),
                false => own.extend(parts.iter()),
            }
        }
        for &goal in own.iter().filter(|&&goal| goal as usize >= self.symbols) {
            spoken_for.extend(self.copies.get(goal as usize).iter());
        }
        if !spoken_for.is_empty() {
            sort(&mut spoken_for);
            own.retain(|goal| spoken_for.binary_search(goal).is_err());
        }
        own
    }

    /// What can end a filler: the part of `wanted` that the filler does not accept too, or all of
    /// `wanted` if there is no such part.
    fn beyond(&self, wanted: Wanted, filler: &[(u32, u32)]) -> Wanted {
        if filler.is_empty() {
            return wanted;
        }
        let mut rest = wanted.clone();
        rest.ranges.retain(|&range| !covers(filler, range));
        rest.letters.retain(|&node| !self.begins_within(node, filler));
        if rest.ranges.is_empty() && rest.letters.is_empty() { wanted } else { rest }
    }

    fn begins_within(&self, letters: u32, ranges: &[(u32, u32)]) -> bool {
        cases(self.members.get(letters as usize).get(0)).all(|value| covers(ranges, (value, value)))
    }

    fn tidy(&self, Wanted { mut labels, ranges, mut letters }: Wanted) -> Wanted {
        sort(&mut labels);
        labels.dedup();
        let mut inside = Vec::new();
        for &outer in &labels {
            let inner = self.inner_labels.get(outer as usize).iter();
            inside.extend(inner.filter(|&inner| {
                inner != outer && !self.inner_labels.get(inner as usize).has(outer)
            }));
        }
        sort(&mut inside);
        labels.retain(|label| inside.binary_search(label).is_err());
        let ranges = merged(ranges);
        letters.retain(|&node| !self.begins_within(node, &ranges));
        sort(&mut letters);
        Wanted { labels, ranges, letters }
    }
}

fn covers(ranges: &[(u32, u32)], (first, last): (u32, u32)) -> bool {
    let range = ranges.get(ranges.partition_point(|&(_, end)| end < last));
    range.is_some_and(|&(start, _)| start <= first)
}

/// The values that a letter stands for.
pub(super) fn cases(letter: u32) -> impl Iterator<Item = u32> {
    let value = letter & !ANY_CASE;
    (letter != value).then_some(value ^ 0x20).into_iter().chain([value])
}

/// The values of `ranges`, in ranges that ascend and do not touch.
pub(super) fn merged(mut ranges: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    sort(&mut ranges);
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
        touches
    });
    ranges
}
