//! The shortest string that each symbol of a grammar derives, by Bellman–Ford relaxation of the productions.

/// The length for a symbol that derives no string within the bound.
pub(crate) const NO_STRING: usize = usize::MAX;

/// A shortest string for each symbol. Symbols are indices, and a production is a left side and a right side.
pub(crate) struct Shortest {
    /// For each symbol, the length of its shortest string.
    pub lengths: Vec<usize>,
    /// For each symbol, the production that derives that string, unless the symbol's length was given.
    pub productions: Vec<usize>,
}

impl Shortest {
    /// `lengths` has 1 for each symbol that is one item, and [`NO_STRING`] for the others. Strings that are
    /// longer than `max_length` do not count.
    ///
    /// `None` if the search would look at more than `max_work` productions and symbols. It goes through all
    /// productions once for each level of the deepest derivation that it finds, at worst, and once more.
    pub fn find(
        productions: &[(u32, Vec<u32>)],
        lengths: Vec<usize>,
        max_length: usize,
        mut max_work: usize,
    ) -> Option<Self> {
        let mut shortest = Self { productions: vec![0; lengths.len()], lengths };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            // Authors write from the top down, so the parts of a production mostly come after it.
            for (index, (left, right)) in productions.iter().enumerate().rev() {
                max_work = max_work.checked_sub(1 + right.len())?;
                let length = shortest.length(right);
                if length < shortest.lengths[*left as usize] && length <= max_length {
                    shortest.lengths[*left as usize] = length;
                    shortest.productions[*left as usize] = index;
                    has_changed = true;
                }
            }
        }
        Some(shortest)
    }

    /// The length of the shortest string of a sequence of symbols.
    pub fn length(&self, symbols: &[u32]) -> usize {
        let mut sum: usize = 0;
        for &symbol in symbols {
            sum = sum.saturating_add(self.lengths[symbol as usize]);
        }
        sum
    }
}
