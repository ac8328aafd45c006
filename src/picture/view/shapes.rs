//! What the styles that make a shape of a flat curve need, and how high they stand.

use super::View;
use crate::engine::error::{Error, Result};
use crate::picture::route::Node;
use crate::picture::settings::{Choice, Gap, Length, Size, Style, Unit};

/// The most cells across a tree whose shape is made. Smaller leaves would drown in rounding.
const MAX_LEAVES_ACROSS: f64 = 70_000.0;
/// The default height of a terrain, as a share of its longest side.
const RISE_OF_TERRAIN: f64 = 0.42;

impl View {
    /// Why the picture cannot be made into an outline, a fill, a wall or a terrain, if it cannot.
    pub fn obstacle_to_shapes(&self) -> Option<&'static str> {
        let is_plane =
            self.axes.is_flat() && self.axes.visible.len() == 2 && self.axes.hidden.is_empty();
        if !is_plane || !self.has_space() {
            Some("a flat curve; choose two dimensions, or slice the others")
        } else if self.features().separates_children || self.settings.growth().is_some() {
            Some("a curve in one piece, not in panels or growing")
        } else if self.is_tree()
            && self.route().cells_across(self.focus, self.level) > MAX_LEAVES_ACROSS
        {
            Some("a tree with at most 65,536 leaves along a side")
        } else {
            None
        }
    }

    /// Whether the picture can be drawn in a style.
    pub fn takes_style(&self, style: Style) -> bool {
        style.suits(&self.path) && (!style.is_shape() || self.obstacle_to_shapes().is_none())
    }

    pub(super) fn check_shape(&self) -> Result<()> {
        match self.obstacle_to_shapes().filter(|_| self.style.is_shape()) {
            Some(needed) => {
                Err(Error::invalid(format!("the {} style is for {needed}", self.style.word())))
            }
            None => Ok(()),
        }
    }

    /// The thickness of the base and the height above it, in millimetres, of a solid whose longest
    /// side on the ground is `side` millimetres.
    pub fn heights(&self, side: f64) -> [f64; 2] {
        let share = match self.style {
            Style::Terrain => RISE_OF_TERRAIN,
            _ => (1.1 / self.cells_in_view(self.level)).clamp(0.03, 0.1),
        };
        let base = self.settings.base.map_or(0.0, Gap::millimetres);
        [base, self.settings.rise.map_or(share * side, Length::millimetres)]
    }

    /// The same heights in a picture, as shares of the longest side. Pixels and pages are sizes of a
    /// drawing, so with those the solid is as large as a model is by default.
    pub(in crate::picture) fn relative_heights(&self) -> [f64; 2] {
        /// A taller solid would leave nothing to see of the curve.
        const TALLEST: f64 = 10.0;
        let of_solid = |size: &Size| size.width.is_none() && size.side.1 != Unit::PX;
        let side = self.settings.size.filter(of_solid).unwrap_or(Size::OF_MODEL).side.millimetres();
        self.heights(side).map(|height| (height / side).min(TALLEST))
    }

    /// The middles of a few cells at even steps along the focus, in its coordinates.
    pub(in crate::picture) fn sample_of_cells(&self, level: u32, count: u32) -> Vec<Vec<f64>> {
        let indices = self.route().indices_of(self.focus, level);
        let middle = |step: u32| {
            let time = (f64::from(step) + 0.5) / f64::from(count);
            let index = indices.between_fractions(time, time).first;
            self.route().bounds(self.focus, Node { level, index }).centroid()
        };
        (0..count).map(middle).collect()
    }
}
