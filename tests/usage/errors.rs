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

grammar! {
    #[grammar(skip = "Blank")]
    struct Settings;
    Value -> "true" | "false" | Number | Text | '{' (Name '=' Value) % ',' '}';
    #[token] Name -> ('a'..='z')+;
    #[token] Number -> ('0'..='9')+;
    #[token] Text -> '"' ([^ '"' | '\\' | '\n'] | '\\' ['n' | 't' | '"'])* '"';
    Blank -> ' ' | '\n' | "//" [^ '\n']* '\n';
}

/// The message, which CYK and a matcher that gets a character at a time have to share.
#[track_caller]
pub fn message<G: for<'a> Recognizer<Input<'a> = &'a str>>(grammar: &G, text: &str) -> String {
    let error = grammar.check(text).unwrap_err();
    assert_eq!(grammar.cyk().check(text).unwrap_err().to_string(), error.to_string());
    let mut matcher = grammar.matcher();
    if let Err(pushed) = text.split_inclusive(|_| true).try_for_each(|piece| matcher.push(piece)) {
        assert_eq!((pushed.offset(), pushed.expected()), (error.offset(), error.expected()));
    }
    error.message().to_string()
}

#[test]
fn punctuation_is_listed_one_by_one() {
    let grammar =
        grammar! { E -> E ['*' | '+' | '-' | '/'] E | '(' E ')' | E '(' ')' | ['0'..='9' | '.']+ };
    let listed = "expected '(', ')', '*', '+', '-', '.', '/' or '0'..='9', found ';'";
    assert_eq!(message(&grammar, "(1+2;"), listed);
    let exact = ['('..='+', '-'..='9'].map(Expected::Chars);
    assert_eq!(grammar.check("(1+2;").unwrap_err().expected_terminals(), exact);
}

#[test]
fn a_literal_is_named_whole() {
    for text in ["{a=t}", "{a=tr}", "{a=tru}"] {
        assert_eq!(message(&Settings, text), r#"expected "true", found '}'"#);
    }
    assert_eq!(message(&Settings, "{a=fals}"), r#"expected "false", found '}'"#);
    let listed = r#"expected '"', '0'..='9', '{', "false" or "true", found '}'"#;
    assert_eq!(message(&Settings, "{a=}"), listed);
    assert_eq!(
        Settings.check("tru").unwrap_err().expected_terminals(),
        [Expected::Chars('e'..='e')]
    );
    // These letters are no part of a literal, whatever stands before them.
    assert_eq!(message(&Settings, "{tru!"), "expected '=' or 'a'..='z', found '!'");
    assert_eq!(message(&Settings, r#""\x"#), r#"expected '"', 'n' or 't', found 'x'"#);

    let any_case = grammar! { S -> "Sélect"i | "Set"i };
    assert_eq!(message(&any_case, "s"), r#"expected "Set" or "Sélect", found end of input"#);
    assert_eq!(message(&any_case, "séLEC"), r#"expected "Sélect", found end of input"#);
    let bytes = grammar! { #[grammar(input = bytes)] S -> b"\xFFab" };
    let error = bytes.check(b"\xFFa").unwrap_err();
    assert_eq!(error.message().to_string(), r#"expected `b"\xffab"`, found end of input"#);
}

#[test]
fn what_is_only_skipped_is_named_only_if_nothing_else_can_come() {
    assert_eq!(message(&Settings, "{a=1 b=2}"), "expected ',' or '}', found 'b'");
    assert_eq!(message(&Settings, "{a=1 /x"), r#"expected "//", found 'x'"#);
    assert_eq!(message(&Settings, "{a=1 // no end"), r"expected '\n', found end of input");
    let exact = ['\n', ' ', ',', '/', '}'].map(|one| Expected::Chars(one..=one));
    assert_eq!(Settings.check("{a=1 b=2}").unwrap_err().expected_terminals(), exact);
}

#[test]
fn an_open_string_wants_its_closing_quote() {
    assert_eq!(message(&Settings, "\"abc"), r#"expected '"', found end of input"#);
    assert_eq!(message(&Settings, "\"abc\n"), r#"expected '"', found '\n'"#);
    let comment = grammar! { S -> "/*" _* "*/" };
    assert_eq!(message(&comment, "/* a"), r#"expected "*/", found end of input"#);
}

#[test]
fn a_label_never_hides_a_terminal_that_the_rules_want_too() {
    let division = grammar! {
        #[grammar(skip = "Blank")]
        S -> 'a' '/' 'b';
        #[label = "a blank"] Blank -> ' ' | "//" [^ '\n']* '\n';
    };
    assert_eq!(message(&division, "a;"), "expected '/', found ';'");
    assert_eq!(message(&division, "a/;"), "expected 'b', found ';'");

    let signed = grammar! {
        S -> '=' Value | '=' '-' 'x';
        #[label = "a value"] Value -> Sum;
        Sum -> Sum '+' Number | Number;
        Number -> '-'? '0'..='9';
    };
    assert_eq!(message(&signed, "=;"), "expected a value or '-', found ';'");
}

#[test]
fn a_literal_that_has_not_begun_is_not_taken_for_the_end_of_another() {
    grammar! {
        #[grammar(skip = "B", allow(split_tokens))]
        struct Skipping;
        S -> "for" Var "in" Var | "begin" Var;
        #[token] Var -> ('a'..='z'){3};
        B -> ' ';
    }
    assert_eq!(message(&Skipping, "for beg"), "expected \"in\", found end of input");
    let tight = grammar! { S -> Name "nd" '1' | "end" '2'; Name -> 'x' 'e' };
    assert_eq!(message(&tight, "xe"), "expected \"nd\", found end of input");
    assert_eq!(message(&tight, "e"), "expected \"end\", found end of input");
}

#[test]
fn a_counted_or_filtered_repeat_of_anything_names_only_its_end() {
    let counted = grammar! { S -> '"' [^ '"']{,3} '"' };
    for text in ["\"", "\"ab", "\"abc"] {
        assert_eq!(message(&counted, text), "expected '\"', found end of input");
    }
    let comment = grammar! { #[token(shortest)] C -> "/*" _* "*/" };
    assert_eq!(message(&comment, "/* x *"), "expected '*' or \"*/\", found end of input");
}

#[test]
fn a_token_that_is_ruled_out_is_named_by_what_rules_it_out() {
    enum Token {
        Word(&'static str),
    }
    grammar! { #[grammar(input = tokens(Token))] struct Name; S -> Token::Word(_) & !Token::Word("if") }
    let error = Name.check(&[Token::Word("if")]).unwrap_err();
    assert!(error.message().to_string().ends_with("found `Token::Word(\"if\")`"), "{error}");
}
