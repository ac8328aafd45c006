//! Converts between pairs of 32-bit coordinates and their Z indices, with AVX2.
//!
//! A whole group is read before any of it is written, since some processors hold each load until
//! the stores before it are done.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::GROUP;

type Registers = [__m256i; GROUP / 4];

/// Writes the Z index of each pair of coordinates to `out`, and returns the bitwise OR of all the
/// coordinates.
#[target_feature(enable = "avx2")]
pub(super) fn interleave(cells: &[[u32; 2 * GROUP]], out: &mut [[u64; GROUP]]) -> u32 {
    let byte_pairs = bytes(0x0703_0602_0501_0400, 0x0f0b_0e0a_0d09_0c08);
    let spread = bytes(0x1514_1110_0504_0100, 0x5554_5150_4544_4140);
    let zipped = |nibbles| {
        _mm256_maddubs_epi16(_mm256_shuffle_epi8(spread, nibbles), _mm256_set1_epi16(0x0201))
    };
    let mut all = _mm256_setzero_si256();
    for (&cells, slots) in cells.iter().zip(out) {
        // SAFETY: the sizes match, and any bits are valid in both types.
        let mut registers: Registers = unsafe { transmute(cells) };
        for register in &mut registers {
            all = _mm256_or_si256(all, *register);
            // Each 16 bits get a byte of x and one of y, whose nibbles are spread and added as x + 2y.
            let (low, high) = nibbles(_mm256_shuffle_epi8(*register, byte_pairs));
            *register = _mm256_or_si256(zipped(low), _mm256_slli_epi16::<8>(zipped(high)));
        }
        // SAFETY: as above.
        *slots = unsafe { transmute::<Registers, [u64; GROUP]>(registers) };
    }
    // SAFETY: as above.
    unsafe { transmute::<__m256i, [u32; 8]>(all) }.into_iter().fold(0, |all, bits| all | bits)
}

/// Writes the pair of coordinates of each Z index in `words` to `out`.
#[target_feature(enable = "avx2")]
pub(super) fn separate(words: &[[u64; GROUP]], out: &mut [[u32; 2 * GROUP]]) {
    let by_axis = bytes(0x0705_0301_0604_0200, 0x0f0d_0b09_0e0c_0a08);
    let sorted = bytes(0x1312_0302_1110_0100, 0x3332_2322_3130_2120);
    let joined = |nibbles| _mm256_maddubs_epi16(nibbles, _mm256_set1_epi16(0x1001));
    for (&words, slots) in words.iter().zip(out) {
        // SAFETY: the sizes match, and any bits are valid in both types.
        let mut registers: Registers = unsafe { transmute(words) };
        for register in &mut registers {
            // Each byte is sorted into a nibble of x and one of y; then each 16 bits into bytes.
            let (low, high) = nibbles(*register);
            let high = _mm256_slli_epi16::<2>(_mm256_shuffle_epi8(sorted, high));
            let (x, y) = nibbles(_mm256_or_si256(_mm256_shuffle_epi8(sorted, low), high));
            let pairs = _mm256_or_si256(joined(x), _mm256_slli_epi16::<8>(joined(y)));
            *register = _mm256_shuffle_epi8(pairs, by_axis);
        }
        // SAFETY: as above.
        *slots = unsafe { transmute::<Registers, [u32; 2 * GROUP]>(registers) };
    }
}

/// A register with the same sixteen bytes in both halves: the eight of `low`, then the eight of
/// `high`.
#[target_feature(enable = "avx2")]
fn bytes(low: i64, high: i64) -> __m256i {
    _mm256_setr_epi64x(low, high, low, high)
}

/// Splits each byte into its low and its high four bits, and returns a register of each.
#[target_feature(enable = "avx2")]
fn nibbles(bytes: __m256i) -> (__m256i, __m256i) {
    let mask = _mm256_set1_epi8(0x0f);
    (_mm256_and_si256(bytes, mask), _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), mask))
}
