//! What is said under the picture: warnings, and where two curves part.

use egui::{Align, Layout, Rect, Ui, UiBuilder, vec2};

use super::pane::Pane;
use crate::traversal::Difference;
use crate::viewer::session::Session;
use crate::viewer::widgets::{Button, hint};
use crate::words::grouped;

/// The warnings about what the panes show now.
pub(super) fn notes(panes: &[Pane]) -> Vec<String> {
    let shown = panes.iter().filter_map(|pane| pane.shown.as_ref());
    let mut notes: Vec<String> = Vec::new();
    for note in shown.flat_map(|shown| &shown.notes) {
        if !notes.contains(note) {
            notes.push(note.clone());
        }
    }
    notes
}

/// Returns the room that is left above it.
pub(super) fn show(ui: &mut Ui, session: &mut Session, notes: &[String]) -> Rect {
    let whole = ui.max_rect();
    if notes.is_empty() && session.model.difference.is_none() {
        return whole;
    }
    let area = whole.shrink2(vec2(10.0, 6.0).min(whole.size() / 2.0));
    let ui = &mut ui.new_child(
        UiBuilder::new().id_salt("footer").max_rect(area).layout(Layout::bottom_up(Align::Center)),
    );
    ui.spacing_mut().item_spacing.y = 3.0;
    match session.model.difference {
        Some(Difference::At(index)) => {
            if Button::new(&format!("First difference at index {}", grouped(index)))
                .show(ui)
                .clicked()
            {
                session.model.go_to(index);
            }
        }
        Some(Difference::None) => hint(ui, "The two are the same at this level."),
        Some(Difference::NoneBefore(index)) => {
            hint(ui, &format!("The two agree on at least the first {} cells.", grouped(index)))
        }
        None => {}
    }
    notes.iter().rev().for_each(|note| hint(ui, note));
    whole.with_max_y((ui.min_rect().top() - 3.0).max(whole.top()))
}
