//! The grid projection: small multiples, one for each value of the hidden axes.

use glam::{DVec2, DVec3};

use crate::picture::View;

/// From one panel to the next, in widths of a panel.
const FLAT_PITCH: f64 = 1.3;
const SOLID_PITCH: f64 = 1.9;

/// Hidden axes take turns to run across and down, each later pair around the earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Panels {
    pub axes: Vec<PanelAxis>,
    pitch: f64,
    /// From the first panel to the last, across and down.
    spread: DVec2,
    /// The direction in the picture that rows are stacked in.
    pub up: DVec3,
}

#[derive(Clone, Debug)]
pub(crate) struct PanelAxis {
    pub axis: usize,
    /// The coordinate of the first panel, and how many there are.
    pub first: i128,
    pub count: u128,
    /// A lone hidden axis wraps into rows of this many panels. Others have one row.
    per_row: u128,
    stride: DVec2,
}

impl Panels {
    pub fn new(view: &View, level: u32) -> Self {
        let cells = view.route().cells().expect("only a route with cells has panels");
        let hidden = &view.axes.hidden;
        let pitch = if view.axes.shown.len() == 3 { SOLID_PITCH } else { FLAT_PITCH };
        let depth = level - view.focus.level;
        let square_row = u128::from(view.facts().integer_scale()).pow(depth.div_ceil(2));
        let mut axes = Vec::new();
        let mut spread = DVec2::ZERO;
        for (place, &axis) in hidden.iter().enumerate() {
            let (first, last) = cells.coordinates_in(view.focus, level, axis).into_inner();
            let count = (last - first + 1) as u128;
            let per_row = if hidden.len() == 1 { square_row } else { count };
            // Each later pair of axes leaves a wider gap between its groups.
            let gap = pitch * (1.0 + 0.5 * (place / 2) as f64);
            let stride = DVec2::AXES[place % 2] * (spread + gap);
            spread += stride * (per_row - 1) as f64;
            spread.y += pitch * ((count - 1) / per_row) as f64;
            axes.push(PanelAxis { axis, first, count, per_row, stride });
        }
        let up = if view.is_flat() { DVec3::Y } else { DVec3::Z };
        Self { axes, pitch, spread, up }
    }

    /// How far the middles of the outer panels are from the middle of the picture.
    pub fn half_spread(&self) -> DVec3 {
        (DVec3::X * self.spread.x + self.up * self.spread.y) / 2.0
    }

    /// The middle of the panel that a cell lies in.
    pub fn of_cell(&self, cell: &[u64]) -> DVec3 {
        self.middle(self.axes.iter().map(|own| i128::from(cell[own.axis])))
    }

    /// The middle of the panel for these coordinates of the hidden axes.
    pub fn middle(&self, coordinates: impl Iterator<Item = i128>) -> DVec3 {
        let mut offset = DVec2::ZERO;
        for (own, coordinate) in self.axes.iter().zip(coordinates) {
            let (row, column) = num_integer::div_rem((coordinate - own.first) as u128, own.per_row);
            offset += own.stride * column as f64 + DVec2::Y * self.pitch * row as f64;
        }
        offset -= self.spread / 2.0;
        // Panels run down the page, like text.
        DVec3::X * offset.x - self.up * offset.y
    }

    /// The coordinates of the hidden axes in every panel, unless there are more than `most`.
    pub fn all(&self, most: u128) -> Option<Vec<Vec<i128>>> {
        let count = self.axes.iter().try_fold(1, |count, own| own.count.checked_mul(count))?;
        let coordinates = |mut panel: u128| {
            let mut coordinates = Vec::new();
            for own in &self.axes {
                coordinates.push(own.first + (panel % own.count) as i128);
                panel /= own.count;
            }
            coordinates
        };
        (count <= most).then(|| (0..count).map(coordinates).collect())
    }
}
