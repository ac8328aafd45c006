//! The export dialog's options for one purpose and format. They stay with those, and not with the view,
//! so that the size of a model does not become the size of a drawing.

use std::collections::BTreeMap;
use std::rc::Rc;

use egui::Ui;

use super::purposes::{Control, Purpose, TextField, level_for_hand};
use super::rows;
use crate::app::viewer::panels::look;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Field, checkbox, hint, row, with_unit};
use crate::engine::error::Result;
use crate::export::Format;
use crate::export::format::{Kind, Row};
use crate::picture::change::Change;
use crate::picture::settings::{Length, Stage, Style, Value};
use crate::picture::{Settings, View};

/// The text of each setting that the user has changed, by its name. It may not be valid.
pub(super) type Edits = BTreeMap<String, String>;

/// What the user has chosen for the files of one purpose and format.
pub(super) struct FileOptions {
    purpose: &'static Purpose,
    format: &'static Row,
    pub edits: Edits,
    /// Whether a model has the panels or the chart on screen, and not the curve's own shape.
    keeps_layout: bool,
}

impl FileOptions {
    pub fn new(purpose: &'static Purpose, format: &'static Row) -> Self {
        Self { purpose, format, edits: BTreeMap::new(), keeps_layout: false }
    }

    /// The settings to export `view` with, and why a text that the user typed was left out, if one was.
    pub fn settings(&self, view: &Rc<View>) -> (Settings, Option<String>) {
        let (view, mut fault) = match self.at_own_level(view) {
            Ok(own) => (own, None),
            Err(error) => (view.clone(), Some(error.to_string())),
        };
        let view = &*view;
        let is_reshaped = self.format.kind == Kind::Model && !self.keeps_layout;
        let whole = is_reshaped.then(|| view.settings_for_model()).flatten();
        let mut settings = whole.unwrap_or_else(|| view.settings.clone());
        settings
            .clear(|setting| self.format.kind == Kind::Table && setting.invalidates == Stage::File);
        settings.plotter.take_if(|_| !self.has_plotter());
        self.purpose.apply(view, &mut settings);
        if let Some(style) = self.edits.get("style").and_then(|word| Style::read(word).ok()) {
            settings.style =
                Some(style).filter(|&style| view.takes_style(style)).or(settings.style);
        }
        // The rows are applied from the top, since one may decide whether a later one is shown.
        for &control in self.purpose.controls {
            let Some(name) = control.setting() else { continue };
            let Some(text) = self.edits.get(name) else { continue };
            let is_applied_already = matches!(name, "style" | "level");
            if is_applied_already || !self.applies(control, view, &settings) {
                continue;
            }
            let value = match control {
                Control::Text(field) => {
                    scaled(&with_unit(text, self.unit_of(name)), field.factor.recip())
                }
                _ => text.clone(),
            };
            let refusal = settings.set(name, &value).err();
            fault = fault.or(refusal.map(|error| error.to_string()));
        }
        if !settings.style.is_some_and(Style::is_shape) {
            (settings.rise, settings.base) = (None, None);
        }
        (settings, fault)
    }

    /// The view at the file's own level, if the purpose has a field for that. Its box and its notes
    /// are carried over as they are when the view's level changes.
    fn at_own_level(&self, view: &Rc<View>) -> Result<Rc<View>> {
        if self.purpose.control_for("level").is_none() || !has_even_levels(view) {
            return Ok(view.clone());
        }
        let mut settings = view.settings.clone();
        match self.edits.get("level").filter(|text| !text.trim().is_empty()) {
            Some(text) => settings.set("level", text)?,
            None => settings.level = level_for_hand(view).or(settings.level),
        }
        settings.forget_compared();
        let change = Change::between(&view.settings, settings, &[]);
        Ok(change.apply(std::slice::from_ref(view), None)?.views.swap_remove(0))
    }

    fn has_plotter(&self) -> bool {
        self.format.kind == Kind::Drawing && self.format.format != Format::Gif
    }

