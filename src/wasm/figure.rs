//! What the element needs before the viewer has loaded: checked settings, words and a still.

use wasm_bindgen::prelude::*;

use super::{from_json, to_json};
use crate::engine::error::Error;
use crate::engine::notation::Notation;
use crate::engine::words::file_name;
use crate::export::still;
use crate::picture::{Settings, View};

/// A definition with more children than this is not put in the page unasked.
const MAX_BRIEF_CHILDREN: u128 = 256;

/// Valid settings.
#[wasm_bindgen]
pub struct Figure {
    /// Without any data, which only the viewer and the worker read.
    view: View,
    /// The settings as given, if they name data.
    of_data: Option<Settings>,
}

#[wasm_bindgen]
impl Figure {
    /// From settings as JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(settings: &str) -> Result<Self, Error> {
        let settings: Settings = from_json(settings)?;
        if settings.file().is_none() {
            return Ok(Self { view: View::new(&settings)?, of_data: None });
        }
        settings.check_data()?;
        let mut curve = settings.without_data();
        curve.forget_compared();
        Ok(Self { view: View::new(&curve)?, of_data: Some(settings) })
    }

    /// The settings as JSON, with the curve, dimension and level filled in.
    pub fn settings(&self) -> String {
        to_json(self.of_data.as_ref().unwrap_or(&self.view.explicit_settings()))
    }

    /// The definition as text, if the path has one that is within the limits.
    pub fn definition(&self) -> Option<String> {
        match self.view.route().curve() {
            Some(curve) => curve.describe(Notation::Text).ok(),
            None => self.view.route().definition_text().map(String::from),
        }
    }

    /// The same if it is short.
    #[wasm_bindgen(js_name = briefDefinition)]
    pub fn brief_definition(&self) -> Option<String> {
        let is_brief =
            self.view.route().curve().is_none_or(|curve| curve.children() <= MAX_BRIEF_CHILDREN);
        if is_brief { self.definition() } else { None }
    }

    /// A sentence on each group of settings that have no effect. With data, only the viewer knows.
    pub fn warnings(&self) -> Vec<String> {
        if self.of_data.is_some() { Vec::new() } else { self.view.idle_settings() }
    }

    /// The curve's name, for people.
    pub fn title(&self) -> String {
        self.view.title()
    }

    /// The name that a download of this picture gets.
    #[wasm_bindgen(js_name = fileName)]
    pub fn file_name(&self, extension: &str) -> String {
        self.view.file_name(extension)
    }

    /// The picture in words.
    pub fn description(&self) -> String {
        match self.of_data.as_ref().and_then(Settings::file) {
            Some((_, name)) => {
                format!("The data of {}, in the order of {}.", file_name(name), self.view.title())
            }
            None => self.view.description(),
        }
    }

    /// The picture as SVG, for a box of this many pixels.
    pub fn still(&self, dark: bool, width: f64, height: f64) -> String {
        still(self.view.clone(), dark, width.max(1.0), height.max(1.0))
    }

    /// The coordinates of the picked cell, if there is one.
    pub fn cell(&self) -> Option<Vec<u64>> {
        let node = self.view.node(self.view.settings.cell?);
        Some(self.view.route().cells()?.cell(node))
    }
}

/// Settings as JSON, written as the fragment of a link.
#[wasm_bindgen(js_name = toQuery)]
pub fn to_query(settings: &str) -> Result<String, Error> {
    Ok(from_json::<Settings>(settings)?.to_query())
}
