//! The controls that the panels are made of. Each has a label, by which it is announced and tested.

use std::ops::RangeInclusive;

use egui::{
    Align2, Color32, Margin, Popup, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, pos2, vec2,
};

use super::icons::Icon;
use super::theme::{CONTROL_HEIGHT, CORNER, Palette, bold, regular};

pub(super) fn text_width(ui: &Ui, text: &str, size: f32) -> f32 {
    ui.painter().layout_no_wrap(text.into(), regular(size), Color32::PLACEHOLDER).size().x
}

/// Makes an area a button: names it, and paints its hover, selection and focus.
pub(super) fn press_area(ui: &Ui, rect: Rect, label: &str, selected: Option<bool>) -> Response {
    dress(ui, ui.interact(rect, ui.scope_id().with(label), Sense::click()), label, selected)
}

fn dress(ui: &Ui, response: Response, label: &str, selected: Option<bool>) -> Response {
    let (palette, rect) = (Palette::of(ui), response.rect);
    response.widget_info(|| WidgetInfo {
        selected,
        ..WidgetInfo::labeled(Role::Button, ui.is_enabled(), label)
    });
    if selected == Some(true) || response.hovered() {
        ui.painter().rect_filled(
            rect,
            CORNER - 1.0,
            if selected == Some(true) { palette.wash } else { palette.hover },
        );
    }
    focus_ring(ui, &response);
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}

pub(super) fn focus_ring(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(
            response.rect,
            CORNER - 1.0,
            Stroke::new(2.0, Palette::of(ui).accent),
            StrokeKind::Inside,
        );
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

/// Claims room for a control and paints its face.
fn face(ui: &mut Ui, width: f32) -> Rect {
    let (palette, rect) =
        (Palette::of(ui), ui.allocate_space(vec2(width.ceil(), CONTROL_HEIGHT)).1);
    ui.painter().rect(rect, CORNER, palette.control, palette.hairline(), StrokeKind::Inside);
    rect
}

#[derive(Clone, Copy, Default)]
pub(super) struct Button<'a> {
    label: &'a str,
    icon: Option<Icon>,
    icon_only: bool,
    flat: bool,
    tight: bool,
    primary: bool,
    selected: Option<bool>,
}

impl<'a> Button<'a> {
    pub fn new(label: &'a str) -> Self {
        Self { label, ..Self::default() }
    }

    /// A flat button with only an icon. The label is its tooltip.
    pub fn icon(icon: Icon, label: &'a str) -> Self {
        Self { label, icon: Some(icon), icon_only: true, flat: true, ..Self::default() }
    }

    pub fn with_text(self, shown: bool) -> Self {
        Self { icon_only: !shown, ..self }
    }

    pub fn flat(self) -> Self {
        Self { flat: true, ..self }
    }

    pub fn tight(self, tight: bool) -> Self {
        Self { tight, ..self }
    }

    pub fn primary(self) -> Self {
        Self { primary: true, flat: true, ..self }
    }

    pub fn selected(self, selected: bool) -> Self {
        Self { selected: Some(selected), ..self }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let palette = Palette::of(ui);
        let padding = if self.tight { 6.0 } else { 11.0 };
        let lead = if self.icon.is_some() { 30.0 } else { padding };
        let width = if self.icon_only {
            CONTROL_HEIGHT
        } else {
            lead + text_width(ui, self.label, 13.0) + padding
        };
        let id = ui.next_auto_id();
        let rect = if self.flat {
            ui.allocate_space(vec2(width, CONTROL_HEIGHT)).1
        } else {
            face(ui, width).shrink(1.0)
        };
        let response = dress(
            ui,
            ui.interact(rect, id.with("button"), Sense::click()),
            self.label,
            self.selected,
        );
        let mut colour = if self.selected == Some(true) { palette.accent } else { palette.text };
        if self.primary {
            let fill = palette
                .accent
                .lerp_to_gamma(palette.text, if response.hovered() { 0.2 } else { 0.0 });
            ui.painter().rect_filled(
                rect.shrink(if response.has_focus() { 3.0 } else { 0.0 }),
                CORNER,
                fill,
            );
            colour = palette.paper;
        }
        if let Some(icon) = self.icon {
            icon.paint(
                ui.painter(),
                pos2(rect.left() + if self.icon_only { 15.0 } else { 16.0 }, rect.center().y),
                colour,
            );
        }
        if self.icon_only {
            return response.on_hover_text(self.label);
        }
        ui.painter().text(
            rect.right_center() - vec2(padding - 0.5, 0.0),
            Align2::RIGHT_CENTER,
            self.label,
            regular(13.0),
            colour,
        );
        response
    }
}

