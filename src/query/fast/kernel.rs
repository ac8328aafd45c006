//! The loops of the fast path, written once for any set of instructions.

use std::marker::PhantomData;

use super::bits::{Instructions, union, z_cell, z_index};
use super::translate::State;
use crate::query::Index;
use crate::traversal::machine::Plan;
use crate::traversal::{Coordinate, Grid};

/// Batches go through their stages this many at a time, so that each stage is a tight loop.
const CHUNK: usize = 128;

pub(super) struct Kernel<'a, S> {
    plan: &'a Plan,
    grid: &'a Grid,
    instructions: PhantomData<S>,
}

impl<'a, S: Instructions> Kernel<'a, S> {
    #[inline(always)]
    pub fn new(plan: &'a Plan, grid: &'a Grid) -> Self {
        Self { plan, grid, instructions: PhantomData }
    }

    #[inline(always)]
    fn translated<const TO_INDEX: bool>(&self, state: &mut State, word: u64, length: u32) -> u64 {
        // A closure here would not be inlined, and would put the state in memory.
        let Some(both) = &self.plan.machine else { return word };
        S::translate::<TO_INDEX>(&both[usize::from(!TO_INDEX)], state, word, length)
    }

    #[inline(always)]
    fn translate_all<const TO_INDEX: bool>(&self, words: &mut [u64]) {
        if let Some(both) = &self.plan.machine {
            let left =
                S::translate_many(&both[usize::from(!TO_INDEX)], words, self.plan.short_length);
            for word in left {
                let length = self.plan.short_length;
                *word = self.translated::<TO_INDEX>(&mut State::default(), *word, length);
            }
        }
    }

    #[inline(always)]
    pub fn index<C: Coordinate>(&self, cell: &[C]) -> Option<u64> {
        if union(cell) > self.grid.widest {
            return None;
        }
        Some(self.translated::<true>(
            &mut State::default(),
            z_index::<S, C>(cell),
            self.plan.short_length,
        ))
    }

    #[inline(always)]
    pub fn point<C: Coordinate, const DIM: usize>(&self, index: u64) -> [C; DIM] {
        z_cell::<S, C, DIM>(self.translated::<false>(
            &mut State::default(),
            index,
            self.plan.short_length,
        ))
    }

    pub fn indices<C: Coordinate, I: Index>(&self, cells: &[C], out: &mut [I]) -> bool {
        let all = match (self.plan.short_length, self.grid.curve().dim()) {
            (1.., 2) if out.len() > 1 => self.short_indices::<C, I, 2>(cells.as_chunks().0, out),
            (1.., 3) if out.len() > 1 => self.short_indices::<C, I, 3>(cells.as_chunks().0, out),
            (_, dim) => {
                out.iter_mut().enumerate().for_each(|(number, slot)| {
                    *slot = I::narrow(self.long_index(&cells[number * dim..][..dim]))
                });
                union(cells)
            }
        };
        all <= self.grid.widest
    }

    pub fn points<I: Index, C: Coordinate>(&self, indices: &[I], out: &mut [C]) -> bool {
        let all = match (self.plan.short_length, self.grid.curve().dim()) {
            (1.., 2) if indices.len() > 1 => {
                self.short_points::<I, C, 2>(indices, out.as_chunks_mut().0)
            }
            (1.., 3) if indices.len() > 1 => {
                self.short_points::<I, C, 3>(indices, out.as_chunks_mut().0)
            }
            (_, dim) => indices.iter().enumerate().fold(0, |all, (number, &index)| {
                self.long_point(index.into(), &mut out[number * dim..][..dim]);
                all | index.into()
            }),
        };
        all <= self.grid.last_index()
    }

    /// Returns the union of the coordinates.
    fn short_indices<C: Coordinate, I: Index, const DIM: usize>(
        &self,
        cells: &[[C; DIM]],
        out: &mut [I],
    ) -> u64 {
        if self.plan.machine.is_none() {
            return S::z_indices(cells, out);
        }
        let (mut words, mut all) = ([0; CHUNK], 0);
        for (cells, out) in cells.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
            all |= S::z_indices(cells, &mut words);
            self.translate_all::<true>(&mut words[..out.len()]);
            out.iter_mut().zip(&words).for_each(|(slot, &word)| *slot = I::narrow(word.into()));
        }
        all
    }

    /// Returns the union of the indices.
    fn short_points<I: Index, C: Coordinate, const DIM: usize>(
        &self,
        indices: &[I],
        out: &mut [[C; DIM]],
    ) -> u128 {
        let (mut words, mut all) = ([0; CHUNK], 0);
        for (indices, out) in indices.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
            for (word, &index) in words.iter_mut().zip(indices) {
                (*word, all) = (index.into() as u64, all | index.into());
            }
            self.translate_all::<false>(&mut words[..indices.len()]);
            S::z_cells(&words, out);
        }
        all
    }

    /// Cuts the levels into stretches of at most a word, from the top. Gives the levels in each
    /// and below it. All but the last are a whole number of lookups, so the state carries on.
    #[inline(always)]
    fn stretches(&self) -> impl Iterator<Item = (u32, u32)> {
        let (most, mut left) = (self.plan.levels_a_word, self.grid.level());
        std::iter::from_fn(move || {
            let levels = left.min(most);
            left -= levels;
            (levels > 0).then_some((levels, left))
        })
    }

    #[inline(always)]
    fn long_index<C: Coordinate>(&self, cell: &[C]) -> u128 {
        let (dim, mut state, mut index) = (cell.len(), State::default(), 0);
        for (levels, below) in self.stretches() {
            let part =
                |&value: &C| S::spread((value.into() >> below) & (u64::MAX >> (64 - levels)), dim);
            let (word, length) = (
                cell.iter().rev().fold(0, |word, value| (word << 1) | part(value)),
                levels * dim as u32,
            );
            index =
                (index << length) | u128::from(self.translated::<true>(&mut state, word, length));
        }
        index
    }

    #[inline(always)]
    fn long_point<C: Coordinate>(&self, index: u128, cell: &mut [C]) {
        let (dim, mut state) = (cell.len(), State::default());
        cell.fill(C::narrow(0));
        for (levels, below) in self.stretches() {
            let word = self.translated::<false>(
                &mut state,
                (index >> (below * dim as u32)) as u64,
                levels * dim as u32,
            );
            for (axis, slot) in cell.iter_mut().enumerate() {
                *slot = C::narrow((*slot).into() | (S::gather(word >> axis, dim) << below));
            }
        }
    }
}
