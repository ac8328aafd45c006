//! Operations on sixteen bytes at once, with SSSE3.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::super::lanes::{Bytes, Lanes};
use crate::engine::traversal::processor::Ssse3;

impl Ssse3 {
    /// Calls `work` from a function that is compiled for SSSE3, so that SSSE3 intrinsics can be
    /// inlined into it.
    #[inline(always)]
    pub(in super::super) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "ssse3")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves that the processor has SSSE3.
        unsafe { enabled(work) }
    }
}

// SAFETY, for each intrinsic: `self` proves that the processor has SSSE3, which includes SSE2.
impl Lanes for Ssse3 {
    type Register = __m128i;

    #[inline(always)]
    fn load(self, bytes: Bytes) -> __m128i {
        // SAFETY: the sizes match, and any bits are valid in both types.
        unsafe { transmute::<Bytes, __m128i>(bytes) }
    }

    #[inline(always)]
    fn store(self, register: __m128i) -> Bytes {
        // SAFETY: as above.
        unsafe { transmute::<__m128i, Bytes>(register) }
    }

    #[inline(always)]
    fn pick(self, table: __m128i, picks: __m128i) -> __m128i {
        unsafe { _mm_shuffle_epi8(table, _mm_and_si128(picks, _mm_set1_epi8(0x0f))) }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn doubled(self, register: __m128i) -> __m128i {
        unsafe { _mm_add_epi8(register, register) }
    }

    #[inline(always)]
    fn shifted_in(self, register: __m128i, source: __m128i) -> __m128i {
        unsafe { _mm_sub_epi8(self.doubled(register), self.signs(source)) }
    }

    #[inline(always)]
    fn signs(self, register: __m128i) -> __m128i {
        unsafe { _mm_cmplt_epi8(register, _mm_setzero_si128()) }
    }

    #[inline(always)]
    fn top_bits(self, register: __m128i) -> usize {
        unsafe { _mm_movemask_epi8(register) as usize }
    }
}
