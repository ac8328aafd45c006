//! The fast path with BMI2, and with AVX-512 VBMI for batches, each used only if present.

use std::arch::x86_64::*;

use super::kernel::{COMBS, Instructions, Kernel, translate};
use crate::query::Index;
use crate::traversal::machine::{Direction, Table};
use crate::traversal::{Coordinate, Grid};

/// Words translated together: four registers, so that their lookups overlap.
const GROUP: usize = 32;

#[inline]
pub(super) fn has_bit_deposit() -> bool {
    is_x86_feature_detected!("bmi2")
}

#[target_feature(enable = "bmi2")]
pub(super) fn indices<C: Coordinate, I: Index>(
    direction: Option<&Direction>,
    grid: &Grid,
    cells: &[C],
    out: &mut [I],
) -> bool {
    Kernel::<Bmi2>::new(direction, grid).indices(cells, out)
}

#[target_feature(enable = "bmi2")]
pub(super) fn points<I: Index, C: Coordinate>(
    direction: Option<&Direction>,
    grid: &Grid,
    indices: &[I],
    out: &mut [C],
) -> bool {
    Kernel::<Bmi2>::new(direction, grid).points(indices, out)
}

/// Used only by the two functions above, whose callers have checked for BMI2.
struct Bmi2;

impl Instructions for Bmi2 {
    #[inline(always)]
    fn spread(value: u64, dim: usize) -> u64 {
        // SAFETY: see the type.
        unsafe { _pdep_u64(value, COMBS[dim][0]) }
    }

    #[inline(always)]
    fn gather(word: u64, dim: usize) -> u64 {
        // SAFETY: see the type.
        unsafe { _pext_u64(word, COMBS[dim][0]) }
    }

    #[inline(always)]
    fn translate_all(direction: &Direction, mut words: &mut [u64], length: u32) {
        let has_byte_permute =
            is_x86_feature_detected!("avx512vbmi") && is_x86_feature_detected!("avx512bw");
        if let Some(table) = direction.narrow.as_ref().filter(|_| has_byte_permute) {
            let groups;
            (groups, words) = words.as_chunks_mut();
            // SAFETY: the processor was just asked.
            unsafe { translate_groups(table, groups, length) };
        }
        words.iter_mut().for_each(|word| *word = translate(&direction.wide, &mut 0, *word, length));
    }
}

/// As `translate`, with the whole table in two registers and a word in each lane.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn translate_groups(table: &Table, groups: &mut [[u64; GROUP]], length: u32) {
    /// For `ternarylogic`: the second operand where the first has ones, else the third.
    const SELECT: i32 = 0xca;
    let mut bytes = [0_u8; 128];
    bytes.iter_mut().zip(&table.entries).for_each(|(byte, &entry)| *byte = entry as u8);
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
        inputs.iter_mut().for_each(|input| *input = _mm512_sllv_epi64(*input, lanes(64 - length)));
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
