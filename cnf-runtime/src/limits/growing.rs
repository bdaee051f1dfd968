//! Memory for an engine that grows on the heap.

use super::memory::Memory;
use alloc::vec::Vec;

/// Memory that starts as `INLINE` words in place and grows on the heap, up to a limit.
pub(crate) struct Growing<const INLINE: usize> {
    inline: [u64; INLINE],
    heap: Vec<u64>,
    max_words: usize,
}

impl<const INLINE: usize> Growing<INLINE> {
    #[inline(always)]
    pub fn new(max_bytes: usize) -> Self {
        Self { inline: [0; INLINE], heap: Vec::new(), max_words: max_bytes / 8 }
    }

    /// Another memory with the same limit, which holds `words`.
    pub fn with_words(&self, words: Vec<u64>) -> Self {
        Self { inline: [0; INLINE], heap: words, max_words: self.max_words }
    }

    /// Bounds further growth.
    pub fn set_limit(&mut self, max_bytes: usize) {
        self.max_words = max_bytes / 8;
    }
}

impl<const INLINE: usize> Memory for Growing<INLINE> {
    #[inline(always)]
    fn words(&mut self) -> &mut [u64] {
        if self.heap.is_empty() { &mut self.inline } else { &mut self.heap }
    }

    fn spare_bytes(&self) -> usize {
        self.max_words.saturating_sub(self.heap.capacity()) * size_of::<u64>()
    }

    #[cold]
    fn reserve(&mut self, words: usize) -> bool {
        if words <= self.words().len() {
            return true;
        }
        // Zeroing touches pages, so the length grows in smaller increments than the capacity.
        let length = words.saturating_add(words / 16 + 256).min(self.max_words);
        if length < words {
            return false;
        }
        if length > self.heap.capacity() {
            let capacity = length.saturating_mul(2).min(self.max_words);
            if self.heap.try_reserve_exact(capacity - self.heap.len()).is_err() {
                return false;
            }
        }
        if self.heap.is_empty() {
            self.heap.extend_from_slice(&self.inline);
        }
        self.heap.resize(length, 0);
        true
    }
}
