//! Rows that put a label or a title beside controls, and a button that collapses a group of
//! controls.

use egui::{Align, Layout, Ui, vec2};

use super::button::Button;
use super::text::{caption, hint};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::theme::{CONTROL_HEIGHT, Palette};

/// The width of the label at the left of a row.
const NAME_WIDTH: f32 = 62.0;
/// In a panel narrower than this, a row's label goes above its control.
const WIDTH_FOR_NAME: f32 = 230.0;

/// Shows a control with `name` to its left, or above it in a narrow panel. Returns the result of
/// `control`.
pub(in crate::app::viewer) fn row<R>(
    ui: &mut Ui,
    name: &str,
    control: impl FnOnce(&mut Ui) -> R,
) -> R {
    if ui.available_width() < WIDTH_FOR_NAME {
        hint(ui, name);
        return ui.horizontal(control).inner;
    }
    let row = ui.horizontal(|ui| {
        let (_, rect) = ui.allocate_space(vec2(NAME_WIDTH, CONTROL_HEIGHT));
        caption(ui, rect, 0.0, name, Palette::of(ui).muted);
        control(ui)
    });
    row.inner
}

/// Shows a title on the left and controls on the right. The controls are placed first, from right
/// to left, and the title gets the remaining width. Returns the result of `controls`.
pub(in crate::app::viewer) fn title_row<T, R>(
    ui: &mut Ui,
    title: impl FnOnce(&mut Ui) -> T,
    controls: impl FnOnce(&mut Ui) -> R,
) -> R {
    let size = vec2(ui.available_width(), CONTROL_HEIGHT);
    let row = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        let result = controls(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), title);
        result
    });
    row.inner
}

/// Shows a button that expands or collapses a group of controls, and returns whether the caller
/// should show them. The group starts collapsed, but opens by itself if `is_in_use`, unless the
/// user has closed it.
pub(in crate::app::viewer) fn disclosure_button(ui: &mut Ui, label: &str, is_in_use: bool) -> bool {
    let id = ui.scope_id().with(label);
    let was_open = ui.data(|data| data.get_temp(id)).unwrap_or(is_in_use);
    ui.add_space(4.0);
    let is_pressed = Button::icon(if was_open { Icon::Chevron } else { Icon::Forward }, label)
        .with_text(true)
        .selected(was_open)
        .show(ui)
        .clicked();
    let is_open = was_open != is_pressed;
    if is_open || is_pressed {
        ui.data_mut(|data| data.insert_temp(id, is_open));
    }
    is_open
}
