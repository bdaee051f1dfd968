//! The grammar that an automaton is made from.

use crate::normal_form::cnf::{Cnf, Owner};
use crate::util::collections::sort_unique;
use crate::util::graph;

/// Chomsky normal form by left sides. Symbol 0 is the start, and all lists are sorted.
pub(super) struct NormalForm {
    /// For each symbol, the right sides of its binary rules.
    pub pairs: Vec<Vec<[u32; 2]>>,
    /// For each symbol, the classes that it derives.
    pub classes: Vec<Vec<u32>>,
    /// For each symbol, the author's rule that it came from.
    pub owners: Vec<Owner>,
}

impl NormalForm {
    pub fn new(cnf: &Cnf) -> Self {
        let mut classes = vec![Vec::new(); cnf.pairs.len()];
        for (class, symbols) in (0..).zip(&cnf.lexical) {
            symbols.iter().for_each(|&symbol| classes[symbol as usize].push(class));
        }
        let mut pairs = cnf.pairs.clone();
        pairs.iter_mut().for_each(sort_unique);
        Self { pairs, classes, owners: cnf.owners.clone() }
    }

    /// For each symbol, its distinct left or right children.
    pub fn children(&self, side: usize) -> Vec<Vec<u32>> {
        graph::children(&self.pairs, side)
    }
}
