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

/// The language of a grammar, as returned by [`Grammar::language`].
///
/// Its methods return each string of the language as a `String`. Words and tokens have spaces
/// between them, and a word or token that the grammar does not name is written `<other>`. A byte is
/// written as the character with that byte's number; [`to_bytes`](Self::to_bytes) turns such a
/// string back into bytes.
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
///
/// ```
/// use cnf_grammar::{Grammar, LanguageError};
///
/// let language = "S -> a+".parse::<Grammar>()?.language()?;
/// assert_eq!(language.strings().unwrap_err(), LanguageError::Infinite);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LanguageError {
    /// The language has infinitely many strings.
    Infinite,
}

impl fmt::Display for LanguageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("language is infinite")
    }
}

impl std::error::Error for LanguageError {}

impl Grammar {
    /// Returns the language of the grammar, whose strings you can then list or sample.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> a S b | c".parse()?;
    /// assert_eq!(grammar.language()?.shortest()?.as_deref(), Some("c"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if converting the grammar reaches a limit, as [`convert`](Self::convert) does.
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
    /// Returns whether the language has no string at all, not even the empty string.
    ///
    /// ```
    /// use cnf_grammar::Grammar;
    ///
    /// assert!("S -> a S".parse::<Grammar>()?.language()?.is_empty());
    /// assert!(!"S -> ε".parse::<Grammar>()?.language()?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        !self.cnf.nullable && self.cnf.pairs[0].is_empty() && self.classes[0].is_empty()
    }

    /// Returns whether the language has finitely many strings.
    ///
    /// ```
    /// use cnf_grammar::Grammar;
    ///
    /// assert!("S -> a b?".parse::<Grammar>()?.language()?.is_finite());
    /// assert!(!"S -> a b*".parse::<Grammar>()?.language()?.is_finite());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_finite(&self) -> bool {
        self.longest().is_some()
    }

    /// Lists all strings of a finite language, lazily. The shortest come first, and strings of
    /// equal length are in the order of their items.
    ///
    /// ```
    /// let language = "S -> (b | a) c?".parse::<cnf_grammar::Grammar>()?.language()?;
    /// let strings: Vec<_> = language.strings()?.collect::<Result<_, _>>()?;
    /// assert_eq!(strings, ["a", "b", "ac", "bc"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the language is infinite. [`shortest_first`](Self::shortest_first) lists an
    /// infinite language too.
    pub fn strings(&self) -> Result<Strings<'_>, LanguageError> {
        Ok(Strings::new(self, 0..=self.longest().ok_or(LanguageError::Infinite)?))
    }

    /// Lists the strings of the language in the same order as [`strings`](Self::strings). The
    /// iterator does not run out of strings if the language is infinite.
    ///
    /// ```
    /// let language = "S -> a S b | ε".parse::<cnf_grammar::Grammar>()?.language()?;
    /// let first: Vec<_> = language.shortest_first().take(3).collect::<Result<_, _>>()?;
    /// assert_eq!(first, ["", "ab", "aabb"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shortest_first(&self) -> Strings<'_> {
        Strings::new(self, 0..=self.longest().unwrap_or(usize::MAX))
    }

    /// Lists the strings that have exactly `length` items, lazily and in order.
    ///
    /// ```
    /// let language = "S -> a* b*".parse::<cnf_grammar::Grammar>()?.language()?;
    /// let strings: Vec<_> = language.strings_of_length(2).collect::<Result<_, _>>()?;
    /// assert_eq!(strings, ["aa", "ab", "bb"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn strings_of_length(&self, length: usize) -> Strings<'_> {
        Strings::new(self, length..=length.min(self.longest().unwrap_or(usize::MAX)))
    }

    /// Returns a shortest string, or `None` if the language is empty. If several strings are
    /// equally short, it returns the first in the order of their items.
    ///
    /// ```
    /// let language = "S -> a a a | b c | b b".parse::<cnf_grammar::Grammar>()?.language()?;
    /// assert_eq!(language.shortest()?.as_deref(), Some("bb"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if that string is longer than 100,000 items, or takes too long to find.
    pub fn shortest(&self) -> Result<Option<String>, LimitError> {
        self.shortest_first().next().transpose()
    }

    /// Returns an endless iterator of random strings that have `length` items, or an empty iterator
    /// if the language has no such string. The same `seed` always gives the same strings. Every
    /// string of that length can occur, but not all are equally likely.
    ///
    /// ```
    /// let language = "S -> '0'..='9'+".parse::<cnf_grammar::Grammar>()?.language()?;
    /// for sample in language.samples(4, 1)?.take(10) {
    ///     assert!(sample.len() == 4 && sample.parse::<u32>().is_ok());
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `length` is above 100,000, or is too large for a grammar of this size.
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

    /// Turns a string of the language into the bytes that the grammar accepts: one byte for each
    /// character if the grammar reads bytes, and UTF-8 if it reads characters.
    ///
    /// Returns `None` if the strings of the language are lists of words or tokens, as they are with
    /// a lexer, or if a character of `string` stands for no byte.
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
