use cnf_macro::grammar;
use cnf_runtime::Recognizer;

#[test]
fn a_denied_check_that_finds_nothing_changes_nothing() {
    let strict = grammar! { #[grammar(deny(warnings, undefined))] S -> a S | b };
    assert!(strict.recognize("aab") && !strict.recognize("aa"));
}

#[test]
fn an_allowed_check_is_no_warning_to_deny() {
    let repeated = grammar! { #[grammar(deny(warnings), allow(textbook))] E -> E+ T | T; T -> a };
    assert!(repeated.recognize("aa"));
}

#[test]
fn a_further_header_may_allow_what_the_first_denies() {
    grammar! {
        #[grammar(format = "ebnf", text = r"sure ::= 'a'  unsure ::= '\n'", deny(guesses))]
        struct Sure;
        #[grammar(start = "unsure", allow(guesses))]
        struct Unsure;
    }
    assert!(Sure.recognize("a") && Unsure.recognize(r"\n"));
}

#[test]
fn a_rule_that_another_start_reaches_is_not_denied_as_unreachable() {
    grammar! {
        #[grammar(deny(unreachable))]
        struct First;
        #[grammar(start = "B")]
        struct Second;
        A -> a; B -> b;
    }
    assert!(First.recognize("a") && Second.recognize("b"));
}
