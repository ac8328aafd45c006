//! The grid projection: small multiples, one for each value of the hidden axes.

use glam::{DVec2, DVec3};

use super::View;
use crate::traversal::reach;

/// Hidden axes take turns to run across and down, each later pair around the earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Panels {
    axes: Vec<PanelAxis>,
    /// The values that each hidden axis takes.
    pub values: u128,
    /// A lone hidden axis wraps into rows of this many panels.
    per_row: u128,
    /// The lowest centre of the focus tile's cells, and the ticks from one value to the next.
    lowest: i128,
    ticks: i128,
    pitch: f64,
    spread: DVec2,
    /// The direction in the picture that rows are stacked in.
    pub up: DVec3,
}

#[derive(Clone, Debug)]
struct PanelAxis {
    axis: usize,
    stride: DVec2,
}

impl Panels {
    pub fn new(view: &View, level: u32) -> Self {
        let (curve, depth) = (view.curve(), level - view.focus.level);
        let (reach, ticks) = (reach(curve, depth), 1 << view.grid.tick_shift());
        let values = (2 * reach / ticks + 1) as u128;
        let pitch = if view.shown.len() == 3 { 1.9 } else { 1.3 };
        let per_row = match view.hidden.len() {
            1 => u128::from(curve.scale()).pow(depth.div_ceil(2)),
            _ => values,
        };
        let mut spread = DVec2::ZERO;
        let axes = view.hidden.iter().enumerate().map(|(place, &axis)| {
            let direction = DVec2::AXES[place % 2];
            let stride = direction * (spread + pitch * (1.0 + 0.5 * (place / 2) as f64));
            spread += stride * (per_row - 1) as f64;
            PanelAxis { axis, stride }
        });
        let axes = axes.collect();
        spread.y += pitch * ((values - 1) / per_row) as f64;
        let up = if view.is_flat() { DVec3::Y } else { DVec3::Z };
        Self { axes, values, per_row, lowest: -reach, ticks, pitch, spread, up }
    }

    /// How far the middles of the outer panels are from the middle of the picture.
    pub fn half_spread(&self) -> DVec3 {
        (DVec3::X * self.spread.x + self.up * self.spread.y) / 2.0
    }

    /// The middle of the panel for a cell, given its centre's ticks from the focus on each axis.
    pub fn of_cell(&self, ticks: impl Fn(usize) -> i128) -> DVec3 {
        self.middle(|axis| ((ticks(axis) - self.lowest) / self.ticks) as u128)
    }

    /// The middle of the panel for these values of the hidden axes.
    pub fn middle(&self, value: impl Fn(usize) -> u128) -> DVec3 {
        let offsets = self.axes.iter().map(|&PanelAxis { axis, stride }| {
            let (row, column) = num_integer::div_rem(value(axis), self.per_row);
            stride * column as f64 + DVec2::Y * self.pitch * row as f64
        });
        // Panels run down the page, like text.
        let offset = offsets.sum::<DVec2>() - self.spread / 2.0;
        DVec3::X * offset.x - self.up * offset.y
    }
}
