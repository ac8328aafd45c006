//! The Data tab's controls for values or bytes that are laid along the curve.

use egui::Ui;

use super::column_buttons;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{checkbox, choices_where, heading, hint, menu, row};
use crate::data::dataset::DatasetHead;
use crate::picture::View;
use crate::picture::settings::{Choice as _, Columns, Scale, Summary};

pub(super) fn show(ui: &mut Ui, session: &mut Session, view: &View, head: &DatasetHead) {
    let Some((on_path, summary)) = view.path.values.as_ref().zip(view.summary()) else { return };
    let (values, body) = on_path.data();
    if head.offered.len() > 1 {
        heading(ui, "Column");
        if let Some(pressed) = column_buttons(ui, head) {
            session.model.edit_data(|settings| {
                settings.columns = Some(Columns(vec![pressed.clone()]));
                (settings.summary, settings.scale, settings.bounds, settings.color) =
                    Default::default();
            });
        }
    }
    let choices = choices_where(|summary: Summary| summary.suits(values, body));
    if let Some(chosen) =
        row(ui, "Summary", |ui| menu(ui, "Summary", summary.title(), Some(summary), &choices))
    {
        session.model.edit(|settings| {
            settings.summary = Some(chosen);
            settings.bounds = None;
            if chosen == Summary::Class {
                (settings.scale, settings.color) = Default::default();
            }
        });
    }
    hint(ui, summary.explanation());
    if summary != Summary::Class
        && let Some(on) = checkbox(ui, "Log scale", view.settings.scale == Some(Scale::Log))
    {
        session.model.edit(|settings| settings.scale = on.then_some(Scale::Log));
    }
    if !view.path.spec.takes_sides()
        && let Some(on) =
            checkbox(ui, "Beside plain rows", view.settings.compare.as_deref() == Some("rows"))
    {
        session.model.edit(|settings| {
            settings.forget_compared();
            settings.compare = on.then(|| "rows".into());
        });
    }
}
