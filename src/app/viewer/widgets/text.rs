//! Headings, hints, error messages and other text that is not a control.

use egui::{Align2, Color32, Label, Rect, RichText, Ui, vec2};

use super::declared::{declare, visible_bounds};
use crate::app::protocol::accessibility::Role;
use crate::app::viewer::theme::{Palette, bold, regular};

/// The width of `text` on one line, in the regular font at `size`.
pub(in crate::app::viewer) fn text_width(ui: &Ui, text: &str, size: f32) -> f32 {
    ui.painter().layout_no_wrap(text.into(), regular(size), Color32::PLACEHOLDER).size().x
}

pub(in crate::app::viewer) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    let label = ui.label(RichText::new(text).font(bold(12.0)).color(Palette::of(ui).text));
    declare(&label, Role::Heading);
}

/// Shows the title of a tab.
pub(in crate::app::viewer) fn title(ui: &mut Ui, text: &str) {
    ui.add_space(3.0);
    let label = ui.label(RichText::new(text).font(bold(14.0)));
    declare(&label, Role::Heading);
}

/// Shows explanatory text in a small, muted font.
pub(in crate::app::viewer) fn hint(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).size(12.0).color(Palette::of(ui).muted)).wrap());
}

/// Shows text that the user can select and copy.
pub(in crate::app::viewer) fn selectable(ui: &mut Ui, text: impl Into<egui::WidgetText>) {
    selectable_label(ui, Label::new(text).wrap(), 13.0);
}

/// Shows a label that the user can select and copy. The web page lays invisible text over the label
/// for the browser to select, so `size` must be the label's font size.
pub(in crate::app::viewer) fn selectable_label(ui: &mut Ui, label: Label, size: f32) {
    let response = ui.add(label);
    declare(&response, Role::Selectable { size, visible: visible_bounds(ui, &response) });
}

/// Shows an error message, capitalised and in the error colour.
pub(in crate::app::viewer) fn fault(ui: &mut Ui, text: &str) {
    const SIZE: f32 = 12.5;
    let text = RichText::new(capitalised(text)).size(SIZE).color(Palette::of(ui).fault);
    selectable_label(ui, Label::new(text).wrap(), SIZE);
}

/// Returns `text` with its first letter in upper case.
pub(in crate::app::viewer) fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

/// Paints `text` inside the rectangle of a control, `inset` from its left edge.
pub(super) fn caption(ui: &Ui, control: Rect, inset: f32, text: &str, colour: Color32) {
    let anchor = control.left_center() + vec2(inset, 0.0);
    ui.painter().text(anchor, Align2::LEFT_CENTER, text, regular(13.0), colour);
}
