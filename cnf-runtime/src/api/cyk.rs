//! Calling CYK on its own.

use super::Recognizer;
use crate::dispatch::Cached;
use crate::input::View;
use crate::tables::Tables;
use crate::tables::list::Forwards;

/// A grammar that uses CYK as its only engine. [`Recognizer::cyk`] returns it.
#[derive(Debug)]
pub struct Cyk<'g, G>(pub(super) &'g G);

impl<G> Clone for Cyk<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Cyk<'_, G> {}

impl<G: Tables> Forwards for Cyk<'_, G> {
    type Target = G;
    const HAS_SHORTCUTS: bool = false;

    #[inline(always)]
    fn target(&self) -> &G {
        self.0
    }
}

impl<G: Tables> Cached for Cyk<'_, G> {}

impl<G: Recognizer> Recognizer for Cyk<'_, G> {
    type Input<'a> = G::Input<'a>;
    type Rule = G::Rule;

    #[inline(always)]
    fn __view<'a>(input: Self::Input<'a>) -> View<'a> {
        G::__view(input)
    }

    #[inline(always)]
    fn __patterns(input: Self::Input<'_>, index: usize) -> impl AsRef<[u64]> {
        G::__patterns(input, index)
    }

    fn __rule(&self, index: usize) -> Self::Rule {
        self.0.__rule(index)
    }
}
