//! Converts between indices and cells.

use crate::engine::error::{Error, Result};
use crate::engine::notation::Vector;
use crate::engine::traversal::{Coordinate, Grid, Index};

impl Grid {
    /// The cell with this index.
    ///
    /// ```
    /// let grid = wellfolded::Curve::named("u", 3)?.grid(4)?;
    /// assert_eq!(grid.point(2018)?, [1, 11, 6]);
    /// assert_eq!(grid.index(&[1_u32, 11, 6])?, 2018);
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the index is out of range.
    pub fn point(&self, index: u128) -> Result<Vec<u64>> {
        let mut cell = vec![0; self.curve().dim()];
        self.points(&[index], &mut cell)?;
        Ok(cell)
    }

    /// The index of a cell.
    ///
    /// # Errors
    /// If the cell is out of range or has the wrong number of coordinates; or if the curve does
    /// not fill a cube, so that tiles share cells. See [`Grid::index_of_tile`] for those.
    #[inline(always)]
    pub fn index<C: Coordinate>(&self, cell: &[C]) -> Result<u128> {
        if let Some(index) = self.inline_index(cell) {
            return Ok(index.into());
        }
        let mut error = None;
        // Passing a reference to a copy lets a short cell stay in registers on the fast path.
        let index = match *cell {
            [x, y] => self.index_as_batch(&[x, y], &mut error),
            [x, y, z] => self.index_as_batch(&[x, y, z], &mut error),
            _ => self.index_as_batch(cell, &mut error),
        };
        error.map_or(Ok(index), Err)
    }

    /// Like [`Grid::point`], for a dimension known at compile time. It allocates nothing.
    ///
    /// # Errors
    /// If the index is out of range, the dimension is not `DIM`, or coordinates do not fit `C`.
    #[inline(always)]
    pub fn point_array<C: Coordinate, const DIM: usize>(&self, index: u128) -> Result<[C; DIM]> {
        self.inline_point(index).map_or_else(|| self.point_as_batch(index), Ok)
    }

    /// The slow path of [`Grid::index`], which looks the cell up as a batch of one. A failure is
    /// stored in `error`: a `Result` would be returned in memory and force the fast path's index
    /// there too, which costs more than finding that index.
    #[inline(never)]
    fn index_as_batch<C: Coordinate>(&self, cell: &[C], error: &mut Option<Error>) -> u128 {
        let mut index = [0];
        *error = self.indices(cell, &mut index).err();
        index[0]
    }

    /// The slow path of [`Grid::point_array`], which looks the index up as a batch of one.
    #[inline(never)]
    fn point_as_batch<C: Coordinate, const DIM: usize>(&self, index: u128) -> Result<[C; DIM]> {
        let mut cell = [C::narrow(0); DIM];
        self.points(&[index], &mut cell)?;
        Ok(cell)
    }

    /// Writes the cell of each index into `cells`, `dim` coordinates each. It allocates nothing.
    ///
    /// # Errors
    /// As [`Grid::point`]; or if the lengths do not match, or coordinates do not fit `C`.
    pub fn points<I: Index, C: Coordinate>(&self, indices: &[I], cells: &mut [C]) -> Result<()> {
        self.check_lengths(indices.len(), cells.len())?;
        self.check_width::<C>()?;
        if self.fast_points(indices, cells) {
            return Ok(());
        }
        indices.iter().try_for_each(|&index| self.check_index(index.into()))
    }

    /// Writes the index of each cell, given as `dim` coordinates, into `indices`.
    ///
    /// # Errors
    /// As [`Grid::index`]; or if the lengths do not match, or indices do not fit `I`.
    pub fn indices<C: Coordinate, I: Index>(&self, cells: &[C], indices: &mut [I]) -> Result<()> {
        self.check_lengths(indices.len(), cells.len())?;
        let largest = u128::MAX >> (u128::BITS - I::BITS);
        if self.last_index() > largest {
            return Err(self.too_wide("indices", I::BITS));
        }
        self.check_cube()?;
        if self.fast_indices(cells, indices) {
            return Ok(());
        }
        self.check_cells(cells)
    }

    /// Returns the error for the first out-of-range cell in a flat list of coordinates, if any.
    #[cold]
    fn check_cells<C: Coordinate>(&self, cells: &[C]) -> Result<()> {
        for cell in cells.chunks(self.curve().dim()) {
            self.check_cell(&cell.iter().map(|&value| value.into()).collect::<Vector<u64>>())?;
        }
        Ok(())
    }

    /// Fails unless each cell holds exactly one tile, so that a cell's coordinates identify a tile.
    #[inline]
    pub(super) fn check_cube(&self) -> Result<()> {
        if self.curve().has_one_tile_per_cell() {
            return Ok(());
        }
        Err(Error::invalid(
            "several tiles of this curve share a cell, so give a real point or a tile's vertices instead",
        ))
    }

    /// Fails if `cell` has the wrong number of coordinates or lies outside the grid.
    pub(super) fn check_cell(&self, cell: &[u64]) -> Result<()> {
        self.check_lengths(1, cell.len())?;
        cell.iter().enumerate().try_for_each(|(axis, &value)| self.check_coordinate(axis, value))
    }

    /// Fails unless `coordinates` is the number of coordinates in `count` cells.
    #[inline]
    pub(super) fn check_lengths(&self, count: usize, coordinates: usize) -> Result<()> {
        let needed = count.saturating_mul(self.curve().dim());
        if needed == coordinates { Ok(()) } else { Err(wrong_length(needed, coordinates)) }
    }
}

#[cold]
pub(super) fn wrong_length(needed: usize, found: usize) -> Error {
    Error::invalid(format!("wrong number of coordinates: expected {needed}, found {found}"))
}
