//! DEL: removes ε productions. Each production gets a variant for each subset of its nullable
//! symbols.

use crate::model::{Grammar, Origin, Production, Symbol};
use crate::util::collections::Set;
use crate::util::limits::{LimitError, NULLABLE_OCCURRENCES};

pub(super) fn del(grammar: &mut Grammar) -> Result<(), LimitError> {
    let nullable = grammar.flags(&grammar.nullable());
    let is_nullable =
        |symbol: &Symbol| symbol.nonterminal().is_some_and(|one| nullable[one.index()]);
    let occurrences =
        |production: &Production| production.right.iter().filter(|one| is_nullable(one)).count();
    let mut size = 0;
    for production in &grammar.productions {
        let count = occurrences(production);
        if count > NULLABLE_OCCURRENCES {
            return Err(grammar.blame(production.left, |rule| {
                format!(
                    "an alternative of `{rule}` has {count} nullable symbols, and removing ε before \
                     splitting makes 2^{count} variants of it; the limit is {NULLABLE_OCCURRENCES}, and \
                     the default method, `optimized`, has none"
                )
            }));
        }
        size = (1 + production.right.len()).saturating_mul(1 << count).saturating_add(size);
        grammar.check_growth(size, production.left)?;
    }

    let keeps_empty = grammar.variables[grammar.start.index()].origin == Origin::Start;
    let mut seen = Set::default();
    for production in std::mem::take(&mut grammar.productions) {
        for mut left_out in 0..1u32 << occurrences(&production) {
            let mut right = production.right.clone();
            right.retain(|symbol| {
                let dropped = is_nullable(symbol) && left_out & 1 == 1;
                left_out >>= u32::from(is_nullable(symbol));
                !dropped
            });
            let variant = Production { left: production.left, right };
            let allowed = !variant.right.is_empty() || keeps_empty && variant.left == grammar.start;
            if allowed && seen.insert(variant.clone()) {
                grammar.productions.push(variant);
            }
        }
    }
    Ok(())
}
