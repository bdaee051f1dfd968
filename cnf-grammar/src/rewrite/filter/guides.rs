//! Trees inside a filter that has become an automaton.
//!
//! Such a nonterminal `F` has two kinds of production. The automaton's productions derive its
//! strings, but have lost the rules inside. The *guide* `F -> X` leads to the left side of the `&`,
//! with its rules but with no filter. Verdicts need only the first kind. A tree follows the guide,
//! over a span for which CYK has found `F`.

use crate::lower::{Annotated, Mark, Purpose};
use crate::model::Symbol;
use crate::model::values::{FIRST_PROBE, Values};
use crate::model::vocabulary::Spelling;
use crate::util::collections::CollectVec;
use std::sync::Arc;

pub(crate) fn has_guides(annotated: &Annotated) -> bool {
    annotated.marks.iter().any(|mark| mark.purpose == Purpose::Guide)
}

/// Leaves the grammar for verdicts.
pub(crate) fn remove_guides(annotated: &mut Annotated) {
    let mut purposes = annotated.marks.iter().map(|mark| mark.purpose);
    annotated.grammar.productions.retain(|_| purposes.next() != Some(Purpose::Guide));
    annotated.marks.retain(|mark| mark.purpose != Purpose::Guide);
}

/// Leaves the grammar for trees, in which `F -> X` is `F -> X never | never X | F never | never F`.
/// No input has the terminal `never`, so the language is exact. Yet the normal form keeps `X` and
/// `F`, and CYK, which looks only for what can begin and end at a place, looks for both wherever
/// `F` can stand.
pub(crate) fn block_guides(annotated: &mut Annotated) {
    let guides = (0..annotated.marks.len())
        .filter(|&index| annotated.marks[index].purpose == Purpose::Guide);
    let guides = guides.collect_vec();
    if guides.is_empty() {
        return;
    }
    let vocabulary = Arc::make_mut(&mut annotated.grammar.vocabulary);
    let never = Symbol::Terminal(vocabulary.add(Spelling::Any, Values::only(FIRST_PROBE)));
    for index in guides {
        let guide = &mut annotated.grammar.productions[index];
        let left = guide.left;
        let filtered = Symbol::Nonterminal(left);
        let unfiltered = guide.right[0];
        guide.right.push(never);
        for right in [[never, unfiltered], [filtered, never], [never, filtered]] {
            annotated.push(
                left,
                right.into(),
                Mark { purpose: Purpose::Verdicts, ..Mark::default() },
            );
        }
    }
}
