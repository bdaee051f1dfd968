//! A grammar's productions in Chomsky normal form.

use crate::tables::NONE;
use crate::tables::names::ProductionTable;
use core::fmt;

/// A grammar's productions in Chomsky normal form.
/// [`Recognizer::productions`](crate::Recognizer::productions) returns them.
///
/// They display as rules that `grammar!` can read back, with the start symbol first.
#[derive(Clone, Copy)]
pub struct Productions<'g>(pub(crate) ProductionTable<'g>);

/// One production in Chomsky normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Production<'g> {
    /// The name of the symbol on the left.
    pub left: &'g str,
    /// What the symbol on the left derives.
    pub right: RightSide<'g>,
}

/// The three forms that Chomsky normal form allows on the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RightSide<'g> {
    /// Two symbols, by name.
    Pair(&'g str, &'g str),
    /// One terminal, as the rule language writes it.
    Terminal(&'g str),
    /// The empty string. Only the start symbol can derive it.
    Empty,
}

impl<'g> Productions<'g> {
    /// Returns the name of the start symbol.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> A B; A -> a; B -> b };
    /// assert_eq!(grammar.productions().start(), "S0");
    /// ```
    pub fn start(&self) -> &'g str {
        self.0.names.get(self.0.productions.at(0))
    }

    /// Iterates over the productions. The productions of one symbol come together.
    ///
    /// ```
    /// use cnf_runtime::{RightSide, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> A B; A -> a; B -> b };
    /// let first = grammar.productions().iter().next().unwrap();
    /// assert_eq!((first.left, first.right), ("S0", RightSide::Pair("A", "B")));
    /// assert_eq!(grammar.productions().iter().len(), 3);
    /// ```
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Production<'g>> + use<'g> {
        let table = self.0;
        (0..table.productions.len() / 3).map(move |index| {
            let name = |place| match table.productions.get(3 * index + place) {
                NONE => None,
                name => Some(table.names.get(name as usize)),
            };
            let right = match (name(1), name(2)) {
                (Some(first), Some(second)) => RightSide::Pair(first, second),
                (Some(terminal), None) => RightSide::Terminal(terminal),
                (None, _) => RightSide::Empty,
            };
            Production { left: name(0).unwrap_or_default(), right }
        })
    }
}

impl fmt::Display for RightSide<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pair(first, second) => write!(f, "{first} {second}"),
            Self::Terminal(terminal) => f.write_str(terminal),
            Self::Empty => f.write_str("ε"),
        }
    }
}

impl fmt::Display for Production<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}", self.left, self.right)
    }
}

impl fmt::Display for Productions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in 0..self.0.preamble.len() {
            writeln!(f, "{}", self.0.preamble.get(line))?;
        }
        let mut open = None;
        for production in self.iter() {
            match open.replace(production.left) {
                Some(left) if left == production.left => write!(f, " | {}", production.right)?,
                Some(_) => write!(f, ";\n{production}")?,
                None => write!(f, "{production}")?,
            }
        }
        writeln!(f, ";")?;
        (0..self.0.epilogue.len()).try_for_each(|line| writeln!(f, "{}", self.0.epilogue.get(line)))
    }
}

impl fmt::Debug for Productions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
