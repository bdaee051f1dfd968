//! What the generated code of `value` does with its stacks. The macro's plan ensures that each stack has
//! enough values.

use alloc::vec::Vec;

/// Pops the last value.
#[inline(always)]
pub fn one<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("each part of an operation has left its value")
}

/// Pops the last value, unless `count` is 0.
#[inline(always)]
pub fn optional<T>(stack: &mut Vec<T>, count: usize) -> Option<T> {
    (count > 0).then(|| one(stack))
}

/// Pops the last `count` values.
#[inline(always)]
pub fn list<T>(stack: &mut Vec<T>, count: usize) -> Vec<T> {
    stack.split_off(stack.len() - count)
}

/// Pops the last `count` values, or returns `None` if `count` is 0.
#[inline(always)]
pub fn optional_list<T>(stack: &mut Vec<T>, count: usize) -> Option<Vec<T>> {
    (count > 0).then(|| list(stack, count))
}

/// Calls `make`. The unused `_stack` tells rustc the type of the result.
#[inline(always)]
pub fn item_for<T>(_stack: &[T], make: impl FnOnce() -> T) -> T {
    make()
}
