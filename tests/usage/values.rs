//! Typed rules. This module is also held to pedantic clippy.

use cnf_macro::grammar;
use cnf_runtime::{ErrorKind, Limits, Recognizer};
use std::ops::Range;
use std::rc::Rc;

#[test]
fn what_a_binding_holds() {
    type All<'a> =
        (&'a str, u8, Option<u8>, Vec<u8>, Vec<&'a str>, Option<Vec<u8>>, &'a str, Vec<Vec<u8>>);
    grammar! {
        struct Shapes;
        S: All<'input> -> text @ ("ab" 'c'?) one @ D maybe @ ('-' D)? ':' many @ D* ':' names @ (('x' | "yy") % ',')
            ':' list @ (D % ',')? ':' both @ (D D) ':' rows @ ('[' D{1,2} ']')*
            => { (text, one, maybe, many, names, list, both, rows) };
        D: u8 -> digit @ '0'..='9' =>? { digit.parse() };
    }
    assert_eq!(
        Shapes.value("abc1-2:34:x,yy:5,6:78:[1][23]").unwrap(),
        (
            "abc",
            1,
            Some(2),
            vec![3, 4],
            vec!["x", "yy"],
            Some(vec![5, 6]),
            "78",
            vec![vec![1], vec![2, 3]]
        )
    );
    assert_eq!(
        Shapes.value("ab1::x::00:").unwrap(),
        ("ab", 1, None, vec![], vec!["x"], None, "00", vec![])
    );

    let counted = grammar! { S: (Vec<&str>, Option<Vec<&str>>) -> one @ a{0,1} any @ (b*)? => { (one, any) } };
    assert_eq!(counted.value("abb").unwrap(), (vec!["a"], Some(vec!["b", "b"])));
}

#[test]
fn groups_with_actions_and_alternatives_without() {
    grammar! {
        #[grammar(skip = "Blank")]
        struct Pairs;
        S: Vec<(&str, i32)> -> '{' (key @ Key '=' sign @ ('-' => { -1 } | ε => { 1 }) n @ N => { (key, sign * n) }) % ',' '}';
        N: i32 -> '(' N ')' | Digit;
        Digit: core::primitive::i32 -> mut all @ (d @ '0'..='9' =>? { d.parse() })+ => { all.sort_unstable(); all[0] };
        #[token] Key -> ('a'..='z')+;
        Blank -> ' ';
    }
    assert_eq!(Pairs.value("{ ab = - (7 3), c=((4)) }").unwrap(), [("ab", -3), ("c", 4)]);
}

#[test]
fn actions_run_once_from_the_left_and_only_for_the_chosen_tree() {
    grammar! {
        #[grammar(context(log: Vec<String>))]
        struct Logged;
        S: () -> '<' (ε => { log.push("begin".into()) }) Items '>' => { log.push("end".into()) };
        Items -> (E % ',') & !(_* "11" _*);
        E: () -> E '+' E => |_, text| { log.push(text.into()) } | digit @ '0'..='9' => { log.push(digit.into()) };
    }
    let mut log = Vec::new();
    Logged.value("<1+2+3,4>", &mut log).unwrap();
    assert_eq!(log, ["begin", "1", "2", "1+2", "3", "1+2+3", "4", "end"]);
    log.clear();
    assert_eq!(Logged.value("<1+2+>", &mut log), Logged.check("<1+2+>"));
    assert!(log.is_empty());
}

#[test]
fn types_and_bindings_do_not_change_the_tree() {
    // `A` takes as much as it can, and not the group.
    let longest =
        grammar! { S: &str -> first @ (A B) a* => { first }; A -> a{1,2}; B -> "aaa" | ε };
    assert_eq!(longest.value("aaaa").unwrap(), "aa");

    let pratt = grammar! {
        E: String -> #[right(1)] x @ N "=>" body @ E => { format!("({x}=>{body})") }
            | #[left(2)] a @ E rest @ ('+' b @ E => { format!("+{b}") }) => { format!("({a}{rest})") }
            | x @ N => { x.into() };
        N -> 'a'..='z';
    };
    assert_eq!(pratt.value("a+x=>b+c").unwrap(), "(a+(x=>(b+c)))");
}

#[test]
fn spans_leave_out_what_is_skipped() {
    macro_rules! spans {
        ($($options:tt)*) => {
            grammar! {
                #[grammar(skip = "Blank", $($options)*)]
                S: (Range<usize>, &str) -> '[' inner @ ('-'? x y? z? => |span, text| { (span, text) }) ']' => { inner };
                Blank -> ' ';
            }
        };
    }
    assert_eq!(spans!(lexer).value("[  x  y ]").unwrap(), (3..7, "x  y"));
    assert_eq!(spans!().value("[  x  y ]").unwrap(), (3..7, "x  y"));
    assert_eq!(spans!().value("[ - x ]").unwrap(), (2..5, "- x"));
}

#[test]
fn an_action_that_fails_is_an_error_at_its_alternative() {
    grammar! {
        #[grammar(lexer, skip = "Blank")]
        struct Bytes;
        S: Vec<u8> -> Byte*;
        Byte: u8 -> n @ N =>? { n.parse() }
            | '-' n @ N =>? { let n: u8 = n.parse()?; Ok(n.wrapping_neg()) }
            | '+' n @ N =>? { n.parse::<u8>()?.checked_add(1).ok_or("too large") }
            | '/' n @ N =>? { if n == "0" { return Err("by zero"); } Ok(1) };
        #[token] N -> ('0'..='9')+;
        Blank -> ' ' | '\n';
    }
    assert_eq!(Bytes.value("1 -1 +1 /1").unwrap(), [1, 255, 2, 1]);
    let text = "1\n2 + 255 300";
    let error = Bytes.value(text).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.found()), (ErrorKind::Action, Some(4..9), None));
    assert_eq!(
        error.render(text).to_string(),
        "too large at line 2, column 3\n  |\n2 | 2 + 255 300\n  |   ^^^^^"
    );
    let too_large = "300".parse::<u8>().unwrap_err().to_string();
    for (text, message) in [("300", &*too_large), ("-300", &too_large), ("/0", "by zero")] {
        assert_eq!(Bytes.value(text).unwrap_err().message().to_string(), message);
    }
}

