use cnf_macro::grammar;

grammar! {
    struct G;
    S -> b'a' | 1.5 | "a"x | 0xD800 | Token::Plus | S + / ( ; );
}

grammar! {
    #[grammar(input = bytes)]
    struct Bytes;
    S -> 256 | 'a'..='é';
}

grammar! {
    #[grammar(input = words)]
    struct Words;
    S -> 'a'..='z';
}

grammar! {
    struct Unicode;
    S -> unicode::Klingon;
}

fn main() {}
