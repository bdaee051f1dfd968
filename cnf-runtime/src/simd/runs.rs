//! Skips a *run*: bytes that keep an automaton in one state, such as the body of a string.

use crate::simd::vector::{BLOCK, Vectors};
use crate::tables::automaton::{Members, Run};

#[cfg_attr(not(debug_assertions), inline(always))]
fn ends(run: &Run, byte: u8) -> bool {
    let entry = usize::from(byte & 0x0F | byte >> 3 & 0x10);
    run[entry] >> (byte >> 4 & 7) & 1 != 0
}

/// The offset of the first byte that ends the run, or the length. With vectors the search covers at most
/// one block; the automaton's next edge leads back here for the rest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skip(vectors: Option<Vectors>, run: &Run, bytes: &[u8], offset: usize) -> usize {
    let Some(vectors) = vectors else { return skip_words(run, bytes, offset) };
    if let Some(block) = bytes[offset..].first_chunk() {
        return offset + vectors.run_ends(run, block).trailing_zeros() as usize;
    }
    let Some(last) = bytes.last_chunk() else { return skip_words(run, bytes, offset) };
    let stops = u64::from(vectors.run_ends(run, last)) | 1 << BLOCK;
    offset + (stops >> (offset + BLOCK - bytes.len())).trailing_zeros() as usize
}

/// Like [`skip`], but through any number of blocks.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn end_of(
    vectors: Option<Vectors>,
    run: &Run,
    bytes: &[u8],
    mut offset: usize,
) -> usize {
    loop {
        let end = skip(vectors, run, bytes, offset);
        if end - core::mem::replace(&mut offset, end) != BLOCK {
            return end;
        }
    }
}

/// Like [`skip`], for a caller that always has the same run, so that the tests of the run's kind cost
/// nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skip_known<const WIDE: bool>(
    vectors: Option<Vectors>,
    (run, members): (&Run, Option<&Members>),
    bytes: &[u8],
    mut offset: usize,
) -> usize {
    // Blanks often come singly, and a predicted branch is quicker than testing a block.
    if !WIDE && bytes.get(offset).is_some_and(|&byte| ends(run, byte)) {
        return offset;
    }
    if let (Some(vectors), Some(members)) = (vectors, members)
        && let Some(block) = bytes[offset..].first_chunk()
    {
        return offset + vectors.members(members, block).trailing_ones() as usize;
    }
    // A run that includes bytes beyond ASCII is free text, which may well be long.
    if let Some(vectors) = vectors.filter(|_| WIDE && !ends(run, 0x80)) {
        while let Some(block) = bytes[offset..].first_chunk() {
            match vectors.run_ends(run, block) {
                0 => offset += BLOCK,
                stops => return offset + stops.trailing_zeros() as usize,
            }
        }
    }
    skip(vectors, run, bytes, offset)
}

/// The portable loop. Unlike in following the automaton's edges, no look-up waits for another.
#[inline(never)]
fn skip_words(run: &Run, bytes: &[u8], mut offset: usize) -> usize {
    while let Some(word) = bytes[offset..].first_chunk::<8>() {
        if let Some(index) = word.iter().position(|&byte| ends(run, byte)) {
            return offset + index;
        }
        offset += 8;
    }
    offset + bytes[offset..].iter().take_while(|&&byte| !ends(run, byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::vector::with_best;
    use crate::tables::automaton::{NO_MEMBERS, RUN_BYTES, members, run};

    #[test]
    fn each_kind_of_known_run_stops_where_the_portable_path_does() {
        type Stays = fn(u8) -> bool;
        let kinds: [(Stays, bool); 6] = [
            (|byte| byte.is_ascii_digit(), true),
            (|byte| byte.is_ascii_whitespace(), true),
            (|byte| matches!(byte, 0 | 0x7F), true),
            (|byte| byte.is_ascii_hexdigit(), false),
            (|byte| byte == b' ' || byte >= 0x80, false),
            (|byte| byte != b'"', false),
        ];
        for (stays, has_members) in kinds {
            let run = run(stays);
            let members = members(&run);
            assert_eq!(members != NO_MEMBERS, has_members);
            let known = (&run, has_members.then_some(&members));
            for (other, place) in
                (0..=255).flat_map(|other| (0..100).map(move |place| (other, place)))
            {
                let mut filler = (0..=255).filter(|&byte| stays(byte)).cycle();
                let mut bytes = [0; 100].map(|_| filler.next().unwrap());
                bytes[place] = other;
                let end = skip(None, &run, &bytes, 0);
                for skip in [skip_known::<false>, skip_known::<true>] {
                    let skipped = with_best(|vectors| skip(vectors, known, &bytes, 0));
                    assert!(skipped == end || skipped == BLOCK && skipped < end);
                }
            }
        }
    }

    #[test]
    fn vectors_and_the_portable_path_stop_at_the_same_byte() {
        for stop in 0..=255u8 {
            let mut run = [0; RUN_BYTES];
            match stop {
                0..0x80 => run[usize::from(stop % 16)] = 1 << (stop / 16),
                _ => run[16..].fill(0xFF),
            }
            let filler = (0..=255u8).filter(|&byte| byte != stop && (stop < 0x80 || byte < 0x80));
            for length in [0, 1, 7, 8, 9, 31, 32, 33, 63, 64, 69] {
                for place in 0..=length {
                    let mut bytes = [0; 70];
                    let filler = filler.clone().cycle().skip(length * 4);
                    bytes.iter_mut().zip(filler).for_each(|(byte, fill)| *byte = fill);
                    bytes[place] = stop;
                    let bytes = &bytes[..length];
                    let from = place / 2;
                    assert_eq!(skip(None, &run, bytes, from), place);
                    let skipped = with_best(|vectors| skip(vectors, &run, bytes, from));
                    assert!(skipped == place || skipped == from + BLOCK && skipped < place);
                }
            }
        }
    }
}
