//! Shows an L-system's definition, which is plain text and has no columns.

use egui::{RichText, Ui};

use super::header::edit_button;
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, bold};
use crate::app::viewer::widgets::{hint, selectable, title_row};

/// The height that an L-system's definition needs, with its title and its hint.
pub(super) const HEIGHT: f32 = CONTROL_HEIGHT + 56.0;
const HOW_TO_READ: &str = "Each level rewrites the word before by the rules, from the axiom on. A letter that draws is a step; + turns left by the angle, and − right.";

/// Shows the lines of the L-system `text` without their comments, and a hint on how to read them.
pub(super) fn show(ui: &mut Ui, session: &mut Session, text: &str) {
    ui.spacing_mut().item_spacing.y = 3.0;
    let title = |ui: &mut Ui| ui.label(RichText::new("Definition").font(bold(12.0)));
    title_row(ui, title, |ui| {
        if session.offers(Control::Editor) {
            edit_button(ui, session);
        }
    });
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 24.0;
        let lines = text.lines().filter_map(|line| line.split('#').next()).map(str::trim);
        for line in lines.filter(|line| !line.is_empty()) {
            let typeset = line.replace("->", "→").replace('-', "−").replace(' ', "\u{a0}");
            selectable(ui, RichText::new(typeset).size(15.0));
        }
    });
    hint(ui, HOW_TO_READ);
}
