//! The bounds of one search, and how they follow from the `budget` option.

use crate::normal_form::cnf::Cnf;

/// How often one frame may be on a path under any budget.
pub(super) const FREE_REPEATS: usize = 4;
/// The budget that allows one repeat more than `FREE_REPEATS`.
const BUDGET_PER_REPEAT: u32 = 2_000;

/// The free steps for each state and each edge of a filter's automaton: about twice what it takes to
/// find them, so that the filter may stand in two places.
const STEPS_PER_STATE: usize = 160;
const STEPS_PER_EDGE: usize = 120;

/// What one search may take.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub steps: u64,
    /// Further steps, which do not count against the budget. The automaton of a filter has passed
    /// the limit on grammars already, and finding it again takes only linear time.
    pub free_steps: u64,
    /// How often one frame may be on a path. A continuation with more repeats is taken to grow
    /// without end.
    pub repeats: usize,
}

impl Bounds {
    /// The bounds for a `budget` in thousands of steps.
    pub fn of(budget: u32, cnf: &Cnf) -> Self {
        let repeats = FREE_REPEATS + (budget / BUDGET_PER_REPEAT) as usize;
        Self { steps: u64::from(budget) * 1_000, free_steps: free_steps(cnf), repeats }
    }

    pub fn with_steps(steps: u64, cnf: &Cnf) -> Self {
        Self { steps, free_steps: free_steps(cnf), repeats: FREE_REPEATS }
    }

    /// The least round budget that allows at least these bounds.
    pub fn least_budget(self) -> u32 {
        let for_repeats = self.repeats.saturating_sub(FREE_REPEATS) as u32 * BUDGET_PER_REPEAT;
        let least = u32::try_from(self.steps.div_ceil(1_000)).unwrap_or(u32::MAX).max(for_repeats);
        let unit = 10u32.pow(least.max(1).ilog10().saturating_sub(1));
        least.div_ceil(unit).saturating_mul(unit)
    }
}

fn free_steps(cnf: &Cnf) -> u64 {
    let for_state = |&state: &u32| {
        // Each state has a row with all classes.
        (STEPS_PER_STATE + cnf.lexical.len() + STEPS_PER_EDGE * cnf.pairs[state as usize].len())
            as u64
    };
    cnf.filter_states.iter().map(for_state).sum()
}
