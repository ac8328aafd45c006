//! The machine on many words at once, with AVX-512 VBMI.

use std::arch::x86_64::*;

use super::GROUP;
use crate::traversal::machine::{SLOT_BITS, Table};

/// As `translate`, with the whole table in two registers and a word in each lane.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(super) fn translate_groups(table: &Table, groups: &mut [[u64; GROUP]], length: u32) {
    /// For `ternarylogic`: the second operand where the first has ones, else the third.
    const SELECT: i32 = 0xca;
    let mut bytes = [0_u8; 128];
    bytes
        .iter_mut()
        .zip(&table.entries)
        .for_each(|(byte, &entry)| *byte = (entry | (entry >> SLOT_BITS)) as u8);
    // SAFETY: the sizes match, and any bits are valid in both types.
    let [low, high]: [__m512i; 2] = unsafe { std::mem::transmute(bytes) };
    let (bits, steps) = (table.bits, length.div_ceil(table.bits));
    let lanes = |value: u32| _mm512_set1_epi64(value.into());
    let (mask, step, last_bits) =
        (lanes((1 << bits) - 1), lanes(bits), length - (steps - 1) * bits);
    for group in groups {
        // SAFETY: as above.
        let words: [__m512i; GROUP / 8] = unsafe { std::mem::transmute(*group) };
        let zero = [_mm512_setzero_si512(); GROUP / 8];
        let (mut inputs, mut entries, mut outputs) = (words, zero, zero);
        for input in &mut inputs {
            *input = _mm512_sllv_epi64(*input, lanes(64 - length));
        }
        for left in (0..steps).rev() {
            for ((input, entry), output) in inputs.iter_mut().zip(&mut entries).zip(&mut outputs) {
                // Rotating brings the next bits to the bottom. Only each lane's low byte matters.
                *input = _mm512_rolv_epi64(*input, step);
                let slot = _mm512_ternarylogic_epi64::<SELECT>(mask, *input, *entry);
                *entry = _mm512_permutex2var_epi8(low, slot, high);
                *output = match left {
                    0 => _mm512_or_si512(
                        _mm512_sllv_epi64(*output, lanes(last_bits)),
                        _mm512_srlv_epi64(_mm512_and_si512(*entry, mask), lanes(bits - last_bits)),
                    ),
                    _ => _mm512_ternarylogic_epi64::<SELECT>(
                        mask,
                        *entry,
                        _mm512_sllv_epi64(*output, step),
                    ),
                };
            }
        }
        // SAFETY: as above.
        *group = unsafe { std::mem::transmute::<[__m512i; GROUP / 8], [u64; GROUP]>(outputs) };
    }
}
