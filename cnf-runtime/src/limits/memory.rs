//! Where the engines keep their state: in the caller's words, or on the heap.

pub(crate) trait Memory {
    fn words(&mut self) -> &mut [u64];

    /// Makes room for at least `words`, keeping what is there and adding zeros. False if there is no more.
    fn reserve(&mut self, words: usize) -> bool;

    /// The bytes that the memory's limit leaves for other things.
    fn spare_bytes(&self) -> usize {
        0
    }
}

impl Memory for &mut [u64] {
    #[inline(always)]
    fn words(&mut self) -> &mut [u64] {
        self
    }

    fn reserve(&mut self, words: usize) -> bool {
        words <= self.len()
    }
}
