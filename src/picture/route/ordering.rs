//! Puts points of the unit cube in the order of a path.

use std::sync::Arc;

use super::{Node, Route};
use crate::data::sorting::PointOrder;
use crate::engine::error::{Error, Result};
use crate::engine::notation::Vector;

/// The most cells a side of the default grid. A finer grid would only cost time.
const MAX_CELLS_ACROSS: f64 = (1_u64 << 32) as f64;

/// Orders points of the unit cube by the index of the cell that holds each, at one level of a
/// route.
pub(crate) struct RouteOrder {
    route: Arc<dyn Route>,
    level: u32,
    /// The number of cells along each axis.
    sides: Vec<f64>,
}

impl RouteOrder {
    /// Makes the order of `route` at `level`, which defaults to the deepest with at most 2³² cells
    /// a side. It is an error if the route does not fill a cube or a box, or lacks the level.
    pub fn new(route: Arc<dyn Route>, level: Option<u32>) -> Result<Self> {
        let facts = route.facts();
        let Some(cells) = route.cells().filter(|_| facts.is_cube()) else {
            return Err(Error::invalid(
                "points need a path that fills a cube or a box, and this one does not",
            ));
        };
        let fine = (facts.min_level..=facts.max_level)
            .rfind(|&level| route.cells_across(Node::WHOLE, level) <= MAX_CELLS_ACROSS);
        let level = route.level_or_default(level.or(fine))?;
        let sides =
            (0..facts.dim).map(|axis| cells.max_coordinate(level, axis) as f64 + 1.0).collect();
        Ok(Self { route, level, sides })
    }
}

impl PointOrder for RouteOrder {
    /// The index of the cell that holds a point. The last cell on an axis includes its far side.
    fn index(&self, point: &[f64]) -> u128 {
        let cells = self.route.cells().expect("the route has cells");
        let coordinate = |(axis, fraction): (usize, &f64)| {
            ((fraction * self.sides[axis]) as u64).min(cells.max_coordinate(self.level, axis))
        };
        let cell: Vector<_> = point.iter().enumerate().map(coordinate).collect();
        cells.index(self.level, &cell).expect("the cell is in the grid")
    }
}
