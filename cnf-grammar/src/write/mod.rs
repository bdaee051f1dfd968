//! Writes grammars as text that the readers can read back: in cnf's rule language (`rules` and
//! `lexicon`), in Forlan's format and in NLTK's.

pub(crate) mod forlan;
pub(crate) mod lexicon;
mod nltk;
pub(crate) mod rules;

use crate::model::values::Values;
use crate::model::vocabulary::Spelling;
use crate::model::{Grammar, Nonterminal, Origin, Symbol};
use crate::util::collections::{CollectVec, Map};
use crate::util::limits::GRAMMAR_SIZE;
use std::fmt;
use std::sync::Arc;

/// The most items that a class is written out to, in a format that has no classes.
const MAX_CLASS: u64 = 4_096;

/// The error for a grammar with a terminal that the chosen format cannot express.
///
/// ```
/// let grammar: cnf_grammar::Grammar = "AnyCharacter -> _".parse()?;
/// let error = grammar.to_nltk().unwrap_err();
/// assert!(error.to_string().contains("too large to write out"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WriteError(String);

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WriteError {}

impl Grammar {
    /// An equivalent grammar in which every nonterminal in use has a production, since a name
    /// without a rule does not read back. Chomsky normal form is kept.
    pub(crate) fn with_every_rule(&self) -> Self {
        let mut grammar = self.clone();
        let by_left = self.by_left();
        let ruleless = self.reachable_from(
            &self.productions.iter().map(|one| one.left).chain([self.start]).collect_vec(),
        );
        for left in ruleless.into_iter().filter(|one| by_left[one.index()].is_empty()) {
            let mut endless = left;
            if left == self.start {
                endless = grammar.add("Nothing", Origin::Part, Some(left));
                grammar.push(left, vec![Symbol::Nonterminal(endless); 2]);
            }
            grammar.push(endless, vec![Symbol::Nonterminal(endless); 2]);
        }
        grammar
    }

    /// An equivalent grammar in which each terminal is one item. Chomsky normal form is kept. An
    /// error names `format`.
    fn with_single_items(&self, format: &str) -> Result<Self, WriteError> {
        let mut grammar = self.clone();
        let mut vocabulary = (*self.vocabulary).clone();
        let mut singles = Map::default();
        let mut helpers = Map::default();
        grammar.productions.clear();
        for production in &self.productions {
            let mut items = |terminal| {
                let items = self.vocabulary.items(self.vocabulary.values(terminal));
                let any_case = matches!(self.vocabulary.spelling(terminal), Spelling::Words { words, .. } if words.iter().any(|&(_, any_case)| any_case));
                if any_case
                    || items.len() > MAX_CLASS
                    || items.iter().any(|value| self.vocabulary.item(value).is_none())
                {
                    let text = rules::terminal(&self.vocabulary, terminal);
                    return Err(WriteError(format!(
                        "{format} has no classes, and {text} is too large to write out"
                    )));
                }
                let single = |value| {
                    *singles.get_or(value, |_| {
                        let values = Values::new([(value, value)]);
                        Symbol::Terminal(vocabulary.add(Spelling::Values(values.clone()), values))
                    })
                };
                Ok(items.iter().map(single).collect_vec())
            };
            if grammar.productions.len() > self.productions.len() + GRAMMAR_SIZE {
                return Err(WriteError(format!(
                    "{format} has no classes, and writing these out adds more than {GRAMMAR_SIZE} productions"
                )));
            }
            if let [Symbol::Terminal(terminal)] = production.right[..] {
                items(terminal)?
                    .into_iter()
                    .for_each(|item| grammar.push(production.left, vec![item]));
                continue;
            }
            let mut right = production.right.clone();
            for symbol in &mut right {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                *symbol = match &items(terminal)?[..] {
                    [only] => *only,
                    several => *helpers.get_or(terminal, |_| {
                        let helper = grammar.add("Class", Origin::Part, Some(production.left));
                        several.iter().for_each(|&item| grammar.push(helper, vec![item]));
                        Symbol::Nonterminal(helper)
                    }),
                };
            }
            grammar.push(production.left, right);
        }
        grammar.vocabulary = Arc::new(vocabulary);
        Ok(grammar)
    }

    /// The right sides of each nonterminal that has any, the start first.
    pub(crate) fn rules(&self) -> Vec<(Nonterminal, Vec<&[Symbol]>)> {
        let by_left = self.by_left();
        let lefts =
            std::iter::once(self.start).chain(self.nonterminals().filter(|&one| one != self.start));
        let rights = |left: Nonterminal| {
            by_left[left.index()]
                .iter()
                .map(|&index| &self.productions[index].right[..])
                .collect_vec()
        };
        lefts
            .filter(|left| !by_left[left.index()].is_empty())
            .map(|left| (left, rights(left)))
            .collect_vec()
    }
}
