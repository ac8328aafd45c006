//! Points in an order, cut into parts.

use serde::{Deserialize, Serialize};

use super::Corners;

/// Everything is in the unit cube.
#[derive(Clone, Debug)]
pub(crate) struct Tour {
    pub length: f64,
    /// Around each part.
    pub boxes: Vec<Corners>,
}

/// How the tour of one named curve does.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Ranked {
    pub name: String,
    pub length: f64,
    pub volume: f64,
    /// If there is a query.
    pub touched: Option<usize>,
}

/// The part, from 0, of the point at a place in the order. The parts' sizes differ by at most one.
pub(crate) fn part_of(place: usize, points: usize, parts: usize) -> usize {
    (place as u64 * parts as u64 / points as u64) as usize
}

impl Tour {
    /// There are at least as many points as parts.
    pub fn new<P: Iterator<Item = f64>>(
        points: impl ExactSizeIterator<Item = P>,
        dim: usize,
        parts: usize,
    ) -> Self {
        let count = points.len();
        let mut tour = Self { length: 0.0, boxes: vec![Corners::empty(dim); parts] };
        let mut previous = vec![0.0; dim];
        for (place, point) in points.enumerate() {
            let mut square = 0.0;
            for (before, value) in previous.iter_mut().zip(point) {
                square += (value - *before).powi(2);
                *before = value;
            }
            if place > 0 {
                tour.length += square.sqrt();
            }
            tour.boxes[part_of(place, count, parts)].include(previous.iter().copied());
        }
        tour
    }

    pub fn volume(&self) -> f64 {
        self.boxes.iter().map(Corners::volume).sum()
    }

    /// How many parts a search for the points in a box would have to open.
    pub fn touched(&self, query: &Corners) -> usize {
        self.boxes.iter().filter(|part| part.meets(query)).count()
    }
}
