//! The Properties tab: the curve's properties and locality, which workers compute. It leads with a
//! summary in words, and folds the full lists away.

mod answers;
mod finding;
mod plot;
mod summary;

use egui::Ui;

use crate::app::model::Dialog;
use crate::app::model::actions::File;
use crate::app::protocol::Slot;
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, disclosure_button, fault, heading, hint, title};
use crate::engine::analysis::Sample;
use answers::answer;
use finding::Pair;

const SLOTS: [Slot; 4] = [Slot::Check, Slot::ComparedCheck, Slot::Measure, Slot::ComparedMeasure];

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    title(ui, "Properties");
    if session.has_rules() {
        results(ui, session);
    } else {
        obstacle(ui, session);
    }
    ui.add_space(4.0);
    if Button::new("Table of all curves").show(ui).clicked() {
        session.open_dialog(Dialog::Table);
    }
}

/// Says why the picture on screen has no properties.
fn obstacle(ui: &mut Ui, session: &mut Session) {
    if session.model.view().settings.file().is_some() {
        hint(ui, "Properties belong to a curve by itself, and this picture shows a file.");
        if Button::new("Close the file").show(ui).clicked() {
            session.act(File::Close);
        }
    } else if let Some(view) =
        session.model.shown().views.iter().find(|view| view.route().curve().is_none())
    {
        let reason = "Properties are proved from a definition in the paper's notation";
        hint(ui, &format!("{reason}, and {} has none here.", view.title()));
    }
}

fn results(ui: &mut Ui, session: &mut Session) {
    let (properties, samples) = pairs(ui, session, [Slot::Check, Slot::ComparedCheck]);
    let (measures, _) = pairs(ui, session, [Slot::Measure, Slot::ComparedMeasure]);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        summary::show(ui, session, &properties, &measures);
    });
    status(ui, session);
    if disclosure_button(ui, "Every property, with proofs", false) {
        findings(ui, session, &properties);
    }
    if disclosure_button(ui, "Every measure of locality", false) {
        locality(ui, session, &measures, &samples);
    }
}

/// The results so far of the main curve's job and the compared curve's, row by row, and the main
/// curve's samples for the plot. A job that has failed shows its error.
fn pairs(ui: &mut Ui, session: &mut Session, slots: [Slot; 2]) -> (Vec<Pair>, Vec<Sample>) {
    let [own, compared] = [0, 1].map(|number| match answer(session, slots[number])? {
        Ok(found) => Some(found),
        Err(message) => {
            fault(ui, &format!("{}: {message}", session.model.shown().views[number].title()));
            None
        }
    });
    let Some(own) = own else { return Default::default() };
    let mut compared_rows = compared.into_iter().flat_map(|found| found.rows);
    let pairs = own.rows.into_iter().map(|own| Pair { own, compared: compared_rows.next() });
    (pairs.collect(), own.samples)
}

fn locality(ui: &mut Ui, session: &mut Session, measures: &[Pair], samples: &[Sample]) {
    hint(
        ui,
        "How compact the sections, the stretches of the curve, are at worst. Lower is better, and each value lies between its two bounds.",
    );
    findings(ui, session, measures);
    if samples.len() > 1 {
        heading(ui, &format!("Distance against time: {}", session.model.view().title()));
        hint(
            ui,
            "How far apart in space two cells are, by how far apart on the curve: the mean, within a band from least to most.",
        );
        plot::show(ui, samples);
    }
}

/// Shows each finding. Those on which two curves differ come first.
fn findings(ui: &mut Ui, session: &mut Session, pairs: &[Pair]) {
    let (alike, unlike): (Vec<_>, Vec<_>) = pairs.iter().partition(|pair| pair.is_alike());
    for pair in unlike.into_iter().chain(alike) {
        ui.push_id(&pair.own.name, |ui| finding::show(ui, session, pair));
    }
}

/// Shows a button that stops the jobs while they run, or restarts them once stopped.
fn status(ui: &mut Ui, session: &mut Session) {
    let states: Vec<_> =
        SLOTS.iter().filter_map(|&slot| Some(session.jobs.get(slot)?.state)).collect();
    if states.contains(&JobState::Running) {
        if status_line(ui, "Working…", "Stop") {
            for slot in SLOTS {
                session.jobs.cancel(slot);
            }
        }
    } else if states.contains(&JobState::Cancelled) && status_line(ui, "Stopped.", "Start again") {
        // A forgotten job restarts the next time that its result is requested.
        for slot in SLOTS {
            session.jobs.forget(slot);
        }
    }
}

/// Shows `status` beside a button labelled `action`. Returns whether the button was clicked.
fn status_line(ui: &mut Ui, status: &str, action: &str) -> bool {
    let line = ui.horizontal(|ui| {
        hint(ui, status);
        Button::new(action).show(ui).clicked()
    });
    line.inner
}
