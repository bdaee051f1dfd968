//! The terminals of a grammar, and the values that they are sets of.
//!
//! Values are numbered as the runtime's `Alphabet` expects them.

use super::values::Values;
use super::{InputKind, Terminal};
use crate::util::collections::{CollectVec, Map, sort_unique};
use cnf_syntax::span::Span;

/// A terminal as it was written. Words and patterns get their values once all of them are known.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Spelling {
    Values(Values),
    /// A set of words, or its complement. Each word comes with whether it matches in any case, and
    /// if so the word is in lower case.
    Words {
        negated: bool,
        words: Vec<(String, bool)>,
    },
    Patterns(Vec<u32>),
    /// Any word or token.
    Any,
}

/// A test on a token.
#[derive(Clone)]
pub struct Pattern {
    /// The pattern as the rule language writes it.
    pub text: String,
    /// How to test a token against the pattern.
    pub form: PatternForm,
    /// The Rust tokens of the pattern, with each literal spelt in one way.
    pub(crate) tokens: Vec<String>,
}

/// How a [`Pattern`] is tested.
#[derive(Clone)]
pub enum PatternForm {
    /// By the Rust pattern at this place, or with this text if the place is in a file.
    Rust(Span, String),
    /// Like `Rust`, but the pattern is a lone name, which must not be taken for a binding.
    Variant(Span, String),
    /// A token matches if it matches none of these earlier patterns.
    NoneOf(Vec<u32>),
    /// By the grammar's own lexer.
    Lexed,
}

/// The terminals of a grammar, with the words and patterns that their values stand for.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    pub kind: InputKind,
    pub terminals: Vec<(Spelling, Values)>,
    /// The words that match exactly, sorted.
    pub words: Vec<String>,
    /// The words that match in any case, in lower case and sorted.
    pub folded_words: Vec<String>,
    pub patterns: Vec<Pattern>,
    /// The sets of patterns that one token may match together, each with a value of its own.
    pub overlaps: Vec<Vec<u32>>,
    /// Whether there were too many overlapping sets to list them all in `overlaps`.
    pub more_overlaps: bool,
    /// The rules of the patterns, if the patterns are the tokens of a lexer.
    pub lexicon: Option<Lexicon>,
}

/// The rules of a lexer's tokens, as text.
#[derive(Clone, Default)]
pub(crate) struct Lexicon {
    pub preamble: Vec<String>,
    pub rules: Vec<String>,
    /// The names of the rules that are tokens.
    pub tokens: Vec<String>,
    /// The names of all the rules, and last a spare name.
    pub names: Vec<String>,
}

impl Pattern {
    pub(crate) fn lexed(text: String) -> Self {
        Self { text, form: PatternForm::Lexed, tokens: Vec::new() }
    }
}

impl Vocabulary {
    /// Gives the `spellings` their values.
    pub fn with_terminals(mut self, spellings: Vec<Spelling>) -> Self {
        for spelling in &spellings {
            if let Spelling::Words { words, .. } = spelling {
                for (word, any_case) in words {
                    if *any_case { &mut self.folded_words } else { &mut self.words }
                        .push(word.clone());
                }
            }
        }
        sort_unique(&mut self.words);
        sort_unique(&mut self.folded_words);
        let mut cases: Map<String, Vec<u32>> = Map::default();
        for (value, word) in self.words.iter().chain(&self.folded_words).enumerate() {
            cases.get_or(word.to_ascii_lowercase(), |_| Vec::new()).push(value as u32);
        }
        let values = spellings.iter().map(|spelling| self.resolve(spelling, &cases)).collect_vec();
        self.terminals = spellings.into_iter().zip(values).collect_vec();
        self
    }

