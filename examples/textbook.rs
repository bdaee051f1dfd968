//! A grammar as a textbook prints it, and its Chomsky normal form.

use cnf_macro::grammar;
use cnf_runtime::Recognizer;

grammar! {
    /// As many `a`s as `b`s, in any order.
    struct Balanced;
    S -> a S b | b S a | S S | ε;
}

fn main() {
    println!("{}", Balanced.productions());
    for text in ["", "abba", "aab"] {
        match Balanced.check(text) {
            Ok(()) => println!("{text:?} is in the language"),
            Err(error) => println!("{text:?} is not: {error}"),
        }
    }
}
