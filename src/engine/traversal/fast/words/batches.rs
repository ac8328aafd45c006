//! Many short indices in two or three dimensions, a stage at a time.

use super::super::bits::{Bits, union};
use super::super::machine::{FROM_Z, TO_Z};
#[cfg(target_arch = "x86_64")]
use super::super::x86;
use super::Words;
use crate::engine::traversal::{Coordinate, Index};

/// Batches go through their stages this many at a time, so that each stage is a tight loop.
const CHUNK: usize = 128;

impl Words {
    /// Returns the union of the coordinates' bits.
    pub(super) fn batch_of_indices<C: Coordinate, I: Index, const DIM: usize>(
        &self,
        bits: impl Bits,
        cells: &[[C; DIM]],
        out: &mut [I],
    ) -> u64 {
        if self.machine.is_none() {
            return self.interleave(bits, cells, out);
        }
        let mut buffer = [0; CHUNK];
        let mut all = 0;
        for (cells, out) in cells.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
            let words = &mut buffer[..cells.len()];
            all |= self.interleave(bits, cells, words);
            self.translate_all::<FROM_Z>(bits, words);
            for (slot, &word) in out.iter_mut().zip(&*words) {
                *slot = I::narrow(word.into());
            }
        }
        all
    }

    /// Returns the union of the indices' bits.
    pub(super) fn batch_of_points<I: Index, C: Coordinate, const DIM: usize>(
        &self,
        bits: impl Bits,
        indices: &[I],
        out: &mut [[C; DIM]],
    ) -> u128 {
        let mut buffer = [0; CHUNK];
        let mut all = 0;
        for (indices, out) in indices.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
            let words = &mut buffer[..indices.len()];
            for (word, &index) in words.iter_mut().zip(indices) {
                *word = index.into() as u64;
                all |= index.into();
            }
            self.translate_all::<TO_Z>(bits, words);
            self.separate(bits, words, out);
        }
        all
    }

    /// Writes Z indices, and returns the union of the coordinates' bits.
    fn interleave<C: Coordinate, I: Index, const DIM: usize>(
        &self,
        bits: impl Bits,
        cells: &[[C; DIM]],
        out: &mut [I],
    ) -> u64 {
        #[cfg(target_arch = "x86_64")]
        let (done, mut all) = x86::interleave_pairs(self.processor, cells, out);
        #[cfg(not(target_arch = "x86_64"))]
        let (done, mut all) = (0, 0);
        for (cell, slot) in cells[done..].iter().zip(&mut out[done..]) {
            *slot = I::narrow(bits.z_index(cell).into());
            all |= union(cell);
        }
        all
    }

    /// Writes the cells of Z indices.
    fn separate<C: Coordinate, const DIM: usize>(
        &self,
        bits: impl Bits,
        words: &[u64],
        out: &mut [[C; DIM]],
    ) {
        #[cfg(target_arch = "x86_64")]
        let done = x86::separate_pairs(self.processor, words, out);
        #[cfg(not(target_arch = "x86_64"))]
        let done = 0;
        for (&word, cell) in words[done..].iter().zip(&mut out[done..]) {
            *cell = bits.z_cell(word);
        }
    }

    #[inline(always)]
    fn translate_all<const TO_INDEX: bool>(&self, bits: impl Bits, words: &mut [u64]) {
        let Some(machine) = &self.machine else { return };
        let done = match machine.small_table::<TO_INDEX>() {
            #[cfg(target_arch = "x86_64")]
            Some(table) => x86::translate_groups(self.processor, table, words, self.short_length),
            _ => 0,
        };
        for word in &mut words[done..] {
            *word = self.translated_short::<TO_INDEX>(bits, *word);
        }
    }
}