    fn resolve(&self, spelling: &Spelling, cases: &Map<String, Vec<u32>>) -> Values {
        match spelling {
            Spelling::Values(values) => values.clone(),
            Spelling::Any => Values::new([(0, self.last_value())]),
            Spelling::Words { negated, words } => {
                let values = words.iter().flat_map(|(word, any_case)| match any_case {
                    true => cases[word].clone(),
                    false => self.value(word).into_iter().collect_vec(),
                });
                let values = Values::new(values.map(|value| (value, value)));
                if *negated { values.complement(self.last_value()) } else { values }
            }
            Spelling::Patterns(patterns) => {
                let overlaps = (self.patterns.len() as u32 + 1..).zip(&self.overlaps);
                let overlaps = overlaps
                    .filter(|(_, overlap)| overlap.iter().any(|one| patterns.contains(one)));
                let values = patterns.iter().copied().chain(overlaps.map(|(value, _)| value));
                Values::new(values.map(|value| (value, value)))
            }
        }
    }

    /// The highest value that an input can have.
    pub fn last_value(&self) -> u32 {
        match self.kind {
            InputKind::Chars => char::MAX as u32,
            InputKind::Bytes => 0xFF,
            InputKind::Words => (self.words.len() + self.folded_words.len()) as u32,
            InputKind::Tokens => (self.patterns.len() + self.overlaps.len()) as u32,
        }
    }

    pub fn values(&self, terminal: Terminal) -> &Values {
        let (_, values) = &self.terminals[terminal.0 as usize];
        values
    }

    pub fn spelling(&self, terminal: Terminal) -> &Spelling {
        let (spelling, _) = &self.terminals[terminal.0 as usize];
        spelling
    }

    /// The members of `values` that are items of their own: no surrogates, and no overlaps.
    pub fn items(&self, values: &Values) -> Values {
        match self.kind {
            InputKind::Chars => values.without_surrogates(),
            InputKind::Tokens => values.within(0, self.patterns.len() as u32),
            InputKind::Bytes | InputKind::Words => values.clone(),
        }
    }

    /// The value of an item that is given as text.
    pub fn value(&self, item: &str) -> Option<u32> {
        let find = |words: &[String], word: &str| {
            words.binary_search_by(|known| known.as_str().cmp(word)).ok()
        };
        let value = match self.kind {
            InputKind::Chars | InputKind::Bytes => item.parse::<char>().ok()? as usize,
            InputKind::Words => find(&self.words, item)
                .or_else(|| {
                    Some(self.words.len() + find(&self.folded_words, &item.to_ascii_lowercase())?)
                })
                .unwrap_or(self.last_value() as usize),
            InputKind::Tokens => self.patterns.iter().position(|pattern| pattern.text == item)?,
        };
        Some(value as u32)
    }

    /// The item with this value. `None` for the words and tokens that the grammar does not name.
    pub fn item(&self, value: u32) -> Option<String> {
        let index = value as usize;
        match self.kind {
            InputKind::Chars | InputKind::Bytes => char::from_u32(value).map(String::from),
            InputKind::Words => {
                let Some(folded) = index.checked_sub(self.words.len()) else {
                    return Some(self.words[index].clone());
                };
                // A word in any case stands for the spellings that are no word of their own.
                let word = self.folded_words.get(folded)?;
                Some(if self.words.binary_search(word).is_ok() {
                    word.to_ascii_uppercase()
                } else {
                    word.clone()
                })
            }
            InputKind::Tokens => self.patterns.get(index).map(|pattern| pattern.text.clone()),
        }
    }

    /// Adds a terminal with just these values.
    pub fn add_set(&mut self, values: Values) -> Terminal {
        let spelling = match self.kind {
            InputKind::Words if self.folded_words.is_empty() => {
                let negated = values.contains(self.last_value());
                let named =
                    if negated { values.complement(self.last_value()) } else { values.clone() };
                let words = named.iter().map(|value| (self.words[value as usize].clone(), false));
                Spelling::Words { negated, words: words.collect_vec() }
            }
            InputKind::Tokens
                if self.overlaps.is_empty() && !values.contains(self.last_value()) =>
            {
                Spelling::Patterns(values.iter().collect_vec())
            }
            _ => Spelling::Values(values.clone()),
        };
        self.add(spelling, values)
    }

    /// Adds a terminal that the author did not write.
    pub fn add(&mut self, spelling: Spelling, values: Values) -> Terminal {
        self.terminals.push((spelling, values));
        Terminal(self.terminals.len() as u32 - 1)
    }
}
