//! The code of one operation: it takes its parts off their stacks, runs its action, and pushes the value.

use super::{Values, fallible, names, stack_name};
use cnf_grammar::__private::{Action, Binding, Operation, Part, Source};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

/// The span of the code that is generated round an action: its opening brace, so that errors show there.
///
/// The span must cover no name that the user wrote, since an editor treats all code that has the span of a name as
/// a meaning of that name.
fn at_opening_brace(body: &TokenTree) -> Span {
    match body {
        TokenTree::Group(block) => Span::mixed_site().located_at(block.span_open()),
        _ => Span::mixed_site(),
    }
}

fn text(span: Span) -> TokenStream {
    quote_spanned!(span=> &__input[__operation.span()])
}

impl Values<'_> {
    pub(super) fn operation(&self, operation: &Operation) -> TokenStream {
        let span = Span::mixed_site();
        let value = match &operation.action {
            Some(action) => self.action(operation, action),
            None => self.passed_on(operation),
        };
        match operation.stack.map(stack_name) {
            Some(stack) => quote_spanned!(span=> let __value = #value; #stack.push(__value);),
            None => quote_spanned!(span=> let _ = #value;),
        }
    }

    /// The code for an operation with no action, whose value is the value of its only part.
    fn passed_on(&self, operation: &Operation) -> TokenStream {
        let span = Span::mixed_site();
        let taken = take(operation, &operation.parts[0], span);
        // A type error has to show at the part. Only brackets get its span, since an editor ignores brackets.
        let closure = quote_spanned!(span=> || __taken);
        let place = span.located_at(self.origins.place(operation.span).0);
        let located = quote_spanned!(place=> (#closure)());
        let value = self.call(operation, quote_spanned!(span=> { #located }), span);
        quote_spanned!(span=> { let __taken = #taken; #value })
    }

    /// Runs `block` as a closure, so that `return` leaves only the block, and a type error shows inside the block.
    fn call(&self, operation: &Operation, block: impl ToTokens, span: Span) -> TokenStream {
        match operation.stack.map(|stack| (stack_name(stack), self.stack_type(stack))) {
            Some((_, Some(declared))) => quote_spanned!(span=> (|| -> #declared #block)()),
            Some((stack, None)) => quote_spanned!(span=> __cnf::item_for(&#stack, || #block)),
            None => quote_spanned!(span=> (|| #block)()),
        }
    }

    fn name(&self, binding: &Binding) -> TokenStream {
        let name = self.origins.code(binding.span);
        let mutable = binding.is_mutable.then(|| quote!(mut));
        quote!(#mutable #(#name)*)
    }

    fn action(&self, operation: &Operation, action: &Action) -> TokenStream {
        let body = self.origins.block(action.body);
        let span = at_opening_brace(&body);
        let context = self.header.options.context.as_ref().map(|(name, _)| {
            quote_spanned!(span=> #[allow(unused_variables)] let #name = &mut *__context;)
        });
        let parts = operation.parts.iter().rev().map(|part| self.bind(operation, part, span));
        let given = [quote_spanned!(span=> __operation.span()), text(span)];
        let parameters = action.parameters.iter().map(|one| self.name(one)).zip(given);
        let parameters = parameters.map(|(name, value)| quote_spanned!(span=> let #name = #value;));
        let value = if action.is_fallible {
            let declared = operation.stack.and_then(|stack| self.stack_type(stack));
            let taken = fallible::value(&body, &declared.unwrap_or(quote!(_)), span);
            let value = self.call(operation, quote_spanned!(span=> { __taken }), span);
            quote_spanned!(span=> let __taken = #taken; #value)
        } else {
            self.call(operation, body, span)
        };
        quote_spanned!(span=> { #context #(#parts)* #(#parameters)* #value })
    }

    fn bind(&self, operation: &Operation, part: &Part, span: Span) -> TokenStream {
        let name = part.binding.as_ref().map_or(quote!(_), |binding| self.name(binding));
        let value = take(operation, part, span);
        let names = names::of_pattern(operation, part, self.origins);
        let Some(pattern) = part.pattern.filter(|_| !names.is_empty()) else {
            return quote_spanned!(span=> let #name = #value;);
        };
        let pattern = self.origins.code(pattern);
        quote_spanned! {span=>
            let __tokens = #value;
            #[allow(unused_variables, unreachable_patterns)]
            let (#(#names,)*) = match &__tokens[0] {
                #(#pattern)* => (#(#names,)*),
                _ => ::core::panic!("a token no longer matches its pattern"),
            };
            let #name = __tokens;
        }
    }
}

/// The code that pops the value of `part` off its stack, or takes its text from the input.
fn take(operation: &Operation, part: &Part, span: Span) -> TokenStream {
    let fixed = operation.parts.iter().filter(|part| matches!(part.source, Source::One(_))).count();
    let count = quote_spanned!(span=> __operation.values() - #fixed);
    let (function, stack, count) = match part.source {
        Source::Text => return text(span),
        Source::One(stack) => (quote!(one), stack, None),
        Source::Optional(stack) => (quote!(optional), stack, Some(count)),
        Source::List(stack) => (quote!(list), stack, Some(count)),
        Source::OptionalList(stack) => (quote!(optional_list), stack, Some(count)),
    };
    let stack = stack_name(stack);
    quote_spanned!(span=> __cnf::#function(&mut #stack, #count))
}
