//! Controls that choose one value out of a few. Each returns the value that the user chose in this
//! frame, or `None`.

use std::ops::RangeInclusive;

use egui::accesskit::Role as NodeRole;
use egui::{Align2, Id, Popup, Rect, Response, ScrollArea, Sense, StrokeKind, Ui, vec2};

use super::button::{allocate_control, describe, focus_ring, press_area, select_area};
use super::declared::{
    declare, declare_group, requested_number, requested_steps, requested_text, visible_bounds,
};
use super::scrolling::scrolled;
use super::text::{capitalised, caption, text_width};
use crate::app::protocol::accessibility::{Amount, GroupKind, Role};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::theme::{CORNER, Palette, bold, regular};
use crate::picture::settings;

/// The width of a stepper's minus or plus button.
const STEP_WIDTH: f32 = 26.0;
/// The width of the number between a stepper's two buttons.
const NUMBER_WIDTH: f32 = 21.0;
/// The width of a menu in which any choice has a hint.
const HINTED_MENU_WIDTH: f32 = 270.0;
const MIN_MENU_WIDTH: f32 = 60.0;

/// One option of a menu or a segmented control: a value and its label.
pub(in crate::app::viewer) struct Choice<T> {
    value: T,
    label: String,
    /// An explanation that a menu shows under the label. Empty if there is none.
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

/// Makes a choice for each of the given values of a setting, with the value's title as the label
/// and its explanation as the hint.
pub(in crate::app::viewer) fn choices_of<T: settings::Choice>(values: &[T]) -> Vec<Choice<T>> {
    let choice = |&value: &T| Choice::new(value, value.title()).with_hint(value.explanation());
    values.iter().map(choice).collect()
}

/// Makes a choice for each value of a setting for which `applies` returns true.
pub(in crate::app::viewer) fn choices_where<T: settings::Choice>(
    applies: impl Fn(T) -> bool,
) -> Vec<Choice<T>> {
    choices_of(&T::ALL.iter().copied().filter(|&value| applies(value)).collect::<Vec<_>>())
}

/// Shows an integer between a minus and a plus button, and returns the new value if the user
/// changed it. `name` is the accessible name, and `shown` is the visible label, which may be
/// shorter.
pub(in crate::app::viewer) fn stepper(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    value: u32,
    range: RangeInclusive<u32>,
) -> Option<u32> {
    let palette = Palette::of(ui);
    let steps_width = 2.0 * STEP_WIDTH + NUMBER_WIDTH;
    let rect = allocate_control(ui, stepper_width(ui, shown)).shrink(1.0);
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
    let requested = stepper_number(ui, number_area, name, value, &range);
    let raised = step(Icon::Plus, "Raise", STEP_WIDTH, Some(value + 1));
    raised.or(lowered).or(requested)
}

/// Shows the number in the middle of a stepper. While it has the focus, a DOM input shows it
/// instead, so that it can be typed over. Returns the number that the user entered or stepped to, if
/// that is in `range` and differs from `value`.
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
    let [value, min, max] = [value, *range.start(), *range.end()].map(f64::from);
    let amount = Amount { value, least: min, most: max };
    declare(&response, Role::Stepper { amount, visible: visible_bounds(ui, &response) });
    let typed = requested_number(&response);
    let is_allowed = |number: &f64| number.fract() == 0.0 && (min..=max).contains(number);
    if typed.is_some_and(|number| !is_allowed(&number)) || requested_text(&response).is_some() {
        let refusal = format!("{name} must be a whole number from {min} to {max}");
        ui.data_mut(|data| data.insert_temp(Id::NULL, Refusal(refusal)));
    }
    let stepped = (value + f64::from(requested_steps(&response))).clamp(min, max);
    typed
        .or(Some(stepped))
        .filter(|&number| is_allowed(&number) && number != value)
        .map(|number| number as u32)
}

/// Why a stepper did not take the text that was typed into it.
#[derive(Clone, Default)]
struct Refusal(String);

/// Returns the reason why a stepper refused typed text in this frame, if one did.
pub(in crate::app::viewer) fn take_refusal(context: &egui::Context) -> Option<String> {
    context.data_mut(|data| data.remove_temp::<Refusal>(Id::NULL)).map(|Refusal(text)| text)
}

/// The width of a stepper whose visible label is `shown`.
pub(in crate::app::viewer) fn stepper_width(ui: &Ui, shown: &str) -> f32 {
    text_width(ui, shown, 13.0) + 14.0 + 2.0 * STEP_WIDTH + NUMBER_WIDTH
}

