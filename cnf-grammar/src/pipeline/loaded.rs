//! A recognizer on tables that were built at run time, for the command line and for tests.

use super::compile::Compiled;
use super::lowered::Lowered;
use crate::util::collections::CollectVec;
use cnf_runtime::__builder::{DecodedTables, Forwards};
use cnf_runtime::__private::{Cached, Caches, TreeCaches, View};
use cnf_runtime::{Input, Recognizer};
use std::marker::PhantomData;

/// A kind of input that needs no generated code.
pub trait Reads {
    /// The type of the input.
    type Input<'a>: Input;

    /// The input as the engines take it.
    fn view(input: Self::Input<'_>) -> View<'_>;
}

macro_rules! reads {
    ($(#[$doc:meta])* $kind:ident, $input:ty, $view:path) => {
        $(#[$doc])*
        pub enum $kind {}

        impl Reads for $kind {
            type Input<'a> = $input;

            fn view(input: Self::Input<'_>) -> View<'_> {
                $view(input)
            }
        }
    };
}
reads!(
    #[doc = "Text."]
    Chars,
    &'a str,
    View::Text
);
reads!(
    #[doc = "Bytes."]
    Bytes,
    &'a [u8],
    View::Bytes
);
reads!(
    #[doc = "Words."]
    Words,
    &'a [&'a str],
    View::Words
);
reads!(
    #[doc = "Text, bytes or words, so that the engines are compiled only once for all three."]
    Viewed,
    View<'a>,
    std::convert::identity
);

/// A recognizer whose rules are their names. `K` must be the grammar's kind of input.
pub struct Loaded<'t, K> {
    tables: DecodedTables<'t>,
    caches: Caches,
    tree_caches: TreeCaches,
    rules: Vec<&'t str>,
    kind: PhantomData<K>,
}

impl<'t, K> Loaded<'t, K> {
    /// The recognizer of `compiled`, which was built from `lowered`.
    pub fn new(lowered: &'t Lowered, compiled: &'t Compiled) -> Self {
        Self {
            tables: compiled.tables.decode(),
            caches: Caches::new(),
            tree_caches: TreeCaches::new(),
            rules: lowered.rule_names().collect_vec(),
            kind: PhantomData,
        }
    }
}

impl<'t, K> Forwards for Loaded<'t, K> {
    type Target = DecodedTables<'t>;
    const HAS_SHORTCUTS: bool = true;

    fn target(&self) -> &DecodedTables<'t> {
        &self.tables
    }
}

impl<K> Cached for Loaded<'_, K> {
    fn __caches(&self) -> Option<&Caches> {
        Some(&self.caches)
    }

    fn __tree_caches(&self) -> Option<&TreeCaches> {
        Some(&self.tree_caches)
    }
}

impl<'t, K: Reads> Recognizer for Loaded<'t, K> {
    type Input<'a> = K::Input<'a>;
    type Rule = &'t str;

    fn __view<'a>(input: Self::Input<'a>) -> View<'a> {
        K::view(input)
    }

    fn __rule(&self, index: usize) -> &'t str {
        self.rules[index]
    }
}
