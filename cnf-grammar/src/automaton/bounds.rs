//! The bounds of one search, and how they follow from the `budget` option.

/// How often one frame may be on a path under any budget. Each `BUDGET_PER_REPEAT` allows one more.
pub(super) const FREE_REPEATS: usize = 4;
const BUDGET_PER_REPEAT: u32 = 2_000;

/// What one search may take.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub steps: u64,
    /// A continuation with one frame more often than this on a path is taken to grow without end.
    pub repeats: usize,
}

impl Bounds {
    pub fn of(budget: u32) -> Self {
        let repeats = FREE_REPEATS + (budget / BUDGET_PER_REPEAT) as usize;
        Self { steps: u64::from(budget) * 1_000, repeats }
    }

    pub fn with_steps(steps: u64) -> Self {
        Self { steps, repeats: FREE_REPEATS }
    }

    /// A round budget that allows as much.
    pub fn least_budget(self) -> u32 {
        let for_repeats = self.repeats.saturating_sub(FREE_REPEATS) as u32 * BUDGET_PER_REPEAT;
        let least = u32::try_from(self.steps.div_ceil(1_000)).unwrap_or(u32::MAX).max(for_repeats);
        let unit = 10u32.pow(least.max(1).ilog10().saturating_sub(1));
        least.div_ceil(unit).saturating_mul(unit)
    }
}
