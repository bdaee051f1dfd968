use cnf_macro::grammar;

grammar! {
    struct G;
    #[tokn]
    S -> #[left] S S | #[left(1)] S a S | #[right(1)] S b S | (#[left(2)] a);
    #[label = "last"]
}

grammar! {
    struct NoSemicolon
    S -> a
}

fn main() {}
