//! Interleaving bits, on any processor.

use super::machine::{Cursor, Table};
use crate::engine::notation::MAX_DIM;
use crate::engine::traversal::Coordinate;

/// Runs of 1, 2, 4 … 64 bits.
const RUNS: usize = 7;

/// `COMBS[d][k]` has runs of 2ᵏ bits, one starting every d × 2ᵏ bits. Moving bits from each comb
/// to the one before spreads them d apart.
pub(super) const COMBS: [[u64; RUNS]; MAX_DIM + 1] = {
    let mut combs = [[0; RUNS]; MAX_DIM + 1];
    let mut dim = 1;
    while dim <= MAX_DIM {
        let mut run = 0;
        while run < RUNS {
            combs[dim][run] = comb(1 << run, dim << run);
            run += 1;
        }
        dim += 1;
    }
    combs
};

const fn comb(length: usize, period: usize) -> u64 {
    let tooth = u64::MAX >> (64 - length);
    let mut comb = 0;
    let mut start = 0;
    while start < 64 {
        comb |= tooth << start;
        start += period;
    }
    comb
}

/// A grid's side is a power of two, so a value past it shows in the union of all values' bits.
#[inline(always)]
pub(super) fn union<C: Coordinate>(values: &[C]) -> u64 {
    values.iter().fold(0, |all, &value| all | value.into())
}

/// The instructions that work on a word. A word holds whole levels, and no other bits.
pub(super) trait Bits: Copy {
    /// Puts the bits of `value` `dim` apart.
    fn spread(self, value: u64, dim: usize) -> u64;
    /// Collects every `dim`th bit.
    fn gather(self, word: u64, dim: usize) -> u64;

    /// [`Table::translate`], compiled for these instructions.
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

    #[inline(always)]
    fn z_index<C: Coordinate>(self, cell: &[C]) -> u64 {
        let mut word = 0;
        for (axis, &value) in cell.iter().enumerate() {
            word |= self.spread(value.into(), cell.len()) << axis;
        }
        word
    }

    #[inline(always)]
    fn z_cell<C: Coordinate, const DIM: usize>(self, word: u64) -> [C; DIM] {
        std::array::from_fn(|axis| C::narrow(self.gather(word >> axis, DIM)))
    }
}

/// Shifts and masks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

/// How many halvings part as many bits as a word has room for.
#[inline(always)]
fn halvings(dim: usize) -> usize {
    if dim == 1 { 0 } else { (64 / dim).next_power_of_two().ilog2() as usize }
}

impl Bits for Portable {
    #[inline(always)]
    fn spread(self, mut value: u64, dim: usize) -> u64 {
        for run in (0..halvings(dim)).rev() {
            value = (value | (value << ((dim - 1) << run))) & COMBS[dim][run];
        }
        value
    }

    #[inline(always)]
    fn gather(self, word: u64, dim: usize) -> u64 {
        let mut value = word & COMBS[dim][0];
        for run in 0..halvings(dim) {
            value = (value | (value >> ((dim - 1) << run))) & COMBS[dim][run + 1];
        }
        value
    }
}
