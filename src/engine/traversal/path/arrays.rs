//! A path as an iterator of arrays.

use std::iter::FusedIterator;
use std::ops::Range;

use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Coordinate, Path};

/// The number of cells that are read from the path at a time: enough to amortise the cost of a
/// read, and few enough to stay in a fast cache.
const BUFFERED_CELLS: usize = 1024;

/// A buffered iterator over the cells of a path, as arrays.
struct Arrays<C, const DIM: usize> {
    /// The path is boxed so that the loop over cells can keep the other fields in registers.
    path: Box<Path>,
    buffer: Box<[[C; DIM]]>,
    /// The indices in `buffer` of the cells that have not been returned yet.
    rest: Range<usize>,
}

impl Path {
    /// Iterates over the remaining cells as arrays, with no allocation for each cell.
    ///
    /// ```
    /// let grid = wellfolded::Curve::named("hilbert", 2)?.grid(1)?;
    /// let cells: Vec<[u32; 2]> = grid.path().arrays()?.collect();
    /// assert_eq!(cells, [[0, 0], [1, 0], [1, 1], [0, 1]]);
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the dimension is not `DIM`, or the grid's coordinates do not fit `C`.
    #[inline]
    pub fn arrays<C: Coordinate, const DIM: usize>(
        self,
    ) -> Result<impl FusedIterator<Item = [C; DIM]>> {
        let dim = self.grid().curve().dim();
        if dim != DIM {
            return Err(Error::invalid(format!(
                "cells of this curve have {dim} coordinates, and these arrays {DIM}"
            )));
        }
        self.grid().check_width::<C>()?;
        let buffer = vec![[C::narrow(0); DIM]; BUFFERED_CELLS].into();
        Ok(Arrays { path: Box::new(self), buffer, rest: 0..0 })
    }
}

impl<C: Coordinate, const DIM: usize> Iterator for Arrays<C, DIM> {
    type Item = [C; DIM];

    #[inline]
    fn next(&mut self) -> Option<[C; DIM]> {
        if self.rest.is_empty() {
            let read = self.path.read(self.buffer.as_flattened_mut());
            self.rest = 0..read.expect("the width was checked");
        }
        self.rest.next().map(|index| self.buffer[index])
    }
}

impl<C: Coordinate, const DIM: usize> FusedIterator for Arrays<C, DIM> {}
