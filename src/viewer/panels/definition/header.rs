//! The line above the definition: how to read it, and buttons to copy and edit it.

use egui::{Align, Layout, RichText, Ui, vec2};

use super::child::sentence;
use crate::notation::Notation;
use crate::viewer::icons::Icon;
use crate::viewer::protocol::Control;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, bold};
use crate::viewer::widgets::{Button, menu, text_width};

/// The longest that fits is shown.
const READINGS: [&str; 3] = [
    "Each column is a child and lists where its axes go: [ } forwards, { ] backwards. Moves stand between.",
    "A column is a child: [ } forwards, { ] backwards",
    "[ } forwards, { ] backwards",
];

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let (view, palette) = (session.model.view().clone(), session.palette());
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), CONTROL_HEIGHT),
        Layout::right_to_left(Align::Center),
        |ui| {
            if session.offers(Control::Editor) {
                let is_open = session.editor.is_open;
                if Button::icon(Icon::Pencil, "Edit")
                    .with_text(true)
                    .selected(is_open)
                    .show(ui)
                    .clicked()
                {
                    if is_open {
                        session.editor.is_open = false
                    } else {
                        session.edit_current_curve()
                    }
                }
                let choices = [
                    (Notation::Text, "Text"),
                    (Notation::Latex, "LaTeX"),
                    (Notation::Json, "JSON"),
                ];
                if let Some(Some(notation)) = menu(
                    ui,
                    "Copy the definition",
                    "Copy as",
                    &None,
                    &choices.map(|(n, name)| (Some(n), name.into(), "")),
                ) {
                    let text = view.curve().describe(notation);
                    session.notice = Some(
                        text.as_ref()
                            .map_or_else(ToString::to_string, |_| "Definition copied".into()),
                    );
                    text.into_iter().for_each(|text| ui.ctx().copy_text(text));
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                if ui.available_width() > 360.0 {
                    ui.label(RichText::new("Definition").font(bold(12.0)));
                }
                let pointed = session
                    .child_in_picture
                    .map(|position| view.focus.digit(view.curve(), position));
                let sentence = match pointed {
                    Some(digit) => {
                        sentence(digit, &view.curve().child(view.focus.rule, digit).transform)
                    }
                    None => READINGS
                        .into_iter()
                        .find(|text| text_width(ui, text, 12.0) <= ui.available_width())
                        .unwrap_or(READINGS[2])
                        .into(),
                };
                ui.add(
                    egui::Label::new(RichText::new(sentence).size(12.0).color(palette.muted))
                        .truncate(),
                );
            });
        },
    );
}
