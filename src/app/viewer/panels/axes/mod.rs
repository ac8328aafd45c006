//! The Axes tab, which chooses the axes that are shown, cut, sliced and rotated. Axes count from 0
//! here, and from 1 in the settings.

mod cut;
mod shown;
mod slices;
mod turns;

use egui::Ui;

use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::{heading, hint};

/// The vertical gap between the slice controls of two axes.
const SLICE_GAP: f32 = 2.0;
/// The most rows that the compact Axes tab shows without scrolling.
const MAX_COMPACT_ROWS: usize = 4;

/// Whether the Axes tab is compact, with only the slice controls. That is so when the figure does
/// not offer the Look tab.
pub(in crate::app::viewer) fn is_compact(session: &Session) -> bool {
    !session.offers(Control::Look)
}

/// The height that the compact Axes tab needs.
pub(in crate::app::viewer) fn compact_height(session: &Session) -> f32 {
    slice_axes(session).len().min(MAX_COMPACT_ROWS) as f32 * (CONTROL_HEIGHT + SLICE_GAP)
}

/// The axes that get a slice slider, in descending order. The compact tab has only the last axis
/// and any that are sliced or hidden. Empty if the path has no cells.
fn slice_axes(session: &Session) -> Vec<usize> {
    let view = session.model.view();
    if view.route().cells().is_none() {
        return Vec::new();
    }
    let dim = view.facts().dim;
    let matters = |axis: usize| {
        axis + 1 == dim
            || view.settings.slice_of(axis).is_some()
            || view.axes.hidden.contains(&axis)
    };
    (0..dim).rev().filter(|&axis| !is_compact(session) || matters(axis)).collect()
}

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if !is_compact(session) && view.has_space() {
        heading(ui, "Shown");
        ui.horizontal_wrapped(|ui| shown::row(ui, session, &view));
        heading(ui, "Cut");
        hint(ui, "Hide what lies beyond a place on one axis, to see inside.");
        ui.horizontal(|ui| cut::row(ui, session, &view));
    }
    if !is_compact(session) && view.route().cells().is_some() {
        heading(ui, "Slice");
        hint(ui, "Keep one layer of cells. Dashes show where the curve leaves it and comes back.");
    }
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = SLICE_GAP;
        for axis in slice_axes(session) {
            ui.push_id(axis, |ui| ui.horizontal(|ui| slices::row(ui, session, &view, axis)));
        }
    });
    if !is_compact(session) && view.facts().dim > 1 && view.has_space() {
        heading(ui, "Rotate");
        turns::show(ui, session, &view);
    }
}
