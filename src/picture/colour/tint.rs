//! Where on the colour scale each vertex lies, from 0 to 1.

use crate::picture::Scene;
use crate::picture::route::{IndexRange, Node};

/// Up to this zoom, enough of the scale is on screen.
const DEEPEST_PLAIN_ZOOM: f64 = 4.0;
/// A cycle of the scale spans at least this many cells a side, or neighbours would look unrelated.
const FEWEST_CELLS_ACROSS_CYCLE: f64 = 9.0;

/// What the colour scale runs along.
#[derive(Clone, Copy, Debug)]
pub(in crate::picture) enum Tinting {
    /// Some indices, whether or not all are drawn, so that a cell keeps its colour in a slice.
    Along(IndexRange),
    /// Up and down the scale, each way in this many cells, since a deep zoom sees almost none of it.
    Cycle { cells: u128 },
}

/// The tints of consecutive vertices.
pub(in crate::picture) struct Tints {
    /// How many cells along the scale the next one is, and how many the scale has.
    place: f64,
    count: f64,
    /// The reciprocal of `count`.
    step: f64,
    is_falling: bool,
    turns_round: bool,
}

/// The tint in the middle of one of several children.
pub(crate) fn child_tint(position: u128, children: u128) -> f32 {
    ((position as f64 + 0.5) / children.max(1) as f64) as f32
}

impl Scene {
    pub(in crate::picture) fn tinting(&self) -> Tinting {
        if self.magnification() > DEEPEST_PLAIN_ZOOM {
            return Tinting::Cycle { cells: self.cells_in_cycle() };
        }
        let view = &self.view;
        let revealed = view.revealed().within(view.focus_indices());
        Tinting::Along(view.route().range_at(revealed, view.level, self.level()))
    }

    /// The cells in a part that is a little smaller than the screen.
    fn cells_in_cycle(&self) -> u128 {
        let view = &self.view;
        let across = |level: u32| view.route().cells_across(view.focus, level);
        let small_enough = view.facts().scale * self.magnification() / DEEPEST_PLAIN_ZOOM;
        let finest_allowed = view.level_across(across(self.level()) / FEWEST_CELLS_ACROSS_CYCLE);
        let mut levels = view.focus.level..finest_allowed;
        let level = levels.find(|&level| across(level) >= small_enough).unwrap_or(finest_allowed);
        let index = view.route().indices_of(view.focus, level).first;
        self.indices_of(Node { level, index }).count()
    }
}

impl Tinting {
    /// From the vertex with this index on.
    pub fn from(self, index: u128) -> Tints {
        let (place, count, lap) = match self {
            Self::Along(range) => (index - range.first, range.count(), None),
            Self::Cycle { cells } => (index % cells, cells, Some(index / cells)),
        };
        Tints {
            place: place as f64,
            count: count as f64,
            step: (count as f64).recip(),
            is_falling: lap.is_some_and(|lap| lap % 2 == 1),
            turns_round: lap.is_some(),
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
        let tint = ((self.place + 0.5) * self.step) as f32;
        self.place += 1.0;
        if self.is_falling { 1.0 - tint } else { tint }
    }
}
