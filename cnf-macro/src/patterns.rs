//! Generates the code that tests a token against each pattern, for `input = tokens(Type)`.

use crate::tokens::{Origins, is_punct, visible};
use cnf_grammar::__private::{Pattern, PatternForm, Span};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub struct Tests {
    /// An expression with a bit for each pattern that `__token` matches.
    pub body: TokenStream,
    /// The length of the array of `u64` that `body` evaluates to.
    pub words: usize,
    /// Whether `body` is sure to be allowed in a `const fn`.
    pub is_const: bool,
}

pub fn tests(patterns: &[Pattern], origins: &Origins) -> Tests {
    let name = |index: usize| format_ident!("__matches_{index}");
    let code = |span: &Span, text: &str| match span.inline_tokens() {
        Some(tokens) => origins.trees(tokens),
        None => visible(text.parse().unwrap_or_else(|_| {
            quote!(::core::compile_error!(::core::concat!("not a pattern: ", #text)))
        })),
    };
    let mut lets = TokenStream::new();
    let mut is_const = true;
    for (index, pattern) in patterns.iter().enumerate() {
        let test = match &pattern.form {
            PatternForm::NoneOf(members) => {
                let members = members.iter().map(|&member| name(member as usize));
                quote!(#(!#members)&&*)
            }
            PatternForm::Lexed => unreachable!("the input of a lexer is no tokens"),
            // The braces keep a misspelt variant from being a binding that matches everything.
            PatternForm::Variant(span, text) => {
                let variant = code(span, text);
                quote!(::core::matches!(*__token, #(#variant)* { .. }))
            }
            PatternForm::Rust(span, text) => {
                let trees = code(span, text);
                is_const &= !may_compare_at_run_time(&trees, Position::TopLevel);
                let token = if may_bind(&trees) { quote!(__token) } else { quote!(*__token) };
                quote!(::core::matches!(#token, #(#trees)*))
            }
        };
        let name = name(index);
        lets.extend(quote!(let #name = #test;));
    }
    let words = patterns.len().div_ceil(64);
    let word = |word: usize| {
        let indices = word * 64..patterns.len().min(word * 64 + 64);
        let names = indices.clone().map(name);
        let shifts = indices.map(|index| Literal::usize_unsuffixed(index % 64));
        quote!(#((#names as ::core::primitive::u64) << #shifts)|*)
    };
    let bits = (0..words).map(word);
    Tests { body: quote!({ #lets [#(#bits),*] }), words, is_const }
}

/// Whether a pattern may have a binding. Such a pattern is matched against a reference, but a bare literal or
/// constant needs the token itself.
fn may_bind(trees: &[TokenTree]) -> bool {
    let pattern = trees.iter().take_while(|tree| tree.to_string() != "if");
    pattern.enumerate().any(|(index, tree)| match tree {
        TokenTree::Group(_) => true,
        TokenTree::Ident(name) => {
            let name = name.to_string();
            let in_path = trees.get(index + 1).is_some_and(|next| is_punct(next, ':'));
            !name.starts_with(char::is_uppercase) && !in_path && !matches!(&*name, "true" | "false")
        }
        _ => false,
    })
}

/// Where in a pattern some tokens stand.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    TopLevel,
    /// Inside brackets.
    Payload,
}

/// Whether a pattern has a guard, a string, or in its payload a constant that may be a string.
fn may_compare_at_run_time(trees: &[TokenTree], position: Position) -> bool {
    trees.iter().any(|tree| match tree {
        TokenTree::Group(group) => {
            may_compare_at_run_time(&visible(group.stream()), Position::Payload)
        }
        TokenTree::Ident(name) => {
            let name = name.to_string();
            let is_constant = name.len() > 1 && !name.contains(char::is_lowercase);
            name == "if" || position == Position::Payload && is_constant
        }
        TokenTree::Literal(literal) => literal.to_string().contains('"'),
        TokenTree::Punct(_) => false,
    })
}
