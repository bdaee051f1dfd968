//! Jobs that are timed as the first thing that a process does, when every cache is empty.

use crate::measure::median;
use std::process::Command;
use std::time::Instant;

/// The argument that makes a program time one job once. The job and the side come after it.
pub const FLAG: &str = "--first";

const PROCESSES: usize = 7;

/// What one job took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// How far the job raised the peak of resident memory. It is 0 unless the system is Linux.
    pub bytes: f64,
}

/// The median cost of a job on each side. The sides take turns. `None` where there is no verdict.
pub fn costs<const N: usize>(job: &str, sides: [&str; N]) -> [Option<Cost>; N] {
    let mut all = sides.map(|_| Some(Vec::new()));
    for _ in 0..PROCESSES {
        for (own, side) in all.iter_mut().zip(sides) {
            *own = own.take().and_then(|before| Some([before, vec![once(job, side)?]].concat()));
        }
    }
    all.map(|own| {
        let own = own?;
        let seconds = median(own.iter().map(|cost| cost.seconds).collect());
        Some(Cost { seconds, bytes: median(own.iter().map(|cost| cost.bytes).collect()) })
    })
}

/// The median times of a job with the default engine and with CYK alone.
pub fn times(job: &str) -> [Option<f64>; 2] {
    costs(job, ["auto", "cyk"]).map(|cost| cost.map(|cost| cost.seconds))
}

fn once(job: &str, side: &str) -> Option<Cost> {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command.args([FLAG, job, side]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let output = String::from_utf8(output.stdout).unwrap();
    let (seconds, bytes) = output.trim().split_once(' ')?;
    Some(Cost { seconds: seconds.parse().unwrap(), bytes: bytes.parse().unwrap() })
}

/// The other side of [`costs`].
pub fn print_cost(job: impl FnOnce() -> bool) {
    let before = peak_resident_bytes();
    let start = Instant::now();
    if job() {
        let seconds = start.elapsed().as_secs_f64();
        println!("{seconds} {}", peak_resident_bytes() - before);
    }
}

fn peak_resident_bytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    line.map_or(0, |line| 1024 * line.trim_end_matches("kB").trim().parse::<u64>().unwrap())
}
