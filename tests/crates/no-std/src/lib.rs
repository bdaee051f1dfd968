//! Every method with an allocator but without `std`. There no cache lives on between calls, and no vector
//! instructions are used.

#![no_std]
#![cfg(test)]

extern crate alloc;

use alloc::string::ToString;
use alloc::vec::Vec;
use cnf_macro::grammar;
use cnf_runtime::{Engine, Expected, Recognizer};

grammar! { struct Palindrome; P -> a P a | b P b | a | b | () }

grammar! {
    #[grammar(lexer, skip = "Blank")]
    struct Sums;
    List: Vec<u32> -> sums @ (Sum % ',') => { sums };
    Sum: u32 -> #[left(1)] a @ Sum '+' b @ Sum => { a + b } | digits @ Number =>? { digits.parse::<u32>() };
    #[token] Number -> ('0'..='9')+;
    Blank -> ' '+;
}

#[test]
fn the_hybrid_engine_decides_with_no_cache() {
    assert_eq!(Palindrome::ENGINE, Engine::Hybrid);
    let half = "abbab".repeat(200);
    let whole = half.chars().chain(half.chars().rev()).collect::<alloc::string::String>();
    assert!(Palindrome.recognize("abba") && Palindrome.recognize(&whole));
    assert!(!Palindrome.recognize(&(whole + "b")));
    let error = Palindrome.check("abc").unwrap_err();
    assert_eq!(error.to_string(), "expected 'a' or 'b', found 'c' at line 1, column 3");
}

#[test]
fn a_matcher_has_a_cache_of_its_own() {
    let mut matcher = Palindrome.matcher();
    matcher.push("ab").unwrap();
    assert!(!matcher.is_complete());
    let mut copy = matcher.clone();
    copy.push("ba").unwrap();
    assert!(copy.expected().unwrap().contains(&Expected::End));
    assert_eq!(matcher.push("bc").unwrap_err().offset(), Some(3));
}

#[test]
fn trees_counts_and_values() {
    // The long input earns the Pike VM enough credit, and the short one goes to the chart parser.
    for terms in [3, 2_000] {
        let text = "1 + ".repeat(terms - 1) + "1, 20";
        assert_eq!(Sums.value(&text).unwrap(), [terms as u32, 20]);
        let tree = Sums.parse(&text).unwrap();
        assert_eq!(
            tree.walk().filter(|(_, node)| node.rule() == SumsRule::Number).count(),
            terms + 1
        );
    }
    assert_eq!(Sums.count("1+2+3+4").unwrap().to_u64(), Some(5));
    assert_eq!(Sums.parses("1+2+3").unwrap().count(), 2);
    assert_eq!(Sums.ambiguity("1, 2+3+4").unwrap().unwrap().span, 3..8);
}
