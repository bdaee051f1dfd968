//! Where an error is said to be, and in which token.

use cnf_grammar::__private::{Bytes, Chars, Loaded, Settings};
use cnf_grammar::{Format, Reader};
use cnf_runtime::{Error, Recognizer};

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
