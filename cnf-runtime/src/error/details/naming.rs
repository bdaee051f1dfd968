//! Turns the values that can come next into what an error calls them.

use super::expected::Expected;
use super::literals::{Literals, Tail};
use super::wanted::{Wanted, cases, merged};
use crate::engine::{Expectation, Goals};
use crate::tables::names::{Kind, Names};
use crate::tables::wording::{Wording, ascii_bits, is_wide};
use crate::tables::{Alphabet, Tables};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;

/// A range with more values than this is shown as a range, and not as the last letters of some literals.
const FEW_LETTERS: u32 = 8;

/// How a list shows ASCII marks that are next to each other, such as `*`, `+` and `,`.
#[derive(Clone, Copy)]
pub(super) enum Marks {
    InRanges,
    Apart,
}

impl Expectation {
    /// Exactly the terminals that can come next.
    pub fn terminals(&self, grammar: &impl Tables) -> Vec<Expected> {
        self.terminals_and(grammar, &[])
    }

    /// The terminals that can come next, and also the lexer's tokens with these `values`.
    pub fn terminals_and(&self, grammar: &impl Tables, values: &[u32]) -> Vec<Expected> {
        let alphabet = grammar.alphabet();
        let names = grammar.names();
        let mut ranges = value_ranges(&alphabet, &self.viable);
        let patterns = values.iter().map(|&value| names.token_patterns.get(value as usize));
        ranges.extend(patterns.map(|pattern| (pattern, pattern)));
        let mut terminals = name(&alphabet, &names, merged(ranges), Marks::InRanges);
        terminals.extend(self.complete.then_some(Expected::End));
        terminals
    }

    /// What can come next in the author's words, with labels and whole literals, after an input that
    /// ends in `tail`.
    pub(super) fn in_words(&self, grammar: &impl Tables, tail: &Tail) -> Vec<Expected> {
        let alphabet = grammar.alphabet();
        let names = grammar.names();
        let wording = Wording::decode(names.wording);
        let Wanted { labels, mut ranges, letters } = match &self.goals {
            Goals::Of(state) if !wording.is_empty() => {
                let goals: Vec<_> = wording.goals.get(wording.states.at(*state)).iter().collect();
                wording.wanted(&goals, self.complete)
            }
            Goals::These(goals) if !wording.is_empty() => wording.wanted(goals, self.complete),
            _ => Wanted { ranges: value_ranges(&alphabet, &self.viable), ..Wanted::default() },
        };
        let mut words = Vec::new();
        for label in
            labels.iter().map(|&label| Expected::Label(wording.labels.get(label as usize).into()))
        {
            words.extend((!words.contains(&label)).then_some(label));
        }
        let mut whole = Vec::new();
        if !names.is_lexed
            && (names.kind == Kind::Chars as usize || names.kind == Kind::Bytes as usize)
        {
            let before = if names.kind == Kind::Chars as usize {
                tail.char_values()
            } else {
                tail.byte_values()
            };
            let literals = Literals::after(wording, &before);
            for node in letters.iter().map(|&node| node as usize) {
                let letters = wording.members.get(node);
                match literals.spelt_by(node) {
                    Some(literal) => whole.push(literal),
                    None => ranges.extend(cases(letters.get(0)).map(|value| (value, value))),
                }
            }
            ranges = with_marks_apart(merged(ranges));
            ranges.retain(|&(first, last)| {
                let ended = (first..=last).map(|value| literals.ended_by(value));
                let ended = (last - first < FEW_LETTERS).then(|| ended.collect::<Option<Vec<_>>>());
                ended.flatten().map(|ended| whole.extend(ended)).is_none()
            });
        }
        sort_by_key(&mut whole, |&literal| wording.texts.get(literal));
        whole.dedup_by_key(|literal| wording.texts.get(*literal));
        words.extend(name(&alphabet, &names, ranges, Marks::Apart));
        words
            .extend(whole.into_iter().map(|literal| Expected::literal(wording.texts.get(literal))));
        words.extend(self.complete.then_some(Expected::End));
        words
    }
}

