//! The list of guided examples, and the caption of the example that is open.

use egui::{RichText, ScrollArea, Ui};

use crate::app::model::examples::{EXAMPLES, Step};
use crate::app::protocol::Effect;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::bold;
use crate::app::viewer::widgets::{Button, hint, list_item, scrolled, title_row};

/// Shows the Learn tab, which lists the guided examples and links to the lesson.
pub(in crate::app::viewer) fn list(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.y = 2.0;
    let is_selected = false;
    for (number, example) in EXAMPLES.iter().enumerate() {
        if list_item(ui, example.title, example.teaser, is_selected).clicked() {
            session.open_example(Step { example: number, number: 0 });
        }
        let teaser = "From Z to Hilbert, as a page of its own with live figures.";
        if number == Step::START.example
            && list_item(ui, "The lesson", teaser, is_selected).clicked()
        {
            session.effects.push(Effect::OpenLesson);
        }
    }
}

/// Shows the current step of the open example, with its text in a scroll area of at most `height`.
/// The buttons come first, so that they stay in place from step to step.
pub(in crate::app::viewer) fn caption(ui: &mut Ui, session: &mut Session, height: f32) {
    let Some(step) = session.example else { return };
    let example = &EXAMPLES[step.example];
    let count = format!("{} of {}", step.number + 1, example.steps.len());
    title_row(ui, |ui| hint(ui, &count), |ui| buttons(ui, session, step));
    scrolled(
        ui,
        ScrollArea::vertical().id_salt("example").max_height(height).auto_shrink(false),
        |ui| {
            ui.label(RichText::new(example.title).font(bold(14.0)));
            ui.label(RichText::new(step.slide().caption).size(14.0).line_height(Some(20.0)));
        },
    );
}

/// Shows an example's Close, Next and Back buttons, from right to left.
fn buttons(ui: &mut Ui, session: &mut Session, step: Step) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let has_next = step.number + 1 < EXAMPLES[step.example].steps.len();
    let is_closed = Button::icon(Icon::Close, "Close the example").show(ui).clicked();
    let goes_on = Button::new(if has_next { "Next" } else { "Done" }).primary().show(ui).clicked();
    if is_closed || (goes_on && !has_next) {
        session.example = None;
    } else if goes_on {
        session.open_example(Step { number: step.number + 1, ..step });
    }
    if step.number > 0 && Button::new("Back").show(ui).clicked() {
        session.open_example(Step { number: step.number - 1, ..step });
    }
}
