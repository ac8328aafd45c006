//! What a route can do if its vertices have whole coordinates.

use std::ops::RangeInclusive;

use super::{Fixed, IndexRange, Layer, Part, Scope};
use crate::error::Result;
use crate::traversal::Path;

/// Fills a buffer with the next cells, `dim` coordinates each. Returns how many: 0 at the end.
pub(crate) type CellReader = Box<dyn FnMut(&mut [u64]) -> usize>;

pub(crate) fn reader_of(mut path: Path) -> CellReader {
    Box::new(move |buffer| path.read(buffer).expect("every coordinate fits 64 bits"))
}

pub(crate) trait Cells {
    /// Coordinates run from 0 to this.
    fn max_coordinate(&self, level: u32, axis: usize) -> u64;

    fn cell(&self, part: Part) -> Vec<u64>;

    /// The cells in scope, in order.
    fn reader(&self, scope: &Scope) -> CellReader;

    /// The coordinates at `level` of a layer of `own_level`.
    fn coordinates_at(&self, layer: Layer, own_level: u32, level: u32) -> RangeInclusive<u64>;

    /// The coordinates on an axis that the frame's cube spans. It may reach past the cells.
    fn coordinates_in(&self, frame: Part, level: u32, axis: usize) -> RangeInclusive<i128>;

    /// Where in the frame a layer begins and ends.
    fn faces(&self, frame: Part, level: u32, layer: Layer) -> [Fixed; 2];

    /// The indices of the tiles that share a facet with a part.
    fn neighbours(&self, part: Part) -> Result<Vec<u128>>;

    /// Says why two cells are not the lowest and the highest of a box that can be covered.
    fn check_box(&self, level: u32, low: &[u64], high: &[u64]) -> Result<()>;

    /// At most `most` ranges that hold all the cells of a box.
    fn cover(&self, level: u32, low: &[u64], high: &[u64], most: usize) -> Result<Vec<IndexRange>>;
}
