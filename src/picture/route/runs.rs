//! The runs of a box at all its positions, on any route through a grid of cubes.

use super::{Cells, Node, Route, VertexSet};
use crate::engine::analysis::{Clusters, RunMap};
use crate::engine::error::Result;
use crate::engine::traversal::Budget;

impl dyn Route + '_ {
    /// The mean, least and most runs of a box with these `sides`, found within `operations`. They
    /// come from the route's rules if it has any.
    pub fn clusters(&self, level: u32, sides: &[u64], operations: u64) -> Result<Clusters> {
        match self.curve() {
            Some(curve) => curve.grid(level)?.clusters_within(sides, operations),
            None => Ok(Clusters::of_map(&self.run_map(level, sides, operations)?)),
        }
    }

    /// The runs at every position, from one pass over the whole path.
    pub fn run_map(&self, level: u32, sides: &[u64], operations: u64) -> Result<RunMap> {
        let cells = self.cubes()?;
        let highest: Vec<_> =
            (0..self.facts().dim).map(|axis| cells.max_coordinate(level, axis)).collect();
        let positions = Clusters::positions(sides, &highest)?;
        let whole = self.whole(level);
        RunMap::charge(whole.indices.count(), sides.len(), &mut Budget::new(operations))
            .map_err(|_| Clusters::too_much_work(sides))?;
        Ok(RunMap::new(sides, positions, [cells.reader(&whole)]))
    }

    /// The set of all the vertices of `level`.
    pub fn whole(&self, level: u32) -> VertexSet {
        let indices = self.indices_of(Node::WHOLE, level);
        VertexSet { level, frame: Node::WHOLE, indices, layers: Vec::new(), window: None }
    }

    fn cubes(&self) -> Result<&dyn Cells> {
        self.cells().filter(|_| self.facts().is_cube()).ok_or_else(Clusters::without_cubes)
    }
}
