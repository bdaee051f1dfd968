//! The method `value`, and the function behind it that runs the actions.
//!
//! The function keeps a `Vec` for each stack of the plan. So it does not recurse, and the values that are left on
//! the stacks after a failure are dropped.
//!
//! `sharing` decides which header gets which code, `actions` writes the code of one operation, `fallible` picks the
//! error type of an action that can fail, and `names` checks the names in an action.

mod actions;
mod fallible;
mod names;
mod sharing;

pub use sharing::{functions, of_headers};

use crate::header::Header;
use crate::lifetimes;
use crate::report::Report;
use crate::tokens::{Origins, is_punct};
use cnf_grammar::__private::{Lowered, sort_unique};
use cnf_grammar::InputKind;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// The typed rules, as one header sees them.
pub struct Values<'a> {
    header: &'a Header,
    lowered: &'a Lowered,
    origins: &'a Origins,
    runtime: TokenStream,
    /// The type of the input.
    input: TokenStream,
    /// The lifetimes in the types of the input and of the context.
    lifetimes: TokenStream,
    /// For each operation, whether this header gets its code. The code may need the context of another header.
    has_operation: Vec<bool>,
}

/// The generated function that runs the actions for one or more headers.
pub struct Function {
    name: Ident,
    /// The stacks that the function returns: one for each type of a start.
    starts: Vec<usize>,
}

/// The local variable that holds a stack. Its span hides it from the actions.
fn stack_name(stack: usize) -> Ident {
    format_ident!("__stack_{stack}", span = Span::mixed_site())
}

