//! Sliders, text fields and check boxes.

use std::ops::RangeInclusive;

use egui::{Color32, Key, Margin, Response, Slider, SliderClamping, Stroke, Ui};

use super::button::focus_ring;
use super::rows::row;
use crate::viewer::theme::Palette;

const LONGEST_LINE: usize = 2000;

/// Returns the new value if it was moved.
pub(in crate::viewer) fn slider<T: egui::emath::Numeric>(
    ui: &mut Ui,
    name: &str,
    value: T,
    range: RangeInclusive<T>,
    width: f32,
) -> Option<T> {
    slider_in(Palette::of(ui).accent, ui, name, value, range, width)
}

/// As [`slider`], in a colour of its own.
pub(in crate::viewer) fn slider_in<T: egui::emath::Numeric>(
    colour: Color32,
    ui: &mut Ui,
    name: &str,
    mut value: T,
    range: RangeInclusive<T>,
    width: f32,
) -> Option<T> {
    let slider = Slider::new(&mut value, range).show_value(false).clamping(SliderClamping::Edits);
    let scope = ui.scope(|ui| {
        style_sliders(ui, width, colour);
        ui.add(slider).accessible_name(name)
    });
    let response = scope.inner;
    focus_ring(ui, &response);
    response.changed().then_some(value)
}

fn style_sliders(ui: &mut Ui, width: f32, colour: Color32) {
    ui.spacing_mut().slider_width = width;
    ui.spacing_mut().interact_size.y = 18.0;
    ui.visuals_mut().selection.bg_fill = colour;
    let widgets = &mut ui.visuals_mut().widgets;
    for widget in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
        widget.fg_stroke = Stroke::new(1.5, colour);
    }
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

/// A line of text that is edited in place. `hint` shows while it is empty.
pub(in crate::viewer) fn text_line(
    ui: &mut Ui,
    name: &str,
    text: &mut String,
    hint: &str,
    width: f32,
) -> Response {
    let edit = egui::TextEdit::singleline(text)
        .id(ui.scope_id().with(name))
        .hint_text(hint)
        .char_limit(LONGEST_LINE);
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
    let is_cancelled = ui.input(|input| input.key_pressed(Key::Escape));
    (response.lost_focus() && !is_cancelled && text != value).then_some(text)
}

/// A check box. Returns its new state if it was toggled.
pub(in crate::viewer) fn check(ui: &mut Ui, name: &str, mut on: bool) -> Option<bool> {
    let palette = Palette::of(ui);
    let fill = if on { palette.wash } else { palette.control };
    let scope = ui.scope(|ui| {
        let widgets = &mut ui.visuals_mut().widgets;
        for widget in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
            widget.bg_fill = fill;
        }
        ui.checkbox(&mut on, name)
    });
    scope.inner.changed().then_some(on)
}

/// Presses of the right arrow less those of the left, while a control has the focus.
pub(in crate::viewer) fn arrow_presses(ui: &Ui, control: &Response) -> f32 {
    if !control.has_focus() {
        return 0.0;
    }
    // Otherwise the arrows would move the focus.
    let filter = egui::EventFilter { horizontal_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(control.id, filter));
    let presses = |key| ui.input(|input| input.num_presses(key)) as f32;
    presses(Key::ArrowRight) - presses(Key::ArrowLeft)
}