    /// The unit of a bare number in the field for a setting.
    fn unit_of(&self, name: &str) -> &'static str {
        match (name, self.format.default_size) {
            ("size" | "margin", _) if self.purpose.formats.contains(&Format::Png) => "px",
            ("size", Some(size)) => size.side.1.name,
            ("size" | "margin" | "radius" | "rise" | "base", _) => "mm",
            _ => "",
        }
    }

    /// Whether a control does anything to the file that has these settings.
    fn applies(&self, control: Control, view: &View, settings: &Settings) -> bool {
        let style = settings.style.unwrap_or(view.style);
        let is_drawing = self.format.kind == Kind::Drawing;
        let has_line = !matches!(style, Style::Tiles | Style::Fill | Style::Terrain);
        match control {
            _ if self.format.kind == Kind::Table => false,
            Control::Style(_) => true,
            Control::Level => has_even_levels(view),
            Control::Text(field) => match field.setting {
                "size" => true,
                "level" => has_even_levels(view),
                "radius" => has_line,
                "explode" => style == Style::Tiles,
                "rise" | "base" => style.is_shape() && !is_drawing,
                _ => is_drawing,
            },
            Control::Plotter => self.has_plotter(),
            Control::Loop => style != Style::Tiles && style != Style::Terrain && do_ends_meet(view),
            Control::Corners if style == Style::Wall && !is_drawing => true,
            Control::Corners => {
                is_drawing && (settings.is_for_plotter() || view.axes.is_flat()) && has_line
            }
            _ => is_drawing,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let view = session.model.view().clone();
        let (settings, _) = self.settings(&view);
        for &control in self.purpose.controls {
            if self.applies(control, &view, &settings) {
                let edit = self.control(ui, session, control, &settings);
                self.edits.extend(control.setting().map(String::from).zip(edit));
            }
        }
        if self.format.kind == Kind::Model && view.settings_for_model().is_some() {
            self.layout(ui);
        }
    }

    /// Shows one row. Returns the new text of its setting, if the user changed that for the file.
    fn control(
        &self,
        ui: &mut Ui,
        session: &mut Session,
        control: Control,
        settings: &Settings,
    ) -> Option<String> {
        let view = session.model.view().clone();
        match control {
            Control::Style([]) => rows::style_of_view(ui, session, &view),
            Control::Title => look::title(ui, session),
            Control::Loop => look::closing(ui, session, &view),
            Control::Level => rows::level_of_view(ui, session, &view),
            Control::Style(styles) => return rows::style(ui, styles, &view, settings),
            Control::Text(field) => return self.field(ui, field, settings),
            Control::AnswerKey => return rows::answer_key(ui, settings),
            Control::Theme => return rows::theme(ui, settings),
            Control::Plotter => return rows::plotter(ui, settings),
            Control::Corners => return rows::corners(ui, settings),
            Control::Given => return rows::given(ui, settings),
        }
        None
    }

    /// Shows the text field of a setting. Returns its text if the user changed that.
    fn field(&self, ui: &mut Ui, field: TextField, settings: &Settings) -> Option<String> {
        let value = scaled(&settings.get(field.setting).unwrap_or_default(), field.factor);
        let text = self.edits.get(field.setting).cloned().unwrap_or(value);
        let usual_size = self.format.default_size.map(|size| size.write()).unwrap_or_default();
        let hint = field.hint.unwrap_or(&usual_size);
        row(ui, field.label, |ui| {
            Field { name: field.name, text: &text, hint, is_live: true }
                .show(ui, field.width.min(ui.available_width()))
        })
    }

    fn layout(&mut self, ui: &mut Ui) {
        if let Some(keeps_layout) = checkbox(ui, "Lay it out as on screen", self.keeps_layout) {
            self.keeps_layout = keeps_layout;
        }
        if !self.keeps_layout {
            hint(ui, "The model has the same cells as the screen, as one object in space.");
        }
    }
}

/// A length times `factor`. Text that is no length is left as it is, for its setting to refuse.
fn scaled(text: &str, factor: f64) -> String {
    match Length::read(text) {
        Ok(Length(amount, unit)) if factor != 1.0 => Length(amount * factor, unit).write(),
        _ => text.into(),
    }
}

/// Whether the path's last cell is next to its first, as Moore's is.
fn do_ends_meet(view: &View) -> bool {
    let cells = view.route().cells().filter(|_| view.facts().is_cube() && !view.is_tree());
    let neighbours = cells.and_then(|cells| cells.neighbours(view.node(0)).ok());
    neighbours.is_some_and(|neighbours| neighbours.contains(&view.route().last_index(view.level)))
}

/// Whether the view has a level that can be chosen, and that all its cells share.
fn has_even_levels(view: &View) -> bool {
    view.has_levels() && !view.is_tree() && view.settings.outward.is_none()
}
