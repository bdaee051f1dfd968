//! Timing in turns, and peak memory.

use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::time::{Duration, Instant};

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

const ROUNDS: usize = 15;
const TURN: Duration = Duration::from_millis(50);

/// A piece of work that tells whether its result was right.
pub type Job<'a> = &'a mut dyn FnMut() -> bool;

/// The best time of each job, in seconds. A slow job runs three times, and one that takes seconds once.
pub fn race<const N: usize>(mut jobs: [Job<'_>; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for round in 0..ROUNDS {
        for (job, best) in jobs
            .iter_mut()
            .zip(&mut best)
            .filter(|(_, best)| round == 0 || **best < 0.3 || round < 3 && **best < 2.0)
        {
            let turn = Instant::now();
            while turn.elapsed() < TURN {
                let start = Instant::now();
                assert!(black_box(job()), "a wrong result");
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
    }
    best
}

/// The most bytes that `job` holds at once.
pub fn peak_memory(job: Job<'_>) -> usize {
    let before = ALLOCATOR.current_usage();
    ALLOCATOR.reset_peak_usage();
    assert!(job(), "a wrong result");
    ALLOCATOR.peak_usage() - before
}

pub fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn time(seconds: f64) -> String {
    format!("{} ms", rounded(seconds * 1e3))
}

pub fn ratio(value: f64) -> String {
    format!("{}×", rounded(value))
}

/// To three figures.
pub fn rounded(value: f64) -> String {
    let decimals = (2 - value.max(0.001).log10().floor() as i32).max(0) as usize;
    format!("{value:.decimals$}")
}

/// Whether the row called `name` should run: `CNF_ONLY` narrows a table down, for profiling.
pub fn is_wanted(name: &str) -> bool {
    std::env::var("CNF_ONLY").map_or(true, |only| name.contains(&only))
}
