//! "Show me": changes that put the evidence for a finding in the picture, and take it away again.

use std::rc::Rc;

use super::Model;
use super::switching::{forget_cells, forget_space};
use crate::picture::settings::{Colour, LevelSection, Measure, Projection, Stage};
use crate::picture::{Settings, View};

/// A witness is shown in its surroundings if those have at most this many cells.
const LEGIBLE_FLAT_CELLS: u128 = 1 << 14;
const LEGIBLE_SOLID_CELLS: u128 = 1 << 12;

impl Model {
    /// Lights a section that proves something. A second curve has its own, or else shows the same.
    pub fn show_witness(&mut self, own: LevelSection, compared: Option<LevelSection>) {
        let view = self.view().clone();
        let max_cells = if view.is_flat() { LEGIBLE_FLAT_CELLS } else { LEGIBLE_SOLID_CELLS };
        let is_legible = |(view, section): (&Rc<View>, LevelSection)| {
            section.level <= view.facts().max_level
                && view.route().last_index(section.level) < max_cells
        };
        // On a time axis, a few cells among many are only a sliver.
        let is_legible = !view.features().zooms_by_range
            && self.views.iter().zip([own, compared.unwrap_or(own)]).all(is_legible);
        let keeps_compared = compared.is_some() || self.has_like_compared();
        self.show(|settings| {
            settings.level = Some(own.level);
            settings.highlight = Some(own.indices);
            settings.range = (!is_legible).then_some(own.indices);
            settings.compare_section = compared;
            if !keeps_compared {
                settings.forget_compared();
            }
        });
    }

    /// As [`Model::show_witness`], for a section of the squared curve.
    pub fn show_witness_of_square(&mut self, section: LevelSection) {
        let dim = self.view().explicit_settings().dim;
        self.show(|settings| {
            forget_space(settings);
            settings.forget_compared();
            settings.dim = dim;
            settings.exponent = Some(2 * settings.exponent());
            settings.level = Some(section.level);
            settings.highlight = Some(section.indices);
            settings.range = Some(section.indices);
        });
    }

    /// Fills the picture with each curve's worst section, and works out its ratio.
    pub fn show_worst(
        &mut self,
        measure: Measure,
        own: LevelSection,
        compared: Option<LevelSection>,
    ) {
        let has_hidden_axes = self.view().facts().dim > 3;
        self.show(|settings| {
            forget_space(settings);
            if compared.is_none() {
                settings.forget_compared();
            }
            settings.apart = None;
            settings.style = None;
            settings.level = Some(own.level);
            settings.range = Some(own.indices);
            settings.compare_section = compared;
            settings.measure = Some(measure);
            settings.projection = has_hidden_axes.then_some(Projection::Children);
            settings.color = Some(Colour::Axis);
        });
    }

    fn show(&mut self, change: impl FnOnce(&mut Settings)) {
        if !self.shows_witness() {
            self.before_witness = Some(self.settings().clone());
        }
        self.edit(|settings| {
            forget_cells(settings);
            settings.time = None;
            settings.grow = None;
            change(settings);
        });
    }

    pub fn shows_witness(&self) -> bool {
        self.settings().highlight.is_some() || self.settings().measure.is_some()
    }

    /// Returns to the view from before the witness. If a link led here, only the witness goes.
    pub fn close_witness(&mut self) {
        let current = self.settings();
        let is_same_curve = |before: &Settings| {
            let mut changes = before.changes_from(current);
            changes.all(|setting| {
                setting.invalidates != Stage::Route || matches!(setting.name, "exponent" | "dim")
            })
        };
        let before = self.before_witness.clone().filter(is_same_curve);
        self.before_witness = None;
        self.edit(|settings| match before {
            Some(before) => *settings = before,
            None => drop_witness(settings),
        });
    }
}

/// Where only the witness was drawn, its range and its level go too.
fn drop_witness(settings: &mut Settings) {
    let highlight = settings.highlight.take();
    settings.compare_section = None;
    if settings.measure.take().is_some() || settings.range == highlight {
        settings.range = None;
        settings.level = None;
    }
}
