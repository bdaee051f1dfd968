use cnf_macro::grammar;

grammar! {
    #[grammar(engine = "automaton")]
    struct G;
    Text -> Word Mirror;
    Word -> c+;
    Mirror -> a Mirror a | b Mirror b | ε;
}

grammar! {
    #[grammar(engine = "automaton", budget = 1)]
    struct Starved;
    S -> "a rather long way to go before the end";
}

fn main() {}