impl<'a> Values<'a> {
    fn new(
        header: &'a Header,
        lowered: &'a Lowered,
        origins: &'a Origins,
        has_operation: Vec<bool>,
    ) -> Option<Self> {
        lowered.plan.stacks.first()?;
        let token = lifetimes::all_as_input(header.options.token_type.clone());
        let input = match lowered.input_kind() {
            InputKind::Bytes => quote!(&'input [::core::primitive::u8]),
            InputKind::Words => quote!(&'slice [&'input ::core::primitive::str]),
            InputKind::Tokens if lifetimes::to_declare(token.clone()).is_empty() => {
                quote!(&'input [#token])
            }
            InputKind::Tokens => quote!(&'slice [#token]),
            _ => quote!(&'input ::core::primitive::str),
        };
        let context = header.options.context.as_ref().map(|(_, context)| context);
        let lifetimes = lifetimes::to_declare(quote!(#input #context));
        let runtime = header.options.runtime();
        let lifetimes = quote!(#(#lifetimes),*);
        Some(Self { header, lowered, origins, runtime, input, lifetimes, has_operation })
    }

    fn stack_type(&self, stack: usize) -> Option<TokenStream> {
        let written = self.origins.code(self.lowered.plan.stacks[stack]?);
        // A type in a file yields no code, and has been reported as an error already.
        (!written.is_empty()).then(|| lifetimes::elided_as_input(written.into_iter().collect()))
    }

    /// The parameter for the context and its argument, each with a comma.
    fn context(&self) -> Option<(TokenStream, TokenStream)> {
        let (_, context) = self.header.options.context.as_ref()?;
        let name = Ident::new("__context", Span::mixed_site());
        let mut context = lifetimes::elided_as_input(context.clone());
        if context.clone().into_iter().any(|tree| is_punct(&tree, '+')) {
            context = quote!((#context));
        }
        Some((quote!(#name: &mut #context,), quote!(#name,)))
    }

    /// Reports what is wrong with the names in the actions.
    pub fn check(&self, report: &mut Report) {
        let plan = &self.lowered.plan;
        let context = self.header.options.context.as_ref();
        for (operation, _) in
            plan.operations.iter().zip(&self.has_operation).filter(|&(_, &has)| has)
        {
            let value = operation.stack.and_then(|stack| self.stack_type(stack));
            names::check(
                plan,
                operation,
                context.map(|(name, _)| name),
                value,
                self.origins,
                report,
            );
        }
    }

    fn function(
        &self,
        Function { name, starts }: &Function,
        has_operation: impl Fn(usize) -> bool,
    ) -> TokenStream {
        let Self { runtime, input, lifetimes, .. } = self;
        let plan = &self.lowered.plan;
        let operations =
            || plan.operations.iter().enumerate().filter(|&(number, _)| has_operation(number));
        let mut used = starts.to_vec();
        for (_, operation) in operations() {
            used.extend(operation.parts.iter().filter_map(|part| part.source.stack()));
            used.extend(operation.stack);
        }
        sort_unique(&mut used);
        let stacks = used.into_iter().map(|stack| {
            let name = stack_name(stack);
            let item = self.stack_type(stack).unwrap_or(quote!(_));
            quote_spanned!(Span::mixed_site()=> let mut #name: __cnf::Vec<#item> = __cnf::Vec::new();)
        });
        let arms = operations().map(|(number, operation)| {
            let number = number as u32;
            let operation = self.operation(operation);
            quote!(#number => { #operation })
        });
        // In an alias, a lifetime that is missing is an error that names no parameter.
        let result = format_ident!("{name}_result");
        let conditions = self.header.attributes(|name| name == "cfg");
        let types = starts.iter().map(|&stack| self.stack_type(stack));
        let starts = starts.iter().copied().map(stack_name);
        let context = self.context().unzip().0;
        quote_spanned! {Span::mixed_site()=>
            #conditions
            #[allow(dead_code, non_camel_case_types, clippy::type_complexity)]
            type #result<#lifetimes> = (#(#runtime::__private::values::Vec<#types>,)*);
            #conditions
            #[allow(dead_code, clippy::type_complexity)]
            fn #name<#lifetimes>(
                __operations: &[#runtime::__private::values::Operation],
                __input: #input,
                #context
            ) -> ::core::result::Result<
                #result<#lifetimes>,
                (#runtime::__private::values::String, #runtime::__private::values::Operation),
            > {
                use #runtime::__private::values as __cnf;
                #(#stacks)*
                for &__operation in __operations {
                    match __operation.number() {
                        #(#arms)*
                        _ => ::core::unreachable!(),
                    }
                }
                ::core::result::Result::Ok((#(#starts,)*))
            }
        }
    }

    /// The methods `value` and `value_with`, if the start has a type. After an error there is no `function` to
    /// call.
    pub fn methods(&self, function: Option<&Function>) -> Option<TokenStream> {
        let Self { runtime, input, lifetimes, .. } = self;
        let start = self.lowered.start_stack?;
        let value = self.stack_type(start)?;
        let (context, argument) = self.context().unzip();
        let body = function.map_or(quote!(match __FAILED {}), |Function { name, starts }| {
            let index = starts.partition_point(|&stack| stack < start);
            let index = proc_macro2::Literal::usize_unsuffixed(index);
            quote_spanned! {Span::mixed_site()=>
                match #name(&__cnf::values::operations(self, __input, __limits)?, __input, #argument) {
                    ::core::result::Result::Ok(mut __stacks) => {
                        ::core::result::Result::Ok(__cnf::values::one(&mut __stacks.#index))
                    }
                    ::core::result::Result::Err((__message, __operation)) => {
                        let __view = <Self as #runtime::Recognizer>::__view(__input);
                        ::core::result::Result::Err(__cnf::values::refusal(__message, __view, __operation.span()))
                    }
                }
            }
        });
        Some(quote_spanned! {Span::mixed_site()=>
            /// The value that the actions give for the input, under the default limits.
            ///
            /// # Errors
            ///
            /// The same errors as `check`, before any action runs, or the error of the first action that fails.
            #[allow(clippy::type_complexity)]
            pub fn value<#lifetimes>(&self, __input: #input, #context) -> ::core::result::Result<#value, #runtime::Error> {
                self.value_with(__input, #argument <#runtime::Limits as ::core::default::Default>::default())
            }
            /// `value` under your own limits.
            ///
            /// # Errors
            ///
            /// The same errors as `value`.
            #[allow(clippy::type_complexity)]
            pub fn value_with<#lifetimes>(&self, __input: #input, #context __limits: #runtime::Limits) -> ::core::result::Result<#value, #runtime::Error> {
                #body
            }
        })
    }
}
