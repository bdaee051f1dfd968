//! Vector instructions, chosen at run time. This is the only module with `unsafe`.
//!
//! Safety: a `Vectors` is made in one place, after the processor has reported every feature that
//! the functions here enable. Loads take references to arrays of the size that they read.

#![allow(unsafe_code)]

pub(crate) use implementation::{Vectors, with_best};

/// The bytes that [`Vectors::run_ends`] looks at.
pub(crate) const BLOCK: usize = 32;

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod implementation {
    use super::BLOCK;
    use crate::tables::automaton::{Members, Run};
    use core::arch::x86_64::*;
    use std::is_x86_feature_detected;

    /// Proof that the processor has AVX2.
    #[derive(Clone, Copy)]
    pub struct Vectors(());

    /// Runs `job`, which should be `inline(always)`, compiled for the best instructions at hand.
    #[inline(always)]
    pub fn with_best<T>(job: impl FnOnce(Option<Vectors>) -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn with_avx2<T>(job: impl FnOnce(Option<Vectors>) -> T) -> T {
            job(Some(Vectors(())))
        }

        #[inline(never)]
        fn portable<T>(job: impl FnOnce(Option<Vectors>) -> T) -> T {
            job(None)
        }

        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt")
        {
            // SAFETY: the features were just detected.
            unsafe { with_avx2(job) }
        } else {
            portable(job)
        }
    }

    impl Vectors {
        /// A bit for each byte of `block` that is among `members`. This has half the latency of
        /// `run_ends`.
        #[inline(always)]
        pub fn members(self, members: &Members, block: &[u8; BLOCK]) -> u32 {
            // SAFETY: `self` proves AVX2, and each unaligned load stays within its array.
            unsafe {
                let bytes = _mm256_loadu_si256(block.as_ptr().cast());
                let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(members.as_ptr().cast()));
                // The shuffle gives 0 for a byte that is not ASCII.
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, bytes), bytes))
                    as u32
            }
        }

        /// A bit for each byte of `block` that ends `run`.
        #[inline(always)]
        pub fn run_ends(self, run: &Run, block: &[u8; BLOCK]) -> u32 {
            // SAFETY: `self` proves AVX2, and each unaligned load stays within its array.
            unsafe {
                let bytes = _mm256_loadu_si256(block.as_ptr().cast());
                let ascii = _mm256_broadcastsi128_si256(_mm_loadu_si128(run.as_ptr().cast()));
                let others = _mm256_set1_epi8(run[16] as i8);
                let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(0x0F));
                let bit =
                    _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), high);
                // The shuffle gives 0 for a byte that is not ASCII.
                let entry = _mm256_shuffle_epi8(ascii, bytes);
                let ends = _mm256_cmpeq_epi8(_mm256_and_si256(entry, bit), bit);
                _mm256_movemask_epi8(_mm256_or_si256(ends, _mm256_and_si256(bytes, others))) as u32
            }
        }
    }
}

#[cfg(not(all(feature = "std", target_arch = "x86_64")))]
mod implementation {
    use super::BLOCK;
    use crate::tables::automaton::{Members, Run};

    /// This target has no vector instructions, so the type has no values.
    #[derive(Clone, Copy)]
    pub enum Vectors {}

    #[inline(always)]
    pub fn with_best<T>(job: impl FnOnce(Option<Vectors>) -> T) -> T {
        job(None)
    }

    impl Vectors {
        pub fn members(self, _: &Members, _: &[u8; BLOCK]) -> u32 {
            match self {}
        }

        pub fn run_ends(self, _: &Run, _: &[u8; BLOCK]) -> u32 {
            match self {}
        }
    }
}
