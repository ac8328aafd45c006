//! Operations on all the settings at once, driven by their table: checking, comparing and clearing.

use std::ops::RangeInclusive;

use super::row::Referent;
use super::{SETTINGS, Setting, Settings, Stage, Value};
use crate::engine::error::{Error, Result};

/// The allowed pitches of the camera, in degrees.
const PITCHES: RangeInclusive<f64> = -90.0..=90.0;

impl Settings {
    /// The allowed range of the numeric setting called `name`. The table must give it limits.
    pub(crate) fn limits_of(name: &str) -> RangeInclusive<f64> {
        let setting = SETTINGS.iter().find(|setting| setting.name == name);
        let [lowest, highest] = setting.and_then(|row| row.limits).expect("the table limits it");
        lowest..=highest
    }

    /// The table's rows for the settings whose values differ between `self` and `old`.
    pub(crate) fn changes_from(
        &self,
        old: &Self,
    ) -> impl Iterator<Item = &'static Setting> + use<> {
        let rows = SETTINGS.iter().zip(self.fields_differ(old));
        rows.filter(|&(_, differs)| differs).map(|(setting, _)| setting)
    }

    /// The earliest stage of the pipeline that must be redone after a change from `old` to `self`,
    /// or `None` if nothing changed.
    pub(crate) fn invalidates(&self, old: &Self) -> Option<Stage> {
        let stage = self.changes_from(old).map(|setting| setting.invalidates).max();
        if self.has_same_path(old) { stage } else { Some(Stage::Route) }
    }

    /// Whether `self` and `other` describe the same path, with the same data along it.
    pub(crate) fn has_same_path(&self, other: &Self) -> bool {
        // An order of a box takes its scale from the curve that it is compared with.
        let has_same_scale = self.compare == other.compare || !self.names_box_order();
        self.changes_from(other).all(|setting| setting.invalidates != Stage::Route)
            && self.generations() == other.generations()
            && (self.parts == other.parts || self.points.is_none() || self.has_tree())
            && self.has_same_tree(other)
            && self.read_options() == other.read_options()
            && has_same_scale
    }

    /// Resets to its default each setting for which `is_cleared` returns true.
    pub(crate) fn clear(&mut self, is_cleared: impl Fn(&Setting) -> bool) {
        for (setting, field) in SETTINGS.iter().zip(self.fields_mut()) {
            if is_cleared(setting) {
                field.clear();
            }
        }
    }

    /// Clears the settings whose values are indices, coordinates or levels.
    pub(crate) fn forget_cells(&mut self) {
        self.clear(|setting| setting.refers_to == Referent::Cells);
    }

    /// Clears the settings whose values are indices, coordinates, levels or axes.
    pub(crate) fn forget_cells_and_axes(&mut self) {
        self.clear(|setting| setting.refers_to != Referent::Nothing);
    }

    /// The names of the settings whose values differ between `self` and `other`.
    pub(crate) fn names_that_differ(&self, other: &Self) -> Vec<&'static str> {
        self.changes_from(other).map(|setting| setting.name).collect()
    }

    /// The names of the settings that have a value.
    pub(crate) fn given_names(&self) -> Vec<&'static str> {
        self.names_that_differ(&Self::default())
    }

    /// Returns an error if a numeric setting, or the camera's pitch, is outside its limits.
    pub(in crate::picture) fn check_limits(&self) -> Result<()> {
        for (setting, field) in SETTINGS.iter().zip(self.fields()) {
            if let (Some([lowest, highest]), Some(number)) = (setting.limits, field.number()) {
                check_within(setting.name, number, lowest..=highest)?;
            }
        }
        match self.camera {
            Some(super::Pair(_, pitch)) => check_within("the camera's pitch", pitch, PITCHES),
            None => Ok(()),
        }
    }
}

fn check_within(name: &str, number: f64, limits: RangeInclusive<f64>) -> Result<()> {
    if limits.contains(&number) {
        return Ok(());
    }
    let [number, lowest, highest] = [number, *limits.start(), *limits.end()].map(|n| n.write());
    Err(Error::invalid(format!("{name} {number} is outside {lowest} to {highest}")))
}
