//! The grid projection: small multiples, one for each value of the hidden axes.

use std::rc::Rc;

use glam::{DVec2, DVec3};

use super::PictureKind;
use crate::engine::error::{Error, Result};
use crate::engine::words::joined;
use crate::picture::limits::MAX_CELLS_WITH_ARCS;
use crate::picture::projection::panels::{Panel, Panels};
use crate::picture::settings::Style;
use crate::picture::view::features::{Features, HiddenAxes};
use crate::picture::{OpenPath, Scene, View, axis_name};

/// The distance between the centres of neighbouring flat panels, in panel widths.
const FLAT_PITCH: f64 = 1.3;
/// The distance between the centres of neighbouring three-dimensional panels, in panel widths.
const PITCH_IN_3D: f64 = 1.9;
/// The most panels that are drawn with borders and titles. If there are more, none has them.
const MAX_FRAMED_PANELS: u128 = 256;
/// The most hidden axes that a panel's title names. If there are more, it gives only their values.
const MAX_NAMED_AXES: usize = 2;

/// The kind of picture that has one panel for each combination of the hidden axes' coordinates.
pub(super) struct PanelPerSlice;

impl PictureKind for PanelPerSlice {
    fn features(&self) -> Features {
        Features::in_space(HiddenAxes::Panelled)
    }

    fn suits(&self, path: &OpenPath) -> bool {
        path.route.cells().is_some() && path.growth.is_none()
    }

    fn check(&self, view: &View) -> Result<()> {
        if !view.axes.has_slice_panels() {
            return Ok(());
        }
        if view.section.is_some() {
            return Err(Error::invalid(
                "measure draws one box, which the grid projection would cut up",
            ));
        }
        if view.is_tree() {
            return Err(Error::invalid(
                "the grid projection would cut up the larger leaves of a tree",
            ));
        }
        view.route().cells_for("the grid projection").map(drop)
    }

    fn default_axis_count(&self, _: usize) -> usize {
        2
    }

    fn panels(&self, view: &View, level: u32, _: DVec2) -> Option<Rc<dyn Panels>> {
        view.axes.has_slice_panels().then(|| Rc::new(SlicePanels::new(view, level)) as _)
    }

    fn notes(&self, scene: &Scene) -> Vec<String> {
        let hidden = &scene.view.axes.hidden;
        let mut notes = Vec::new();
        if hidden.len() > MAX_NAMED_AXES {
            let [first, last] = [hidden[0], hidden[hidden.len() - 1]].map(axis_name);
            notes.push(format!(
                "Each panel has its own values of the hidden axes, {first} to {last}."
            ));
        }
        let has_steps = !hidden.is_empty() && scene.view.style != Style::Tiles;
        if has_steps && scene.cells > MAX_CELLS_WITH_ARCS {
            let note = "The steps between panels are too many to draw. Choose a range to see them.";
            notes.push(note.into());
        }
        notes
    }
}

/// The layout of the grid projection's panels. The hidden axes alternate between across and down,
/// and each later pair arranges whole groups of the earlier pairs' panels.
#[derive(Debug)]
struct SlicePanels {
    axes: Vec<PanelAxis>,
    pitch: f64,
    /// The distance from the centre of the first panel to the centre of the last, across and down.
    spread: DVec2,
    /// The direction in the picture that rows are stacked in.
    up: DVec3,
}

/// How the coordinate on one hidden axis positions a panel.
#[derive(Debug)]
struct PanelAxis {
    axis: usize,
    /// The first panel's coordinate on this axis.
    first: i128,
    /// The number of coordinates on this axis that have panels.
    count: u128,
    /// The number of panels in a row. A single hidden axis wraps into several rows, and otherwise
    /// this equals `count`.
    per_row: u128,
    /// The offset between panels whose coordinates on this axis differ by 1, across and down.
    stride: DVec2,
}

