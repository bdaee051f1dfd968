//! The one list of a grammar's tables.

use super::alphabet::Alphabet;
use super::automaton::Automaton;
use super::cyk::CykTables;
use super::declare::table_list;
use super::glr::GlrTable;
use super::left_corner::LeftCornerTables;
use super::lexer::Lexer;
use super::lr::Lr;
use super::names::{Names, ProductionTable};
use super::tree_grammar::{ChartTables, TreeGrammar};

table_list! {
    required {
        /// The classes of the input.
        alphabet: Alphabet,
        /// The tables of CYK.
        cyk_tables: CykTables,
        /// What errors call the terminals.
        names: Names,
        /// The normal form, with names.
        production_table: ProductionTable,
        /// The author's productions with all their derivations, for `count` and `parses`.
        tree_grammar: TreeGrammar,
    }
    optional {
        /// What cuts the input into tokens, if the rules are over tokens.
        lexer: Lexer,
        /// The chart tables of `tree_grammar`, if they differ from `alphabet` and `cyk_tables`.
        tree_chart: ChartTables,
        /// The tree grammar of `parse`, if levels or types make it differ from `tree_grammar`.
        ranked_grammar: TreeGrammar,
        /// The chart tables of `ranked_grammar` and `value_grammar`.
        ranked_chart: ChartTables,
        /// `ranked_grammar` with the operations of typed rules as its only nodes, if the start has a type.
        value_grammar: TreeGrammar,
        /// A `value_grammar` over the characters of tokens, if any token has operations inside.
        token_value_grammar: TreeGrammar,
        /// The chart tables of `token_value_grammar`.
        token_value_chart: ChartTables,
    }
    shortcuts {
        /// The pushdown automaton, or as much of it as the macro's budget allowed.
        automaton: Automaton,
        /// What the lazy DFA is built from, if the pushdown automaton is not closed.
        left_corner: LeftCornerTables,
        /// The items of the tree grammar of `parse`, which are also those of `value_grammar`.
        glr: GlrTable,
        /// The LALR(1) table of `value_grammar`.
        value_lr: Lr,
        /// The LALR(1) table of `token_value_grammar`.
        token_value_lr: Lr,
    }
}
