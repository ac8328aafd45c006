//! Sliders and check boxes.

use std::ops::RangeInclusive;

use egui::{Color32, Response, Slider, SliderClamping, Stroke, Ui, WidgetInfo};

use super::button::focus_ring;
use super::declared::{declare, requested_steps};
use super::rows::row;
use super::text::hint;
use super::touch::is_sliding;
use crate::app::protocol::accessibility::{Amount, Role};
use crate::app::viewer::theme::Palette;

/// How many presses of an arrow key take a slider from end to end.
const STEPS_ACROSS: f64 = 40.0;

/// Shows a slider in the accent colour. Returns the new value if the user moved it.
pub(in crate::app::viewer) fn slider<T: egui::emath::Numeric>(
    ui: &mut Ui,
    name: &str,
    value: T,
    range: RangeInclusive<T>,
    width: f32,
) -> Option<T> {
    coloured_slider(Palette::of(ui).accent, ui, name, value, range, width)
}

/// Shows a slider in the given colour. Returns the new value if the user moved it.
pub(in crate::app::viewer) fn coloured_slider<T: egui::emath::Numeric>(
    colour: Color32,
    ui: &mut Ui,
    name: &str,
    value: T,
    range: RangeInclusive<T>,
    width: f32,
) -> Option<T> {
    let [before, min, max] = [value, *range.start(), *range.end()].map(T::to_f64);
    // The knob stays at the model's value, since the pointer may turn out to be scrolling.
    let mut proposed = before;
    let slider = Slider::from_get_set(min..=max, |new| {
        proposed = new.unwrap_or(proposed);
        before
    });
    let slider = if T::INTEGRAL { slider.integer() } else { slider };
    let slider = slider.show_value(false).clamping(SliderClamping::Edits);
    let scope = ui.scope(|ui| {
        style_sliders(ui, width, colour);
        ui.add(slider).accessible_name(name)
    });
    let response = scope.inner;
    focus_ring(ui, &response);
    // Key presses are handled here because egui steps by one pixel, which rounding may undo.
    let steps = f64::from(requested_steps(&response));
    if steps != 0.0 {
        let stride = if T::INTEGRAL { 1.0 } else { (max - min) / STEPS_ACROSS };
        return Some(T::from_f64((before + steps * stride).clamp(min, max)));
    }
    (is_sliding(ui, &response) && proposed != before).then(|| T::from_f64(proposed))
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

/// Shows a labelled slider that fills its row. Returns the new value, rounded to hundredths, if the
/// user moved it.
pub(in crate::app::viewer) fn slider_row(
    ui: &mut Ui,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Option<f64> {
    const NUMBER_WIDTH: f32 = 36.0;
    let with_number = |ui: &mut Ui| {
        let moved = slider(ui, name, value, range, ui.available_width() - NUMBER_WIDTH - 4.0);
        hint(ui, &format!("{value:.2}"));
        moved
    };
    row(ui, name, with_number).map(|value| (value * 100.0).round() / 100.0)
}

/// Shows a check box. Returns its new state if the user toggled it.
pub(in crate::app::viewer) fn checkbox(ui: &mut Ui, name: &str, mut on: bool) -> Option<bool> {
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

/// Declares a custom-painted widget to be a slider, for accessibility. The caller must handle
/// keyboard input itself, through `requested_steps` and `requested_number`.
pub(in crate::app::viewer) fn describe_slider(
    slider: &Response,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
) {
    let is_enabled = true;
    slider.widget_info(|| WidgetInfo::slider(is_enabled, value, name));
    let (min, max) = range.into_inner();
    declare(slider, Role::Slider { amount: Amount { value, least: min, most: max } });
}
