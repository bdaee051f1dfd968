//! What the code of `value` does with its stacks. The plan makes sure that each has enough.

use alloc::vec::Vec;

/// The last value.
#[inline(always)]
pub fn one<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("each part of an operation has left its value")
}

/// The last value, unless `count` is 0.
#[inline(always)]
pub fn optional<T>(stack: &mut Vec<T>, count: usize) -> Option<T> {
    (count > 0).then(|| one(stack))
}

/// The last `count` values.
#[inline(always)]
pub fn list<T>(stack: &mut Vec<T>, count: usize) -> Vec<T> {
    stack.split_off(stack.len() - count)
}

/// The same, unless `count` is 0.
#[inline(always)]
pub fn optional_list<T>(stack: &mut Vec<T>, count: usize) -> Option<Vec<T>> {
    (count > 0).then(|| list(stack, count))
}

/// What `make` gives, which rustc so knows to be of the type that `_stack` holds.
#[inline(always)]
pub fn item_for<T>(_stack: &[T], make: impl FnOnce() -> T) -> T {
    make()
}
