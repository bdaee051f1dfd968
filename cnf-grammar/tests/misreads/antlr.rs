//! ANTLR's grammars. The verdicts are those of ANTLR 4.13.2, unless a warning says that they differ.

use crate::{file, is_guessed, is_read, is_refused};
use cnf_grammar::__private::Allow;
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

#[test]
fn the_last_of_two_commands_counts() {
    let with =
        |commands: &str| combined(&format!("s: B EOF; B: 'b'; C: 'c';\nA: 'a' -> {commands};"));
    is_guessed(with("skip, type(B)"), "a¦b", "ab", (3, 17), "`skip` and `type(B)`");
    is_guessed(with("more, type(B)"), "a¦b", "ab", (3, 17), "the last one counts");
    is_guessed(with("type(B), skip"), "ab", "a", (3, 20), "the last one counts");
    is_guessed(with("type(C), type(B)"), "a", "ab", (3, 20), "the last one counts");
    is_guessed(with("type(B), channel(1), channel(0)"), "a", "ab", (3, 32), "the last one counts");
    is_guessed(with("channel(HIDDEN), more"), "b¦ba", "a", (3, 11), "hides that too");
    is_guessed(with("more, channel(HIDDEN)"), "b¦ba", "a", (3, 17), "hides that too");
    is_read(with("channel(HIDDEN), skip"), "ab", "a");
    is_read(with("channel(HIDDEN), type(B)"), "ab", "a");
    is_read(with("type(B), channel(00)"), "a", "ab");
}

#[test]
fn a_command_may_begin_with_a_capital() {
    let with = |command: &str| combined(&format!("s: A EOF; A: 'a';\nW: ' ' -> {command};"));
    for command in ["Channel(HIDDEN)", "Skip", "More"] {
        is_read(with(command), " a", " ");
    }
    is_read(with("Type(A)"), " ", " a");
    is_refused(with("PushMode(M)"), (3, 11), "no modes");
    is_refused(with("SKIP"), (3, 11), "no command");
}

#[test]
fn an_action_with_no_code_is_nothing() {
    is_read(combined("s: A {} { /* c */ } {;} EOF; finally {} A: 'a' { // c\n };"), "a", "aa");
    is_read(combined("@members { /* none */ } s @init {} : 'a';"), "a", "aa");
    is_refused(combined("s: 'a' { /* c */ f(); };"), (2, 8), "an action");
    is_refused(combined("s: 'a' {}?;"), (2, 8), "a predicate");
    is_refused(combined("s: 'a'; catch [E e] {}"), (2, 9), "an action");
}

#[test]
fn a_predicate_of_the_lexer_may_also_reject_more() {
    let range = combined(
        "s: INT '..' INT EOF | FLOAT;\nFLOAT: [0-9]+ '.' {_input.LA(1) != '.'}?; INT: [0-9]+;",
    );
    is_refused(range.clone(), (3, 19), "more or less than ANTLR");
    is_guessed(range.clone().allow_actions(), "1.", "1..2", (3, 19), "a text that cnf rejects");
    is_read(range.allow(Allow { actions: true, guesses: true, ..Allow::default() }), "1.", "1");
    is_read(combined("s: {p()}? 'a';").allow_actions(), "a", "aa");
}
