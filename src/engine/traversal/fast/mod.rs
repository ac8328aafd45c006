//! Converts between indices and cells faster than the plain recursion does. A curve gets the first
//! method that suits it:
//!
//! | Method | Serves | A step does |
//! |---|---|---|
//! | [`words`] | Halved cubes with few orientations | Several levels of a Z index, by table |
//! | [`shuffles`] | Halved cubes up to dimension 16 | One level of all axes, by a byte shuffle |
//! | [`strides`] | Any scale with few orientations | Several levels of all axes, by table |
//! | [`descent`] | Every curve, with no table | One level |
//!
//! Batches on Hilbert's curve in the plane replace the table of the first method by a [`scan`].
//!
//! If an input is out of range, a query reports failure, and may have written some of its output.

mod bits;
mod descent;
mod digits;
mod lanes;
#[cfg(target_arch = "x86_64")]
mod level_table;
mod machine;
mod scan;
mod shortcut;
mod shuffles;
mod strides;
mod tables;
#[cfg(test)]
mod tests;
mod transitions;
mod words;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use descent::{ToCell, ToIndex};
pub(crate) use shortcut::Shortcut;
pub(crate) use tables::LazyTables;

use super::{Coordinate, Grid, Index};
use descent::Descent;
use shuffles::Shuffles;
use strides::Strides;
use tables::Tables;
use words::Words;

/// The figure's WebAssembly module asks only a few queries, and so is spared the code of all the tables.
const USES_TABLES: bool = !cfg!(feature = "site-figure") || cfg!(feature = "export");

/// The method that answers queries on one grid, with the curve's lookup tables prepared for that
/// grid's level.
#[derive(Clone, Debug)]
pub(crate) enum Plan {
    Words(Words),
    Shuffles(Shuffles),
    Strides(Strides),
    Descent,
}

/// An algorithm that converts between one index and one cell. Its input must be in range.
trait Method {
    /// Writes the coordinates of the cell with this index to `cell`.
    fn point<C: Coordinate>(&self, index: u128, cell: &mut [C]);
    /// Returns the index of `cell`. The curve must fill a cube.
    fn index<C: Coordinate>(&self, cell: &[C]) -> u128;
}

impl Plan {
    fn new(grid: &Grid, tables: &Tables) -> Self {
        match tables {
            Tables::Interleaving => Self::Words(Words::new(grid, None)),
            Tables::Machine(machine) => Self::Words(Words::new(grid, Some(machine.clone()))),
            Tables::Children(children) => Self::Shuffles(Shuffles::new(grid, children.clone())),
            Tables::Strides(tables) => Self::Strides(Strides::new(grid, tables.clone())),
            Tables::None => Self::Descent,
        }
    }
}

impl Grid {
    /// Returns the method with which to answer `queries` more queries. They count towards the
    /// number after which the curve's lookup tables are built.
    #[inline]
    fn plan_for(&self, queries: usize) -> &Plan {
        if !USES_TABLES {
            return &Plan::Descent;
        }
        self.plan.get().unwrap_or_else(|| self.first_plan(queries))
    }

    /// Chooses and stores the grid's method if the curve's tables exist or are now worth building.
    /// Otherwise returns the method that needs no tables.
    #[cold]
    fn first_plan(&self, queries: usize) -> &Plan {
        match self.curve().tables_for(queries) {
            Some(tables) => self.plan.get_or_init(|| Plan::new(self, tables)),
            None => &Plan::Descent,
        }
    }

    /// Returns the cell's index if that takes little enough code to inline in the caller, where the
    /// dimension is usually a constant. `None` means that the caller must use the general query,
    /// which also reports bad input.
    #[inline(always)]
    pub(crate) fn inline_index<C: Coordinate>(&self, cell: &[C]) -> Option<u64> {
        if let Some(index) = self.shortcut.index(cell) {
            return Some(index);
        }
        let Some(Plan::Words(words)) = self.plan.get() else { return None };
        words.one_word_index(cell)
    }

    /// Returns the cell with this index if that takes little enough code to inline in the caller.
    /// `None` means that the caller must use the general query, which also reports bad input.
    #[inline(always)]
    pub(crate) fn inline_point<C: Coordinate, const DIM: usize>(
        &self,
        index: u128,
    ) -> Option<[C; DIM]> {
        let Some(Plan::Words(words)) = self.plan.get() else { return None };
        if index > self.last_index() || !self.fits::<C>() {
            return None;
        }
        words.one_word_point(index as u64)
    }

    /// Writes the cell of each index to `cells`, and returns whether all the indices were in range.
    /// `cells` must have `dim` values for each index, and the grid's coordinates must fit `C`.
    pub(crate) fn fast_points<I: Index, C: Coordinate>(
        &self,
        indices: &[I],
        cells: &mut [C],
    ) -> bool {
        match self.plan_for(indices.len()) {
            Plan::Words(words) => words.points(indices, cells) <= self.last_index(),
            Plan::Shuffles(shuffles) => self.each_point(shuffles, indices, cells),
            Plan::Strides(strides) => self.each_point(strides, indices, cells),
            Plan::Descent => self.each_point(&Descent::new(self), indices, cells),
        }
    }

    /// Writes the index of each cell to `indices`, and returns whether all the cells were in range.
    /// The curve must fill a cube, `cells` must have `dim` values for each index, and the grid's
    /// indices must fit `I`.
    pub(crate) fn fast_indices<C: Coordinate, I: Index>(
        &self,
        cells: &[C],
        indices: &mut [I],
    ) -> bool {
        match self.plan_for(indices.len()) {
            Plan::Words(words) => words.indices(cells, indices) <= self.largest_coordinate,
            Plan::Shuffles(shuffles) => self.each_index(shuffles, cells, indices),
            Plan::Strides(strides) => self.each_index(strides, cells, indices),
            Plan::Descent => self.each_index(&Descent::new(self), cells, indices),
        }
    }

    /// Converts indices to cells one by one with `method`. Returns `false` at the first index that
    /// is out of range.
    fn each_point<I: Index, C: Coordinate>(
        &self,
        method: &impl Method,
        indices: &[I],
        cells: &mut [C],
    ) -> bool {
        for (&index, cell) in indices.iter().zip(cells.chunks_mut(self.curve().dim())) {
            if index.into() > self.last_index() {
                return false;
            }
            method.point(index.into(), cell);
        }
        true
    }

    /// Converts cells to indices one by one with `method`. Returns `false` at the first cell that
    /// is out of range.
    fn each_index<C: Coordinate, I: Index>(
        &self,
        method: &impl Method,
        cells: &[C],
        indices: &mut [I],
    ) -> bool {
        for (cell, slot) in cells.chunks(self.curve().dim()).zip(indices) {
            if cell.iter().any(|&value| value.into() > self.largest_coordinate) {
                return false;
            }
            *slot = I::narrow(method.index(cell));
        }
        true
    }
}

/// Splits `levels` levels into groups of `max`, starting from the coarsest. Only the last group may
/// be smaller.
#[inline(always)]
fn level_groups(levels: u32, max: u32) -> impl Iterator<Item = LevelGroup> {
    let mut below = levels;
    std::iter::from_fn(move || {
        let levels = below.min(max);
        below -= levels;
        (levels > 0).then_some(LevelGroup { levels, below })
    })
}

/// Consecutive levels that a query processes together.
#[derive(Clone, Copy)]
struct LevelGroup {
    /// The number of levels in the group.
    levels: u32,
    /// The number of finer levels that remain below the group.
    below: u32,
}
