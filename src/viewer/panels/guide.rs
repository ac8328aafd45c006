//! The list of guided examples, and the caption of the one that is open.

use egui::{Label, RichText, Ui, vec2};

use crate::model::examples::{EXAMPLES, Step};
use crate::scene::Settings;
use crate::viewer::icons::Icon;
use crate::viewer::session::Session;
use crate::viewer::theme::bold;
use crate::viewer::widgets::{Button, item, title_row};

pub(in crate::viewer) fn list(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.y = 2.0;
    for (number, example) in EXAMPLES.iter().enumerate() {
        let is_open = session.example.is_some_and(|step| step.example == number);
        if item(ui, example.title, example.teaser, is_open).clicked() {
            open(session, Step { example: number, number: 0 });
        }
    }
}

/// Takes all of a step's settings but the theme, which stays the user's.
fn open(session: &mut Session, step: Step) {
    let theme = session.model.settings().theme;
    session.model.edit(|settings| *settings = Settings { theme, ..step.settings() });
    session.example = Some(step);
    session.motion = None;
    session.editor.is_open = false;
}

pub(in crate::viewer) fn caption(ui: &mut Ui, session: &mut Session) {
    let Some(step) = session.example else { return };
    let example = &EXAMPLES[step.example];
    let title = format!("{}/{}  {}", step.number + 1, example.steps.len(), example.title);
    ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
    title_row(
        ui,
        |ui| ui.add(Label::new(RichText::new(title).font(bold(13.0))).wrap()),
        |ui| buttons(ui, session, step),
    );
    ui.label(step.slide().caption);
}

fn buttons(ui: &mut Ui, session: &mut Session, step: Step) {
    if Button::icon(Icon::Close, "Close the example").show(ui).clicked() {
        session.example = None;
    }
    let has_next = step.number + 1 < EXAMPLES[step.example].steps.len();
    if has_next && Button::new("Next").show(ui).clicked() {
        open(session, Step { number: step.number + 1, ..step });
    }
    if step.number > 0 && Button::new("Back").show(ui).clicked() {
        open(session, Step { number: step.number - 1, ..step });
    }
}
