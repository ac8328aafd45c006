//! Batch queries in two or three dimensions, for indices that fit one 64-bit word. Each step is
//! done for many queries before the next step starts.

use super::super::bits::{Bits, or_all};
use super::super::machine::{Cursor, FROM_Z, TO_Z};
use super::super::scan::Scan;
#[cfg(target_arch = "x86_64")]
use super::super::x86;
use super::Words;
use crate::engine::traversal::{Coordinate, Index};

/// The number of queries that go through each step together, so that each step is a tight loop.
const CHUNK: usize = 128;

impl Words {
    /// Writes the index of each cell to `out`. Returns the bitwise OR of all the coordinates, for
    /// the caller's range check.
    pub(super) fn batch_of_indices<C: Coordinate, I: Index, const DIM: usize>(
        &self,
        bits: impl Bits,
        cells: &[[C; DIM]],
        out: &mut [I],
    ) -> u64 {
        if self.machine.is_none() {
            return self.interleave(bits, cells, out);
        }
        let mut all = 0;
        if let (2, Some(scan)) = (DIM, self.scan()) {
            let mut digits = [[0_u32; 2]; CHUNK];
            for (cells, out) in
                cells.as_flattened().as_chunks().0.chunks(CHUNK).zip(out.chunks_mut(CHUNK))
            {
                all |= scan.convert::<FROM_Z>(self.processor, self.level, cells, &mut digits);
                self.interleave(bits, &digits[..cells.len()], out);
            }
            return all;
        }
        let mut buffer = [0; CHUNK];
        for (cells, out) in cells.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
            let words = &mut buffer[..cells.len()];
            all |= self.interleave(bits, cells, words);
            self.translate_all::<FROM_Z, DIM>(bits, words);
            for (slot, &word) in out.iter_mut().zip(&*words) {
                *slot = I::narrow(word.into());
            }
        }
        all
    }

    /// Writes the cell of each index to `out`. Returns the bitwise OR of all the indices, for the
    /// caller's range check.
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
            if let (2, Some(scan)) = (DIM, self.scan()) {
                let digits = &mut [[0_u32; 2]; CHUNK][..indices.len()];
                self.separate(bits, words, digits);
                scan.convert::<TO_Z>(
                    self.processor,
                    self.level,
                    digits,
                    out.as_flattened_mut().as_chunks_mut().0,
                );
            } else {
                self.translate_all::<TO_Z, DIM>(bits, words);
                self.separate(bits, words, out);
            }
        }
        all
    }

    fn scan(&self) -> Option<Scan> {
        self.machine.as_ref()?.scan
    }

    /// Writes each cell's index in Z order to `out`, and returns the bitwise OR of all the
    /// coordinates.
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
            all |= or_all(cell);
        }
        all
    }

    /// Writes to `out` the cell of each Z-order index in `words`.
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

    /// Translates each word in place: from a Z index to the curve's index if `TO_INDEX`, and
    /// otherwise the reverse.
    #[inline(always)]
    fn translate_all<const TO_INDEX: bool, const DIM: usize>(
        &self,
        bits: impl Bits,
        words: &mut [u64],
    ) {
        let Some(machine) = &self.machine else { return };
        #[cfg(target_arch = "x86_64")]
        let done = x86::translate_groups::<TO_INDEX, DIM>(
            self.processor,
            machine,
            words,
            self.one_word_bits,
        );
        #[cfg(not(target_arch = "x86_64"))]
        let done = 0;
        let table = machine.table::<TO_INDEX>();
        for word in &mut words[done..] {
            *word = bits.translate::<TO_INDEX>(
                table,
                &mut Cursor::default(),
                *word,
                self.one_word_bits,
            );
        }
    }
}
