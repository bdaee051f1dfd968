//! The strings of a language, as inputs of its grammar.

use cnf_grammar::__private::{Bytes, Loaded, Settings};
use cnf_grammar::{Format, Language, Reader};
use cnf_runtime::Recognizer;

fn reader(rules: &str) -> Reader {
    Reader::new().file("file", Format::Grammar, rules)
}

fn language(rules: &str) -> Language {
    reader(rules).read().unwrap().language().unwrap()
}

#[test]
fn a_byte_grammar_accepts_the_bytes_of_its_strings() {
    let rules = "#![input = bytes] S -> (0x80..=0xFF | 0 | 'a'){1,2}";
    let lowered = reader(rules).lower().0;
    let compiled = lowered.compile(Settings::default()).unwrap();
    let grammar = Loaded::<Bytes>::new(&lowered, &compiled);
    let language = language(rules);
    let listed = language.strings().unwrap().map(Result::unwrap);
    for string in language.samples(2, 1).unwrap().take(100).chain(listed) {
        assert!(grammar.recognize(&language.to_bytes(&string).unwrap()), "{string:?}");
    }
}

#[test]
fn each_byte_is_listed_as_itself() {
    let language = language("#![input = bytes] S -> _");
    let bytes =
        language.strings().unwrap().flat_map(|one| language.to_bytes(&one.unwrap()).unwrap());
    assert!(bytes.eq(0..=0xFF));
    assert_eq!(language.to_bytes(""), Some(Vec::new()));
    assert_eq!(language.to_bytes("a€"), None);
}

#[test]
fn text_is_utf8_and_words_and_tokens_have_no_bytes() {
    assert_eq!(language("S -> 'é'").to_bytes("é"), Some(vec![0xC3, 0xA9]));
    for options in ["#![input = words]", "#![lexer]", "#![input = bytes] #![lexer]"] {
        let language = language(&format!("{options} S -> \"ab\" \"cd\""));
        assert_eq!(language.to_bytes(&language.shortest().unwrap().unwrap()), None, "{options}");
    }
}
