//! Query kernels for x86-64. Each needs the value that proves that the processor has its
//! instructions.

mod deposit;
mod pairs;
mod shuffle;
mod slices;

use super::machine::StateMachine;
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

/// Translates `words` in place, a whole group at a time, and leaves any remainder to the caller. Returns
/// the number of words done, which is 0 without AVX2, or if the curve has too many orientations.
pub(super) fn translate_groups<const TO_INDEX: bool, const DIM: usize>(
    processor: Processor,
    machine: &StateMachine,
    words: &mut [u64],
    length: u32,
) -> usize {
    let Some(tables) = processor.avx2.and(machine.level_tables.as_ref()) else { return 0 };
    let (groups, _) = words.as_chunks_mut();
    // SAFETY: the processor has AVX2.
    unsafe { slices::translate::<TO_INDEX, DIM>(&tables[usize::from(TO_INDEX)], groups, length) };
    GROUP * groups.len()
}
