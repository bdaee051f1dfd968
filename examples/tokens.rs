//! A grammar over the tokens of a logos lexer. Its terminals are Rust patterns.

use cnf_macro::grammar;
use cnf_runtime::Recognizer;
use logos::Logos;

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"\s+")]
enum Token<'source> {
    #[regex("[a-z]+")]
    Word(&'source str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u64),
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
}

grammar! {
    /// `let` is a keyword only at the start of a statement: a token counts as each pattern that it matches.
    #[grammar(input = tokens(Token<'_>))]
    struct Program;

    Statements -> (Token::Word("let") Token::Word(_) Token::Equals Value Token::Semicolon)*;
    Value -> Token::Number(_) | Token::Word(_);
}

fn main() {
    for source in ["let let = 40; let more = 2; let x = let;", "let x = 1 let y = 2;"] {
        let lexed = Token::lexer(source)
            .spanned()
            .map(|(token, span)| (token.expect("a known token"), span.start));
        let (tokens, starts): (Vec<_>, Vec<_>) = lexed.unzip();
        match Program.parse(&tokens) {
            Ok(tree) => {
                let numbers = tree.root().children().filter_map(|value| match value.text() {
                    [Token::Number(number)] => Some(number),
                    _ => None,
                });
                println!("the numbers in {source:?} add up to {}", numbers.sum::<u64>());
            }
            Err(error) => {
                let start = error
                    .offset()
                    .and_then(|index| starts.get(index))
                    .map_or(source.len(), |&start| start);
                println!("{}", error.render_at(source, start));
            }
        }
    }
}
