//! The four tree grammars of a grammar. A constant parameter picks the kind, so that the shape of the
//! tree grammar is known at compile time.

use super::alphabet::Alphabet;
use super::cyk::CykTables;
use super::list::Tables;
use super::lr::Lr;
use super::tree_grammar::{ChartTables, TreeGrammar};

/// All derivations, for `count`, `ambiguity` and `parses`.
pub const ALL: usize = 0;
/// The derivations that keep to the levels, for `parse`.
pub const RANKED: usize = 1;
/// The derivations of [`RANKED`] with operations as their nodes, for `value`.
pub const VALUES: usize = 2;
/// Operations inside a lexer's tokens, over their characters.
pub const TOKEN_VALUES: usize = 3;
/// How many kinds there are.
pub(crate) const COUNT: usize = 4;

#[inline(always)]
pub(crate) fn tree_grammar<const KIND: usize>(grammar: &impl Tables) -> TreeGrammar<'_> {
    let own = match KIND {
        ALL => None,
        RANKED => grammar.ranked_grammar(),
        VALUES => return grammar.value_grammar().expect("the start has a type"),
        _ => return grammar.token_value_grammar().expect("a token has operations inside"),
    };
    match own {
        Some(own) => own,
        None => grammar.tree_grammar(),
    }
}

/// The tables of the CYK run whose chart the tree grammar of this kind refers to.
#[inline(always)]
pub(crate) fn chart_tables<const KIND: usize>(
    grammar: &impl Tables,
) -> (Alphabet<'_>, CykTables<'_>) {
    let own = match KIND {
        ALL => None,
        RANKED | VALUES => grammar.ranked_chart(),
        _ => grammar.token_value_chart(),
    };
    let own = if own.is_some() { own } else { grammar.tree_chart() };
    match own {
        Some(ChartTables { alphabet, cyk }) => (alphabet, cyk),
        None => (grammar.alphabet(), grammar.cyk_tables()),
    }
}

#[inline(always)]
pub(crate) fn lr_table<const KIND: usize>(grammar: &impl Tables) -> Option<Lr<'_>> {
    match KIND {
        VALUES => grammar.value_lr(),
        TOKEN_VALUES => grammar.token_value_lr(),
        _ => None,
    }
}
