//! A calculator from an ambiguous grammar. Precedence chooses the tree; the language stays the same.

use cnf_macro::grammar;
use cnf_runtime::{Error, Recognizer};

grammar! {
    #[grammar(lexer, skip = "Blank")]
    struct Calculator;

    E -> #[left(1)] E '+' E
       | #[left(1)] E '-' E
       | #[left(2)] E '*' E
       | #[left(2)] E '/' E
       | #[right(3)] '-' E
       | #[right(4)] E '^' E
       | '(' E ')'
       | Number;
    #[token]
    #[label = "a number"]
    Number -> ('0'..='9')+ ('.' ('0'..='9')+)?;
    Blank -> ' ';
}

fn evaluate(text: &str) -> Result<f64, Error> {
    Ok(Calculator.parse(text)?.fold(|node, operands| {
        match (node.alternative(), operands.as_slice()) {
            (0, [left, right]) => left + right,
            (1, [left, right]) => left - right,
            (2, [left, right]) => left * right,
            (3, [left, right]) => left / right,
            (4, [operand]) => -operand,
            (5, [base, exponent]) => f64::powf(*base, *exponent),
            (_, [inner]) => *inner,
            _ => node.text().parse().expect("the grammar allows only numbers here"),
        }
    }))
}

fn main() {
    let mut texts: Vec<String> = std::env::args().skip(1).collect();
    if texts.is_empty() {
        texts = ["1 + 2 * 3 - 4", "-2 ^ 2 ^ 3 / (1 + 1)", "2 * * 3"].map(String::from).into();
    }
    for text in &texts {
        match evaluate(text) {
            Ok(value) => println!("{text} = {value}"),
            Err(error) => println!("{}", error.render(text)),
        }
    }
}