/// A number between a minus and a plus. `caption` is its name as shown, which may be shortened.
pub(super) fn stepper(
    ui: &mut Ui,
    name: &str,
    caption: &str,
    value: u32,
    range: RangeInclusive<u32>,
) -> Option<u32> {
    let palette = Palette::of(ui);
    let lead = text_width(ui, caption, 13.0) + 12.0;
    let rect = face(ui, lead + 75.0).shrink(1.0);
    ui.painter().text(
        rect.left_center() + vec2(9.0, 0.0),
        Align2::LEFT_CENTER,
        caption,
        regular(13.0),
        palette.muted,
    );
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
pub(super) fn segmented<T: Copy + PartialEq>(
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
pub(super) type Choice<'a, T> = (T, String, &'a str);

/// A button that shows `shown` and opens a list.
pub(super) fn menu<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    shown: &str,
    current: &T,
    choices: &[Choice<T>],
) -> Option<T> {
    let palette = Palette::of(ui);
    let rect = face(ui, text_width(ui, shown, 13.0) + 36.0).shrink(1.0);
    let button = press_area(ui, rect, name, None);
    ui.painter().text(
        rect.left_center() + vec2(9.0, 0.0),
        Align2::LEFT_CENTER,
        shown,
        regular(13.0),
        palette.text,
    );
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
pub(super) fn item(ui: &mut Ui, title: &str, hint: &str, selected: bool) -> Response {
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

pub(super) fn slider<T: egui::emath::Numeric>(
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
pub(super) fn amount(
    ui: &mut Ui,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Option<f64> {
    row(ui, name, |ui| slider(ui, name, value, range, ui.available_width() - 4.0))
        .map(|value| (value * 100.0).round() / 100.0)
}

/// A control with its name to the left.
pub(super) fn row<R>(ui: &mut Ui, name: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    let row = |ui: &mut Ui| {
        let rect = ui.allocate_space(vec2(66.0, CONTROL_HEIGHT)).1;
        ui.painter().text(
            rect.left_center(),
            Align2::LEFT_CENTER,
            name,
            regular(13.0),
            Palette::of(ui).muted,
        );
        control(ui)
    };
    ui.horizontal(row).inner
}

/// A line of text that shows `value` until it is edited. Returns the new text on leaving it.
pub(super) fn field(
    ui: &mut Ui,
    name: &str,
    value: &str,
    hint: &str,
    width: f32,
) -> Option<String> {
    let id = ui.scope_id().with(name);
    let mut text = ui.data(|data| data.get_temp::<String>(id)).unwrap_or_else(|| value.into());
    let edit = egui::TextEdit::singleline(&mut text).id(id).hint_text(hint).char_limit(2000);
    let response =
        ui.add(edit.desired_width(width).margin(Margin::symmetric(8, 7))).accessible_name(name);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return None;
    }
    ui.data_mut(|data| data.remove::<String>(id));
    let is_cancelled = ui.input(|input| input.key_pressed(egui::Key::Escape));
    (response.lost_focus() && !is_cancelled && text != value).then_some(text)
}

pub(super) fn check(ui: &mut Ui, name: &str, mut on: bool) -> Option<bool> {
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

pub(super) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    ui.label(RichText::new(text).font(bold(12.0)).color(Palette::of(ui).text));
}

/// A quiet sentence of explanation.
pub(super) fn hint(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(RichText::new(text).size(12.0).color(Palette::of(ui).muted)).wrap());
}

pub(super) fn fault(ui: &mut Ui, text: &str) {
    ui.add(
        egui::Label::new(RichText::new(capitalised(text)).size(12.5).color(Palette::of(ui).fault))
            .wrap(),
    );
}

pub(super) fn progress(ui: &mut Ui, share: f32, width: f32) {
    let (palette, rect) = (Palette::of(ui), ui.allocate_space(vec2(width, 5.0)).1);
    ui.painter().rect_filled(rect, 3.0, palette.line);
    ui.painter().rect_filled(
        rect.with_max_x(rect.left() + width * share.clamp(0.0, 1.0)),
        3.0,
        palette.accent,
    );
}

pub(super) fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

/// The choices of a setting, for [`segmented`].
pub(super) fn named<T: Copy>(all: &[T], word: impl Fn(T) -> &'static str) -> Vec<(T, String)> {
    all.iter().map(|&value| (value, capitalised(word(value)))).collect()
}

/// A band from left to right through upright slats: each an x, its two ends, and a colour.
pub(super) fn ribbon(slats: impl Iterator<Item = (f32, [f32; 2], Color32)>) -> egui::Mesh {
    let mut mesh = egui::Mesh::default();
    for (x, ends, colour) in slats {
        let count = mesh.vertices.len() as u32;
        ends.into_iter().for_each(|y| mesh.colored_vertex(pos2(x, y), colour));
        if count > 0 {
            mesh.add_triangle(count - 2, count - 1, count);
            mesh.add_triangle(count - 1, count, count + 1);
        }
    }
    mesh
}
