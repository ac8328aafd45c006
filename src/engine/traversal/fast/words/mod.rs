//! Queries by way of the Z index: interleave the coordinates' bits, then translate the word.

mod batches;

use std::sync::Arc;

use super::bits::{Bits, Portable, union};
use super::machine::{Cursor, FROM_Z, Machine, TO_Z};
use super::{Stretch, stretches};
use crate::engine::traversal::{Coordinate, Grid, Index, Processor};

/// Evaluates `$work` with `$bits` as the fastest instructions that the processor has.
macro_rules! with_bits {
    ($processor:expr, $bits:ident => $work:expr) => {
        match $processor {
            #[cfg(target_arch = "x86_64")]
            Processor { bmi2: Some($bits), .. } => $work,
            _ => {
                let $bits = Portable;
                $work
            }
        }
    };
}

#[derive(Clone, Debug)]
pub(crate) struct Words {
    /// None for Z itself.
    machine: Option<Arc<Machine>>,
    processor: Processor,
    dim: usize,
    level: u32,
    /// The bits in an index, if it is short: of one word, and not empty. Else 0.
    short_length: u32,
    /// The side of the grid, if each cell has one short index. Else 0.
    short_side: u64,
    /// The most levels that fit a word as a whole number of lookups, so that the state carries on.
    levels_a_word: u32,
}

impl Words {
    pub(super) fn new(grid: &Grid, machine: Option<Arc<Machine>>) -> Self {
        let dim = grid.curve().dim() as u32;
        let length = grid.level() * dim;
        let short_length = if length <= u64::BITS { length } else { 0 };
        let has_short_indices = short_length > 0 && grid.curve().is_cube();
        let lookup_bits = machine.as_ref().map_or(dim, |machine| machine.table::<TO_Z>().bits());
        Self {
            machine,
            processor: grid.processor,
            dim: dim as usize,
            level: grid.level(),
            short_length,
            short_side: if has_short_indices { grid.widest.saturating_add(1) } else { 0 },
            levels_a_word: u64::BITS / lookup_bits * lookup_bits / dim,
        }
    }

    /// None if the index is not short, or the cell is not one of the grid's.
    #[inline(always)]
    pub(super) fn short_index<C: Coordinate>(&self, cell: &[C]) -> Option<u64> {
        if cell.len() != self.dim || union(cell) >= self.short_side {
            return None;
        }
        with_bits!(self.processor, bits => {
            Some(self.translated_short::<FROM_Z>(bits, bits.z_index(cell)))
        })
    }

    /// None if indices are not short, or `DIM` is not the dimension.
    #[inline(always)]
    pub(super) fn short_point<C: Coordinate, const DIM: usize>(
        &self,
        index: u64,
    ) -> Option<[C; DIM]> {
        if DIM != self.dim || self.short_length == 0 {
            return None;
        }
        with_bits!(self.processor, bits => {
            Some(bits.z_cell(self.translated_short::<TO_Z>(bits, index)))
        })
    }

    /// Returns the union of the coordinates' bits.
    pub(super) fn indices<C: Coordinate, I: Index>(&self, cells: &[C], out: &mut [I]) -> u64 {
        let is_batch = self.short_length > 0 && out.len() > 1;
        with_bits!(self.processor, bits => match self.dim {
            2 if is_batch => self.batch_of_indices::<C, I, 2>(bits, cells.as_chunks().0, out),
            3 if is_batch => self.batch_of_indices::<C, I, 3>(bits, cells.as_chunks().0, out),
            dim => {
                for (cell, slot) in cells.chunks(dim).zip(out) {
                    *slot = I::narrow(self.any_index(bits, cell));
                }
                union(cells)
            }
        })
    }

    /// Returns the union of the indices' bits.
    pub(super) fn points<I: Index, C: Coordinate>(&self, indices: &[I], out: &mut [C]) -> u128 {
        let is_batch = self.short_length > 0 && indices.len() > 1;
        with_bits!(self.processor, bits => match self.dim {
            2 if is_batch => self.batch_of_points::<I, C, 2>(bits, indices, out.as_chunks_mut().0),
            3 if is_batch => self.batch_of_points::<I, C, 3>(bits, indices, out.as_chunks_mut().0),
            dim => {
                let mut all = 0;
                for (&index, cell) in indices.iter().zip(out.chunks_mut(dim)) {
                    self.any_point(bits, index.into(), cell);
                    all |= index.into();
                }
                all
            }
        })
    }

    #[inline(always)]
    fn translated<const TO_INDEX: bool>(
        &self,
        bits: impl Bits,
        cursor: &mut Cursor,
        word: u64,
        length: u32,
    ) -> u64 {
        // A closure here would not be inlined, and would put the cursor in memory.
        let Some(machine) = &self.machine else { return word };
        bits.translate::<TO_INDEX>(machine.table::<TO_INDEX>(), cursor, word, length)
    }

    #[inline(always)]
    fn translated_short<const TO_INDEX: bool>(&self, bits: impl Bits, word: u64) -> u64 {
        self.translated::<TO_INDEX>(bits, &mut Cursor::default(), word, self.short_length)
    }

    #[inline(always)]
    fn any_index<C: Coordinate>(&self, bits: impl Bits, cell: &[C]) -> u128 {
        let mut cursor = Cursor::default();
        let mut index = 0;
        for Stretch { levels, below } in stretches(self.level, self.levels_a_word) {
            let mut word = 0;
            for &value in cell.iter().rev() {
                let part = (value.into() >> below) & low_bits(levels);
                word = (word << 1) | bits.spread(part, cell.len());
            }
            let length = levels * cell.len() as u32;
            let part = self.translated::<FROM_Z>(bits, &mut cursor, word, length);
            index = (index << length) | u128::from(part);
        }
        index
    }

    #[inline(always)]
    fn any_point<C: Coordinate>(&self, bits: impl Bits, index: u128, cell: &mut [C]) {
        let dim = cell.len();
        let mut cursor = Cursor::default();
        cell.fill(C::narrow(0));
        for Stretch { levels, below } in stretches(self.level, self.levels_a_word) {
            let length = levels * dim as u32;
            let part = (index >> (below * dim as u32)) as u64 & low_bits(length);
            let word = self.translated::<TO_Z>(bits, &mut cursor, part, length);
            for (axis, slot) in cell.iter_mut().enumerate() {
                *slot = C::narrow((*slot).into() | (bits.gather(word >> axis, dim) << below));
            }
        }
    }
}

/// `count` is at least 1.
#[inline(always)]
fn low_bits(count: u32) -> u64 {
    u64::MAX >> (u64::BITS - count)
}
