//! Controls that choose one value out of a few.

use std::ops::RangeInclusive;

use egui::{Align2, Popup, Rect, Response, Ui, vec2};

use super::button::face;
use super::text::caption;
use super::{capitalised, press_area, text_width};
use crate::viewer::icons::Icon;
use crate::viewer::theme::{Palette, bold, regular};

/// A number between a minus and a plus. `shown` is its name on screen, which may be shortened.
pub(in crate::viewer) fn stepper(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    value: u32,
    range: RangeInclusive<u32>,
) -> Option<u32> {
    let palette = Palette::of(ui);
    let lead = text_width(ui, shown, 13.0) + 12.0;
    let rect = face(ui, lead + 75.0).shrink(1.0);
    caption(ui, rect, 9.0, shown, palette.muted);
    ui.painter().text(
        rect.right_center() - vec2(36.5, 0.0),
        Align2::CENTER_CENTER,
        value.to_string(),
        bold(13.5),
        palette.text,
    );
    let mut chosen = None;
    for (icon, verb, left, next) in [
        (Icon::Minus, "Lower", 73.0, value.checked_sub(1)),
        (Icon::Plus, "Raise", 26.0, Some(value + 1)),
    ] {
        let area =
            Rect::from_min_size(rect.right_top() - vec2(left, 0.0), vec2(26.0, rect.height()));
        let next = next.filter(|next| range.contains(next));
        if press_area(ui, area, &format!("{verb} {name}"), None).clicked() {
            chosen = next;
        }
        icon.paint(
            ui.painter(),
            area.center(),
            if next.is_some() { palette.text } else { palette.line },
        );
    }
    chosen
}

/// A few choices side by side.
pub(in crate::viewer) fn segmented<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: T,
    choices: &[(T, impl AsRef<str>)],
) -> Option<T> {
    let palette = Palette::of(ui);
    let widths: Vec<_> = choices
        .iter()
        .map(|(_, word)| (text_width(ui, word.as_ref(), 13.0) + 18.0).ceil())
        .collect();
    let rect = face(ui, widths.iter().sum::<f32>() + 4.0).shrink(2.0);
    let (mut left, mut chosen) = (rect.left(), None);
    for ((value, word), width) in choices.iter().zip(widths) {
        let (value, word) = (*value, word.as_ref());
        let area = Rect::from_x_y_ranges(left..=left + width, rect.y_range());
        if press_area(ui, area, &format!("{name}: {word}"), Some(value == current)).clicked() {
            chosen = Some(value);
        }
        let colour = if value == current { palette.accent } else { palette.text };
        ui.painter().text(area.center(), Align2::CENTER_CENTER, word, regular(13.0), colour);
        left += width;
    }
    chosen
}

/// A choice in a menu: its value, its name, and a sentence on it or nothing.
pub(in crate::viewer) type Choice<'a, T> = (T, String, &'a str);

/// A button that shows `shown` and opens a list.
pub(in crate::viewer) fn menu<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    current: &T,
    choices: &[Choice<T>],
) -> Option<T> {
    let palette = Palette::of(ui);
    let rect = face(ui, text_width(ui, shown, 13.0) + 36.0).shrink(1.0);
    let button = press_area(ui, rect, name, None);
    caption(ui, rect, 9.0, shown, palette.text);
    Icon::Chevron.paint(ui.painter(), rect.right_center() - vec2(13.0, 0.0), palette.muted);
    let has_hints = choices.iter().any(|choice| !choice.2.is_empty());
    let width = if has_hints {
        270.0
    } else {
        choices.iter().map(|c| text_width(ui, &c.1, 13.0) + 28.0).fold(60.0, f32::max)
    };
    let tallest = ui.ctx().content_rect().height() * 0.6;
    let list = |ui: &mut Ui| {
        ui.set_width(width);
        ui.spacing_mut().item_spacing.y = 1.0;
        let picked = choices
            .iter()
            .filter(|(value, title, hint)| item(ui, title, hint, value == current).clicked());
        picked.last().map(|choice| choice.0.clone())
    };
    let scrolled = |ui: &mut Ui| {
        egui::ScrollArea::vertical()
            .max_height(tallest)
            .min_scrolled_height(tallest)
            .show(ui, list)
            .inner
    };
    let chosen = Popup::menu(&button).gap(4.0).show(scrolled)?.inner?;
    Popup::close_all(ui.ctx());
    Some(chosen)
}

/// A full-width row with a title and perhaps a sentence under it.
pub(in crate::viewer) fn item(ui: &mut Ui, title: &str, hint: &str, selected: bool) -> Response {
    let (palette, width) = (Palette::of(ui), ui.available_width());
    let colour = if selected { palette.accent } else { palette.text };
    let heading = ui.painter().layout(title.into(), regular(13.0), colour, width - 18.0);
    let sentence = ui.painter().layout(hint.into(), regular(11.5), palette.muted, width - 18.0);
    let height = heading.size().y + if hint.is_empty() { 12.0 } else { sentence.size().y + 15.0 };
    let rect = ui.allocate_space(vec2(width, height)).1;
    let response = press_area(ui, rect, title, Some(selected));
    ui.painter().galley(rect.min + vec2(9.0, 8.0 + heading.size().y), sentence, colour);
    ui.painter().galley(rect.min + vec2(9.0, 6.0), heading, colour);
    response
}

/// The choices of a setting, for [`segmented`].
pub(in crate::viewer) fn named<T: Copy>(
    all: &[T],
    word: impl Fn(T) -> &'static str,
) -> Vec<(T, String)> {
    all.iter().map(|&value| (value, capitalised(word(value)))).collect()
}
