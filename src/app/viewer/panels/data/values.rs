//! The Data tab's controls for values or bytes that are laid along the curve.

use egui::Ui;

use super::column_buttons;
use crate::app::model::actions::{Choose, File};
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{checkbox, choices_where, heading, hint, menu, row};
use crate::data::dataset::DatasetHead;
use crate::engine::catalog::Named;
use crate::picture::View;
use crate::picture::settings::{Choice as _, Scale, Summary};

pub(super) fn show(ui: &mut Ui, session: &mut Session, view: &View, head: &DatasetHead) {
    let Some((on_path, summary)) = view.path.values.as_ref().zip(view.summary()) else { return };
    let (values, body) = on_path.data();
    if head.reading.offered.len() > 1 {
        heading(ui, "Column");
        if let Some(pressed) = column_buttons(ui, &head.reading) {
            session.act(File::ColourBy(pressed.clone()));
        }
    }
    let choices = choices_where(|summary: Summary| summary.suits(values, body));
    if let Some(chosen) =
        row(ui, "Summary", |ui| menu(ui, "Summary", summary.title(), Some(summary), &choices))
    {
        session.act(File::Summary(chosen));
    }
    hint(ui, summary.explanation());
    if summary != Summary::Class
        && let Some(on) = checkbox(ui, "Log scale", view.settings.scale == Some(Scale::Log))
    {
        session.act(File::LogScale(on));
    }
    if values.are_addresses()
        && view.facts().dim == 2
        && let Some(on) = checkbox(ui, "Start at the top left", view.settings.is_turned_as_map())
    {
        session.act(File::AsMap(on));
    }
    if !view.path.spec.takes_sides()
        && let Some(on) =
            checkbox(ui, "Beside plain rows", view.settings.compare.as_deref() == Some("rows"))
    {
        session.act(Choose::Compared(Named::find("rows").ok().filter(|_| on)));
    }
}
