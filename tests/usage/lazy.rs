//! Grammars whose automaton is built as inputs need it.

use cnf_macro::grammar;
use cnf_runtime::{Engine, ErrorKind, Expected, Limits, Recognizer};

/// CYK takes cubic time for a list of words, and the `else` keeps the automaton open.
macro_rules! statements {
    ($name:ident) => {
        grammar! {
            #[grammar(budget = 20)]
            struct $name;
            S -> '?' S | '?' S ':' S | '{' S* '}' | Words ';';
            Words -> Words Words | 'a'..='z' | 'à'..='ÿ';
        }
    };
}
statements!(Statements);

#[test]
fn an_input_that_cyk_cannot_afford_gets_its_verdict() {
    let (text, limits) = ("déjàvu".repeat(20_000) + ";", Limits::default().with_work(1 << 22));
    assert_eq!(Statements::ENGINE, Engine::Hybrid);
    assert_eq!(
        Statements.cyk().check_with(&text, limits).unwrap_err().kind(),
        ErrorKind::WorkLimit
    );
    assert_eq!(Statements.check_with(&text, limits), Ok(()));
    let error = Statements.check(&(text.clone() + "ł")).unwrap_err();
    assert_eq!((error.offset(), error.expected()), (Some(text.len()), &[Expected::End][..]));
    let mut matcher = Statements.matcher_with(limits);
    assert!(matcher.push(&text).is_ok() && matcher.is_complete());
}

#[test]
fn the_cache_lives_on_between_calls_and_threads() {
    statements!(Own);
    let text = "{?{then;}:else;}";
    assert!(std::thread::spawn(move || Own.recognize(text)).join().unwrap());
    let on_new_thread = move || allocation_counter::measure(|| assert!(Own.recognize(text)));
    assert_eq!(std::thread::spawn(on_new_thread).join().unwrap().count_total, 0);
}

#[test]
fn the_cache_counts_against_the_memory_limit() {
    grammar! { #[grammar(budget = 1)] struct Sparse; S -> [a | b]* a [a | b]{20} }
    let letter = |index: u32| {
        if index.wrapping_mul(index).wrapping_mul(0x9E37_79B9) >> 31 == 0 { 'a' } else { 'b' }
    };
    let text = (0..20_000).map(letter).collect::<String>() + &"a".repeat(21);
    for bytes in [150_000, 1_000_000] {
        let limits = Limits::default().with_memory(bytes);
        let held =
            allocation_counter::measure(|| assert_eq!(Sparse.check_with(&text, limits), Ok(())));
        assert!(held.bytes_max <= bytes as u64, "{held:?}");
    }
}

#[test]
fn a_stream_takes_memory_for_its_nesting_and_not_for_its_length() {
    statements!(Own);
    let held = allocation_counter::measure(|| {
        let mut matcher = Own.matcher();
        matcher.push("{").unwrap();
        for round in 0..20_000 {
            matcher
                .push(
                    [
                        "{some;words;}",
                        "?or;:{{others;}}",
                        "thesecanbelongerthanastrideofthehistory;",
                    ][round * round % 7 % 3],
                )
                .unwrap();
        }
        assert!(matcher.push("}").is_ok() && matcher.is_complete() && matcher.offset() > 400_000);
    });
    assert!(held.bytes_max < 200_000, "{held:?}");
}

#[test]
fn cyk_takes_over_a_stream_long_after_its_start() {
    grammar! { #[grammar(budget = 1)] struct Own; S -> ('[' c* ']')* '(' P ')'; P -> a P a | b P b | ε }
    let half: String =
        (0..600u32).map(|index| if index.count_ones() % 2 == 0 { 'a' } else { 'b' }).collect();
    let mut matcher = Own.matcher();
    matcher.push(&"[ccc][]".repeat(10_000)).unwrap();
    for letter in "(".chars().chain(half.chars()).chain(half.chars().rev()) {
        matcher.push(&letter.to_string()).unwrap();
    }
    assert_eq!(matcher.clone().push("c").unwrap_err().offset(), Some(71_201));
    assert!(matcher.push(")").is_ok() && matcher.is_complete());
}

#[test]
fn a_deep_stream_finds_its_place_again_in_an_emptied_cache() {
    statements!(Own);
    let mut matcher = Own.matcher();
    matcher.push(&"{".repeat(300_000)).unwrap();
    assert_eq!(Own.check_with("x;", Limits::default().with_memory(0)), Ok(()));
    assert_eq!(matcher.push(&"word".repeat(100_000)), Ok(()));
}

#[test]
fn deep_nesting_needs_no_call_stack() {
    let job = || {
        assert!(Statements.recognize(&("{".repeat(300_000) + &"}".repeat(300_000))));
        let open = "?".repeat(3_000) + "x;";
        assert!(Statements.recognize(&(open.clone() + &":y;".repeat(3_000))));
        assert!(!Statements.recognize(&(open + &":y;".repeat(3_001))));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(job).unwrap().join().unwrap();
}

#[test]
fn tokens_that_match_several_patterns_or_panic_leave_the_cache_usable() {
    const ONE: u32 = 1;
    const UNIT: u32 = 1;
    grammar! {
        #[grammar(input = tokens(u32), budget = 0)]
        struct Aliases;
        S -> 5* (matches!(ONE) 2 | matches!(UNIT) 3 4);
    }
    for (tokens, verdict) in [(&[5, 1, 2][..], true), (&[1, 3, 4], true), (&[5, 5, 1, 2, 4], false)]
    {
        let mut matcher = Aliases.matcher();
        let pushed = tokens.chunks(2).all(|piece| matcher.push(piece).is_ok());
        assert_eq!(
            (Aliases.recognize(tokens), pushed && matcher.is_complete()),
            (verdict, verdict)
        );
    }

    grammar! { #[grammar(input = tokens(u32), budget = 0)] struct Divisors; S -> matches!(n if 12 % *n == 0)+ }
    assert!(std::panic::catch_unwind(|| Divisors.recognize(&[3, 0])).is_err());
    assert!(Divisors.recognize(&[3, 4]) && !Divisors.recognize(&[3, 5]));
}

#[test]
fn the_explored_part_still_needs_no_memory_and_no_work() {
    grammar! { struct Own; S -> c* | P; P -> a P a | b P b | ε }
    let (text, nothing) = ("c".repeat(10_000), Limits::default().with_memory(0).with_work(0));
    assert_eq!((Own.check_in(&text, &mut []), Own.check_with(&text, nothing)), (Ok(()), Ok(())));
    assert!(Own.recognize_const(&text));
    grammar! { struct Nested; S -> '(' S ')' | x | '#' P; P -> a P a | b P b | ε }
    assert_eq!(Nested.check_with("((x))", nothing), Ok(()));
}
