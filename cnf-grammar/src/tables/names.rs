//! What errors call the terminals.

use crate::model::{Grammar, InputKind};
use cnf_runtime::__private::{Kind, NamesParts, WordingParts};

pub(crate) fn table(grammar: &Grammar, wording: &WordingParts) -> NamesParts {
    let kind = match grammar.input_kind() {
        InputKind::Chars => Kind::Chars,
        InputKind::Bytes => Kind::Bytes,
        InputKind::Words => Kind::Words,
        InputKind::Tokens => Kind::Tokens,
    };
    NamesParts {
        kind: kind as usize,
        spells_utf8: spells_utf8(grammar),
        patterns: grammar.vocabulary.patterns.iter().map(|pattern| pattern.text.clone()).collect(),
        wording: wording.encode(),
    }
}

/// Whether a grammar of characters has the ranges of the first and the further bytes of UTF-8, which
/// make no sense as characters.
fn spells_utf8(grammar: &Grammar) -> bool {
    let has = |ranges: &[(u32, u32)]| {
        let mut terminals = grammar.vocabulary.terminals.iter();
        terminals.any(|(_, values)| matches!(values.ranges(), [only] if ranges.contains(only)))
    };
    grammar.input_kind() == InputKind::Chars
        && has(&[(0x80, 0xBF)])
        && has(&[(0xC0, 0xDF), (0xC2, 0xDF)])
}
