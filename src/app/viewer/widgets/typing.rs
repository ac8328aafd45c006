//! Text inputs. The canvas paints only their backgrounds. The text itself is in a DOM input, where
//! a phone's keyboard, selection and undo all work.

use std::ops::Range;

use egui::accesskit::Role as NodeRole;
use egui::{Rect, Response, Sense, StrokeKind, Ui, vec2};

use super::button::{allocate_control, describe, focus_ring};
use super::declared::{declare, is_covered, requested_text, visible_bounds};
use super::scrolling::record_scrolling;
use crate::app::protocol::accessibility::Role;
use crate::app::viewer::theme::{CORNER, Palette, regular};

/// The padding inside a text input. It and the two font sizes below must match those in
/// `web/lib/accessibility/style.js`.
const PADDING: egui::Vec2 = vec2(8.0, 7.0);
const LINE_FONT_SIZE: f32 = 13.0;
const EDITOR_FONT_SIZE: f32 = 14.0;
const HINT_OPACITY: f32 = 0.6;
/// The most characters painted in place of a hidden DOM input. No more would be visible without
/// scrolling.
const MAX_PAINTED_CHARS: usize = 1500;

/// A single-line text input.
pub(in crate::app::viewer) struct Field<'a> {
    /// The accessible name, which is not painted.
    pub name: &'a str,
    pub text: &'a str,
    /// The placeholder that is shown while the text is empty.
    pub hint: &'a str,
    /// Whether the text is reported after every keystroke, rather than only when editing ends.
    pub is_live: bool,
}

impl Field<'_> {
    /// Shows the field. Returns the new text if the user edited it in this frame.
    pub fn show(&self, ui: &mut Ui, width: f32) -> Option<String> {
        let rect = allocate_control(ui, width.floor());
        let response = interact(ui, rect, self.name);
        let typed = requested_text(&response);
        let text = typed.as_deref().unwrap_or(self.text);
        if is_covered(ui) {
            let shown = if text.is_empty() { self.hint } else { text };
            // A child `Ui` would change the ids of later widgets, and so close their popups.
            let opacity = ui.opacity();
            ui.multiply_opacity(if text.is_empty() { HINT_OPACITY } else { 1.0 });
            paint_fallback_text(ui, rect, shown, LINE_FONT_SIZE, f32::INFINITY);
            ui.set_opacity(opacity);
        }
        let role = Role::Field {
            text: text.into(),
            hint: self.hint.into(),
            is_live: self.is_live,
            visible: visible_bounds(ui, &response),
        };
        declare(&response, role);
        // The caller may reject or tidy the text, and it takes another frame to tell the page.
        typed.inspect(|_| ui.ctx().request_repaint())
    }
}

/// Shows a multi-line text input at the full available width. `mark` is the byte range of `text` to
/// highlight as an error. Returns the new text if the user edited it in this frame.
pub(in crate::app::viewer) fn text_box(
    ui: &mut Ui,
    name: &str,
    text: &str,
    mark: Option<Range<usize>>,
    height: f32,
) -> Option<String> {
    let palette = Palette::of(ui);
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
    ui.painter().rect(rect, CORNER, palette.control, palette.hairline(), StrokeKind::Inside);
    let response = interact(ui, rect, name);
    if is_covered(ui) {
        paint_fallback_text(ui, rect, text, EDITOR_FONT_SIZE, rect.width() - 2.0 * PADDING.x);
    }
    let typed = requested_text(&response);
    let units_before = |byte: usize| text[..byte].encode_utf16().count();
    // The mark refers to the old text, so it is dropped after an edit.
    let mark =
        mark.filter(|_| typed.is_none()).map(|mark| [mark.start, mark.end].map(units_before));
    let text = typed.as_deref().unwrap_or(text).into();
    declare(&response, Role::Editor { text, mark, visible: visible_bounds(ui, &response) });
    typed.inspect(|_| ui.ctx().request_repaint())
}

/// Registers `rect` as a focusable text input named `name`.
fn interact(ui: &Ui, rect: Rect, name: &str) -> Response {
    let response = ui.interact(rect, ui.scope_id().with(name), Sense::focusable_noninteractive());
    describe(&response, NodeRole::TextInput, name);
    focus_ring(ui, &response);
    response
}

/// Paints an input's text on the canvas, for use while a menu or a dialog hides its DOM input.
fn paint_fallback_text(ui: &Ui, rect: Rect, text: &str, size: f32, wrap_width: f32) {
    let colour = Palette::of(ui).text;
    let beginning = text.chars().take(MAX_PAINTED_CHARS).collect();
    let galley = ui.painter().layout(beginning, regular(size), colour, wrap_width);
    let inside = rect.shrink(2.0);
    record_scrolling(ui, inside, [true, true]);
    ui.painter().with_clip_rect(inside).galley(rect.min + PADDING, galley, colour);
}

/// Appends `unit` to a typed length that is only numbers.
pub(in crate::app::viewer) fn with_unit(text: &str, unit: &str) -> String {
    let text = text.trim();
    let is_bare = text.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && text.ends_with(|last: char| last.is_ascii_digit());
    if is_bare { format!("{text}{unit}") } else { text.into() }
}
