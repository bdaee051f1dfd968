use crate::assert_language;
use crate::errors::message;
use cnf_macro::grammar;
use cnf_runtime::{Engine, ErrorKind, Expected, Found, Limits, Recognizer};

grammar! {
    #[grammar(file = "tests/grammars/lox.grammar")]
    #[accepts(" print format; // and more")]
    #[rejects("printx y;")]
    struct Lox;
}

/// The rule and the text of each leaf.
fn leaves<G: for<'a> Recognizer<Input<'a> = &'a str>>(grammar: &G, text: &str) -> String {
    let tree = grammar.parse(text).unwrap();
    let leaves = tree.walk().map(|(_, node)| node).filter(|node| node.children().next().is_none());
    leaves.map(|node| format!("{}:{}", node.rule(), node.text())).collect::<Vec<_>>().join(" ")
}

#[test]
fn names_keywords_and_comments_are_whole() {
    assert_eq!(leaves(&Lox, "format;"), "Name:format");
    assert_eq!(leaves(&Lox, "print -1; // print 2;"), "Number:1");
    assert_eq!(leaves(&Lox, "orchid or 1.5.or_not;"), "Name:orchid Number:1.5 Name:or_not");
    assert_eq!(Lox.count("print -1;").unwrap().to_u64(), Some(1));
    let rejected = ["var or;", "varx y;", "a = // b;", "1.;", "a ! = b;", "\u{a0}"];
    assert_language(&Lox, &["", " \n", "//", "varx;", "a!=b;", "\"//\";"], &rejected);
}

#[test]
fn spans_are_bytes_and_leave_out_what_is_skipped() {
    grammar! {
        #[grammar(lexer, skip = "Blank")]
        struct Call;
        S -> Marks Name '(' Marks ')' Marks;
        Marks -> Mark*;
        #[token] Mark -> '!' | '¡';
        #[token] Name -> XID_Start XID_Continue*;
        Blank -> ' ';
    }
    let tree = Call.parse("  größe ( ¡ ! )  ").unwrap();
    let spans: Vec<_> = tree.walk().map(|(_, node)| (node.span(), node.alternative())).collect();
    let wanted =
        [(2..18, 0), (2..2, 0), (2..9, 0), (12..16, 0), (12..14, 1), (15..16, 0), (18..18, 0)];
    assert_eq!(spans, wanted);
    assert_language(&Call, &["变量()", "é\u{301}1()"], &["1é()", "a€()", "\u{301}()"]);
    let ambiguity = Lox.ambiguity("  print 1 + 2 + 3 ;").unwrap().unwrap();
    assert_eq!((ambiguity.rule, ambiguity.span), (LoxRule::Operation, 8..17));
}

#[test]
fn on_a_tie_a_literal_wins_and_then_the_rule_written_first() {
    let grammar = grammar! {
        #[grammar(lexer, skip = "Blank")]
        S -> (Keyword | Hex | Word | Vowel)*;
        Keyword -> "add" | "Bad"i;
        Vowel -> ['a' | 'e'];
        #[token] Hex -> ('a'..='f')+;
        #[token] Word -> ['a'..='z' | 'A'..='Z']+;
        Blank -> ' ';
    };
    let found = leaves(&grammar, "add adda addx bAD a b");
    assert_eq!(found, "Keyword:add Hex:adda Word:addx Keyword:bAD Vowel:a Hex:b");
    // Literals that overlap all count.
    let both = grammar! { #[grammar(lexer)] S -> 'a' '1' | 'a'..='c' '2' | "if" '1' | "if"i '2' };
    assert_language(&both, &["a1", "a2", "b2", "if1", "if2", "IF2"], &["b1", "IF1"]);
}

#[test]
fn an_underscore_is_any_token_and_an_unused_token_is_one_too() {
    let grammar = grammar! {
        #[grammar(lexer, skip = "Blank")]
        S -> Name '=' (_ & !';')* ';';
        #[token] Reserved -> "goto";
        #[token] Name -> Letter+;
        #[token] Letter -> 'a'..='z';
        Blank -> ' ';
    };
    assert_language(&grammar, &["a = ;", "a = = goto b;"], &["goto = ;", "a = ; ;", "a = ? ;"]);
}

grammar! {
    #[grammar(lexer, skip = "Blank")]
    struct Comments;
    S -> (Name | '/' | '*' | '(')*;
    #[token] Name -> ('a'..='z')+;
    Blank -> ' ' | Flat | Nested;
    #[token(shortest)] Flat -> "/*" _* "*/";
    Nested -> "(*" (Nested | [^ '(' | '*'])* "*)";
}

#[test]
fn a_token_can_end_at_its_first_match_or_nest() {
    assert_eq!(Comments::ENGINE, Engine::Pushdown);
    assert_eq!(leaves(&Comments, "a /* b */ c /***/ d */"), "Name:a Name:c Name:d");
    assert_eq!(leaves(&Comments, "a (* b (* c *) d *) e"), "Name:a Name:e");
    // What is never closed is no comment.
    assert_eq!(leaves(&Comments, "(* a (* b *) c /* d"), "Name:a Name:c Name:d");

    let deep = "(*".repeat(100_000) + &"*)".repeat(100_000);
    assert!(Comments.recognize(&deep));
    let refused = Comments.check_with(&deep, Limits::default().with_memory(1 << 16));
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::MemoryLimit);
    assert_eq!(
        Comments.check_in("a (*(**)*)", &mut [0; 1]).unwrap_err().kind(),
        ErrorKind::MemoryLimit
    );
    assert_eq!(Comments.check_in("a (*(**)*)", &mut [0; 4]), Ok(()));
}

