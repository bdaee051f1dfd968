//! How the lexer and an engine share the limit on memory.

use crate::limits::{Growing, Limits};
use crate::tables::Tables;

/// How deeply a token can nest without allocating.
const INLINE_STACK: usize = 16;

/// The stack for the tokens that nest, and the limits that are left for the engines.
#[inline(always)]
pub(super) fn split_memory(
    grammar: &impl Tables,
    limits: Limits,
) -> (Growing<INLINE_STACK>, Limits) {
    if !grammar.lexer().is_some_and(|lexer| lexer.nests()) || limits == Limits::NONE {
        return (Growing::new(limits.memory), limits);
    }
    (Growing::new(limits.memory / 4), limits.with_memory(limits.memory - limits.memory / 4))
}
