//! What files with the extension `.bnf` hold.

use crate::{file, is_guessed, is_read, is_refused};
use cnf_grammar::{Format, Reader};

fn bnf(source: &str) -> Reader {
    file(Format::Bnf, source)
}

#[test]
fn a_file_is_read_in_the_notation_that_it_shows() {
    is_read(bnf("list ::= item ( ',' item )*\nitem ::= [a-z]+"), "a¦ab,c", "a,¦[a-z]+");
    is_read(bnf("<list> ::= <item> ( ',' <item> )*\n<item> ::= [a-z]+"), "a¦ab,c", "a,");
    is_read(bnf("list = 'a', { ',', 'a' };"), "a¦a,a", "A");
    is_read(bnf("list = \"a\" *(\",\" %x62 DIGIT)"), "A¦a,b1", "a,");
    is_refused(bnf("list = \"a\" / \"b\""), (1, 1), "may be EBNF or ABNF");
    is_refused(bnf("list ::= item\nitem ::= ( 'a'"), (2, 10), "never closed");
}

#[test]
fn a_file_with_another_extension_is_told_its_notation() {
    is_refused(file(Format::Ebnf, "list = %x61 *DIGIT"), (1, 8), "no error in the format `abnf`");
    is_refused(file(Format::Antlr, "list ::= [a-z]+"), (1, 7), "no error in the format `ebnf`");
}

#[test]
fn the_style_of_the_sql_standard() {
    let drop = "<drop> ::= DROP [ TEMP ] <name> [ { <comma> <name> }... ]\n\
                <comma> ::= ,\n<name> ::= T";
    is_read(bnf(drop), "DROPT¦DROPTEMPT,T,T", "DROPT,¦DROP[TEMP]T");
    let spaced = bnf(drop).rules("inline", "Blank -> ' '+;").skip("Blank").lexer();
    is_read(spaced, "DROP TEMP T , T", "DROP TEMP");
    is_read(
        bnf("<n> ::= [ + | - ] { 0 | 1 | ... | 9 }... ( <n>... ) | END-EXEC"),
        "-19(END-EXEC)",
        "1()",
    );
}

#[test]
fn the_sql_standard_names_its_marks_and_leaves_some_rules_to_prose() {
    let source = "-- Marks\n<s> ::= { <bar> | <join> | <open> | <end> | <quote> | <less> | <letter> }...\n\
                  <bar> ::= |\n<join> ::= ||\n<open> ::=\n  [\n\n<end> ::=\n  ;\n<quote> ::= \"\n\
                  <less> ::= <\n<letter> ::= !! See the Syntax Rules.\n<x> ::= X !! A remark.";
    is_refused(bnf(source), (12, 14), "See the Syntax Rules.");
    is_read(bnf(source).rules("inline", "letter -> 'a';"), "|[;\"<a||", "]");
    is_read(bnf(source).start("x"), "X", "");
}

#[test]
fn brackets_round_keywords_name_both_readings() {
    is_guessed(bnf("<s> ::= DROP [ TEMP ] X"), "DROPX", "DROP[TEMP]X", (1, 14), "as an option");
    is_guessed(bnf("<s> ::= { ON | OFF } X"), "ONX", "X", (1, 9), "not as a repeat or a terminal");
    is_guessed(bnf("<s> ::= <t>... x\n<t> ::= t"), "t...x", "ttx", (1, 12), "as a terminal");
    is_refused(bnf("<s> ::= BEGIN { <s> } END"), (1, 15), "does not settle");
    is_refused(bnf("<s> ::= class { <s>... | x }"), (1, 15), "does not settle");
    is_refused(bnf("<s> ::= DROP X [, ...]"), (1, 19), "what these dots repeat");
    is_refused(bnf("<s> ::= ( ON | OFF ) [ X ]..."), (1, 9), "begin a group");
}

#[test]
fn two_dashes_begin_a_comment() {
    is_read(bnf("-- Bits\n<b> ::= \"0\" -- or else\n  | \"1\"\n-- The end"), "0¦1", "");
    is_read(bnf("-- Steps ==\n-- and more\n<s> ::= ++ |\n-- x"), "++¦--x", "x");
    is_guessed(bnf("<b> ::= 0 -- just zero"), "0", "0--", (1, 11), "read as a comment");
}

#[test]
fn a_class_does_not_turn_bare_terminals_into_operators() {
    for rule in ["<d> + <d>", "<d>+<d>", "<d> , <d>", "( <d> )", "<d> - <d>"] {
        let errors = bnf(&format!("<s> ::= {rule}\n<d> ::= [0-9]")).read().unwrap_err();
        assert!(errors.to_string().contains("does not settle"), "{errors}");
    }
    is_read(bnf("<s> ::= <d>+\n<d> ::= [0-9]"), "12", "1+");
    is_guessed(
        bnf("e ::= e + t | t\nt ::= 'x'"),
        "xx",
        "x+x",
        (1, 9),
        "a repeat, and not a terminal",
    );
}

#[test]
fn the_style_of_sql_keeps_the_doubts_of_bare_terminals() {
    for (rule, column, words) in [
        ("0 ; a zero", 11, "start a comment"),
        ("0 | 1 ;", 15, "close the rule"),
        ("0-9", 9, "a range"),
        ("[0-9]", 10, "a range"),
        ("0 ... 9", 9, "a range"),
        ("<s>+ 0", 12, "a repeat"),
        ("0 | λ", 13, "the empty string"),
    ] {
        is_refused(bnf(&format!("<s> ::= <d> [ <d> ] ...\n<d> ::= {rule}")), (2, column), words);
    }
    is_read(bnf("<s> ::= 1 [ 0 ]... (* a power of ten *)"), "1¦100", "0");
    is_guessed(bnf("<s> ::= 1 { 0 } [ , ]..."), "10,", "100", (1, 11), "not as a repeat");
    is_guessed(bnf("<s> ::= x\n -- comment"), "x", "x--comment", (2, 2), "read as a comment");
}

#[test]
fn dots_after_an_item_among_quoted_terminals_name_both_readings() {
    let both = "a range or the SQL standard's repeat";
    for item in ["<a>...", "<a> … <a>", "\"y\"...", "\"y\"... <a>", "[ <a> ]...", "{ <a> }... <a>"]
    {
        is_refused(bnf(&format!("<s> ::= {item}\n<a> ::= \"x\"")), (1, 9), both);
    }
    is_refused(file(Format::Ebnf, "s = a...; a = 'x';"), (1, 5), both);
    is_refused(bnf("<s> ::= \"ab\"...\"z\""), (1, 9), "each end of a range is one character");
    is_read(bnf("<s> ::= <a>+ \"0\"...\"9\"\n<a> ::= \"x\""), "x0¦xx5", "5");
    is_read(file(Format::Ebnf, "s = a+; a = 'x';"), "x¦xx", "");
}
