//! Writes the generated items. Except for the actions they are only data; the logic is in the runtime.
//!
//! After an error the items are still emitted, with no tables, so that their uses raise no further errors.

mod links;
mod rules;
mod start;
mod tables;

use crate::compile::{Built, Grammar};
use crate::header::Header;
use crate::report::Report;
use crate::values;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use rules::Rules;
use start::Start;
use syn::Visibility;

pub fn expand(headers: &[Header], grammar: &Grammar, report: &Report) -> TokenStream {
    let Grammar { built, origins, watches, has_epsilon } = grammar;
    let name = |header: &Header| header.name.clone().unwrap_or_else(|| format_ident!("__Grammar"));
    let first = name(&headers[0]);
    let rule = (headers[0].options.rules.clone())
        .unwrap_or_else(|| format_ident!("{first}Rule", span = Span::call_site()));
    let rules = Rules::new(rule, built);
    let starts: Vec<_> = (headers.iter().zip(built))
        .map(|(header, built): (_, &Built)| {
            let name = name(header);
            let runtime = header.options.runtime();
            Start { header, built, origins, name, rule: &rules.name, runtime }
        })
        .collect();
    let lowered: Vec<_> = starts.iter().map(|start| (start.header, &start.built.lowered)).collect();
    let values = values::of_headers(&lowered, origins);
    let (functions, actions) = values::functions(if report.has_errors() { &[] } else { &values });

    // Code that several headers share must not depend on the `cfg` of one header.
    let is_alone = headers.len() == 1;
    let names = rules.implementations();
    let own_names = is_alone.then_some(&names);
    let shared_names = (!is_alone).then_some(&names);
    let constants = starts.iter().enumerate().map(|(index, start)| {
        let tables = match &start.built.compiled {
            Some(compiled) => tables::constants(&start.runtime, compiled),
            None => tables::missing_constants(&start.runtime, &report.errors()),
        };
        let function = functions.get(index).and_then(Option::as_ref);
        let methods = values[index].as_ref().and_then(|values| values.methods(function));
        let table = rules.table(index);
        let implementations = start.implementations(methods);
        let conditions = start.header.attributes(|name| name == "cfg" && !is_alone);
        let is_deprecated = !start.header.attributes(|name| name == "deprecated").is_empty();
        let deprecated = is_deprecated.then(|| quote!(#[allow(deprecated)]));
        quote! {
            #conditions
            #deprecated
            const _: () = { #tables #table #own_names #implementations };
        }
    });
    // A second Greek name tells rustc that the user's `ε` is no confusable.
    let greek = has_epsilon.then(|| {
        quote!(
            const _λ: () = ();
        )
    });
    let types = starts.iter().map(Start::grammar_type);
    let conditions = shared_conditions(headers);
    let rule_enum = rules.definition(&first, widest(headers));
    let warnings = report.warnings();
    let links = links::links(&built[0].lowered, origins);
    let items = quote! {
        #(#types)*
        #conditions
        #rule_enum
        #conditions
        const _: () = {
            #warnings
            #watches
            #greek
            #links
            #shared_names
            #actions
            #(#constants)*
        };
    };
    if headers[0].name.is_some() { items } else { quote!({ #items #first }) }
}

/// The `allow`s of all headers, and a `cfg` that holds if the `cfg` of any header holds.
fn shared_conditions(headers: &[Header]) -> TokenStream {
    if let [only] = headers {
        return only.attributes(|name| matches!(name, "cfg" | "allow"));
    }
    let allows = headers.iter().map(|header| header.attributes(|name| name == "allow"));
    let conditions = headers.iter().map(|header| {
        let own = header.conditions();
        quote!(all(#(#own),*))
    });
    quote!(#(#allows)* #[cfg(any(#(#conditions),*))])
}

/// A visibility that is enough for every header.
fn widest(headers: &[Header]) -> &Visibility {
    let rank = |visibility: &&Visibility| match visibility {
        Visibility::Inherited => 0,
        Visibility::Restricted(scope) if scope.path.is_ident("self") => 0,
        Visibility::Restricted(scope) if scope.path.is_ident("super") => 1,
        Visibility::Restricted(scope) if scope.path.is_ident("crate") => 3,
        Visibility::Restricted(_) => 2,
        Visibility::Public(_) => 4,
    };
    headers.iter().map(|header| &header.visibility).max_by_key(rank).expect("there is a header")
}

/// Enough backticks to keep `text` literal in Markdown.
fn fence(text: &str, at_least: usize) -> String {
    let longest = text.split(|part| part != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(at_least.max(longest + 1))
}