/// Shows a stepper's minus or plus button, and returns `next` when it is clicked. The button is
/// disabled if `next` is `None`.
fn step_button(ui: &Ui, area: Rect, icon: Icon, label: &str, next: Option<u32>) -> Option<u32> {
    let palette = Palette::of(ui);
    let response = press_area(ui, area, label);
    declare(&response, Role::Button { is_pressed: None, is_disabled: next.is_none() });
    let colour = if next.is_some() { palette.text } else { palette.line };
    icon.paint(ui.painter(), area.center(), colour);
    if response.clicked() { next } else { None }
}

/// Shows a few choices as adjoining buttons, with `current` highlighted. Returns the value that was
/// clicked.
pub(in crate::app::viewer) fn segmented<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: T,
    choices: &[Choice<T>],
) -> Option<T> {
    let palette = Palette::of(ui);
    let widths: Vec<_> =
        choices.iter().map(|choice| (text_width(ui, &choice.label, 13.0) + 18.0).ceil()).collect();
    let rect = allocate_control(ui, widths.iter().sum::<f32>() + 4.0).shrink(2.0);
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

/// Shows a drop-down menu whose button reads `shown`, with `current` marked in its list. Returns
/// the value that was chosen.
pub(in crate::app::viewer) fn menu<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    current: Option<T>,
    choices: &[Choice<T>],
) -> Option<T> {
    let palette = Palette::of(ui);
    let rect = allocate_control(ui, text_width(ui, shown, 13.0) + 36.0).shrink(1.0);
    let button = press_area(ui, rect, name);
    caption(ui, rect, 9.0, shown, palette.text);
    Icon::Chevron.paint(ui.painter(), rect.right_center() - vec2(13.0, 0.0), palette.muted);

    menu_under(ui, &button, name, current, choices)
}

/// Attaches a drop-down list of choices to an existing `button`. Returns the value that was chosen,
/// and then closes the list.
pub(in crate::app::viewer) fn menu_under<T: Copy + PartialEq>(
    ui: &Ui,
    button: &Response,
    name: &str,
    current: Option<T>,
    choices: &[Choice<T>],
) -> Option<T> {
    let max_height = ui.ctx().content_rect().height() * 0.7;
    let scroll_area = ScrollArea::vertical().max_height(max_height).min_scrolled_height(max_height);
    let popup = Popup::menu(button).gap(4.0).show(|ui| {
        declare_group(ui, GroupKind::Menu, name);
        scrolled(ui, scroll_area, |ui| menu_list(ui, current, choices))
    });
    let selected = choices.iter().find(|choice| Some(choice.value) == current);
    let value = selected.map(|choice| choice.label.clone()).unwrap_or_default();
    declare(button, Role::Chooser { value, is_open: popup.is_some() });
    let chosen = popup?.inner?;
    Popup::close_all(ui.ctx());
    Some(chosen)
}

/// Shows the items of an open menu. Returns the value that was clicked.
fn menu_list<T: Copy + PartialEq>(
    ui: &mut Ui,
    current: Option<T>,
    choices: &[Choice<T>],
) -> Option<T> {
    let has_hints = choices.iter().any(|choice| !choice.hint.is_empty());
    let widths = choices.iter().map(|choice| text_width(ui, &choice.label, 13.0) + 28.0);
    let width = if has_hints { HINTED_MENU_WIDTH } else { widths.fold(MIN_MENU_WIDTH, f32::max) };
    ui.set_width(width);
    ui.spacing_mut().item_spacing.y = 1.0;
    let mut chosen = None;
    for choice in choices {
        let is_current = current == Some(choice.value);
        let response = list_item(ui, &choice.label, choice.hint, is_current);
        declare(&response, Role::Choice { is_selected: is_current });
        if response.clicked() {
            chosen = Some(choice.value);
        }
    }
    chosen
}

/// Shows a list item with a border, which marks it as a way to somewhere else. Returns whether it
/// was clicked.
pub(in crate::app::viewer) fn way_on(ui: &mut Ui, title: &str, hint: &str) -> bool {
    let response = list_item(ui, title, hint, false);
    ui.painter().rect_stroke(response.rect, CORNER, Palette::of(ui).hairline(), StrokeKind::Inside);
    response.clicked()
}

/// Shows a clickable, full-width list item: a title, with `hint` under it unless that is empty.
pub(in crate::app::viewer) fn list_item(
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
