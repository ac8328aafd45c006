//! Streams the coordinates of cells. The walk hands out whole blocks where it can, and those are
//! copied from stamps.

mod arrays;
pub(super) mod block;
pub(super) mod filter;
pub(super) mod selection;
pub(super) mod sieve;
mod stamp;
pub(super) mod walk;

use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Coordinate, Grid, RuleId, Selection, Subtrees, Tile, Walk, reach};
use stamp::{CellTemplate, Source};

/// A block should be used about this often, or making it is the larger part of the work.
const BLOCK_USES: u128 = 200;

/// The cells of a [`Grid`] in order, from [`Grid::path`] or [`Grid::select`].
///
/// Iterating allocates a vector for each cell. [`Path::arrays`], [`Path::read`] and
/// [`Path::into_vec`] are the fast ways.
#[derive(Clone, Debug)]
pub struct Path {
    grid: Grid,
    most_cells: u128,
    walk: Walk,
    printer: Printer,
}

/// Prints the cells of one block after another.
#[derive(Clone, Debug)]
struct Printer {
    blocks: Subtrees,
    stamps: FxHashMap<RuleId, Arc<CellTemplate>>,
    /// The block being copied.
    current: Arc<CellTemplate>,
    /// How it is turned and where it lies, for each axis of the output.
    sources: Vec<Source>,
    reversed: bool,
    /// Those of its cells that are still to come.
    rest: Range<usize>,
}

impl Path {
    pub(super) fn new(grid: &Grid, selection: &Selection) -> Self {
        let levels_above = BLOCK_USES.ilog(grid.curve().children()).max(1);
        let deepest = grid.level().saturating_sub(levels_above).max(grid.level().div_ceil(2));
        let printer = Printer::new(grid, deepest);
        Self {
            grid: grid.clone(),
            most_cells: selection.most_cells(grid),
            walk: Walk::in_blocks(grid, selection, printer.blocks.depth),
            printer,
        }
    }

    pub(super) fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The coordinates of all the cells that are left, `dim` each.
    ///
    /// # Errors
    /// If the grid's coordinates do not fit `C`, or there is no memory for so many.
    pub fn into_vec<C: Coordinate>(mut self) -> Result<Vec<C>> {
        self.grid.check_width::<C>()?;
        let dim = self.grid.curve().dim();
        let mut all = Vec::new();
        // Room for one cell more shows that the path has ended.
        let length = self.most_cells.saturating_add(1).saturating_mul(dim as u128);
        let has_room =
            usize::try_from(length).is_ok_and(|length| all.try_reserve_exact(length).is_ok());
        if !has_room {
            return Err(Error::limit(format!(
                "there is no memory for a path of {} cells; read it in parts",
                self.most_cells
            )));
        }
        loop {
            // Clearing the memory first would write all of it twice.
            let written = self.fill(all.spare_capacity_mut()) * dim;
            // SAFETY: `fill` has written every coordinate of the cells that it counts.
            unsafe { all.set_len(all.len() + written) };
            if all.capacity() - all.len() >= dim {
                return Ok(all);
            }
            all.reserve(dim);
        }
    }

    /// Writes the next cells into `buffer`, `dim` coordinates each, and returns how many cells.
    /// It writes fewer than fit only at the end of the path.
    ///
    /// # Errors
    /// If the grid's coordinates do not fit `C`.
    pub fn read<C: Coordinate>(&mut self, buffer: &mut [C]) -> Result<usize> {
        self.grid.check_width::<C>()?;
        // SAFETY: the two types have one layout, and `fill` writes nothing but whole values.
        Ok(self.fill(unsafe { &mut *(std::ptr::from_mut(buffer) as *mut [MaybeUninit<C>]) }))
    }

    /// Writes as many whole cells as fit or are left, and returns how many.
    fn fill<C: Coordinate>(&mut self, buffer: &mut [MaybeUninit<C>]) -> usize {
        let dim = self.grid.curve().dim();
        let room = buffer.len() / dim;
        let mut written = 0;
        while written < room {
            let out = &mut buffer[written * dim..];
            if !self.printer.rest.is_empty() {
                written += self.printer.print(room - written, out);
                continue;
            }
            let Some(tile) = self.walk.next_tile() else { break };
            if tile.level == self.grid.level() {
                for (slot, value) in out.iter_mut().zip(self.grid.cell(&tile.centre)) {
                    slot.write(C::narrow(value));
                }
                written += 1;
            } else {
                self.printer.begin(&self.grid, tile);
            }
        }
        written
    }
}

impl Printer {
    fn new(grid: &Grid, deepest: u32) -> Self {
        let with_orientations = false;
        Self {
            blocks: Subtrees::new(grid.curve(), deepest, with_orientations),
            stamps: FxHashMap::default(),
            current: Arc::default(),
            sources: vec![Source::default(); grid.curve().dim()],
            reversed: false,
            rest: 0..0,
        }
    }

    /// Turns to the block that fills `tile`.
    #[inline]
    fn begin(&mut self, grid: &Grid, tile: &Tile) {
        let depth = self.blocks.depth;
        if self.stamps.len() >= Subtrees::MOST {
            self.stamps.clear();
        }
        let make = || Arc::new(CellTemplate::new(&self.blocks.get(tile.rule), grid, depth));
        let stamp = self.stamps.entry(tile.rule).or_insert_with(make);
        if !Arc::ptr_eq(&self.current, stamp) {
            self.current = stamp.clone();
        }
        self.reversed = tile.transform.reversed;
        self.rest = 0..stamp.cells;

        let width = i128::from(grid.curve().scale().pow(depth));
        let reach = reach(grid.curve(), depth);
        for (source, (axis, mirror)) in tile.transform.targets().enumerate() {
            let centre = tile.centre[axis] * width;
            let ticks = if mirror { centre + reach } else { centre - reach };
            // Off the grid a block's corner can lie below zero; the sums wrap back.
            let corner = ((ticks - grid.extent.sides[axis].low) >> grid.tick_shift()) as u64;
            self.sources[axis] = Source { axis: source, mirror, corner };
        }
    }

    /// Writes up to `most` of the block's remaining cells, and returns how many.
    #[inline]
    fn print<C: Coordinate>(&mut self, most: usize, out: &mut [MaybeUninit<C>]) -> usize {
        let count = self.rest.len().min(most);
        let out = &mut out[..count * self.sources.len()];
        self.current.print(&self.sources, self.reversed, self.rest.start, out);
        self.rest.start += count;
        count
    }
}

impl Iterator for Path {
    type Item = Vec<u64>;

    fn next(&mut self) -> Option<Vec<u64>> {
        let mut cell = vec![0; self.grid.curve().dim()];
        (self.read(&mut cell) == Ok(1)).then_some(cell)
    }
}
