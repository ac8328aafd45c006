//! The export dialog. A worker makes the preview, the estimate and the file.

use egui::{Ui, Vec2, vec2};

use super::length::LengthField;
use super::preview::Preview;
use crate::app::model::Model;
use crate::app::protocol::{Answer, Estimate, Slot, Task};
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::panels::timeline::playback;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Button, Choice, amount, fault, hint, listed, progress, row, segmented,
};
use crate::engine::words::byte_size;
use crate::export::format::Kind;
use crate::export::{FORMATS, Format};
use crate::picture::settings::{Choice as _, Plotter, Style, Theme, Value};
use crate::picture::{Scene, Settings, View};

const PREVIEW_SIDE: f32 = 250.0;
/// In a narrower dialog the preview goes above the options, and is less tall.
const WIDTH_FOR_TWO_COLUMNS: f32 = 560.0;
const STACKED_PREVIEW_HEIGHT: f32 = 190.0;

/// A format that the element writes itself, since it is made of the element's own script.
pub(super) struct PageFormat {
    pub extension: &'static str,
    pub purpose: &'static str,
}

pub(super) const WEB_PAGE: PageFormat = PageFormat {
    extension: "html",
    purpose: "One file with the whole viewer, open at this view. It needs no network.",
};

/// What the user has chosen that is not among the settings.
#[derive(Default)]
pub(super) struct Form {
    /// A place in [`FORMATS`].
    format: usize,
    /// Whether the web page is chosen instead.
    is_web_page: bool,
    /// The theme of the file, where the user has chosen one for it.
    theme: Option<Theme>,
    preview: Preview,
    size: LengthField,
    radius: LengthField,
}

impl Form {
    /// Returns whether the file has been saved.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let pictured = if self.is_web_page { Format::Png.row() } else { &FORMATS[self.format] };
        let task =
            Task::Preview { format: pictured.extension().into(), settings: self.settings(session) };
        if ui.available_width() > WIDTH_FOR_TWO_COLUMNS {
            let columns = ui.horizontal_top(|ui| {
                self.preview.show(ui, session, task, Vec2::splat(PREVIEW_SIDE));
                ui.add_space(8.0);
                ui.vertical(|ui| self.options(ui, session)).inner
            });
            columns.inner
        } else {
            let size = vec2(ui.available_width(), STACKED_PREVIEW_HEIGHT);
            self.preview.show(ui, session, task, size);
            self.options(ui, session)
        }
    }

    fn extension(&self) -> String {
        if self.is_web_page { WEB_PAGE.extension } else { FORMATS[self.format].extension() }.into()
    }

    /// Those of the file.
    fn settings(&self, session: &Session) -> Box<Settings> {
        let settings = session.model.settings();
        Box::new(Settings { theme: self.theme.or(settings.theme), ..settings.clone() })
    }

    /// Everything but the preview. Returns whether the file has been saved.
    fn options(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        ui.horizontal_wrapped(|ui| self.formats(ui));
        if self.is_web_page {
            hint(ui, WEB_PAGE.purpose);
            return self.download(ui, session);
        }
        let format = &FORMATS[self.format];
        hint(ui, format.purpose);
        let view = session.model.view().clone();
        if format.format == Format::Gif {
            row(ui, "Animate", |ui| playback::animation(ui, session));
        }
        let model = &mut session.model;
        let mut errors = Vec::new();
        if let Some(default_size) = format.default_size {
            style(ui, model, &view);
            errors = self.lengths(ui, model, &view, &default_size.write());
        }
        if format.kind == Kind::Drawing {
            self.paper(ui, &view);
            if format.format != Format::Gif {
                plotter(ui, model, &view);
            }
            corners(ui, model, &view);
        }
        ui.add_space(4.0);
        for message in model.refusal.iter().chain(&errors) {
            fault(ui, message);
        }
        errors.is_empty() && self.download(ui, session)
    }

    /// A group of buttons for each kind of format.
    fn formats(&mut self, ui: &mut Ui) {
        let current = (!self.is_web_page).then_some(self.format);
        for group in [Kind::Drawing, Kind::Model, Kind::Table] {
            let mut choices = Vec::new();
            for (number, format) in FORMATS.iter().enumerate() {
                if format.kind == group {
                    choices.push(Choice::new(Some(number), format.title));
                }
            }
            if let Some(format) = segmented(ui, "Format", current, &choices).flatten() {
                self.format = format;
                self.is_web_page = false;
                // Starting again from the settings shows the unit that a bare number took.
                self.size = LengthField::default();
                self.radius = LengthField::default();
            }
        }
        self.is_web_page |=
            segmented(ui, "Format", current, &[Choice::new(None, "Web page")]).is_some();
    }

    /// The size, and the radius if there is a tube. Returns the faults of the fields shown.
    fn lengths(
        &mut self,
        ui: &mut Ui,
        model: &mut Model,
        view: &View,
        default_size: &str,
    ) -> Vec<String> {
        let mut errors = Vec::new();
        let size = view.settings.size.map(|size| size.write());
        self.size.show(ui, model, "size", size, default_size);
        errors.push(self.size.fault.clone());
        if view.style != Style::Tiles {
            let radius = view.settings.radius.map(|radius| radius.write());
            self.radius.show(ui, model, "radius", radius, "as on screen");
            errors.push(self.radius.fault.clone());
        }
        errors.into_iter().flatten().collect()
    }

    fn paper(&mut self, ui: &mut Ui, view: &View) {
        let current = match self.theme.or(view.settings.theme) {
            Some(Theme::Dark) => Theme::Dark,
            _ => Theme::Light,
        };
        let choices = listed(&[Theme::Light, Theme::Dark]);
        if let Some(theme) = row(ui, "Paper", |ui| segmented(ui, "Paper", current, &choices)) {
            self.theme = Some(theme);
        }
    }

    /// The progress, or else the button to start. Returns whether the file has been saved.
    fn download(&self, ui: &mut Ui, session: &mut Session) -> bool {
        if let Some(job) = session.jobs.get(Slot::Download) {
            if job.state == JobState::Running {
                let share = match job.result {
                    Some(Ok(Answer::Share { share })) => share,
                    _ => 0.0,
                };
                download_progress(ui, session, share as f32);
                return false;
            }
            match &job.result {
                Some(Ok(_)) => return true,
                Some(Err(message)) => fault(ui, message),
                None => {}
            }
        }
        match estimate(session) {
            _ if self.is_web_page => self.download_button(ui, session, "A few megabytes"),
            Some(Ok(estimate)) => {
                self.download_button(ui, session, &in_words(&estimate));
                if let Some(left_out) = &estimate.left_out {
                    hint(ui, &format!("{left_out}."));
                }
                if let Some(caveat) = &estimate.caveat {
                    fault(ui, caveat);
                }
            }
            None => self.download_button(ui, session, "Working out the size…"),
            Some(Err(refusal)) => {
                fault(ui, &refusal);
                offer_level_on_screen(ui, &mut session.model);
            }
        }
        false
    }

    fn download_button(&self, ui: &mut Ui, session: &mut Session, estimate: &str) {
        ui.horizontal(|ui| {
            if Button::new("Download").primary().show(ui).clicked() {
                let task =
                    Task::Export { format: self.extension(), settings: self.settings(session) };
                session.jobs.start(Slot::Download, task);
            }
            hint(ui, estimate);
        });
    }
}

