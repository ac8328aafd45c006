//! Kernels for x86-64. Each takes the proof that the processor has its instructions.

mod deposit;
mod lookup;
mod pairs;
mod shuffle;

use super::machine::Table;
use crate::engine::traversal::{Coordinate, Index, Processor};

/// Words worked on together: several registers, so that their lookups overlap.
const GROUP: usize = 32;

/// Writes the Z indices of the first cells, if they are pairs of 32 bits. Returns how many, and the
/// union of their coordinates' bits.
pub(super) fn interleave_pairs<C: Coordinate, I: Index, const DIM: usize>(
    processor: Processor,
    cells: &[[C; DIM]],
    out: &mut [I],
) -> (usize, u64) {
    let (2, Some(_), Some(coordinates), Some(words)) =
        (DIM, processor.avx2, C::as_narrow(cells.as_flattened()), I::as_words(out))
    else {
        return (0, 0);
    };
    let (groups, _) = coordinates.as_chunks();
    // SAFETY: the processor has AVX2.
    let all = unsafe { pairs::interleave(groups, words.as_chunks_mut().0) };
    (GROUP * groups.len(), all.into())
}

/// The other way round. Returns how many cells it wrote.
pub(super) fn separate_pairs<C: Coordinate, const DIM: usize>(
    processor: Processor,
    words: &[u64],
    out: &mut [[C; DIM]],
) -> usize {
    let (2, Some(_), Some(coordinates)) =
        (DIM, processor.avx2, C::as_narrow_mut(out.as_flattened_mut()))
    else {
        return 0;
    };
    let (groups, _) = coordinates.as_chunks_mut();
    // SAFETY: the processor has AVX2.
    unsafe { pairs::separate(words.as_chunks().0, groups) };
    GROUP * groups.len()
}

/// Runs the first words through a small table, and returns how many.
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
