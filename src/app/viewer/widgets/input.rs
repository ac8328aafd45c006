//! Sliders and check boxes.

use std::ops::RangeInclusive;

use egui::{Color32, Response, Slider, SliderClamping, Stroke, Ui, WidgetInfo};

use super::button::focus_ring;
use super::declared::{asked_steps, declare};
use super::rows::row;
use crate::app::protocol::counterpart::{Amount, Role};
use crate::app::viewer::theme::Palette;

/// How many presses of an arrow key take a slider from end to end.
const STEPS_ACROSS: f64 = 40.0;

/// Returns the new value if it was moved.
pub(in crate::app::viewer) fn slider<T: egui::emath::Numeric>(
    ui: &mut Ui,
    name: &str,
    value: T,
    range: RangeInclusive<T>,
    width: f32,
) -> Option<T> {
    slider_in(Palette::of(ui).accent, ui, name, value, range, width)
}

/// As [`slider`], in a colour of its own.
pub(in crate::app::viewer) fn slider_in<T: egui::emath::Numeric>(
    colour: Color32,
    ui: &mut Ui,
    name: &str,
    mut value: T,
    range: RangeInclusive<T>,
    width: f32,
) -> Option<T> {
    let [before, least, most] = [value, *range.start(), *range.end()].map(T::to_f64);
    let slider = Slider::new(&mut value, range).show_value(false).clamping(SliderClamping::Edits);
    let vertex_set = ui.scope(|ui| {
        style_sliders(ui, width, colour);
        ui.add(slider).accessible_name(name)
    });
    let response = vertex_set.inner;
    focus_ring(ui, &response);
    // egui's own step is a pixel, which rounding may undo.
    let steps = f64::from(asked_steps(&response));
    if steps != 0.0 {
        let stride = if T::INTEGRAL { 1.0 } else { (most - least) / STEPS_ACROSS };
        return Some(T::from_f64((before + steps * stride).clamp(least, most)));
    }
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
pub(in crate::app::viewer) fn amount(
    ui: &mut Ui,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Option<f64> {
    row(ui, name, |ui| slider(ui, name, value, range, ui.available_width() - 4.0))
        .map(|value| (value * 100.0).round() / 100.0)
}

/// A check box. Returns its new state if it was toggled.
pub(in crate::app::viewer) fn check(ui: &mut Ui, name: &str, mut on: bool) -> Option<bool> {
    let palette = Palette::of(ui);
    let fill = if on { palette.wash } else { palette.control };
    let vertex_set = ui.scope(|ui| {
        let widgets = &mut ui.visuals_mut().widgets;
        for widget in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
            widget.bg_fill = fill;
        }
        ui.checkbox(&mut on, name)
    });
    vertex_set.inner.changed().then_some(on)
}

/// Names a slider that its owner paints. The owner takes `asked_steps` and `asked_number`.
pub(in crate::app::viewer) fn describe_slider(
    slider: &Response,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
) {
    let is_enabled = true;
    slider.widget_info(|| WidgetInfo::slider(is_enabled, value, name));
    let (least, most) = range.into_inner();
    declare(slider, Role::Slider { amount: Amount { value, least, most } });
}
