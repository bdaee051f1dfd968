//! What could have come next, in the author's terms.

use super::snippet::Visible;
use super::{Error, Found};
use crate::input::{Items, View};
use crate::tables::{Alphabet, Kind, Names, Tables};
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;
use core::ops::RangeInclusive;

/// A message lists at most this many.
const MAX_LISTED: usize = 24;

/// Something that can come next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// Any of these characters.
    Chars(RangeInclusive<char>),
    /// Any of these bytes.
    Bytes(RangeInclusive<u8>),
    /// This word. One that matches in any case is given in lower case.
    Word(String),
    /// A token that matches this pattern.
    Token(String),
    /// A word or token that the grammar does not name, by `_` or a negated class.
    Other,
    /// The start of a rule with this label.
    Label(String),
    /// The end of the input.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Details {
    word: Option<String>,
    token: Option<String>,
    expected: Vec<Expected>,
    /// `None` if they are all that was expected.
    terminals: Option<Vec<Expected>>,
    /// Whether a character that is not ASCII has met rules that are meant for bytes.
    pub wants_bytes: bool,
}

impl Details {
    pub fn found(&self) -> Option<Found<'_>> {
        self.word.as_deref().map(Found::Word).or(self.token.as_deref().map(Found::Token))
    }
}

impl Error {
    /// What could have come next, with a rule's label standing for the terminals that it can begin
    /// with. Empty for a limit and in `check_in`.
    pub fn expected(&self) -> &[Expected] {
        self.details.as_ref().map_or(&[], |details| &details.expected)
    }

    /// Exactly the terminals that could have come next: in order, with ranges merged, and with no
    /// labels. Empty for a limit and in `check_in`.
    pub fn expected_terminals(&self) -> &[Expected] {
        self.details
            .as_ref()
            .map_or(&[], |details| details.terminals.as_ref().unwrap_or(&details.expected))
    }

    #[cold]
    pub(crate) fn with_details<G: Tables>(
        mut self,
        grammar: &G,
        input: impl Items,
        offset: usize,
        viable: &[bool],
        complete: bool,
    ) -> Self {
        let (names, view) = (grammar.names(), input.view());
        let (mut expected, unlabelled) = labels(&names, viable);
        let has_labels = !expected.is_empty();
        expected.extend(terminals(grammar, &unlabelled, complete));
        let word = match view {
            View::Words(words) => words.get(offset).map(|&word| word.into()),
            _ => None,
        };
        // A negated class says nothing of what the token is.
        let token = (view.are_tokens() && offset < view.len())
            .then(|| input.patterns(offset).map(|pattern| names.patterns.get(pattern as usize)))
            .and_then(|mut texts| texts.find(|text| !text.starts_with("[^")))
            .map(String::from);
        let terminals = has_labels.then(|| terminals(grammar, viable, complete));
        let wants_bytes = names.spells_utf8
            && view.as_bytes().is_some_and(|text| {
                !text[offset.saturating_sub(4)..text.len().min(offset + 1)].is_ascii()
            });
        self.details = Some(Box::new(Details { word, token, expected, terminals, wants_bytes }));
        self
    }
}

/// The outermost labels that can begin here, and the classes that they do not stand for.
fn labels(names: &Names<'_>, viable: &[bool]) -> (Vec<Expected>, Vec<bool>) {
    let begins_with = |outer: usize, inner: usize| {
        names.label_firsts.get(outer).iter().any(|class| class == names.label_classes.get(inner))
    };
    let open: Vec<usize> =
        (0..names.labels.len()).filter(|&label| viable[names.label_classes.at(label)]).collect();
    let (mut labels, mut rest) = (Vec::new(), viable.to_vec());
    for &label in &open {
        names.label_firsts.get(label).iter().for_each(|class| rest[class as usize] = false);
        let inner =
            open.iter().any(|&other| begins_with(other, label) && !begins_with(label, other));
        let text = Expected::Label(names.labels.get(label).into());
        if !inner && !labels.contains(&text) {
            labels.push(text);
        }
    }
    (labels, rest)
}

