use cnf_macro::grammar;

grammar! {
    struct G;
}

fn main() {
    let _ = grammar! {};
}
