use crate::assert_language;
use cnf_macro::grammar;
use cnf_runtime::{Expected, Recognizer};

#[test]
fn a_name_but_not_a_keyword() {
    let grammar = grammar! {
        Name -> XID_Start XID_Continue* & !Keyword;
        Keyword -> "if" | "in" | "int" | "für"i;
    };
    assert_language(&grammar, &["i", "iff", "inte", "fÜr", "ür"], &["if", "in", "int", "FüR", "1"]);
    assert_eq!(grammar.check("if").unwrap_err().offset(), Some(2));
    assert_eq!(grammar.parse("iff").unwrap().walk().count(), 1);
}

#[test]
fn filters_are_looser_than_a_sequence_and_tighter_than_a_choice() {
    let grammar = grammar! { S -> a _ & _ b & !(_ _ _) | c | d+ & !d d };
    assert_language(&grammar, &["ab", "c", "d", "ddd"], &["aa", "bb", "dd", "abc"]);
}

#[test]
fn a_filter_may_lead_back_to_itself() {
    let grammar = grammar! {
        #[grammar(skip = "Blank")]
        Statement -> (Value & !('{' _*)) ';' | '{' Statement* '}';
        Value -> 'x' | '{' '}' | '(' Value ')' | 'f' '{' Statement* '}' | Value '+' Value;
        Blank -> ' ';
    };
    let accepted = ["( { } ) ;", "x+{};", "{}", "f { ({}); { } } ;"];
    assert_language(&grammar, &accepted, &["{};", "{ } + x;", "f { {} + x; };"]);
}

#[test]
fn a_list_has_its_separators_between_its_items() {
    let grammar = grammar! { S -> '[' (a+ % (',' ' '?) % ';')? ']' };
    assert_language(&grammar, &["[]", "[a]", "[aa, a;a,a]"], &["[a,]", "[,a]", "[a;;a]", "[a][a]"]);
}

#[test]
fn every_kind_of_input_has_the_operators() {
    let bytes = grammar! { #[grammar(input = bytes)] S -> (_ & !0xFF) % 0xFF };
    assert!(bytes.recognize(b"\x80\xFF\0") && !bytes.recognize(b"\xFF\xFF\xFF"));

    let words = grammar! { #[grammar(input = words)] S -> (_ & !"if"i | "IF") % "," };
    assert!(words.recognize(&["x", ",", "IF"]) && !words.recognize(&["x", ",", "If"]));
    let printed: cnf_grammar::Grammar = words.productions().to_string().parse().unwrap();
    let strings: Vec<_> =
        printed.language().unwrap().strings_of_length(1).map(Result::unwrap).collect();
    assert_eq!(strings, [",", "IF", "<other>"]);

    enum Token {
        Number(i32),
        Comma,
    }
    use Token::{Comma, Number};
    const NONE: i32 = 0;
    let tokens = grammar! {
        #[grammar(input = tokens(Token))]
        S -> (Number(_) & !Number(NONE) & !matches!(Number(n) if *n < 0)) % Comma
           | Comma (Number(0..=9) & matches!(Number(n) if n % 2 == 0))
           | Comma Comma (Number(0) & !Number(NONE));
    };
    assert!(
        tokens.recognize(&[Number(1), Comma, Number(2)]) && tokens.recognize(&[Comma, Number(4)])
    );
    for rejected in [
        &[Number(0)][..],
        &[Number(-1)],
        &[Comma, Number(3)],
        &[Comma, Number(10)],
        &[Comma, Comma, Number(0)],
    ] {
        assert!(!tokens.recognize(rejected) && !tokens.cyk().recognize(rejected));
    }
    let error = tokens.check(&[Comma]).unwrap_err();
    assert!(
        matches!(error.expected(), [_, Expected::Token(both), ..] if both.contains(" & ")),
        "{error}"
    );
}

#[test]
fn shortest_needs_no_lexer() {
    let grammar = grammar! { S -> Comment+; #[token(shortest)] Comment -> "/*" _* "*/" };
    assert_language(&grammar, &["/**/", "/***//* / */"], &["/*/", "/**/*/"]);
    assert_eq!(grammar.count("/**//**/").unwrap().to_u64(), Some(1));
}
