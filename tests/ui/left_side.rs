use cnf_macro::grammar;

grammar! {
    struct G;
    S -> A B;
    'a' -> 'b';
    A B -> 'c';
    -> 'd';
    C -> 'e'
    "f" -> 'g'
}

fn main() {}
