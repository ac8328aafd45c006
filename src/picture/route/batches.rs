//! Converts many cells or indices of a route at a time.

use std::sync::Arc;

use super::{Cells, Route};
use crate::engine::error::Result;
use crate::engine::notation::Vector;
use crate::engine::traversal::{Coordinate, Grid, Index};

/// One level of a route with cells. A curve with rules answers a batch by its grid's fast methods,
/// and any other route cell by cell.
pub(crate) struct Batches {
    pub route: Arc<dyn Route>,
    pub level: u32,
    grid: Option<Grid>,
}

impl Batches {
    /// The route must have cells and this level, and must not be a tree.
    pub fn new(route: Arc<dyn Route>, level: u32) -> Result<Self> {
        let grid = route.curve().map(|curve| curve.grid(level)).transpose()?;
        Ok(Self { route, level, grid })
    }

    pub fn dim(&self) -> usize {
        self.route.facts().dim
    }

    pub fn cells(&self) -> &dyn Cells {
        self.route.cells().expect("the route has cells")
    }

    /// Writes the index of each cell. `cells` must have `dim` coordinates for each index, and every
    /// index of the level must fit `I`.
    pub fn indices<C: Coordinate, I: Index>(&self, cells: &[C], indices: &mut [I]) -> Result<()> {
        if let Some(grid) = &self.grid {
            return grid.indices(cells, indices);
        }
        for (cell, index) in cells.chunks(self.dim()).zip(indices) {
            let cell: Vector<u64> = cell.iter().map(|&value| value.into()).collect();
            *index = I::narrow(self.cells().index(self.level, &cell)?);
        }
        Ok(())
    }

    /// Writes the cell of each index. `cells` must have room for `dim` coordinates each, and every
    /// coordinate of the level must fit `C`.
    #[cfg(feature = "python")]
    pub fn points<I: Index, C: Coordinate>(&self, indices: &[I], cells: &mut [C]) -> Result<()> {
        if let Some(grid) = &self.grid {
            return grid.points(indices, cells);
        }
        for (&index, cell) in indices.iter().zip(cells.chunks_mut(self.dim())) {
            for (slot, value) in cell.iter_mut().zip(self.cells().point(self.level, index.into())?)
            {
                *slot = C::narrow(value);
            }
        }
        Ok(())
    }
}
