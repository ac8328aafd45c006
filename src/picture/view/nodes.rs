//! The nodes of a view: which of them it selects, and the steps between them.

use super::View;
use super::steps::Step;
use crate::picture::route::{CellLayer, IndexRange, Node, Tiling, VertexSet};

impl View {
    /// The node with this `index` at the view's level.
    pub fn node(&self, index: u128) -> Node {
        Node { level: self.level, index }
    }

    /// The position of the child of the focus that contains `node`, or `None` if no child does.
    pub fn child_holding(&self, node: Node) -> Option<u128> {
        self.route().position_in(self.focus, node)
    }

    /// The highest cell coordinate on `axis` at the view's level, or `None` if the route has no
    /// cells or no such axis.
    pub fn max_coordinate(&self, axis: usize) -> Option<u64> {
        let cells = self.route().cells().filter(|_| axis < self.facts().dim)?;
        Some(cells.max_coordinate(self.level, axis))
    }

    /// The displacement from the cell of `from` to the cell with index `to` at the same level, or
    /// `None` if the path's tiles do not keep to a grid.
    pub fn step_between(&self, from: Node, to: u128) -> Option<Step> {
        let has_one_grid = self.facts().tiling != Tiling::OffGrid && !self.is_tree();
        let cells = self.route().cells().filter(|_| has_one_grid)?;
        Some(Step::between(&cells.cell(from), &cells.cell(Node { index: to, ..from })))
    }

    /// The step that leads to `node` from the cell before it. It is `None` for index 0, and if the
    /// path's tiles do not keep to a grid.
    pub fn step_to(&self, node: Node) -> Option<Step> {
        self.step_between(Node { index: node.index.checked_sub(1)?, ..node }, node.index)
    }

    /// The indices within the focus, at the view's level.
    pub fn focus_indices(&self) -> IndexRange {
        self.route().indices_of(self.focus, self.level)
    }

    /// The finest level, up to the view's own, at which the focus is at most `max_cells` cells
    /// wide. It is never coarser than the focus's level.
    pub fn level_across(&self, max_cells: f64) -> u32 {
        let fits = |&level: &u32| self.route().cells_across(self.focus, level) <= max_cells;
        (self.focus.level..=self.level).rev().find(fits).unwrap_or(self.focus.level)
    }

    /// The vertices of `level` that contain the cells which the view selects. `level` must lie
    /// between the focus's level and the view's.
    pub fn vertex_set(&self, level: u32) -> VertexSet {
        // While the level before shrinks, all of it is shown, since every child is a copy of all of
        // it.
        let range = self.settings.range.filter(|_| !self.is_shrinking());
        let range =
            range.unwrap_or(IndexRange::ALL).within(self.focus_indices()).within(self.revealed());
        let mut layers = Vec::new();
        for slice in self.settings.slices() {
            let cells = self.route().cells().expect("only a route with cells is sliced");
            let coordinates = cells.coordinates_at(slice.layer(), self.level, level);
            layers.push(CellLayer { coordinate: *coordinates.start(), ..slice.layer() });
        }
        let indices = self.route().range_at(range, self.level, level);
        VertexSet { level, frame: self.focus, indices, layers, window: None }
    }
}
