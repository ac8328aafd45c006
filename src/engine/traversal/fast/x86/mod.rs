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

/// Writes the Z indices of as many whole groups of cells as there are, with AVX2. Returns the
/// number of cells done, and the bitwise OR of their coordinates. It does none unless the processor
/// has AVX2, cells are pairs of `u32` and indices are `u64`.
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

/// Writes the cells of as many whole groups of Z indices as there are, with AVX2, and returns the
/// number of cells written. It does none unless the processor has AVX2 and cells are pairs of
/// `u32`.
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

/// Translates as many whole groups of `words` as there are in place, through a table of at most 128
/// entries. Returns the number of words done, which is 0 without AVX-512.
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
