//! The points of a table, with the table's original lines and the points' order along each curve.

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, FileStyle, NonDataLine, PartCutter, Parts, RealBox, Texts, Tour};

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
    pub orders: Vec<CurveOrder>,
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

/// The points' order along one curve, with measurements that are too slow to take in the viewer.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct CurveOrder {
    /// The curve's name or definition.
    pub key: String,
    /// For each index along the curve, the point's number in file order, as a `u32`.
    pub numbers: List<4>,
    /// The length of the path through the points, in the unit cube.
    pub length: f64,
    /// The lowest and then the highest corner of the box around each of [`Points::blocks`], as `f32`s.
    pub block_corners: List<4>,
}

impl Points {
    /// Adds the order along the curve with this key. `numbers` are those of the points in file order.
    pub fn add_order(&mut self, body: &mut Body, key: String, numbers: &[u32]) {
        let sorted = numbers.iter().map(|&number| self.point(body, number as usize));
        let Tour { length, boxes } = Tour::new(sorted, self.dim(), &self.blocks());
        let corners = boxes.iter().flat_map(|own| own.low.iter().chain(&own.high));
        let block_corners = body.add(corners.map(|&value| (value as f32).to_le_bytes()));
        let numbers = body.add(numbers.iter().map(|number| number.to_le_bytes()));
        self.orders.push(CurveOrder { key, numbers, length, block_corners });
    }

    /// Short runs of the sorted points. A part's box is found from the boxes of its runs.
    pub(super) fn blocks(&self) -> Parts {
        const POINTS_IN_BLOCK: usize = 64;
        Parts::equal(self.count().div_ceil(POINTS_IN_BLOCK), self.count())
    }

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
            return Parts::equal(count, self.count());
        };
        let total = weights.iter().map(|&bytes| f64::from_le_bytes(bytes)).sum();
        let sorted = numbers.map(|number| f64::from_le_bytes(weights[number]));
        Parts::new(PartCutter::new(count, self.count(), Some(total)), sorted)
    }
}
