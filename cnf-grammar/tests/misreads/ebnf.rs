//! EBNF, against section 6 of the XML specification and ISO 14977.

use crate::{file, is_guessed, is_read, is_refused};
use cnf_grammar::{Format, Reader};

const XML_CHAR: &str =
    "Char ::= #x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]";

fn ebnf(source: &str) -> Reader {
    file(Format::Ebnf, source)
}

#[test]
fn exceptions_in_a_row_are_no_range() {
    is_read(ebnf("s ::= Char - '\"' - '\\'\nChar ::= [#x20-#x7E]"), "A¦#¦[", "\"¦\\");
    is_read(ebnf("s ::= [a-z] - #x62 - #x64 - 'f'"), "a¦c¦e¦g", "b¦d¦f");
    is_read(ebnf("s ::= [a-z]-'b'-'d'"), "a¦c", "b¦d");
    is_read(ebnf("s = l - 'b' - 'd'; l = 'a' | 'b' | 'c' | 'd';"), "a¦c", "b¦d");
    is_read(ebnf("s = l - 'b'..'d'; l = 'a'..'z';"), "a¦e", "b¦c¦d");
}

#[test]
fn a_minus_between_two_characters_names_both_readings() {
    let difference = "a difference, which takes nothing away, and not as a range";
    is_guessed(ebnf("s ::= 'a' - 'c'"), "a", "b¦c", (1, 7), difference);
    is_guessed(ebnf("s ::= #x61 - #x63"), "a", "b¦c", (1, 7), "`[a-c]`");
    let range = "a range, and not as a difference";
    is_guessed(ebnf("s ::= 'a'-'c'"), "a¦b¦c", "d", (1, 7), range);
    is_guessed(ebnf("s = 'a' - 'c';"), "a¦b¦c", "d", (1, 5), range);
    let exception = "one more exception, and not as a range";
    is_guessed(ebnf("s = l-'b'-'d'; l = 'a'-'z';"), "a¦c", "b¦d", (1, 7), exception);
}

#[test]
fn a_negated_class_stays_within_char() {
    let source = format!("s ::= [^<&]*\n{XML_CHAR}");
    is_read(ebnf(&source), "¦a\t\u{10000}", "<¦\u{1}¦\u{FFFE}");
    is_read(ebnf("s ::= [^<&]*"), "\u{1}", "<");
    let linked = "s ::= [^<]\nChar ::= [http://www.w3.org/TR/REC-xml#NT-Char]";
    is_read(ebnf(linked), "a", "\u{1}");
    is_read(ebnf("s ::= [^<] | Char\nChar ::= \"'\" [a-z] \"'\""), "\u{1}¦'a'", "<");
    is_guessed(ebnf("s ::= [^a]\nChar ::= [a-z]"), "b", "a¦B", (1, 7), "any other `Char`");
}

#[test]
fn a_class_with_a_colon_is_no_note() {
    is_read(ebnf("s ::= 'a' [eE: +_-]"), "ae¦a:¦a ¦a-", "a");
    is_read(ebnf("s ::= 'a' [ wfc: No Recursion ] [VC: ID] [NSC: Prefix Declared]"), "a", "aw");
    let note = "as a note, and not as a class";
    is_guessed(ebnf("s ::= 'a' [Note: see the text]"), "a", "aN", (1, 11), note);
    let class = "as a class, and not as a note";
    is_guessed(ebnf("s ::= 'a' [ab: cd]"), "ab", "a", (1, 11), class);
}

#[test]
fn brackets_round_rules_are_an_option() {
    let source = "s = 'x', [a-b];\na = 'p' | 'q';\nb = 'q';";
    is_guessed(ebnf(source), "x¦xp", "xq¦xa", (1, 10), "an option of rules, and not as a class");
    is_read(ebnf("s = 'x', [a-c];"), "xb", "x");
}

#[test]
fn an_empty_exception_takes_the_empty_string_away() {
    is_read(ebnf("s = {w}-;\nw = {'a'};"), "a¦aaa", "");
    is_read(ebnf("s = w-, 'b';\nw = {'a'};"), "ab¦aab", "b");
    is_read(ebnf("s = (['a'], ['b'])- | 'c';"), "a¦b¦ab¦c", "");
    is_read(ebnf("s = {'(', [s], ')'}-;"), "()¦(())()", "¦(");
    is_refused(ebnf("s ::= 'a' -"), (1, 11), "expected");
}

#[test]
fn blanks_in_a_name_do_not_count_in_iso_14977() {
    let source = "s = a b, 'x';\na b = 'z';\nab = 'y';";
    is_guessed(ebnf(source), "yx¦zx", "x", (3, 1), "one more rule for `a b`");
    is_read(ebnf("s = long name, longname;\nlong  name = 'z';"), "zz", "z");
}

#[test]
fn two_slashes_are_bars_where_a_comment_would_hold_the_end_of_the_rule() {
    let bars = "two of ISO 14977's bars, and not as a comment";
    is_guessed(ebnf("s = 'a' // 'b';"), "¦a¦b", "ab", (1, 9), bars);
    is_read(ebnf("s = 'a'; // the only letter\n"), "a", "");
    is_read(ebnf("s = 'a' // the first\n | 'b';"), "a¦b", "");
    let comment = "a comment, and not as two of ISO 14977's bars";
    is_guessed(ebnf("s = 'a' // 'b'\n / 'c';"), "a¦c", "¦b", (1, 9), comment);
}