fn style(ui: &mut Ui, model: &mut Model, view: &View) {
    let choices = listed(Style::ALL);
    if let Some(style) = row(ui, "Style", |ui| segmented(ui, "Export style", view.style, &choices))
    {
        model.set_style(style);
    }
}

fn plotter(ui: &mut Ui, model: &mut Model, view: &View) {
    let current = view.settings.plotter.unwrap_or(Plotter::Off);
    let choices = listed(Plotter::ALL);
    if let Some(plotter) = row(ui, "Plotter", |ui| segmented(ui, "Plotter", current, &choices)) {
        model.edit(|settings| settings.plotter = (plotter != Plotter::Off).then_some(plotter));
    }
}

/// How far the corners are rounded, where the path is drawn as a flat line.
fn corners(ui: &mut Ui, model: &mut Model, view: &View) {
    let is_line = view.settings.is_for_plotter() || (view.is_flat() && view.style != Style::Tiles);
    let current = view.settings.corners.unwrap_or(0.0);
    if is_line && let Some(corners) = amount(ui, "Corners", current, Settings::limits_of("corners"))
    {
        model.edit(|settings| settings.corners = (corners > 0.0).then_some(corners));
    }
}

fn download_progress(ui: &mut Ui, session: &mut Session, share: f32) {
    ui.horizontal(|ui| {
        if Button::new("Cancel").show(ui).clicked() {
            session.jobs.forget(Slot::Download);
        }
        progress(ui, share, ui.available_width());
    });
}

/// A way out of a refusal, if the screen shows a coarser level than was asked for.
fn offer_level_on_screen(ui: &mut Ui, model: &mut Model) {
    let drawn = Scene::on_screen(model.view(), 1.0);
    let level = drawn.level();
    if drawn.is_coarsened()
        && Button::new(&format!("Use level {level}, as on screen")).show(ui).clicked()
    {
        model.set_level(level);
    }
}

/// What the worker expects of the file, or why it refuses, once it has said.
fn estimate(session: &Session) -> Option<Result<Estimate, String>> {
    match session.jobs.get(Slot::Preview)?.result.clone()? {
        Ok(Answer::Preview { estimate, .. }) => Some(estimate),
        Ok(_) => None,
        Err(message) => Some(Err(message)),
    }
}

fn in_words(estimate: &Estimate) -> String {
    let size = byte_size(estimate.bytes as f64);
    match estimate.tube_radius {
        Some(radius) => format!("About {size}; the tube is {:.1} mm thick", 2.0 * radius),
        None => format!("About {size}"),
    }
}
