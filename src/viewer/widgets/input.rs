//! Sliders, text fields and check boxes.

use std::ops::RangeInclusive;

use egui::{Margin, Stroke, Ui, vec2};

use super::focus_ring;
use super::text::caption;
use crate::viewer::theme::{CONTROL_HEIGHT, Palette};

pub(in crate::viewer) fn slider<T: egui::emath::Numeric>(
    ui: &mut Ui,
    name: &str,
    mut value: T,
    range: RangeInclusive<T>,
    width: f32,
) -> Option<T> {
    let palette = Palette::of(ui);
    let slider = |ui: &mut Ui| {
        ui.spacing_mut().slider_width = width;
        ui.spacing_mut().interact_size.y = 18.0;
        ui.visuals_mut().selection.bg_fill = palette.accent;
        let widgets = &mut ui.visuals_mut().widgets;
        for widget in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
            widget.fg_stroke = Stroke::new(1.5, palette.accent);
        }
        let slider = egui::Slider::new(&mut value, range)
            .show_value(false)
            .clamping(egui::SliderClamping::Edits);
        ui.add(slider).accessible_name(name)
    };
    let response = ui.scope(slider).inner;
    focus_ring(ui, &response);
    response.changed().then_some(value)
}

/// A named slider that fills its row, with the value rounded to hundredths.
pub(in crate::viewer) fn amount(
    ui: &mut Ui,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Option<f64> {
    row(ui, name, |ui| slider(ui, name, value, range, ui.available_width() - 4.0))
        .map(|value| (value * 100.0).round() / 100.0)
}

/// A control with its name to the left.
pub(in crate::viewer) fn row<R>(ui: &mut Ui, name: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    let row = |ui: &mut Ui| {
        let rect = ui.allocate_space(vec2(66.0, CONTROL_HEIGHT)).1;
        caption(ui, rect, 0.0, name, Palette::of(ui).muted);
        control(ui)
    };
    ui.horizontal(row).inner
}

pub(in crate::viewer) fn text_line(
    ui: &mut Ui,
    name: &str,
    text: &mut String,
    hint: &str,
    width: f32,
) -> egui::Response {
    let edit = egui::TextEdit::singleline(text)
        .id(ui.scope_id().with(name))
        .hint_text(hint)
        .char_limit(2000);
    ui.add(edit.desired_width(width).margin(Margin::symmetric(8, 7))).accessible_name(name)
}

/// A line of text that shows `value` until it is edited. Returns the new text on leaving it.
pub(in crate::viewer) fn field(
    ui: &mut Ui,
    name: &str,
    value: &str,
    hint: &str,
    width: f32,
) -> Option<String> {
    let id = ui.scope_id().with(name);
    let mut text = ui.data(|data| data.get_temp::<String>(id)).unwrap_or_else(|| value.into());
    let response = text_line(ui, name, &mut text, hint, width);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return None;
    }
    ui.data_mut(|data| data.remove::<String>(id));
    let is_cancelled = ui.input(|input| input.key_pressed(egui::Key::Escape));
    (response.lost_focus() && !is_cancelled && text != value).then_some(text)
}

pub(in crate::viewer) fn check(ui: &mut Ui, name: &str, mut on: bool) -> Option<bool> {
    let palette = Palette::of(ui);
    let checkbox = |ui: &mut Ui| {
        let widgets = &mut ui.visuals_mut().widgets;
        for widget in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
            widget.bg_fill = if on { palette.wash } else { palette.control };
        }
        ui.checkbox(&mut on, name)
    };
    ui.scope(checkbox).inner.changed().then_some(on)
}

/// −1, 0 or 1, by the arrow keys pressed while a control has the focus.
pub(in crate::viewer) fn page_keys(ui: &Ui, control: &egui::Response) -> f32 {
    if !control.has_focus() {
        return 0.0;
    }
    let filter = egui::EventFilter { horizontal_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(control.id, filter));
    ui.input(|input| {
        input.num_presses(egui::Key::ArrowRight) as f32
            - input.num_presses(egui::Key::ArrowLeft) as f32
    })
}
