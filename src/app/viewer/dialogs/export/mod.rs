//! The export dialog. A worker makes the preview, the estimate of the file's size, and the file.

mod options;
mod preview;
mod purposes;
mod rows;

use std::collections::HashMap;
use std::rc::Rc;

use egui::{Ui, Vec2, vec2};
use serde::{Deserialize, Serialize};

use crate::app::model::actions::Choose;
use crate::app::protocol::{Answer, Estimate, Slot, Task};
use crate::app::viewer::panels::timeline::playback;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Button, Choice, fault, hint, progress, row, segmented, selectable,
};
use crate::engine::words::{byte_size, joined};
use crate::export::Format;
use crate::export::format::{FORMATS, Kind, Row};
use crate::picture::settings::Stage;
use crate::picture::{Scene, Settings, View};
use options::{Edits, FileOptions};
use preview::Preview;
use purposes::{AS_SHOWN, PURPOSES};

const PREVIEW_SIDE: f32 = 250.0;
/// In a dialog narrower than this, the preview goes above the options instead of beside them.
const WIDTH_FOR_TWO_COLUMNS: f32 = 560.0;
/// The fraction of the screen's height that a preview above the options takes.
const STACKED_PREVIEW_FRACTION: f32 = 0.24;

/// Describes the export as a web page. The JavaScript element writes that format itself, since the
/// file contains the element's own script.
pub(in crate::app::viewer::dialogs) struct PageFormat {
    pub extension: &'static str,
    pub purpose: &'static str,
}

pub(in crate::app::viewer::dialogs) const WEB_PAGE: PageFormat = PageFormat {
    extension: "html",
    purpose: "One file with the whole viewer, open at this view. It needs no network.",
};

/// The export dialog's state. It is kept while the dialog is closed.
pub(in crate::app::viewer) struct Form {
    /// The index in [`PURPOSES`] of the chosen purpose.
    purpose: usize,
    /// The index in [`FORMATS`] of the chosen format.
    format: usize,
    /// Whether the user has chosen to export a web page, in which case `format` is ignored.
    is_web_page: bool,
    /// The options of each purpose and format that the user has looked at.
    options: HashMap<[usize; 2], FileOptions>,
    /// The view's own settings for a file, as a query, when the dialog was last shown.
    seen_for_file: String,
    preview: Preview,
}

impl Default for Form {
    fn default() -> Self {
        Self {
            purpose: AS_SHOWN,
            format: 0,
            is_web_page: false,
            options: HashMap::new(),
            seen_for_file: String::new(),
            preview: Preview::default(),
        }
    }
}

/// What the user has chosen in the dialog, which outlives a reload of the page.
#[derive(Deserialize, Serialize)]
pub(in crate::app::viewer) struct SavedForm {
    chosen: [usize; 2],
    /// Each purpose and format, with the texts of the settings that were changed for it.
    edits: Vec<([usize; 2], Edits)>,
    #[serde(default)]
    seen_for_file: String,
}

impl Form {
    pub fn saved(&self) -> SavedForm {
        let edits = self.options.iter().map(|(&key, options)| (key, options.edits.clone()));
        SavedForm {
            chosen: [self.purpose, self.format],
            edits: edits.collect(),
            seen_for_file: self.seen_for_file.clone(),
        }
    }

    pub fn resume(&mut self, saved: SavedForm) {
        self.seen_for_file = saved.seen_for_file;
        let exists =
            |[purpose, format]: [usize; 2]| purpose < PURPOSES.len() && format < FORMATS.len();
        for (key, edits) in saved.edits.into_iter().filter(|&(key, _)| exists(key)) {
            [self.purpose, self.format] = key;
            self.options().edits = edits;
        }
        [self.purpose, self.format] =
            if exists(saved.chosen) { saved.chosen } else { [AS_SHOWN, 0] };
    }

    pub fn forget_preview(&mut self) {
        self.preview = Preview::default();
    }

    /// Starts afresh from a view that has brought its own size or margin, as a reopened export does.
    fn follow_reopened_file(&mut self, view: &View) {
        let mut for_file = view.settings.clone();
        for_file.clear(|setting| setting.invalidates != Stage::File);
        let query = for_file.to_query();
        if query != self.seen_for_file && !query.is_empty() {
            self.options.retain(|[purpose, _], _| *purpose != AS_SHOWN);
            (self.purpose, self.is_web_page) = (AS_SHOWN, false);
        }
        self.seen_for_file = query;
    }

