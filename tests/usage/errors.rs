use cnf_macro::grammar;
use cnf_runtime::{Expected, Recognizer};

grammar! {
    struct List;
    S -> Value (',' Value)*;
    #[label = "a value"] Value -> Number | '-' Number | '[' S ']';
    #[label = "a number"] Number -> ('0'..='9')+;
}

grammar! { struct UpToBang; S -> [^ '!']* }

fn rendered(text: &str) -> Vec<String> {
    UpToBang
        .check(text)
        .unwrap_err()
        .render(text)
        .to_string()
        .lines()
        .skip(2)
        .map(String::from)
        .collect()
}

#[test]
fn a_label_stands_only_where_its_rule_can_begin_and_the_outermost_wins() {
    let message = |text| List.check(text).unwrap_err().message().to_string();
    assert_eq!(message("1,"), "expected a value, found end of input");
    assert_eq!(message("-x"), "expected a number, found 'x'");
    assert_eq!(message("12x"), "expected ',', '0'..='9' or end of input, found 'x'");
    let terminals = ['-'..='-', '0'..='9', '['..='['].map(Expected::Chars);
    assert_eq!(List.check("").unwrap_err().expected_terminals(), terminals);
}

#[test]
fn lines_and_columns_count_characters() {
    let error = UpToBang.check("a\r\n\néé!").unwrap_err();
    assert_eq!((error.offset(), error.line(), error.column()), (Some(8), Some(3), Some(3)));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().ends_with("found '!' at line 3, column 3"));
}

#[test]
fn the_caret_stays_under_the_character() {
    assert_eq!(rendered("\ta!b\r\nnext"), ["1 |     a!b", "  |      ^"]);
    assert_eq!(rendered("日本e\u{301}😀!"), ["1 | 日本e\u{301}😀!", "  |        ^"]);
    assert_eq!(
        rendered("\u{1b}[0m\u{202e}!"),
        [r"1 | \u{1b}[0m\u{202e}!", "  |                  ^"]
    );
    assert_eq!(rendered(&("\n".repeat(9) + "!")), ["10 | !", "   | ^"]);
}

#[test]
fn a_long_line_is_cut_round_the_caret() {
    let lines = rendered(&format!("{0}!{0}", "é".repeat(100_000)));
    assert_eq!(lines[0], format!("1 | ...{}!{}...", "é".repeat(30), "é".repeat(29)));
    assert_eq!(lines[1], format!("  | {}^", " ".repeat(33)));
}

#[test]
fn rendering_with_another_text_does_not_panic() {
    let error = UpToBang.check("abc!").unwrap_err();
    assert!(error.render("").to_string().ends_with("| ^"));
    assert!(error.render("éé€").to_string().contains('^'));
    assert!(error.render(b"\xFF\x80\x80\x80\x80").to_string().contains(r"\xff"));
}

#[test]
fn the_surrogates_do_not_split_a_range() {
    let expected = [Expected::Chars('\0'..=' '), Expected::Chars('"'..=char::MAX), Expected::End];
    assert_eq!(UpToBang.check("!").unwrap_err().expected(), expected);
}

#[test]
fn rules_that_spell_out_utf8_advise_bytes() {
    let grammar = grammar! { S -> (a | 0xC2..=0xDF 0x80..=0xBF)* };
    assert!(grammar.check("aé").unwrap_err().to_string().ends_with("`input = bytes`"));
    assert!(!grammar.check("ab").unwrap_err().to_string().contains("bytes"));
}
