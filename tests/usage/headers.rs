use cnf_macro::grammar;
use cnf_runtime::{Engine, Recognizer};

grammar! {
    #[grammar(lexer, skip = "Blank")]
    #[accepts("1; 2")]
    struct Program;
    /// One formula.
    #[grammar(start = "E")]
    #[rejects("1; 2")]
    pub(crate) struct Formula;
    #[grammar(start = "Call", engine = "cyk", keep("Name"))]
    struct Untyped;

    Lines: Vec<f64> -> all @ (E % ';') => { all };
    E: f64 -> #[left(1)] a @ E '+' b @ E => { a + b }
            | #[left(2)] a @ E '*' b @ E => { a * b }
            | '(' E ')'
            | "pi" => { 3.0 }
            | n @ Number =>? { n.parse() };
    Call -> Name '(' Name ')';
    #[token] Number -> ('0'..='9')+;
    #[token] Name -> ('a'..='z')+;
    Blank -> ' ' | '#' [^ '\n']*;
}

#[test]
fn each_header_has_its_own_start_and_type() {
    assert_eq!(Formula.value(" 1 + 2*3 # seven"), Ok(7.0));
    assert_eq!(Program.value("1 + 1; pi * (1 + 1)"), Ok(vec![2.0, 6.0]));
    assert_eq!(Formula.value("1; 2").unwrap_err().offset(), Some(1));
}

#[test]
fn headers_share_the_enum_the_tokens_and_the_options_that_they_do_not_set() {
    assert_eq!(Formula.parse("1").unwrap().root().rule(), ProgramRule::E);
    let tree = Untyped.parse(" f ( x )").unwrap();
    assert_eq!(tree.root().children().map(|node| node.text()).collect::<Vec<_>>(), ["f", "x"]);
    assert!(!Untyped.recognize("f(pi)"), "a keyword of another start is reserved");
    assert!(Untyped::ENGINE == Engine::Cyk && Formula::ENGINE != Engine::Cyk);
}

#[test]
fn a_header_may_start_at_a_core_rule_or_read_bytes() {
    grammar! {
        #[grammar(file = "tests/grammars/address.abnf", start = "Count")]
        struct Text;
        #[grammar(start = "HEXDIG")]
        struct Hex;
        #[grammar(input = bytes)]
        struct Bytes;
        Count: usize -> all @ WSP* => { all.len() };
    }
    assert_eq!((Text.value(" \t"), Bytes.value(b"   ")), (Ok(2), Ok(3)));
    assert_eq!(Hex.parse("f").unwrap().root().rule(), TextRule::HEXDIG);
    let blank = Bytes.parse(b" ").unwrap();
    assert_eq!(blank.walk().map(|(_, node)| node.rule().to_string()).last().unwrap(), "SP");
}

#[test]
fn a_header_that_is_left_out_takes_no_other_along() {
    grammar! {
        #[cfg(any())]
        struct Gone;
        #[cfg(all())]
        #[grammar(start = "B")]
        struct Kept;
        A -> a; B -> b;
    }
    assert_eq!(Kept.parse("b").unwrap().root().rule().to_string(), "B");
}

#[test]
fn an_action_needs_only_the_context_of_the_starts_that_reach_it() {
    grammar! {
        struct Plain;
        #[grammar(start = "B", context(names: &'pool [&'pool str]))]
        struct WithNames;
        #[grammar(start = "Both")]
        struct Untyped;
        #[cfg(any())]
        #[grammar(start = "C")]
        struct Gone;
        A: usize -> text @ a => { text.len() };
        B: &'pool str -> A index @ A b @ b => { names[index + b.len()] };
        C: Absent -> c => { absent() };
        Both -> A B;
    }
    assert_eq!(Plain.value("a"), Ok(1));
    assert_eq!(WithNames.value("aab", &mut &["x", "y", "z"][..]), Ok("z"));
    assert!(Untyped.recognize("aaab"));
}
