//! Decides which header gets the code of which action. Headers share one function if they agree in all that its
//! code depends on: the input type, the context, the `cfg`s and the plan.

use super::{Function, Values};
use crate::header::Header;
use crate::tokens::Origins;
use cnf_grammar::__private::{Lowered, Operation, sort_unique};
use proc_macro2::TokenStream;
use quote::format_ident;

/// The typed rules for each header, or `None` if there are none.
pub fn of_headers<'a>(
    all: &[(&'a Header, &'a Lowered)],
    origins: &'a Origins,
) -> Vec<Option<Values<'a>>> {
    let runs = |lowered: &Lowered, operation: &Operation| {
        lowered.start_stack.is_some() && lowered.reaches(operation.rule)
    };
    // Code that no `value` runs is still compiled, for the first header that reaches it.
    let only_compiles = |index: usize, operation: &Operation| {
        let first = all.iter().position(|(_, lowered)| lowered.reaches(operation.rule));
        (operation.action.is_some() || operation.stack.is_some())
            && first.unwrap_or(0) == index
            && !all.iter().any(|(_, lowered)| runs(lowered, operation))
    };
    let values = |(index, &(header, lowered)): (usize, &(_, &'a Lowered))| {
        let has_operation = |operation| runs(lowered, operation) || only_compiles(index, operation);
        Values::new(
            header,
            lowered,
            origins,
            lowered.plan.operations.iter().map(has_operation).collect(),
        )
    };
    all.iter().enumerate().map(values).collect()
}

/// The function of each header that has typed rules, and the code of all these functions.
pub fn functions(all: &[Option<Values<'_>>]) -> (Vec<Option<Function>>, TokenStream) {
    let mut code = TokenStream::new();
    let function = |(index, own): (usize, &Option<Values<'_>>)| {
        let own = own.as_ref()?;
        let agrees = |other: &Option<Values<'_>>| other.as_ref().is_some_and(|one| own.agrees(one));
        let sharing: Vec<_> = all.iter().filter(|other| agrees(other)).flatten().collect();
        let mut starts: Vec<_> = sharing.iter().filter_map(|one| one.lowered.start_stack).collect();
        sort_unique(&mut starts);
        let first = all.iter().position(agrees)?;
        let function = Function { name: format_ident!("__run_actions_{first}"), starts };
        let has_operation =
            |operation: usize| sharing.iter().any(|one| one.has_operation[operation]);
        code.extend((first == index).then(|| own.function(&function, has_operation)));
        Some(function)
    };
    (all.iter().enumerate().map(function).collect(), code)
}

impl Values<'_> {
    fn agrees(&self, other: &Values<'_>) -> bool {
        let key = |one: &Values<'_>| {
            let context = one.header.options.context.as_ref();
            let conditions = one.header.attributes(|name| name == "cfg").to_string();
            (one.input.to_string(), conditions, context.map(|(name, own)| format!("{name}: {own}")))
        };
        key(self) == key(other) && self.lowered.plan == other.lowered.plan
    }
}
