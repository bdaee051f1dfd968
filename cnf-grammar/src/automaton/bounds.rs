//! The bounds of one search, and how they follow from the `budget` option.

/// How often one frame may be on a path under any budget.
pub(super) const FREE_REPEATS: usize = 4;
/// The budget that allows one repeat more than `FREE_REPEATS`.
const BUDGET_PER_REPEAT: u32 = 2_000;

/// What one search may take.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub steps: u64,
    /// How often one frame may be on a path. A continuation with more repeats is taken to grow
    /// without end.
    pub repeats: usize,
}

impl Bounds {
    /// The bounds for a `budget` in thousands of steps.
    pub fn of(budget: u32) -> Self {
        let repeats = FREE_REPEATS + (budget / BUDGET_PER_REPEAT) as usize;
        Self { steps: u64::from(budget) * 1_000, repeats }
    }

    pub fn with_steps(steps: u64) -> Self {
        Self { steps, repeats: FREE_REPEATS }
    }

    /// The least round budget that allows at least these bounds.
    pub fn least_budget(self) -> u32 {
        let for_repeats = self.repeats.saturating_sub(FREE_REPEATS) as u32 * BUDGET_PER_REPEAT;
        let least = u32::try_from(self.steps.div_ceil(1_000)).unwrap_or(u32::MAX).max(for_repeats);
        let unit = 10u32.pow(least.max(1).ilog10().saturating_sub(1));
        least.div_ceil(unit).saturating_mul(unit)
    }
}
