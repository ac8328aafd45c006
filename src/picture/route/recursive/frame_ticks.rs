//! Converts between the engine's ticks and the coordinates of a frame.

use crate::engine::notation::Vector;
use crate::engine::traversal::{Curve, Tile, reach};
use crate::picture::route::Fixed;

/// A frame's centre and size in the ticks of one level, for converting between ticks and the
/// frame's coordinates.
pub(super) struct FrameTicks {
    /// The frame's centre, in ticks from the centre of the whole shape.
    pub centre: Vector<i128>,
    /// The farthest that the centre of a tile in the frame can lie from `centre` on any axis, in
    /// ticks.
    pub reach: i128,
    /// Factors whose product is the frame's width in ticks. [`Fixed`] takes them one at a time to
    /// avoid overflow.
    factors: Vec<i128>,
}

impl FrameTicks {
    /// Measures the tile `frame` in the ticks of `level`, which must be the frame's level or a
    /// finer one.
    pub fn new(curve: &Curve, frame: &Tile, level: u32) -> Self {
        let depth = level - frame.level;
        let scale = i128::from(curve.scale());
        let cells_across = scale.pow(depth);
        let mut factors = vec![scale; depth as usize];
        factors.push(2 * i128::from(curve.shapes.half_cell_ticks));
        Self {
            centre: frame.centre.iter().map(|ticks| ticks * cells_across).collect(),
            reach: reach(curve, depth),
            factors,
        }
    }

    /// The frame's width, in ticks.
    pub fn ticks_across(&self) -> f64 {
        self.factors.iter().product::<i128>() as f64
    }

    /// Converts a coordinate on `axis` from ticks to the frame's coordinates.
    pub fn to_frame(&self, axis: usize, ticks: i128) -> Fixed {
        Fixed::ratio(ticks - self.centre[axis], self.factors.iter().copied())
    }

    /// Converts a coordinate on `axis` from the frame's coordinates to ticks. Returns the whole
    /// ticks and the remaining fraction of a tick.
    pub fn to_ticks(&self, axis: usize, coordinate: Fixed) -> (i128, f64) {
        let (whole, fraction) = coordinate.times(self.factors.iter().copied());
        (self.centre[axis] + whole, fraction)
    }
}
