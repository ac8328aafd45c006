//! The export dialog. A worker makes the preview, the estimate of the file's size, and the file.

use egui::{Ui, Vec2, vec2};

use super::length::LengthField;
use super::preview::Preview;
use crate::app::model::Model;
use crate::app::protocol::{Answer, Estimate, Slot, Task};
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::panels::timeline::playback;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Button, Choice, choices_of, fault, hint, progress, row, segmented, slider_row,
};
use crate::engine::words::byte_size;
use crate::export::Format;
use crate::export::format::{FORMATS, Kind};
use crate::picture::settings::{Choice as _, Plotter, Style, Theme, Value};
use crate::picture::{Scene, Settings, View};

const PREVIEW_SIDE: f32 = 250.0;
/// In a dialog narrower than this, the preview goes above the options instead of beside them.
const WIDTH_FOR_TWO_COLUMNS: f32 = 560.0;
const STACKED_PREVIEW_HEIGHT: f32 = 190.0;

/// Describes the export as a web page. The JavaScript element writes that format itself, since the
/// file contains the element's own script.
pub(super) struct PageFormat {
    pub extension: &'static str,
    pub purpose: &'static str,
}

pub(super) const WEB_PAGE: PageFormat = PageFormat {
    extension: "html",
    purpose: "One file with the whole viewer, open at this view. It needs no network.",
};

/// The export dialog's state: those of the user's choices that are not stored in the settings.
#[derive(Default)]
pub(super) struct Form {
    /// The index in [`FORMATS`] of the chosen format.
    format: usize,
    /// Whether the user has chosen to export a web page, in which case `format` is ignored.
    is_web_page: bool,
    /// The theme chosen for the exported file. With `None`, the view's theme setting applies.
    theme: Option<Theme>,
    preview: Preview,
    size: LengthField,
    radius: LengthField,
}

impl Form {
    /// Shows the export's preview and options. Returns whether the file has been saved.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let previewed = if self.is_web_page { Format::Png.row() } else { &FORMATS[self.format] };
        let task = Task::Preview {
            format: previewed.extension().into(),
            settings: self.settings(session),
        };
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

    /// The settings to export with: those of the view, but with any theme chosen for the file.
    fn settings(&self, session: &Session) -> Box<Settings> {
        let settings = session.model.settings();
        Box::new(Settings { theme: self.theme.or(settings.theme), ..settings.clone() })
    }

    /// Shows the choice of format, that format's options and the download button. Returns whether
    /// the file has been saved.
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

    /// Shows the buttons that choose the format, in a group for each kind of format.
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
                // Resetting the fields reloads them from the settings, which shows the unit that a
                // bare number was given.
                self.size = LengthField::default();
                self.radius = LengthField::default();
            }
        }
        self.is_web_page |=
            segmented(ui, "Format", current, &[Choice::new(None, "Web page")]).is_some();
    }

    /// Shows the field for the size, and that for the tube's radius unless tiles are drawn. Returns
    /// the error messages of the fields shown.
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

    /// Shows the choice between a light and a dark background for the exported file.
    fn paper(&mut self, ui: &mut Ui, view: &View) {
        let current = match self.theme.or(view.settings.theme) {
            Some(Theme::Dark) => Theme::Dark,
            _ => Theme::Light,
        };
        let choices = choices_of(&[Theme::Light, Theme::Dark]);
        if let Some(theme) = row(ui, "Paper", |ui| segmented(ui, "Paper", current, &choices)) {
            self.theme = Some(theme);
        }
    }

    /// Shows the export's progress while it runs. Otherwise shows the download button with the
    /// estimated size, or why the file cannot be made. Returns whether the file has been saved.
    fn download(&self, ui: &mut Ui, session: &mut Session) -> bool {
        if let Some(job) = session.jobs.get(Slot::Download) {
            if job.state == JobState::Running {
                let fraction = match job.result {
                    Some(Ok(Answer::Progress { fraction })) => fraction,
                    _ => 0.0,
                };
                download_progress(ui, session, fraction as f32);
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
    let choices = choices_of(Style::ALL);
    if let Some(style) = row(ui, "Style", |ui| segmented(ui, "Export style", view.style, &choices))
    {
        model.set_style(style);
    }
}

fn plotter(ui: &mut Ui, model: &mut Model, view: &View) {
    let current = view.settings.plotter.unwrap_or(Plotter::Off);
    let choices = choices_of(Plotter::ALL);
    if let Some(plotter) = row(ui, "Plotter", |ui| segmented(ui, "Plotter", current, &choices)) {
        model.edit(|settings| settings.plotter = (plotter != Plotter::Off).then_some(plotter));
    }
}

/// Shows the slider that rounds the path's corners, if the path is drawn as a flat line.
fn corners(ui: &mut Ui, model: &mut Model, view: &View) {
    let is_line = view.settings.is_for_plotter() || (view.is_flat() && view.style != Style::Tiles);
    let current = view.settings.corners.unwrap_or(0.0);
    if is_line
        && let Some(corners) = slider_row(ui, "Corners", current, Settings::limits_of("corners"))
    {
        model.edit(|settings| settings.corners = (corners > 0.0).then_some(corners));
    }
}

fn download_progress(ui: &mut Ui, session: &mut Session, fraction: f32) {
    ui.horizontal(|ui| {
        if Button::new("Cancel").show(ui).clicked() {
            session.jobs.forget(Slot::Download);
        }
        progress(ui, fraction, ui.available_width());
    });
}

/// Shows a button that switches to the level drawn on screen, if that is coarser than the level
/// asked for. It gives the user a way forward when an export is refused.
fn offer_level_on_screen(ui: &mut Ui, model: &mut Model) {
    let drawn = Scene::on_screen(model.view(), 1.0);
    let level = drawn.level();
    if drawn.is_coarsened()
        && Button::new(&format!("Use level {level}, as on screen")).show(ui).clicked()
    {
        model.set_level(level);
    }
}

/// The worker's estimate for the exported file, or its reason for refusing to make the file. `None`
/// until the worker has answered.
fn estimate(session: &Session) -> Option<Result<Estimate, String>> {
    match session.jobs.get(Slot::Preview)?.result.clone()? {
        Ok(Answer::Preview { estimate, .. }) => Some(estimate),
        Ok(_) => None,
        Err(message) => Some(Err(message)),
    }
}

/// Describes the estimated size of the file, and the thickness of its tube if it has one.
fn in_words(estimate: &Estimate) -> String {
    let size = byte_size(estimate.bytes as f64);
    match estimate.tube_radius {
        Some(radius) => format!("About {size}; the tube is {:.1} mm thick", 2.0 * radius),
        None => format!("About {size}"),
    }
}
