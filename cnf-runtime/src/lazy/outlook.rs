//! What a state says of the next item.

use crate::tables::Rules;
use alloc::vec::Vec;

/// What can come next in a state. It needs no cache.
#[derive(Clone, Default)]
pub(crate) struct Outlook {
    pub accepts: bool,
    pub goals: Vec<u32>,
}

impl Outlook {
    /// For each class, whether it can come next.
    pub fn viable_classes(&self, rules: &Rules<'_>) -> Vec<bool> {
        let (mut viable, mut seen) =
            (alloc::vec![false; rules.classes], alloc::vec![false; rules.symbols]);
        let mut corners = self.goals.clone();
        while let Some(corner) = corners.pop().map(|corner| corner as usize) {
            if core::mem::replace(&mut seen[corner], true) {
                continue;
            }
            corners.extend(rules.pairs.get(corner).iter().step_by(2));
            rules.lexical.members(corner).for_each(|class| viable[class] = true);
        }
        viable
    }
}
