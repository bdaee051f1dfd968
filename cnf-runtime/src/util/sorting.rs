//! A stable merge sort that is compiled only once. The sorts of `std` are compiled anew for each type
//! and each closure, so they are only for where speed counts.

use alloc::vec::Vec;

/// Up to this many items are sorted in place by insertion sort, with no allocation.
const FEW: usize = 12;

type IsLess<'a> = &'a dyn Fn(usize, usize) -> bool;

/// Sorts `items` by `key`. Items with equal keys keep their order.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_with(items, &|one, other| key(one) < key(other));
}

/// Like [`sort_by_key`], but computes each key only once.
pub fn sort_by_cached_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    arrange(items, order(keys.len(), &|one, other| keys[one] < keys[other]));
}

/// Sorts `items` by a comparison. Equal items keep their order.
pub fn sort_by<T>(items: &mut [T], is_less: impl Fn(&T, &T) -> bool) {
    sort_with(items, &is_less);
}

/// Sorts `items`.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_with(items, &T::lt);
}

fn sort_with<T>(items: &mut [T], is_less: &dyn Fn(&T, &T) -> bool) {
    if items.len() > FEW {
        return arrange(
            items,
            order(items.len(), &|one, other| is_less(&items[one], &items[other])),
        );
    }
    let mut sorted = 1;
    while sorted < items.len() {
        let mut place = sorted;
        while place > 0 && is_less(&items[place], &items[place - 1]) {
            items.swap(place, place - 1);
            place -= 1;
        }
        sorted += 1;
    }
}

/// For each place, the index of the item that belongs there. Empty if the items are already sorted.
fn order(length: usize, is_less: IsLess<'_>) -> Vec<usize> {
    // Macros run unoptimized, where a `while` is many times faster than an iterator.
    let mut sorted = 1;
    while sorted < length && !is_less(sorted, sorted - 1) {
        sorted += 1;
    }
    if sorted >= length {
        return Vec::new();
    }
    let mut order: Vec<_> = (0..length).collect();
    merge_sort(&mut order, &mut alloc::vec![0; length / 2], (0, length), is_less);
    order
}

fn merge_sort(
    order: &mut [usize],
    spare: &mut [usize],
    (start, end): (usize, usize),
    is_less: IsLess<'_>,
) {
    if end - start < 2 {
        return;
    }
    let half = (end - start) / 2;
    let mut left = 0;
    let mut right = start + half;
    merge_sort(order, spare, (start, right), is_less);
    merge_sort(order, spare, (right, end), is_less);
    if !is_less(order[right], order[right - 1]) {
        return;
    }
    spare[..half].copy_from_slice(&order[start..right]);
    let mut place = start;
    while left < half {
        if right < end && is_less(order[right], spare[left]) {
            order[place] = order[right];
            right += 1;
        } else {
            order[place] = spare[left];
            left += 1;
        }
        place += 1;
    }
}

fn arrange<T>(items: &mut [T], mut order: Vec<usize>) {
    let order = &mut order[..];
    let mut first = 0;
    while first < order.len() {
        let mut place = first;
        while order[place] != first {
            let source = core::mem::replace(&mut order[place], place);
            items.swap(place, source);
            place = source;
        }
        order[place] = place;
        first += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_stable_sort_of_std() {
        for (length, seed) in (0..40u32).flat_map(|length| (0..50).map(move |seed| (length, seed)))
        {
            let key = |item: &u32| (item + 1).wrapping_mul(0x9E37_79B9).rotate_left(seed) % 11;
            let [mut ours, mut cached, mut expected] = [(); 3].map(|()| Vec::from_iter(0..length));
            sort_by_key(&mut ours, key);
            sort_by_cached_key(&mut cached, key);
            expected.sort_by_key(key);
            assert_eq!((&ours, &cached), (&expected, &expected));
            sort(&mut ours);
            assert!(ours.into_iter().eq(0..length));
        }
    }
}
