//! Words that cannot be pressed.

use egui::{Align2, Color32, Label, Rect, RichText, Ui, vec2};

use super::declared::{declare, visible};
use crate::app::protocol::counterpart::Role;
use crate::app::viewer::theme::{Palette, bold, regular};

pub(in crate::app::viewer) fn text_width(ui: &Ui, text: &str, size: f32) -> f32 {
    ui.painter().layout_no_wrap(text.into(), regular(size), Color32::PLACEHOLDER).size().x
}

pub(in crate::app::viewer) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    let label = ui.label(RichText::new(text).font(bold(12.0)).color(Palette::of(ui).text));
    declare(&label, Role::Heading);
}

/// A quiet sentence of explanation.
pub(in crate::app::viewer) fn hint(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).size(12.0).color(Palette::of(ui).muted)).wrap());
}

/// Words that the user may want to copy.
pub(in crate::app::viewer) fn selectable(ui: &mut Ui, text: impl Into<egui::WidgetText>) {
    selectable_label(ui, Label::new(text).wrap(), 13.0);
}

/// The page lays unseen text of this `size` over the label, and that is what gets selected.
pub(in crate::app::viewer) fn selectable_label(ui: &mut Ui, label: Label, size: f32) {
    let response = ui.add(label);
    declare(&response, Role::Selectable { size, visible: visible(ui, &response) });
}

/// A sentence that says what is wrong.
pub(in crate::app::viewer) fn fault(ui: &mut Ui, text: &str) {
    const SIZE: f32 = 12.5;
    let text = RichText::new(capitalised(text)).size(SIZE).color(Palette::of(ui).fault);
    selectable_label(ui, Label::new(text).wrap(), SIZE);
}

pub(in crate::app::viewer) fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

/// Paints the words at the left of a control.
pub(super) fn caption(ui: &Ui, control: Rect, inset: f32, text: &str, colour: Color32) {
    let place = control.left_center() + vec2(inset, 0.0);
    ui.painter().text(place, Align2::LEFT_CENTER, text, regular(13.0), colour);
}
