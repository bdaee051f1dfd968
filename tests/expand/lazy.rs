cnf_macro::grammar! {
    #[grammar(input = words, budget = 0)]
    struct Echo;
    S -> "echo"+;
}

fn main() {}
