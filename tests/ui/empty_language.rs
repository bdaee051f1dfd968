use cnf_macro::grammar;

grammar! {
    struct G;
    S -> A S B;
    A -> a;
    B -> b;
}

grammar! {
    struct Indirect;
    S -> (A b)+;
    A -> a B;
    B -> A | B B;
}

fn main() {}
