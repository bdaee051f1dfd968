cnf_macro::grammar! {
    #[grammar(input = words, engine = "automaton")]
    struct Echo;
    S -> "echo"+;
}

fn main() {}