    /// Shows the export's preview and options.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        self.follow_reopened_file(session.model.view());
        ui.horizontal_wrapped(|ui| self.purposes(ui));
        ui.add_space(4.0);
        if self.lacks_flat_curve(session.model.view()) {
            return offer_flat_curve(ui, session, PURPOSES[self.purpose].title);
        }
        let previewed = if self.is_web_page { Format::Png.row() } else { &FORMATS[self.format] };
        let settings = self.settings(session.model.view());
        let task = Task::Preview { format: previewed.extension().into(), settings };
        if ui.available_width() > WIDTH_FOR_TWO_COLUMNS {
            ui.horizontal_top(|ui| {
                self.preview.show(ui, session, task, Vec2::splat(PREVIEW_SIDE));
                ui.add_space(8.0);
                ui.vertical(|ui| self.controls(ui, session));
            });
        } else {
            let height = STACKED_PREVIEW_FRACTION * ui.ctx().content_rect().height();
            self.preview.show(ui, session, task, vec2(ui.available_width(), height));
            self.controls(ui, session);
        }
    }

    fn lacks_flat_curve(&self, view: &View) -> bool {
        PURPOSES[self.purpose].needs_flat_curve && view.obstacle_to_shapes().is_some()
    }

    fn options(&mut self) -> &mut FileOptions {
        let [purpose, format] = [self.purpose, self.format];
        self.options
            .entry([purpose, format])
            .or_insert_with(|| FileOptions::new(&PURPOSES[purpose], &FORMATS[format]))
    }

    /// Shows the buttons that choose what the file is for.
    fn purposes(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        for (number, purpose) in PURPOSES.iter().enumerate() {
            if Button::new(purpose.title).selected(number == self.purpose).show(ui).clicked() {
                let best =
                    FORMATS.iter().position(|row| purpose.formats.first() == Some(&row.format));
                (self.purpose, self.format, self.is_web_page) = (number, best.unwrap_or(0), false);
            }
        }
    }

    fn settings(&mut self, view: &Rc<View>) -> Box<Settings> {
        Box::new(if self.is_web_page {
            view.settings.clone()
        } else {
            self.options().settings(view).0
        })
    }

    /// Shows the choice of format, and that format's options.
    fn controls(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.horizontal_wrapped(|ui| self.formats(ui));
        if self.is_web_page {
            return hint(ui, WEB_PAGE.purpose);
        }
        let format = &FORMATS[self.format];
        hint(
            ui,
            if self.purpose == AS_SHOWN {
                format.purpose
            } else {
                PURPOSES[self.purpose].description
            },
        );
        if format.format == Format::Gif {
            row(ui, "Animate", |ui| playback::animation(ui, session));
        }
        ui.push_id([self.purpose, self.format], |ui| self.options().show(ui, session));
    }

    /// Shows the buttons for the formats that suit the purpose, in a group for each kind of format.
    fn formats(&mut self, ui: &mut Ui) {
        let current = (!self.is_web_page).then_some(self.format);
        let suited = PURPOSES[self.purpose].formats;
        for group in [Kind::Drawing, Kind::Model, Kind::Table] {
            let is_offered = |format: &Row| {
                format.kind == group && (suited.is_empty() || suited.contains(&format.format))
            };
            let offered = FORMATS.iter().enumerate().filter(|(_, format)| is_offered(format));
            let choices: Vec<_> =
                offered.map(|(number, format)| Choice::new(Some(number), format.title)).collect();
            if !choices.is_empty()
                && let Some(format) = segmented(ui, "Format", current, &choices).flatten()
            {
                self.format = format;
                self.is_web_page = false;
            }
        }
        self.is_web_page |= suited.is_empty()
            && segmented(ui, "Format", current, &[Choice::new(None, "HTML")]).is_some();
    }

    /// Shows what stays in view under the options: the Download button with the file's size or its
    /// progress, and any measurements and warnings.
    pub fn footer(&mut self, ui: &mut Ui, session: &mut Session) {
        let view = session.model.view().clone();
        if self.lacks_flat_curve(&view) {
            return;
        }
        let typed_fault = self.options().settings(&view).1.filter(|_| !self.is_web_page);
        let estimate = typed_fault.map(Err).or(estimate(session).filter(|_| !self.is_web_page));
        if let Some(Err(message)) =
            session.jobs.get(Slot::Download).and_then(|job| job.result.as_ref())
        {
            fault(ui, message);
        }
        let size = match &estimate {
            _ if self.is_web_page => "A few megabytes".into(),
            None => "Working out the size…".into(),
            Some(Ok(estimate)) => format!("About {}", byte_size(estimate.bytes as f64)),
            Some(Err(refusal)) => {
                fault(ui, refusal);
                return ways_forward(ui, session);
            }
        };
        ui.horizontal(|ui| self.download(ui, session, &size));
        // These come last, so that their arrival does not push the button away.
        if let Some(Ok(estimate)) = &estimate {
            if let Some(measurements) = measurements(estimate) {
                selectable(ui, measurements);
            }
            warnings(ui, estimate);
        }
    }

    /// The button stays in place while the file is made, so that a second click does no harm.
    fn download(&mut self, ui: &mut Ui, session: &mut Session, size: &str) {
        let running = session.jobs.progress(Slot::Download);
        if Button::new("Download").primary().enabled(running.is_none()).show(ui).clicked() {
            let format = if self.is_web_page {
                WEB_PAGE.extension
            } else {
                FORMATS[self.format].extension()
            };
            let settings = self.settings(session.model.view());
            session.jobs.start(Slot::Download, Task::Export { format: format.into(), settings });
        }
        let Some(fraction) = running else { return hint(ui, size) };
        let cancel = Button::new("Cancel");
        progress(ui, fraction, ui.available_width() - cancel.width(ui) - 12.0);
        if cancel.show(ui).clicked() {
            session.jobs.forget(Slot::Download);
        }
    }
}

