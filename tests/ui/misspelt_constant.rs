use cnf_macro::grammar;

grammar! {
    #[grammar(input = tokens(u8))]
    struct G;
    S -> matches!(COMMA);
}

fn main() {}
