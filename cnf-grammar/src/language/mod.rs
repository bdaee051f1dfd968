//! Questions about the language of a grammar. `list` lists its strings, with the help of `lengths`.
//! `intersect` intersects it with a `finite_automaton`, with the help of `places`.

mod finite_automaton;
mod intersect;
mod lengths;
mod list;
mod places;

pub use finite_automaton::{FiniteAutomaton, StateId};
pub use list::Strings;

use crate::model::values::Values;
use crate::model::vocabulary::Vocabulary;
use crate::model::{Grammar, InputKind};
use crate::normal_form::cnf::Cnf;
use crate::normal_form::passes::Method;
use crate::util::graph;
use crate::util::limits::{LimitError, Work};
use lengths::Lengths;
use std::fmt;

/// The longest string that is ever written out, in items.
const MAX_LENGTH: usize = 100_000;
/// The most steps for one string, or for one table of lengths.
const MAX_WORK: u64 = 500_000_000;

/// The language of a grammar: see [`Grammar::language`].
///
/// A string of words or tokens is written with spaces between them, and a byte as the character of
/// its number, which [`to_bytes`](Self::to_bytes) turns back. A word or token that the grammar does
/// not name is written `<other>`.
///
/// ```
/// let grammar: cnf_grammar::Grammar = "S -> a S b | ε".parse()?;
/// let language = grammar.language()?;
/// assert!(!language.is_finite());
/// assert_eq!(language.strings_of_length(4).collect::<Result<Vec<_>, _>>()?, ["aabb"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Language {
    cnf: Cnf,
    /// For each class, the items in it.
    items: Vec<Values>,
    /// For each symbol, the classes that it derives, except classes that have no item.
    classes: Vec<Vec<u32>>,
}

/// Why the strings of a language cannot all be listed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LanguageError {
    /// There are infinitely many.
    Infinite,
}

impl fmt::Display for LanguageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("language is infinite")
    }
}

impl std::error::Error for LanguageError {}

impl Grammar {
    /// Its language, ready for questions.
    ///
    /// # Errors
    ///
    /// Those of [`convert`](Self::convert).
    pub fn language(&self) -> Result<Language, LimitError> {
        let cnf =
            Cnf::new(&self.convert(Method::Optimized)?, self.nullable().contains(&self.start))?;
        let mut ranges = vec![Vec::new(); cnf.lexical.len()];
        for (first, last, class) in cnf.spans() {
            ranges[class as usize].push((first, last));
        }
        let items: Vec<_> =
            ranges.into_iter().map(|ranges| cnf.vocabulary.items(&Values::new(ranges))).collect();
        let mut classes = vec![Vec::new(); cnf.pairs.len()];
        for (class, symbols) in
            (0..).zip(&cnf.lexical).filter(|&(class, _)| !items[class as usize].is_empty())
        {
            symbols.iter().for_each(|&symbol| classes[symbol as usize].push(class));
        }
        Ok(Language { cnf, items, classes })
    }
}

impl Language {
    /// Whether it has no string at all.
    pub fn is_empty(&self) -> bool {
        !self.cnf.nullable && self.cnf.pairs[0].is_empty() && self.classes[0].is_empty()
    }

    /// Whether it has finitely many strings.
    pub fn is_finite(&self) -> bool {
        self.longest().is_some()
    }

