//! The export dialog's rows of buttons and sliders. A row that changes only the file returns the new
//! text of its setting, if the user changed it. The others change the view themselves.

use egui::Ui;

use crate::app::model::actions::{Choose, Show};
use crate::app::viewer::panels::look;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    checkbox, choices_of, choices_where, row, segmented, slider_row, stepper,
};
use crate::picture::settings::{Choice as _, Plotter, Style, Switch, Theme, Value};
use crate::picture::{Settings, View};

pub(super) fn style(
    ui: &mut Ui,
    styles: &[Style],
    view: &View,
    settings: &Settings,
) -> Option<String> {
    let suited: Vec<_> = styles.iter().copied().filter(|&style| view.takes_style(style)).collect();
    let current = settings.style.unwrap_or(view.style);
    let buttons = |ui: &mut Ui| segmented(ui, "Export style", current, &choices_of(&suited));
    Some(row(ui, "Style", buttons)?.write())
}

pub(super) fn theme(ui: &mut Ui, settings: &Settings) -> Option<String> {
    let current = settings.theme.filter(|&theme| theme != Theme::Auto).unwrap_or(Theme::Light);
    let themes = choices_of(&[Theme::Light, Theme::Dark, Theme::Print]);
    Some(row(ui, "Theme", |ui| segmented(ui, "Paper", current, &themes))?.write())
}

pub(super) fn plotter(ui: &mut Ui, settings: &Settings) -> Option<String> {
    let current = settings.plotter.unwrap_or(Plotter::Off);
    let chosen =
        row(ui, "Plotter", |ui| segmented(ui, "Plotter", current, &choices_of(Plotter::ALL)))?;
    Some(if chosen == Plotter::Off { String::new() } else { chosen.write() })
}

pub(super) fn corners(ui: &mut Ui, settings: &Settings) -> Option<String> {
    let current = settings.corners.unwrap_or(0.0);
    let chosen = slider_row(ui, "Corners", current, Settings::limits_of("corners"))?;
    Some(if chosen > 0.0 { chosen.write() } else { String::new() })
}

/// Shows the slider for how much of a worksheet's path is drawn.
pub(super) fn given(ui: &mut Ui, settings: &Settings) -> Option<String> {
    let current = settings.time.unwrap_or(1.0);
    Some(slider_row(ui, "Given", current, Settings::limits_of("time"))?.write())
}

pub(super) fn answer_key(ui: &mut Ui, settings: &Settings) -> Option<String> {
    let is_on = checkbox(ui, "Add the answer key as a second page", settings.has_solution())?;
    Some(if is_on { Switch::On } else { Switch::Off }.write())
}

/// Shows the stepper that changes the level of the view itself.
pub(super) fn level_of_view(ui: &mut Ui, session: &mut Session, view: &View) {
    let levels = 0..=view.deepest_level();
    let chosen = row(ui, "Level", |ui| stepper(ui, "export level", "", view.level, levels));
    if let Some(level) = chosen {
        session.act(Choose::Level(level));
    }
}

/// Shows the buttons that change the style of the view itself.
pub(super) fn style_of_view(ui: &mut Ui, session: &mut Session, view: &View) {
    let styles = choices_where(|style: Style| !style.is_shape() && view.takes_style(style));
    let both_rows = |ui: &mut Ui| {
        segmented(ui, "Export style", view.style, &styles).or(look::shape_styles(
            ui,
            "Export style",
            view,
        ))
    };
    if let Some(style) = row(ui, "Style", |ui| ui.vertical(both_rows).inner) {
        session.act(Show::Style(style));
    }
}
