//! The table of what errors call the terminals.

use crate::lexer::{Lexer, TokenNames};
use crate::model::{Grammar, InputKind};
use crate::util::collections::CollectVec;
use cnf_runtime::__builder::tables::names::{Kind, NamesParts};
use cnf_runtime::__builder::tables::wording::WordingParts;

pub(crate) fn table(
    grammar: &Grammar,
    lexer: Option<&Lexer>,
    wording: &WordingParts,
) -> NamesParts {
    let kind = match lexer.map_or(grammar.input_kind(), |lexer| lexer.kind) {
        InputKind::Chars => Kind::Chars,
        InputKind::Bytes => Kind::Bytes,
        InputKind::Words => Kind::Words,
        InputKind::Tokens => Kind::Tokens,
    };
    let names = NamesParts {
        kind: kind as usize,
        spells_utf8: spells_utf8(grammar),
        patterns: grammar
            .vocabulary
            .patterns
            .iter()
            .map(|pattern| pattern.text.clone())
            .collect_vec(),
        wording: wording.encode(),
        ..NamesParts::default()
    };
    let Some(lexer) = lexer else { return names };
    let TokenNames {
        texts: patterns,
        chars: token_chars,
        patterns: token_patterns,
        titles: token_titles,
    } = lexer.names.clone();
    NamesParts { is_lexed: true, patterns, token_chars, token_patterns, token_titles, ..names }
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
