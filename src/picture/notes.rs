//! Warnings for the user where a picture could mislead.

use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashSet;

use super::{Colouring, HiddenAxes, Scene, axis_name};
use crate::engine::words::{grouped, joined};
use crate::picture::route::{IndexRange, Tiling};

/// Up to this many cells, overlaps are found by comparing positions. With more, the warning only
/// says that they are possible.
const MAX_CHECKED_CELLS: u128 = 20_000;
const MAX_LISTED_AXES: usize = 4;

impl Scene {
    /// The warnings to show with the picture, such as that its level is coarser than requested or
    /// that cells overlap. `drawn` is the number of vertices that the scene turned out to have.
    pub fn notes(&self, drawn: usize) -> Vec<String> {
        if !self.view.has_space() {
            return self.emptiness_note(drawn).into_iter().collect();
        }
        let mut notes = Vec::from_iter(self.coarsening_note());
        notes.extend(self.emptiness_note(drawn));
        notes.extend(self.view.kind().notes(self));
        notes.extend(self.overlap_note());
        notes.extend(self.view.notes_on_tree().iter().map(|note| format!("Note: {note}.")));
        notes
    }

    /// A note that each cell merges several values, or that a coarser level is drawn than was
    /// requested. Returns `None` if neither is so.
    fn coarsening_note(&self) -> Option<String> {
        if let Some(colouring) = Colouring::new(&self.view, self.level()) {
            let advice = if self.window.is_some() { " Zoom in for more." } else { "" };
            return Some(
                colouring.values_per_cell_in_words(self.level())?
                    + if self.is_coarsened() { advice } else { "" },
            );
        }
        let advice = match self.window {
            Some(_) => "Zoom in to see finer levels.",
            None => "Step into a child, slice, or choose a range to see more.",
        };
        let shown = self.level();
        let asked = self.view.level;
        self.is_coarsened().then(|| {
            format!("Showing level {shown}: level {asked} has too many cells to draw. {advice}")
        })
    }

    /// A note that no cell is selected, if none was drawn and the scene has no window.
    fn emptiness_note(&self, drawn: usize) -> Option<String> {
        (self.window.is_none() && drawn == 0)
            .then(|| "No cell lies in this slice, range or cut.".into())
    }

    /// A note that distinct cells are, or may be, drawn on top of each other.
    fn overlap_note(&self) -> Option<String> {
        let view = &self.view;
        let shares_cells = matches!(view.facts().tiling, Tiling::InCells | Tiling::OffGrid);
        if view.facts().tiling == Tiling::InCells && view.settings.is_through_anchors() {
            return Some(
                "Tiles of one cell share their anchor, so the path overlaps itself.".into(),
            );
        }
        if self.cells <= 1 || view.facts().is_scattered || view.settings.growth().is_some() {
            return None;
        }
        if let Some(names) = self.dropped_axes() {
            return Some(format!(
                "Cells that differ only in {names} are drawn on top of each other."
            ));
        }
        let picture_axes = if view.axes.is_flat() { 2 } else { 3 };
        let moving_axes = if shares_cells { view.facts().dim } else { view.axes.visible.len() };
        if moving_axes <= picture_axes {
            return None;
        }
        if view.kind().keeps_cells_apart(self) {
            return None;
        }
        if self.cells > MAX_CHECKED_CELLS || view.is_tree() {
            return Some("Distinct cells can land on the same spot in this projection.".into());
        }
        let points = self.points_of(IndexRange::ALL);
        let spacing = self.spacing();
        let spots: FxHashSet<_> =
            points.iter().map(|point| quantise(point.position / spacing)).collect();
        let [cells, distinct] = [points.len(), spots.len()].map(|count| grouped(count as u128));
        (spots.len() < points.len())
            .then(|| format!("The {cells} cells land on {distinct} spots in this projection."))
    }

    /// Names the hidden axes that the orthographic projection leaves out, or counts them if they
    /// are many. Returns `None` if no axis is left out.
    fn dropped_axes(&self) -> Option<String> {
        let axes = &self.view.axes;
        if axes.features.hidden_axes != HiddenAxes::Dropped {
            return None;
        }
        let dropped: Vec<_> =
            axes.hidden.iter().filter(|axis| !axes.visible.contains(axis)).collect();
        match dropped.len() {
            0 => None,
            1..=MAX_LISTED_AXES => Some(joined(dropped.iter().map(|&&axis| axis_name(axis)), ", ")),
            count => Some(format!("{count} hidden axes")),
        }
    }
}

/// Rounds a position, measured in cells, to thousandths so that it can be hashed. The irregular
/// offset keeps round numbers away from the rounding boundaries.
fn quantise(position: DVec3) -> I64Vec3 {
    (position * 1000.0 + 0.37).floor().as_i64vec3()
}
