//! Tables that only reports read, so that a program which only recognizes links none of them.

use super::declare::table;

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
        /// The token patterns, as written. With a lexer, each is a rule's name, or a literal as in `Wording`.
        patterns: strings,
        /// Whether the values are the tokens of a lexer. `kind` is then the input that the lexer reads.
        is_lexed: flag,
        /// For each pattern of a lexer that is one character: the first and the last value of each
        /// range.
        token_chars: lists,
        /// For each token of a lexer: the index of its pattern.
        token_patterns: u32s,
        /// For each token of a lexer: what an error calls the token when it is unfinished. Empty for a
        /// literal.
        token_titles: strings,
        /// The encoded [`Wording`](super::wording::Wording).
        wording: bytes,
    }
}

table! {
    /// The productions in Chomsky normal form, with names. The start symbol's productions come first.
    ProductionTable from ProductionParts {
        /// What a reader of the printed rules has to be told first.
        preamble: strings,
        /// The rules of a lexer's tokens, which are printed last.
        epilogue: strings,
        /// The symbols' names, and then the terminals as the rule language writes them.
        names: strings,
        /// Three indices into `names` for each production, with `NONE` where the right side is shorter.
        productions: u32s,
    }
}