#[test]
fn a_string_in_a_comment_hides_its_brackets() {
    is_read(ebnf("s = 'a' (* opens with '(*' *);"), "a", "");
    is_read(ebnf("s = 'a' (* ends with \"*)\" *), 'b';"), "ab", "a");
    is_read(ebnf("s = 'a' (* it's (* nested *) *), 'b' (* that's all *);"), "ab", "a");
    is_refused(ebnf("s = 'a' (* open (* twice *);"), (1, 9), "never closed");
}

#[test]
fn two_dashes_begin_a_comment() {
    is_read(ebnf("stop ::= 'halt' -- note: ends the run"), "halt", "");
    is_read(ebnf("-- it's a title\ns = 'a' --first\n | 'b';"), "a¦b", "");
    is_read(ebnf("s = {'a'}--'aa';"), "a¦aaa", "¦aa");
}

#[test]
fn backslashes_are_escapes_where_the_file_cannot_be_read_without() {
    is_read(ebnf(r#"text = "\"" { "a" | "\\" } "\"" ;"#), r#""a\"¦"""#, r#"\"#);
    is_read(ebnf(r"s ::= '\'' [^\]\n] '\t'"), "'a\t", "']\t¦'\n\t");
    is_guessed(ebnf(r"s ::= 'a\n'"), r"a\n", "a\n", (1, 7), "stands for itself");
}

#[test]
fn the_files_of_rex() {
    let words = "doc ::= word+ EOF\n<?TOKENS?>\nword ::= [a-z]+\nEOF ::= $\n";
    is_read(ebnf(words), "ab", "¦a b");
    let skipped = format!("{words}blank ::= ' '+ /* ws: definition */");
    is_read(ebnf(&skipped).lexer(), "ab cd", "¦a-");
    is_read(ebnf("s ::= line+\nline ::= 'a' (';' | $)"), "a;a¦a;", "aa");
    is_read(ebnf("s ::= any^token\n<?TOKENS?>\nany ::= . - 'x'"), "a¦é", "x");
    let preference = "s ::= name\n<?TOKENS?>\nname ::= [a-z]+\nname << 'if'";
    is_refused(ebnf(preference), (4, 6), "REx");
}

#[test]
fn prose_beside_the_arrow_of_the_w3c() {
    let source = "pair ::= word '=' word\nword ::= ? letters ?";
    is_refused(ebnf(source), (2, 10), "letters");
    is_read(ebnf(source).rules("inline", "word -> ('a'..='z')+;"), "a=bc", "a=");
    is_read(ebnf("s ::= a ? b ?\na ::= 'a'\nb ::= 'b'"), "¦a¦ab¦b", "ba");
}

#[test]
fn a_token_that_is_left_to_a_lexer_has_one_error() {
    let source = "program = { line } EOF ;\n\
                  line = NAME \"=\" NUMBER NEWLINE | NAME \"=\" NAME NEWLINE ;";
    let errors = ebnf(source).read().unwrap_err();
    assert_eq!(errors.iter().count(), 4, "{errors}");
    for name in ["NAME", "NUMBER", "NEWLINE"] {
        assert!(errors.to_string().contains(&format!("`#[token] {name} -> ")), "{errors}");
    }
    let tokens = "EOF -> ε; #[token] NAME -> ('a'..='z')+; #[token] NUMBER -> ('0'..='9')+;
                  #[token] NEWLINE -> '\\n';";
    is_read(ebnf(source).rules("inline", tokens).lexer(), "a=1\nb=a\n", "a=\n");
}

#[test]
fn a_count_that_only_abnf_would_write_names_both_readings() {
    is_guessed(ebnf("s = 1*d\nd = 'x'"), "x", "xx", (1, 5), "not as ABNF's least count");
    is_read(ebnf("s = 2 * 'x';"), "xx", "xxx");
}

#[test]
fn a_char_that_is_not_that_of_xml_names_both_readings() {
    let source = "s ::= [^a]\nChar ::= [#x20-#x10FFFF]";
    is_guessed(ebnf(source), "é", "\t", (1, 7), "any other `Char`");
}

#[test]
fn dashes_that_may_be_minus_signs_are_no_silent_comment() {
    is_read(ebnf("s = {'a'|'b'}-- 'b';"), "a¦ab", "¦b");
    is_read(ebnf("s = l--'b';\nl = 'a'|'b';"), "a", "b");
    is_guessed(ebnf("s ::= [a-z] -- [aeiou]"), "a", "", (1, 13), "not as a difference");
}

#[test]
fn a_class_that_looks_like_an_option_names_both_readings() {
    for class in ["[',' IDENT]", "[ELSE]", "['0'..'9']"] {
        let warnings = ebnf(&format!("s ::= 'a' {class}")).read_with_warnings().unwrap().1;
        assert!(warnings.to_string().contains("and not as an option"), "{class}: {warnings}");
    }
    is_guessed(ebnf(r"s ::= [\p{L}]"), "p", "é", (1, 7), "stands for itself");
}

#[test]
fn a_command_among_escapes_names_both_readings() {
    is_guessed(ebnf(r#"s ::= "\frac" | "\"""#), "\"", r"\frac", (1, 7), "read as an escape");
}

#[test]
fn the_mark_of_rex_does_not_count_in_a_comment() {
    is_read(ebnf("s ::= 'a' .\n/* not <?TOKENS?> */"), "a", "ab");
}

#[test]
fn a_message_about_a_difference_names_the_minus() {
    let all = "rules out all that stands before the `-`";
    is_guessed(ebnf("s ::= 'a' | 'b' - 'b' 'c'"), "a", "b¦bc", (1, 19), all);
    let irregular = "the right side of `-` must be regular";
    is_refused(ebnf("s ::= [a-z]* - p\np ::= 'a' p 'b' | 'c'"), (1, 16), irregular);
    is_refused(ebnf("s ::= 'a' | ('b' s) - s"), (1, 23), irregular);
}
