//! Puts points of the unit cube in the order of a path.

use std::sync::Arc;

use super::{Batches, Node, Route};
use crate::data::sorting::PointOrder;
use crate::engine::error::{Error, Result};

/// The most cells a side of the default grid. A finer grid would only cost time.
const MAX_CELLS_ACROSS: f64 = (1_u64 << 32) as f64;

/// Orders points of the unit cube by the index of the cell that holds each, at one level of a
/// route.
pub(crate) struct RouteOrder {
    batches: Batches,
    /// The highest coordinate on each axis.
    highest: Vec<u64>,
}

impl RouteOrder {
    pub fn level(&self) -> u32 {
        self.batches.level
    }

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
        let highest = (0..facts.dim).map(|axis| cells.max_coordinate(level, axis)).collect();
        Ok(Self { batches: Batches::new(route, level)?, highest })
    }

    /// The coordinates of the cells that hold these points of the unit cube. The last cell on an axis
    /// includes its far side, and a point outside the cube gets the nearest cell.
    pub fn cells(&self, coordinates: &[f64]) -> Vec<u64> {
        let coordinate = |(fraction, &highest): (&f64, &u64)| {
            ((fraction * (highest as f64 + 1.0)) as u64).min(highest)
        };
        coordinates.iter().zip(self.highest.iter().cycle()).map(coordinate).collect()
    }
}

impl PointOrder for RouteOrder {
    /// A point's key is the index of the cell that holds it.
    fn keys(&self, coordinates: &[f64]) -> Vec<u128> {
        let cells = self.cells(coordinates);
        let mut keys = vec![0; cells.len() / self.highest.len()];
        self.batches.indices(&cells, &mut keys).expect("the cells are in the grid");
        keys
    }
}
