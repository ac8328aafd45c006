//! Controls that choose one value out of a few. Each returns the value chosen in this frame.

use std::ops::RangeInclusive;

use egui::accesskit::Role as NodeRole;
use egui::{Align2, Popup, Rect, Response, ScrollArea, Sense, Ui, vec2};

use super::button::{describe, face, focus_ring, press_area, select_area};
use super::declared::{asked_number, asked_steps, declare, group, visible};
use super::scrolling::scrolled;
use super::text::{capitalised, caption, text_width};
use crate::app::protocol::counterpart::{Amount, GroupKind, Role};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::theme::{Palette, bold, regular};
use crate::picture::settings;

/// The width of a stepper's minus or plus, and of the number between them.
const STEP_WIDTH: f32 = 26.0;
const NUMBER_WIDTH: f32 = 21.0;
const HINTED_MENU_WIDTH: f32 = 270.0;
const NARROWEST_MENU: f32 = 60.0;

/// A value that can be chosen, and the words for it.
pub(in crate::app::viewer) struct Choice<T> {
    value: T,
    label: String,
    /// A sentence that a menu sets under the label. It may be empty.
    hint: &'static str,
}

impl<T> Choice<T> {
    pub fn new(value: T, label: impl Into<String>) -> Self {
        Self { value, label: label.into(), hint: "" }
    }

    pub fn with_hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }
}

/// Values of a setting, in the words that its table has for them.
pub(in crate::app::viewer) fn listed<T: settings::Choice>(values: &[T]) -> Vec<Choice<T>> {
    let choice = |&value: &T| Choice::new(value, value.title()).with_hint(value.explanation());
    values.iter().map(choice).collect()
}

/// Those values of a setting that pass a test.
pub(in crate::app::viewer) fn listed_if<T: settings::Choice>(
    applies: impl Fn(T) -> bool,
) -> Vec<Choice<T>> {
    listed(&T::ALL.iter().copied().filter(|&value| applies(value)).collect::<Vec<_>>())
}

/// A number between a minus and a plus. `shown` is its name on screen, which may be shortened.
pub(in crate::app::viewer) fn stepper(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    value: u32,
    range: RangeInclusive<u32>,
) -> Option<u32> {
    let palette = Palette::of(ui);
    let steps_width = 2.0 * STEP_WIDTH + NUMBER_WIDTH;
    let rect = face(ui, stepper_width(ui, shown)).shrink(1.0);
    caption(ui, rect, 9.0, shown, palette.muted);
    let middle = rect.right_center() - vec2(steps_width / 2.0, 0.0);

    let step = |icon: Icon, verb: &str, from_right: f32, next: Option<u32>| {
        let corner = rect.right_top() - vec2(from_right, 0.0);
        let area = Rect::from_min_size(corner, vec2(STEP_WIDTH, rect.height()));
        let next = next.filter(|next| range.contains(next));
        step_button(ui, area, icon, &format!("{verb} {name}"), next)
    };
    let lowered = step(Icon::Minus, "Lower", steps_width, value.checked_sub(1));
    let number_area = Rect::from_center_size(middle, vec2(NUMBER_WIDTH, rect.height()));
    let asked = stepper_number(ui, number_area, name, value, &range);
    let raised = step(Icon::Plus, "Raise", STEP_WIDTH, Some(value + 1));
    raised.or(lowered).or(asked)
}

/// The number itself. While it has the focus, the page's field shows it, to be typed over.
fn stepper_number(
    ui: &Ui,
    area: Rect,
    name: &str,
    value: u32,
    range: &RangeInclusive<u32>,
) -> Option<u32> {
    let response = ui.interact(area, ui.scope_id().with(name), Sense::focusable_noninteractive());
    describe(&response, NodeRole::SpinButton, &capitalised(name));
    focus_ring(ui, &response);
    if !response.has_focus() {
        let colour = Palette::of(ui).text;
        ui.painter().text(area.center(), Align2::CENTER_CENTER, value, bold(13.5), colour);
    }
    let [value, least, most] = [value, *range.start(), *range.end()].map(f64::from);
    let amount = Amount { value, least, most };
    declare(&response, Role::Stepper { amount, visible: visible(ui, &response) });
    let asked = asked_number(&response).unwrap_or(value + f64::from(asked_steps(&response)));
    let allowed = asked.round().clamp(least, most);
    (asked != value && allowed != value).then_some(allowed as u32)
}

pub(in crate::app::viewer) fn stepper_width(ui: &Ui, shown: &str) -> f32 {
    text_width(ui, shown, 13.0) + 14.0 + 2.0 * STEP_WIDTH + NUMBER_WIDTH
}

