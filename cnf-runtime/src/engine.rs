//! Which engine a grammar got, and calling CYK on its own.

use crate::Recognizer;
use crate::input::View;
use crate::tables::{Alphabet, Automaton, CykTables, Names, ParseTables, ProductionTable, Tables};
use core::fmt;

/// The engine behind a grammar. It displays with its bounds.
///
/// ```
/// use cnf_runtime::Engine;
///
/// cnf_macro::grammar! { struct Digits; S -> ('0'..='9')+ }
/// assert_eq!(Digits::ENGINE, Engine::Finite);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A finite automaton: linear time and no memory.
    Finite,
    /// An automaton with a stack: linear time, and memory that grows with nesting.
    Pushdown,
    /// An automaton that is built as inputs need it, with CYK behind it. Most inputs take linear
    /// time, but the bounds are those of CYK.
    Hybrid,
    /// CYK: at worst cubic time and quadratic memory.
    Cyk,
}

impl Engine {
    /// Whether every input takes linear time.
    pub const fn is_linear(self) -> bool {
        matches!(self, Self::Finite | Self::Pushdown)
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Finite => "finite automaton (linear time, no memory)",
            Self::Pushdown => "automaton with a stack (linear time, memory grows with nesting)",
            Self::Hybrid => {
                "lazy automaton with CYK behind it (mostly linear, at worst cubic time and quadratic memory)"
            }
            Self::Cyk => "CYK (at worst cubic time, quadratic memory)",
        })
    }
}

/// A grammar without its automaton: see [`Recognizer::cyk`].
#[derive(Debug)]
pub struct Cyk<'g, G>(pub(crate) &'g G);

impl<G> Clone for Cyk<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Cyk<'_, G> {}

impl<G: Tables> Tables for Cyk<'_, G> {
    #[inline(always)]
    fn alphabet(&self) -> Alphabet<'_> {
        self.0.alphabet()
    }

    #[inline(always)]
    fn cyk_tables(&self) -> CykTables<'_> {
        self.0.cyk_tables()
    }

    #[inline(always)]
    fn automaton(&self) -> Option<Automaton<'_>> {
        None
    }

    fn names(&self) -> Names<'_> {
        self.0.names()
    }

    fn production_table(&self) -> ProductionTable<'_> {
        self.0.production_table()
    }

    #[inline(always)]
    fn parse_tables(&self) -> ParseTables<'_> {
        self.0.parse_tables()
    }
}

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
