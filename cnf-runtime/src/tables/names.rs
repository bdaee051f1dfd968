//! Tables that only reports read, so that a program which only recognizes links none of them.

use super::table;

/// What the values of an alphabet stand for.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Characters.
    Chars,
    /// Octets.
    Bytes,
    /// Words.
    Words,
    /// Tokens.
    Tokens,
}

table! {
    /// What errors call the terminals.
    Names from NamesParts {
        /// The [`Kind`] of input.
        kind: number,
        /// Whether the input is text, though the rules spell out the bytes of UTF-8.
        spells_utf8: flag,
        /// The token patterns, as written.
        patterns: strings,
        /// The encoded [`Wording`](super::Wording).
        wording: bytes,
    }
}

table! {
    /// The productions in Chomsky normal form, with names. Those of the start come first.
    ProductionTable from ProductionParts {
        /// What a reader of the printed rules has to be told first.
        preamble: strings,
        /// The symbols' names, and then the terminals as the rule language writes them.
        names: strings,
        /// Three indices into `names` for each production, the unused ones being `NONE`.
        productions: u32s,
    }
}