/// Returns `next` when pressed. With no `next` it is greyed out.
fn step_button(ui: &Ui, area: Rect, icon: Icon, label: &str, next: Option<u32>) -> Option<u32> {
    let palette = Palette::of(ui);
    let response = press_area(ui, area, label);
    declare(&response, Role::Button { is_pressed: None, is_disabled: next.is_none() });
    let colour = if next.is_some() { palette.text } else { palette.line };
    icon.paint(ui.painter(), area.center(), colour);
    if response.clicked() { next } else { None }
}

/// A few choices side by side.
pub(in crate::app::viewer) fn segmented<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: T,
    choices: &[Choice<T>],
) -> Option<T> {
    let palette = Palette::of(ui);
    let widths: Vec<_> =
        choices.iter().map(|choice| (text_width(ui, &choice.label, 13.0) + 18.0).ceil()).collect();
    let rect = face(ui, widths.iter().sum::<f32>() + 4.0).shrink(2.0);
    let mut left = rect.left();
    let mut chosen = None;
    for (Choice { value, label, .. }, width) in choices.iter().zip(widths) {
        let is_current = *value == current;
        let area = Rect::from_x_y_ranges(left..=left + width, rect.y_range());
        if select_area(ui, area, &format!("{name}: {label}"), is_current).clicked() {
            chosen = Some(*value);
        }
        let colour = if is_current { palette.accent } else { palette.text };
        ui.painter().text(area.center(), Align2::CENTER_CENTER, label, regular(13.0), colour);
        left += width;
    }
    chosen
}

/// A button that shows `shown` and opens a list, in which `current` is marked.
pub(in crate::app::viewer) fn menu<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    current: Option<T>,
    choices: &[Choice<T>],
) -> Option<T> {
    let palette = Palette::of(ui);
    let rect = face(ui, text_width(ui, shown, 13.0) + 36.0).shrink(1.0);
    let button = press_area(ui, rect, name);
    caption(ui, rect, 9.0, shown, palette.text);
    Icon::Chevron.paint(ui.painter(), rect.right_center() - vec2(13.0, 0.0), palette.muted);

    menu_under(ui, &button, name, current, choices)
}

/// The list that a button opens.
pub(in crate::app::viewer) fn menu_under<T: Copy + PartialEq>(
    ui: &Ui,
    button: &Response,
    name: &str,
    current: Option<T>,
    choices: &[Choice<T>],
) -> Option<T> {
    let tallest = ui.ctx().content_rect().height() * 0.7;
    let scroll_area = ScrollArea::vertical().max_height(tallest).min_scrolled_height(tallest);
    let popup = Popup::menu(button).gap(4.0).show(|ui| {
        group(ui, GroupKind::Menu, name);
        scrolled(ui, scroll_area, |ui| menu_list(ui, current, choices))
    });
    let present = choices.iter().find(|choice| Some(choice.value) == current);
    let value = present.map(|choice| choice.label.clone()).unwrap_or_default();
    declare(button, Role::Chooser { value, is_open: popup.is_some() });
    let chosen = popup?.inner?;
    Popup::close_all(ui.ctx());
    Some(chosen)
}

fn menu_list<T: Copy + PartialEq>(
    ui: &mut Ui,
    current: Option<T>,
    choices: &[Choice<T>],
) -> Option<T> {
    let has_hints = choices.iter().any(|choice| !choice.hint.is_empty());
    let widths = choices.iter().map(|choice| text_width(ui, &choice.label, 13.0) + 28.0);
    let width = if has_hints { HINTED_MENU_WIDTH } else { widths.fold(NARROWEST_MENU, f32::max) };
    ui.set_width(width);
    ui.spacing_mut().item_spacing.y = 1.0;
    let mut chosen = None;
    for choice in choices {
        let is_current = current == Some(choice.value);
        let response = item(ui, &choice.label, choice.hint, is_current);
        declare(&response, Role::Choice { is_selected: is_current });
        if response.clicked() {
            chosen = Some(choice.value);
        }
    }
    chosen
}

/// A full-width row with a title and perhaps a sentence under it.
pub(in crate::app::viewer) fn item(
    ui: &mut Ui,
    title: &str,
    hint: &str,
    is_selected: bool,
) -> Response {
    const MARGIN: f32 = 9.0;
    let palette = Palette::of(ui);
    let width = ui.available_width();
    let wrap_width = width - 2.0 * MARGIN;
    let colour = if is_selected { palette.accent } else { palette.text };
    let heading = ui.painter().layout(title.into(), regular(13.0), colour, wrap_width);
    let sentence = ui.painter().layout(hint.into(), regular(11.5), palette.muted, wrap_width);
    let other_height = if hint.is_empty() { 12.0 } else { sentence.size().y + 15.0 };
    let (_, rect) = ui.allocate_space(vec2(width, heading.size().y + other_height));
    let response = select_area(ui, rect, title, is_selected);
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_description(hint));
    ui.painter().galley(rect.min + vec2(MARGIN, 8.0 + heading.size().y), sentence, colour);
    ui.painter().galley(rect.min + vec2(MARGIN, 6.0), heading, colour);
    response
}
