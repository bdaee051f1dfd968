use cnf_macro::grammar;

grammar! {
    struct G;
    Expr -> Term '+' Exrp | if | Missing;
    Term -> 'x';
}

grammar! {
    struct Lowercase;
    list -> x list | 0;
}

fn main() {}
