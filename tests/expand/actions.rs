cnf_macro::grammar! {
    struct Digits;
    S: Vec<u8> -> digits @ Digit+ => { digits };
    Digit: u8 -> text @ '0'..='9' =>? { text.parse::<u8>() };
}

fn main() {}
