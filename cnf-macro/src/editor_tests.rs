//! An editor treats all generated code that has the span of a name as a meaning of that name. These tests check
//! which generated names lie at the names that the user wrote.

use proc_macro2::{Ident, TokenStream, TokenTree};

const GRAMMAR: &str = "
    struct G;
    S: usize -> digits @ Digits => |span| { double(digits.len() + span.start) }
        | all @ (Word % ',') =>? { parse(all) };
    Digits -> ('0'..='9')+;
    Word -> 'w';";

fn names(stream: TokenStream, found: &mut Vec<Ident>) {
    for tree in stream {
        match tree {
            TokenTree::Group(group) => names(group.stream(), found),
            TokenTree::Ident(name) => found.push(name),
            _ => {}
        }
    }
}

/// The generated names whose spans cover the first `word` that follows `before`.
fn generated_at(before: &str, word: &str) -> Vec<String> {
    let offset = GRAMMAR.find(&format!("{before}{word}")).unwrap() + before.len();
    let mut all = Vec::new();
    names(crate::expand_grammar(GRAMMAR.parse().unwrap()), &mut all);
    let covering = all.iter().filter(|name| name.span().byte_range().contains(&offset));
    covering.map(Ident::to_string).collect()
}

#[test]
fn a_name_in_an_action_or_a_binding_has_only_itself() {
    for (before, word) in [("{ ", "double"), ("(", "digits"), ("-> ", "digits"), ("{ ", "parse")] {
        assert_eq!(generated_at(before, word), [word]);
    }
}

#[test]
fn a_use_of_a_rule_and_its_definition_have_only_the_link() {
    for (before, word) in [("@ ", "Digits"), ("    ", "Digits"), ("(", "Word"), ("    ", "Word")] {
        assert_eq!(generated_at(before, word), ["Rule"]);
    }
}
