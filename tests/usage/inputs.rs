use cnf_macro::grammar;
use cnf_runtime::{Engine, Expected, Found, Recognizer};

#[test]
fn bytes() {
    grammar! {
        #[grammar(input = bytes)]
        #[accepts(b"\x89PNG\x00\xFF")]
        struct Magic;
        S -> 0x89 b"png"i 0 [128..=255 | b'a'] "é"?;
    }
    assert!(Magic.recognize(b"\x89Png\0a\xC3\xA9"));
    let error = Magic.check(b"\x89PNG\0b").unwrap_err();
    assert_eq!(error.expected(), [Expected::Bytes(b'a'..=b'a'), Expected::Bytes(128..=255)]);
    assert_eq!((error.offset(), error.found()), (Some(5), Some(Found::Byte(b'b'))));
    const { assert!(Magic.recognize_const(b"\x89PNG\0a")) };
}

#[test]
fn abnf_values_are_octets() {
    grammar! { #[grammar(file = "tests/grammars/address.abnf", input = bytes, start = "Top")] struct Octets; Top -> host OCTET }
    assert!(Octets.recognize(b"ab\xFF") && !Octets.recognize("abÿ".as_bytes()));
}

#[test]
fn words() {
    grammar! {
        #[grammar(input = words)]
        #[accepts("SELECT all", "select x")]
        #[rejects("select from")]
        struct Query;
        S -> "select"i [^ "from"] ("from" "two words")?;
    }
    assert!(Query.recognize(&["Select", "anything", "from", "two words"]));
    let error = Query.check(&["select", "x", "unknown"]).unwrap_err();
    assert_eq!(error.to_string(), r#"expected "from" or end of input, found "unknown" at index 2"#);
    const { assert!(Query.recognize_const(&["sElEcT", "select"]) && !Query.recognize_const(&["selec"])) };
}

#[derive(Clone, Debug, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Owned(String),
    Number(i64),
    Pair { left: u8 },
    Open,
    Close,
    Comma,
}

#[test]
fn a_token_counts_as_each_pattern_that_it_matches() {
    grammar! {
        #[grammar(input = tokens(Token<'_>), engine = "automaton")]
        struct Let;
        S -> Token::Word("let") Token::Word(_) Value;
        Value -> Token::Number(0) | matches!(Token::Number(n) if *n >= 0) | Token::Owned(_) | Token::Pair { left: 1..=9 };
    }
    let text = String::from("let");
    let with = |value| [Token::Word(&text), Token::Word(&text), value];
    assert!(
        Let.recognize(&with(Token::Owned(text.clone())))
            && Let.recognize(&with(Token::Pair { left: 3 }))
    );
    assert_eq!(Let.count(&with(Token::Number(0))).unwrap().to_u64(), Some(2));
    assert_eq!(
        Let.parse(&with(Token::Number(4))).unwrap().root().children().next().unwrap().alternative(),
        1
    );
    let error = Let.check(&with(Token::Number(-1))).unwrap_err();
    assert_eq!((error.offset(), error.found()), (Some(2), Some(Found::Other)));
    assert_eq!(
        Let.check(&[Token::Word("x")]).unwrap_err().to_string(),
        r#"expected `Token::Word("let")`, found `Token::Word(_)` at index 0"#
    );
    assert_eq!(Let::ENGINE, Engine::Finite);
}

#[test]
fn groups_after_a_variant_are_no_payload() {
    use Token::{Close, Comma, Number, Open};
    grammar! {
        #[grammar(input = tokens(Token<'static>))]
        struct List;
        L -> Token::Open (Item (Token::Comma Item)*)? Close | Token::Comma (Token::Open | Token::Close){2};
        Item -> Number(_) | L | [^ Token::Open | Close | Token::Comma | Number(_)];
    }
    assert!(List.recognize(&[Open, Number(1), Comma, Open, Token::Word("w"), Close, Close]));
    assert!(List.recognize(&[Comma, Close, Open]) && !List.recognize(&[Open, Close, Close]));
    const TOKENS: &[Token<'static>] = &[Open, Number(1), Close];
    const { assert!(List.recognize_const(TOKENS)) };
}

#[test]
fn patterns_that_only_look_distinct_still_both_match() {
    const ONE: u32 = 1;
    const UNIT: u32 = 1;
    grammar! { #[grammar(input = tokens(u32))] struct Aliases; S -> matches!(ONE) 2..=3 | matches!(UNIT) 3 4 }
    for (tokens, count) in [(&[1, 2][..], 1), (&[1, 3, 4], 1), (&[1, 2, 4], 0)] {
        assert_eq!(Aliases.recognize(tokens), count == 1);
        assert_eq!(Aliases.count(tokens).unwrap().to_u64(), Some(count));
        let mut matcher = Aliases.matcher();
        assert_eq!(matcher.push(tokens).is_ok() && matcher.is_complete(), count == 1);
    }
}

#[test]
fn tokens_that_are_no_enum() {
    struct Spanned {
        kind: u8,
    }
    grammar! { #[grammar(input = tokens(Spanned))] struct Structs; S -> matches!(token if token.kind == 1)+ }
    assert!(
        Structs.recognize(&[Spanned { kind: 1 }]) && !Structs.recognize(&[Spanned { kind: 2 }])
    );
    grammar! { #[grammar(input = tokens(i32))] struct Numbers; S -> -1 matches!(number if *number > 3) }
    assert!(Numbers.recognize(&[-1, 4]) && !Numbers.recognize(&[1, 4]));
    grammar! { #[grammar(input = tokens(bool))] struct Flags; S -> true false }
    assert!(Flags.recognize(&[true, false]) && !Flags.recognize(&[true, true]));
    grammar! { #[grammar(input = tokens(&str))] struct Texts; S -> "a" [^ "a"] }
    assert!(Texts.recognize(&["a", &String::from("b")]));
    assert_eq!(Texts.check(&["b"]).unwrap_err().found(), Some(Found::Other));
}

#[test]
fn a_word_in_one_case_and_in_any_is_expected_once() {
    grammar! { #[grammar(input = words)] struct Twice; S -> "if" | "if"i "then" }
    assert_eq!(Twice.check(&[]).unwrap_err().expected(), [Expected::Word("if".into())]);
}

#[test]
fn guards_and_spellings_of_one_literal_overlap_without_memory() {
    grammar! {
        #[grammar(input = tokens(i32), engine = "automaton")]
        struct Guarded;
        S -> matches!(n if *n > 0) matches!(n if *n > 10) 16 0x10;
    }
    assert_eq!(Guarded::ENGINE, Engine::Finite);
    assert_eq!(Guarded.check_in(&[20, 20, 16, 16], &mut []), Ok(()));
    assert_eq!(Guarded.check_in(&[20, 5], &mut []).unwrap_err().offset(), Some(1));
}

#[test]
fn a_path_before_the_next_rule_is_no_type() {
    enum T {
        A,
        B,
    }
    grammar! {
        #[grammar(input = tokens(T))]
        struct Unended;
        S -> T::A (Rest Rest) T::A*
        Rest -> T::B
    }
    assert!(Unended.recognize(&[T::A, T::B, T::B]) && !Unended.recognize(&[T::A, T::B]));
}
