//! The list of guided examples, and the caption of the one that is open.

use egui::{Align, Layout, RichText, Ui};

use crate::model::examples::{EXAMPLES, Step};
use crate::scene::Settings;
use crate::viewer::icons::Icon;
use crate::viewer::session::Session;
use crate::viewer::theme::bold;
use crate::viewer::widgets::{Button, item};

pub(in crate::viewer) fn list(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.y = 2.0;
    for (number, example) in EXAMPLES.iter().enumerate() {
        if item(
            ui,
            example.title,
            example.teaser,
            session.example.is_some_and(|step| step.example == number),
        )
        .clicked()
        {
            open(session, Step { example: number, number: 0 });
        }
    }
}

fn open(session: &mut Session, step: Step) {
    let theme = session.model.settings().theme;
    session.model.edit(|settings| *settings = Settings { theme, ..step.settings() });
    (session.example, session.motion, session.editor.is_open) = (Some(step), None, false);
}

pub(in crate::viewer) fn caption(ui: &mut Ui, session: &mut Session) {
    let Some(step) = session.example else { return };
    let example = &EXAMPLES[step.example];
    ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 30.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            if Button::icon(Icon::Close, "Close the example").show(ui).clicked() {
                session.example = None;
            }
            for (label, number) in
                [("Next", Some(step.number + 1)), ("Back", step.number.checked_sub(1))]
            {
                if let Some(number) = number.filter(|&number| number < example.steps.len())
                    && Button::new(label).show(ui).clicked()
                {
                    open(session, Step { number, ..step });
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let title =
                    format!("{}/{}  {}", step.number + 1, example.steps.len(), example.title);
                ui.add(egui::Label::new(RichText::new(title).font(bold(13.0))).wrap());
            });
        },
    );
    ui.label(example.steps[step.number].1);
}
