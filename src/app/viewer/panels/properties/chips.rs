//! The properties in a few words, above the full list.

use egui::{Role, Sense, Ui, vec2};

use super::answers::answer;
use crate::app::protocol::Slot;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, regular};
use crate::app::viewer::widgets::{describe, hint};
use crate::engine::analysis::{Row, notable};
use crate::picture::View;

/// A few words on the property in `row`.
struct Chip {
    text: String,
    row: Row,
}

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Some(chips) = worth_showing(session) else { return };
    if chips.is_empty() && session.model.compared().is_some() {
        hint(ui, "The two have the same properties, and may differ in locality.");
    }
    let palette = session.palette();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
        for chip in chips {
            chip.show(ui, palette);
        }
    });
}

impl Chip {
    fn show(&self, ui: &mut Ui, palette: Palette) {
        let holds = self.row.holds == Some(true);
        let fill = if holds { palette.wash } else { palette.hover };
        let colour = if holds { palette.accent } else { palette.muted };
        let galley = ui.painter().layout(
            self.text.clone(),
            regular(11.5),
            colour,
            ui.max_rect().width() - 14.0,
        );
        let (rect, response) =
            ui.allocate_exact_size(galley.size() + vec2(14.0, 7.0), Sense::hover());
        describe(&response, Role::Label, &self.text);
        ui.painter().rect_filled(rect, 6.0, fill);
        ui.painter().galley(rect.min + vec2(7.0, 3.5), galley, colour);
        response.on_hover_text(&self.row.meaning);
    }
}

/// The chips, once the workers have answered.
fn worth_showing(session: &mut Session) -> Option<Vec<Chip>> {
    let own = answer(session, Slot::Check).and_then(Result::ok);
    let compared = answer(session, Slot::ComparedCheck).and_then(Result::ok);
    match &session.model.views[..] {
        [own_view, compared_view] => {
            Some(differences(own_view, own?.rows, compared_view, compared?.rows))
        }
        _ => Some(highlights(own?.rows)),
    }
}

/// The properties that only one of two curves has.
fn differences(
    own_view: &View,
    own_rows: Vec<Row>,
    compared_view: &View,
    compared_rows: Vec<Row>,
) -> Vec<Chip> {
    let only = |view: &View, row: Row| {
        let text = format!("Only {}: {}", view.title(), row.name.to_lowercase());
        Chip { text, row }
    };
    let mut chips = Vec::new();
    for (own, compared) in own_rows.into_iter().zip(compared_rows) {
        match (own.holds, compared.holds) {
            (Some(true), Some(false)) => chips.push(only(own_view, own)),
            (Some(false), Some(true)) => chips.push(only(compared_view, compared)),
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
