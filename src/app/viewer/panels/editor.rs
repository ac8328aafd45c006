//! The text editor for definitions. The picture is updated whenever the text is valid.

use std::ops::Range;

use egui::{RichText, ScrollArea, Ui};

use crate::app::model::Editor;
use crate::app::model::actions::Write;
use crate::app::protocol::Effect;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::{DEFINITION_TEXT, Session};
use crate::app::viewer::theme::{bold, regular};
use crate::app::viewer::widgets::{
    Button, Choice, capitalised, fault, hint, menu, menu_under, scrolled, text_box, title_row,
};
use crate::engine::lsystem::fractint;
use crate::engine::words::{grouped, joined};

/// The height at which the editor shows its title, a few lines of text and its message.
pub(in crate::app::viewer) const HEIGHT: f32 = 160.0;
/// The longest definition, in bytes, that can be edited. The whole text is parsed at every
/// keystroke, so a longer definition is drawn but not shown in the editor.
const MAX_TEXT_LENGTH: usize = 40_000;
/// The least and the greatest height of the text box.
const TEXT_BOX_HEIGHTS: [f32; 2] = [34.0, 220.0];
/// The height that is always kept for the message, so that the text box seldom changes size.
const MIN_MESSAGE_HEIGHT: f32 = 32.0;
/// How many characters of an earlier text stand for it in a list.
const DRAFT_TITLE_CHARS: usize = 26;
const ADVICE: &str = "Between two children stands a move: an axis, such as 1 or -2. LaTeX, JSON and L-systems work too.";
const ENTRY_ADVICE: &str =
    "This is a Fractint file. After you choose an entry, Undo brings back the list.";
const LSYSTEM_ADVICE: &str = "F and G draw, or without them all letters but W to Z. A line such as \"draw A B\" says otherwise.";

/// Shows the editor in the space that is left. The text box gives way to the message under it.
pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    let title = |ui: &mut Ui| ui.label(RichText::new("Edit the definition").font(bold(14.0)));
    title_row(ui, title, |ui| buttons(ui, session));
    let Some(editor) = session.model.state().editor.clone() else { return };
    let is_l_system = session.model.view().route().definition_text().is_some();
    let advice = if is_l_system { LSYSTEM_ADVICE } else { ADVICE };
    let warning =
        fractint::warning(&editor.text).map(|warning| format!("{}.", capitalised(&warning)));
    let has_entries = entry_menu(ui, session, &editor.text);
    let error = editor.fault.as_ref().filter(|_| !has_entries);
    let advice = if has_entries { ENTRY_ADVICE } else { warning.as_deref().unwrap_or(advice) };
    let message = error.map_or(advice, |fault| &fault.message);
    let galley = ui.painter().layout(
        message.into(),
        regular(12.5),
        session.palette().text,
        ui.available_width(),
    );
    let below = galley.size().y.max(MIN_MESSAGE_HEIGHT) + ui.spacing().item_spacing.y;
    let height = (ui.available_height() - below).clamp(TEXT_BOX_HEIGHTS[0], TEXT_BOX_HEIGHTS[1]);
    scrolled(ui, ScrollArea::vertical().id_salt("editor").auto_shrink(false), |ui| {
        text(ui, session, &editor, height);
        if error.is_some() { fault(ui, message) } else { hint(ui, message) }
    });
}

/// Shows a menu of the entries, if `text` is a Fractint file that has several. Returns whether it is.
fn entry_menu(ui: &mut Ui, session: &mut Session, text: &str) -> bool {
    let entries = fractint::entries(text);
    if entries.len() < 2 {
        return false;
    }
    let choices: Vec<_> =
        entries.iter().enumerate().map(|(number, entry)| Choice::new(number, entry.name)).collect();
    let title = format!("Choose one of {} entries", entries.len());
    if let Some(number) = menu(ui, "Entry", &title, None, &choices) {
        session.act(Write::Draft(entries[number].text.into()));
    }
    true
}

/// Shows, from right to left, the buttons that close the editor and that fetch another text.
fn buttons(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.x = 0.0;
    if Button::icon(Icon::Close, "Close the editor").show(ui).clicked() {
        session.act(Write::Close);
    }
    if Button::icon(Icon::Folder, "Open a file").show(ui).clicked() {
        session.effects.push(Effect::OpenFile);
    }
    let drafts = session.model.drafts();
    if drafts.is_empty() {
        return;
    }
    let choice =
        |(number, draft): (usize, &String)| Choice::new(number, draft_title(number, draft));
    let choices: Vec<_> = drafts.iter().enumerate().map(choice).collect();
    let button = Button::icon(Icon::Clock, "Earlier texts").show(ui);
    if let Some(number) = menu_under(ui, &button, "Earlier texts", None, &choices) {
        session.start_typing(Write::Draft(drafts[number].clone()));
    }
}

fn text(ui: &mut Ui, session: &mut Session, editor: &Editor, height: f32) {
    if editor.text.len() > MAX_TEXT_LENGTH {
        let limit = grouped(MAX_TEXT_LENGTH as u128);
        let advice = "Edit it as a file and open that.";
        return hint(
            ui,
            &format!(
                "This definition is longer than the {limit} characters that can be edited here. {advice}"
            ),
        );
    }
    let Some(text) = text_box(ui, DEFINITION_TEXT, &editor.text, error_range(editor), height)
    else {
        return;
    };
    session.act(Write::Type(text));
    if let Some(fault) =
        session.model.state().editor.as_ref().and_then(|editor| editor.fault.as_ref())
    {
        session.effects.push(Effect::Announce { text: fault.message.clone() });
    }
}

/// The start of an earlier text, on one line, after its place in the list.
pub(super) fn draft_title(number: usize, text: &str) -> String {
    let line = joined(text.split_whitespace().take(DRAFT_TITLE_CHARS), " ");
    let start: String = line.chars().take(DRAFT_TITLE_CHARS).collect();
    let ellipsis = if start.len() < line.len() { "…" } else { "" };
    format!("{}.  {start}{ellipsis}", number + 1)
}

/// The byte range to highlight in the editor's text, from the error to the next whitespace or
/// comma. `None` if there is no error, or the error has no location.
fn error_range(editor: &Editor) -> Option<Range<usize>> {
    let start = editor.fault.as_ref()?.offset?;
    let rest = editor.text.get(start..)?;
    let mut later_chars = rest.char_indices().skip(1);
    let end = later_chars.find(|&(_, letter)| letter.is_whitespace() || letter == ',');
    Some(start..start + end.map_or(rest.len(), |(length, _)| length))
}
