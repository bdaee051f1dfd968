use cnf_macro::grammar;

struct Opaque;

grammar! {
    struct G;
    S: f64 -> a @ S '+' b @ N => { if b { a } else { 0.0 } }
        | text @ 'x' => { text }
        | '(' Word ')'
        | 'n' =>? { 1.0 }
        | 'e' =>? { Err(Opaque) }
        | '?' either @ (S | Word) => { either }
        | sign @ ('+' => { 1.0 } | '-' => { "minus" }) => { sign };
    N -> '1';
    Word: String -> 'w' => { String::new() };
}

fn main() {}
