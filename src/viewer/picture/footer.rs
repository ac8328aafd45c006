//! What is said under the picture: warnings, and where two curves part.

use egui::{Align, Layout, Rect, Ui, UiBuilder, vec2};

use super::cell::coordinates;
use super::pane::Pane;
use crate::scene::View;
use crate::traversal::Difference;
use crate::viewer::icons::Icon;
use crate::viewer::session::Session;
use crate::viewer::widgets::{Button, hint, text_width};
use crate::words::grouped;

/// What the line of picked cells needs for its icon and its margins.
const ROOM_BESIDE_LINE: f32 = 62.0;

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

/// Where two curves are at the picked index, if that fits a line. A card would hide one of them.
pub(super) fn picked_cells(ui: &Ui, session: &Session) -> Option<String> {
    let [own, rival] = &session.model.views[..] else { return None };
    let index = own.settings.cell?;
    let cell =
        |view: &View| Some(format!("{} {}", view.title(), coordinates(view, own.part(index))?));
    let line = format!("Index {}: {}, {}", grouped(index), cell(own)?, cell(rival)?);
    (text_width(ui, &line, 13.0) + ROOM_BESIDE_LINE < ui.max_rect().width()).then_some(line)
}

/// Sets its lines from the bottom up. Returns the room that is left above them.
pub(super) fn show(ui: &mut Ui, session: &mut Session, notes: &[String]) -> Rect {
    let whole = ui.max_rect();
    if notes.is_empty() && session.model.difference.is_none() {
        return whole;
    }
    let area = whole.shrink2(vec2(10.0, 6.0).min(whole.size() / 2.0));
    let picked = picked_cells(ui, session);
    let ui = &mut ui.new_child(
        UiBuilder::new().id_salt("footer").max_rect(area).layout(Layout::bottom_up(Align::Center)),
    );
    ui.spacing_mut().item_spacing.y = 3.0;
    match picked {
        Some(line) => {
            let button = Button::icon(Icon::Close, &line).with_text(true).selected(true);
            if button.show(ui).clicked() {
                session.model.edit(|settings| settings.cell = None);
            }
        }
        None => difference(ui, session),
    }
    for note in notes.iter().rev() {
        hint(ui, note);
    }
    whole.with_max_y((ui.min_rect().top() - 3.0).max(whole.top()))
}

fn difference(ui: &mut Ui, session: &mut Session) {
    match session.model.difference {
        Some(Difference::At(index)) => {
            let label = format!("First difference at index {}", grouped(index));
            if Button::new(&label).show(ui).clicked() {
                session.model.go_to(index);
            }
        }
        Some(Difference::None) => hint(ui, "The two are the same at this level."),
        Some(Difference::NoneBefore(index)) => {
            hint(ui, &format!("The two agree on at least the first {} cells.", grouped(index)))
        }
        None => {}
    }
}
