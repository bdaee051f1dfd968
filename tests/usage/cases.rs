//! Inputs on which other grammar tools hung, crashed or changed the language.

use crate::assert_language;
use cnf_macro::grammar;
use cnf_runtime::Recognizer;

#[test]
fn cnf_nullable_pair() {
    grammar! {
        struct Case;
        Top -> Half Half | Lone;
        Half -> 'p' | ε;
        Lone -> 'q';
    }
    assert_language(&Case, &["", "p", "pp", "q"], &["ppp", "pq", "qp", "qq"]);
}

#[test]
fn cnf_self_unit_loop() {
    grammar! {
        struct Case;
        Top -> Core;
        Core -> 'm' | Core | Side Core | 'm' Leaf | Side Core Side | Core Side;
        Side -> Leaf | Core;
        Leaf -> 'n';
    }
    assert_language(
        &Case,
        &["m", "mn", "nm", "nmn", "mm", "nnmnn"],
        &["", "n", "nn", "nnnn", "mx"],
    );
}

#[test]
fn cnf_drops_empty_word() {
    grammar! {
        struct Case;
        Nest -> '<' Nest '>' Nest | ε;
    }
    assert_language(
        &Case,
        &["", "<>", "<<>>", "<><>", "<<><>><>"],
        &["<", ">", "><", "<<>", "<>>"],
    );
}

#[test]
fn cnf_unit_rule_order() {
    grammar! {
        struct Case;
        Top -> Pair;
        Left -> 'u';
        Right -> 'v';
        Pair -> Left Right;
    }
    assert_language(&Case, &["uv"], &["", "u", "v", "vu", "uvv"]);
}

#[test]
fn cyk_indirectly_nullable_start() {
    grammar! {
        struct Case;
        Top -> 'x' Top 'y' Nil | Wing Nil Wing;
        Wing -> 'y' Top 'x' 'x' | ε;
        Nil -> ε;
    }
    assert_language(
        &Case,
        &["", "xy", "xxyy", "yxx", "yxxyxx", "xyxxy"],
        &["x", "y", "yx", "yyxx", "xyxy"],
    );
}

#[test]
fn earley_nullable_cycle() {
    grammar! {
        struct Case;
        Ping -> Ping Dot | Pong | ε;
        Pong -> Ping;
        Dot -> '.';
    }
    assert_language(&Case, &["", ".", "..", "......"], &[",", ".,", ",."]);
    assert!(Case.count("").unwrap().is_infinite());
}

#[test]
fn earley_infinite_ambiguity() {
    grammar! {
        struct Case;
        Blob -> Blob Blob Blob | 'o' | ε;
    }
    assert_language(
        &Case,
        &["", "o", "oo", "ooo", "oooooooooooooooooooooooooooooooooooooooo"],
        &["x", "oox", "ooooooooooooooooooooxoooooooooooooooooooo"],
    );
    assert!(Case.count("").unwrap().is_infinite());
}

#[test]
fn earley_duplicate_trees() {
    grammar! {
        struct Case;
        Top -> Item;
        Item -> Unit Pad '?' | Unit;
        Unit -> Name | '[' Pad Top Pad ']';
        Name -> 'a'..='z';
        Pad -> ' '*;
    }
    assert_language(
        &Case,
        &["k", "[k]", "[ k ]", "[k ?]?", "[[k]]"],
        &["", "[]", "k ", "k??", "[k"],
    );
    assert_eq!(Case.parses("[k ?]?").unwrap().count(), 1);
    assert_eq!(Case.count("[ k ]").unwrap().to_u64(), Some(1));
}

#[test]
fn peg_indirect_left_recursion() {
    grammar! {
        struct Case;
        Tag -> Longer | 'a'..='z';
        Longer -> Tag '0'..='9';
    }
    assert_language(&Case, &["t", "t7", "t2026"], &["", "7", "tt", "tuv7", "t7t"]);
}

