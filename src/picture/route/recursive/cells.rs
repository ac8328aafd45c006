//! The integer coordinates of a curve's tiles, which are those of its [`Grid`](crate::Grid).

use std::ops::RangeInclusive;

use super::{RuleRoute, selection};
use crate::engine::error::Result;
use crate::picture::route::{
    CellLayer, CellReader, Cells, Fixed, Node, Ranges, VertexSet, ranges_of, reader_of,
};

impl Cells for RuleRoute {
    fn max_coordinate(&self, level: u32, axis: usize) -> u64 {
        self.grid(level).max_coordinate(axis)
    }

    fn cell(&self, node: Node) -> Vec<u64> {
        self.grid(node.level).cell(&self.tile(node).centre).to_vec()
    }

    fn point(&self, level: u32, index: u128) -> Result<Vec<u64>> {
        self.grid(level).point(index)
    }

    fn index(&self, level: u32, cell: &[u64]) -> Result<u128> {
        self.grid(level).index(cell)
    }

    fn index_of_point(&self, level: u32, point: &[f64]) -> Result<u128> {
        self.grid(level).index_of_point(point)
    }

    fn reader(&self, vertex_set: &VertexSet) -> CellReader {
        let grid = self.grid(vertex_set.level);
        let selection =
            selection::of(grid, vertex_set, &self.frame_ticks(vertex_set.frame, vertex_set.level));
        reader_of(grid.select(&selection).expect("a vertex set names only cells that exist"))
    }

    fn coordinates_at(&self, layer: CellLayer, own_level: u32, level: u32) -> RangeInclusive<u64> {
        let factor = u128::from(self.curve.scale()).pow(level.abs_diff(own_level));
        let coordinate = u128::from(layer.coordinate);
        let ends = if level >= own_level {
            [coordinate * factor, coordinate * factor + (factor - 1)]
        } else {
            [coordinate / factor; 2]
        };
        // If tiles are off the grid, the number of layers does not grow by exactly the scale.
        let highest = self.max_coordinate(level, layer.axis);
        let [first, last] = ends.map(|end| end.min(highest.into()) as u64);
        first..=last
    }

    fn coordinates_in(&self, frame: Node, level: u32, axis: usize) -> RangeInclusive<i128> {
        let grid = self.grid(level);
        let frame = self.frame_ticks(frame, level);
        let coordinate = |ticks: i128| (ticks - grid.ticks(axis, 0)) >> grid.tick_shift();
        coordinate(frame.centre[axis] - frame.reach)..=coordinate(frame.centre[axis] + frame.reach)
    }

    fn faces(&self, frame: Node, level: u32, layer: CellLayer) -> [Fixed; 2] {
        let frame = self.frame_ticks(frame, level);
        let middle = self.grid(level).ticks(layer.axis, layer.coordinate);
        let half_cell = i128::from(self.curve.shapes.half_cell_ticks);
        [middle - half_cell, middle + half_cell].map(|ticks| frame.to_frame(layer.axis, ticks))
    }

    fn neighbours(&self, node: Node) -> Result<Vec<u128>> {
        /// The budget of the search, which is about what the viewer can do between two redraws.
        const OPERATIONS: u64 = 1 << 20;
        self.grid(node.level).neighbours_within(node.index, OPERATIONS)
    }

    fn cover(
        &self,
        level: u32,
        low: &[u64],
        high: &[u64],
        max_ranges: Option<usize>,
    ) -> Result<Ranges> {
        ranges_of(self.grid(level).cover(low, high)?.0, max_ranges)
    }
}
