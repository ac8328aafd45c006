//! The loops of the fast path, written once for any set of instructions.

use std::marker::PhantomData;

use crate::query::Index;
use crate::traversal::machine::{Direction, Table};
use crate::traversal::{Coordinate, Grid};

/// Batches go through their stages this many at a time, so that each stage is a tight loop.
const CHUNK: usize = 128;

/// `COMBS[d][k]` has runs of 2ᵏ bits, one starting every d × 2ᵏ bits. Moving bits from each comb
/// to the one before spreads them d apart.
pub(super) static COMBS: [[u64; 7]; 19] = {
    let mut combs = [[0; 7]; 19];
    let mut slot = 7 * 64;
    while slot < 19 * 7 * 64 {
        let (dim, run, bit) = (slot / (7 * 64), slot / 64 % 7, slot % 64);
        combs[dim][run] |= ((bit % (dim << run) < 1 << run) as u64) << bit;
        slot += 1;
    }
    combs
};

pub(super) trait Instructions {
    /// Puts the bits of `value` `dim` apart.
    fn spread(value: u64, dim: usize) -> u64;
    /// Collects every `dim`th bit.
    fn gather(word: u64, dim: usize) -> u64;

    /// Translates whole indices of `length` bits.
    #[inline(always)]
    fn translate_all(direction: &Direction, words: &mut [u64], length: u32) {
        words.iter_mut().for_each(|word| *word = translate(&direction.wide, &mut 0, *word, length));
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
            .fold(value, |bits, run| (bits | bits << ((dim - 1) << run)) & COMBS[dim][run])
    }

    #[inline(always)]
    fn gather(word: u64, dim: usize) -> u64 {
        Self::steps(dim).fold(word & COMBS[dim][0], |bits, run| {
            (bits | bits >> ((dim - 1) << run)) & COMBS[dim][run + 1]
        })
    }
}

/// Runs the low `length` bits of a word through a table, from the state that `row` holds.
#[inline(always)]
pub(super) fn translate(table: &Table, row: &mut u32, word: u64, length: u32) -> u64 {
    let (entries, bits) = (&table.entries[..], table.bits);
    let (mask, last) = ((1 << bits) - 1, entries.len() - 1);
    let (mut input, mut output, mut left) = (word << (64 - length), 0_u64, length);
    loop {
        let entry = entries[(*row as usize | (input >> (64 - bits)) as usize) & last];
        *row = entry & !mask;
        if left <= bits {
            // The input was padded with deeper levels, whose output is dropped.
            return output << left | u64::from((entry & mask) >> (bits - left));
        }
        (input, output, left) =
            (input << bits, output << bits | u64::from(entry & mask), left - bits);
    }
}

pub(super) struct Kernel<'a, S> {
    direction: Option<&'a Direction>,
    grid: &'a Grid,
    instructions: PhantomData<S>,
}

impl<'a, S: Instructions> Kernel<'a, S> {
    #[inline(always)]
    pub fn new(direction: Option<&'a Direction>, grid: &'a Grid) -> Self {
        Self { direction, grid, instructions: PhantomData }
    }

    /// The bits in an index, if they fit one word.
    #[inline(always)]
    fn short_length(&self) -> Option<u32> {
        Some(self.grid.level() * self.grid.curve().dim() as u32)
            .filter(|length| (1..=64).contains(length))
    }

    #[inline(always)]
    pub fn indices<C: Coordinate, I: Index>(&self, cells: &[C], out: &mut [I]) -> bool {
        // The side is a power of two, so one coordinate past it shows in the union of all.
        if cells.iter().fold(0, |all, &value| all | value.into()) > self.grid.widest {
            return false;
        }
        match (self.short_length(), self.grid.curve().dim()) {
            (Some(length), 2) => self.short_indices(cells, out, 2, length),
            (Some(length), 3) => self.short_indices(cells, out, 3, length),
            (_, dim) => cells
                .chunks_exact(dim)
                .zip(out)
                .for_each(|(cell, slot)| *slot = I::narrow(self.long_index(cell))),
        }
        true
    }

    #[inline(always)]
    pub fn points<I: Index, C: Coordinate>(&self, indices: &[I], out: &mut [C]) -> bool {
        if indices.iter().fold(0, |all, &index| all | index.into()) > self.grid.last_index() {
            return false;
        }
        match (self.short_length(), self.grid.curve().dim()) {
            (Some(length), 2) => self.short_points(indices, out, 2, length),
            (Some(length), 3) => self.short_points(indices, out, 3, length),
            (_, dim) => indices
                .iter()
                .zip(out.chunks_exact_mut(dim))
                .for_each(|(&index, cell)| self.long_point(index.into(), cell)),
        }
        true
    }

