use cnf_macro::grammar;

grammar! {
    struct G;
    S -> ASB | 0A1 | aSb | 01;
    A -> a;
    B -> b;
}

fn main() {}
