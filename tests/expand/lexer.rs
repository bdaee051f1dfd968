cnf_macro::grammar! {
    #[grammar(lexer)]
    struct Pair;
    S -> "ab";
}

fn main() {}
