//! Where on the colour scale each vertex lies, from 0 to 1.

use super::Scene;
use crate::route::Part;

/// Up to this zoom, enough of the scale is on screen.
const DEEPEST_PLAIN_ZOOM: f64 = 4.0;
/// A cycle of the scale spans at least this many cells a side, or neighbours would look unrelated.
const FEWEST_CELLS_ACROSS_CYCLE: f64 = 9.0;

/// What the colour scale runs along.
#[derive(Clone, Copy, Debug)]
pub(super) enum Tinting {
    /// The indices of the focus.
    Index { first: u128, count: f64 },
    /// The cells of a slice, which would otherwise use a few narrow parts of the scale.
    Order { count: f64 },
    /// Up and down the scale, each way in this many cells, since a deep zoom sees almost none of it.
    Cycle { cells: u128 },
}

/// The tints of consecutive vertices.
pub(super) struct Tints {
    /// How many cells along the scale the next one is, and how many the scale has.
    place: f64,
    count: f64,
    is_falling: bool,
    turns_round: bool,
}

impl Scene {
    /// Whether colours follow the order of the cells drawn rather than their indices.
    pub fn is_tinted_by_order(&self) -> bool {
        let view = &self.view;
        let is_counted = view.facts().is_cube() && view.settings.range.is_none();
        view.settings.slice.is_some() && is_counted && self.window.is_none()
    }

    pub(super) fn tinting(&self) -> Tinting {
        if self.magnification() > DEEPEST_PLAIN_ZOOM {
            return Tinting::Cycle { cells: self.cells_in_cycle() };
        }
        if self.is_tinted_by_order() {
            return Tinting::Order { count: self.cells as f64 };
        }
        let indices = self.indices_of(self.view.focus);
        Tinting::Index { first: indices.first, count: (indices.last - indices.first) as f64 + 1.0 }
    }

    /// The cells in a part that is a little smaller than the screen.
    fn cells_in_cycle(&self) -> u128 {
        let view = &self.view;
        let across = |level: u32| view.route.cells_across(view.focus, level);
        let small_enough = view.facts().scale * self.magnification() / DEEPEST_PLAIN_ZOOM;
        let finest_allowed = view.level_across(across(self.level()) / FEWEST_CELLS_ACROSS_CYCLE);
        let mut levels = view.focus.level..finest_allowed;
        let level = levels.find(|&level| across(level) >= small_enough).unwrap_or(finest_allowed);
        let index = view.route.indices_of(view.focus, level).first;
        self.indices_of(Part { level, index }).count()
    }
}

impl Tinting {
    /// From the vertex with this index, which has `order` vertices drawn before it.
    pub fn from(self, index: u128, order: u64) -> Tints {
        let rising = |place, count| Tints { place, count, is_falling: false, turns_round: false };
        match self {
            Self::Index { first, count } => rising((index - first) as f64, count),
            Self::Order { count } => rising(order as f64, count),
            Self::Cycle { cells } => Tints {
                place: (index % cells) as f64,
                count: cells as f64,
                is_falling: (index / cells) % 2 == 1,
                turns_round: true,
            },
        }
    }
}

impl Tints {
    #[inline]
    pub fn take(&mut self) -> f32 {
        if self.turns_round && self.place >= self.count {
            self.place = 0.0;
            self.is_falling = !self.is_falling;
        }
        let tint = ((self.place + 0.5) / self.count) as f32;
        self.place += 1.0;
        if self.is_falling { 1.0 - tint } else { tint }
    }
}
