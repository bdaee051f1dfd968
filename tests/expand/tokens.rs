enum Token {
    Number(u8),
    Plus,
}

cnf_macro::grammar! {
    #[grammar(input = tokens(Token), engine = "cyk", explain)]
    struct Sum;
    S -> Token::Number(_) | S Token::Plus S;
}

fn main() {}