/// `ranges` with each ASCII mark as a range of its own, unless the ranges hold nearly everything.
fn with_marks_apart(ranges: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    if is_wide(ascii_bits(&ranges)) {
        return ranges;
    }
    let mut pieces = Vec::new();
    for (mut first, last) in ranges {
        while first <= last {
            let end = match u8::try_from(first) {
                Ok(b'0'..=b'9') => b'9'.into(),
                Ok(b'A'..=b'Z') => b'Z'.into(),
                Ok(b'a'..=b'z') => b'z'.into(),
                Ok(..b' ') => 0x1F,
                Ok(..0x7F) => first,
                _ => last,
            };
            pieces.push((first, end.min(last)));
            first = end + 1;
        }
    }
    pieces
}

/// What to call the characters or bytes of `ranges`.
pub(super) fn characters(
    names: &Names<'_>,
    ranges: Vec<(u32, u32)>,
    layout: Marks,
) -> Vec<Expected> {
    let ranges = match layout {
        Marks::InRanges => ranges,
        Marks::Apart => with_marks_apart(ranges),
    };
    if names.kind == Kind::Bytes as usize {
        return up_to(&ranges, 0xFF)
            .map(|(first, last)| Expected::Bytes(first as u8..=last as u8))
            .collect();
    }
    let chars = |(first, last)| {
        // The surrogates are no characters.
        let first = char::from_u32(first).unwrap_or('\u{E000}');
        let last = char::from_u32(last).unwrap_or('\u{D7FF}');
        (first <= last).then_some(Expected::Chars(first..=last))
    };
    up_to(&ranges, char::MAX as u32).filter_map(chars).collect()
}

fn up_to(ranges: &[(u32, u32)], end: u32) -> impl Iterator<Item = (u32, u32)> {
    let within = ranges.iter().filter(move |&&(first, _)| first <= end);
    within.map(move |&(first, last)| (first, last.min(end)))
}

/// What to call the values of `ranges`. Values that no input can have are left out.
fn name(
    alphabet: &Alphabet<'_>,
    names: &Names<'_>,
    ranges: Vec<(u32, u32)>,
    layout: Marks,
) -> Vec<Expected> {
    let values = |last: usize| {
        up_to(&ranges, last as u32).flat_map(|(first, last)| first as usize..=last as usize)
    };
    let words = alphabet.words;
    let folded = alphabet.folded_words;
    match names.kind {
        _ if names.is_lexed => {
            let mut marks = Vec::new();
            let mut others = Vec::new();
            for pattern in values(alphabet.patterns).filter(|&value| value < alphabet.patterns) {
                let chars = names.token_chars.get(pattern);
                marks.extend(chars.iter().step_by(2).zip(chars.iter().skip(1).step_by(2)));
                others.extend(
                    (chars.len() == 0).then(|| Expected::literal(names.patterns.get(pattern))),
                );
            }
            others.dedup();
            [characters(names, merged(marks), layout), others].concat()
        }
        kind if kind == Kind::Chars as usize || kind == Kind::Bytes as usize => {
            characters(names, ranges, layout)
        }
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
        _ => {
            let name = |pattern: usize| names.patterns.get(pattern);
            let mut tokens: Vec<_> = values(alphabet.patterns)
                .map(|value| match value < alphabet.patterns {
                    true => Expected::Token(name(value).into()),
                    false => Expected::Other,
                })
                .collect();
            // After `A & B`, only a token that matches both can come.
            let width = alphabet.patterns.div_ceil(64).max(1);
            let overlaps = values(alphabet.patterns + alphabet.overlaps.len() / width)
                .filter_map(|value| value.checked_sub(alphabet.patterns + 1));
            for set in overlaps.map(|overlap| alphabet.overlaps.row(overlap, width)) {
                if !values(alphabet.patterns - 1).any(|pattern| set.has(pattern)) {
                    let members = (0..alphabet.patterns).filter(|&pattern| set.has(pattern));
                    tokens.push(Expected::Token(members.map(name).collect::<Vec<_>>().join(" & ")));
                }
            }
            tokens
        }
    }
}

/// The merged ranges of the values of the `viable` classes.
pub(super) fn value_ranges(alphabet: &Alphabet<'_>, viable: &[bool]) -> Vec<(u32, u32)> {
    let starts = (0..alphabet.direct.len() as u32).chain(alphabet.range_starts.iter());
    let mut ranges = Vec::new();
    let mut open = None;
    for start in starts {
        if viable[alphabet.class(start)] {
            open.get_or_insert(start);
        } else if let Some(first) = open.take() {
            ranges.push((first, start - 1));
        }
    }
    ranges.extend(open.map(|first| (first, first.max(char::MAX as u32))));
    ranges
}
