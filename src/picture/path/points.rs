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
            figures.push(format!("The query touches {touched} of {}", tour.boxes.len()));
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

#[cfg(all(test, feature = "data"))]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::data::dataset::PartCutter;
    use crate::picture::path::loading::load;

    #[test]
    fn parts_and_their_boxes_are_those_that_a_walk_over_every_point_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [1, 2, 63, 64, 65, 1000] {
            let rows: String =
                (0..count).map(|_| format!("{},{}\n", random.f64(), random.f64())).collect();
            let settings = Settings::from_query("curve=hilbert&points=a.csv").unwrap();
            let dataset =
                Arc::new(load(&settings, format!("x,y\n{rows}").into(), &|_| {}).unwrap());
            let ordered = OrderedPoints::new(&dataset, &settings.curve_key()).unwrap();
            for part_count in [1, 2, 7, 300].into_iter().filter(|&parts| parts <= count) {
                let parts = ordered.parts(part_count);
                let mut cutter = PartCutter::new(part_count, count, None);
                assert!((0..count).all(|index| cutter.take(1.0) == parts.holding(index)));
                let plain = Tour::new((0..count).map(|index| ordered.point(index)), 2, &parts);
                let tour = ordered.tour(&parts);
                assert_eq!((tour.length, tour.boxes), (plain.length, plain.boxes));
            }
        }
    }
}
