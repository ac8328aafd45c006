//! Interleaving bits, on any processor.

use super::translate::{State, translate};
use crate::query::Index;
use crate::traversal::Coordinate;
use crate::traversal::machine::Direction;

const DIMS: usize = 16;

/// `COMBS[d][k]` has runs of 2ᵏ bits, one starting every d × 2ᵏ bits. Moving bits from each comb
/// to the one before spreads them d apart.
pub(super) const COMBS: [[u64; 7]; DIMS] = {
    let mut combs = [[0; 7]; DIMS];
    let mut slot = 7 * 64;
    while slot < DIMS * 7 * 64 {
        let (dim, run, bit) = (slot / (7 * 64), slot / 64 % 7, slot % 64);
        combs[dim][run] |= ((bit % (dim << run) < 1 << run) as u64) << bit;
        slot += 1;
    }
    combs
};

/// A grid's side is a power of two, so a value past it shows in the union of all values' bits.
#[inline(always)]
pub(super) fn union<C: Coordinate>(cell: &[C]) -> u64 {
    cell.iter().fold(0, |all, &value| all | value.into())
}

#[inline(always)]
pub(super) fn z_index<S: Instructions, C: Coordinate>(cell: &[C]) -> u64 {
    (0..cell.len()).fold(0, |word, axis| word | (S::spread(cell[axis].into(), cell.len()) << axis))
}

#[inline(always)]
pub(super) fn z_indices<S: Instructions, C: Coordinate, I: Index, const DIM: usize>(
    cells: &[[C; DIM]],
    out: &mut [I],
) -> u64 {
    let mut all = 0;
    for (cell, slot) in cells.iter().zip(out) {
        (*slot, all) = (I::narrow(z_index::<S, C>(cell).into()), all | union(cell));
    }
    all
}

#[inline(always)]
pub(super) fn z_cell<S: Instructions, C: Coordinate, const DIM: usize>(word: u64) -> [C; DIM] {
    std::array::from_fn(|axis| C::narrow(S::gather(word >> axis, DIM)))
}

#[inline(always)]
pub(super) fn z_cells<S: Instructions, C: Coordinate, const DIM: usize>(
    words: &[u64],
    out: &mut [[C; DIM]],
) {
    words.iter().zip(out).for_each(|(&word, cell)| *cell = z_cell::<S, C, DIM>(word));
}

pub(super) trait Instructions: Sized {
    /// Puts the bits of `value` `dim` apart.
    fn spread(value: u64, dim: usize) -> u64;
    /// Collects every `dim`th bit.
    fn gather(word: u64, dim: usize) -> u64;

    /// The Z indices of many cells. Returns the union of their coordinates' bits.
    fn z_indices<C: Coordinate, I: Index, const DIM: usize>(
        cells: &[[C; DIM]],
        out: &mut [I],
    ) -> u64 {
        z_indices::<Self, C, I, DIM>(cells, out)
    }

    /// The cells of many Z indices, of which there may be more than are wanted.
    fn z_cells<C: Coordinate, const DIM: usize>(words: &[u64], out: &mut [[C; DIM]]) {
        z_cells::<Self, C, DIM>(words, out);
    }

    /// Runs the low `length` bits of a word through the machine.
    fn translate<const TO_INDEX: bool>(
        direction: &Direction,
        state: &mut State,
        word: u64,
        length: u32,
    ) -> u64 {
        translate::<TO_INDEX>(&direction.wide.entries, direction.wide.bits, state, word, length)
    }

    /// Does so for whole indices, and returns those that it left.
    fn translate_many<'a>(_: &Direction, words: &'a mut [u64], _length: u32) -> &'a mut [u64] {
        words
    }
}

pub(super) struct Portable;

impl Portable {
    /// The halvings that part as many bits as a word has room for.
    #[inline(always)]
    fn steps(dim: usize) -> std::ops::Range<usize> {
        0..if dim == 1 { 0 } else { (64 / dim).next_power_of_two().ilog2() as usize }
    }
}

impl Instructions for Portable {
    #[inline(always)]
    fn spread(value: u64, dim: usize) -> u64 {
        Self::steps(dim)
            .rev()
            .fold(value, |bits, run| (bits | (bits << ((dim - 1) << run))) & COMBS[dim][run])
    }

    #[inline(always)]
    fn gather(word: u64, dim: usize) -> u64 {
        Self::steps(dim).fold(word & COMBS[dim][0], |bits, run| {
            (bits | (bits >> ((dim - 1) << run))) & COMBS[dim][run + 1]
        })
    }
}