/// Each of these takes hours if every token is scanned to the end of the text.
#[test]
fn scans_that_overshoot_are_not_repeated() {
    let grammar = grammar! { #[grammar(lexer)] S -> (Long | 'a')*; #[token] Long -> 'a'+ 'b' };
    let text = "a".repeat(500_000);
    assert!(grammar.recognize(&text) && grammar.check_in(&text, &mut []).is_ok());
    let mut matcher = grammar.matcher();
    assert!(text.split_inclusive(|_| true).take(100_000).all(|piece| matcher.push(piece).is_ok()));
    assert!(matcher.is_complete());
    for opener in ["/* ", "(* ", "(* (* a *) "] {
        assert_eq!(Comments.check(&opener.repeat(100_000)), Ok(()));
    }
}

#[test]
fn recognizing_keeps_no_list_of_tokens() {
    let text = "a / b * c /* d */ (* e (* f *) *) ".repeat(10_000);
    let counted = allocation_counter::measure(|| assert!(Comments.recognize(&text)));
    assert_eq!(counted.count_total, 0);
    let text = "fun f(a) { if (a) print a + 1; else return; }\n".repeat(5_000);
    assert!(Lox.recognize(&text));
    let counted = allocation_counter::measure(|| {
        assert!(Lox.cyk().recognize(&text) && Lox.check_in(&text, &mut [0; 4_096]).is_ok());
    });
    assert!(counted.bytes_max < 50_000, "{counted:?}");
}

#[test]
fn constants_have_the_lexer_too() {
    const LONGEST: &str = match str::from_utf8(&[b'('; 8_192]) {
        Ok(text) => text,
        Err(_) => panic!(),
    };
    const VERDICTS: [bool; 4] = [
        Lox.recognize_const("if (a) print format; else { } // done"),
        Lox.recognize_const("var class;"),
        Comments.recognize_const("a (* (* *) *) b"),
        Comments.recognize_const("a ) b"),
    ];
    const IS_LONGEST_IN: bool = Comments.recognize_const(LONGEST);
    assert_eq!((VERDICTS, IS_LONGEST_IN), ([true, false, true, false], true));
}

#[test]
fn a_matcher_takes_a_token_in_pieces() {
    let listed = |matcher: &cnf_runtime::Matcher<'_, Lox>| {
        matcher.expected().unwrap().iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    let mut matcher = Lox.matcher();
    for piece in ["va", "r cl", "ass"] {
        matcher.push(piece).unwrap();
    }
    assert!(matcher.is_viable());
    assert_eq!(listed(&matcher), "`Name`");
    assert_eq!(matcher.clone().push(" ").unwrap_err().span(), Some(4..9));
    matcher.push("y").unwrap();
    assert_eq!(listed(&matcher), "';' '=' `Name`");
    matcher.push(" = \"a").unwrap();
    assert_eq!(listed(&matcher), "`String`");
    matcher.push("\"; /").unwrap();
    assert!(matcher.is_viable() && !matcher.is_complete());
    matcher.push("/ the end").unwrap();
    assert!(matcher.is_complete());
    assert_eq!(matcher.offset(), 28);
    // No number can come here, however it goes on.
    assert_eq!(Lox.matcher().push("var 1").unwrap_err().offset(), Some(4));
}

#[test]
fn an_error_is_at_a_whole_token() {
    let error = Lox.check("var x = class;").unwrap_err();
    let rendered = "expected an expression, found `class` at line 1, column 9\n  |\n1 | var x = class;\n  |         ^^^^^";
    assert_eq!(error.render("var x = class;").to_string(), rendered);
    assert_eq!((error.span(), error.found()), (Some(8..13), Some(Found::Token("class"))));
    assert_eq!(Lox.check_in("var x = class;", &mut [0; 2_048]).unwrap_err().span(), Some(8..13));
    assert!(error.expected_terminals().contains(&Expected::Token("Name".into())));
    assert!(error.expected_terminals().contains(&Expected::Word("nil".into())));

    let operators =
        r#"'(', ')', '*', '+', '-', '.', '/', '<', '>', "or", "and", "==", "!=", "<=" or ">=""#;
    assert_eq!(message(&Lox, "print (1 + 2;"), format!("expected {operators}, found ';'"));
    assert_eq!(message(&Lox, "var @"), "expected a name, found '@'");
    assert_eq!(Lox.check("var // no name").unwrap_err().span(), Some(14..14));
    let long = message(&Lox, &format!("var \"\n{}\"", "é".repeat(1_000)));
    assert_eq!(long, format!("expected a name, found `\"\\n{}…`", "é".repeat(46)));
}

#[test]
fn an_unfinished_token_says_what_it_lacks() {
    grammar! {
        #[grammar(lexer, skip = "Blank")]
        struct Values;
        S -> ("true" | "trust" | Text) % ',';
        #[token] Text -> '"' ([^ '"' | '\\'] | '\\' ['n' | 't'])* '"';
        Blank -> ' ' | Comment;
        #[token(shortest)] Comment -> "/*" _* "*/";
    }
    let error = Values.check("true, \"abc").unwrap_err();
    let wanted = "expected '\"', found end of input, in the `Text` that starts at line 1, column 7";
    assert_eq!((error.to_string(), error.span()), (wanted.to_owned(), Some(6..10)));
    let escape = "expected 'n' or 't', found 'x', in the `Text` that starts here";
    assert_eq!(message(&Values, r#""a\x""#), escape);
    let comment = r#"expected "*/", found end of input, in the `Comment` that starts here"#;
    assert_eq!(message(&Values, "true /* a"), comment);
    assert_eq!(message(&Values, "tru,"), r#"expected "true" or "trust", found `tru`"#);
    assert_eq!(message(&Values, "true \"abc"), r#"expected ',' or end of input, found '"'"#);
    assert_eq!(message(&Values, "true /x"), "expected ',' or end of input, found '/'");
}

#[test]
fn bytes_have_a_lexer_too() {
    let grammar = grammar! {
        #[grammar(lexer, input = bytes, skip = "Pad")]
        S -> b"\xFF\xFE" Data*;
        #[token] Data -> (0x80..=0xF0)+;
        Pad -> 0;
    };
    let tree = grammar.parse(b"\0\xFF\xFE\x80\x81\0\x82").unwrap();
    assert_eq!(tree.root().children().map(|node| node.span()).collect::<Vec<_>>(), [3..5, 6..7]);
    let error = grammar.check(b"\x80\x81").unwrap_err();
    assert_eq!(error.message().to_string(), r#"expected `b"\xff\xfe"`, found `\x80\x81`"#);
}

#[test]
fn a_token_that_is_never_closed_is_blamed_even_if_its_start_is_another() {
    grammar! {
        #[grammar(lexer, skip = "Blank")]
        struct Terms;
        S -> E ';' | '!' '<' 'x' | '?' Tag;
        E -> 'x' | Text | E '/' E | '*' E;
        #[token] Text -> '\'' ([^ '\''] | "''")* '\'';
        #[token] Tag -> '<' [^ '>']* '>';
        Blank -> ' ' | Comment;
        #[token(shortest)] Comment -> "/*" _* "*/";
    }
    for (text, span, wanted) in [("x /* x never;", 2..13, "\"*/\""), ("'it''s;", 0..7, "'\\''")] {
        let error = Terms.check(text).unwrap_err();
        assert_eq!((error.span(), error.expected()[0].to_string()), (Some(span), wanted.into()));
        assert_eq!(Terms.parse(text).unwrap_err(), error);
    }
    assert!(Terms.recognize("x /* x;"));
    assert_eq!(message(&Terms, "!<;"), "expected 'x', found ';'");
}

#[test]
fn a_comment_that_nests_may_hold_the_halves_of_its_brackets() {
    grammar! {
        #[grammar(lexer, skip = "Comment")]
        struct Nested;
        S -> 'x'*;
        Comment -> "/*" ('/'* Comment | '*'* Plain | '/'+ Plain)* '*'+ '/';
        Plain -> [^ '*' | '/'];
    }
    let comments = ["/* a*b/c */x", "/***/", "/* //* b **/ */x/**/"];
    assert_language(&Nested, &comments, &["/* /* */", "/* */ */", "/*/"]);
}

#[test]
fn long_and_short_runs_of_blanks_and_digits() {
    grammar! {
        #[grammar(lexer, skip = "Blank")]
        struct Numbers;
        S -> Number*;
        #[token] Number -> ('0'..='9')+ ('.' ('0'..='9')+)?;
        Blank -> [' ' | '\u{a0}']+;
    }
    // The lexer skips runs only while they are long, so there are stretches of each kind.
    let length = |index: usize| 1 + index * 7 % if index % 1400 < 700 { 71 } else { 3 };
    let numbers: Vec<_> = (0..20_000)
        .map(|index| "7".repeat(length(index)) + &format!(".{index}").repeat(index % 2))
        .collect();
    let blanks = |index: usize| " ".repeat(length(index + 1)) + &"\u{a0} ".repeat(index % 5 / 4);
    let text: String = numbers.iter().zip(0..).map(|(one, index)| blanks(index) + one).collect();
    let tree = Numbers.parse(&text).unwrap();
    assert!(tree.root().children().map(|node| node.text()).eq(&numbers));
}
