//! Runs a curve's state machine on 32 words at once, one level at a time, with AVX2.
//!
//! The words are transposed, so that a register holds the same byte of each. A byte shuffle then looks
//! up sixteen entries of the machine's table for all of them.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::super::level_table::{LevelTable, ROW};
use super::GROUP;

const LEVELS_IN_BLOCK: usize = 8;

/// Eight registers, which hold 32 words, or else each of their eight bytes.
type Registers = [__m256i; 8];

/// Translates the low `length` bits of every word in place. `DIM` must be the curve's dimension.
#[target_feature(enable = "avx2")]
pub(super) fn translate<const TO_INDEX: bool, const DIM: usize>(
    table: &LevelTable,
    groups: &mut [[u64; GROUP]],
    length: u32,
) {
    let levels = length as usize / DIM;
    for group in groups {
        // A spare register lets the top block of three bytes be whole.
        let mut bytes = [_mm256_setzero_si256(); 9];
        // SAFETY: the sizes match, and any bits are valid in both types.
        bytes[..8]
            .copy_from_slice(&to_bytes(unsafe { transmute::<[u64; GROUP], Registers>(*group) }));
        let mut state = _mm256_setzero_si256();
        let blocks = &mut bytes.as_chunks_mut::<DIM>().0[..levels.div_ceil(LEVELS_IN_BLOCK)];
        for (number, inputs) in blocks.iter_mut().enumerate().rev() {
            let mut block = Block::<TO_INDEX, DIM> {
                table,
                levels: levels - LEVELS_IN_BLOCK * number,
                inputs: *inputs,
                outputs: [_mm256_setzero_si256(); DIM],
                state,
            };
            block.translate();
            (*inputs, state) = (block.outputs, block.state);
        }
        let [outputs @ .., _] = bytes;
        // SAFETY: as above.
        *group = unsafe { transmute::<Registers, [u64; GROUP]>(to_words(outputs)) };
    }
}

/// Eight levels of every word, which fill `DIM` whole bytes.
struct Block<'a, const TO_INDEX: bool, const DIM: usize> {
    table: &'a LevelTable,
    /// The number of levels from the block's lowest up. The top block may lack some of its eight.
    levels: usize,
    inputs: [__m256i; DIM],
    outputs: [__m256i; DIM],
    /// Each byte is the start of the state's entries, with its mirrored axes in the low bits.
    state: __m256i,
}

impl<const TO_INDEX: bool, const DIM: usize> Block<'_, TO_INDEX, DIM> {
    /// The steps are written out, so that every shift is a constant and the bytes stay in registers.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn translate(&mut self) {
        self.step::<7>();
        self.step::<6>();
        self.step::<5>();
        self.step::<4>();
        self.step::<3>();
        self.step::<2>();
        self.step::<1>();
        self.step::<0>();
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn step<const LEVEL: usize>(&mut self) {
        if LEVEL >= self.levels {
            return;
        }
        let (byte, bit) = (LEVEL * DIM / 8, LEVEL * DIM % 8);
        let [down, up] = [_mm_cvtsi32_si128(bit as i32), _mm_cvtsi32_si128(8 - bit as i32)];
        let straddles = bit + DIM > 8;
        let digit_mask = _mm256_set1_epi8((1 << DIM) - 1);
        // Shifts are of 16 bits, so what they carry into a neighbouring byte is masked off.
        let in_byte = _mm256_set1_epi8((0xff_u8 >> bit) as i8);
        let mut input = _mm256_srl_epi16(self.inputs[byte], down);
        if straddles {
            let above = _mm256_andnot_si256(in_byte, _mm256_sll_epi16(self.inputs[byte + 1], up));
            input = _mm256_or_si256(_mm256_and_si256(input, in_byte), above);
        }
        let input = _mm256_and_si256(input, digit_mask);
        let mirrors = _mm256_and_si256(self.state, digit_mask);
        let slot = _mm256_xor_si256(
            self.state,
            if TO_INDEX { input } else { _mm256_xor_si256(input, mirrors) },
        );
        let [found, next] = look_up(self.table, slot);
        let output = if TO_INDEX { found } else { _mm256_xor_si256(found, mirrors) };
        self.state = _mm256_xor_si256(next, mirrors);
        let low = _mm256_sll_epi16(_mm256_and_si256(output, in_byte), down);
        self.outputs[byte] = _mm256_or_si256(self.outputs[byte], low);
        if straddles {
            let above = _mm256_srl_epi16(_mm256_andnot_si256(in_byte, output), up);
            self.outputs[byte + 1] = _mm256_or_si256(self.outputs[byte + 1], above);
        }
    }
}

/// The output and the next state at each slot.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: &LevelTable, mut slot: __m256i) -> [__m256i; 2] {
    let mut found = [_mm256_setzero_si256(); 2];
    // A shuffle gives 0 for a negative slot, so each slot sums the differences up to its own row.
    for row in table.differences() {
        for (sum, &bytes) in found.iter_mut().zip(row) {
            // SAFETY: the sizes match, and any bits are valid in both types.
            let entries =
                _mm256_broadcastsi128_si256(unsafe { transmute::<[u8; ROW], __m128i>(bytes) });
            *sum = _mm256_xor_si256(*sum, _mm256_shuffle_epi8(entries, slot));
        }
        slot = _mm256_sub_epi8(slot, _mm256_set1_epi8(ROW as i8));
    }
    found
}

/// Interleaves the bytes of the first four registers with those of the last four. In each half of the
/// registers, that rotates the seven bits of a byte's address by one.
#[inline]
#[target_feature(enable = "avx2")]
fn riffled(registers: Registers) -> Registers {
    let mut mixed = registers;
    for pair in 0..4 {
        mixed[2 * pair] = _mm256_unpacklo_epi8(registers[pair], registers[pair + 4]);
        mixed[2 * pair + 1] = _mm256_unpackhi_epi8(registers[pair], registers[pair + 4]);
    }
    mixed
}

/// Moves the three bits that number a word's bytes to the top of the address, where they number the registers.
#[inline]
#[target_feature(enable = "avx2")]
fn to_bytes(words: Registers) -> Registers {
    riffled(to_words(words))
}

/// Undoes [`to_bytes`], since seven riffles change nothing.
#[inline]
#[target_feature(enable = "avx2")]
fn to_words(bytes: Registers) -> Registers {
    riffled(riffled(riffled(bytes)))
}
