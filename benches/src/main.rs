//! Prints the tables of `docs/performance.md`, except for those of the program `first-pass`. Arguments
//! choose tables by name; none means all.
//!
//! Each ratio comes from one run in which both sides take turns, since machines are noisy.

mod automaton;
mod cyk;
mod grammars;
mod json;
mod lexer;
#[path = "../../examples/lox"]
mod lox {
    pub mod ast;
    pub mod parser;
}
mod memory;
mod messages;
mod misses;
mod peers;
mod scale;
mod slow;
mod trees;
mod values;

use cnf_benches::{corpus, corpus_files, first, measure};

const TABLES: &[(&str, fn())] = &[
    ("cyk", cyk::table),
    ("automaton", automaton::table),
    ("lexer", lexer::table),
    ("messages", messages::table),
    ("misses", misses::table),
    ("trees", trees::table),
    ("values", values::table),
    ("slow", slow::table),
    ("scale", scale::table),
];

const JSON_FILES: [&str; 3] = ["twitter.json", "citm_catalog.json", "canada.json"];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, job, engine] = &wanted[..]
        && flag == first::FLAG
    {
        messages::first_pass(job, engine == "cyk");
        return misses::first_pass(job, engine == "cyk");
    }
    cnf_benches::print_tables(TABLES, &wanted);
}
