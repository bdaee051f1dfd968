//! ANTLR's grammars. The verdicts are those of ANTLR 4.13.2, unless a warning says that they differ.

use crate::{file, is_read};
use cnf_grammar::Format::Antlr;
use cnf_grammar::Reader;

/// A combined grammar, whose `rules` begin on line 2.
fn combined(rules: &str) -> Reader {
    file(Antlr, &format!("grammar G;\n{rules}"))
}

/// The same with `caseInsensitive`.
fn in_any_case(rules: &str) -> Reader {
    file(Antlr, &format!("grammar G; options {{ caseInsensitive = true; }}\n{rules}"))
}

#[test]
fn a_letter_has_the_cases_that_java_gives_it() {
    is_read(in_any_case(r"s: A EOF; A: '\u0130L';"), "il¦İl¦İL", "Il");
    is_read(in_any_case("s: A EOF; A: 'ᾀ' [ᾳ] 'ß';"), "ᾀᾳß¦ᾈᾼß", "ᾀᾳSS¦ᾀᾳS");
    is_read(in_any_case("s: A EOF; A: 'ǅ';"), "ǆ¦Ǆ", "ǅ");
}
