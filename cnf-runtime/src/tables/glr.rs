//! The table of the GLR parser: the productions of a tree grammar as LR items, and what it takes to
//! find a state quickly. The states themselves are found at run time.
//!
//! The pairs that BIN made are joined again, so each *row* of items is a whole right side. The parser
//! only reads symbols that are not empty, so a production that begins with a nullable symbol also has
//! a row that begins after it. The symbols have the numbers of the tree grammar.

use super::Alphabet;
use super::declare::table;

/// The words in a set of look-ahead classes. Classes that are this many words apart share a bit, which
/// only makes the parser try more.
pub const LOOK_AHEAD_WORDS: usize = 4;

/// The item that waits for the start symbol. The item after it accepts the input.
pub const START_ITEM: u32 = 0;

table! {
    /// The items of a grammar, and the relations between its symbols.
    GlrTable from GlrParts {
        /// The classes of the tree grammar.
        alphabet: bytes as Alphabet,
        /// Whether the language has the empty string.
        nullable: flag,
        /// The class of the end of the input, which is the last.
        end_class: number,
        /// Each [`Item`], row by row.
        items: u32s,
        /// For each production of the tree grammar: the last item of its row, or `NONE`.
        last_items: u32s,
        /// For each class: the symbols that have a terminal of that class as a right side.
        leaves: lists,
        /// For each symbol: the symbols that can hand their whole span to it.
        parents: lists,
        /// The set of the symbols that have a row, or a left corner that has one.
        row_leaders: u64s,
        /// For each symbol: its left corners among the `row_leaders`.
        corners: lists,
        /// For each symbol: the rows that begin with it, each as its second item and its left side.
        beginnings: lists,
        /// For each symbol: its FIRST set, as a number in `sets`.
        first_sets: u32s,
        /// For each symbol: its FOLLOW set, as a number in `sets`.
        follow_sets: u32s,
        /// Sets of classes, each of [`LOOK_AHEAD_WORDS`] words.
        sets: u64s,
    }
}

impl GlrTable<'_> {
    #[inline(always)]
    pub(crate) fn item(&self, number: u32) -> Item {
        Item(self.items.get(number as usize))
    }

    /// Whether predicting `symbol` can begin a row. A terminal's symbol cannot.
    #[inline(always)]
    pub(crate) fn leads_to_row(&self, symbol: usize) -> bool {
        self.row_leaders.has(symbol)
    }

    /// The words in a bit set of symbols.
    #[inline(always)]
    pub(crate) fn symbol_words(&self) -> usize {
        self.row_leaders.len()
    }
}

/// A place in a row: the symbol that comes next, or the left side at the end of the row.
#[derive(Clone, Copy)]
pub struct Item(pub u32);

impl Item {
    /// Marks the first item of a row.
    pub const FIRST: u32 = 1 << 29;
    /// Marks an item whose symbol may be left empty. The first symbol of a row never is.
    pub const OPTIONAL: u32 = 1 << 30;
    /// Marks the last item of a row.
    pub const LAST: u32 = 1 << 31;

    #[inline(always)]
    pub(crate) fn symbol(self) -> usize {
        (self.0 % Self::FIRST) as usize
    }

    #[inline(always)]
    pub(crate) fn is(self, mark: u32) -> bool {
        self.0 & mark != 0
    }
}
