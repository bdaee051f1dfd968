use cnf_macro::grammar;

grammar! {
    #[grammar(file = "absent.abnf", file = "notes.txt", file = "$CNF_UNSET/a.abnf")]
    struct G;
    Rule -> Undefined;
}

grammar! {
    #[grammar(file = "faulty.abnf")]
    struct Faulty;
}

fn main() {}
