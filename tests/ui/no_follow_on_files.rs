use cnf_macro::grammar;
use cnf_runtime::Recognizer;

grammar! {
    #[grammar(file = "$CNF_UNSET/lexicon.cfg")]
    struct Unread;
}

grammar! {
    pub NoKeyword;
    S -> a;
    struct Second;
}

fn main() {
    assert!(Unread.recognize(&["word"]) && Unread.recognize_const(&["word"]));
    assert!(NoKeyword.recognize("a"));
}
