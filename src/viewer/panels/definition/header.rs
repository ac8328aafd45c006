//! The line above the definition: how to read it, and buttons to copy and edit it.

use egui::{Label, RichText, Ui};

use super::child::sentence;
use super::subject::Subject;
use crate::notation::Notation;
use crate::protocol::Control;
use crate::viewer::icons::Icon;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, bold};
use crate::viewer::widgets::{Button, Choice, menu, text_width, title_row};

/// In less room than this the word "Definition" is left out.
const WIDTH_FOR_TITLE: f32 = 360.0;
/// How to read the definition. The longest that fits is shown.
const READINGS: [&str; 3] = [
    "Each column is a child and lists where its axes go: [ } forwards, { ] backwards. Moves stand between.",
    "A column is a child: [ } forwards, { ] backwards",
    "[ } forwards, { ] backwards",
];

pub(super) fn show(ui: &mut Ui, session: &mut Session, subject: &Subject) {
    let palette = session.palette();
    let pointed = session.child_in_picture;
    title_row(ui, |ui| title(ui, subject, pointed, palette), |ui| buttons(ui, session, subject));
}

/// `pointed` is the position of the child that is pointed at in the picture.
fn title(ui: &mut Ui, subject: &Subject, pointed: Option<u128>, palette: Palette) {
    if ui.available_width() > WIDTH_FOR_TITLE {
        ui.label(RichText::new("Definition").font(bold(12.0)));
    }
    let text = match pointed {
        Some(position) => {
            let digit = subject.digit(position);
            sentence(digit, &subject.curve.child(subject.focus.rule, digit).transform)
        }
        None => reading_that_fits(ui).into(),
    };
    ui.add(Label::new(RichText::new(text).size(12.0).color(palette.muted)).truncate());
}

fn reading_that_fits(ui: &Ui) -> &'static str {
    let [.., shortest] = READINGS;
    let fits = |text: &&str| text_width(ui, text, 12.0) <= ui.available_width();
    READINGS.into_iter().find(fits).unwrap_or(shortest)
}

fn buttons(ui: &mut Ui, session: &mut Session, subject: &Subject) {
    if session.offers(Control::Editor) {
        edit_button(ui, session);
        copy_menu(ui, session, subject);
    }
}

fn edit_button(ui: &mut Ui, session: &mut Session) {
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