    /// All its strings, lazily: the shortest first, and those of one length in the order of their items.
    ///
    /// # Errors
    ///
    /// If there are infinitely many. [`shortest_first`](Self::shortest_first) lists those too.
    pub fn strings(&self) -> Result<Strings<'_>, LanguageError> {
        Ok(Strings::new(self, 0..=self.longest().ok_or(LanguageError::Infinite)?))
    }

    /// Its strings in the order of [`strings`](Self::strings), without end if there are infinitely many.
    pub fn shortest_first(&self) -> Strings<'_> {
        Strings::new(self, 0..=self.longest().unwrap_or(usize::MAX))
    }

    /// Its strings of `length` items, lazily and in order.
    pub fn strings_of_length(&self, length: usize) -> Strings<'_> {
        Strings::new(self, length..=length.min(self.longest().unwrap_or(usize::MAX)))
    }

    /// The first of its shortest strings, or `None` if it is empty.
    ///
    /// # Errors
    ///
    /// If that string is longer than 100,000 items, or takes too long to find.
    pub fn shortest(&self) -> Result<Option<String>, LimitError> {
        self.shortest_first().next().transpose()
    }

    /// Random strings of `length` items, without end; none if it has no such string. One seed always
    /// gives the same strings. Every string can come, though not all equally often.
    ///
    /// # Errors
    ///
    /// If `length` is above 100,000, or too much for a grammar of this size.
    pub fn samples(
        &self,
        length: usize,
        seed: u64,
    ) -> Result<impl Iterator<Item = String>, LimitError> {
        let lengths = Lengths::new(self, length)?;
        let mut random = fastrand::Rng::with_seed(seed);
        let exists = if length == 0 { self.cnf.nullable } else { lengths.has(0, length) };
        Ok(std::iter::from_fn(move || {
            exists.then(|| self.spell(&self.sample(&lengths, length, &mut random)))
        }))
    }

    /// One of its strings as the bytes that the grammar accepts: a byte for each character if the
    /// grammar reads bytes, and UTF-8 if it reads characters.
    ///
    /// `None` if its strings are lists of words or tokens, as they are with a lexer, or if a character
    /// of `string` stands for no byte.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "#![input = bytes] S -> 0xFF 0x80..=0x81".parse()?;
    /// let language = grammar.language()?;
    /// let shortest = language.shortest()?.unwrap();
    /// assert_eq!(language.to_bytes(&shortest), Some(vec![0xFF, 0x80]));
    ///
    /// for sample in language.samples(2, 1)?.take(10) {
    ///     assert!(matches!(language.to_bytes(&sample).unwrap()[..], [0xFF, 0x80..=0x81]));
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_bytes(&self, string: &str) -> Option<Vec<u8>> {
        match self.cnf.vocabulary.kind {
            InputKind::Chars => Some(string.into()),
            InputKind::Bytes => string.chars().map(|item| u8::try_from(item).ok()).collect(),
            InputKind::Words | InputKind::Tokens => None,
        }
    }

    /// The values of a random string of `length` items, derived from the top down.
    fn sample(&self, lengths: &Lengths, length: usize, random: &mut fastrand::Rng) -> Vec<u32> {
        // Drawing in 64 bits gives the same strings on every target.
        let mut below = |bound: u64| random.u64(..bound) as usize;
        let mut values = Vec::new();
        let mut goals = vec![(0, length)];
        while let Some((symbol, length)) = goals.pop().filter(|&(_, length)| length > 0) {
            if length == 1 {
                let classes = &self.classes[symbol as usize];
                let items = &self.items[classes[below(classes.len() as u64)] as usize];
                let (first, last) = items.ranges()[below(items.ranges().len() as u64)];
                values.push(first + below(u64::from(last - first) + 1) as u32);
                continue;
            }
            let pairs = self.cnf.pairs[symbol as usize]
                .iter()
                .map(|&pair| (pair, lengths.splits(pair, length)));
            let fitting: Vec<_> =
                pairs.filter(|(_, splits)| splits.iter().any(|&word| word != 0)).collect();
            let ([left, right], splits) = &fitting[below(fitting.len() as u64)];
            let splits = graph::members(splits);
            let split = splits[below(splits.len() as u64)] as usize;
            goals.extend([(*right, length - split), (*left, split)]);
        }
        values
    }

    /// The length of the longest string, saturating; `None` if the language is infinite.
    fn longest(&self) -> Option<usize> {
        let children: Vec<Vec<u32>> = self.cnf.pairs.iter().map(|pairs| pairs.concat()).collect();
        let mut longest = vec![None; children.len()];
        for symbol in graph::components(&children).concat() {
            let mut length = 1;
            for &[left, right] in &self.cnf.pairs[symbol as usize] {
                // Children come first, unless they are on a cycle.
                length = usize::saturating_add(longest[left as usize]?, longest[right as usize]?)
                    .max(length);
            }
            longest[symbol as usize] = Some(length);
        }
        longest[0]
    }

    fn spell(&self, values: &[u32]) -> String {
        let vocabulary = &self.cnf.vocabulary;
        let items: Vec<_> = values.iter().map(|&value| item_text(vocabulary, value)).collect();
        items.join(if has_spaces(vocabulary) { " " } else { "" })
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").finish_non_exhaustive()
    }
}

/// Whether strings are written with spaces between their items.
fn has_spaces(vocabulary: &Vocabulary) -> bool {
    matches!(vocabulary.kind, InputKind::Words | InputKind::Tokens)
}

fn item_text(vocabulary: &Vocabulary, value: u32) -> String {
    vocabulary.item(value).unwrap_or_else(|| "<other>".to_owned())
}

fn work(job: &'static str) -> Work {
    Work::new(MAX_WORK, job, "ask for shorter strings")
}
