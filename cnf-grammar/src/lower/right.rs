//! A right side while it is being lowered, with the parts of it that have an operation.

use crate::model::{Nonterminal, Symbol};

/// An end of the run of symbols that an operation covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bracket {
    Open,
    Close { operation: usize },
}

/// The brackets of a right side in order, each with the number of symbols before it.
pub(crate) type Brackets = Vec<(usize, Bracket)>;

#[derive(Clone, Default)]
pub(crate) struct Right {
    pub symbols: Vec<Symbol>,
    pub brackets: Brackets,
}

impl Right {
    pub fn of(symbols: Vec<Symbol>) -> Self {
        Self { symbols, brackets: Vec::new() }
    }

    pub fn push(&mut self, nonterminal: Nonterminal) {
        self.symbols.push(Symbol::Nonterminal(nonterminal));
    }

    pub fn open(&mut self) {
        self.brackets.push((self.symbols.len(), Bracket::Open));
    }

    pub fn close(&mut self, operation: usize) {
        self.brackets.push((self.symbols.len(), Bracket::Close { operation }));
    }

    pub fn append(&mut self, other: &Self, times: u32) {
        for _ in 0..times {
            let before = self.symbols.len();
            self.brackets.extend(other.brackets.iter().map(|&(place, one)| (before + place, one)));
            self.symbols.extend(&other.symbols);
        }
    }
}

impl From<Nonterminal> for Right {
    fn from(only: Nonterminal) -> Self {
        Self::of(vec![Symbol::Nonterminal(only)])
    }
}
