//! The properties in a few words, for beside the definition.

use egui::{Align2, RichText, Ui, vec2};

use super::answers::answer;
use crate::analysis::{Row, notable};
use crate::protocol::Slot;
use crate::route::Part;
use crate::scene::View;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, bold, regular};
use crate::viewer::widgets::{Button, hint, press_area, text_width, title_row};

/// Larger curves are checked only once the whole panel is asked for.
const MOST_CHILDREN_UNASKED: u128 = 256;

/// A few words on the property in `row`.
struct Chip {
    text: String,
    row: Row,
}

/// Returns whether the details are asked for.
pub(in crate::viewer) fn chips(ui: &mut Ui, session: &mut Session) -> bool {
    ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
    let mut wants_details = title_row(
        ui,
        |ui| ui.label(RichText::new("Properties").font(bold(12.0))),
        |ui| Button::new("Details").flat().show(ui).clicked(),
    );
    let is_cheap = session
        .model
        .views
        .iter()
        .all(|view| view.route.children(Part::WHOLE).count() <= MOST_CHILDREN_UNASKED);
    if !is_cheap {
        hint(ui, "Open the details to work them out.");
        return wants_details;
    }
    let Some(chips) = worth_showing(session) else {
        hint(ui, "Working them out…");
        return wants_details;
    };
    if chips.is_empty() && session.model.views.len() > 1 {
        hint(ui, "The two have the same properties. The details compare their locality.");
    }
    let palette = session.palette();
    ui.horizontal_wrapped(|ui| {
        for chip in chips {
            wants_details |= chip.show(ui, palette);
        }
    });
    wants_details
}

impl Chip {
    /// Returns whether it was clicked.
    fn show(&self, ui: &mut Ui, palette: Palette) -> bool {
        let holds = self.row.holds == Some(true);
        let fill = if holds { palette.wash } else { palette.hover };
        let colour = if holds { palette.accent } else { palette.muted };
        let (_, rect) = ui.allocate_space(vec2(text_width(ui, &self.text, 11.5) + 14.0, 21.0));
        ui.painter().rect_filled(rect, 6.0, fill);
        let response = press_area(ui, rect, &self.text).on_hover_text(&self.row.meaning);
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, &self.text, regular(11.5), colour);
        response.clicked()
    }
}

/// The chips, once the workers have answered.
fn worth_showing(session: &mut Session) -> Option<Vec<Chip>> {
    let own = answer(session, Slot::Check).and_then(Result::ok);
    let rival = answer(session, Slot::RivalCheck).and_then(Result::ok);
    match &session.model.views[..] {
        [own_view, rival_view] => Some(differences(own_view, own?.rows, rival_view, rival?.rows)),
        _ => Some(highlights(own?.rows)),
    }
}

/// The properties that only one of two curves has.
fn differences(
    own_view: &View,
    own_rows: Vec<Row>,
    rival_view: &View,
    rival_rows: Vec<Row>,
) -> Vec<Chip> {
    let only = |view: &View, row: Row| {
        let text = format!("Only {}: {}", view.title(), row.name.to_lowercase());
        Chip { text, row }
    };
    let mut chips = Vec::new();
    for (own, rival) in own_rows.into_iter().zip(rival_rows) {
        match (own.holds, rival.holds) {
            (Some(true), Some(false)) => chips.push(only(own_view, own)),
            (Some(false), Some(true)) => chips.push(only(rival_view, rival)),
            _ => {}
        }
    }
    chips
}

/// The notable properties that hold. Of those that fail, only continuity is worth a chip.
fn highlights(rows: Vec<Row>) -> Vec<Chip> {
    let held: Vec<_> =
        rows.iter().filter(|row| row.holds == Some(true)).map(|row| row.name.clone()).collect();
    let mut chips = Vec::new();
    for (number, row) in rows.into_iter().enumerate() {
        let is_continuity = number == 0;
        if is_continuity && row.holds == Some(false) {
            chips.push(Chip { text: format!("Not {}", row.name.to_lowercase()), row });
        } else if notable(&held).any(|name| *name == row.name) {
            chips.push(Chip { text: row.name.clone(), row });
        }
    }
    chips
}
