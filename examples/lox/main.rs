//! A whole programming language: prints the syntax tree of each Lox file, or of a sample.

mod ast;
mod parser;

const SAMPLE: &str = "fun twice(x) { return 2 * x; }\nif (twice(3) > 5) print \"big\";\n";

fn show(text: &str) {
    match parser::Lox.value(text) {
        Ok(program) => program.iter().for_each(|statement| println!("{statement:?}")),
        Err(error) => println!("{}", error.render(text)),
    }
}

fn main() -> std::io::Result<()> {
    if std::env::args_os().len() < 2 {
        show(SAMPLE);
    }
    for path in std::env::args_os().skip(1) {
        show(&std::fs::read_to_string(path)?);
    }
    Ok(())
}
