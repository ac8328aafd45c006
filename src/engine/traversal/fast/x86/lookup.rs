//! Runs the state machine that translates Z indices on many words at once, with AVX-512 VBMI.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::super::machine::{SMALL_ENTRIES, Table};
use super::GROUP;

type Registers = [__m512i; GROUP / 8];

/// Translates the low `length` bits of every word in place, as [`Table::translate`] does. The whole
/// table is held in two registers, so it must have at most [`SMALL_ENTRIES`] entries.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(super) fn translate(table: &Table, groups: &mut [[u64; GROUP]], length: u32) {
    // SAFETY: the sizes match, and any bits are valid in both types.
    let [low, high] = unsafe { transmute::<[u8; SMALL_ENTRIES], [__m512i; 2]>(table.as_bytes()) };
    let bits = table.bits();
    let lookups = length.div_ceil(bits);
    // The last lookup's input is padded with deeper levels, whose output is dropped.
    let padding = lookups * bits - length;
    let mask = in_each_lane((1 << bits) - 1);
    for group in groups {
        // SAFETY: as above.
        let mut inputs = unsafe { transmute::<[u64; GROUP], Registers>(*group) };
        let mut entries = [_mm512_setzero_si512(); GROUP / 8];
        let mut outputs = entries;
        for input in &mut inputs {
            *input = shifted_up(*input, u64::BITS - length);
        }
        for left in (0..lookups).rev() {
            for ((input, entry), output) in inputs.iter_mut().zip(&mut entries).zip(&mut outputs) {
                // Rotating brings the next bits to the bottom. Only each lane's low byte matters.
                *input = _mm512_rolv_epi64(*input, in_each_lane(bits));
                *entry = _mm512_permutex2var_epi8(low, select(mask, *input, *entry), high);
                *output = if left > 0 {
                    select(mask, *entry, shifted_up(*output, bits))
                } else {
                    let padded = _mm512_and_si512(*entry, mask);
                    let last = _mm512_srlv_epi64(padded, in_each_lane(padding));
                    _mm512_or_si512(shifted_up(*output, bits - padding), last)
                };
            }
        }
        // SAFETY: as above.
        *group = unsafe { transmute::<Registers, [u64; GROUP]>(outputs) };
    }
}

/// A register with `value` in each 64-bit lane.
#[inline]
#[target_feature(enable = "avx512f")]
fn in_each_lane(value: u32) -> __m512i {
    _mm512_set1_epi64(value.into())
}

/// Shifts each 64-bit lane left by `bits`.
#[inline]
#[target_feature(enable = "avx512f")]
fn shifted_up(words: __m512i, bits: u32) -> __m512i {
    _mm512_sllv_epi64(words, in_each_lane(bits))
}

/// Takes the bits of `within` where `mask` has ones, and the bits of `outside` elsewhere.
#[inline]
#[target_feature(enable = "avx512f")]
fn select(mask: __m512i, within: __m512i, outside: __m512i) -> __m512i {
    _mm512_or_si512(_mm512_and_si512(mask, within), _mm512_andnot_si512(mask, outside))
}
