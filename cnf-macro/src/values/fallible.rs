//! Picks the error type of an action `=>? { … }`.
//!
//! `?` converts an error, and so tells rustc nothing about the error type. Nor do `Ok(…)` and `Err(….into())`. If
//! nothing else in the action fixes the type, the action gets `Box<dyn Error>`, which takes any error. If only the
//! last expression fixes the type, `?` still converts to the box, and that expression keeps its own type.

use super::names::leaves;
use crate::tokens::{is_punct, is_word, visible};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;

/// Code that evaluates to the value of the action, or else returns with the message of its error.
pub fn value(body: &TokenTree, value: &TokenStream, span: Span) -> TokenStream {
    let any = quote_spanned!(span=> ::core::result::Result<#value, __cnf::Box<dyn ::core::error::Error + '_>>);
    let inferred = quote_spanned!(span=> ::core::result::Result<#value, _>);
    let converts = leaves(body.clone().into()).iter().any(|leaf| is_punct(leaf, '?'));
    let body_alone = std::slice::from_ref(body);
    let closure = match (all_returns_leave_error_open(body_alone), leaves_error_open(body_alone)) {
        (true, true) => quote_spanned!(span=> || -> #any #body),
        (true, false) if converts || has_return(body) => quote_spanned! {span=>
            || -> #any {
                #[allow(unused_braces)]
                let __result: #inferred = #body;
                __result.map_err(|__error| __cnf::ToString::to_string(&__error).into())
            }
        },
        _ => quote_spanned!(span=> || -> #inferred #body),
    };
    quote_spanned! {span=>
        match (#closure)() {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__error) => {
                return ::core::result::Result::Err((__cnf::ToString::to_string(&__error), __operation));
            }
        }
    }
}

fn has_return(body: &TokenTree) -> bool {
    leaves(body.clone().into()).iter().any(|leaf| is_word(Some(leaf), "return"))
}

fn block(tree: &TokenTree) -> Option<Vec<TokenTree>> {
    let TokenTree::Group(group) = tree else { return None };
    (group.delimiter() == Delimiter::Brace).then(|| visible(group.stream()))
}

/// The expression that `trees` start with, in a statement or in an arm of a `match`.
fn first_expression(trees: &[TokenTree]) -> &[TokenTree] {
    let end = trees.iter().position(|tree| is_punct(tree, ';') || is_punct(tree, ','));
    &trees[..if trees.first().and_then(block).is_some() { 1 } else { end.unwrap_or(trees.len()) }]
}

fn all_returns_leave_error_open(trees: &[TokenTree]) -> bool {
    trees.iter().enumerate().all(|(index, tree)| match tree {
        TokenTree::Group(group) => all_returns_leave_error_open(&visible(group.stream())),
        _ => {
            !is_word(Some(tree), "return")
                || leaves_error_open(first_expression(&trees[index + 1..]))
        }
    })
}

/// Whether the expression that `trees` end in plainly leaves the type of its error open.
fn leaves_error_open(trees: &[TokenTree]) -> bool {
    let trees = trees.rsplit(|tree| is_punct(tree, ';')).next().unwrap_or_default();
    let Some((last, before)) = trees.split_last() else { return true };
    let name = before.last();
    let is_among = |tree, words: &str| words.split(' ').any(|word| is_word(tree, word));
    match (last, block(last)) {
        _ if is_word(trees.first(), "return") || is_word(name, "Ok") => true,
        (TokenTree::Group(group), None) if is_word(name, "Err") => {
            is_word(visible(group.stream()).iter().nth_back(1), "into")
        }
        (_, None) => {
            name.is_some_and(|mark| is_punct(mark, '!'))
                && is_among(before.iter().nth_back(1), "panic todo unimplemented unreachable")
        }
        (_, Some(inside)) => {
            let keyword = before.iter().rposition(|tree| is_among(Some(tree), "if else match"));
            match keyword.map(|keyword| before.split_at(keyword)) {
                Some((_, [own, ..])) if is_word(Some(own), "match") => {
                    let is_arrow = |&at: &usize| {
                        is_punct(&inside[at - 2], '=') && is_punct(&inside[at - 1], '>')
                    };
                    (2..inside.len())
                        .filter(is_arrow)
                        .all(|at| leaves_error_open(first_expression(&inside[at..])))
                }
                Some((earlier, [own, ..])) if is_word(Some(own), "else") => {
                    leaves_error_open(&inside) && leaves_error_open(earlier)
                }
                Some(([earlier @ .., own], _)) if is_word(Some(own), "else") => {
                    leaves_error_open(&inside) && leaves_error_open(earlier)
                }
                _ => leaves_error_open(&inside),
            }
        }
    }
}
