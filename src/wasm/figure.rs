//! What the element needs before the viewer has loaded: checked settings, text, an SVG still, and the
//! geometry of exercises.

use std::rc::Rc;

use wasm_bindgen::prelude::*;

use super::json::{from_json, to_json};
use crate::engine::error::Error;
use crate::engine::notation::Notation;
use crate::engine::words::file_name;
use crate::export::still;
use crate::picture::change::Change;
use crate::picture::{Settings, View};

/// The most children that a curve may have for its definition to be put in the page by default.
const MAX_BRIEF_CHILDREN: u128 = 256;

/// A figure's settings, checked, from which its texts and its SVG still are made.
#[wasm_bindgen]
pub struct Figure {
    /// The view of the settings without any data file, which only the viewer and the worker read.
    view: View,
    /// The settings as they were given, if they name a data file.
    data_settings: Option<Settings>,
}

#[wasm_bindgen]
impl Figure {
    /// Parses and checks settings that are given as JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(settings: &str) -> Result<Self, Error> {
        let settings: Settings = from_json(settings)?;
        if settings.file().is_none() {
            return Ok(Self { view: View::new(&settings)?, data_settings: None });
        }
        settings.check_data()?;
        let mut curve = settings.without_data();
        curve.forget_compared();
        Ok(Self { view: View::new(&curve)?, data_settings: Some(settings) })
    }

    /// The settings as JSON. Unless they name a data file, the curve, dimension and level are
    /// filled in.
    pub fn settings(&self) -> String {
        to_json(self.data_settings.as_ref().unwrap_or(&self.view.explicit_settings()))
    }

    /// The path's definition as text, or `None` if it has none or it is too large to print.
    pub fn definition(&self) -> Option<String> {
        match self.view.route().curve() {
            Some(curve) => curve.describe(Notation::Text).ok(),
            None => self.view.route().definition_text().map(String::from),
        }
    }

    /// The path's definition as text, or `None` if it has none or too many children to show by
    /// default.
    #[wasm_bindgen(js_name = briefDefinition)]
    pub fn brief_definition(&self) -> Option<String> {
        let is_brief =
            self.view.route().curve().is_none_or(|curve| curve.children() <= MAX_BRIEF_CHILDREN);
        if is_brief { self.definition() } else { None }
    }

    /// A warning for each group of settings that have no effect. With a data file the list is
    /// empty, since only the viewer can tell.
    pub fn warnings(&self) -> Vec<String> {
        if self.data_settings.is_some() { Vec::new() } else { self.view.no_effect_warnings() }
    }

    /// The curve's title, for display.
    pub fn title(&self) -> String {
        self.view.title()
    }

    /// The title, with any name that the curve is better known by.
    #[wasm_bindgen(js_name = longTitle)]
    pub fn long_title(&self) -> String {
        self.view.long_title()
    }

    /// The file name for a download of this picture.
    #[wasm_bindgen(js_name = fileName)]
    pub fn file_name(&self, extension: &str) -> String {
        self.view.file_name(extension)
    }

    /// A text description of the picture.
    pub fn description(&self) -> String {
        match self.data_settings.as_ref().and_then(Settings::file) {
            Some((_, name)) => {
                format!("The data of {}, in the order of {}.", file_name(name), self.view.title())
            }
            None => self.view.description(),
        }
    }

    /// Draws the picture as SVG, in the dark or the light theme, to fit a box of this many pixels.
    pub fn still(&self, dark: bool, width: f64, height: f64) -> String {
        still(self.view.clone(), dark, width.max(1.0), height.max(1.0))
    }

    /// Draws the picture in a square, without the words that would give away an exercise's answer.
    #[wasm_bindgen(js_name = silentStill)]
    pub fn silent_still(&self, dark: bool, side: f64) -> Result<String, Error> {
        let mut settings = self.view.settings.clone();
        settings.set("labels", "none")?;
        Ok(still(View::new(&settings)?, dark, side, side))
    }

    /// The sentences under the picture.
    pub fn answers(&self) -> String {
        self.view.caption().unwrap_or_default()
    }

    /// The tiles for an exercise, as JSON.
    pub fn board(&self) -> Result<String, Error> {
        Ok(to_json(&self.view.board()?))
    }

    /// The curve after a motion of one child, such as `turn`, as JSON.
    pub fn joining(&self, position: usize, motion: &str) -> Result<String, Error> {
        Ok(to_json(&self.view.joining(position, from_json(&to_json(&motion))?)?))
    }

    /// The coordinates of the picked cell, if there is one.
    pub fn cell(&self) -> Option<Vec<u64>> {
        let node = self.view.node(self.view.settings.cell?);
        Some(self.view.route().cells()?.cell(node))
    }
}

/// The `settings` after a page has made `choices`, with the others carried over to suit them. All
/// three are JSON. It is an error if the settings are invalid, or if the choices cannot be met.
#[wasm_bindgen(js_name = withChoices)]
pub fn with_choices(settings: &str, choices: &str) -> Result<String, Error> {
    let old: Settings = from_json(settings)?;
    let change = Change::of_choices(&old, from_json(choices)?)?;
    if old.file().is_some() || change.settings.file().is_some() {
        return Ok(to_json(&change.without_dataset(&old)));
    }
    let applied = change.apply(&[Rc::new(View::new(&old)?)], None)?;
    Ok(to_json(&applied.views[0].settings))
}

/// Converts settings from JSON to the query string that goes in the fragment of a link.
#[wasm_bindgen(js_name = toQuery)]
pub fn to_query(settings: &str) -> Result<String, Error> {
    Ok(from_json::<Settings>(settings)?.to_query())
}