#[test]
fn lr_needs_two_lookahead() {
    grammar! {
        struct Case;
        Top -> '{' 'k' '}' ':' 'y' | Boxed ':' 'n';
        Boxed -> '{' 'k' '}';
    }
    assert_language(&Case, &["{k}:y", "{k}:n"], &["", "{k}", "{k}:", "{k}:yn", "{}:y"]);
}

#[test]
fn lr_dangling_else() {
    grammar! {
        struct Case;
        Step -> Fact | Branch;
        Branch -> "when " Fact " do " Step | "when " Fact " do " Step " or " Step;
        Fact -> 'c';
    }
    assert_language(
        &Case,
        &[
            "c",
            "when c do c",
            "when c do c or c",
            "when c do when c do c or c",
            "when c do when c do c or c or c",
        ],
        &["", "when c do ", "c or c", "when c do c or c or c"],
    );
    assert_eq!(Case.count("when c do when c do c or c").unwrap().to_u64(), Some(2));
}

#[test]
fn blowup_many_optionals() {
    grammar! {
        struct Case;
        Flags -> ('-' 'a'? 'b'? 'c'? 'd'? 'e'? 'f'? 'g'? 'h'? 'i'? 'j'? 'k'? 'l'? 'm'?
            'n'? 'o'? 'p'? 'q'? 'r'? 's'? 't'? 'u'? 'v'? 'w'? 'x'?)?;
    }
    assert_language(
        &Case,
        &["", "-", "-a", "-x", "-acegx", "-abcdefghijklmnopqrstuvwx"],
        &["a", "-ba", "-aa", "-y", "-abcdefghijklmnopqrstuvwxx"],
    );
}

#[test]
fn lexer_optional_star_suffix() {
    grammar! {
        struct Case;
        Bars -> '=' ('='* '=')?;
    }
    assert_language(&Case, &["=", "==", "===", "======="], &["", "=-", "-="]);
}

#[test]
fn abnf_greedy_star() {
    grammar! {
        #[grammar(file = "tests/grammars/greedy-star.abnf")]
        struct Case;
    }
    assert_language(&Case, &["0", "10", "00", "10110"], &["", "1", "01", "1001"]);
}

#[test]
fn abnf_short_alternative_first() {
    grammar! {
        #[grammar(file = "tests/grammars/short-alternative-first.abnf")]
        struct Case;
    }
    assert_language(
        &Case,
        &["0", "4/0/7", "4/56", "8/0/31/4096/7"],
        &["", "04", "4/", "4//5", "4/05"],
    );
}

#[test]
fn abnf_incremental_alternatives() {
    grammar! {
        #[grammar(file = "tests/grammars/incremental-alternatives.abnf")]
        struct Case;
    }
    assert_language(
        &Case,
        &["go home", "stay here", "wait 15", "wait "],
        &["", "go ", "go 15", "wait home", "run home"],
    );
}

#[test]
fn abnf_exact_repeat_count() {
    grammar! {
        #[grammar(file = "tests/grammars/exact-repeat-count.abnf")]
        struct Case;
    }
    assert_language(&Case, &["0000", "2718"], &["", "2", "27", "271", "27182"]);
}

#[test]
fn abnf_zero_repeat() {
    grammar! {
        #[grammar(file = "tests/grammars/zero-repeat.abnf")]
        struct Case;
    }
    assert_language(&Case, &["()", "(w)", "(ww)"], &["(z)", "(y)", "(yy)", "(www)", ""]);
}

#[test]
fn abnf_case_sensitive_prefix() {
    grammar! {
        #[grammar(file = "tests/grammars/case-sensitive-prefix.abnf")]
        struct Case;
    }
    assert_language(&Case, &["Fast", "slow", "SLOW", "Idle"], &["fast", "FAST", ""]);
}

#[test]
fn abnf_deep_nesting() {
    grammar! {
        #[grammar(file = "tests/grammars/deep-nesting.abnf")]
        struct Case;
    }
    assert_language(
        &Case,
        &["{}", "{{}}", &("{".repeat(300) + &"}".repeat(300))],
        &["", "{}{}", &("{".repeat(300) + &"}".repeat(299)), &("{".repeat(299) + &"}".repeat(300))],
    );
}
