//! Published grammars that are easy to misread: each has its right language, or a message at the right place.

mod antlr;
mod bnf;
mod ebnf;
mod keywords;
mod rfc;

use cnf_grammar::__private::{Chars, Loaded, Settings};
use cnf_grammar::{Diagnostics, Format, Reader};
use cnf_runtime::Recognizer;

/// A line and a column.
type Place = (usize, usize);

fn file(format: Format, source: &str) -> Reader {
    Reader::new().file("pasted", format, source)
}

/// Checks the verdicts, and gives the warnings. Each of the two lists has `¦` between its texts.
#[track_caller]
fn verdicts(reader: Reader, accepted: &str, rejected: &str) -> Diagnostics {
    let (lowered, diagnostics) = reader.lower();
    assert!(!diagnostics.iter().any(|one| one.is_error()), "{diagnostics}");
    let compiled = lowered.compile(Settings { budget: 50, ..Settings::default() }).unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    for (texts, verdict) in [(accepted, true), (rejected, false)] {
        for text in texts.split('¦') {
            assert_eq!(grammar.recognize(text), verdict, "{text:?} with\n{}", lowered.grammar);
        }
    }
    diagnostics
}

/// The grammar has these verdicts, and no warning.
#[track_caller]
fn is_read(reader: Reader, accepted: &str, rejected: &str) {
    assert_eq!(verdicts(reader, accepted, rejected).to_string(), "");
}

/// The grammar has these verdicts, and its first warning is at `place` and has `words`.
#[track_caller]
fn is_guessed(reader: Reader, accepted: &str, rejected: &str, place: Place, words: &str) {
    assert_first(&verdicts(reader, accepted, rejected), place, words);
}

/// The first message is an error that is at `place` and has `words`.
#[track_caller]
fn is_refused(reader: Reader, place: Place, words: &str) {
    let diagnostics = reader.read().expect_err("the grammar is read");
    assert!(diagnostics.iter().next().unwrap().is_error(), "{diagnostics}");
    assert_first(&diagnostics, place, words);
}

#[track_caller]
fn assert_first(diagnostics: &Diagnostics, place: Place, words: &str) {
    let first = diagnostics.iter().next().expect("there is no message");
    assert!(first.to_string().contains(words), "{diagnostics}");
    assert_eq!(first.line_and_column(), Some(place), "{diagnostics}");
}
