#![deny(warnings)]

use cnf_macro::grammar;

grammar! {
    #[grammar(skip = "Blank")]
    struct Split;
    S -> "print" Name ';';
    #[token]
    Name -> ('a'..='z')+;
    Blank -> ' ' | '#' [^ '\n']*;
}

grammar! {
    #[grammar(lexer)]
    struct Empty;
    S -> Number;
    #[token]
    Number -> ('0'..='9')*;
}

grammar! {
    #[grammar(lexer, input = words)]
    struct Words;
    S -> "a";
}

grammar! {
    struct Irregular;
    S -> _* & !Nest;
    Nest -> '(' Nest* ')';
}

fn main() {
    let _ = (Split, Empty, Words, Irregular);
}