/// Says that a purpose is for flat curves, and offers the flat one if the curve has it.
fn offer_flat_curve(ui: &mut Ui, session: &mut Session, purpose: &str) {
    let view = session.model.view();
    fault(ui, &format!("{purpose} is for {}.", view.obstacle_to_shapes().unwrap_or_default()));
    let has_flat_form =
        view.facts().dim != 2 && view.named().is_some_and(|named| named.dims().contains(&2));
    if has_flat_form
        && view.settings.file().is_none()
        && Button::new("Use two dimensions").show(ui).clicked()
    {
        session.act(Choose::Dimension(2));
    }
}

fn warnings(ui: &mut Ui, estimate: &Estimate) {
    if let Some(left_out) = &estimate.left_out {
        hint(ui, &format!("{left_out}."));
    }
    for caveat in estimate.caveat.iter().chain(&estimate.advice) {
        fault(ui, caveat);
    }
}

/// Shows what the user can do about a refused export: ask the worker again if it failed, or switch
/// to the level on screen if that is coarser than the level asked for.
fn ways_forward(ui: &mut Ui, session: &mut Session) {
    let has_failed =
        session.jobs.get(Slot::Preview).is_some_and(|job| matches!(job.result, Some(Err(_))));
    if has_failed && Button::new("Try again").show(ui).clicked() {
        session.jobs.forget(Slot::Preview);
    }
    let drawn = Scene::on_screen(session.model.view(), 1.0);
    let level = drawn.level();
    if drawn.is_coarsened()
        && !drawn.view.is_tree()
        && Button::new(&format!("Use level {level}, as on screen")).show(ui).clicked()
    {
        session.act(Choose::Level(level));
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

/// Says how large the object will be and how thick its path, as far as those were measured.
fn measurements(estimate: &Estimate) -> Option<String> {
    let sides = joined(estimate.sides.iter().map(|side| format!("{side:.1}")), " × ");
    let sides = (!sides.is_empty()).then(|| format!("It measures {sides} mm."));
    let thickness = estimate.thickness.map(|width| format!("The path is {width:.1} mm thick."));
    let sentences: Vec<_> = sides.into_iter().chain(thickness).collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}
