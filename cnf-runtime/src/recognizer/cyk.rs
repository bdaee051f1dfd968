//! Calling CYK on its own.

use super::Recognizer;
use crate::input::View;
use crate::tables::{
    Alphabet, Automaton, CykTables, Lexer, Names, ParseTables, ProductionTable, Tables,
};

/// A grammar without its automaton: see [`Recognizer::cyk`].
#[derive(Debug)]
pub struct Cyk<'g, G>(pub(super) &'g G);

impl<G> Clone for Cyk<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Cyk<'_, G> {}

impl<G: Tables> Tables for Cyk<'_, G> {
    const MUST_LEX: bool = G::MUST_LEX;
    const MAY_LEX: bool = G::MAY_LEX;

    #[inline(always)]
    fn lexer(&self) -> Option<Lexer<'_>> {
        self.0.lexer()
    }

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

    #[inline(always)]
    fn ranked_tables(&self) -> ParseTables<'_> {
        self.0.ranked_tables()
    }

    #[inline(always)]
    fn step_tables(&self) -> ParseTables<'_> {
        self.0.step_tables()
    }

    #[inline(always)]
    fn token_step_tables(&self) -> Option<ParseTables<'_>> {
        self.0.token_step_tables()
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
