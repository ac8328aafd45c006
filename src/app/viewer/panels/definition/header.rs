//! The lines above the definition: how to read it or what one column says, and the buttons.

use egui::{Label, RichText, Ui, vec2};

use super::child::sentence;
use super::rows::{Place, Row};
use super::subject::Subject;
use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, Palette, bold};
use crate::app::viewer::widgets::{Button, Choice, menu, title_row};
use crate::engine::notation::Notation;

/// In less room than this, the words get lines of their own under the buttons.
const WIDTH_FOR_ONE_ROW: f32 = 760.0;
const TWO_LINES: f32 = 31.0;
const READING: &str =
    "Each column turns one child; one that opens with { is walked backwards. Click for more.";

/// What the user asked to do with the chosen column.
#[derive(PartialEq)]
pub(super) enum Request {
    Reverse,
    Close,
}

pub(super) fn height(session: &Session, width: f32) -> f32 {
    let has_buttons = session.offers(Control::Editor) || session.offers(Control::Play);
    match width {
        WIDTH_FOR_ONE_ROW.. => CONTROL_HEIGHT,
        _ if has_buttons => CONTROL_HEIGHT + TWO_LINES + 3.0,
        _ => TWO_LINES,
    }
}

/// `explained` is the column that is pointed at or chosen.
pub(super) fn show(
    ui: &mut Ui,
    session: &mut Session,
    rows: &[Row],
    explained: Option<Place>,
    chosen: Option<Place>,
) -> Option<Request> {
    let width = ui.available_width();
    let words = |ui: &mut Ui| {
        let text = match explained {
            Some(place) => RichText::new(sentence(&rows[place.row], place.digit)),
            None => RichText::new(READING).color(Palette::of(ui).muted),
        };
        ui.add(Label::new(text.size(12.0)).wrap());
    };
    let title = |ui: &mut Ui| {
        if width >= WIDTH_FOR_ONE_ROW {
            ui.label(RichText::new("Definition").font(bold(12.0)));
            ui.add_space(8.0);
            words(ui);
        }
    };
    let mut request = None;
    if height(session, width) != TWO_LINES {
        request = title_row(ui, title, |ui| buttons(ui, session, rows, chosen));
    }
    if width < WIDTH_FOR_ONE_ROW {
        ui.allocate_ui(vec2(width, TWO_LINES), |ui| {
            ui.set_min_height(TWO_LINES);
            words(ui);
        });
    }
    request
}

/// From right to left: those for the chosen column, or else those for the whole definition.
fn buttons(
    ui: &mut Ui,
    session: &mut Session,
    rows: &[Row],
    chosen: Option<Place>,
) -> Option<Request> {
    ui.spacing_mut().item_spacing.x = 4.0;
    let Some(place) = chosen else {
        if session.offers(Control::Editor) {
            edit_button(ui, session);
            copy_menu(ui, session, &rows[0].subject);
        }
        return None;
    };
    let row = &rows[place.row];
    let position = row.position_in_focus(place.digit);
    let mut is_done = Button::icon(Icon::Close, "Let go of the column").show(ui).clicked();
    let mut press =
        |label, hint| Button::new(label).tight(true).show(ui).on_hover_text(hint).clicked();
    if session.offers(Control::Editor)
        && !row.is_compared
        && press("Reverse", "Walk this child the other way.")
    {
        return Some(Request::Reverse);
    }
    let Some(position) = position else { return is_done.then_some(Request::Close) };
    if press("Step in", "Fill the picture with this child.") {
        session.model.step_in(position);
        is_done = true;
    }
    if session.offers(Control::Play)
        && press("Play it", "Watch a copy of the level before become this child.")
    {
        session.grow(Some(position));
    }
    is_done.then_some(Request::Close)
}

pub(super) fn edit_button(ui: &mut Ui, session: &mut Session) {
    let is_open = session.editor.is_open;
    if Button::icon(Icon::Pencil, "Edit").with_text(true).selected(is_open).show(ui).clicked() {
        if is_open {
            session.editor.is_open = false;
        } else {
            session.edit_current_curve();
        }
    }
}

fn copy_menu(ui: &mut Ui, session: &mut Session, subject: &Subject) {
    let choices = [
        Choice::new(Notation::Text, "Text"),
        Choice::new(Notation::Latex, "LaTeX"),
        Choice::new(Notation::Json, "JSON"),
    ];
    let Some(notation) = menu(ui, "Copy the definition", "Copy as", None, &choices) else { return };
    match subject.curve.describe(notation) {
        Ok(text) => {
            ui.ctx().copy_text(text);
            session.notice = Some("Definition copied".into());
        }
        Err(error) => session.notice = Some(error.to_string()),
    }
}
