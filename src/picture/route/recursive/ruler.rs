//! Converts between the engine's ticks and the coordinates of a frame.

use crate::engine::notation::Vector;
use crate::engine::traversal::{Curve, Tile, reach};
use crate::picture::route::Fixed;

/// A frame, measured in the ticks of one level.
pub(super) struct Ruler {
    /// The frame's centre.
    pub centre: Vector<i128>,
    /// How far from it the centres of the frame's tiles can lie.
    pub reach: i128,
    /// The frame's width is the product of these.
    factors: Vec<i128>,
}

impl Ruler {
    /// The level is the frame's or finer.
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

    /// The frame's width.
    pub fn ticks_across(&self) -> f64 {
        self.factors.iter().product::<i128>() as f64
    }

    /// The coordinate in the frame of a place on an axis.
    pub fn exact(&self, axis: usize, ticks: i128) -> Fixed {
        Fixed::ratio(ticks - self.centre[axis], self.factors.iter().copied())
    }

    /// The opposite of [`Ruler::exact`]: whole ticks, and the fraction of a tick that is left.
    pub fn ticks(&self, axis: usize, coordinate: Fixed) -> (i128, f64) {
        let (whole, fraction) = coordinate.times(self.factors.iter().copied());
        (self.centre[axis] + whole, fraction)
    }
}
