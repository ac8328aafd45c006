//! The fast path with BMI2, and with AVX2 and AVX-512 VBMI for batches, each used only if present.

use std::arch::asm;
use std::arch::x86_64::*;

use super::bits::{COMBS, Instructions, z_indices};
use super::translate::{State, translate};
use crate::query::Index;
use crate::traversal::Coordinate;
use crate::traversal::machine::{Direction, SLOT_BITS, Table};

/// Words worked on together: several registers, so that their lookups overlap.
const GROUP: usize = 32;

/// What a lookup translates for the plane's Hilbert curve, among others. As a constant, it makes
/// the loop short enough to inline.
const USUAL_BITS: u32 = 12;

/// Used only where `has_bit_deposit`. Its instructions are written out because intrinsics could
/// not be inlined into callers that are compiled without BMI2.
pub(super) struct Bmi2;

impl Instructions for Bmi2 {
    #[inline(always)]
    fn spread(mut value: u64, dim: usize) -> u64 {
        // SAFETY: see the type. It is not `pure`, so that it cannot be moved ahead of the check.
        unsafe {
            asm!("pdep {0}, {0}, {1}", inout(reg) value, in(reg) COMBS[dim][0], options(nomem, nostack, preserves_flags))
        };
        value
    }

    #[inline(always)]
    fn gather(mut word: u64, dim: usize) -> u64 {
        // SAFETY: as above.
        unsafe {
            asm!("pext {0}, {0}, {1}", inout(reg) word, in(reg) COMBS[dim][0], options(nomem, nostack, preserves_flags))
        };
        word
    }

    #[inline(always)]
    fn translate<const TO_INDEX: bool>(
        direction: &Direction,
        state: &mut State,
        word: u64,
        length: u32,
    ) -> u64 {
        if direction.wide.bits == USUAL_BITS {
            return translate::<TO_INDEX>(&direction.wide.entries, USUAL_BITS, state, word, length);
        }
        // SAFETY: see the type.
        let (output, after) =
            unsafe { translate_word::<TO_INDEX>(&direction.wide, *state, word, length) };
        *state = after;
        output
    }

    fn z_indices<C: Coordinate, I: Index, const DIM: usize>(
        cells: &[[C; DIM]],
        out: &mut [I],
    ) -> u64 {
        let (mut done, mut all) = (0, 0);
        if DIM == 2
            && is_x86_feature_detected!("avx2")
            && let (Some(narrow), Some(words)) =
                (C::as_narrow(cells.as_flattened()), I::as_words(out))
        {
            let groups = narrow.as_chunks().0;
            // SAFETY: the processor was just asked.
            all = unsafe { interleave_pairs(groups, words.as_chunks_mut().0) }.into();
            done = GROUP * groups.len();
        }
        all | z_indices::<Self, C, I, DIM>(&cells[done..], &mut out[done..])
    }

    fn translate_many<'a>(
        direction: &Direction,
        words: &'a mut [u64],
        length: u32,
    ) -> &'a mut [u64] {
        let has_byte_permute =
            is_x86_feature_detected!("avx512vbmi") && is_x86_feature_detected!("avx512bw");
        let Some(table) = direction.narrow.as_ref().filter(|_| has_byte_permute) else {
            return words;
        };
        let (groups, left) = words.as_chunks_mut();
        // SAFETY: the processor was just asked.
        unsafe { translate_groups(table, groups, length) };
        left
    }
}

/// BMI2 shifts by a variable in one instruction, which is most of this loop.
#[target_feature(enable = "bmi2")]
fn translate_word<const TO_INDEX: bool>(
    table: &Table,
    mut state: State,
    word: u64,
    length: u32,
) -> (u64, State) {
    (translate::<TO_INDEX>(&table.entries, table.bits, &mut state, word, length), state)
}

/// Interleaves pairs of 32 bits, and returns the union of their bits. A whole group is read before
/// any of it is written, since some processors hold each load until the stores before it are done.
#[target_feature(enable = "avx2")]
fn interleave_pairs(cells: &[[u32; 2 * GROUP]], out: &mut [[u64; GROUP]]) -> u32 {
    let both_halves = |low, high| _mm256_setr_epi64x(low, high, low, high);
    let byte_pairs = both_halves(0x0703_0602_0501_0400, 0x0f0b_0e0a_0d09_0c08);
    let spread_nibbles = both_halves(0x1514_1110_0504_0100, 0x5554_5150_4544_4140);
    let (nibble, weights) = (_mm256_set1_epi8(0x0f), _mm256_set1_epi16(0x0201));
    let mut all = _mm256_setzero_si256();
    let zipped = |bytes| {
        _mm256_maddubs_epi16(
            _mm256_shuffle_epi8(spread_nibbles, _mm256_and_si256(bytes, nibble)),
            weights,
        )
    };
    for (&cells, slots) in cells.iter().zip(out) {
        // SAFETY: the sizes match, and any bits are valid in both types.
        let mut registers: [__m256i; GROUP / 4] = unsafe { std::mem::transmute(cells) };
        for register in &mut registers {
            all = _mm256_or_si256(all, *register);
            // Each 16 bits get a byte of x and one of y, whose nibbles are spread and added as x + 2y.
            let pairs = _mm256_shuffle_epi8(*register, byte_pairs);
            let high = _mm256_slli_epi16::<8>(zipped(_mm256_srli_epi16::<4>(pairs)));
            *register = _mm256_or_si256(zipped(pairs), high);
        }
        // SAFETY: as above.
        *slots = unsafe { std::mem::transmute::<[__m256i; GROUP / 4], [u64; GROUP]>(registers) };
    }
    // SAFETY: as above.
    unsafe { std::mem::transmute::<__m256i, [u32; 8]>(all) }
        .into_iter()
        .fold(0, |all, bits| all | bits)
}

/// As `translate`, with the whole table in two registers and a word in each lane.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn translate_groups(table: &Table, groups: &mut [[u64; GROUP]], length: u32) {
    /// For `ternarylogic`: the second operand where the first has ones, else the third.
    const SELECT: i32 = 0xca;
    let mut bytes = [0_u8; 128];
    bytes
        .iter_mut()
        .zip(&table.entries)
        .for_each(|(byte, &entry)| *byte = (entry | entry >> SLOT_BITS) as u8);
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
