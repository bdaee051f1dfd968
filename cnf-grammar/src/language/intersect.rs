//! The intersection of a grammar with a finite automaton, by Bar-Hillel's construction, bottom-up
//! so that only productive nonterminals are made.
//!
//! For `S -> S a | a` and the automaton `0 -a-> 1 -a-> 2`, the terminal gives `(0, S, 1)`, and
//! `S -> S a` gives `(0, S, 2) -> (0, S, 1) a`. There is no `(1, S, 2)`, since `S` can only begin
//! where the input does.

use super::finite_automaton::FiniteAutomaton;
use super::has_spaces;
use super::places::Places;
use crate::model::{Grammar, Nonterminal, Origin, Symbol};
use crate::normal_form::passes::Method;
use crate::util::collections::Interner;
use crate::util::limits::{LimitError, PASS_WORK, Work};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The grammar whose nonterminal `(p, A, q)` derives the strings of `A` that lead from state `p` to
/// state `q`.
struct Product<'g> {
    source: &'g Grammar,
    grammar: Grammar,
    /// Triple `n` is nonterminal `n + 1`.
    triples: Interner<(u32, Nonterminal, u32)>,
    places: Places,
}

impl Product<'_> {
    fn add(
        &mut self,
        triple @ (_, symbol, _): (u32, Nonterminal, u32),
        right: Vec<Symbol>,
    ) -> Result<(), LimitError> {
        if !self.places.allow(triple) {
            return Ok(());
        }
        let left = Nonterminal(self.triples.number(triple) + 1);
        if left.index() == self.grammar.variables.len() {
            self.grammar.add(self.source.name(symbol), Origin::Part, None);
        }
        self.grammar.push(left, right);
        self.source.check_growth(3 * self.grammar.productions.len(), symbol)
    }
}

impl Grammar {
    /// Returns a grammar of the strings that this grammar derives and that `automaton` accepts.
    ///
    /// ```
    /// use cnf_grammar::{FiniteAutomaton, Grammar};
    ///
    /// let mut only_as = FiniteAutomaton::new();
    /// only_as.add_move(FiniteAutomaton::START, 'a'..='a', FiniteAutomaton::START);
    /// only_as.accept(FiniteAutomaton::START);
    ///
    /// let grammar: Grammar = "S -> b | a b | a a".parse()?;
    /// let both = grammar.intersect(&only_as)?.language()?;
    /// assert_eq!(both.strings()?.collect::<Result<Vec<_>, _>>()?, ["aa"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the result would be too large, or take too long to find.
    pub fn intersect(&self, automaton: &FiniteAutomaton) -> Result<Self, LimitError> {
        let mut work =
            Work::new(PASS_WORK, "the intersection", "use a smaller automaton or expression");
        let source = self.convert(Method::Optimized)?;
        let automaton = automaton.without_empty_moves(&mut work)?;
        let first = if has_spaces(&self.vocabulary) { automaton.moves.len() as u32 } else { 0 };
        let mut vocabulary = (*self.vocabulary).clone();
        let mut terminals = FxHashMap::default();
        let mut by_child = vec![[Vec::new(), Vec::new()]; source.variables.len()];
        let mut leaves = Vec::new();
        for production in &source.productions {
            match production.right[..] {
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    by_child[left.index()][0].push((production.left, right));
                    by_child[right.index()][1].push((production.left, left));
                }
                [Symbol::Terminal(terminal)] => {
                    let values = self.vocabulary.values(terminal);
                    for from in 0..=first.max(automaton.moves.len() as u32 - 1) {
                        for (to, values) in
                            automaton.read(&self.vocabulary, values, from, &mut work)?
                        {
                            let part = *terminals
                                .entry(values)
                                .or_insert_with_key(|values| vocabulary.add_set(values.clone()));
                            leaves.push(((from, production.left, to), part));
                            source.check_growth(2 * leaves.len(), production.left)?;
                        }
                    }
                }
                _ => {}
            }
        }
        let places = Places::new(
            &source,
            leaves.iter().map(|&(triple, _)| triple),
            first,
            &automaton.accepting,
        );
        let grammar = Self::new(Arc::default());
        let triples = Interner::default();
        let mut product = Product { source: &source, grammar, triples, places };
        let start = product.grammar.add("Start", Origin::Part, None);
        if automaton.accepting[0] && source.productions.iter().any(|one| one.right.is_empty()) {
            product.grammar.push(start, Vec::new());
        }
        for (triple, terminal) in leaves {
            product.add(triple, vec![Symbol::Terminal(terminal)])?;
        }

        // The triples found so far, by their symbol and their first or last state.
        let mut by_end: [FxHashMap<_, Vec<_>>; 2] = Default::default();
        let mut next = 0;
        while let Some(&(from, symbol, to)) = product.triples.keys.get(next) {
            next += 1;
            let own = Symbol::Nonterminal(Nonterminal(next as u32));
            if (from, symbol) == (first, source.start) && automaton.accepting[to as usize] {
                product.grammar.push(start, vec![own]);
            }
            work.spend(by_child[symbol.index()][0].len() + by_child[symbol.index()][1].len())?;
            by_end[0].entry((symbol, from)).or_default().push((to, own));
            for &(parent, right) in &by_child[symbol.index()][0] {
                for &(end, other) in by_end[0].get(&(right, to)).into_iter().flatten() {
                    work.spend(1)?;
                    product.add((from, parent, end), vec![own, other])?;
                }
            }
            for &(parent, left) in &by_child[symbol.index()][1] {
                for &(begin, other) in by_end[1].get(&(left, from)).into_iter().flatten() {
                    work.spend(1)?;
                    product.add((begin, parent, to), vec![other, own])?;
                }
            }
            by_end[1].entry((symbol, to)).or_default().push((from, own));
        }
        let mut grammar = product.grammar;
        grammar.vocabulary = Arc::new(vocabulary);
        grammar.keep_only(&grammar.reachable());
        Ok(grammar)
    }
}
