//! What a route can do if its vertices have whole coordinates.

use std::ops::RangeInclusive;

use super::{CellLayer, Fixed, IndexRange, Node, VertexSet};
use crate::engine::error::Result;
use crate::engine::query::{CoverSearch, Covering};
use crate::engine::traversal::Path;

/// Fills a buffer with the next cells, `dim` coordinates each. Returns how many: 0 at the end.
pub(crate) type CellReader = Box<dyn FnMut(&mut [u64]) -> usize>;

pub(crate) fn reader_of(mut path: Path) -> CellReader {
    Box::new(move |buffer| path.read(buffer).expect("every coordinate fits 64 bits"))
}

/// Sorted, merged ranges of indices.
pub(crate) type Ranges = Box<dyn Iterator<Item = IndexRange>>;

/// What [`Cells::cover`] gives.
pub(crate) fn ranges_of(
    covering: Covering<impl CoverSearch + 'static>,
    most: Option<usize>,
) -> Result<Ranges> {
    let range =
        |range: RangeInclusive<u128>| IndexRange { first: *range.start(), last: *range.end() };
    Ok(match most {
        Some(most) => Box::new(covering.at_most(most)?.into_iter().map(range)),
        None => Box::new(covering.map(range)),
    })
}

pub(crate) trait Cells {
    /// Coordinates run from 0 to this.
    fn max_coordinate(&self, level: u32, axis: usize) -> u64;

    fn cell(&self, node: Node) -> Vec<u64>;

    /// The same for any index that a user gives, and quick when many are asked.
    fn point(&self, level: u32, index: u128) -> Result<Vec<u64>>;

    fn index(&self, level: u32, cell: &[u64]) -> Result<u128>;

    /// The index of the tile that holds a point, whose coordinates run from 0 to 1 on each axis.
    fn index_of_point(&self, level: u32, point: &[f64]) -> Result<u128>;

    /// The cells in scope, in order.
    fn reader(&self, vertex_set: &VertexSet) -> CellReader;

    /// The coordinates at `level` of a layer of `own_level`.
    fn coordinates_at(&self, layer: CellLayer, own_level: u32, level: u32) -> RangeInclusive<u64>;

    /// The coordinates on an axis that the frame's cube spans. It may reach past the cells.
    fn coordinates_in(&self, frame: Node, level: u32, axis: usize) -> RangeInclusive<i128>;

    /// Where in the frame a layer begins and ends.
    fn faces(&self, frame: Node, level: u32, layer: CellLayer) -> [Fixed; 2];

    /// The indices of the tiles that share a facet with a part.
    fn neighbours(&self, node: Node) -> Result<Vec<u128>>;

    /// Ranges that hold all the cells of a box, which is given by its lowest and its highest cell.
    /// Without `most` they hold no others, and are found only as they are asked for.
    fn cover(&self, level: u32, low: &[u64], high: &[u64], most: Option<usize>) -> Result<Ranges>;
}
