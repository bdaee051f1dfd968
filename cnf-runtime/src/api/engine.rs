//! Which engine a grammar got.

use core::fmt;

/// The engine behind a grammar. It displays with its bounds.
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
    /// An automaton with a stack: linear time, and memory that grows with nesting.
    Pushdown,
    /// An automaton that is built as inputs need it, with CYK behind it. Most inputs take linear
    /// time, but the bounds are those of CYK.
    Hybrid,
    /// CYK: at worst cubic time and quadratic memory.
    Cyk,
}

impl Engine {
    /// Whether every input takes linear time.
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
