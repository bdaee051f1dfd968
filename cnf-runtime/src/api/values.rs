//! What the generated `value` calls.

use super::trees::{explain, with_items};
use super::{GrammarInput, Recognizer};
use crate::dispatch::lexed::{lexes, tokens};
use crate::dispatch::trees::entries;
use crate::dispatch::values::{by_lalr, or_from_tree};
use crate::error::Error;
use crate::input::{Values, sealed::Sealed};
use crate::limits::{Budget, Limits, Stop};
use crate::parser::spans::Offsets;
use crate::tables::tree_kinds::{TOKEN_VALUES, VALUES};
use crate::value::{Operation, with_tokens_expanded};
use alloc::vec::Vec;
use core::ops::Range;

/// The operations for `input`, in order, for a grammar whose start has a type.
///
/// # Errors
///
/// The same errors as [`Recognizer::check`].
pub fn operations<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Vec<Operation>, Error> {
    let of_token = |span: Range<usize>| {
        let limits = limits.for_part(span.len(), G::__view(input).len());
        let token = input.part(span);
        or_from_tree(
            by_lalr::<TOKEN_VALUES, _>(grammar, GrammarInput::<G>(token), limits),
            limits,
            || {
                entries::<TOKEN_VALUES, _>(
                    grammar,
                    (GrammarInput::<G>(token), Offsets),
                    limits,
                    drop,
                )
            },
        )
    };
    or_from_tree(by_lalr::<VALUES, _>(grammar, GrammarInput::<G>(input), limits), limits, || {
        with_items!(grammar: G, input, limits, |items, places| entries::<VALUES, _>(grammar, (items, places), limits, drop))
    })
    .and_then(|operations| {
        if grammar.token_value_grammar().is_none() {
            return Ok(operations);
        }
        let left = (limits.memory / 4 * 3).saturating_sub(size_of_val(&*operations));
        with_tokens_expanded(&operations, &mut Budget::new(left, 0), of_token)
    })
    .map_err(|stop| explain(grammar, input, limits, stop))
}

/// The operations for `input` by the LALR parser alone, for tests.
pub fn operations_by_lalr<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Vec<Operation>, Stop> {
    by_lalr::<VALUES, _>(grammar, GrammarInput::<G>(input), limits)
}
