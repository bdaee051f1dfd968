//! The sorts and hash tables that are compiled once for all types, since every user compiles this crate.

pub(crate) use cnf_runtime::__builder::{sort, sort_by, sort_by_cached_key, sort_by_key};
pub use cnf_syntax::collections::Map;
pub(crate) use cnf_syntax::collections::{CollectVec, Interner, Set};

/// Sorts `items`, and drops the repeats.
pub fn sort_unique<T: Ord>(items: &mut Vec<T>) {
    sort(items);
    items.dedup();
}

/// Groups the values of `pairs` by their keys, in ascending order of the keys.
pub(crate) fn grouped<K: Ord, V>(mut pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    sort_by(&mut pairs, |(one, _), (other, _)| one < other);
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}
