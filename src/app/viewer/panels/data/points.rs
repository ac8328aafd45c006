//! The Data tab's controls and statistics for a file of points.

use egui::Ui;

use super::column_buttons;
use crate::app::protocol::{Slot, Task};
use crate::app::viewer::session::{Dialog, Session};
use crate::app::viewer::widgets::{Button, fault, heading, hint, selectable, stepper};
use crate::data::dataset::{DatasetHead, format_number};
use crate::picture::path::PointsOnPath;
use crate::picture::settings::Columns;
use crate::picture::{Settings, View};

pub(super) fn show(ui: &mut Ui, session: &mut Session, view: &View, head: &DatasetHead) {
    heading(ui, "Columns");
    if let Some(pressed) = column_buttons(ui, head) {
        let mut chosen = head.chosen.clone();
        match chosen.iter().position(|name| name == pressed) {
            Some(index) => drop(chosen.remove(index)),
            None => chosen.push(pressed.clone()),
        }
        if !chosen.is_empty() {
            session.model.edit_data(|settings| settings.columns = Some(Columns(chosen)));
        }
    }
    let points = view.route().last_index(view.level) + 1;
    let max_parts = points.min(*Settings::limits_of("parts").end() as u128) as u32;
    if let Some(parts) =
        stepper(ui, "the number of parts", "Parts", view.settings.parts.unwrap_or(1), 1..=max_parts)
    {
        session.model.edit(|settings| settings.parts = (parts > 1).then_some(parts));
    }
    for shown in &session.model.views {
        if let Some(points) = &shown.path.points {
            heading(ui, &shown.title());
            statistics(ui, points, &shown.settings);
        }
    }
    hint(
        ui,
        "The tour is the whole thread, and each part has a box around it. Less is better; boxes that overlap can pass 100%.",
    );
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| buttons(ui, session, &view.settings));
    if let Some(Err(message)) = session.jobs.get(Slot::Download).and_then(|job| job.result.as_ref())
    {
        fault(ui, message);
    }
}

/// Shows the statistics of the points in one curve's order: the length of the tour through them,
/// the total volume of the parts' bounding boxes, and how many of those boxes the query touches.
fn statistics(ui: &mut Ui, points: &PointsOnPath, settings: &Settings) {
    let tour = &points.tour;
    let whole = if points.bounds().low.len() == 2 { "square" } else { "cube" };
    selectable(ui, format!("Tour: {} sides of the {whole} long", format_number(tour.length)));
    selectable(ui, format!("Boxes: {:.1}% of the {whole} in all", 100.0 * tour.volume()));
    if let Some(query) = &settings.query {
        let touched = tour.parts_meeting(&points.bounds().scaled(query));
        selectable(ui, format!("The query touches {touched} of {}", tour.boxes.len()));
    }
}

/// Shows the buttons that start or close a box query, rank the curves and download the sorted
/// table.
fn buttons(ui: &mut Ui, session: &mut Session, settings: &Settings) {
    ui.spacing_mut().item_spacing.x = 4.0;
    if settings.query.is_some() {
        if Button::new("Close the query").show(ui).clicked() {
            session.model.edit(|settings| settings.query = None);
        }
    } else {
        session.is_dragging_box ^=
            Button::new("Drag a query").selected(session.is_dragging_box).show(ui).clicked();
    }
    if Button::new("Rank the curves").show(ui).clicked() {
        session.dialog = Some(Dialog::Ranking);
    }
    if Button::new("Download the sorted table").show(ui).clicked() {
        let settings = Box::new(Settings { range: None, cut: None, ..settings.clone() });
        session.jobs.start(Slot::Download, Task::Export { format: "csv".into(), settings });
    }
}
