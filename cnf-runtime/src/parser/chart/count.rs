//! Counting derivations, in numbers of any size.

use super::forest::Forest;
use crate::limits::{Budget, Stop};
use crate::tables::NONE;
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Write};

/// The factors of this many products are fetched together, so that their cache misses overlap.
const BATCH: usize = 16;

/// A number of derivations: see [`Recognizer::count`](crate::Recognizer::count).
///
/// It displays as an exact decimal number, or as `infinite`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Count {
    /// Digits in base 2⁶⁴, the lowest first and the highest not 0. `None` is infinite.
    digits: Option<Vec<u64>>,
}

impl Count {
    pub(crate) const ZERO: Self = Self { digits: Some(Vec::new()) };

    pub(crate) fn one() -> Self {
        Self { digits: Some(Vec::from([1])) }
    }

    /// Whether a cycle of rules gives the input infinitely many derivations.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> S | a };
    /// assert!(grammar.count("a")?.is_infinite());
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn is_infinite(&self) -> bool {
        self.digits.is_none()
    }

    /// The number, if it is finite and fits in 64 bits.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> S S | a };
    /// assert_eq!(grammar.count("aaaa")?.to_u64(), Some(5));
    /// assert_eq!(grammar.count(&"a".repeat(40))?.to_u64(), None);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn to_u64(&self) -> Option<u64> {
        match self.digits.as_deref()? {
            [] => Some(0),
            &[digit] => Some(digit),
            _ => None,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CHUNK: u128 = 10u128.pow(19);
        let Some(mut digits) = self.digits.clone() else { return f.pad("infinite") };
        let mut chunks = Vec::new();
        while !digits.is_empty() {
            let mut remainder = 0;
            for digit in digits.iter_mut().rev() {
                let value = remainder << 64 | u128::from(*digit);
                *digit = (value / CHUNK) as u64;
                remainder = value % CHUNK;
            }
            chunks.push(remainder as u64);
            trim(&mut digits);
        }
        let mut text = String::new();
        write!(text, "{}", chunks.pop().unwrap_or(0))?;
        chunks.iter().rev().try_for_each(|chunk| write!(text, "{chunk:019}"))?;
        f.pad_integral(true, "", &text)
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn trim(digits: &mut Vec<u64>) {
    while digits.pop_if(|digit| *digit == 0).is_some() {}
}

fn add_product(sum: &mut Vec<u64>, left: &[u64], right: &[u64]) {
    sum.resize(sum.len().max(left.len() + right.len()) + 1, 0);
    for (shift, &factor) in left.iter().enumerate() {
        let (within, beyond) = sum[shift..].split_at_mut(right.len());
        let mut carry = 0;
        for (digit, &other) in within.iter_mut().zip(right) {
            let value =
                u128::from(factor) * u128::from(other) + u128::from(*digit) + u128::from(carry);
            *digit = value as u64;
            carry = (value >> 64) as u64;
        }
        for digit in beyond {
            let overflow;
            (*digit, overflow) = digit.overflowing_add(carry);
            if !overflow {
                break;
            }
            carry = 1;
        }
    }
    trim(sum);
}

pub(super) fn derivations(forest: &Forest, budget: &mut Budget) -> Result<Count, Stop> {
    let children = |vertex| forest.choices(vertex).iter().flatten().filter(|&&child| child != NONE);
    let mut uses = budget.filled(0u32, forest.len())?;
    (0..forest.len()).flat_map(children).for_each(|&child| uses[child as usize] += 1);

    // Parents come before children. Every vertex is in some derivation, so any cycle can be pumped.
    let mut waiting = budget.filled(0, forest.len())?;
    waiting.copy_from_slice(&uses);
    let mut order = Vec::new();
    budget.reserve(&mut order, forest.len())?;
    order.extend((uses[0] == 0).then_some(0u32));
    for next in 0..forest.len() {
        let Some(&vertex) = order.get(next) else { return Ok(Count { digits: None }) };
        for &child in children(vertex as usize) {
            waiting[child as usize] -= 1;
            order.extend((waiting[child as usize] == 0).then_some(child));
        }
    }

    // Most counts are 1, which is kept as no digits, so that they allocate nothing.
    let mut counts: Vec<Vec<u64>> = budget.filled(Vec::new(), forest.len())?;
    let mut sum = Vec::new();
    for &vertex in order.iter().rev() {
        sum.clear();
        for choices in forest.choices(vertex as usize).chunks(BATCH) {
            let mut factors = [[&[1][..]; 2]; BATCH];
            for (factor, &child) in
                factors.as_flattened_mut().iter_mut().zip(choices.as_flattened())
            {
                if let Some(digits @ [lowest, ..]) = counts.get(child as usize).map(Vec::as_slice) {
                    core::hint::black_box(*lowest);
                    *factor = digits;
                }
            }
            for &[left, right] in &factors[..choices.len()] {
                budget.spend(left.len().saturating_mul(right.len()))?;
                let (short, long) =
                    if left.len() < right.len() { (left, right) } else { (right, left) };
                add_product(&mut sum, short, long);
            }
        }
        if sum != [1] {
            budget.reserve(&mut counts[vertex as usize], sum.len())?;
            counts[vertex as usize].extend_from_slice(&sum);
        }
        for &child in children(vertex as usize) {
            uses[child as usize] -= 1;
            if uses[child as usize] == 0 {
                budget.release(core::mem::take(&mut counts[child as usize]));
            }
        }
    }
    Ok(Count { digits: Some(sum) })
}
