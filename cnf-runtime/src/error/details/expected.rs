//! What could have come next, and how a message lists it.

use crate::error::Found;
use crate::error::snippet::Visible;
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::ops::RangeInclusive;

/// A message lists at most this many expected items.
const MAX_LISTED: usize = 24;

/// Something that can come next in the input. It displays as it does in an error message.
///
/// ```
/// use cnf_runtime::Expected;
///
/// assert_eq!(Expected::Chars('0'..='9').to_string(), "'0'..='9'");
/// assert_eq!(Expected::End.to_string(), "end of input");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// Any of these characters.
    Chars(RangeInclusive<char>),
    /// Any of these bytes.
    Bytes(RangeInclusive<u8>),
    /// This word, or this whole literal. A word that matches in any case is given in lower case.
    Word(String),
    /// A token that matches this pattern, or a token of the `#[token]` rule with this name.
    Token(String),
    /// A word or token that the grammar does not name, but allows through `_` or a negated class.
    Other,
    /// The start of a rule with this label.
    Label(String),
    /// The end of the input.
    End,
}

impl Expected {
    /// Reads a literal as the tables store it: a quote and then the text, or else the spelling of bytes
    /// that are no text.
    pub(super) fn literal(text: &str) -> Self {
        text.strip_prefix('"')
            .map_or_else(|| Self::Token(text.into()), |text| Self::Word(text.into()))
    }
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
