//! Forlan's two ways of naming nonterminals.

use crate::model::{Grammar, Origin, Symbol};
use crate::util::collections::{CollectVec, Set, sort_by_cached_key};
use crate::util::cost;
use crate::util::limits::{LimitError, PASS_WORK, Work};
use crate::write::forlan::{Symbols, order};

/// The pass [`ForlanNames`](super::Pass::ForlanNames).
pub(super) fn forlan_names(grammar: &mut Grammar) -> Result<(), LimitError> {
    let symbols = Symbols::of(grammar);
    let mut work = Work::new(PASS_WORK, "spelling out Forlan's names", "use another method");
    let mut taken = Set::default();
    let mut names = Vec::new();
    for nonterminal in grammar.nonterminals() {
        let kind = match grammar.variables[nonterminal.index()].origin {
            Origin::Lifted(_) => 2,
            Origin::Suffix(..) => 3,
            _ => 1,
        };
        let mut name = format!("<{kind},");
        let mut rest = vec![Symbol::Nonterminal(nonterminal)];
        while let Some(symbol) = rest.pop() {
            work.spend(cost::VISIT)?;
            match symbol.nonterminal().map(|one| grammar.variables[one.index()].origin) {
                Some(Origin::Lifted(terminal)) => rest.push(Symbol::Terminal(terminal)),
                Some(Origin::Suffix(first, second)) => rest.extend([second, first]),
                _ => name.push_str(symbols.get(symbol)),
            }
        }
        name.push('>');
        // BIN without sharing makes equal suffixes.
        if !taken.insert(name.clone()) {
            name = format!("<{name}{}>", nonterminal.0);
        }
        names.push((nonterminal, name));
    }
    grammar.rename(names);
    Ok(())
}

impl Grammar {
    /// Returns the grammar with its nonterminals renamed to `A`, `B`, `C` and so on, in Forlan's
    /// order of the old names. This is Forlan's `renameVariablesCanonically`.
    ///
    /// If there are more than 26 nonterminals, they are named `<1>`, `<2>` and so on. As long as
    /// any new name is also a terminal, all names get another pair of angle brackets.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> T T; T -> a".parse()?;
    /// assert_eq!(grammar.rename_canonically().to_string(), "A -> B B;\nB -> 'a';\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rename_canonically(&self) -> Self {
        let symbols = Symbols::of(self);
        let mut nonterminals = self.nonterminals().collect_vec();
        sort_by_cached_key(&mut nonterminals, |&one| order(symbols.get(Symbol::Nonterminal(one))));
        let mut names: Vec<String> =
            ('A'..='Z').take(nonterminals.len()).map(String::from).collect_vec();
        if names.len() < nonterminals.len() {
            names = (1..=nonterminals.len()).map(|number| format!("<{number}>")).collect_vec();
        }
        while names.iter().any(|name| symbols.is_terminal(name)) {
            names.iter_mut().for_each(|name| *name = format!("<{name}>"));
        }
        let mut grammar = self.clone();
        grammar.rename(nonterminals.into_iter().zip(names).collect_vec());
        grammar
    }
}
