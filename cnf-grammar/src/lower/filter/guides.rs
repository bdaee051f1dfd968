//! Trees inside a filter that has become an automaton.
//!
//! Such a nonterminal `F` has two kinds of production. Those of the automaton derive its strings, but have lost
//! the rules inside. The *guide* `F -> X` leads to the left side of the `&`, with its rules but with no filter.
//! Verdicts need only the first kind. A tree follows the guide, over a span for which CYK has found `F`.

use crate::lower::{Lowered, Mark, Purpose};
use crate::model::Symbol;
use crate::model::values::{FIRST_PROBE, Values};
use crate::model::vocabulary::Spelling;
use crate::util::collections::CollectVec;
use std::sync::Arc;

pub(in crate::lower) fn has_guides(lowered: &Lowered) -> bool {
    lowered.marks.iter().any(|mark| mark.purpose == Purpose::Guide)
}

/// Leaves the grammar for verdicts.
pub(in crate::lower) fn remove_guides(lowered: &mut Lowered) {
    let mut purposes = lowered.marks.iter().map(|mark| mark.purpose);
    lowered.grammar.productions.retain(|_| purposes.next() != Some(Purpose::Guide));
    lowered.marks.retain(|mark| mark.purpose != Purpose::Guide);
}

/// Leaves the grammar for trees, in which `F -> X` is `F -> X never | never X | F never | never F`. No input has the
/// terminal `never`, so the language is exact. Yet the normal form keeps `X` and `F`, and CYK, which looks only
/// for what can begin and end at a place, looks for both wherever `F` can stand.
pub(in crate::lower) fn block_guides(lowered: &mut Lowered) {
    let guides =
        (0..lowered.marks.len()).filter(|&index| lowered.marks[index].purpose == Purpose::Guide);
    let guides = guides.collect_vec();
    if guides.is_empty() {
        return;
    }
    let vocabulary = Arc::make_mut(&mut lowered.grammar.vocabulary);
    let never = Symbol::Terminal(vocabulary.add(Spelling::Any, Values::only(FIRST_PROBE)));
    for index in guides {
        let guide = &mut lowered.grammar.productions[index];
        let left = guide.left;
        let filtered = Symbol::Nonterminal(left);
        let unfiltered = guide.right[0];
        guide.right.push(never);
        for right in [[never, unfiltered], [filtered, never], [never, filtered]] {
            lowered.push(
                left,
                right.into(),
                Mark { purpose: Purpose::Verdicts, ..Mark::default() },
            );
        }
    }
}
