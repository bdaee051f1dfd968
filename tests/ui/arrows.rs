use cnf_macro::grammar;

grammar! {
    struct G;
    A ::= B;
    B => C;
    C : D;
    D = E;
    E 'e' | F;
    <F> ::= 'f';
}

fn main() {}
