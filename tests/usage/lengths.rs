//! A bound on the length, by `&`.

use crate::assert_language;
use cnf_macro::grammar;
use cnf_runtime::{Engine, Recognizer};

/// A name of this length, with a dot after each nine letters.
fn name(length: usize) -> String {
    (1..=length).map(|place| if place % 10 == 0 && place < length { '.' } else { 'a' }).collect()
}

#[test]
fn a_bounded_list_is_a_finite_automaton() {
    grammar! { struct Host; S -> (A+ % '.') & _{1,253}; A -> 'a'..='z'; }
    assert_language(&Host, &["a", "a.b", &name(253)], &["", "a..b", &name(254)]);
    assert_eq!(Host::ENGINE, Engine::Finite);
    assert_eq!(Host.check(&name(300)).unwrap_err().offset(), Some(253));
    // No letter could follow a dot in the last place.
    assert_eq!(Host.check(&(name(252) + ".")).unwrap_err().offset(), Some(252));
}

#[test]
fn a_bounded_list_of_bounded_items_is_a_finite_automaton() {
    grammar! { struct Host; S -> (Label % '.') & _{1,253}; Label -> ('a'..='z'){1,63}; }
    assert_eq!(Host::ENGINE, Engine::Finite);
    let labels = |lengths: &[usize]| {
        lengths.iter().map(|&length| "a".repeat(length)).collect::<Vec<_>>().join(".")
    };
    let longest = labels(&[63, 63, 63, 61]);
    assert_language(&Host, &["a", &name(253), &longest], &["", "a.", &name(254)]);
    assert_eq!(Host.check(&labels(&[63, 63, 63, 62])).unwrap_err().offset(), Some(253));
    assert_eq!(Host.check(&labels(&[1, 64])).unwrap_err().offset(), Some(65));
    let tree = Host.parse(&longest).unwrap();
    assert_eq!(tree.walk().filter(|(_, node)| node.rule() == HostRule::Label).count(), 4);
}

#[test]
fn the_rules_inside_a_bound_have_their_nodes_and_values() {
    grammar! {
        struct Hosts;
        List: Vec<Vec<usize>> -> hosts @ (Host % ',') => { hosts };
        Host: Vec<usize> -> (labels @ (Label % '.')) & _{1,1000} => { labels };
        Label: usize -> text @ ('a'..='z')+ => { text.len() };
    }
    assert_eq!(Hosts::ENGINE, Engine::Finite);
    assert_eq!(Hosts.value("ab.c,def").unwrap(), [vec![2, 1], vec![3]]);
    let longest = format!("{0},{0}", name(1000));
    let tree = Hosts.parse(&longest).unwrap();
    assert_eq!(tree.walk().filter(|(_, node)| node.rule() == HostsRule::Label).count(), 200);
    assert_eq!(Hosts.count(&longest).unwrap().to_u64(), Some(1));
    assert_eq!(Hosts.value(&"a".repeat(1001)).unwrap_err().offset(), Some(1000));
}

#[test]
fn a_bound_decides_between_alternatives() {
    grammar! {
        struct Names;
        Name -> Short | Long;
        Short -> Path & _{1,40};
        Long -> Path;
        Path -> ('a'..='z')+ % '.';
    }
    let kind = |length| Names.parse(&name(length)).unwrap().root().alternative();
    assert_eq!([kind(1), kind(40), kind(41)], [0, 0, 1]);
    let count = |length| Names.count(&name(length)).unwrap().to_u64();
    assert_eq!([count(40), count(41)], [Some(2), Some(1)]);
}

#[test]
fn a_bound_holds_in_a_token_and_counts_tokens_or_skipped_items_elsewhere() {
    let tokens = grammar! {
        #[grammar(lexer, skip = "Blank")]
        S -> (Host+ % ';') & _{1,50};
        #[token] Host -> (('a'..='z')+ % '.') & _{1,100};
        Blank -> ' ';
    };
    let names = |count| "a.b ".repeat(count);
    assert_language(&tokens, &[&names(50), &format!("{} {}", name(100), names(49))], &[&names(51)]);
    assert!(!tokens.recognize(&format!("{} {}", name(101), names(49))));

    let spaced = grammar! {
        #[grammar(skip = "Blank", allow(split_tokens))]
        S -> ('a'+ % '.') & ('a' | '.'){1,40};
        Blank -> ' ';
    };
    assert_language(&spaced, &[&["a"; 40].join(" "), "a . a"], &[&["a"; 41].join(" ")]);
}
