//! Queries that go through the cell's index in Z order: the coordinates' bits are interleaved into
//! a word, which a state machine translates to the curve's index.

mod batches;

use std::sync::Arc;

use super::bits::{Bits, Portable, or_all};
use super::machine::{Cursor, FROM_Z, StateMachine, TO_Z};
use super::{LevelGroup, level_groups};
use crate::engine::traversal::{Coordinate, Grid, Index, Processor};

/// Evaluates `$work` with `$bits` bound to the fastest implementation of [`Bits`] that the
/// processor supports.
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

/// Evaluates `$work` with `$dim` bound to `$value`, as a constant if it is small, so that loops over the
/// axes unroll as they do in a single query. WebAssembly does without, to stay small.
macro_rules! unrolled {
    ($value:expr, $dim:ident => $work:expr) => {
        unrolled!($value, $dim => $work, 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    };
    ($value:expr, $dim:ident => $work:expr, $($constant:literal)*) => {
        match $value {
            $($constant if cfg!(not(target_arch = "wasm32")) => {
                let $dim = $constant;
                $work
            })*
            $dim => $work,
        }
    };
}

/// The shortest batch that gains by doing each step for all its queries before the next.
const MIN_STAGED: usize = 32;

/// Converts between the indices and cells of one grid, by interleaving the bits of the coordinates
/// and translating them with a state machine.
#[derive(Clone, Debug)]
pub(crate) struct Words {
    /// The translator between Z indices and the curve's, or `None` if the curve is Z order itself.
    machine: Option<Arc<StateMachine>>,
    processor: Processor,
    dim: usize,
    level: u32,
    /// The number of bits in an index if that is from 1 to 64, and otherwise 0.
    one_word_bits: u32,
    /// The grid's width in cells if the curve fills a cube and an index has from 1 to 64 bits, and
    /// otherwise 0.
    one_word_width: u64,
    /// The most levels that fit one word and take a whole number of lookups, so that the state can
    /// carry on into the next word.
    levels_per_word: u32,
}

impl Words {
    pub(super) fn new(grid: &Grid, machine: Option<Arc<StateMachine>>) -> Self {
        let dim = grid.curve().dim() as u32;
        let length = grid.level() * dim;
        let one_word_bits = if length <= u64::BITS { length } else { 0 };
        let has_one_word_indices = one_word_bits > 0 && grid.curve().is_cube();
        let lookup_bits = machine.as_ref().map_or(dim, |machine| machine.table::<TO_Z>().bits());
        Self {
            machine,
            processor: grid.processor,
            dim: dim as usize,
            level: grid.level(),
            one_word_bits,
            one_word_width: if has_one_word_indices {
                grid.largest_coordinate.saturating_add(1)
            } else {
                0
            },
            levels_per_word: u64::BITS / lookup_bits * lookup_bits / dim,
        }
    }

    /// Returns the cell's index. Returns `None` unless the curve fills a cube, an index has from 1
    /// to 64 bits, and the cell is one of the grid's.
    #[inline(always)]
    pub(super) fn one_word_index<C: Coordinate>(&self, cell: &[C]) -> Option<u64> {
        if cell.len() != self.dim || or_all(cell) >= self.one_word_width {
            return None;
        }
        with_bits!(self.processor, bits => {
            Some(self.translated_one_word::<FROM_Z>(bits, bits.z_index(cell)))
        })
    }

    /// Returns the cell with this index, which must be in range. Returns `None` unless an index has
    /// from 1 to 64 bits and `DIM` is the dimension.
    #[inline(always)]
    pub(super) fn one_word_point<C: Coordinate, const DIM: usize>(
        &self,
        index: u64,
    ) -> Option<[C; DIM]> {
        if DIM != self.dim || self.one_word_bits == 0 {
            return None;
        }
        with_bits!(self.processor, bits => {
            Some(bits.z_cell(self.translated_one_word::<TO_Z>(bits, index)))
        })
    }

    /// Writes the index of each cell to `out`. Returns the bitwise OR of all the coordinates, for
    /// the caller's range check.
    pub(super) fn indices<C: Coordinate, I: Index>(&self, cells: &[C], out: &mut [I]) -> u64 {
        let is_long = out.len() >= MIN_STAGED;
        with_bits!(self.processor, bits => match self.dim {
            dim if self.one_word_bits == 0 => {
                for (cell, slot) in cells.chunks(dim).zip(out) {
                    *slot = I::narrow(self.any_index(bits, cell));
                }
                or_all(cells)
            }
            2 if is_long => self.batch_of_indices::<C, I, 2>(bits, cells.as_chunks().0, out),
            3 if is_long => self.batch_of_indices::<C, I, 3>(bits, cells.as_chunks().0, out),
            _ => unrolled!(self.dim, dim => {
                let mut all = 0;
                for (cell, slot) in cells.chunks_exact(dim).zip(out) {
                    *slot = I::narrow(self.translated_one_word::<FROM_Z>(bits, bits.z_index(cell)).into());
                    all |= or_all(cell);
                }
                all
            }),
        })
    }

    /// Writes the cell of each index to `out`. Returns the bitwise OR of all the indices, for the
    /// caller's range check.
    pub(super) fn points<I: Index, C: Coordinate>(&self, indices: &[I], out: &mut [C]) -> u128 {
        let is_long = indices.len() >= MIN_STAGED;
        let mut all = 0;
        with_bits!(self.processor, bits => match self.dim {
            dim if self.one_word_bits == 0 => {
                for (&index, cell) in indices.iter().zip(out.chunks_mut(dim)) {
                    self.any_point(bits, index.into(), cell);
                    all |= index.into();
                }
            }
            2 if is_long => all = self.batch_of_points::<I, C, 2>(bits, indices, out.as_chunks_mut().0),
            3 if is_long => all = self.batch_of_points::<I, C, 3>(bits, indices, out.as_chunks_mut().0),
            _ => unrolled!(self.dim, dim => {
                for (&index, cell) in indices.iter().zip(out.chunks_exact_mut(dim)) {
                    let word = self.translated_one_word::<TO_Z>(bits, index.into() as u64);
                    for (axis, slot) in cell.iter_mut().enumerate() {
                        *slot = C::narrow(bits.gather(word >> axis, dim));
                    }
                    all |= index.into();
                }
            }),
        });
        all
    }

    /// Translates the low `length` bits of `word` from a Z index to the curve's index if
    /// `TO_INDEX`, and otherwise the reverse. It continues from `cursor`.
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

    /// Translates a whole index that fits one word: from Z order to the curve's if `TO_INDEX`, and
    /// otherwise the reverse.
    #[inline(always)]
    fn translated_one_word<const TO_INDEX: bool>(&self, bits: impl Bits, word: u64) -> u64 {
        self.translated::<TO_INDEX>(bits, &mut Cursor::default(), word, self.one_word_bits)
    }

    /// Returns the cell's index in any dimension and at any level, working on one word at a time.
    #[inline(always)]
    fn any_index<C: Coordinate>(&self, bits: impl Bits, cell: &[C]) -> u128 {
        let mut cursor = Cursor::default();
        let mut index = 0;
        for LevelGroup { levels, below } in level_groups(self.level, self.levels_per_word) {
            let mut word = 0;
            for &value in cell.iter().rev() {
                let chunk = (value.into() >> below) & low_bits(levels);
                word = (word << 1) | bits.spread(chunk, cell.len());
            }
            let length = levels * cell.len() as u32;
            let chunk = self.translated::<FROM_Z>(bits, &mut cursor, word, length);
            index = (index << length) | u128::from(chunk);
        }
        index
    }

    /// Writes the cell with this index in any dimension and at any level, working on one word at a
    /// time.
    #[inline(always)]
    fn any_point<C: Coordinate>(&self, bits: impl Bits, index: u128, cell: &mut [C]) {
        let dim = cell.len();
        let mut cursor = Cursor::default();
        cell.fill(C::narrow(0));
        for LevelGroup { levels, below } in level_groups(self.level, self.levels_per_word) {
            let length = levels * dim as u32;
            let chunk = (index >> (below * dim as u32)) as u64 & low_bits(length);
            let word = self.translated::<TO_Z>(bits, &mut cursor, chunk, length);
            for (axis, slot) in cell.iter_mut().enumerate() {
                *slot = C::narrow((*slot).into() | (bits.gather(word >> axis, dim) << below));
            }
        }
    }
}

/// A mask of the lowest `count` bits. `count` must be from 1 to 64.
#[inline(always)]
fn low_bits(count: u32) -> u64 {
    u64::MAX >> (u64::BITS - count)
}
