//! The methods: lists of passes that end in Chomsky normal form.

use super::Pass;
use std::fmt;

/// An order of passes that ends in Chomsky normal form.
///
/// All but `Optimized` and `BinFirst` remove ε before they split, which is exponential in the
/// nullable symbols of one production; they refuse more than 16.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// `BinFirst` with sharing, merging and clean-up.
    #[default]
    Optimized,
    /// START, TERM, BIN without sharing, DEL, UNIT.
    BinFirst,
    /// START, DEL, UNIT, BIN, TERM.
    Sipser,
    /// DEL, UNIT, GEN, REACH, TERM, BIN without sharing. It drops the empty string.
    Hopcroft,
    /// DEL, UNIT, MERGE, GEN, REACH, TERM, BIN. It drops the empty string.
    Classic,
    /// DEL, simplify, UNIT, simplify, TERM, BIN, with Forlan's names. It drops the empty string.
    Forlan,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Optimized,
        Self::BinFirst,
        Self::Sipser,
        Self::Hopcroft,
        Self::Classic,
        Self::Forlan,
    ];

    /// Its name in options, such as `bin-first`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimized => "optimized",
            Self::BinFirst => "bin-first",
            Self::Sipser => "sipser",
            Self::Hopcroft => "hopcroft",
            Self::Classic => "classic",
            Self::Forlan => "forlan",
        }
    }

    /// The method with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// Its passes, in order.
    pub fn passes(self) -> &'static [Pass] {
        use Pass::*;
        match self {
            Self::Optimized => &[Start, Term, Bin, Del, Merge, Gen, UnitReach, Equal],
            Self::BinFirst => &[Start, Term, BinUnshared, Del, Unit],
            Self::Sipser => &[Start, Del, Unit, Bin, Term],
            Self::Hopcroft => &[Del, Unit, Gen, Reach, Term, BinUnshared],
            Self::Classic => &[Del, Unit, Merge, Gen, Reach, Term, Bin],
            Self::Forlan => {
                &[Del, Gen, Reach, Redundant, Unit, Gen, Reach, Redundant, Term, Bin, ForlanNames]
            }
        }
    }

    /// Whether its result still has the empty string.
    pub fn keeps_empty_string(self) -> bool {
        self.passes().contains(&Pass::Start)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
