//! Builds the `LeftCornerTables`: the grammar as the determinizer reads it.

use super::form::NormalForm;
use super::suffixes;
use crate::model::InputKind;
use crate::normal_form::cnf::Cnf;
use crate::util::collections::CollectVec;
use crate::util::graph;
use cnf_runtime::__builder::tables::left_corner::LeftCornerParts;

/// `cuts` says for each symbol whether the automaton pushes when that symbol is a goal.
pub(super) fn table(cnf: &Cnf, form: &NormalForm, cuts: &[bool]) -> LeftCornerParts {
    let symbols = form.pairs.len();
    let suffixes = suffixes::find(form);
    let mut nests = vec![0; symbols.div_ceil(64)];
    (0..symbols)
        .filter(|&symbol| cuts[symbol])
        .for_each(|symbol| graph::insert(&mut nests, symbol));
    LeftCornerParts {
        symbols,
        classes: cnf.lexical.len(),
        nullable: cnf.nullable,
        pairs: form.pairs.iter().map(|pairs| pairs.as_flattened().to_vec()).collect_vec(),
        lexical: form.classes.clone(),
        nests,
        suffix_kinds: suffixes.kinds,
        absorbed: suffixes.absorbed,
        byte_classes: byte_classes(cnf),
    }
}

/// The class of each byte, if the input has bytes. In text, two extra numbers stand for a first
/// byte that does not settle the class, and for a byte that begins no character.
fn byte_classes(cnf: &Cnf) -> Vec<u32> {
    let unsettled = cnf.lexical.len() as u32;
    let not_first = cnf.lexical.len() as u32 + 1;
    let of_text = |byte: u32| match characters(byte) {
        _ if byte < 0x80 => cnf.class(byte),
        Some((first, last)) if cnf.classes(first, last).count() == 1 => cnf.class(first),
        Some(_) => unsettled,
        None => not_first,
    };
    match cnf.vocabulary.kind {
        InputKind::Bytes => (0..0x100).map(|byte| cnf.class(byte)).collect_vec(),
        InputKind::Chars => (0..0x100).map(of_text).collect_vec(),
        InputKind::Words | InputKind::Tokens => Vec::new(),
    }
}

/// The first and the last character whose UTF-8 starts with `lead`, if `lead` is the first of
/// several bytes.
pub(super) fn characters(lead: u32) -> Option<(u32, u32)> {
    let (first, bits, lowest) = match lead {
        0xC2..=0xDF => (lead & 0x1F, 6, 0x80),
        0xE0..=0xEF => (lead & 0x0F, 12, 0x800),
        0xF0..=0xF4 => (lead & 0x07, 18, 0x1_0000),
        _ => return None,
    };
    Some(((first << bits).max(lowest), (((first + 1) << bits) - 1).min(char::MAX as u32)))
}
