//! The input of a call, in the form that the engines read.

use super::Recognizer;
use crate::input::{Items, View};

/// The input of a grammar, together with the generated code that reads its items.
pub(super) struct GrammarInput<'a, G: Recognizer>(pub G::Input<'a>);

impl<G: Recognizer> Clone for GrammarInput<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G: Recognizer> Copy for GrammarInput<'_, G> {}

impl<G: Recognizer> Items for GrammarInput<'_, G> {
    #[inline(always)]
    fn view(&self) -> View<'_> {
        G::__view(self.0)
    }

    #[inline(always)]
    fn matched(self, index: usize) -> impl AsRef<[u64]> {
        G::__patterns(self.0, index)
    }
}
