//! The export dialog. A worker makes the preview, the estimate and the file.

use egui::{Rect, TextureHandle, Ui, Vec2, pos2, vec2};
use serde_json::json;

use crate::model::Model;
use crate::scene::settings::{Plotter, Style, Theme, Value};
use crate::scene::{Scene, Settings};
use crate::viewer::protocol::Slot;
use crate::viewer::session::Session;
use crate::viewer::widgets::{
    Button, amount, capitalised, fault, hint, named, progress, row, segmented, text_line,
};
use crate::words::byte_size;

const PREVIEW_SIDE: f32 = 250.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Drawing,
    Model,
    Table,
}

/// The extension, name, kind, usual size and use of each format.
const FORMATS: [(&str, &str, Kind, &str, &str); 8] = [
    ("svg", "SVG", Kind::Drawing, "160mm", "A vector drawing, for papers, Inkscape and plotters."),
    ("png", "PNG", Kind::Drawing, "1600px", "The drawing in pixels."),
    ("tikz", "TikZ", Kind::Drawing, "120mm", "The drawing as LaTeX source."),
    ("obj", "OBJ", Kind::Model, "100mm", "A coloured model, for Blender and its like."),
    ("stl", "STL", Kind::Model, "100mm", "A closed solid, for 3D printing."),
    ("glb", "glTF", Kind::Model, "100mm", "A coloured model in one compact file."),
    ("csv", "CSV", Kind::Table, "", "The cells in order, as a table."),
    ("json", "JSON", Kind::Table, "", "The cells in order, as an array."),
];

#[derive(Default)]
pub(in crate::viewer) struct Form {
    format: usize,
    /// The theme of the file, where the user has chosen one for it.
    theme: Option<Theme>,
    /// The last preview, which stays up while the next is made.
    preview: Option<TextureHandle>,
    size: Typed,
    radius: Typed,
}

/// A length as it was typed. It takes effect at once, or stays in its field with its fault.
#[derive(Default)]
struct Typed {
    text: Option<String>,
    fault: Option<String>,
}

impl Typed {
    /// A bare number takes the unit of the `usual` length, or else millimetres.
    fn show(
        &mut self,
        ui: &mut Ui,
        model: &mut Model,
        name: &str,
        stored: Option<String>,
        usual: &str,
    ) {
        let text = self.text.get_or_insert(stored.unwrap_or_default());
        if row(ui, &capitalised(name), |ui| text_line(ui, &capitalised(name), text, usual, 130.0))
            .changed()
        {
            let unit = if usual.ends_with("px") { "px" } else { "mm" };
            let is_bare = text.trim_end().ends_with(|last: char| last.is_ascii_digit());
            model.set_text(name, &format!("{text}{}", if is_bare { unit } else { "" }));
            self.fault = model.refusal.take();
        }
    }
}

