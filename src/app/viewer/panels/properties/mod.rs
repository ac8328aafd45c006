//! The Properties tab: the curve's properties and locality, which workers compute.

mod answers;
mod badges;
mod finding;
mod plot;

use egui::Ui;

use crate::app::protocol::Slot;
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::{Dialog, Session};
use crate::app::viewer::widgets::{Button, fault, heading, hint};
use crate::engine::analysis::{Row, Sample};
use answers::answer;

/// The results for the compared curve. The list is empty until they arrive or if no curve is
/// compared, and `None` means that the job failed.
type ComparedRows = Option<Vec<Row>>;

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    if Button::new("Table of all curves").show(ui).clicked() {
        session.dialog = Some(Dialog::Table);
    }
    badges::show(ui, session);
    let samples;
    if session.model.views.len() > 1 {
        // Locality comes first, since two curves nearly always differ in it, however alike their
        // properties are.
        locality(ui, session);
        heading(ui, "Properties");
        samples = properties(ui, session);
    } else {
        samples = properties(ui, session);
        locality(ui, session);
    }
    if samples.len() > 1 {
        heading(ui, &format!("Distance against time: {}", session.model.view().title()));
        hint(
            ui,
            "How far apart in space two cells are, by how far apart on the curve: the mean, within a band from least to most.",
        );
        plot::show(ui, &samples);
    }
}

/// Shows the list of properties. Returns the samples for the distance plot, which the same job
/// computes.
fn properties(ui: &mut Ui, session: &mut Session) -> Vec<Sample> {
    let own = answer(session, Slot::Check);
    let compared_rows = compared_rows(ui, session, Slot::ComparedCheck);
    let mut samples = Vec::new();
    match own {
        Some(Ok(checked)) => {
            findings(ui, session, &checked.rows, &compared_rows);
            samples = checked.samples;
        }
        Some(Err(message)) => fault(ui, &message),
        None => {}
    }
    status(ui, session, &[Slot::Check, Slot::ComparedCheck]);
    samples
}

/// Shows the list of locality measures.
fn locality(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Locality");
    hint(
        ui,
        "How compact the sections, the stretches of the curve, are at worst. Lower is better, and each value lies between its two bounds.",
    );
    let own = answer(session, Slot::Measure);
    let compared_rows = compared_rows(ui, session, Slot::ComparedMeasure);
    match own {
        Some(Ok(measured)) => findings(ui, session, &measured.rows, &compared_rows),
        Some(Err(message)) => fault(ui, &message),
        None => {}
    }
    status(ui, session, &[Slot::Measure, Slot::ComparedMeasure]);
}

/// Returns the compared curve's results so far from `slot`. If that job has failed, shows the error
/// and returns `None`.
fn compared_rows(ui: &mut Ui, session: &mut Session, slot: Slot) -> ComparedRows {
    match answer(session, slot) {
        Some(Ok(found)) => Some(found.rows),
        Some(Err(message)) => {
            let name = session.model.compared().map_or(String::new(), |compared| compared.title());
            fault(ui, &format!("{name}: {message}"));
            None
        }
        None => Some(Vec::new()),
    }
}

/// Shows each of the curve's `rows` with the compared curve's answer. Rows on which the two differ
/// come first.
fn findings(ui: &mut Ui, session: &mut Session, rows: &[Row], compared_rows: &ComparedRows) {
    let failed = Row { answer: "not found".into(), ..Row::default() };
    let compared =
        |number: usize| compared_rows.as_ref().map_or(Some(&failed), |rows| rows.get(number));
    let pairs = rows.iter().enumerate().map(|(number, own)| (own, compared(number)));
    let (alike, unlike): (Vec<_>, Vec<_>) = pairs.partition(|(own, compared)| {
        compared.is_some_and(|compared| compared.answer == own.answer)
    });
    for (own, compared) in unlike.into_iter().chain(alike) {
        ui.push_id(&own.name, |ui| finding::show(ui, session, own, compared));
    }
}

/// Shows a button that stops the jobs in `slots` while they run, or restarts them once stopped.
fn status(ui: &mut Ui, session: &mut Session, slots: &[Slot]) {
    let jobs = slots.iter().filter_map(|&slot| session.jobs.get(slot));
    let states: Vec<_> = jobs.map(|job| job.state).collect();
    if states.contains(&JobState::Running) {
        if status_line(ui, "Working…", "Stop") {
            for &slot in slots {
                session.jobs.cancel(slot);
            }
        }
    } else if states.contains(&JobState::Cancelled) && status_line(ui, "Stopped.", "Start again") {
        // A forgotten job restarts the next time that its result is requested.
        for &slot in slots {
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
