cnf_macro::grammar! {
    /// Balanced brackets.
    #[grammar(engine = "cyk")]
    pub struct Parens;
    S -> '(' S ')' S | ε;
}

fn main() {}
