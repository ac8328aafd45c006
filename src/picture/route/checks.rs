//! Validates the levels, indices and slices that a user gives, before they are passed to a route.

use super::{CellLayer, Cells, Node, Route};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::errors;

impl dyn Route + '_ {
    /// Returns an error if `level` is deeper than the route's last level.
    pub fn check_level(&self, level: u32) -> Result<()> {
        let facts = self.facts();
        let deepest = facts.max_level;
        match self.curve() {
            _ if level <= deepest => Ok(()),
            Some(curve) if curve.max_level() == deepest => {
                Err(errors::no_level(level, deepest, facts.dim))
            }
            _ => Err(Error::limit(format!(
                "level {level} is past the limit: this path has levels 0 to {deepest}"
            ))),
        }
    }

    /// The level that a user asked for, or the default level if `level` is `None`. It is an error
    /// if the route does not offer that level.
    pub fn level_or_default(&self, level: Option<u32>) -> Result<u32> {
        let facts = self.facts();
        let level = level.unwrap_or(facts.default_level);
        if facts.has_one_level() && level != facts.max_level {
            let cause = if facts.is_scattered {
                "points have no levels"
            } else {
                "sides gives the size of the box"
            };
            return Err(Error::invalid(format!("{cause}, so leave out level and levels")));
        }
        self.check_level(level)?;
        Ok(level)
    }

    /// Returns an error if the node's level or index does not exist.
    pub fn check_node(&self, node: Node) -> Result<()> {
        self.check_level(node.level)?;
        let last = self.last_index(node.level);
        if node.index > last {
            return Err(errors::no_index(node.index, node.level, last));
        }
        Ok(())
    }

    /// Returns an error if the route has no cells, or if the layer's coordinate is outside the
    /// grid. `level` and the layer's axis must exist.
    pub fn check_layer(&self, level: u32, layer: CellLayer) -> Result<()> {
        let highest = self.cells_for("slice")?.max_coordinate(level, layer.axis);
        if layer.coordinate > highest {
            let fault = errors::no_coordinate(layer.coordinate, layer.axis, level, highest);
            return Err(errors::in_slice(fault));
        }
        Ok(())
    }

    /// The route's cells, or an error that names the setting which needs them.
    pub fn cells_for(&self, setting: &str) -> Result<&dyn Cells> {
        let fault = || format!("{setting} needs a path through cells, and this one has none");
        self.cells().ok_or_else(|| Error::invalid(fault()))
    }
}
