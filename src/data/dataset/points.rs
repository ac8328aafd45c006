//! The points of a table, with the table's original lines and the points' order along each curve.

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, FileStyle, NonDataLine, PartCutter, Parts, RealBox, Texts};

/// A table of points, with all that is needed to draw it and to write it out again sorted.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Points {
    /// The box, in the file's units, that is scaled to the unit cube.
    pub bounds: RealBox,
    /// The points' coordinates in the unit cube, as `f32`s, point after point in file order.
    pub coordinates: List<4>,
    /// The points' coordinates in the file's units, as `f64`s, if their rows do not show them.
    pub exact_coordinates: List<8>,
    /// The points' weights as `f64`s in file order, or `None` if they all count alike.
    pub weights: Option<List<8>>,
    /// For each curve, its key (a name or a definition) and the points' numbers sorted along it.
    pub orders: Vec<(String, List<4>)>,
    /// Each point's row as it is in the file, in file order.
    pub rows: Texts,
    pub style: FileStyle,
    /// The lines above the first row, such as titles and the header.
    pub top: Vec<NonDataLine>,
    /// The rows that lack a coordinate.
    pub incomplete: Texts,
    /// The comments and blank lines below the first row.
    pub non_data_lines: Texts,
}

impl Points {
    pub fn dim(&self) -> usize {
        self.bounds.low.len()
    }

    pub fn count(&self) -> usize {
        self.rows.count()
    }

    /// The coordinates in the unit cube of the point with this number in file order, from 0.
    #[inline]
    pub fn point<'a>(&self, body: &'a Body, number: usize) -> impl Iterator<Item = f64> + use<'a> {
        let own = &body.items(self.coordinates)[number * self.dim()..][..self.dim()];
        own.iter().map(|&bytes| f32::from_le_bytes(bytes).into())
    }

    /// Cuts the points into `count` parts. `numbers` gives their numbers in file order, sorted
    /// along a curve. There must be a point for each part.
    pub fn parts(
        &self,
        body: &Body,
        numbers: impl ExactSizeIterator<Item = usize>,
        count: usize,
    ) -> Parts {
        let Some(weights) = self.weights.map(|weights| body.items(weights)) else {
            return Parts::new(PartCutter::new(count, self.count(), None), numbers.map(|_| 1.0));
        };
        let total = weights.iter().map(|&bytes| f64::from_le_bytes(bytes)).sum();
        let sorted = numbers.map(|number| f64::from_le_bytes(weights[number]));
        Parts::new(PartCutter::new(count, self.count(), Some(total)), sorted)
    }
}
