//! Where an error is said to be, and in which token.

use cnf_grammar::__private::{Bytes, Chars, Loaded, Settings};
use cnf_grammar::{Format, Reader};
use cnf_runtime::{Error, Expected, Recognizer};

fn with_grammar<K>(format: Format, rules: &str, test: impl FnOnce(&Loaded<'_, K>)) {
    let (lowered, diagnostics) = Reader::new().file("file", format, rules).lower();
    assert!(!diagnostics.iter().any(|one| one.is_error()), "{diagnostics}");
    let compiled = lowered.compile(Settings::default()).unwrap();
    test(&Loaded::new(&lowered, &compiled));
}

/// The error of a matcher that is pushed a character at a time, with an empty piece after each.
fn pushed_error(grammar: &Loaded<'_, Chars>, text: &str) -> Error {
    let mut matcher = grammar.matcher();
    let mut pieces = text.split_inclusive(|_| true).flat_map(|piece| [piece, ""]);
    pieces.try_for_each(|piece| matcher.push(piece)).unwrap_err()
}

/// The lines that `render` puts under the message and the margin.
fn snippet(error: &Error, text: impl AsRef<[u8]>) -> Vec<String> {
    error.render(&text).to_string().lines().skip(2).map(String::from).collect()
}

fn line_and_column(error: &Error) -> (usize, usize) {
    (error.line().unwrap(), error.column().unwrap())
}

#[test]
fn a_lone_cr_ends_a_line() {
    let cases = [
        ("a\ra\rb", (3, 1)),
        ("a\r\na\r\nab", (3, 2)),
        ("\r\r\n\n\rb", (5, 1)),
        ("a\r\raab\r", (3, 3)),
    ];
    for options in ["", "#![lexer]"] {
        let rules = format!("{options} S -> ('a' | '\\r' | '\\n')*");
        with_grammar::<Chars>(Format::Grammar, &rules, |grammar| {
            for (text, place) in cases {
                let error = grammar.check(text).unwrap_err();
                assert_eq!(line_and_column(&error), place, "{text:?}");
                assert_eq!(pushed_error(grammar, text), error, "{text:?}");
                for (first, second) in (0..text.len()).map(|cut| text.split_at(cut)) {
                    let mut matcher = grammar.matcher();
                    let pushed = matcher.push(first).and_then(|()| matcher.push(second));
                    assert_eq!(pushed.unwrap_err(), error, "{first:?} and {second:?}");
                }
            }
        });
    }
    with_grammar::<Bytes>(Format::Grammar, "#![input = bytes] S -> ('a' | '\\r')*", |grammar| {
        let error = grammar.check(b"a\ra\rab\ra").unwrap_err();
        assert_eq!(line_and_column(&error), (3, 2));
        assert_eq!(snippet(&error, b"a\ra\rab\ra"), ["3 | ab", "  |  ^"]);
    });
}

#[test]
fn the_lf_of_a_crlf_is_on_the_line_that_it_ends() {
    for options in ["", "#![lexer]"] {
        let rules = format!("{options} S -> ('a' | '\\r')* ';'");
        with_grammar::<Chars>(Format::Grammar, &rules, |grammar| {
            let error = grammar.check("\ra\r\n").unwrap_err();
            assert_eq!(line_and_column(&error), (2, 3));
            assert_eq!(pushed_error(grammar, "\ra\r\n"), error);
            assert_eq!(line_and_column(&grammar.check("\ra\r").unwrap_err()), (3, 1));
        });
    }
}

#[test]
fn line_ends_are_counted_across_the_blocks_of_a_long_text() {
    let rules = "#![lexer] S -> ('a' | '\\r' | '\\n')*";
    with_grammar::<Chars>(Format::Grammar, rules, |grammar| {
        for line in ["\r", "\n", "\r\n", "a\r\n"] {
            let text = format!("a{}b", line.repeat(5_000));
            assert_eq!(line_and_column(&grammar.check(&text).unwrap_err()), (5_001, 1));
            assert_eq!(line_and_column(&grammar.matcher().push(&text).unwrap_err()), (5_001, 1));
        }
    });
}

const STRINGS: &str = r#"#![lexer] #![skip = "Blank"]
    S -> Str*;
    #[token] Str -> '"' ([^ '"' | '\\' | '\t'] | '\\' ['n' | '"' | '\\'])* '"';
    Blank -> ' ' | '\n';"#;

#[test]
fn an_error_inside_a_token_gives_the_place_of_its_character_too() {
    let cases: [(_, _, _, &[_]); 4] = [
        (r#""ab\qcd""#, (1, 5), (1, 1), &[r#"1 | "ab\qcd""#, "  | ----^"]),
        ("\n\"\" \"é日\\q", (2, 8), (2, 4), &[r#"2 | "" "é日\q"#, "  |    -----^"]),
        (
            " \"ab\r\nc\rd\\q\"",
            (3, 3),
            (1, 2),
            &[r#"1 |  "ab"#, "  |  ---", r#"3 | d\q""#, "  | --^"],
        ),
        (
            "\"\n\n\n\n\n\n\n\n\n\\q",
            (10, 2),
            (1, 1),
            &[r#" 1 | ""#, "   | -", r"10 | \q", "   | -^"],
        ),
    ];
    with_grammar::<Chars>(Format::Grammar, STRINGS, |grammar| {
        for (text, (line, column), start, lines) in cases {
            let error = grammar.check(text).unwrap_err();
            let wanted = format!(
                "expected '\"', '\\\\' or 'n', found 'q' at line {line}, column {column}, \
                 in the `Str` that starts at line {}, column {}",
                start.0, start.1
            );
            assert_eq!(error.to_string(), wanted);
            assert_eq!(pushed_error(grammar, text).to_string(), wanted);
            assert_eq!(grammar.parse(text).unwrap_err().to_string(), wanted);
            assert_eq!(line_and_column(&error), start);
            assert_eq!(error.span().unwrap().end, text.find('q').unwrap());
            assert_eq!(snippet(&error, text), lines);
        }
    });
}

#[test]
fn the_character_is_marked_in_a_long_token_and_in_bytes() {
    with_grammar::<Chars>(Format::Grammar, STRINGS, |grammar| {
        let text = format!("\"{}\\q", "a".repeat(10_000));
        let error = grammar.check(&text).unwrap_err();
        let wanted =
            [format!("1 | ...{}\\q", "a".repeat(59)), format!("  |    {}^", "-".repeat(60))];
        assert_eq!(snippet(&error, &text), wanted);
        assert!(["", "\n", "é\r\n"].iter().all(|other| !snippet(&error, other).is_empty()));
    });
    with_grammar::<Bytes>(Format::Grammar, &format!("#![input = bytes] {STRINGS}"), |grammar| {
        let text = b" \"\xC3\xA9\\\xFF";
        let error = grammar.check(text).unwrap_err();
        let places = r"b'\xff' at line 1, column 6, in the `Str` that starts at line 1, column 2";
        assert!(error.to_string().ends_with(places), "{error}");
        assert_eq!(snippet(&error, text), [r#"1 |  "é\\xff"#, "  |  ---^^^^"]);
    });
}

const BRACKETS: [(&str, char); 4] =
    [("Round", '('), ("Square", '['), ("Curly", '{'), ("Angle", '<')];

/// `Angle` is skipped.
fn brackets(start: &str) -> [(Format, String); 2] {
    let own = format!(
        "#![lexer] #![skip = \"Blank\"] S -> {start}; Blank -> ' ' | Angle;
        #[token] Round -> '(' Round* ')';
        #[token] Square -> '[' Square* ']';
        #[token] Curly -> '{{' Curly* '}}';
        Angle -> '<' Angle* '>';"
    );
    let antlr = format!(
        "s : {start} ;
        Round : '(' Round* ')' ;
        Square : '[' Square* ']' ;
        Curly : '{{' Curly* '}}' ;
        Angle : '<' Angle* '>' -> skip ;"
    );
    [(Format::Grammar, own), (Format::Antlr, antlr)]
}

#[track_caller]
fn assert_names(error: &Error, name: &str) {
    let message = error.message().to_string();
    assert!(message.ends_with(&format!("in the `{name}` that starts here")), "{name}: {message}");
}

#[test]
fn an_unfinished_token_that_nests_is_named_at_any_depth() {
    for (format, rules) in brackets("(Round | Square | Curly)*") {
        with_grammar::<Chars>(format, &rules, |grammar| {
            for (name, open) in BRACKETS {
                for depth in (2..20).chain([100, 3_000]) {
                    let text = format!("[]{}", String::from(open).repeat(depth));
                    assert_names(&grammar.check(&text).unwrap_err(), name);
                    assert_names(&grammar.check(&format!("{text}?")).unwrap_err(), name);
                    assert_names(&pushed_error(grammar, &format!("{text}?")), name);
                }
            }
        });
    }
}

#[test]
fn a_token_that_nests_is_not_taken_for_one_that_is_wanted() {
    for (format, rules) in brackets("Square") {
        with_grammar::<Chars>(format, &rules, |grammar| {
            for text in (1..20).map(|depth| "(".repeat(depth)) {
                let wanted = "expected `Square`, found '('";
                assert_eq!(grammar.check(&text).unwrap_err().message().to_string(), wanted);
                let pushed = pushed_error(grammar, &format!("{text}?"));
                assert_eq!(pushed.message().to_string(), wanted);
            }
        });
    }
}

#[test]
fn tokens_that_share_their_brackets_are_told_apart_by_how_they_began() {
    let rules = "#![lexer] S -> (List | Set)* ';' Set;
        #[token] List -> 'l' Nest '.';
        #[token] Set -> 's' Nest '!';
        Nest -> '(' (Nest | [^ '(' | ')' | '[' | ']'])* ')' | '[' Nest* ']';";
    with_grammar::<Chars>(Format::Grammar, rules, |grammar| {
        for depth in [1, 2, 3, 10, 200] {
            let nest = "[(".repeat(depth);
            for (name, letter) in [("List", 'l'), ("Set", 's')] {
                let text = format!("{letter}{nest}");
                let error = grammar.check(&text).unwrap_err();
                assert_names(&error, name);
                assert_eq!(error.expected(), [Expected::Chars(')'..=')')]);
                let mut matcher = grammar.matcher();
                matcher.push(&text).unwrap();
                assert_eq!(matcher.expected().unwrap(), [Expected::Token(name.into())]);
            }
            assert_eq!(grammar.matcher().push(&format!(";l{nest}")).unwrap_err().offset(), Some(1));
        }
    });
}

/// This takes hours if each push looks at the whole stack.
#[test]
fn pushes_into_a_deep_token_stay_linear() {
    let [(format, rules), _] = brackets("Round");
    with_grammar::<Chars>(format, &rules, |grammar| {
        let mut matcher = grammar.matcher();
        for bracket in ["(", ")"] {
            assert!((0..500_000).all(|_| matcher.push(bracket).is_ok()) && matcher.is_viable());
        }
        assert!(matcher.is_complete());
    });
}

#[test]
fn a_push_waits_for_the_token_that_decides_the_offset() {
    let rules = r#"#![lexer] S -> N ("." N)* | "(" "..." ")"; #[token] N -> "a"+;"#;
    with_grammar::<Chars>(Format::Grammar, rules, |grammar| {
        for (text, offset) in [("a...", 1), ("a..a", 2), ("a.a....", 3), ("(.", 1)] {
            assert_eq!(grammar.check(text).unwrap_err().offset(), Some(offset), "{text}");
            assert_eq!(pushed_error(grammar, &format!("{text})")).offset(), Some(offset), "{text}");
        }
        let mut matcher = grammar.matcher();
        matcher.push("a..").unwrap();
        assert!(!matcher.is_viable() && !matcher.is_complete());
        assert_eq!(matcher.expected().unwrap(), []);
        // However these go on, the error is at their second token.
        assert_eq!(grammar.matcher().push("(a").unwrap_err().offset(), Some(1));
        assert_eq!(grammar.matcher().push("..").unwrap_err().offset(), Some(0));
    });
}
