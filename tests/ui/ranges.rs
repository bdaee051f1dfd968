use cnf_macro::grammar;

grammar! {
    struct G;
    S -> 'z'..='a' | [] | [^ _] | ['a'..'z'] | ['a'-'z'] | ['a' 'b'] | ["ab"] | [S] | 'a'..=;
}

fn main() {}
