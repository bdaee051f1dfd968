//! Which engine a grammar got.

use core::fmt;

/// The engine that recognizes a grammar's inputs. It displays as its name with its bounds on time and
/// memory.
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
    /// A pushdown automaton: linear time, and memory that grows with nesting.
    Pushdown,
    /// A lazy DFA, which is built as inputs need it, with a GLR recognizer and CYK as fallbacks. Most
    /// inputs take linear time, but the worst case is the same as for CYK.
    Hybrid,
    /// CYK: at worst cubic time and quadratic memory.
    Cyk,
}

impl Engine {
    /// Returns whether the engine takes linear time on every input.
    ///
    /// ```
    /// use cnf_runtime::Engine;
    ///
    /// cnf_macro::grammar! { struct Parens; S -> '(' S ')' S | ε }
    /// assert!(Parens::ENGINE.is_linear());
    /// assert!(!Engine::Cyk.is_linear());
    /// ```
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
