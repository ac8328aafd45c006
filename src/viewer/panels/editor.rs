//! The definition as text. The picture follows it whenever it is valid.

use std::ops::Range;

use egui::text::{LayoutJob, TextFormat};
use egui::{Margin, RichText, ScrollArea, Stroke, TextBuffer, TextEdit, Ui};

use crate::error::Error;
use crate::notation::offset_of;
use crate::protocol::Effect;
use crate::viewer::icons::Icon;
use crate::viewer::session::{Editor, Session};
use crate::viewer::theme::{Palette, bold, regular};
use crate::viewer::widgets::{Button, fault, hint, scrolled, title_row};
use crate::words::grouped;

/// The text is laid out whole at every key, so a longer one is drawn but not shown for editing.
const LONGEST_TEXT: usize = 40_000;
const TEXT_BOX_HEIGHT: f32 = 76.0;
const TALL_TEXT_BOX_HEIGHT: f32 = 220.0;
const ADVICE: &str =
    "Between two children stands a move: an axis, such as 1 or -2. LaTeX and JSON work too.";

pub(in crate::viewer) fn height(session: &Session) -> f32 {
    if session.editor.is_open { 140.0 } else { 0.0 }
}

/// Under the definition, if it is open.
pub(in crate::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    if session.editor.is_open {
        ui.add_space(4.0);
        contents(ui, session, TEXT_BOX_HEIGHT);
    }
}

/// As a panel's whole page.
pub(in crate::viewer) fn page(ui: &mut Ui, session: &mut Session) {
    let close = |ui: &mut Ui| Button::icon(Icon::Close, "Close the editor").show(ui);
    if title_row(ui, |ui| ui.label(RichText::new("Edit the definition").font(bold(14.0))), close)
        .clicked()
    {
        session.editor.is_open = false;
    }
    contents(ui, session, TALL_TEXT_BOX_HEIGHT);
}

fn contents(ui: &mut Ui, session: &mut Session, height: f32) {
    if session.editor.text.len() > LONGEST_TEXT {
        let limit = grouped(LONGEST_TEXT as u128);
        let message = format!(
            "This definition is longer than the {limit} characters that can be edited here. Edit it as a file and open that."
        );
        hint(ui, &message);
    } else if let Some(text) = text_box(ui, &session.editor, height) {
        session.type_definition(text);
    }
    match &session.editor.fault {
        Some(error) => fault(ui, &error.to_string()),
        None => hint(ui, ADVICE),
    }
    if Button::new("Open a file").show(ui).clicked() {
        session.effects.push(Effect::OpenFile);
    }
}

/// Returns the text if it changed.
fn text_box(ui: &mut Ui, editor: &Editor, height: f32) -> Option<String> {
    let palette = Palette::of(ui);
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
        let text = text.as_str();
        ui.painter().layout_job(with_mark(text, faulty_word(editor, text), palette, width))
    };
    let mut text = editor.text.clone();
    let edit = TextEdit::multiline(&mut text)
        .font(regular(14.0))
        .desired_rows((height / 20.0) as usize)
        .desired_width(f32::INFINITY)
        .margin(Margin::symmetric(9, 7))
        .layouter(&mut layouter);
    let area =
        ScrollArea::vertical().id_salt("text").max_height(height).min_scrolled_height(height);
    let response = scrolled(ui, area, |ui| ui.add(edit).accessible_name("Definition text"));
    response.changed().then_some(text)
}

/// The bytes of `text` from the fault to the next space or comma. With no fault, there are none.
fn faulty_word(editor: &Editor, text: &str) -> Range<usize> {
    let start = match editor.fault.as_ref().and_then(Error::place) {
        // While a key is being handled, the fault still belongs to the text before it.
        Some(place) if text == editor.text => offset_of(text, place),
        _ => text.len(),
    };
    let mut later_letters = text[start..].char_indices().skip(1);
    match later_letters.find(|&(_, letter)| letter.is_whitespace() || letter == ',') {
        Some((length, _)) => start..start + length,
        None => start..text.len(),
    }
}

/// The text, wrapped to `width`, with some of its bytes marked as wrong.
fn with_mark(text: &str, mark: Range<usize>, palette: Palette, width: f32) -> LayoutJob {
    let plain = TextFormat::simple(regular(14.0), palette.text);
    let marked = TextFormat {
        color: palette.fault,
        background: palette.fault.gamma_multiply(0.14),
        underline: Stroke::new(2.0, palette.fault),
        ..plain.clone()
    };
    let mut job = LayoutJob::default();
    job.wrap.max_width = width;
    job.append(&text[..mark.start], 0.0, plain.clone());
    job.append(&text[mark.clone()], 0.0, marked);
    job.append(&text[mark.end..], 0.0, plain);
    job
}
