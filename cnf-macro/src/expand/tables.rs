//! A grammar's tables as constants, and the hidden traits through which the runtime reads them.
//!
//! The runtime lists the tables, so this code treats all alike. The table `names` becomes the constant
//! `__NAMES` and the method `names`.

use cnf_grammar::__private::Compiled;
use cnf_runtime::__builder::{EncodedTable, EncodedTables};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The constants of the tables and of the engine.
pub fn constants(runtime: &TokenStream, compiled: &Compiled) -> TokenStream {
    let engine = format_ident!("{}", format!("{:?}", compiled.engine));
    declare(runtime, &compiled.tables, quote!(#runtime::Engine::#engine), &decoded)
}

/// The constants of a grammar with `errors`. Each constant depends on the errors, so that rustc evaluates nothing
/// that uses a constant.
pub fn missing_constants(runtime: &TokenStream, errors: &TokenStream) -> TokenStream {
    let missing = quote!(match __FAILED {});
    let constants =
        declare(runtime, &EncodedTables::default(), missing.clone(), &|_| missing.clone());
    quote!(const __FAILED: ::core::convert::Infallible = #errors; #constants)
}

fn declare(
    runtime: &TokenStream,
    tables: &EncodedTables,
    engine: TokenStream,
    value: &dyn Fn(&EncodedTable<'_>) -> TokenStream,
) -> TokenStream {
    let mut constants = quote! {
        use #runtime::__private as __cnf;
        const __ENGINE: #runtime::Engine = #engine;
    };
    for table in tables.list() {
        let name = constant_name(&table);
        let view = method_name(&table);
        let value = value(&table);
        constants.extend(quote!(const #name: __cnf::views::#view<'static> = #value;));
    }
    constants
}

/// The bytes are a static, so that they are linked once. The view is a constant, so that its shape is inlined.
fn decoded(table: &EncodedTable<'_>) -> TokenStream {
    let view = method_name(table);
    let length = table.bytes.len();
    let bytes = Literal::byte_string(table.bytes);
    quote!({
        static BYTES: [::core::primitive::u8; #length] = *#bytes;
        __cnf::views::#view::decode(&BYTES)
    })
}

/// `Tables` and `Cached` for the type `name`. A grammar with errors has no `tables`.
pub fn implementations(
    name: &Ident,
    runtime: &TokenStream,
    tables: Option<&EncodedTables>,
) -> TokenStream {
    let missing = EncodedTables::default();
    let tables = tables.unwrap_or(&missing);
    let methods = tables.list().into_iter().map(|table| method(&table));
    let lexes = tables.lexer.is_some();
    let is_lazy = tables.left_corner.is_some();
    let caches = is_lazy.then(|| cache_method(quote!(__caches), quote!(Caches)));
    let tree_caches = cache_method(quote!(__tree_caches), quote!(TreeCaches));
    quote! {
        impl __cnf::Tables for #name {
            const FINITE: ::core::primitive::bool = ::core::matches!(__ENGINE, #runtime::Engine::Finite);
            const LAZY: ::core::primitive::bool = #is_lazy;
            const MUST_LEX: ::core::primitive::bool = #lexes;
            #(#methods)*
        }
        impl __cnf::Cached for #name {
            #caches
            #tree_caches
        }
    }
}

fn method(table: &EncodedTable<'_>) -> TokenStream {
    let name = method_name(table);
    let mut result = quote!(__cnf::views::#name<'_>);
    let constant = constant_name(table);
    let mut value = quote!(#constant);
    if table.is_optional {
        result = quote!(::core::option::Option<#result>);
        value = quote!(::core::option::Option::Some(#value));
    }
    quote! {
        #[inline(always)]
        fn #name(&self) -> #result { #value }
    }
}

fn cache_method(name: TokenStream, pool: TokenStream) -> TokenStream {
    quote! {
        #[inline(always)]
        fn #name(&self) -> ::core::option::Option<&__cnf::#pool> {
            static __CACHES: __cnf::#pool = __cnf::#pool::new();
            ::core::option::Option::Some(&__CACHES)
        }
    }
}

fn method_name(table: &EncodedTable<'_>) -> Ident {
    format_ident!("{}", table.method)
}

fn constant_name(table: &EncodedTable<'_>) -> Ident {
    format_ident!("__{}", table.method.to_ascii_uppercase())
}
