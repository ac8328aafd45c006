//! Words that cannot be pressed.

use egui::{Align2, Color32, Rect, RichText, Ui, vec2};

use crate::viewer::theme::{Palette, bold, regular};

pub(in crate::viewer) fn text_width(ui: &Ui, text: &str, size: f32) -> f32 {
    ui.painter().layout_no_wrap(text.into(), regular(size), Color32::PLACEHOLDER).size().x
}

pub(in crate::viewer) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    ui.label(RichText::new(text).font(bold(12.0)).color(Palette::of(ui).text));
}

/// A quiet sentence of explanation.
pub(in crate::viewer) fn hint(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(RichText::new(text).size(12.0).color(Palette::of(ui).muted)).wrap());
}

/// Words that the user may want to copy.
pub(in crate::viewer) fn selectable(ui: &mut Ui, text: impl Into<egui::WidgetText>) {
    ui.add(egui::Label::new(text).selectable(true).wrap());
}

/// A sentence that says what is wrong.
pub(in crate::viewer) fn fault(ui: &mut Ui, text: &str) {
    let text = RichText::new(capitalised(text)).size(12.5).color(Palette::of(ui).fault);
    ui.add(egui::Label::new(text).wrap());
}

pub(in crate::viewer) fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

/// Paints the words at the left of a control.
pub(super) fn caption(ui: &Ui, control: Rect, inset: f32, text: &str, colour: Color32) {
    let place = control.left_center() + vec2(inset, 0.0);
    ui.painter().text(place, Align2::LEFT_CENTER, text, regular(13.0), colour);
}
