//! Indices and cells without the plain recursion. A curve gets the first method that suits it:
//!
//! | Method | Serves | A step does |
//! |---|---|---|
//! | [`words`] | Halved cubes with few orientations | Several levels of a Z index, by table |
//! | [`shuffles`] | Halved cubes up to dimension 16 | One level of all axes, by a byte shuffle |
//! | [`strides`] | Any scale with few orientations | Several levels of all axes, by table |
//! | [`descent`] | Every curve, with no table | One level |
//!
//! A method gives up, perhaps having written something, if an input is out of range.

mod bits;
mod descent;
mod digits;
mod lanes;
mod machine;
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

/// A curve's tables, made ready for one grid.
#[derive(Clone, Debug)]
pub(crate) enum Plan {
    Words(Words),
    Shuffles(Shuffles),
    Strides(Strides),
    Descent,
}

/// A way to answer one query whose input is in range.
trait Method {
    fn point<C: Coordinate>(&self, index: u128, cell: &mut [C]);
    /// Only curves that fill a cube are asked.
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
    /// The plan for so many queries more.
    #[inline]
    fn plan_for(&self, queries: usize) -> &Plan {
        self.plan.get().unwrap_or_else(|| self.first_plan(queries))
    }

    #[cold]
    fn first_plan(&self, queries: usize) -> &Plan {
        match self.curve().tables_for(queries) {
            Some(tables) => self.plan.get_or_init(|| Plan::new(self, tables)),
            None => &Plan::Descent,
        }
    }

    /// One index, if that is short enough work to do in the caller, where the dimension is
    /// usually a constant.
    #[inline(always)]
    pub(crate) fn inline_index<C: Coordinate>(&self, cell: &[C]) -> Option<u64> {
        if let Some(index) = self.shortcut.index(cell) {
            return Some(index);
        }
        let Some(Plan::Words(words)) = self.plan.get() else { return None };
        words.short_index(cell)
    }

    /// The same for one cell.
    #[inline(always)]
    pub(crate) fn inline_point<C: Coordinate, const DIM: usize>(
        &self,
        index: u128,
    ) -> Option<[C; DIM]> {
        let Some(Plan::Words(words)) = self.plan.get() else { return None };
        if index > self.last_index() || !self.fits::<C>() {
            return None;
        }
        words.short_point(index as u64)
    }

    /// Whether all indices were in range. The lengths match, and coordinates fit `C`.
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

    /// Whether all cells were in range. The curve fills a cube, the lengths match, and indices
    /// fit `I`.
    pub(crate) fn fast_indices<C: Coordinate, I: Index>(
        &self,
        cells: &[C],
        indices: &mut [I],
    ) -> bool {
        match self.plan_for(indices.len()) {
            Plan::Words(words) => words.indices(cells, indices) <= self.widest,
            Plan::Shuffles(shuffles) => self.each_index(shuffles, cells, indices),
            Plan::Strides(strides) => self.each_index(strides, cells, indices),
            Plan::Descent => self.each_index(&Descent::new(self), cells, indices),
        }
    }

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

    fn each_index<C: Coordinate, I: Index>(
        &self,
        method: &impl Method,
        cells: &[C],
        indices: &mut [I],
    ) -> bool {
        for (cell, slot) in cells.chunks(self.curve().dim()).zip(indices) {
            if cell.iter().any(|&value| value.into() > self.widest) {
                return false;
            }
            *slot = I::narrow(method.index(cell));
        }
        true
    }
}

/// Cuts `levels` into stretches of at most `most`, from the top. Only the last is shorter.
#[inline(always)]
fn stretches(levels: u32, most: u32) -> impl Iterator<Item = Stretch> {
    let mut below = levels;
    std::iter::from_fn(move || {
        let levels = below.min(most);
        below -= levels;
        (levels > 0).then_some(Stretch { levels, below })
    })
}

/// Consecutive levels that are worked on together.
#[derive(Clone, Copy)]
struct Stretch {
    levels: u32,
    /// How many levels are left under it.
    below: u32,
}
