//! Interleaves and separates the bits of coordinates, on any processor.

use super::machine::{Cursor, Table};
use crate::engine::notation::MAX_DIM;
use crate::engine::traversal::Coordinate;

/// The number of masks for each dimension: one for each group size of 1, 2, 4 … 64 bits.
const MASKS_PER_DIM: usize = 7;

/// The masks for spreading bits apart. `SPREAD_MASKS[d][k]` has groups of 2ᵏ ones, one group
/// starting every d × 2ᵏ bits. Moving a value's bits from each mask to the one before leaves them d
/// apart.
pub(super) const SPREAD_MASKS: [[u64; MASKS_PER_DIM]; MAX_DIM + 1] = {
    let mut masks = [[0; MASKS_PER_DIM]; MAX_DIM + 1];
    let mut dim = 1;
    while dim <= MAX_DIM {
        let mut step = 0;
        while step < MASKS_PER_DIM {
            masks[dim][step] = repeating_mask(1 << step, dim << step);
            step += 1;
        }
        dim += 1;
    }
    masks
};

/// A mask with `length` consecutive ones at the start of every `period` bits.
const fn repeating_mask(length: usize, period: usize) -> u64 {
    let ones = u64::MAX >> (64 - length);
    let mut mask = 0;
    let mut start = 0;
    while start < 64 {
        mask |= ones << start;
        start += period;
    }
    mask
}

/// The bitwise OR of all the values. If a grid's width is a power of two, this is below the width
/// exactly if every value is.
#[inline(always)]
pub(super) fn or_all<C: Coordinate>(values: &[C]) -> u64 {
    values.iter().fold(0, |all, &value| all | value.into())
}

/// Bit interleaving on 64-bit words, with one set of processor instructions. A word must hold the
/// bits of whole levels, and no others.
pub(super) trait Bits: Copy {
    /// Moves bit i of `value` to bit i × `dim`.
    fn spread(self, value: u64, dim: usize) -> u64;
    /// Moves bit i × `dim` of `word` to bit i, and drops the other bits.
    fn gather(self, word: u64, dim: usize) -> u64;

    /// Runs [`Table::translate`], compiled for this set of instructions.
    #[inline(always)]
    fn translate<const TO_INDEX: bool>(
        self,
        table: &Table,
        cursor: &mut Cursor,
        word: u64,
        length: u32,
    ) -> u64 {
        table.translate::<TO_INDEX>(cursor, word, length)
    }

    /// The cell's index in Z order: the bits of its coordinates, interleaved with axis 0 lowest.
    #[inline(always)]
    fn z_index<C: Coordinate>(self, cell: &[C]) -> u64 {
        let mut word = 0;
        for (axis, &value) in cell.iter().enumerate() {
            word |= self.spread(value.into(), cell.len()) << axis;
        }
        word
    }

    /// The cell whose index in Z order is `word`.
    #[inline(always)]
    fn z_cell<C: Coordinate, const DIM: usize>(self, word: u64) -> [C; DIM] {
        std::array::from_fn(|axis| C::narrow(self.gather(word >> axis, DIM)))
    }
}

/// Bit interleaving by shifts and masks, which works on any processor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

/// The number of shift-and-mask steps that it takes to spread out a coordinate of `64 / dim` bits.
#[inline(always)]
fn spread_steps(dim: usize) -> usize {
    if dim == 1 { 0 } else { (64 / dim).next_power_of_two().ilog2() as usize }
}

impl Bits for Portable {
    #[inline(always)]
    fn spread(self, mut value: u64, dim: usize) -> u64 {
        for step in (0..spread_steps(dim)).rev() {
            value = (value | (value << ((dim - 1) << step))) & SPREAD_MASKS[dim][step];
        }
        value
    }

    #[inline(always)]
    fn gather(self, word: u64, dim: usize) -> u64 {
        let mut value = word & SPREAD_MASKS[dim][0];
        for step in 0..spread_steps(dim) {
            value = (value | (value >> ((dim - 1) << step))) & SPREAD_MASKS[dim][step + 1];
        }
        value
    }
}
