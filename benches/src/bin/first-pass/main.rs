//! Prints the tables of `docs/performance.md` that are about a first pass. Arguments choose tables by
//! name; none means all.
//!
//! It is a program of its own, since the allocator of the other one counts, and so would slow down a peer
//! that allocates much.

mod lean;
mod source;
mod varied;

use cnf_benches::first;

const TABLES: &[(&str, fn())] =
    &[("source", source::table), ("warm", source::warm_table), ("lean", lean::table)];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    match &wanted[..] {
        [flag, job, side] if flag == first::FLAG => {
            source::first_pass(job, side);
            lean::first_pass(job, side);
        }
        _ => cnf_benches::print_tables(TABLES, &wanted),
    }
}