impl Form {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        if ui.available_width() > 560.0 {
            let both = |ui: &mut Ui| {
                self.preview(ui, session, Vec2::splat(PREVIEW_SIDE));
                ui.add_space(8.0);
                ui.vertical(|ui| self.options(ui, session)).inner
            };
            return ui.horizontal_top(both).inner;
        }
        self.preview(ui, session, vec2(ui.available_width(), 190.0));
        self.options(ui, session)
    }

    fn task(&self, kind: &str, session: &Session) -> serde_json::Value {
        let settings = session.model.settings();
        let settings = Settings { theme: self.theme.or(settings.theme), ..settings.clone() };
        json!({"type": kind, "format": FORMATS[self.format].0, "settings": settings})
    }

    fn preview(&mut self, ui: &mut Ui, session: &mut Session, size: Vec2) {
        let (palette, area) = (session.palette(), ui.allocate_space(size).1);
        let task = self.task("preview", session);
        if let Some(job) = session.jobs.want(Slot::Preview, task)
            && let Some(Ok(result)) = &job.result
            && let Ok([width, height]) =
                serde_json::from_value::<[usize; 2]>(result["pixels"].clone())
            && job.bytes.len() == 4 * width * height
        {
            let image = egui::ColorImage::from_rgba_premultiplied(
                [width, height],
                &std::mem::take(&mut job.bytes),
            );
            self.preview =
                Some(ui.ctx().load_texture("preview", image, egui::TextureOptions::LINEAR));
        }
        ui.painter().rect_filled(area, 6.0, palette.hover);
        if let Some(texture) = &self.preview {
            let size = texture.resolution_vec2()
                * ((area.size() - Vec2::splat(12.0)) / texture.resolution_vec2()).min_elem();
            let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            ui.painter().image(
                texture.id(),
                Rect::from_center_size(area.center(), size),
                whole,
                egui::Color32::WHITE,
            );
        }
    }

    fn options(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        ui.horizontal_wrapped(|ui| {
            let numbered: Vec<_> = FORMATS.iter().enumerate().collect();
            for group in numbered.chunk_by(|a, b| a.1.2 == b.1.2) {
                let choices: Vec<_> =
                    group.iter().map(|(number, format)| (*number, format.1)).collect();
                if let Some(format) = segmented(ui, "Format", self.format, &choices) {
                    // The fields start again from the settings, which shows the unit that a bare number took.
                    (self.format, self.size, self.radius) =
                        (format, Typed::default(), Typed::default());
                }
            }
        });
        let (_, _, kind, usual_size, purpose) = FORMATS[self.format];
        hint(ui, purpose);
        let (view, model) = (session.model.view().clone(), &mut session.model);
        let (settings, mut faults) = (&view.settings, Vec::new());
        if kind != Kind::Table {
            if let Some(style) = row(ui, "Style", |ui| {
                segmented(ui, "Export style", view.style, &named(Style::ALL, Style::word))
            }) {
                model.set_style(style);
            }
            self.size.show(ui, model, "size", settings.size.map(|size| size.write()), usual_size);
            faults.extend(self.size.fault.clone());
            if view.style != Style::Tiles {
                self.radius.show(
                    ui,
                    model,
                    "radius",
                    settings.radius.map(|radius| radius.write()),
                    "as on screen",
                );
                faults.extend(self.radius.fault.clone());
            }
        }
        if kind == Kind::Drawing {
            let paper = self
                .theme
                .or(settings.theme)
                .filter(|&theme| theme == Theme::Dark)
                .unwrap_or(Theme::Light);
            let papers = named(&[Theme::Light, Theme::Dark], Theme::word);
            self.theme =
                row(ui, "Paper", |ui| segmented(ui, "Paper", paper, &papers)).or(self.theme);
            let choices = [
                (Plotter::Off, "Off"),
                (Plotter::On, "One stroke"),
                (Plotter::Lift, "Lift at jumps"),
            ];
            if let Some(plotter) = row(ui, "Plotter", |ui| {
                segmented(ui, "Plotter", settings.plotter.unwrap_or(Plotter::Off), &choices)
            }) {
                model.edit(|settings| {
                    settings.plotter = (plotter != Plotter::Off).then_some(plotter)
                });
            }
            if (settings.is_for_plotter() || (view.is_flat() && view.style != Style::Tiles))
                && let Some(corners) =
                    amount(ui, "Corners", settings.corners.unwrap_or(0.0), 0.0..=1.0)
            {
                model.edit(|settings| settings.corners = (corners > 0.0).then_some(corners));
            }
        }
        ui.add_space(4.0);
        model.refusal.iter().chain(&faults).for_each(|refusal| fault(ui, refusal));
        faults.is_empty() && self.finish(ui, session)
    }

    /// The estimate, and the button or the progress. Returns whether the file has been saved.
    fn finish(&self, ui: &mut Ui, session: &mut Session) -> bool {
        match session.jobs.get(Slot::Download).map(|job| (job.is_running, job.result.clone())) {
            Some((true, result)) => {
                let share =
                    result.and_then(Result::ok).and_then(|value| value.as_f64()).unwrap_or(0.0);
                ui.horizontal(|ui| {
                    if Button::new("Cancel").show(ui).clicked() {
                        session.jobs.forget(Slot::Download);
                    }
                    progress(ui, share as f32, ui.available_width());
                });
                return false;
            }
            Some((false, Some(Ok(_)))) => return true,
            Some((false, Some(Err(message)))) => fault(ui, &message),
            _ => {}
        }
        let estimate = session.jobs.get(Slot::Preview).and_then(|job| job.result.clone());
        let estimate = estimate.map(|result| in_words(&result?));
        if let Some(Err(refusal)) = &estimate {
            fault(ui, refusal);
            let drawn = Scene::within(session.model.view(), session.model.camera(), 1.0, u128::MAX);
            if drawn.is_coarsened()
                && Button::new(&format!("Use level {}, as on screen", drawn.grid.level()))
                    .show(ui)
                    .clicked()
            {
                session.model.set_level(drawn.grid.level());
            }
            return false;
        }
        ui.horizontal(|ui| {
            if Button::new("Download").primary().show(ui).clicked() {
                session.jobs.start(Slot::Download, self.task("export", session));
            }
            let size = estimate.and_then(Result::ok);
            hint(ui, size.as_deref().unwrap_or("Working out the size…"));
        });
        false
    }
}

/// What the worker expects of the file, or why it refuses.
fn in_words(preview: &serde_json::Value) -> Result<String, String> {
    let bytes = preview["bytes"].as_f64().ok_or(preview["refusal"].as_str().unwrap_or_default())?;
    let tube = preview["radius"]
        .as_f64()
        .map(|radius| format!("; the tube is {:.1} mm thick", 2.0 * radius));
    Ok(format!("About {}{}", byte_size(bytes), tube.unwrap_or_default()))
}
