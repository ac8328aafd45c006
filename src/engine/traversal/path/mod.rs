//! Streams the coordinates of a path's cells. Wherever all of a subtree is selected, its cells are
//! copied from a template rather than visited one by one.

mod arrays;
pub(super) mod filter;
pub(super) mod selection;
pub(super) mod shape_filter;
pub(super) mod subtree;
mod template;
pub(super) mod walk;

use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Coordinate, Grid, RuleId, Selection, Subtrees, Tile, Walk, reach};
use template::{AxisSource, CellTemplate};

/// Roughly how often a subtree should be reused. If it were deeper and so used less often, building
/// it would be most of the work.
const SUBTREE_USES: u128 = 200;

/// The cells of a [`Grid`] in order, from [`Grid::path`] or [`Grid::select`].
///
/// Iterating allocates a vector for each cell. [`Path::arrays`], [`Path::read`] and
/// [`Path::into_vec`] are the fast ways.
#[derive(Clone, Debug)]
pub struct Path {
    grid: Grid,
    /// An upper bound on the number of cells in the path.
    max_cells: u128,
    walk: Walk,
    writer: CellWriter,
}

/// Writes out the cells of one subtree at a time, by copying them from the template of its rule.
#[derive(Clone, Debug)]
struct CellWriter {
    subtrees: Subtrees,
    templates: FxHashMap<RuleId, Arc<CellTemplate>>,
    /// The template of the subtree that is being written.
    current: Arc<CellTemplate>,
    /// For each axis of the output, how it is computed from the current template.
    sources: Vec<AxisSource>,
    reversed: bool,
    /// The positions of the current subtree's cells that have not been written yet.
    rest: Range<usize>,
}

impl Path {
    pub(super) fn new(grid: &Grid, selection: &Selection) -> Self {
        let levels_above = SUBTREE_USES.ilog(grid.curve().children()).max(1);
        let deepest = grid.level().saturating_sub(levels_above).max(grid.level().div_ceil(2));
        let writer = CellWriter::new(grid, deepest);
        Self {
            grid: grid.clone(),
            max_cells: selection.max_cells(grid),
            walk: Walk::in_subtrees(grid, selection, writer.subtrees.depth),
            writer,
        }
    }

    pub(super) fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Collects the coordinates of all the remaining cells into one flat vector, `dim` values for
    /// each cell.
    ///
    /// # Errors
    /// If the grid's coordinates do not fit `C`, or there is no memory for so many.
    pub fn into_vec<C: Coordinate>(mut self) -> Result<Vec<C>> {
        self.grid.check_width::<C>()?;
        let dim = self.grid.curve().dim();
        let mut all = Vec::new();
        // With space for one cell more, a buffer that is not full shows that the path has ended.
        let length = self.max_cells.saturating_add(1).saturating_mul(dim as u128);
        let is_reserved =
            usize::try_from(length).is_ok_and(|length| all.try_reserve_exact(length).is_ok());
        if !is_reserved {
            return Err(Error::limit(format!(
                "there is no memory for a path of {} cells; read it in parts",
                self.max_cells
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

    /// Writes the next cells into `buffer` until no more fit or the path ends, and returns the
    /// number of cells written.
    fn fill<C: Coordinate>(&mut self, buffer: &mut [MaybeUninit<C>]) -> usize {
        let dim = self.grid.curve().dim();
        let capacity = buffer.len() / dim;
        let mut written = 0;
        while written < capacity {
            let out = &mut buffer[written * dim..];
            if !self.writer.rest.is_empty() {
                written += self.writer.write(capacity - written, out);
                continue;
            }
            let Some(tile) = self.walk.next_tile() else { break };
            if tile.level == self.grid.level() {
                for (slot, value) in out.iter_mut().zip(self.grid.cell(&tile.centre)) {
                    slot.write(C::narrow(value));
                }
                written += 1;
            } else {
                self.writer.begin(&self.grid, tile);
            }
        }
        written
    }
}

impl CellWriter {
    fn new(grid: &Grid, deepest: u32) -> Self {
        let with_orientations = false;
        Self {
            subtrees: Subtrees::new(grid.curve(), deepest, with_orientations),
            templates: FxHashMap::default(),
            current: Arc::default(),
            sources: vec![AxisSource::default(); grid.curve().dim()],
            reversed: false,
            rest: 0..0,
        }
    }

    /// Starts on the cells of the subtree below `tile`.
    #[inline]
    fn begin(&mut self, grid: &Grid, tile: &Tile) {
        let depth = self.subtrees.depth;
        if self.templates.len() >= Subtrees::MAX_CACHED {
            self.templates.clear();
        }
        let make = || Arc::new(CellTemplate::new(&self.subtrees.get(tile.rule), grid, depth));
        let template = self.templates.entry(tile.rule).or_insert_with(make);
        if !Arc::ptr_eq(&self.current, template) {
            self.current = template.clone();
        }
        self.reversed = tile.transform.reversed;
        self.rest = 0..template.cells;

        let width = i128::from(grid.curve().scale().pow(depth));
        let reach = reach(grid.curve(), depth);
        for (source, (axis, mirror)) in tile.transform.targets().enumerate() {
            let centre = tile.centre[axis] * width;
            let ticks = if mirror { centre + reach } else { centre - reach };
            // Off the grid, a subtree's corner can be negative. It wraps here, and adding a cell's
            // offset wraps it back.
            let corner = ((ticks - grid.extent.sides[axis].low) >> grid.tick_shift()) as u64;
            self.sources[axis] = AxisSource { axis: source, mirror, corner };
        }
    }

    /// Writes up to `max` of the current subtree's remaining cells to `out`, and returns how many
    /// it wrote.
    #[inline]
    fn write<C: Coordinate>(&mut self, max: usize, out: &mut [MaybeUninit<C>]) -> usize {
        let count = self.rest.len().min(max);
        let out = &mut out[..count * self.sources.len()];
        self.current.write(&self.sources, self.reversed, self.rest.start, out);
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
