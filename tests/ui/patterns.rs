use cnf_macro::grammar;

enum Token {
    Plus,
}

grammar! {
    #[grammar(input = tokens(Token))]
    struct G;
    S -> Token::Plus | Token::Minus | Exrp;
}

fn main() {}