#[test]
fn typed_tokens() {
    grammar! {
        #[grammar(lexer, skip = "Blank")]
        struct Literals;
        S: Vec<String> -> (Number | Text | Word)*;
        #[token] Number: String -> ('0'..='9')+ =>? |_, text| { text.parse().map(|n: u8| format!("#{n}")) };
        #[token] Word: String -> '$' name @ ('a' b*) => { name.to_uppercase() } | all @ "#w" => { all.into() };
        #[token] Text: String -> '"' all @ Char* '"' => { all.into_iter().collect() };
        Char: char -> one @ [^ '"' | '\\'] =>? { one.parse() }
            | "\\n" => { '\n' }
            | "\\u" hex @ (Hex Hex Hex Hex) =>? { char::from_u32(u32::from_str_radix(hex, 16)?).ok_or("no character") };
        Hex -> ['0'..='9' | 'a'..='f'];
        Blank -> ' ';
    }
    let all = Literals.value(r#"007 "é\n\u0041" $abb "" #w"#).unwrap();
    assert_eq!(all, ["#7", "é\nA", "ABB", "", "#w"]);
    assert_eq!(Literals.value(r#"1 "a\ud800""#).unwrap_err().span(), Some(4..10));
}

#[test]
fn values_outlive_the_slice_of_tokens_or_words() {
    enum Token<'a> {
        Name(&'a str),
        Number { value: i32 },
        Equals,
    }
    grammar! {
        #[grammar(input = tokens(Token<'_>))]
        struct Settings;
        S: Vec<(&'input str, i32, usize)> -> Setting*;
        Setting: (&'input str, i32, usize) -> Token::Name(name) signs @ (Token::Equals Token::Equals?) matches!(Token::Number { value } if *value > 0)
            => { (name, *value, signs.len()) };
    }
    let value = {
        let tokens = vec![Token::Name("x"), Token::Equals, Token::Number { value: 3 }];
        Settings.value(&tokens).unwrap()
    };
    assert_eq!(value, [("x", 3, 1)]);

    let greeting =
        grammar! { #[grammar(input = words)] S: &'input str -> "hello" name @ _ => { name[0] } };
    let name = greeting.value(&"hello world".split(' ').collect::<Vec<_>>()).unwrap();
    assert_eq!(name, "world");
}

#[test]
fn values_may_borrow_bytes_owned_tokens_and_the_slice() {
    let bytes = grammar! { #[grammar(input = bytes)] S: &[u8] -> 0 body @ (_ _) => { body } };
    assert_eq!(bytes.value(b"\0\xFFa").unwrap(), b"\xFFa");
    let owned = grammar! { #[grammar(input = tokens(Option<String>))] S: &'input str -> None Some(word) => { word } };
    assert_eq!(owned.value(&[None, Some("w".into())]).unwrap(), "w");
    let words = grammar! { #[grammar(input = words)] S: &'slice [&'input str] -> "a" rest @ (_ _) => { rest } };
    assert_eq!(words.value(&["a", "b", "c"]).unwrap(), ["b", "c"]);
}

#[test]
fn types_of_every_form() {
    fn double(n: u32) -> u32 {
        2 * n
    }
    grammar! {
        #[grammar(context(names: &'pool [&'pool str]))]
        struct Forms;
        S: (u32, &'pool str) -> f @ F g @ G h @ H => { (f(g(h[0])), names[1]) }
        F: fn(u32) -> u32 -> 'f' => { double }
        G: Box<dyn Fn(u32) -> u32 + 'input> -> text @ 'g' => { Box::new(move |n| n + u32::from(text == "g")) }
        H: ::std::vec::Vec<u32> -> 'h' => { vec![20] }
    }
    assert_eq!(Forms.value("fgh", &mut &["a", "b"][..]).unwrap(), (42, "b"));
}

#[test]
fn inline_rules_give_types_to_a_files_rules() {
    grammar! {
        #[grammar(file = "examples/access-log.abnf", start = "Request")]
        struct Request;
        Request: (&str, &str) -> verb @ method ' ' place @ path => { (verb, place) };
    }
    assert_eq!(Request.value("GET /a/b").unwrap(), ("GET", "/a/b"));
}

#[test]
fn inside_macro_rules() {
    macro_rules! folded {
        ($name:ident: $type:ty, $zero:expr, $sum:ident $next:ident $step:block) => {
            grammar! {
                struct $name;
                S: $type -> $sum @ S $next @ _ => $step | ε => { let __step = 2 * $zero; __step };
            }
        };
    }
    folded!(Length: usize, 1 + 1, sum next { sum + next.len() });
    assert_eq!(Length.value("aé"), Ok(7));
}

#[test]
fn nothing_leaks_when_an_action_fails_or_panics() {
    /// Neither `Clone` nor `Default`.
    struct Held(#[allow(dead_code)] Rc<()>);
    grammar! {
        #[grammar(context(count: Rc<()>))]
        struct Holder;
        S: Vec<Held> -> first @ Item* ',' mut rest @ Item* => { rest.extend(first); rest };
        Item: Held -> a => { Held(count.clone()) } | e =>? { Err("no") } | p => { panic!("no") };
    }
    let mut count = Rc::new(());
    assert!(Holder.value("aa,ae", &mut count).is_err());
    let panics = std::panic::AssertUnwindSafe(|| Holder.value("aa,ap", &mut count));
    assert!(std::panic::catch_unwind(panics).is_err());
    assert_eq!(Rc::strong_count(&count), 1);
    assert_eq!(Holder.value("a,aa", &mut count).unwrap().len(), 3);
}

grammar! {
    struct Depth;
    S: usize -> '(' n @ S ')' => { n + 1 } | n @ S '+' => { n + 1 } | 'x' => { 0 }
        | '"' inner @ ('(' x ')') '"' =>? { Depth.value(inner) };
}

#[test]
fn deep_input_takes_no_stack() {
    let text = "(".repeat(100_000) + "x" + &"+)".repeat(100_000);
    let thread = std::thread::Builder::new().stack_size(512 << 10);
    assert_eq!(thread.spawn(move || Depth.value(&text)).unwrap().join().unwrap(), Ok(200_000));
}

#[test]
fn an_action_may_call_its_own_grammar() {
    assert_eq!(Depth.value("(\"(x)\")"), Ok(2));
}

#[test]
fn limits_hold() {
    let text = "(".repeat(1_000) + "x" + &")".repeat(1_000);
    let error = Depth.value_with(&text, Limits::default().with_memory(1_000)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    assert_eq!(Depth.value_with(&text, Limits::NONE), Ok(1_000));
}

#[test]
fn readings_that_stay_open_for_long() {
    grammar! {
        struct Nested;
        S: (usize, usize) -> i inner @ S => { (inner.0 + 1, inner.1) }
            | i then @ S e other @ S => { (then.0 + other.0, then.1 + other.1 + 1) }
            | x => { (0, 0) };
    }
    assert_eq!(Nested.value(&("ixe".repeat(100_000) + "x")), Ok((0, 100_000)));
    assert_eq!(Nested.value(&("ii".to_owned() + &"xei".repeat(20_000) + "x")), Ok((2, 20_000)));

    let late = grammar! {
        S: usize -> all @ A* x => { all.len() } | all @ B* y => { 2 * all.len() };
        A -> a; B -> a;
    };
    assert_eq!(late.value(&("a".repeat(100_000) + "y")), Ok(200_000));
}

#[test]
fn every_usual_form_of_an_action_that_can_fail() {
    grammar! {
        struct Forms;
        S: u8 -> a t @ T =>? { if t.is_empty() { Ok(0) } else if t == "1" { Ok(9) } else { Ok(t.parse()?) } }
            | b t @ T =>? { match t { "" => { Ok(0) } "1" => unreachable!(), _ => Ok(t.parse()?) } }
            | c t @ T =>? { let n: u8 = t.parse()?; if n > 3 { Err("big".into()) } else { Ok(n) } }
            | d t @ T =>? { let n: u8 = t.parse()?; if n == 0 { return Ok(9); } n.checked_add(1).ok_or("big") }
            | e t @ T =>? { if t.len() > 1 { return Err("big".into()); } Ok(t.parse()?) }
            | f t @ T =>? { match t { "" => Ok(0), _ => t.parse() } }
            | g =>? { todo!() };
        T -> ('0'..='9')*;
    }
    let values = ["a", "a1", "a2", "b2", "c2", "d0", "d1", "e2", "f2"]
        .map(|text| Forms.value(text).unwrap());
    assert_eq!(values, [0, 9, 2, 2, 2, 9, 2, 2, 2]);
    for text in ["c4", "d255", "e10"] {
        assert_eq!(Forms.value(text).unwrap_err().message().to_string(), "big");
    }
}

#[test]
#[allow(unused_variables, clippy::cast_lossless)]
fn names_that_are_no_bindings() {
    use std::ffi::c_int;
    fn add(a: c_int, b: c_int) -> c_int {
        a + b
    }
    fn fold(a: c_int, b: c_int, with: fn(c_int, c_int) -> c_int) -> c_int {
        with(a, b)
    }
    grammar! {
        struct Sum;
        S: c_int -> a @ S op @ '+' b @ S => { fold(a, b, add) } | add @ N => { add as c_int + 1 };
        N: u8 -> x => { 1 };
    }
    assert_eq!(Sum.value("x+x"), Ok(4));

    let padded = grammar! {
        #[grammar(input = tokens(Option<usize>))]
        S: String -> Some(len) Some(len) Some(width) rest @ None => { format!("{:width$}", rest.len()) }
    };
    assert_eq!(padded.value(&[Some(0), Some(0), Some(2), None]).unwrap(), " 1");
}

#[test]
fn lifetimes_that_are_left_out_are_that_of_the_input() {
    use std::fmt::Write;
    grammar! {
        #[grammar(context(seen: Vec<&str>))]
        struct Seen;
        #[grammar(start = "W", context(out: dyn Write + Send))]
        struct Written;
        S: (Box<dyn Fn(&str) -> bool + '_>, &str) -> t @ x => { seen.push(t); (Box::new(move |other| other == t), t) };
        W: () -> t @ y =>? { out.write_str(t) };
    }
    let (mut seen, mut out) = (Vec::new(), String::new());
    let (is_same, text) = Seen.value("x", &mut seen).unwrap();
    Written.value("y", &mut out).unwrap();
    assert!(is_same(text) && seen == ["x"] && out == "y");
}
