//! Bounds on what one call may take, and the accounts that the engines keep against them.
//!
//! Work is counted in *steps* of about a nanosecond; `cost` says how many steps each kind of work takes.

#[cfg(feature = "__build")]
mod budget;
pub(crate) mod cost;
pub(crate) mod credit;
#[cfg(feature = "__build")]
mod growing;
mod memory;
mod stop;

#[cfg(feature = "__build")]
pub use budget::Budget;
#[cfg(feature = "__build")]
pub(crate) use growing::Growing;
pub(crate) use memory::Memory;
pub use stop::Stop;

/// Bounds on the memory and the work of one call.
///
/// Work is counted in *steps*. A step takes about a nanosecond in a release build. By default a call may
/// hold 1 GiB, and may take 2³⁰ steps plus 1,024 for each item that it has read. So an input of any
/// length passes while the work stays linear, and a cubic case is refused within seconds.
///
/// Following the edges of an automaton takes linear time and counts no steps. The cache of a lazy
/// automaton counts against both bounds.
///
/// ```
/// use cnf_runtime::{ErrorKind, Limits, Recognizer};
///
/// let ambiguous = cnf_macro::grammar! { S -> S S S | a };
/// let limits = Limits::default().with_work(1_000);
/// let error = ambiguous.cyk().check_with(&"a".repeat(501), limits).unwrap_err();
/// assert_eq!((error.kind(), error.offset()), (ErrorKind::WorkLimit, None));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) memory: usize,
    work: u64,
    work_per_item: u64,
}

impl Limits {
    /// No bound on either memory or work.
    ///
    /// ```
    /// use cnf_runtime::{Limits, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> S S | a };
    /// assert!(grammar.check_with("aaa", Limits::NONE).is_ok());
    /// ```
    pub const NONE: Self = Self { memory: usize::MAX, work: u64::MAX, work_per_item: 0 };

    /// Returns these limits with the working memory bounded by `bytes`.
    ///
    /// ```
    /// use cnf_runtime::{ErrorKind, Limits, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> '(' S ')' | x };
    /// let limits = Limits::default().with_memory(1_024);
    /// let error = grammar.check_with(&"(".repeat(100_000), limits).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    /// ```
    #[must_use]
    pub const fn with_memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// Returns these limits with the work bounded by `steps` in total, however long the input is.
    ///
    /// ```
    /// use cnf_runtime::{ErrorKind, Limits, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> S S | a };
    /// let limits = Limits::default().with_work(1_000);
    /// let error = grammar.count_with(&"a".repeat(500), limits).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::WorkLimit);
    /// ```
    #[must_use]
    pub const fn with_work(self, steps: u64) -> Self {
        Self { work: steps, work_per_item: 0, ..self }
    }

    /// Limits of so many `steps`, and so many more `per_item` that was read. `None` if these limits do not
    /// allow as much for an input of this `length`.
    pub(crate) fn narrowed(self, steps: u64, per_item: u64, length: usize) -> Option<Self> {
        let narrow = Self { work: steps, work_per_item: per_item, ..self };
        (narrow.work_for(length) <= self.work_for(length)).then_some(narrow)
    }

    /// The limits for the rest of an input, once `items` items have been read.
    pub(crate) const fn after(self, items: usize) -> Self {
        Self { work: self.work_for(items), ..self }
    }

    /// The limits for a job on `items` of an input's `all` items, when the other items get such jobs
    /// too.
    pub(crate) fn for_part(self, items: usize, all: usize) -> Self {
        const LEAST_WORK: u64 = 1 << 20;
        let whole = self.work_for(all);
        let share = (whole / all as u64).saturating_mul(items as u64);
        self.with_memory(self.memory / 4).with_work(share.max(whole.min(LEAST_WORK)))
    }

    /// The steps allowed once `items` have been read.
    #[inline(always)]
    pub(crate) const fn work_for(&self, items: usize) -> u64 {
        self.work + self.work_per_item * items as u64
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { memory: 1 << 30, work: 1 << 30, work_per_item: 1 << 10 }
    }
}
