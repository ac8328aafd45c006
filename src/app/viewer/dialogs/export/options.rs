//! The export dialog's options for one purpose and format. They stay with those, and not with the view,
//! so that the size of a model does not become the size of a drawing.

use std::collections::BTreeMap;

use egui::Ui;

use super::purposes::{Control, Purpose, TextField};
use crate::app::model::actions::Show;
use crate::app::viewer::panels::look;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Field, checkbox, choices_of, choices_where, hint, row, segmented, slider_row, with_unit,
};
use crate::export::Format;
use crate::export::format::{Kind, Row};
use crate::picture::settings::{
    Choice as _, Length, Plotter, SETTINGS, Stage, Style, Switch, Theme, Value,
};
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
    pub fn settings(&self, view: &View) -> (Settings, Option<String>) {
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
        let mut fault = None;
        for name in SETTINGS.iter().map(|setting| setting.name).filter(|&name| name != "style") {
            let Some(text) = self.edits.get(name) else { continue };
            let field = self.purpose.field_for(name);
            let value = with_unit(text, self.unit_of(name));
            let value = scaled(&value, field.map_or(1.0, |field| field.factor.recip()));
            let refusal = settings.set(name, &value).err().filter(|_| {
                field.is_some_and(|field| self.applies(Control::Text(field), view, &settings))
            });
            fault = fault.or(refusal.map(|error| error.to_string()));
        }
        if !settings.style.is_some_and(Style::is_shape) {
            (settings.rise, settings.base) = (None, None);
        }
        (settings, fault)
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
            Control::Text(field) => match field.setting {
                "size" => true,
                "radius" => has_line,
                "rise" | "base" => style.is_shape() && !is_drawing,
                _ => is_drawing,
            },
            Control::Plotter => self.has_plotter(),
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
                self.edits.extend(edit.map(|(name, text)| (name.into(), text)));
            }
        }
        if self.format.kind == Kind::Model && view.settings_for_model().is_some() {
            self.layout(ui);
        }
    }

    /// Shows one row. Returns the name and the text of a setting, if the user changed one for the file.
    fn control(
        &self,
        ui: &mut Ui,
        session: &mut Session,
        control: Control,
        settings: &Settings,
    ) -> Option<(&'static str, String)> {
        let view = session.model.view().clone();
        Some(match control {
            Control::Style([]) => {
                style_of_view(ui, session, &view);
                return None;
            }
            Control::Style(styles) => {
                let suited: Vec<_> =
                    styles.iter().copied().filter(|&style| view.takes_style(style)).collect();
                let current = settings.style.unwrap_or(view.style);
                let buttons =
                    |ui: &mut Ui| segmented(ui, "Export style", current, &choices_of(&suited));
                ("style", row(ui, "Style", buttons)?.write())
            }
            Control::Title => {
                look::title(ui, session);
                return None;
            }
            Control::Text(field) => (field.setting, self.field(ui, field, settings)?),
            Control::AnswerKey => ("solution", answer_key(ui, settings)?.write()),
            Control::Theme => {
                let current =
                    settings.theme.filter(|&theme| theme != Theme::Auto).unwrap_or(Theme::Light);
                let themes = choices_of(&[Theme::Light, Theme::Dark, Theme::Print]);
                ("theme", row(ui, "Theme", |ui| segmented(ui, "Paper", current, &themes))?.write())
            }
            Control::Plotter => {
                let current = settings.plotter.unwrap_or(Plotter::Off);
                let chosen = row(ui, "Plotter", |ui| {
                    segmented(ui, "Plotter", current, &choices_of(Plotter::ALL))
                })?;
                ("plotter", if chosen == Plotter::Off { String::new() } else { chosen.write() })
            }
            Control::Corners => {
                let corners = slider_row(
                    ui,
                    "Corners",
                    settings.corners.unwrap_or(0.0),
                    Settings::limits_of("corners"),
                )?;
                ("corners", if corners > 0.0 { corners.write() } else { String::new() })
            }
            Control::Given => (
                "time",
                slider_row(ui, "Given", settings.time.unwrap_or(1.0), Settings::limits_of("time"))?
                    .write(),
            ),
        })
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

fn answer_key(ui: &mut Ui, settings: &Settings) -> Option<Switch> {
    let is_on = checkbox(ui, "Add the answer key as a second page", settings.has_solution())?;
    Some(if is_on { Switch::On } else { Switch::Off })
}

/// Shows the buttons that change the style of the view itself.
fn style_of_view(ui: &mut Ui, session: &mut Session, view: &View) {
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
