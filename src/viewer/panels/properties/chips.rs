//! The properties in a few words, for beside the definition.

use egui::{Align, Layout, RichText, Ui, vec2};

use super::{Checked, answer};
use crate::analysis::{Row, notable};
use crate::viewer::protocol::Slot;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, bold, regular};
use crate::viewer::widgets::{Button, hint, press_area, text_width};

/// Larger curves are checked only once the whole panel is asked for.
const MOST_CHILDREN_UNASKED: u128 = 256;

/// Returns whether more is asked for.
pub(in crate::viewer) fn chips(ui: &mut Ui, session: &mut Session) -> bool {
    let palette = session.palette();
    let header = |ui: &mut Ui| {
        let clicked = Button::new("Details").flat().show(ui).clicked();
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.label(RichText::new("Properties").font(bold(12.0)))
        });
        clicked
    };
    ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
    let mut wants_more = ui
        .allocate_ui_with_layout(
            vec2(ui.available_width(), CONTROL_HEIGHT),
            Layout::right_to_left(Align::Center),
            header,
        )
        .inner;
    let is_cheap =
        session.model.views.iter().all(|view| view.curve().children() <= MOST_CHILDREN_UNASKED);
    let Some(chips) = is_cheap.then(|| worth_showing(session)).flatten() else {
        hint(ui, if is_cheap { "Working them out…" } else { "Open the details to work them out." });
        return wants_more;
    };
    if chips.is_empty() && session.model.views.len() > 1 {
        hint(ui, "The two have the same properties. The details compare their locality.");
    }
    ui.horizontal_wrapped(|ui| {
        for (text, row) in chips {
            let holds = row.holds == Some(true);
            let rect = ui.allocate_space(vec2(text_width(ui, &text, 11.5) + 14.0, 21.0)).1;
            ui.painter().rect_filled(rect, 6.0, if holds { palette.wash } else { palette.hover });
            wants_more |= press_area(ui, rect, &text, None).on_hover_text(&row.meaning).clicked();
            ui.painter().text(
                rect.center(),
                egui::Align2::CENTER_CENTER,
                text,
                regular(11.5),
                if holds { palette.accent } else { palette.muted },
            );
        }
    });
    wants_more
}

/// The properties that hold; or of two curves, those that only one has.
fn worth_showing(session: &mut Session) -> Option<Vec<(String, Row)>> {
    let [own, other] =
        [Slot::Check, Slot::RivalCheck].map(|slot| answer::<Checked>(session, slot)?.ok());
    let rows = own?.0;
    if let [view, rival] = &session.model.views[..] {
        let chip = |(own, other): (Row, Row)| {
            let (owner, row) = match (own.holds?, other.holds?) {
                (true, false) => (view, own),
                (false, true) => (rival, other),
                _ => return None,
            };
            Some((format!("Only {}: {}", owner.title(), row.name.to_lowercase()), row))
        };
        return Some(rows.into_iter().zip(other?.0).filter_map(chip).collect());
    }
    let held: Vec<_> =
        rows.iter().filter(|row| row.holds == Some(true)).map(|row| row.name.clone()).collect();
    // Of the properties that fail, only the first, continuity, is worth a chip.
    let chip = |(number, row): (usize, Row)| match (number, row.holds?) {
        (0, false) => Some((format!("Not {}", row.name.to_lowercase()), row)),
        _ => notable(&held).any(|name| *name == row.name).then(|| (row.name.clone(), row)),
    };
    Some(rows.into_iter().enumerate().filter_map(chip).collect())
}
