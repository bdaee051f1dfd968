use cnf_macro::grammar;

grammar! {
    #[grammar(strat = "S", engine = "earley", method = "sipsr", allow(unused), skip = S)]
    #[grammar(explain, explain, colour, budget = "much")]
    struct G;
    S -> a;
}

grammar! {
    #[grammar(start = "Strat", skip = "Blank")]
    struct Names;
    Start -> a;
}

grammar! {
    #[grammar(input = octets)]
    struct Input;
    S -> b'a';
}

grammar! {
    #[grammar(keep("Item", "Itme"))]
    struct Kept;
    S -> Item+;
    Item -> a;
}

grammar! {
    #[grammar(keep = "Item")]
    struct KeptWithoutList;
    S -> a;
}

fn main() {}
