//! Finds the patterns that match only a few fixed words, as keywords and punctuation do.
//!
//! Here a *word* is a string of sets of values, its *letters*. So `'if'` in any case is the word
//! `[Ii] [Ff]`, and so is `I F` with a rule for each letter. `'a' 'b'?` is two words.

use crate::model::values::Values;
use crate::model::{Grammar, Symbol};
use crate::util::collections::{CollectVec, Interner};
use crate::util::graph;

/// The most words of one pattern or rule.
const MAX_WORDS: usize = 16;
/// The most letters that are written out, for all words together. Past this limit, a pattern is
/// treated as if it had too many words.
const MAX_LETTERS: usize = 4_000_000;

/// Each letter is an index into [`Words::sets`].
pub(super) type Word = Vec<u32>;

pub(super) struct Words {
    pub sets: Vec<Values>,
    /// For each pattern: all its words, if it has few.
    pub of_patterns: Vec<Option<Vec<Word>>>,
}

struct Finder<'a> {
    grammar: &'a Grammar,
    sets: Interner<Values>,
    of_terminals: Vec<Option<u32>>,
    of_nonterminals: Vec<Option<Vec<Word>>>,
    letters_left: usize,
}

/// Each of `patterns` is a list of right sides over the symbols of `grammar`.
pub(super) fn find(grammar: &Grammar, patterns: &[Vec<&[Symbol]>]) -> Words {
    let by_left = grammar.by_left();
    let uses = grammar.uses();
    let symbols = patterns.iter().flatten().copied().flatten();
    let is_used = graph::reached(&uses, symbols.filter_map(|symbol| Some(symbol.nonterminal()?.0)));
    let mut finder = Finder {
        grammar,
        sets: Interner::default(),
        of_terminals: vec![None; grammar.vocabulary.terminals.len()],
        of_nonterminals: vec![None; by_left.len()],
        letters_left: MAX_LETTERS,
    };
    // A rule comes after the rules that it uses. A rule on a cycle meets a rule that has no words
    // yet, and so gets none itself.
    for &rule in graph::components(&uses).iter().flatten().filter(|&&rule| is_used[rule as usize]) {
        let rights =
            by_left[rule as usize].iter().map(|&index| &grammar.productions[index].right[..]);
        finder.of_nonterminals[rule as usize] = finder.choice(&rights.collect_vec());
    }
    let mut of_patterns = patterns.iter().map(|rights| finder.choice(rights)).collect_vec();
    // Each set may cost a class, so only the sets that are in a word are kept.
    let mut numbers = vec![None; finder.sets.keys.len()];
    let mut sets = Vec::new();
    for letter in of_patterns.iter_mut().flatten().flatten().flatten() {
        *letter = *numbers[*letter as usize].get_or_insert_with(|| {
            sets.push(std::mem::take(&mut finder.sets.keys[*letter as usize]));
            sets.len() as u32 - 1
        });
    }
    Words { sets, of_patterns }
}

impl Finder<'_> {
    /// The words of all of `rights`, or `None` if they are too many.
    fn choice(&mut self, rights: &[&[Symbol]]) -> Option<Vec<Word>> {
        let mut words = Vec::new();
        for right in rights {
            words.append(&mut self.sequence(right)?);
        }
        // `'a' | 'A'` is one set.
        if words.len() > 1 && words.iter().all(|word| word.len() == 1) {
            let ranges = words.iter().flat_map(|word| self.sets.keys[word[0] as usize].ranges());
            self.letters_left = self.letters_left.checked_sub(ranges.clone().count())?;
            let union = Values::new(ranges.copied());
            words = vec![vec![self.sets.number(union)]];
        }
        (words.len() <= MAX_WORDS).then_some(words)
    }

    /// The words of one right side, or `None` if they are too many.
    fn sequence(&mut self, right: &[Symbol]) -> Option<Vec<Word>> {
        let mut words = vec![Vec::new()];
        for &symbol in right {
            let ends = match symbol {
                Symbol::Nonterminal(rule) => self.of_nonterminals[rule.index()].as_ref()?,
                Symbol::Terminal(terminal) => {
                    let number =
                        || self.sets.number(self.grammar.vocabulary.values(terminal).clone());
                    let set = *self.of_terminals[terminal.0 as usize].get_or_insert_with(number);
                    self.letters_left = self.letters_left.checked_sub(words.len())?;
                    words.iter_mut().for_each(|word| word.push(set));
                    continue;
                }
            };
            if let [end] = &ends[..] {
                self.letters_left = self.letters_left.checked_sub(words.len() * end.len())?;
                words.iter_mut().for_each(|word| word.extend_from_slice(end));
                continue;
            }
            (words.len() * ends.len() <= MAX_WORDS).then_some(())?;
            for start in std::mem::take(&mut words) {
                for end in ends {
                    self.letters_left =
                        self.letters_left.checked_sub(1 + start.len() + end.len())?;
                    words.push([&start[..], end].concat());
                }
            }
        }
        Some(words)
    }
}
