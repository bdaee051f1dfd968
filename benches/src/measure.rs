//! Timing in turns, and printing the results.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 15;
const TURN: Duration = Duration::from_millis(50);

/// A piece of work that tells whether its result was right.
pub type Job<'a> = &'a mut dyn FnMut() -> bool;

/// The median time of each job, in seconds. A slow job runs three times, and one that takes seconds once.
pub fn race<const N: usize>(mut jobs: [Job<'_>; N]) -> [f64; N] {
    let mut times = [const { Vec::new() }; N];
    for round in 0..ROUNDS {
        let goes_on =
            |times: &[f64]| times.last().is_none_or(|&last| last < 0.3 || round < 3 && last < 2.0);
        for (job, times) in jobs.iter_mut().zip(&mut times).filter(|(_, times)| goes_on(times)) {
            let turn = Instant::now();
            while turn.elapsed() < TURN {
                let start = Instant::now();
                assert!(black_box(job()), "a wrong result");
                times.push(start.elapsed().as_secs_f64());
            }
        }
    }
    times.map(median)
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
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

/// One look-up for each byte, which waits for the one before, in a table that fits the first cache.
pub struct BareLoop(Box<[[u8; 256]; 256]>);

impl Default for BareLoop {
    fn default() -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        Self(Box::new([[0; 256]; 256].map(|column| column.map(|_: u8| rng.u8(..64)))))
    }
}

impl BareLoop {
    /// Whether the loop ends in one of its states, as a [`Job`] tells.
    #[inline(never)]
    pub fn run(&self, text: &str) -> bool {
        text.bytes().fold(0, |state, byte| self.0[usize::from(byte)][usize::from(state)]) < 64
    }
}
