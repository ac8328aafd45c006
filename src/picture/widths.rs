//! The sizes at which lines, tubes, end marks and tiles are drawn.

use super::HiddenAxes;
use super::Scene;
use super::settings::Style;

/// The radius of the bounding sphere of a unit cube in 3D, about √3 / 2.
const CUBE_RADIUS: f64 = 0.87;
/// The smallest fraction of a cell's width to which a crowded projection reduces the spacing.
const THINNEST: f64 = 1.0 / 64.0;
/// With more cells than this, gaps at crossings would only wash the picture out.
const MAX_CELLS_WITH_GAPS: u128 = 4096;
/// The greatest default width of a line, as a fraction of the least distance between a vertex and
/// another step. It keeps the gap beside one line from cutting into the next.
const WIDTH_PER_CLEARANCE: f64 = 0.6;
/// The width in picture space below which a line is not thinned to keep steps apart.
const THINNEST_CLEAR_LINE: f64 = 0.006;
/// The least width of a mesh's leaf that the line is fitted to, so that a few deep leaves do not make
/// it vanish.
const NARROWEST_LEAF: f64 = 1.0 / 128.0;

impl Scene {
    /// The typical distance between neighbouring points, in picture space.
    pub fn spacing(&self) -> f64 {
        let is_mesh = self.view.is_tree() && self.view.sides_of_image().is_none();
        let cell_width = self.placement.cell_width.max(if is_mesh { NARROWEST_LEAF } else { 0.0 });
        cell_width * self.view.facts().spacing * self.uncrowded_fraction()
    }

    /// The fraction of its own width that a cell has to itself. It is less than 1 when hidden axes
    /// are projected into the same space as the shown ones, so that cells crowd each other.
    fn uncrowded_fraction(&self) -> f64 {
        let view = &self.view;
        if matches!(view.features().hidden_axes, HiddenAxes::Dropped | HiddenAxes::Panelled) {
            return 1.0;
        }
        let picture_axes: usize = if view.axes.is_flat() { 2 } else { 3 };
        let surplus = (view.axes.shown.len() + view.axes.hidden.len()).saturating_sub(picture_axes);
        let mut cells_across = view.cells_in_view(self.level());
        if self.split_depth() > 0 && self.projector.has_child_panels() {
            cells_across /= view.facts().scale;
        }
        let crowding = cells_across.powf(surplus as f64 / picture_axes as f64);
        // Hidden axes also make the picture larger than a cube's.
        let growth = if view.features().separates_children {
            1.0
        } else {
            (self.projector.radius / CUBE_RADIUS).max(1.0).min(crowding)
        };
        growth * crowding.recip().max(THINNEST)
    }

    /// The radius of the line or tube, in picture space.
    pub fn radius(&self) -> f64 {
        let view = &self.view;
        // At low levels cells are so large that the usual fraction of one would be a blob.
        let widest = match view.style {
            _ if view.settings.thickness.is_some() => f64::INFINITY,
            Style::Outline | Style::Wall => f64::INFINITY,
            Style::Tube => 0.18 * view.thickness(),
            _ if view.is_flat() => 0.022,
            _ => 0.012,
        };
        // A picture of many panels is seen from farther off.
        let has_panels = self.projector.has_panels();
        let distance = if has_panels { self.projector.radius.min(3.0) } else { 1.0 };
        let width = (self.spacing() * view.thickness()).min(widest * distance);
        width.min(self.widest_clear_line().unwrap_or(width)) / 2.0
    }

    /// The greatest width at which steps stay apart, or `None` if that is unknown or the user chose
    /// the thickness.
    fn widest_clear_line(&self) -> Option<f64> {
        let view = &self.view;
        let clearance =
            view.kind().clearance(self).filter(|_| view.settings.thickness.is_none())?;
        Some((WIDTH_PER_CLEARANCE * clearance * self.placement.cell_width).max(THINNEST_CLEAR_LINE))
    }

    /// Whether each step of a flat line cuts a gap in the earlier steps that it crosses, so that a
    /// crossing cannot be taken for a corner.
    pub fn has_gaps_at_crossings(&self) -> bool {
        let view = &self.view;
        view.is_flat() && view.axes.visible.len() > 3 && self.cells <= MAX_CELLS_WITH_GAPS
    }

    /// The radius of the marks at the ends of the path, in radii of the line.
    pub fn end_size(&self) -> f64 {
        match self.view.style {
            Style::Tube => 1.35,
            // The start must be easy to find among the arrowheads.
            _ if self.has_gaps_at_crossings() => 3.0,
            _ => 2.2,
        }
    }

    /// The factor by which tiles shrink about their centroids.
    pub fn tile_size(&self) -> f64 {
        1.0 - self.view.explode()
    }
}