impl SlicePanels {
    fn new(view: &View, level: u32) -> Self {
        let cells = view.route().cells().expect("only a route with cells has panels");
        let hidden = &view.axes.hidden;
        let pitch = if view.axes.shown.len() == 3 { PITCH_IN_3D } else { FLAT_PITCH };
        let depth = level - view.focus.level;
        let square_row = u128::from(view.facts().integer_scale()).pow(depth.div_ceil(2));
        let mut axes = Vec::new();
        let mut spread = DVec2::ZERO;
        for (number, &axis) in hidden.iter().enumerate() {
            let (first, last) = cells.coordinates_in(view.focus, level, axis).into_inner();
            let count = (last - first + 1) as u128;
            let per_row = if hidden.len() == 1 { square_row } else { count };
            // Each later pair of axes leaves a wider gap between its groups.
            let gap = pitch * (1.0 + 0.5 * (number / 2) as f64);
            let stride = DVec2::AXES[number % 2] * (spread + gap);
            spread += stride * (per_row - 1) as f64;
            spread.y += pitch * ((count - 1) / per_row) as f64;
            axes.push(PanelAxis { axis, first, count, per_row, stride });
        }
        let up = if view.is_flat() { DVec3::Y } else { DVec3::Z };
        Self { axes, pitch, spread, up }
    }

    /// The centre, in picture space, of the panel for these coordinates of the hidden axes.
    fn middle(&self, coordinates: impl Iterator<Item = i128>) -> DVec3 {
        let mut offset = DVec2::ZERO;
        for (own, coordinate) in self.axes.iter().zip(coordinates) {
            let (row, column) = num_integer::div_rem((coordinate - own.first) as u128, own.per_row);
            offset += own.stride * column as f64 + DVec2::Y * self.pitch * row as f64;
        }
        offset -= self.spread / 2.0;
        // Panels run down the page, like text.
        DVec3::X * offset.x - self.up * offset.y
    }

    /// The coordinates of the hidden axes for every panel, or `None` if there are more than
    /// `max_panels`.
    fn all(&self, max_panels: u128) -> Option<Vec<Vec<i128>>> {
        let count = self.axes.iter().try_fold(1, |count, own| own.count.checked_mul(count))?;
        let coordinates = |mut panel: u128| {
            let mut coordinates = Vec::new();
            for own in &self.axes {
                coordinates.push(own.first + (panel % own.count) as i128);
                panel /= own.count;
            }
            coordinates
        };
        (count <= max_panels).then(|| (0..count).map(coordinates).collect())
    }
}

impl Panels for SlicePanels {
    fn half_spread(&self) -> DVec3 {
        (DVec3::X * self.spread.x + self.up * self.spread.y) / 2.0
    }

    fn framed(&self, view: &View, picture_half: DVec3) -> Vec<Panel> {
        let top = (picture_half - self.half_spread()) * self.up;
        // A three-dimensional panel's far corner is drawn higher than its middle, so its title must
        // be too.
        let above: DVec3 = if view.is_flat() { top } else { top * 1.4 };
        let panel = |coordinates: Vec<i128>| {
            let middle = self.middle(coordinates.iter().copied());
            let title = title(&view.axes.hidden, &coordinates);
            Panel { middle, child: None, title, title_position: middle + above }
        };
        self.all(MAX_FRAMED_PANELS).unwrap_or_default().into_iter().map(panel).collect()
    }

    fn middle_of_cell(&self, cell: &[u64]) -> Option<DVec3> {
        Some(self.middle(self.axes.iter().map(|own| i128::from(cell[own.axis]))))
    }
}

fn title(hidden: &[usize], coordinates: &[i128]) -> String {
    if hidden.len() > MAX_NAMED_AXES {
        return joined(coordinates, ", ");
    }
    let named = hidden.iter().zip(coordinates);
    joined(named.map(|(&axis, coordinate)| format!("{} = {coordinate}", axis_name(axis))), ", ")
}
