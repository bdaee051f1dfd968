use cnf_macro::grammar;

use cnf_runtime::Recognizer;

grammar! {
    struct G;
    S -> Oops;
}

const _: () = assert!(G.recognize_const("x") && G::ENGINE.is_linear());

fn main() {
    assert!(G.recognize("x") && G.parse("x").unwrap().root().rule() == GRule::S);
    assert!(grammar! { S -> Oops }.recognize("x"));
}
