//! The Learn tab, which lists the tours, and the caption of the tour that is open.

use egui::text::{LayoutJob, TextFormat};
use egui::{Label, RichText, ScrollArea, Ui};

use crate::app::model::actions::Guide;
use crate::app::model::tours::{Step, TOURS};
use crate::app::protocol::Effect;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, Palette, bold, regular};
use crate::app::viewer::widgets::{Button, heading, hint, scrolled, title, title_row, way_on};

/// The height of a caption's buttons and its title, with the gaps under them.
const HEIGHT_ABOVE_TEXT: f32 = CONTROL_HEIGHT + 36.0;

pub(in crate::app::viewer) fn list(ui: &mut Ui, session: &mut Session) {
    title(ui, "Learn and teach");
    ui.spacing_mut().item_spacing.y = 5.0;
    for tour in 0..TOURS.len() {
        item(ui, session, Step { tour, number: 0 });
        if tour == Step::START.tour {
            course_item(ui, session);
            editor_item(ui, session);
            heading(ui, "Short tours");
        }
    }
}

/// Shows the list item that opens a tour at `step`.
pub(super) fn item(ui: &mut Ui, session: &mut Session, step: Step) {
    if way_on(ui, &step.tour().title, &step.tour().teaser) {
        session.act(Guide::Tour(step));
    }
}

/// Shows the list item that opens the course, if that is beside the viewer.
pub(super) fn course_item(ui: &mut Ui, session: &mut Session) {
    let teaser = "Eight short chapters, with live figures and exercises.";
    if session.host.has_course && way_on(ui, "Read the course", teaser) {
        session.effects.push(Effect::OpenCourse);
    }
}

/// Shows the list item that opens the editor of lessons, which only a whole page has room for.
pub(super) fn editor_item(ui: &mut Ui, session: &mut Session) {
    let teaser = "Your own views, words and exercises, saved as one file.";
    if session.host.is_page && way_on(ui, "Make a lesson", teaser) {
        session.effects.push(Effect::EditLesson { template: None });
    }
}

/// The height that the longest caption of a tour needs, so that the buttons stay in place.
pub(in crate::app::viewer) fn caption_height(ui: &Ui, step: Step, width: f32) -> f32 {
    let heights = step.tour().steps.iter().map(|slide| {
        let mut text = caption_text(ui, &slide.text);
        text.wrap.max_width = width;
        ui.painter().layout_job(text).size().y
    });
    HEIGHT_ABOVE_TEXT + heights.fold(0.0, f32::max)
}

fn caption_text(ui: &Ui, caption: &str) -> LayoutJob {
    let format = TextFormat::simple(regular(15.0), Palette::of(ui).text);
    LayoutJob::single_section(caption.into(), TextFormat { line_height: Some(21.0), ..format })
}

/// Shows a step of a tour. The buttons come first, so that they stay in place from step to step.
pub(in crate::app::viewer) fn caption(ui: &mut Ui, session: &mut Session, step: Step) {
    let count = format!("{}/{}", step.number + 1, step.tour().steps.len());
    title_row(ui, |ui| hint(ui, &count), |ui| buttons(ui, session, step));
    scrolled(ui, ScrollArea::vertical().id_salt("tour").auto_shrink(false), |ui| {
        ui.add(Label::new(RichText::new(&step.tour().title).font(bold(16.0))).wrap());
        ui.add(Label::new(caption_text(ui, &step.slide().text)).wrap());
        if session.host.is_page && Button::new("Make a lesson from this tour").show(ui).clicked() {
            session.effects.push(Effect::EditLesson { template: Some(step.tour().clone()) });
        }
    });
}

/// Shows a tour's Close, Next and Back buttons, from right to left.
fn buttons(ui: &mut Ui, session: &mut Session, step: Step) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let has_next = step.number + 1 < step.tour().steps.len();
    let is_closed = Button::icon(Icon::Close, "Close the tour").show(ui).clicked();
    let goes_on = Button::new(if has_next { "Next" } else { "Done" }).primary().show(ui).clicked();
    if is_closed || (goes_on && !has_next) {
        session.act(Guide::CloseTour);
    } else if goes_on {
        session.act(Guide::Tour(Step { number: step.number + 1, ..step }));
    }
    if step.number > 0 && Button::new("Back").show(ui).clicked() {
        session.act(Guide::Tour(Step { number: step.number - 1, ..step }));
    }
}
