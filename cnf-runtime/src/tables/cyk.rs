//! The relations of a grammar in Chomsky normal form that the CYK engine reads.

use super::U64s;
use super::declare::table;

/// Up to this many symbols, relations between symbols are bit matrices. With more symbols the relations
/// are sparse, which keeps the tables of a large grammar linear in its size.
pub const DENSE_SYMBOLS: usize = 512;

table! {
    /// The tables of the CYK engine. A row is a bit set of symbols.
    CykTables from CykParts {
        /// The number of symbols. The first is the start.
        symbols: number,
        /// Whether the language has the empty string.
        nullable: flag,
        /// For each `B`: the distinct `C`s of the productions `A -> B C`.
        goals: sets,
        /// For each pair of `B` and `C` in `goals`, in turn: the `A`s of the productions `A -> B C`.
        parents: lists,
        /// A row of the *short* symbols, which derive single terminals only.
        short: u64s,
        /// For each `C`: the `A` and `B` of every production `A -> B C` whose `B` is short, in turn.
        shifts: lists,
        /// The number of look-ahead groups. Look-ahead only prunes, so classes may share it: a class is
        /// in group `class % groups`.
        groups: number,
        /// A row of the symbols that can begin with each group, then with the end, then with anything.
        first: u64s,
        /// A row of the symbols that each group can follow, then the end, then anything.
        follow: u64s,
        /// If dense: for each class, a row of the symbols that derive it.
        lexical_rows: u64s,
        /// If dense: for each symbol, a row of itself and its left corners at any depth.
        corner_rows: u64s,
        /// If not dense: for each class, the symbols that derive it.
        lexical_sets: sets,
        /// If not dense: for each symbol, its direct left corners.
        corner_sets: sets,
    }
}

/// What one next terminal allows.
#[derive(Clone, Copy)]
pub(crate) struct Lookahead<'a> {
    pub first: U64s<'a>,
    pub follow: U64s<'a>,
}

impl<'a> CykTables<'a> {
    /// The words in a row.
    #[inline(always)]
    pub(crate) const fn width(&self) -> usize {
        self.symbols.div_ceil(64)
    }

    #[inline(always)]
    pub(crate) const fn is_dense(&self) -> bool {
        self.symbols <= DENSE_SYMBOLS
    }

    /// The symbols that derive an item of `class`, ascending.
    pub(crate) fn derivers(&self, class: usize) -> impl Iterator<Item = usize> {
        let row = self.is_dense().then(|| self.lexical_rows.row(class, self.width()));
        let in_row = row.map(|row| (0..self.symbols).filter(move |&symbol| row.has(symbol)));
        let in_set = (!self.is_dense()).then(|| self.lexical_sets.members(class));
        in_row.into_iter().flatten().chain(in_set.into_iter().flatten())
    }

    #[inline(always)]
    pub(crate) const fn before(&self, class: usize) -> Lookahead<'a> {
        self.lookahead(if class < self.groups { class } else { class % self.groups })
    }

    #[inline(always)]
    pub(crate) const fn before_end(&self) -> Lookahead<'a> {
        self.lookahead(self.groups)
    }

    #[inline(always)]
    pub(crate) const fn before_anything(&self) -> Lookahead<'a> {
        self.lookahead(self.groups + 1)
    }

    #[inline(always)]
    const fn lookahead(&self, row: usize) -> Lookahead<'a> {
        Lookahead {
            first: self.first.row(row, self.width()),
            follow: self.follow.row(row, self.width()),
        }
    }
}
