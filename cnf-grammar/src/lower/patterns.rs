//! Token patterns, and which of them one token may match together.
//!
//! Such a set of patterns gets a value of its own, so that the automaton can take the token. The
//! sets are guessed from the patterns' spelling. The guess is only a matter of speed: CYK takes any
//! set that the guess misses. A filter needs every set, so in a grammar with a filter a constant is
//! taken to overlap with anything.

use super::Filter;
use crate::model::InputKind;
use crate::model::vocabulary::{Pattern, PatternForm, Spelling, Vocabulary};
use crate::util::collections::{CollectVec, Interner};
use cnf_syntax::span::Span;
use cnf_syntax::syntax::RustPattern;

const MAX_OVERLAPS: usize = 512;

#[derive(Default)]
pub(super) struct Patterns {
    texts: Interner<String>,
    patterns: Vec<Pattern>,
}

impl Patterns {
    fn add(&mut self, pattern: Pattern) -> Spelling {
        let number = self.texts.number(pattern.text.clone());
        if number as usize == self.patterns.len() {
            self.patterns.push(pattern);
        }
        Spelling::Patterns(vec![number])
    }

    pub fn rust(&mut self, pattern: &RustPattern, span: Span) -> Spelling {
        let RustPattern { tokens, values, wrapped } = pattern;
        let code = join(tokens);
        let text = if *wrapped { format!("matches!({code})") } else { code.clone() };
        self.add(Pattern { text, form: PatternForm::Rust(span, code), tokens: values.clone() })
    }

    pub fn variant(&mut self, name: &str, span: Span) -> Spelling {
        let form = PatternForm::Variant(span, name.to_owned());
        self.add(Pattern { text: name.to_owned(), form, tokens: vec![name.to_owned()] })
    }

    pub fn none_of(&mut self, members: Vec<u32>) -> Spelling {
        let texts =
            members.iter().map(|&member| &*self.patterns[member as usize].text).collect_vec();
        let text = format!("[^ {}]", texts.join(" | "));
        self.add(Pattern { text, form: PatternForm::NoneOf(members), tokens: Vec::new() })
    }

    pub fn into_vocabulary(self, kind: InputKind, filters: &[Filter]) -> Vocabulary {
        let guards =
            if filters.is_empty() { Guards::MayOverlap } else { Guards::MayOverlapLikeConstants };
        // Many keywords written as `w if w == "let"` would be too many sets for any automaton.
        let (overlaps, more_overlaps) = match self.overlaps(guards) {
            (_, true) => self.overlaps(Guards::EqualsTellApart),
            all => all,
        };
        Vocabulary {
            kind,
            patterns: self.patterns,
            overlaps,
            more_overlaps,
            ..Vocabulary::default()
        }
    }

    /// The sets of patterns that may overlap, and whether there are more.
    fn overlaps(&self, guards: Guards) -> (Vec<Vec<u32>>, bool) {
        let count = self.patterns.len() as u32;
        let mut sets: Vec<Vec<u32>> = (0..count).map(|only| vec![only]).collect_vec();
        let mut next = 0;
        while next < sets.len() && sets.len() <= count as usize + MAX_OVERLAPS {
            let set = sets[next].clone();
            let later = (set[set.len() - 1] + 1..count)
                .filter(|&new| set.iter().all(|&old| self.may_overlap(old, new, guards)));
            sets.extend(later.map(|new| [&set[..], &[new]].concat()));
            next += 1;
        }
        let has_more = next < sets.len();
        (sets.split_off(count as usize), has_more)
    }

    fn may_overlap(&self, old: u32, new: u32, guards: Guards) -> bool {
        let [old_tokens, new_tokens] = [old, new].map(|one| &self.patterns[one as usize].tokens);
        match &self.patterns[new as usize].form {
            PatternForm::NoneOf(members) => !members.contains(&old),
            _ => !look_distinct(old_tokens, new_tokens, guards),
        }
    }
}

/// What a difference between two guards says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Guards {
    MayOverlap,
    /// Different guards may overlap, and a constant may overlap with anything else.
    MayOverlapLikeConstants,
    /// Guards that only compare one thing with different literals exclude each other.
    EqualsTellApart,
}

/// Whether two patterns first differ in a variant or the value of a literal, outside any `|`, range
/// or guard, and before any `..` that may stand for more in one pattern than in the other.
fn look_distinct(left: &[String], right: &[String], guards: Guards) -> bool {
    let Some(place) = left.iter().zip(right).position(|(left, right)| left != right) else {
        return false;
    };
    if let Some(guard) = left[..place].iter().position(|token| token == "if") {
        let only_compares = |tokens: &[String]| {
            place + 1 == tokens.len()
                && is_literal(&tokens[place])
                && tokens[guard..place].ends_with(&["=".into(), "=".into()])
                && !tokens[guard..].iter().any(|token| matches!(&**token, "|" | "!" | "<" | ">"))
        };
        return guards == Guards::EqualsTellApart && only_compares(left) && only_compares(right);
    }
    if guards == Guards::MayOverlapLikeConstants
        && [left, right].iter().any(|one| is_constant(one, place))
    {
        return false;
    }
    let has_rest = left[..place].windows(3).any(|three| three == [".", ".", ","]);
    !has_rest && is_fixed(left, place) && is_fixed(right, place)
}

/// Whether the token at `place` is a name in capitals that stands alone or in a payload.
fn is_constant(tokens: &[String], place: usize) -> bool {
    let name = &tokens[place];
    name.len() > 1
        && name.starts_with(char::is_uppercase)
        && !name.contains(char::is_lowercase)
        && (tokens.len() == 1 || tokens[..place].iter().any(|token| token == "(" || token == "{"))
}

fn is_literal(token: &str) -> bool {
    token.ends_with(['"', '\'']) || token.starts_with(|first: char| first.is_ascii_digit())
}

/// Whether the token at `place` is a literal or a variant that every match must have there.
fn is_fixed(tokens: &[String], place: usize) -> bool {
    let token = &tokens[place];
    let is_constant = token.starts_with(char::is_uppercase) || token == "true" || token == "false";
    let goes_on = |index: Option<usize>, marks: &[&str]| {
        index.and_then(|index| tokens.get(index)).is_some_and(|next| marks.contains(&&**next))
    };
    let mut depth = 0;
    let depths = tokens.iter().map(|token| {
        depth += i32::from("([{".contains(&**token)) - i32::from(")]}".contains(&**token));
        depth
    });
    let depths = depths.collect_vec();
    let has_choice =
        tokens.iter().zip(&depths).any(|(token, &depth)| token == "|" && depth <= depths[place]);
    (is_literal(token) || is_constant)
        && !has_choice
        && !goes_on(Some(place + 1), &[":", "."])
        && !goes_on(place.checked_sub(1), &[".", "="])
}

/// The tokens as one would type them.
fn join(tokens: &[String]) -> String {
    let is_word = |token: &str| {
        !token.parse::<char>().is_ok_and(|only| only.is_ascii_punctuation() && only != '_')
    };
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        let previous = index.checked_sub(1).map_or("(", |previous| &tokens[previous]);
        let is_field = previous == ":" && token != ":" && !text.ends_with("::");
        let is_bar = (previous == "|") != (token == "|");
        let is_spaced =
            matches!(previous, "," | "{" | "if") || matches!(&**token, "{" | "}" | "if");
        if is_field || is_bar || is_spaced || is_word(previous) && is_word(token) {
            text.push(' ');
        }
        text.push_str(token);
    }
    text
}