/// The terminals of the `viable` classes, and the end if the input is `complete`.
pub(crate) fn terminals<G: Tables>(grammar: &G, viable: &[bool], complete: bool) -> Vec<Expected> {
    let mut terminals = name_classes(&grammar.alphabet(), &grammar.names(), viable);
    terminals.extend(complete.then_some(Expected::End));
    terminals
}

fn name_classes(alphabet: &Alphabet<'_>, names: &Names<'_>, viable: &[bool]) -> Vec<Expected> {
    let values = |last: usize| (0..=last).filter(|&value| viable[alphabet.class(value as u32)]);
    let (words, folded) = (alphabet.words, alphabet.folded_words);
    match names.kind {
        kind if kind == Kind::Chars as usize => value_ranges(alphabet, viable, char::MAX as u32)
            .filter_map(|(first, last)| {
                // The surrogates are no characters.
                let first = char::from_u32(first).unwrap_or('\u{E000}');
                let last = char::from_u32(last).unwrap_or('\u{D7FF}');
                (first <= last).then_some(Expected::Chars(first..=last))
            })
            .collect(),
        kind if kind == Kind::Bytes as usize => value_ranges(alphabet, viable, 0xFF)
            .map(|(first, last)| Expected::Bytes(first as u8..=last as u8))
            .collect(),
        kind if kind == Kind::Words as usize => values(words.len() + folded.len())
            // A word that the grammar also has in any case is named once.
            .filter(|&value| {
                !(words.len()..words.len() + folded.len()).contains(&value)
                    || alphabet.word_value(folded.get(value - words.len())) as usize == value
            })
            .map(|value| match value.checked_sub(words.len()) {
                None => Expected::Word(words.get(value).into()),
                Some(index) if index < folded.len() => Expected::Word(folded.get(index).into()),
                Some(_) => Expected::Other,
            })
            .collect(),
        _ => values(alphabet.patterns)
            .map(|value| match value < alphabet.patterns {
                true => Expected::Token(names.patterns.get(value).into()),
                false => Expected::Other,
            })
            .collect(),
    }
}

/// The merged ranges of the viable values up to `last`.
fn value_ranges(
    alphabet: &Alphabet<'_>,
    viable: &[bool],
    last: u32,
) -> impl Iterator<Item = (u32, u32)> {
    let starts = (0..alphabet.direct.len() as u32).chain(alphabet.range_starts.iter());
    let (mut ranges, mut open) = (Vec::new(), None);
    for start in starts.take_while(|&start| start <= last) {
        if viable[alphabet.class(start)] {
            open.get_or_insert(start);
        } else if let Some(first) = open.take() {
            ranges.push((first, start - 1));
        }
    }
    ranges.into_iter().chain(open.map(|first| (first, last)))
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut range = |first: Found<'_>, last: Found<'_>| match first == last {
            true => first.fmt(f),
            false => write!(f, "{first}..={last}"),
        };
        match self {
            Self::Chars(chars) => range(Found::Char(*chars.start()), Found::Char(*chars.end())),
            Self::Bytes(bytes) => range(Found::Byte(*bytes.start()), Found::Byte(*bytes.end())),
            Self::Word(word) => Found::Word(word).fmt(f),
            Self::Token(pattern) => Found::Token(pattern).fmt(f),
            Self::Other => f.write_str("any other item"),
            Self::Label(label) => Visible(label).fmt(f),
            Self::End => Found::End.fmt(f),
        }
    }
}

pub(super) fn write_list(f: &mut fmt::Formatter<'_>, expected: &[Expected]) -> fmt::Result {
    let mut items = Vec::new();
    for item in expected {
        // Two neighbours read better apart than as a range.
        match item {
            Expected::Chars(chars) if *chars.start() as u32 + 1 == *chars.end() as u32 => {
                items.extend(chars.clone().map(|one| Expected::Chars(one..=one)));
            }
            _ => items.push(item.clone()),
        }
    }
    for (index, item) in items.iter().enumerate() {
        match index {
            0 => write!(f, "{item}")?,
            _ if index + 1 == items.len() => write!(f, " or {item}")?,
            MAX_LISTED => return write!(f, " or one of {} more", items.len() - index),
            _ => write!(f, ", {item}")?,
        }
    }
    Ok(())
}
