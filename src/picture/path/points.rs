//! A user's points as the vertices of a path, cut into parts.

use crate::data::dataset::{OrderedPoints, Parts, RealBox, Tour, format_number};
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::settings::Settings;

/// A user's points in the order of a curve, with measurements of the path through them.
#[derive(Debug)]
pub(crate) struct PointsOnPath {
    pub ordered: OrderedPoints,
    pub parts: Parts,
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
        let parts = ordered.parts(parts.max(1));
        let tour = ordered.tour(&parts);
        Ok(Self { ordered, parts, tour })
    }

    /// The number, from 0, of the part that holds the point with this `index`.
    pub fn part_of(&self, index: u128) -> usize {
        self.parts.holding(index as usize)
    }

    /// The length of the tour through the points, the total volume of the parts' bounding boxes, and how
    /// many of those boxes the query touches, each in words.
    pub fn figures(&self, settings: &Settings) -> Vec<String> {
        let tour = &self.tour;
        let whole = if self.bounds().low.len() == 2 { "square" } else { "cube" };
        let mut figures = vec![
            format!("Tour: {} times the {whole}'s side", format_number(tour.length)),
            format!("Boxes: {:.1}% of the {whole} in all", 100.0 * tour.volume()),
        ];
        if settings.weights.is_some() {
            let weights = &self.parts.weights;
            let mean = weights.iter().sum::<f64>() / weights.len() as f64;
            let excess = weights.iter().copied().fold(mean, f64::max) / mean - 1.0;
            figures.push(format!("Heaviest part: {:.1}% over the mean", 100.0 * excess));
        }
        if let Some(query) = &settings.query {
            let touched = tour.parts_meeting(&self.bounds().scaled(query));
            figures
                .push(format!("Parts that the query touches: {touched} of {}", tour.boxes.len()));
        }
        figures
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
