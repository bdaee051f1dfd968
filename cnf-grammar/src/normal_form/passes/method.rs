//! The methods: lists of passes that end in Chomsky normal form.

use super::Pass;
use std::fmt;

/// A list of passes that ends in Chomsky normal form.
///
/// All methods except `Optimized` and `BinFirst` remove ε before they split long right sides. That
/// is exponential in the number of nullable symbols in one production, so they refuse a production
/// that has more than 16.
///
/// ```
/// use cnf_grammar::{Grammar, Method};
///
/// let grammar: Grammar = "S -> a S b | ε".parse()?;
/// for &method in Method::ALL {
///     assert!(grammar.convert(method)?.is_cnf());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Like `BinFirst`, but it shares equal suffixes, merges nonterminals and drops useless ones.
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

    /// Returns the name that selects this method in the macro's options and on the command line.
    ///
    /// ```
    /// assert_eq!(cnf_grammar::Method::BinFirst.name(), "bin-first");
    /// ```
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

    /// Returns the method with this [`name`](Self::name), or `None` if there is no such method.
    ///
    /// ```
    /// use cnf_grammar::Method;
    ///
    /// assert_eq!(Method::from_name("sipser"), Some(Method::Sipser));
    /// assert_eq!(Method::from_name("Sipser"), None);
    /// ```
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// Returns the passes that this method runs, in order.
    ///
    /// ```
    /// use cnf_grammar::{Method, Pass};
    ///
    /// let passes = [Pass::Start, Pass::Del, Pass::Unit, Pass::Bin, Pass::Term];
    /// assert_eq!(Method::Sipser.passes(), passes);
    /// ```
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

    /// Returns whether a grammar that derives the empty string still does after this method.
    ///
    /// ```
    /// use cnf_grammar::Method;
    ///
    /// assert!(Method::Sipser.keeps_empty_string());
    /// assert!(!Method::Hopcroft.keeps_empty_string());
    /// ```
    pub fn keeps_empty_string(self) -> bool {
        self.passes().contains(&Pass::Start)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
