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

grammar! {
    #[grammar(engine = "automaton", skip = "Blank")]
    struct Statements;
    Statement -> If | While | Block | Sum ';';
    While -> "while" '(' Sum ')' Statement;
    If -> "if" '(' Sum ')' Statement ("else" Statement)?;
    Block -> '{' Statement* '}';
    Sum -> Sum '+' Sum | '(' Sum ')' | n;
    Blank -> ' ';
}

grammar! {
    #[grammar(engine = "automaton")]
    struct Exponential;
    Line -> Head Tail;
    Head -> [a | b]*;
    Tail -> a [a | b]{24};
}

fn main() {}
