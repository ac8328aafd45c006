//! A user's points as the vertices of a path, cut into parts.

use crate::data::dataset::{OrderedPoints, RealBox, Tour, part_of};
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::settings::Settings;

/// A user's points in the order of a curve, with measurements of the path through them.
#[derive(Debug)]
pub(crate) struct PointsOnPath {
    pub ordered: OrderedPoints,
    /// The length of the path through the points, and the bounding box of each part.
    pub tour: Tour,
}

impl PointsOnPath {
    pub(super) fn new(ordered: OrderedPoints, settings: &Settings) -> Result<Self> {
        let (count, dim) = (ordered.points().count(), ordered.points().dim());
        check_columns(settings.dim.map_or(dim, |dim| dim as usize), dim)?;
        let parts = settings.parts.unwrap_or(1) as usize;
        if parts > count {
            let count = grouped(count as u128);
            return Err(Error::invalid(format!("{count} points cannot make {parts} parts")));
        }
        let tour = Tour::new((0..count).map(|index| ordered.point(index)), dim, parts.max(1));
        Ok(Self { ordered, tour })
    }

    /// The number, from 0, of the part that holds the point with this `index`.
    pub fn part_of(&self, index: u128) -> usize {
        part_of(index as usize, self.ordered.points().count(), self.tour.boxes.len())
    }

    /// The box, in the table's own units, that is scaled to the unit cube.
    pub fn bounds(&self) -> &RealBox {
        &self.ordered.points().bounds
    }
}

/// Returns an error unless the curve's dimension equals the number of columns chosen from the
/// table.
pub(super) fn check_columns(dim: usize, columns: usize) -> Result<()> {
    if dim == columns {
        Ok(())
    } else {
        Err(Error::invalid(format!(
            "the curve has dimension {dim}, but there are {columns} columns"
        )))
    }
}
