//! A calculator from an ambiguous grammar. Precedence chooses the tree; the language stays the same.

cnf_macro::grammar! {
    #[grammar(lexer, skip = "Blank")]
    struct Calculator;

    E: f64 -> #[left(1)] a @ E '+' b @ E => { a + b }
            | #[left(1)] a @ E '-' b @ E => { a - b }
            | #[left(2)] a @ E '*' b @ E => { a * b }
            | #[left(2)] a @ E '/' b @ E =>? { if b == 0.0 { Err("division by zero") } else { Ok(a / b) } }
            | #[right(3)] '-' a @ E => { -a }
            | #[right(4)] a @ E '^' b @ E => { a.powf(b) }
            | '(' E ')'
            | n @ Number =>? { n.parse() };
    #[token]
    #[label = "a number"]
    Number -> ('0'..='9')+ ('.' ('0'..='9')+)?;
    Blank -> ' ';
}

fn main() {
    let mut texts: Vec<String> = std::env::args().skip(1).collect();
    if texts.is_empty() {
        let samples = ["1 + 2 * 3 - 4", "-2 ^ 2 ^ 3 / (1 + 1)", "2 * * 3", "1 + 6 / (2 - 2)"];
        texts = samples.map(String::from).into();
    }
    for text in &texts {
        match Calculator.value(text) {
            Ok(value) => println!("{text} = {value}"),
            Err(error) => println!("{}", error.render(text)),
        }
    }
}
