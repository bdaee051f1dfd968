//! Peak memory, by an allocator that counts.

use cnf_benches::measure::Job;
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// The most bytes that `job` holds at once.
pub fn peak_memory(job: Job<'_>) -> usize {
    let before = ALLOCATOR.current_usage();
    ALLOCATOR.reset_peak_usage();
    assert!(job(), "a wrong result");
    ALLOCATOR.peak_usage() - before
}
