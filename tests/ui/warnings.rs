#![deny(warnings)]

use cnf_macro::grammar;

grammar! {
    struct G;
    S -> a | Loop | ( S ) S | ε;
    Loop -> b Loop;
    Island -> c;
}

fn main() {
    let _ = G;
}
