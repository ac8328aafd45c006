//! The extra queries that a route answers if its vertices have integer coordinates.

use std::ops::RangeInclusive;

use super::{CellLayer, Fixed, IndexRange, Node, VertexSet};
use crate::engine::error::Result;
use crate::engine::query::{CoverSearch, Covering};
use crate::engine::traversal::Path;

/// A function that fills a buffer with the next cells, `dim` coordinates each. It returns the
/// number of cells written, which is 0 at the end.
pub(crate) type CellReader = Box<dyn FnMut(&mut [u64]) -> usize>;

/// Wraps one of the engine's paths as a [`CellReader`].
pub(crate) fn reader_of(mut path: Path) -> CellReader {
    Box::new(move |buffer| path.read(buffer).expect("every coordinate fits 64 bits"))
}

/// An iterator over ranges of indices that are sorted and merged.
pub(crate) type Ranges = Box<dyn Iterator<Item = IndexRange>>;

/// Converts the engine's search for a cover into the result of [`Cells::cover`], merging it down to
/// `max_ranges` ranges if that is given.
pub(crate) fn ranges_of(
    covering: Covering<impl CoverSearch + 'static>,
    max_ranges: Option<usize>,
) -> Result<Ranges> {
    let range =
        |range: RangeInclusive<u128>| IndexRange { first: *range.start(), last: *range.end() };
    Ok(match max_ranges {
        Some(max_ranges) => Box::new(covering.at_most(max_ranges)?.into_iter().map(range)),
        None => Box::new(covering.map(range)),
    })
}

/// Queries on a route whose vertices lie in the cells of a grid, and so have integer coordinates.
pub(crate) trait Cells {
    /// The highest cell coordinate on `axis` at `level`. The lowest is 0.
    fn max_coordinate(&self, level: u32, axis: usize) -> u64;

    /// The coordinates of the cell that holds `node`, which must exist.
    fn cell(&self, node: Node) -> Vec<u64>;

    /// The coordinates of the cell with `index`, or an error if there is none. Unlike
    /// [`Cells::cell`], it accepts any index from a user, and is fast over many calls.
    fn point(&self, level: u32, index: u128) -> Result<Vec<u64>>;

    /// The index of the cell with these coordinates at `level`. It is the inverse of
    /// [`Cells::point`].
    fn index(&self, level: u32, cell: &[u64]) -> Result<u128>;

    /// The index of the tile that holds a point, whose coordinates run from 0 to 1 on each axis.
    fn index_of_point(&self, level: u32, point: &[f64]) -> Result<u128>;

    /// Returns a reader of the coordinates of the set's cells, in path order.
    fn reader(&self, vertex_set: &VertexSet) -> CellReader;

    /// The coordinates at `level` that overlap `layer`, which is a layer of cells of `own_level`.
    fn coordinates_at(&self, layer: CellLayer, own_level: u32, level: u32) -> RangeInclusive<u64>;

    /// The cell coordinates on `axis` at `level` that the frame's bounding cube covers. The range
    /// may extend past the grid.
    fn coordinates_in(&self, frame: Node, level: u32, axis: usize) -> RangeInclusive<i128>;

    /// The low and the high boundary of `layer` along its axis, in the frame's coordinates.
    fn faces(&self, frame: Node, level: u32, layer: CellLayer) -> [Fixed; 2];

    /// The indices of the tiles that share a facet with `node`, at the node's level.
    fn neighbours(&self, node: Node) -> Result<Vec<u128>>;

    /// Returns ranges of indices that contain every cell of the box from `low` to `high`,
    /// inclusive.
    ///
    /// With `max_ranges`, there are at most that many, and they may contain other cells too.
    /// Without it they are exact, and are computed lazily.
    fn cover(
        &self,
        level: u32,
        low: &[u64],
        high: &[u64],
        max_ranges: Option<usize>,
    ) -> Result<Ranges>;
}
