//! Places to type. The canvas has only their faces: the text is in a real field of the page, where
//! a phone's keyboard, selection and undo all work. Each returns the text that the user has typed.

use std::ops::Range;

use egui::accesskit::Role as NodeRole;
use egui::{Rect, Response, Sense, StrokeKind, Ui, vec2};

use super::button::{describe, face, focus_ring};
use super::declared::{asked_text, declare, is_covered, visible};
use super::scrolling::note_scrolling;
use crate::app::protocol::counterpart::Role;
use crate::app::viewer::theme::{CORNER, Palette, regular};

/// The same as in `web/lib/counterparts/style.js`.
const PADDING: egui::Vec2 = vec2(8.0, 7.0);
const LINE_FONT_SIZE: f32 = 13.0;
const EDITOR_FONT_SIZE: f32 = 14.0;
/// More than this never shows in a box that is not scrolled.
const MAX_LETTERS_PAINTED: usize = 1500;

/// A line of text. `hint` shows while it is empty.
pub(in crate::app::viewer) struct Field<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub hint: &'a str,
    /// Whether every key counts, or only the text as the user leaves it.
    pub is_live: bool,
}

impl Field<'_> {
    pub fn show(&self, ui: &mut Ui, width: f32) -> Option<String> {
        let rect = face(ui, width.floor());
        let response = interact(ui, rect, self.name);
        let typed = asked_text(&response);
        let text = typed.as_deref().unwrap_or(self.text);
        if is_covered(ui) {
            paint_stand_in(ui, rect, text, LINE_FONT_SIZE, f32::INFINITY);
        }
        let role = Role::Field {
            text: text.into(),
            hint: self.hint.into(),
            is_live: self.is_live,
            visible: visible(ui, &response),
        };
        declare(&response, role);
        // The owner may refuse or tidy the text, which the next frame tells the page.
        typed.inspect(|_| ui.ctx().request_repaint())
    }
}

/// Many lines, as wide as there is room. `mark` is the bytes of `text` that are at fault.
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
        paint_stand_in(ui, rect, text, EDITOR_FONT_SIZE, rect.width() - 2.0 * PADDING.x);
    }
    let typed = asked_text(&response);
    let units_before = |byte: usize| text[..byte].encode_utf16().count();
    // The mark belongs to the text as it was.
    let mark =
        mark.filter(|_| typed.is_none()).map(|mark| [mark.start, mark.end].map(units_before));
    let text = typed.as_deref().unwrap_or(text).into();
    declare(&response, Role::Editor { text, mark, visible: visible(ui, &response) });
    typed.inspect(|_| ui.ctx().request_repaint())
}

fn interact(ui: &Ui, rect: Rect, name: &str) -> Response {
    let response = ui.interact(rect, ui.scope_id().with(name), Sense::focusable_noninteractive());
    describe(&response, NodeRole::TextInput, name);
    focus_ring(ui, &response);
    response
}

/// Paints the text for as long as the page's field cannot show.
fn paint_stand_in(ui: &Ui, rect: Rect, text: &str, size: f32, wrap_width: f32) {
    let colour = Palette::of(ui).text;
    let beginning = text.chars().take(MAX_LETTERS_PAINTED).collect();
    let galley = ui.painter().layout(beginning, regular(size), colour, wrap_width);
    let inside = rect.shrink(2.0);
    note_scrolling(ui, inside, [true, true]);
    ui.painter().with_clip_rect(inside).galley(rect.min + PADDING, galley, colour);
}
