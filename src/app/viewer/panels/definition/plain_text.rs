//! Shows an L-system's definition, which is plain text and has no columns.

use egui::{Color32, RichText, Ui};

use super::header::edit_button;
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, bold, regular};
use crate::app::viewer::widgets::{hint, selectable, title_row};

const RULE_SIZE: f32 = 15.0;
/// The gap between two rules on one line.
const RULE_GAP: f32 = 24.0;
const LINE_GAP: f32 = 3.0;
const HOW_TO_READ: &str = "Each level rewrites the word before by the rules, from the axiom on. A letter that draws is a step; + turns left by the angle, and − right.";

/// Shows the lines of the L-system `text` without their comments, and a hint on how to read them.
pub(super) fn show(ui: &mut Ui, session: &mut Session, text: &str) {
    ui.spacing_mut().item_spacing.y = LINE_GAP;
    let title = |ui: &mut Ui| ui.label(RichText::new("Definition").font(bold(12.0)));
    title_row(ui, title, |ui| {
        if session.offers(Control::Editor) {
            edit_button(ui, session);
        }
    });
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = RULE_GAP;
        for rule in typeset(text) {
            selectable(ui, RichText::new(rule).size(RULE_SIZE));
        }
    });
    hint(ui, HOW_TO_READ);
}

/// The height that an L-system's definition needs at `width`, with its title and its hint.
pub(super) fn height(ui: &Ui, text: &str, width: f32) -> f32 {
    let wrapped =
        |text: String, size| ui.painter().layout(text, regular(size), Color32::PLACEHOLDER, width);
    // Seven spaces are a little wider than the gap between rules.
    let rules = wrapped(typeset(text).collect::<Vec<_>>().join("       "), RULE_SIZE);
    let rules_height = rules.rows.len() as f32 * (ui.spacing().interact_size.y + LINE_GAP);
    CONTROL_HEIGHT + LINE_GAP + rules_height + wrapped(HOW_TO_READ.into(), 12.0).size().y
}

fn typeset(text: &str) -> impl Iterator<Item = String> {
    let lines = text.lines().filter_map(|line| line.split('#').next()).map(str::trim);
    let rules = lines.filter(|line| !line.is_empty());
    rules.map(|rule| rule.replace("->", "→").replace('-', "−").replace(' ', "\u{a0}"))
}
