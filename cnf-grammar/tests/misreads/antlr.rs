//! ANTLR's grammars. The verdicts are those of ANTLR 4.13.2, unless a warning says that they differ.

use crate::{file, is_guessed, is_read, is_refused};
use cnf_grammar::__private::{Allow, Chars, Loaded, Settings};
use cnf_grammar::Format::Antlr;
use cnf_grammar::Reader;
use cnf_runtime::Recognizer;

/// A combined grammar, whose `rules` begin on line 2.
fn combined(rules: &str) -> Reader {
    file(Antlr, &format!("grammar G;\n{rules}"))
}

/// A combined grammar with `caseInsensitive`, whose `rules` begin on line 2.
fn in_any_case(rules: &str) -> Reader {
    file(Antlr, &format!("grammar G; options {{ caseInsensitive = true; }}\n{rules}"))
}

/// The rule and the text of each child of the root, for a text that has one derivation.
fn children(reader: Reader, text: &str) -> String {
    let lowered = reader.lower().0;
    let compiled = lowered.compile(Settings::default()).unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    assert_eq!(grammar.parses(text).unwrap().count(), 1);
    let tree = grammar.parse(text).unwrap();
    let nodes = tree.root().children().map(|node| format!("{}={}", node.rule(), node.text()));
    Vec::from_iter(nodes).join(" ")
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

#[test]
fn a_literal_is_a_rule_only_if_that_is_just_the_same_spelling() {
    let with = |rule: &str| combined(&format!("s: 'a' '!' | A '?' | '.';\n{rule}"));
    for rule in ["A: 'a';", "A: 'a' {};", "A: 'a' -> channel(0);"] {
        is_read(with(rule), "a!¦a?", "a");
    }
    let options = "A options { caseInsensitive = true; } : 'a';";
    for rule in [r"A: '\u0061';", "A: {} 'a';", "A: 'a' {} {};", "A: 'a'<x=y>;", options] {
        is_guessed(with(rule), "a!", "a?¦A!", (2, 4), "not the token `A`");
    }
    is_guessed(with(options), "A?", "A!", (2, 4), "not the token `A`");
    // ANTLR refuses this one, which has only one reading.
    let parser = file(Antlr, "parser grammar P; options { tokenVocab = L; } s: 'a' A;");
    is_read(parser.file("L", Antlr, r"lexer grammar L; A: '\u0061';"), "aa", "a");
}

#[test]
fn of_two_literals_for_one_text_the_first_wins() {
    let words = "another token than `'x'`";
    is_guessed(in_any_case("s: 'x' '!' EOF | 'X' '?' EOF;"), "x!¦X!", "x?¦X?", (2, 18), words);
    is_guessed(combined(r"s: 'x' '!' EOF | '\u0078' '?' EOF;"), "x!", "x?", (2, 18), words);
    is_guessed(in_any_case("s: 'é' '!' | 'É' '?';"), "é!¦É!", "é?¦É?", (2, 14), "never wins");
    is_read(combined("s: 'x' '!' EOF | 'X' '?' EOF;"), "x!¦X?", "X!¦x?");
}

#[test]
fn a_grammar_with_tokens_of_its_own_takes_only_names_from_its_vocabulary() {
    let with =
        |rules: &str| {
            let other = "lexer grammar L; import Base; K: 'k'; ID: '0';";
            combined(&format!("options {{ tokenVocab = L; }} {rules}"))
                .file("L", Antlr, other)
                .file("Base", Antlr, "lexer grammar Base; WS: ' ' -> skip;")
        };
    is_guessed(with("s: ID EOF | K; ID: [a-z]+;"), "x¦k", "x ¦0", (2, 24), "only the names of `L`");
    is_guessed(with("s: K '!' | 'k' '?'; N: '1';"), "k?", "k!¦k ?", (2, 24), "only the names");
    is_read(with("s: ID 'k' EOF;"), "0 k", "x");
    let guesses = Allow { guesses: true, ..Allow::default() };
    is_read(with("s: ID EOF; ID: [a-z]+;").allow(guesses), "x", "x ");
    let split = file(Antlr, "parser grammar P; options { tokenVocab = L; } s: A EOF;")
        .file("L", Antlr, "lexer grammar L; options { tokenVocab = M; } X: 'x' -> type(A);")
        .file("M", Antlr, "lexer grammar M; A: 'a'; W: ' ' -> skip;");
    is_read(split, "x", "a¦x ");
}

#[test]
fn a_type_may_be_a_number() {
    is_read(combined("s: B EOF; A: 'a' -> type(1); B: 'b';"), "a¦b", "ab");
    is_read(combined("s: B EOF; A: 'a' -> type(2); B: 'b';"), "b", "a");
    is_read(combined("s: '+' B; A: 'a' -> type(1); B: 'b';"), "ab¦+b", "aa");
    is_read(combined("s: A EOF; A: 'a' -> type(0);"), "a", "aa");
    is_guessed(
        combined("s: A | . B; A: 'a' -> type(9); B: 'b';"),
        "ab",
        "a",
        (2, 28),
        "no token has",
    );
    let split = file(Antlr, "parser grammar P; options { tokenVocab = L; } s: Y B;");
    let lexer = "lexer grammar L; tokens { X, Y } A: 'a' -> type(2); B: 'b'; C: 'c' -> type(3); D: 'd' -> type(1);";
    is_read(split.file("L", Antlr, lexer), "ab¦ac", "bb");
}

#[test]
fn a_token_that_a_wildcard_matches_has_a_node() {
    let reader = combined("s: A . ~A EOF; A: 'a'; B: 'b'; C: 'c' | 'd'; W: ' ' -> skip;");
    is_read(reader.clone(), "abc¦aab¦a d d", "aba¦ab¦ab ");
    assert_eq!(children(reader.clone(), "abc"), "A=a B=b C=c");
    assert_eq!(children(reader, "a a d"), "A=a A=a C=d");
    // A literal that has no rule has no node anywhere.
    let reader = combined("s: '(' ~(')' | B)* ')' .; A: 'a'; B: 'b';");
    is_read(reader.clone(), "((a))¦()b", "(b)a¦())a");
    assert_eq!(children(reader, "((a)b"), "A=a B=b");
}

#[test]
fn a_token_of_the_type_eof_ends_the_input() {
    let with = |rules: &str| {
        combined(&format!("s: (A | L)+ EOF; A: 'a';\nEND: '__END__' -> type(EOF); {rules}"))
    };
    is_read(with("L: 'l';"), "a¦a__END__¦a__END__x¦a__END__a é\n", "__END__a¦a__END_¦ax__END__");
    // A longer token still wins, and one that only begins alike does not.
    is_read(with("L: '__END__!!';"), "__END__!!a¦a__END__!¦a__END__!x", "a__END__!!x¦__END__!a");
    is_read(with("L: '__END__!' EOF;"), "__END__!¦a__END__!x", "__END__!x");
    is_read(with("L: '_' [A-Z_]+;"), "a__END__x¦__END__A", "a__END__Ax");
    is_read(with("L: '(' L* ')';"), "(())__END__(", "(()__END__");
    is_refused(with("L: '_' (L | .)*? '!';"), (3, 24), "cannot end the input here");
    assert_eq!(children(with("L: 'l';"), "al__END__a"), "A=a L=l");
}

#[test]
fn the_empty_text_has_a_token_that_matches_its_end() {
    let with = |rules: &str| combined(&format!("{rules}\nNL: '\\n' | EOF; A: 'a';"));
    is_read(with("s: NL EOF;"), "¦\n", "\n\n");
    is_read(with("s: line+; line: A? NL;"), "¦a\n\n", "a¦\na");
    is_read(with("s: ~A;"), "¦\n", "a");
    is_read(with("s: NL NL EOF;"), "\n\n", "¦\n");
    is_read(with("s: A NL EOF;"), "a\n", "¦a");
    is_read(with("s: NL* EOF; W: ' ' -> skip;"), "¦ ¦\n", "a");
    is_read(combined("s: B EOF; A: 'a' EOF; B: EOF;"), "", "a");
    assert_eq!(children(with("s: NL EOF;"), ""), "NL=");
    is_guessed(with("s: NL EOF; W: ' ' -> skip;"), " \n", " ¦", (3, 1), "and so accepts that");
    is_guessed(with("s: (A NL)* EOF;"), "¦a\n", "a", (3, 1), "and so rejects that");
    is_guessed(combined("s: A EOF; A: 'a'*;"), "¦aa", "b", (2, 11), "can be empty");
}

#[test]
fn a_property_has_the_meaning_that_antlr_gives_it() {
    let set = |members: &str| combined(&format!("s: A EOF;\nA: [{members}];"));
    for (members, inside, outside) in [
        (r"\p{Control}", "\u{AD}¦\t¦\u{E000}", "a"),
        (r"\p{cntrl}", "\t", "\u{AD}"),
        (r"\p{InBasic_Latin}\p{EmojiPresentation=TextDefault}", "a¦©", "é¦😀"),
        (r"\p{InLatin-1_Supplement}\p{Block=Greek_And_Coptic}\p{blk=ASCII}", "é¦λ¦a", "ж"),
        (r"\P{InCyrillic}", "a", "ж"),
        (r"\p{InNo_Block}", "\u{2FE0}", "a"),
        (r"\p{Inherited}\p{Initial_Punctuation}", "\u{301}¦«", "a"),
        (r"\p{EmojiPresentation=EmojiDefault}", "😀", "©"),
        (r"\p{EmojiRK}", "#¦🇦", "😀"),
        (r"\p{EmojiNRK}", "😀", "#"),
        (r"\p{Extended_Pictographic}", "★", "😀"),
        (r"\p{ExtPict}", "★¦😀", "a"),
        (r"\p{Grapheme_Cluster_Break=Regional_Indicator}\p{WB=MidNum}", "🇦¦,", "a"),
        (r"\p{General_Category=Control}\p{Script=Greek}", "\t¦λ", "\u{AD}"),
        (r"\p{Alnum}\p{Blank}", "é¦7¦\t", "\n¦_"),
        (r"\p{Print}", " ¦a", "\t"),
    ] {
        is_read(set(members), inside, outside);
    }
    is_refused(set(r"\p{Bidi_Class=L}"), (3, 5), "write any other class as ranges");
    is_refused(set(r"\p{InNowhere}"), (3, 5), "no Unicode class");
}

#[test]
fn a_message_about_a_complement_names_the_tilde() {
    let rules = combined("s : A | ~(A | B) ;\nA : 'a' ;\nB : 'b' ;");
    is_guessed(rules, "a", "b", (2, 9), "this `~` rules out every token");
}
