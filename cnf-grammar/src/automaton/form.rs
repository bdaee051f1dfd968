//! The grammar that an automaton is made from: a copy of the normal form that `copies` may rewrite.

use crate::normal_form::cnf::{Cnf, Owner};
use crate::util::collections::sort_unique;
use crate::util::graph;

/// A grammar in Chomsky normal form, indexed by left side. Symbol 0 is the start, and all lists are
/// sorted.
pub(super) struct NormalForm {
    /// For each symbol, the right sides of its binary productions.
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

    /// For each symbol, its distinct left children if `side` is 0, or its right children if `side`
    /// is 1.
    pub fn children(&self, side: usize) -> Vec<Vec<u32>> {
        graph::children(&self.pairs, side)
    }
}
