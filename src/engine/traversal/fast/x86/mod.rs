//! Query kernels for x86-64. Each needs the value that proves that the processor has its
//! instructions.

mod deposit;
mod lookup;
mod pairs;
mod shuffle;

use super::machine::Table;
use crate::engine::traversal::{Coordinate, Index, Processor};

/// The number of 64-bit words that a kernel processes together. They fill several registers, so
/// that the lookups overlap.
const GROUP: usize = 32;

/// Computes the Z indices of cells with AVX2, a full register at a time, and leaves any remainder to
/// the caller. Returns the number of cells done, and the bitwise OR of their coordinates. That
/// number is 0 unless the processor has AVX2, cells are pairs of `u32` and indices are `u64`.
pub(super) fn interleave_pairs<C: Coordinate, I: Index, const DIM: usize>(
    processor: Processor,
    cells: &[[C; DIM]],
    out: &mut [I],
) -> (usize, u64) {
    let (2, Some(_), Some(coordinates), Some(words)) =
        (DIM, processor.avx2, C::as_u32s(cells.as_flattened()), I::as_u64s_mut(out))
    else {
        return (0, 0);
    };
    let (groups, _) = coordinates.as_chunks();
    // SAFETY: the processor has AVX2.
    let all = unsafe { pairs::interleave(groups, words.as_chunks_mut().0) };
    (GROUP * groups.len(), all.into())
}

/// Converts the Z indices in `words` to cells with AVX2, a full register at a time, and leaves any
/// remainder to the caller. Returns the number of cells written, which is 0 unless the processor has
/// AVX2 and cells are pairs of `u32`.
pub(super) fn separate_pairs<C: Coordinate, const DIM: usize>(
    processor: Processor,
    words: &[u64],
    out: &mut [[C; DIM]],
) -> usize {
    let (2, Some(_), Some(coordinates)) =
        (DIM, processor.avx2, C::as_u32s_mut(out.as_flattened_mut()))
    else {
        return 0;
    };
    let (groups, _) = coordinates.as_chunks_mut();
    // SAFETY: the processor has AVX2.
    unsafe { pairs::separate(words.as_chunks().0, groups) };
    GROUP * groups.len()
}

/// Translates `words` in place through a table of at most 128 entries, a full register at a time,
/// and leaves any remainder to the caller. Returns the number of words done, which is 0 without AVX-512.
pub(super) fn translate_groups(
    processor: Processor,
    table: &Table,
    words: &mut [u64],
    length: u32,
) -> usize {
    if processor.avx512.is_none() {
        return 0;
    }
    let (groups, _) = words.as_chunks_mut();
    // SAFETY: the processor has AVX-512 with BW and VBMI.
    unsafe { lookup::translate(table, groups, length) };
    GROUP * groups.len()
}
