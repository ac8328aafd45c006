//! The badges that sum up a curve's notable properties, above the full list.

use egui::{Role, Sense, Ui, vec2};

use super::answers::answer;
use crate::app::protocol::Slot;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, regular};
use crate::app::viewer::widgets::{describe, hint};
use crate::engine::analysis::{Row, notable};
use crate::picture::View;

/// A small label that sums up one property in a few words.
struct PropertyBadge {
    text: String,
    /// The property's full result, which gives the badge its colour and its tooltip.
    row: Row,
}

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Some(badges) = badges_to_show(session) else { return };
    if badges.is_empty() && session.model.compared().is_some() {
        hint(ui, "The two have the same properties, and may differ in locality.");
    }
    let palette = session.palette();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
        for badge in badges {
            badge.show(ui, palette);
        }
    });
}

impl PropertyBadge {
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

/// The badges to show: a single curve's notable properties, or the differences between two curves.
/// `None` if a check has no result yet, or has failed.
fn badges_to_show(session: &mut Session) -> Option<Vec<PropertyBadge>> {
    let own = answer(session, Slot::Check).and_then(Result::ok);
    let compared = answer(session, Slot::ComparedCheck).and_then(Result::ok);
    match &session.model.views[..] {
        [own_view, compared_view] => {
            Some(differences(own_view, own?.rows, compared_view, compared?.rows))
        }
        _ => Some(highlights(own?.rows)),
    }
}

/// Makes a badge for each property that one of two curves is known to have and the other to lack.
fn differences(
    own_view: &View,
    own_rows: Vec<Row>,
    compared_view: &View,
    compared_rows: Vec<Row>,
) -> Vec<PropertyBadge> {
    let only = |view: &View, row: Row| {
        let text = format!("Only {}: {}", view.title(), row.name.to_lowercase());
        PropertyBadge { text, row }
    };
    let mut badges = Vec::new();
    for (own, compared) in own_rows.into_iter().zip(compared_rows) {
        match (own.holds, compared.holds) {
            (Some(true), Some(false)) => badges.push(only(own_view, own)),
            (Some(false), Some(true)) => badges.push(only(compared_view, compared)),
            _ => {}
        }
    }
    badges
}

/// Makes a badge for each notable property that holds. Of the properties that fail, only continuity
/// gets a badge.
fn highlights(rows: Vec<Row>) -> Vec<PropertyBadge> {
    let held: Vec<_> =
        rows.iter().filter(|row| row.holds == Some(true)).map(|row| row.name.clone()).collect();
    let mut badges = Vec::new();
    for (number, row) in rows.into_iter().enumerate() {
        let is_continuity = number == 0;
        if is_continuity && row.holds == Some(false) {
            badges.push(PropertyBadge { text: format!("Not {}", row.name.to_lowercase()), row });
        } else if notable(&held).any(|name| *name == row.name) {
            badges.push(PropertyBadge { text: row.name.clone(), row });
        }
    }
    badges
}