    #[inline(always)]
    fn short_indices<C: Coordinate, I: Index>(
        &self,
        cells: &[C],
        out: &mut [I],
        dim: usize,
        length: u32,
    ) {
        let z_index = |cell: &[C]| {
            (0..dim).fold(0, |word, axis| word | S::spread(cell[axis].into(), dim) << axis)
        };
        match (self.direction, out) {
            (None, out) => cells
                .chunks_exact(dim)
                .zip(out)
                .for_each(|(cell, slot)| *slot = I::narrow(z_index(cell).into())),
            (Some(direction), [only]) => {
                *only = I::narrow(translate(&direction.wide, &mut 0, z_index(cells), length).into())
            }
            (Some(direction), out) => {
                let mut words = [0; CHUNK];
                for (cells, out) in cells.chunks(CHUNK * dim).zip(out.chunks_mut(CHUNK)) {
                    words
                        .iter_mut()
                        .zip(cells.chunks_exact(dim))
                        .for_each(|(word, cell)| *word = z_index(cell));
                    S::translate_all(direction, &mut words[..out.len()], length);
                    out.iter_mut()
                        .zip(&words)
                        .for_each(|(slot, &word)| *slot = I::narrow(word.into()));
                }
            }
        }
    }

    #[inline(always)]
    fn short_points<I: Index, C: Coordinate>(
        &self,
        indices: &[I],
        out: &mut [C],
        dim: usize,
        length: u32,
    ) {
        let word = |index: &I| (*index).into() as u64;
        let unzip = |word: u64, cell: &mut [C]| {
            (0..dim).for_each(|axis| cell[axis] = C::narrow(S::gather(word >> axis, dim)))
        };
        match (self.direction, indices) {
            (None, _) => indices
                .iter()
                .zip(out.chunks_exact_mut(dim))
                .for_each(|(index, cell)| unzip(word(index), cell)),
            (Some(direction), [only]) => {
                unzip(translate(&direction.wide, &mut 0, word(only), length), out)
            }
            (Some(direction), _) => {
                let mut words = [0; CHUNK];
                for (indices, out) in indices.chunks(CHUNK).zip(out.chunks_mut(CHUNK * dim)) {
                    words.iter_mut().zip(indices).for_each(|(slot, index)| *slot = word(index));
                    S::translate_all(direction, &mut words[..indices.len()], length);
                    words
                        .iter()
                        .zip(out.chunks_exact_mut(dim))
                        .for_each(|(&word, cell)| unzip(word, cell));
                }
            }
        }
    }

    /// Cuts the levels into stretches of at most a word, from the top. Gives the levels in each
    /// and below it. All but the last are a whole number of lookups, so the state carries on.
    #[inline(always)]
    fn stretches(&self) -> impl Iterator<Item = (u32, u32)> {
        let dim = self.grid.curve().dim() as u32;
        let lookup = self.direction.map_or(dim, |direction| direction.wide.bits);
        let (most, mut left) = (64 / lookup * lookup / dim, self.grid.level());
        std::iter::from_fn(move || {
            let levels = left.min(most);
            left -= levels;
            (levels > 0).then_some((levels, left))
        })
    }

    #[inline(always)]
    fn translated(&self, row: &mut u32, word: u64, length: u32) -> u64 {
        self.direction.map_or(word, |direction| translate(&direction.wide, row, word, length))
    }

    #[inline(always)]
    fn long_index<C: Coordinate>(&self, cell: &[C]) -> u128 {
        let (dim, mut row, mut index) = (cell.len(), 0, 0);
        for (levels, below) in self.stretches() {
            let part = |axis: usize| {
                S::spread(cell[axis].into() >> below & u64::MAX >> (64 - levels), dim) << axis
            };
            let (word, length) =
                ((0..dim).fold(0, |word, axis| word | part(axis)), levels * dim as u32);
            index = index << length | u128::from(self.translated(&mut row, word, length));
        }
        index
    }

    #[inline(always)]
    fn long_point<C: Coordinate>(&self, index: u128, cell: &mut [C]) {
        let (dim, mut row) = (cell.len(), 0);
        cell.fill(C::narrow(0));
        for (levels, below) in self.stretches() {
            let length = levels * dim as u32;
            let word = (index >> (below * dim as u32)) as u64 & u64::MAX >> (64 - length);
            let word = self.translated(&mut row, word, length);
            for (axis, slot) in cell.iter_mut().enumerate() {
                *slot = C::narrow((*slot).into() | S::gather(word >> axis, dim) << below);
            }
        }
    }
}
