use cnf_macro::grammar;

grammar! {
    struct G;
    S -> | A;
    A -> 'a' | | B;
    B -> ('b' |) C |;
    C -> ;
}

fn main() {}
