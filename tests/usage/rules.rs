use crate::assert_language;
use cnf_macro::grammar;
use cnf_runtime::{Recognizer, RightSide};

#[test]
fn an_expression_with_lone_letters_and_digits() {
    assert_language(&grammar! { S -> A S B | ε; A -> a; B -> b }, &["", "aabb"], &["aab", "ba"]);
    assert_language(&grammar! { S -> 0 S 1 | () }, &["", "0011"], &["01 ", "10"]);
}

#[test]
fn semicolons_are_optional_and_a_name_may_have_several_rules() {
    let grammar = grammar! { list -> item list -> list ',' item item -> "x" item -> "" };
    assert_language(&grammar, &["", "x,,x"], &["xx"]);
}

#[test]
fn strings_fold_ascii_case_only() {
    assert_language(&grammar! { S -> "ké"i "K" }, &["kéK", "KéK"], &["kÉK", "kék", "\u{212A}éK"]);
}

#[test]
fn ranges_classes_and_any() {
    let grammar = grammar! { S -> 'a'..='c' ['x' | '0'..='9' | 0x263A] [^ '"' | '\\'] _ };
    assert_language(
        &grammar,
        &["ax!\n", "c☺\u{10FFFF}\u{0}", "b7\u{D7FF}\u{E000}"],
        &["dx!!", "ay!!", "ax\"!", "ax!"],
    );
}

#[test]
fn characters_that_share_a_first_byte_are_told_apart() {
    let grammar = grammar! { S -> ('α'..='γ' | '€')* 'δ' ['\u{D7FF}' | '\u{10000}']? };
    assert_language(
        &grammar,
        &["δ", "αβ€γδ", "δ\u{D7FF}", "δ\u{10000}"],
        &["αε", "₭δ", "δ\u{E000}", "δ\u{10001}"],
    );
    assert_eq!(grammar.check("α€ε").unwrap_err().offset(), Some(5));
}

#[test]
fn every_repeat() {
    assert_language(&grammar! { S -> a? b* c+ }, &["c", "abbcc"], &["aac", "ab"]);
    assert_language(
        &grammar! { S -> a{3} b{2,} (c d){1,2} e{0} },
        &["aaabbcd", "aaabbbcdcd"],
        &["aabbcd", "aaabcd", "aaabbcdcdcd", "aaabbcde"],
    );
    let line = grammar! { S -> [^ '\n']{0,998} '\n' };
    assert_language(&line, &[&("x".repeat(998) + "\n")], &[&("x".repeat(999) + "\n")]);
}

#[test]
fn sixty_four_optionals() {
    let grammar = grammar! {
        S -> A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B?
             A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B? A? B?;
        A -> a; B -> b;
    };
    assert_language(&grammar, &["", &"a".repeat(32), &"ab".repeat(32)], &[&"a".repeat(33)]);
}

#[test]
fn unicode_classes() {
    let name = grammar! { S -> [XID_Start | '_'] XID_Continue* };
    assert_language(&name, &["größe", "_x1", "変数"], &["1x", "a-b"]);
    assert_language(
        &grammar! { S -> unicode::Lu unicode::Greek [^ unicode::Number] },
        &["Éλ!"],
        &["éλ!", "Éa!", "Éλ٣"],
    );
}

#[test]
fn the_start_option_and_allowed_faults() {
    grammar! {
        #[grammar(start = "B", allow(unreachable, unproductive, undefined))]
        struct Second;
        A -> a; B -> b | Loop | Missing; Loop -> Loop;
    }
    assert_language(&Second, &["b"], &["a", ""]);
    grammar! { #[grammar(allow(empty_language))] struct Never; S -> a S }
    assert_language(&Never, &[], &["", "a"]);
    assert_eq!(Never.check("aa").unwrap_err().offset(), Some(0));
    assert!(!Never.matcher().is_viable());
}

#[test]
fn skipped_text_stands_between_terminals_but_not_in_tokens() {
    grammar! {
        #[grammar(skip = "Blank", allow(split_tokens))]
        struct Statement;
        S -> "let" Name ('=' Name)?;
        #[token] Name -> Letter+;
        Letter -> 'a'..='z';
        Blank -> ' ' | "/*" [^ '*']* "*/";
    }
    assert_language(
        &Statement,
        &["let x", "let  xy /* c */= z", "letx=y"],
        &["l et x", "let x y", " let x", "let x "],
    );
    assert_eq!(Statement.count("let  xy  =  z").unwrap().to_u64(), Some(1));
}

#[test]
fn productions_are_in_normal_form_and_read_back() {
    let grammar = grammar! { S -> '(' S ')' S | "\\'" | [^ '(' | ')'] 'é'..='ü' | ε };
    let productions = grammar.productions();
    let empty: Vec<_> = productions
        .iter()
        .filter(|one| one.right == RightSide::Empty)
        .map(|one| one.left)
        .collect();
    assert_eq!(empty, [productions.start()]);
    let read_back: cnf_grammar::Grammar = productions.to_string().parse().unwrap();
    assert!(read_back.is_cnf());
    assert_eq!(read_back.to_string(), productions.to_string());
}

#[test]
fn a_method_keeps_the_empty_string_and_the_trees() {
    grammar! { #[grammar(method = "hopcroft", explain)] struct Parens; S -> '(' S ')' S | ε }
    assert_language(&Parens, &["", "(())()"], &["(()"]);
    assert_eq!(Parens.parse("()").unwrap().to_string(), "S 0..2\n  S 1..1 \"\"\n  S 2..2 \"\"\n");
}
