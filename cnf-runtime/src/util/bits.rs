//! Operations on words of bits, as `const fn`s.

/// Removes the lowest bit of a non-zero word and gives its position.
#[inline(always)]
pub const fn pop_lowest(bits: &mut u64) -> usize {
    let position = bits.trailing_zeros() as usize;
    *bits &= *bits - 1;
    position
}

/// Removes the highest bit of a non-zero word and gives its position.
#[inline(always)]
pub const fn pop_highest(bits: &mut u64) -> usize {
    let position = 63 - bits.leading_zeros() as usize;
    *bits ^= 1 << position;
    position
}

/// The positions of the bits of a set, ascending.
pub fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &(mut word))| {
        core::iter::from_fn(move || (word != 0).then(|| 64 * index + pop_lowest(&mut word)))
    })
}

#[inline(always)]
pub const fn has(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 != 0
}

#[inline(always)]
pub const fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

#[inline(always)]
pub const fn clear(words: &mut [u64], mut start: usize, end: usize) {
    while start < end {
        words[start] = 0;
        start += 1;
    }
}

/// `copy_within` as a `const fn`, for a `to` above `from`. It copies in pieces that do not overlap.
pub const fn move_up(words: &mut [u64], from: usize, to: usize, mut count: usize) {
    while count > 0 {
        let piece = if count < to - from { count } else { to - from };
        count -= piece;
        let (below, above) = words.split_at_mut(to + count);
        above
            .split_at_mut(piece)
            .0
            .copy_from_slice(below.split_at(from + count).1.split_at(piece).0);
    }
}

/// ORs `source` into the start of `target`, in blocks that compile to vector instructions.
#[inline(always)]
pub const fn unite(target: &mut [u64], source: &[u64]) {
    let (target_blocks, target_rest) = target.split_at_mut(source.len()).0.as_chunks_mut::<4>();
    let (source_blocks, source_rest) = source.as_chunks::<4>();
    let mut index = 0;
    while index < source_blocks.len() {
        let [a, b, c, d] = target_blocks[index];
        let [e, f, g, h] = source_blocks[index];
        target_blocks[index] = [a | e, b | f, c | g, d | h];
        index += 1;
    }
    index = 0;
    while index < source_rest.len() {
        target_rest[index] |= source_rest[index];
        index += 1;
    }
}

/// Two numbers in one word, which sorts by `high` first.
#[inline(always)]
pub const fn pack(high: u32, low: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

/// The high and the low half of a word.
#[inline(always)]
pub const fn unpack(word: u64) -> (u32, u32) {
    ((word >> 32) as u32, word as u32)
}
