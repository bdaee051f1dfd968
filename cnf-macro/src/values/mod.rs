//! The method `value`, and the function behind it that runs the actions.
//!
//! That function has a `Vec` for each stack of the plan, so it does not recurse, and whatever is left
//! in those after a failure is dropped. Headers that agree in all that it depends on share one.

mod actions;
mod names;

use crate::header::Header;
use crate::patterns;
use crate::report::Report;
use crate::tokens::{Origins, is_punct, visible};
use cnf_grammar::__private::Lowered;
use cnf_grammar::InputKind;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// The typed rules, as one header sees them.
pub struct Values<'a> {
    header: &'a Header,
    lowered: &'a Lowered,
    origins: &'a Origins,
    runtime: TokenStream,
    /// The type of the input, and the lifetimes in that and in the context.
    input: TokenStream,
    lifetimes: TokenStream,
}

/// The function of some headers, and the stacks that it returns: one for each type of a start.
pub struct Function {
    name: Ident,
    starts: Vec<usize>,
}

/// The function of each header that has typed rules, and the code of all those.
pub fn functions(all: &[Option<Values<'_>>]) -> (Vec<Option<Function>>, TokenStream) {
    let mut code = TokenStream::new();
    let function = |(index, own): (usize, &Option<Values<'_>>)| {
        let own = own.as_ref()?;
        let agrees = |other: &Option<Values<'_>>| other.as_ref().is_some_and(|one| own.agrees(one));
        let sharing = all.iter().filter(|other| agrees(other)).flatten();
        let mut starts: Vec<_> = sharing.filter_map(|one| one.lowered.start_stack).collect();
        starts.sort_unstable();
        starts.dedup();
        let first = all.iter().position(agrees)?;
        let function = Function { name: format_ident!("__run_actions_{first}"), starts };
        code.extend((first == index).then(|| own.function(&function)));
        Some(function)
    };
    (all.iter().enumerate().map(function).collect(), code)
}

/// The names of locals are hidden from the actions.
fn stack_name(stack: usize) -> Ident {
    format_ident!("__stack_{stack}", span = Span::mixed_site())
}

impl<'a> Values<'a> {
    /// `None` if no rule has a type.
    pub fn new(header: &'a Header, lowered: &'a Lowered, origins: &'a Origins) -> Option<Self> {
        lowered.plan.stacks.first()?;
        let token = patterns::token_type(header.options.token_type.clone());
        let input = match lowered.input_kind() {
            InputKind::Bytes => quote!(&'input [::core::primitive::u8]),
            InputKind::Words => quote!(&'slice [&'input ::core::primitive::str]),
            InputKind::Tokens if lifetimes(token.clone()).is_empty() => quote!(&'input [#token]),
            InputKind::Tokens => quote!(&'slice [#token]),
            _ => quote!(&'input ::core::primitive::str),
        };
        let context = header.options.context.as_ref().map(|(_, context)| context);
        let lifetimes = lifetimes(quote!(#input #context));
        let (runtime, lifetimes) = (header.options.runtime(), quote!(#(#lifetimes),*));
        Some(Self { header, lowered, origins, runtime, input, lifetimes })
    }

    fn agrees(&self, other: &Values<'_>) -> bool {
        let key = |one: &Values<'_>| {
            let context = one.header.options.context.as_ref();
            (one.input.to_string(), context.map(|(name, own)| format!("{name}: {own}")))
        };
        key(self) == key(other) && self.lowered.plan == other.lowered.plan
    }

    fn stack_type(&self, stack: usize) -> Option<TokenStream> {
        let written = self.origins.code(self.lowered.plan.stacks[stack]?);
        // A file has no code, and that is an error already.
        (!written.is_empty()).then(|| with_input_lifetime(written.into_iter().collect()))
    }

    /// The parameter for the context and its argument, each with a comma.
    fn context(&self) -> Option<(TokenStream, TokenStream)> {
        let (_, context) = self.header.options.context.as_ref()?;
        let name = Ident::new("__context", Span::mixed_site());
        Some((quote!(#name: &mut #context,), quote!(#name,)))
    }

    /// Reports what is wrong with the names in the actions.
    pub fn check(&self, report: &mut Report) {
        let (plan, context) = (&self.lowered.plan, self.header.options.context.as_ref());
        for step in &plan.steps {
            let value = step.stack.and_then(|stack| self.stack_type(stack));
            names::check(
                (plan, step),
                (context.map(|(name, _)| name), value),
                self.origins,
                report,
            );
        }
    }

    fn function(&self, Function { name, starts }: &Function) -> TokenStream {
        let Self { runtime, input, lifetimes, .. } = self;
        let plan = &self.lowered.plan;
        let is_used = |&stack: &usize| {
            plan.stacks[stack].is_some() || plan.steps.iter().any(|step| step.stack == Some(stack))
        };
        let stacks = (0..plan.stacks.len()).filter(is_used).map(|stack| {
            let (name, item) = (stack_name(stack), self.stack_type(stack).unwrap_or(quote!(_)));
            quote_spanned!(Span::mixed_site()=> let mut #name: __cnf::Vec<#item> = __cnf::Vec::new();)
        });
        let (numbers, steps) = (0u32.., plan.steps.iter().map(|step| self.step(step)));
        let arms = numbers.zip(steps).map(|(number, step)| quote!(#number => { #step }));
        let types = starts.iter().map(|&stack| self.stack_type(stack));
        let (starts, context) = (starts.iter().copied().map(stack_name), self.context().unzip().0);
        quote_spanned! {Span::mixed_site()=>
            #[allow(dead_code)]
            fn #name<#lifetimes>(
                __steps: &[#runtime::__private::values::Step],
                __input: #input,
                #context
            ) -> ::core::result::Result<
                (#(#runtime::__private::values::Vec<#types>,)*),
                (#runtime::__private::values::String, #runtime::__private::values::Step),
            > {
                use #runtime::__private::values as __cnf;
                #(#stacks)*
                for &__step in __steps {
                    match __step.number() {
                        #(#arms)*
                        _ => ::core::unreachable!(),
                    }
                }
                ::core::result::Result::Ok((#(#starts,)*))
            }
        }
    }

    /// `value` and `value_with`, if the start has a type. After an error they have no `function`.
    pub fn methods(&self, function: Option<&Function>) -> Option<TokenStream> {
        let Self { runtime, input, lifetimes, .. } = self;
        let start = self.lowered.start_stack?;
        let (value, (context, argument)) = (self.stack_type(start)?, self.context().unzip());
        let body = function.map_or(quote!(match __FAILED {}), |Function { name, starts }| {
            let index = starts.partition_point(|&stack| stack < start);
            let index = proc_macro2::Literal::usize_unsuffixed(index);
            quote_spanned! {Span::mixed_site()=>
                match #name(&__cnf::values::steps(self, __input, __limits)?, __input, #argument) {
                    ::core::result::Result::Ok(mut __stacks) => {
                        ::core::result::Result::Ok(__cnf::values::one(&mut __stacks.#index))
                    }
                    ::core::result::Result::Err((__message, __step)) => {
                        let __view = <Self as #runtime::Recognizer>::__view(__input);
                        ::core::result::Result::Err(__cnf::values::refusal(__message, __view, __step.span()))
                    }
                }
            }
        });
        Some(quote_spanned! {Span::mixed_site()=>
            /// The value that the actions give for the input, under the default limits.
            ///
            /// # Errors
            ///
            /// Those of `check`, before any action runs, or that of the first action that fails.
            pub fn value<#lifetimes>(&self, __input: #input, #context) -> ::core::result::Result<#value, #runtime::Error> {
                self.value_with(__input, #argument <#runtime::Limits as ::core::default::Default>::default())
            }
            /// `value` under your own limits.
            ///
            /// # Errors
            ///
            /// Those of `value`.
            pub fn value_with<#lifetimes>(&self, __input: #input, #context __limits: #runtime::Limits) -> ::core::result::Result<#value, #runtime::Error> {
                #body
            }
        })
    }
}

/// The lifetimes that a function must declare for `written`, once each.
fn lifetimes(written: TokenStream) -> Vec<TokenStream> {
    let trees = names::leaves(written);
    let (mut found, mut bound) = (Vec::<&Ident>::new(), Vec::new());
    let mut is_binder = false;
    for pair in trees.windows(2) {
        is_binder = is_binder && !is_punct(&pair[0], '>') || pair[0].to_string() == "for";
        if let [tick, TokenTree::Ident(name)] = pair
            && is_punct(tick, '\'')
            && name != "static"
            && name != "_"
            && !found.contains(&name)
            && !bound.contains(&name)
        {
            if is_binder { bound.push(name) } else { found.push(name) }
        }
    }
    let lifetime = |name: &Ident| syn::Lifetime::new(&format!("'{name}"), name.span());
    found.into_iter().map(|name| lifetime(name).into_token_stream()).collect()
}

/// A type with `'input` for each lifetime that is left out, which would else be that of `&self`.
fn with_input_lifetime(written: TokenStream) -> TokenStream {
    // A function's type has lifetimes of its own.
    if names::has_function(&written) {
        return written;
    }
    let (mut trees, mut whole) = (written.into_iter().peekable(), TokenStream::new());
    while let Some(tree) = trees.next() {
        let next = trees.peek().map(|next| visible(next.clone().into()));
        let next = next.and_then(|next| next.first().map(ToString::to_string)).unwrap_or_default();
        whole.extend(match tree {
            TokenTree::Group(group) => {
                let mut own = Group::new(group.delimiter(), with_input_lifetime(group.stream()));
                own.set_span(group.span());
                own.into_token_stream()
            }
            _ if is_punct(&tree, '&') && next != "'" => quote!(#tree 'input),
            _ if is_punct(&tree, '\'') && next == "_" => {
                trees.next();
                quote_spanned!(tree.span()=> 'input)
            }
            tree => tree.into(),
        });
    }
    whole
}
