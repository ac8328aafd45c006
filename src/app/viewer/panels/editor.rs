//! The text editor for definitions. The picture is updated whenever the text is valid.

use std::ops::Range;

use egui::{RichText, Ui};

use crate::app::protocol::Effect;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::{Editor, Session};
use crate::app::viewer::theme::bold;
use crate::app::viewer::widgets::{Button, fault, hint, text_box, title_row};
use crate::engine::error::Error;
use crate::engine::notation::offset_of;
use crate::engine::words::grouped;

/// The longest definition, in bytes, that can be edited. The whole text is parsed at every
/// keystroke, so a longer definition is drawn but not shown in the editor.
const MAX_TEXT_LENGTH: usize = 40_000;
const TEXT_BOX_HEIGHT: f32 = 96.0;
const TALL_TEXT_BOX_HEIGHT: f32 = 220.0;
const ADVICE: &str = "Between two children stands a move: an axis, such as 1 or -2. LaTeX, JSON and L-systems work too.";
const LSYSTEM_ADVICE: &str = "F and G draw, or without them all letters but W to Z. A line such as \"draw A B\" says otherwise.";

/// The height that the editor needs under the definition, which is zero while it is closed.
pub(in crate::app::viewer) fn height(session: &Session) -> f32 {
    if session.editor.is_open { 160.0 } else { 0.0 }
}

/// Shows the editor under the definition, if the editor is open.
pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    if session.editor.is_open {
        ui.add_space(4.0);
        contents(ui, session, TEXT_BOX_HEIGHT);
    }
}

/// Shows the editor as a panel of its own, with a title and a close button.
pub(in crate::app::viewer) fn show_as_panel(ui: &mut Ui, session: &mut Session) {
    let close = |ui: &mut Ui| Button::icon(Icon::Close, "Close the editor").show(ui);
    if title_row(ui, |ui| ui.label(RichText::new("Edit the definition").font(bold(14.0))), close)
        .clicked()
    {
        session.editor.is_open = false;
    }
    contents(ui, session, TALL_TEXT_BOX_HEIGHT);
}

/// Shows a text box of `height`, then the definition's error or some advice, and a button to open a
/// file.
fn contents(ui: &mut Ui, session: &mut Session, height: f32) {
    if session.editor.text.len() > MAX_TEXT_LENGTH {
        let limit = grouped(MAX_TEXT_LENGTH as u128);
        let message = format!(
            "This definition is longer than the {limit} characters that can be edited here. Edit it as a file and open that."
        );
        hint(ui, &message);
    } else {
        let editor = &session.editor;
        if let Some(text) =
            text_box(ui, "Definition text", &editor.text, error_range(editor), height)
        {
            session.type_definition(text);
        }
    }
    match &session.editor.fault {
        Some(error) => fault(ui, &error.to_string()),
        None if session.model.view().route().definition_text().is_some() => {
            hint(ui, LSYSTEM_ADVICE)
        }
        None => hint(ui, ADVICE),
    }
    if Button::new("Open a file").show(ui).clicked() {
        session.effects.push(Effect::OpenFile);
    }
}

/// The byte range to highlight in the editor's text, from the error to the next whitespace or
/// comma. `None` if there is no error, or the error has no location.
fn error_range(editor: &Editor) -> Option<Range<usize>> {
    let text = &editor.text;
    let start = offset_of(text, editor.fault.as_ref().and_then(Error::place)?);
    let mut later_chars = text[start..].char_indices().skip(1);
    Some(match later_chars.find(|&(_, letter)| letter.is_whitespace() || letter == ',') {
        Some((length, _)) => start..start + length,
        None => start..text.len(),
    })
}
