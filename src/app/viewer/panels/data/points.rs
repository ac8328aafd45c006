//! The Data tab's controls and statistics for a file of points.

use egui::Ui;

use super::{column_buttons, column_title};
use crate::app::model::Dialog;
use crate::app::model::actions::{Ask, File, Open};
use crate::app::protocol::{Slot, Task};
use crate::app::viewer::panels::look;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, Choice, Field, heading, hint, menu, row, selectable};
use crate::data::dataset::DatasetHead;
use crate::picture::settings::Columns;
use crate::picture::{Settings, View};

pub(super) fn show(ui: &mut Ui, session: &mut Session, view: &View, head: &DatasetHead) {
    heading(ui, "Columns");
    if let Some(pressed) = column_buttons(ui, &head.reading) {
        let mut chosen = head.reading.chosen.clone();
        match chosen.iter().position(|name| name == pressed) {
            Some(index) => drop(chosen.remove(index)),
            None => chosen.push(pressed.clone()),
        }
        if !chosen.is_empty() {
            session.act(File::Columns(Some(Columns(chosen))));
        }
    }
    bounds(ui, session, view);
    capacity(ui, session, view);
    look::parts(ui, session, view);
    if view.settings.parts.is_some() {
        weights(ui, session, view, head);
    }
    if view.is_tree() {
        return hint(ui, "A cell is split while it holds more points than a leaf may.");
    }
    for shown in &session.model.shown().views {
        if let Some(points) = &shown.path.points {
            heading(ui, &shown.title());
            for figure in points.figures(&shown.settings) {
                selectable(ui, figure);
            }
        }
    }
    hint(
        ui,
        "The tour is the whole thread, and each part has a box around it. Less is better; boxes that overlap can pass 100%.",
    );
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| buttons(ui, session, &view.settings));
}

/// Shows the field for the box that is scaled to the cube.
fn bounds(ui: &mut Ui, session: &mut Session, view: &View) {
    let text = view.settings.get("bounds").unwrap_or_default();
    let field = Field { name: "Bounds", text: &text, hint: "Those of the points", is_live: false };
    if let Some(text) = row(ui, "Bounds", |ui| field.show(ui, ui.available_width())) {
        session.act(File::Bounds(text));
    }
}

/// Shows the menu that makes a mesh of the points, with the most that a leaf may hold.
fn capacity(ui: &mut Ui, session: &mut Session, view: &View) {
    const CAPACITIES: [u32; 8] = [1, 2, 4, 8, 16, 64, 256, 1024];
    let title =
        |capacity: Option<u32>| capacity.map_or("None".into(), |most| format!("{most} a leaf"));
    let offered = std::iter::once(None).chain(CAPACITIES.map(Some));
    let choices: Vec<_> = offered.map(|own| Choice::new(own, title(own))).collect();
    let current = view.settings.capacity;
    if let Some(capacity) =
        row(ui, "Mesh", |ui| menu(ui, "Mesh", &title(current), Some(current), &choices))
    {
        session.act(File::Capacity(capacity));
    }
}

/// Shows the menu of what the parts share equally, if the file has a column to spare for it.
fn weights(ui: &mut Ui, session: &mut Session, view: &View, head: &DatasetHead) {
    let spare = head.reading.offered.iter().filter(|name| !head.reading.chosen.contains(name));
    let columns: Vec<_> =
        std::iter::once(None).chain(spare.map(|name| Some(name.as_str()))).collect();
    let title = |column: Option<&str>| {
        column.map_or(if view.is_tree() { "Leaves" } else { "Points" }.into(), column_title)
    };
    let choices: Vec<_> =
        columns.iter().map(|&column| Choice::new(column, title(column))).collect();
    let current = view.settings.weights.as_deref();
    if (columns.len() > 1 || current.is_some())
        && let Some(column) = row(ui, "Equal in", |ui| {
            menu(ui, "Parts equal in", &title(current), Some(current), &choices)
        })
    {
        session.act(File::Weights(column.map(String::from)));
    }
}

/// Shows the buttons that start or close a box query, rank the curves and download the sorted
/// table.
fn buttons(ui: &mut Ui, session: &mut Session, settings: &Settings) {
    ui.spacing_mut().item_spacing.x = 4.0;
    if settings.query.is_some() {
        if Button::new("Close the query").show(ui).clicked() {
            session.act(Ask::Close);
        }
    } else {
        let is_drawing = session.model.panels().is_drawing_box;
        if Button::new("Drag a query").selected(is_drawing).show(ui).clicked() {
            session.act(Open::BoxTool(!is_drawing));
        }
    }
    if Button::new("Rank the curves").show(ui).clicked() {
        session.open_dialog(Dialog::Ranking);
    }
    let (title, format) = if session.model.view().has_features() {
        ("Download the sorted GeoJSON", "json")
    } else {
        ("Download the sorted table", "csv")
    };
    if Button::new(title).show(ui).clicked() {
        let settings = Box::new(Settings { range: None, cut: None, ..settings.clone() });
        session.jobs.start(Slot::Download, Task::Export { format: format.into(), settings });
    }
}
