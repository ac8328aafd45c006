//! The "Show me" actions, which put the witness of a finding in the picture and take it away again.

use std::rc::Rc;

use super::Model;
use super::switching::{forget_cells, forget_cells_and_axes};
use crate::picture::settings::{Colour, LevelSection, Measure, Projection, Stage};
use crate::picture::{Settings, View};

/// A witness is shown within the whole curve if its level has at most this many cells, and alone
/// otherwise. This limit is for flat pictures.
const MAX_LEGIBLE_FLAT_CELLS: u128 = 1 << 14;
/// The most cells that a 3D picture may have for a witness to be shown within the whole curve.
const MAX_LEGIBLE_3D_CELLS: u128 = 1 << 12;

impl Model {
    /// Highlights the section `own` of the main curve as the witness of a finding. The compared
    /// curve shows the section `compared`. If that is `None`, it shows `own` too, or is removed if
    /// its scale or dimension differs.
    pub fn show_witness(&mut self, own: LevelSection, compared: Option<LevelSection>) {
        let view = self.view().clone();
        let max_cells = if view.is_flat() { MAX_LEGIBLE_FLAT_CELLS } else { MAX_LEGIBLE_3D_CELLS };
        let is_legible = |(view, section): (&Rc<View>, LevelSection)| {
            section.level <= view.facts().max_level
                && view.route().last_index(section.level) < max_cells
        };
        // On a chart's time axis, a few cells among many are too narrow to see.
        let is_legible = !view.features().zooms_by_range
            && self.views.iter().zip([own, compared.unwrap_or(own)]).all(is_legible);
        let keeps_compared = compared.is_some() || self.compared_has_same_indices();
        self.edit_for_witness(|settings| {
            settings.level = Some(own.level);
            settings.highlight = Some(own.indices);
            settings.range = (!is_legible).then_some(own.indices);
            settings.compare_section = compared;
            if !keeps_compared {
                settings.forget_compared();
            }
        });
    }

    /// Switches to the square of the current curve, and shows only `section` of it, highlighted.
    pub fn show_witness_of_square(&mut self, section: LevelSection) {
        let dim = self.view().explicit_settings().dim;
        self.edit_for_witness(|settings| {
            forget_cells_and_axes(settings);
            settings.forget_compared();
            settings.dim = dim;
            settings.exponent = Some(2 * settings.exponent());
            settings.level = Some(section.level);
            settings.highlight = Some(section.indices);
            settings.range = Some(section.indices);
        });
    }

    /// Fills the picture with each curve's worst section under a locality measure, and shows its
    /// ratio. The compared curve is removed if `compared` is `None`.
    pub fn show_worst(
        &mut self,
        measure: Measure,
        own: LevelSection,
        compared: Option<LevelSection>,
    ) {
        let has_hidden_axes = self.view().facts().dim > 3;
        self.edit_for_witness(|settings| {
            forget_cells_and_axes(settings);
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

    /// Applies a change that shows a witness, after clearing the playback state and the settings
    /// that name cells. Remembers the earlier settings for `close_witness`.
    fn edit_for_witness(&mut self, change: impl FnOnce(&mut Settings)) {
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

    /// Whether a section is highlighted or measured.
    pub fn shows_witness(&self) -> bool {
        self.settings().highlight.is_some() || self.settings().measure.is_some()
    }

    /// Restores the settings from before the witness was shown. If there are none for this curve,
    /// as when a link opened the witness, only the witness is removed.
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

/// Removes the witness from the settings. If it was all that was drawn, the range and the level are
/// cleared too.
fn drop_witness(settings: &mut Settings) {
    let highlight = settings.highlight.take();
    settings.compare_section = None;
    if settings.measure.take().is_some() || settings.range == highlight {
        settings.range = None;
        settings.level = None;
    }
}
