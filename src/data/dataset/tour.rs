//! Measures a path through sorted points: its length, and the bounding boxes of its parts.

use serde::{Deserialize, Serialize};

use super::{Parts, RealBox};

/// The measurements of a path that visits points in some order, taken in the unit cube.
#[derive(Clone, Debug)]
pub(crate) struct Tour {
    /// The sum of the Euclidean distances between consecutive points.
    pub length: f64,
    /// The bounding box of each part's points.
    pub boxes: Vec<RealBox>,
}

/// One named curve's entry in a ranking of how well curves order a dataset's points.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct CurveRanking {
    /// The curve's name in the catalogue.
    pub name: String,
    /// The length of the path through the points in the curve's order, in the unit cube.
    pub length: f64,
    /// The total volume of the parts' bounding boxes, in the unit cube.
    pub volume: f64,
    /// How many parts' bounding boxes the query box meets, or `None` if there is no query.
    pub touched: Option<usize>,
}

impl Tour {
    /// Measures the path through `points`, which are cut into `parts`.
    pub fn new<P: Iterator<Item = f64>>(
        points: impl Iterator<Item = P>,
        dim: usize,
        parts: &Parts,
    ) -> Self {
        let mut tour = Self { length: 0.0, boxes: vec![RealBox::empty(dim); parts.count()] };
        let mut previous = vec![0.0; dim];
        for (index, point) in points.enumerate() {
            let mut square = 0.0;
            for (before, value) in previous.iter_mut().zip(point) {
                square += (value - *before).powi(2);
                *before = value;
            }
            if index > 0 {
                tour.length += square.sqrt();
            }
            tour.boxes[parts.holding(index)].include(previous.iter().copied());
        }
        tour
    }

    /// The total volume of the parts' bounding boxes. Overlaps are counted more than once.
    pub fn volume(&self) -> f64 {
        self.boxes.iter().map(RealBox::volume).sum()
    }

    /// The number of parts whose bounding boxes meet `query`, which a search would have to read.
    pub fn parts_meeting(&self, query: &RealBox) -> usize {
        self.boxes.iter().filter(|part| part.meets(query)).count()
    }
}
