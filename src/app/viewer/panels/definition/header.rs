//! The header above the definition: its buttons, and a sentence that says how to read it or what
//! one column means.

use egui::{Label, RichText, Ui, vec2};

use super::child::sentence;
use super::rows::{ColumnId, Row};
use super::shown_curve::ShownCurve;
use crate::app::model::Tab;
use crate::app::model::actions::{Play, Show, Write};
use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, Palette, bold};
use crate::app::viewer::widgets::{Button, Choice, menu, title_row};
use crate::engine::notation::Notation;

/// In a panel narrower than this, the explanation goes under the buttons instead of beside them.
const WIDTH_FOR_ONE_ROW: f32 = 760.0;
/// The width that the buttons must leave for the title to be shown.
const WIDTH_FOR_TITLE: f32 = 70.0;
/// The height of the explanation when it has two lines to itself.
const TWO_LINES_HEIGHT: f32 = 31.0;
const HOW_TO_READ: &str =
    "Each column turns one small copy, a child; { opens one that runs backwards. Click for more.";

/// What the user asked to do with the chosen column.
#[derive(PartialEq)]
pub(super) enum Request {
    /// Reverse the chosen child's direction of travel.
    Reverse,
    /// Deselect the chosen column.
    Close,
}

/// The height of the definition's header in a panel of `width`.
pub(super) fn height(session: &Session, width: f32) -> f32 {
    let has_buttons = session.model.open_tour().is_none()
        && (session.offers(Control::Editor) || session.offers(Control::Play));
    match width {
        WIDTH_FOR_ONE_ROW.. => CONTROL_HEIGHT,
        _ if has_buttons => CONTROL_HEIGHT + TWO_LINES_HEIGHT + 3.0,
        _ => TWO_LINES_HEIGHT,
    }
}

/// Shows the header, with a description of the column `explained` and buttons for the column
/// `chosen`. Returns what the user asked to do with the chosen column, if anything.
pub(super) fn show(
    ui: &mut Ui,
    session: &mut Session,
    rows: &[Row],
    explained: Option<ColumnId>,
    chosen: Option<ColumnId>,
) -> Option<Request> {
    let width = ui.available_width();
    let explanation = |ui: &mut Ui| {
        let text = match explained {
            Some(column) => RichText::new(sentence(&rows[column.row], column.digit)),
            None => RichText::new(HOW_TO_READ).color(Palette::of(ui).muted),
        };
        ui.add(Label::new(text.size(12.0)).wrap());
    };
    let title = |ui: &mut Ui| {
        if ui.available_width() > WIDTH_FOR_TITLE {
            ui.label(RichText::new("Definition").font(bold(12.0)));
        }
        if width >= WIDTH_FOR_ONE_ROW {
            ui.add_space(8.0);
            explanation(ui);
        }
    };
    let mut request = None;
    if height(session, width) != TWO_LINES_HEIGHT {
        request = title_row(ui, title, |ui| buttons(ui, session, rows, chosen));
    }
    if width < WIDTH_FOR_ONE_ROW {
        ui.allocate_ui(vec2(width, TWO_LINES_HEIGHT), |ui| {
            ui.set_min_height(TWO_LINES_HEIGHT);
            explanation(ui);
        });
    }
    request
}

/// Shows, from right to left, the buttons for the chosen column, or those for the whole definition
/// if no column is chosen. Returns any request that the caller must carry out.
fn buttons(
    ui: &mut Ui,
    session: &mut Session,
    rows: &[Row],
    chosen: Option<ColumnId>,
) -> Option<Request> {
    ui.spacing_mut().item_spacing.x = 4.0;
    if session.model.open_tour().is_some() {
        return None;
    }
    let Some(column) = chosen else {
        if session.offers(Control::Editor) {
            edit_button(ui, session);
            copy_menu(ui, session, &rows[0].shown);
        }
        return None;
    };
    let row = &rows[column.row];
    let position = row.position_in_focus(column.digit);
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
        session.act(Show::Child(position));
        is_done = true;
    }
    if session.offers(Control::Play)
        && press("Play it", "Watch a copy of the level before become this child.")
    {
        session.act(Play::Grow(Some(position)));
    }
    is_done.then_some(Request::Close)
}

/// Shows the button that opens and closes the definition's text editor.
pub(super) fn edit_button(ui: &mut Ui, session: &mut Session) {
    // Another tab may have covered the editor, and the button then brings it back.
    let is_in_front =
        session.model.panels().tab == Some(Tab::Invent) || !session.offers(Control::Curve);
    let is_open = session.model.state().editor.is_some() && is_in_front;
    if Button::icon(Icon::Pencil, "Edit").with_text(true).selected(is_open).show(ui).clicked() {
        if is_open {
            session.act(Write::Close);
        } else {
            session.start_typing(Write::Edit);
        }
    }
}

/// Shows the menu that copies the definition to the clipboard as text, LaTeX or JSON.
fn copy_menu(ui: &mut Ui, session: &mut Session, shown: &ShownCurve) {
    let choices = [
        Choice::new(Notation::Text, "Text"),
        Choice::new(Notation::Latex, "LaTeX"),
        Choice::new(Notation::Json, "JSON"),
    ];
    let Some(notation) = menu(ui, "Copy the definition", "Copy as", None, &choices) else { return };
    match shown.curve.describe(notation) {
        Ok(text) => {
            ui.ctx().copy_text(text);
            session.notify("Definition copied");
        }
        Err(error) => session.refuse(error.to_string()),
    }
}
