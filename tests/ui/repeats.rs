use cnf_macro::grammar;

grammar! {
    struct G;
    S -> a{3,2} | a{} | a{x} | a{65536} | a{99999999999} | a{-1} | * a;
}

fn main() {}
