//! The coordinates of a tree's leaves. A leaf has those of its own level, and a layer is one of the
//! even grid, which every leaf that it passes through belongs to.

use std::ops::RangeInclusive;

use super::TreeRoute;
use crate::engine::error::{Error, Result};
use crate::engine::tree::Address;
use crate::picture::route::{
    CellLayer, CellReader, Cells, Fixed, Node, Ranges, Route, VertexRequest, VertexSet, Vertices,
};

impl TreeRoute {
    /// The index of the leaf that holds the tile with `index` in the even grid of `level`.
    fn holder(&self, level: u32, index: u128) -> u128 {
        *self.tree_at(level).leaves_at(Address { level, index }).start() as u128
    }
}

impl Cells for TreeRoute {
    fn max_coordinate(&self, level: u32, axis: usize) -> u64 {
        self.even.max_coordinate(level, axis)
    }

    fn cell(&self, node: Node) -> Vec<u64> {
        self.even.cell(self.in_even_route(node))
    }

    fn point(&self, level: u32, index: u128) -> Result<Vec<u64>> {
        let node = Node { level, index };
        (self as &dyn Route).check_node(node).map(|()| self.cell(node))
    }

    fn index(&self, level: u32, cell: &[u64]) -> Result<u128> {
        Ok(self.holder(level, self.even.index(level, cell)?))
    }

    fn index_of_point(&self, level: u32, point: &[f64]) -> Result<u128> {
        Ok(self.holder(level, self.even.index_of_point(level, point)?))
    }

    fn reader(&self, vertex_set: &VertexSet) -> CellReader {
        let wanted = VertexRequest { cells: true, ..VertexRequest::default() };
        let mut walker = self.walker(vertex_set, &wanted);
        let dim = self.facts.dim;
        Box::new(move |buffer| {
            let fill = |cell: &mut [u64]| {
                walker.next_batch().map(|batch| cell.copy_from_slice(&batch.cells))
            };
            buffer.chunks_exact_mut(dim).map_while(fill).count()
        })
    }

    fn coordinates_at(&self, layer: CellLayer, own_level: u32, level: u32) -> RangeInclusive<u64> {
        self.even.coordinates_at(layer, own_level, level)
    }

    fn coordinates_in(&self, frame: Node, level: u32, axis: usize) -> RangeInclusive<i128> {
        self.even.coordinates_in(self.in_even_route(frame), level, axis)
    }

    fn faces(&self, frame: Node, level: u32, layer: CellLayer) -> [Fixed; 2] {
        self.even.faces(self.in_even_route(frame), level, layer)
    }

    fn neighbours(&self, node: Node) -> Result<Vec<u128>> {
        let numbers = self.tree_at(node.level).neighbours(node.index as usize)?;
        Ok(numbers.into_iter().map(|number| number as u128).collect())
    }

    fn cover(&self, _: u32, _: &[u64], _: &[u64], _: Option<usize>) -> Result<Ranges> {
        Err(Error::invalid("a box is counted in cells of one level, and a tree has several"))
    }
}
