//! Lexers with as many keywords as the largest dialects of SQL have, and more.

use crate::{file, is_read};
use cnf_grammar::__private::{Chars, Loaded, Settings};
use cnf_grammar::Format::{Antlr, Grammar};
use cnf_grammar::Reader;
use cnf_runtime::Recognizer;

const COUNT: usize = 5_000;

/// They differ early and have up to 14 letters, so that the lexer has more states than fit in its fast table.
fn keywords() -> Vec<String> {
    let keyword = |number: usize| {
        let code = (number as u128 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835);
        let letter = |place: usize| char::from(b'A' + (code / 26u128.pow(place as u32) % 26) as u8);
        (0..8 + number % 7).map(letter).collect()
    };
    (0..COUNT).map(keyword).collect()
}

/// The language must be that of `(keyword name)*`.
#[track_caller]
fn assert_keywords_are_reserved(reader: Reader) {
    let (lowered, diagnostics) = reader.lower();
    assert_eq!(diagnostics.to_string(), "");
    let compiled = lowered.compile(Settings::default()).unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    let mut all = String::new();
    for upper in keywords() {
        let lower = upper.to_lowercase();
        let start = &upper[..upper.len() - 1];
        let pairs = format!("{upper} {start} {}{} {lower}x ", &lower[..3], &upper[3..]);
        assert!(grammar.recognize(&pairs), "{pairs}");
        assert!(!grammar.recognize(&format!("{upper} {lower}")), "{upper}");
        assert!(!grammar.recognize(&format!("{start} x")), "{upper}");
        all += &pairs;
    }
    assert!(grammar.recognize(&all));
    assert_eq!(grammar.check(&format!("{all}name")).unwrap_err().offset(), Some(all.len()));
}

fn antlr(options: &str, spell: fn(&str) -> String, more: &str) -> Reader {
    let names = Vec::from_iter((0..COUNT).map(|number| format!("K{number}")));
    let rule = |(name, keyword): (_, String)| format!("{name}: {};\n", spell(&keyword));
    let rules = String::from_iter(names.iter().zip(keywords()).map(rule));
    let parser = format!("s: (keyword ID)* EOF; keyword: {};", names.join(" | "));
    let others = "ID: [a-zA-Z]+; WS: ' ' -> skip; NOTE: '/*' .*? '*/' -> skip;";
    file(Antlr, &format!("grammar G; {options} {parser} {rules} {others} {more}"))
}

#[test]
fn antlr_with_case_insensitive() {
    let options = "options { caseInsensitive = true; }";
    assert_keywords_are_reserved(antlr(options, |keyword| format!("'{keyword}'"), ""));
}

#[test]
fn antlr_with_a_fragment_for_each_letter() {
    let fragment = |upper: char| match upper.to_ascii_lowercase() {
        lower @ ..'n' => format!("fragment {upper}: [{lower}{upper}];"),
        lower => format!("fragment {upper}: ('{lower}' | '{upper}');"),
    };
    let spell = |keyword: &str| keyword.chars().flat_map(|letter| [letter, ' ']).collect();
    assert_keywords_are_reserved(antlr("", spell, &String::from_iter(('A'..='Z').map(fragment))));
}

#[test]
fn literals_of_the_rule_language() {
    let with = |suffix: &str| {
        let literals =
            Vec::from_iter(keywords().iter().map(|keyword| format!("{keyword:?}{suffix}")));
        let rules = format!(
            "S -> (Keyword Name)*; Keyword -> {};
            #[token] Name -> ['a'..='z' | 'A'..='Z']+;
            Blank -> ' ' | Note; Note -> '(' Note* ')';",
            literals.join(" | ")
        );
        file(Grammar, &rules).lexer().skip("Blank")
    };
    assert_keywords_are_reserved(with("i"));
    assert_keywords_are_reserved(with("").ignore_case());
}

#[test]
fn a_keyword_may_begin_as_a_token_that_nests_does() {
    let rules = r#"S -> "((x" | "(y" Nest | "if" Nest; #[token] Nest -> '(' Nest* ')';"#;
    is_read(file(Grammar, rules).lexer(), "((x¦(y(())¦if()", "((y¦(y(()¦(((x");
}
