//! Assigns each vertex its tint: a place on the colour scale, from 0 to 1.

use crate::picture::Scene;
use crate::picture::route::{IndexRange, Node};

/// Up to this zoom, enough of the colour scale is on screen for it to run once along the path.
/// Beyond it, the scale repeats.
const DEEPEST_PLAIN_ZOOM: f64 = 4.0;
/// The fewest cells across the region that one pass of a repeating scale covers. With fewer,
/// neighbouring cells would look unrelated.
const FEWEST_CELLS_ACROSS_CYCLE: f64 = 9.0;

/// How indices are mapped to tints.
#[derive(Clone, Copy, Debug)]
pub(in crate::picture) enum TintMapping {
    /// The scale runs once along this range of indices, whether or not all of them are drawn, so
    /// that a cell keeps its colour in a slice.
    Along(IndexRange),
    /// The scale runs up and down repeatedly, taking this many cells each way. A deep zoom would
    /// otherwise show almost none of it.
    Cycle { cells: u128 },
}

/// A generator of the tints of consecutive vertices.
pub(in crate::picture) struct Tints {
    /// The number of cells from the start of the scale to the next vertex.
    offset: f64,
    /// The number of cells that the scale spans.
    count: f64,
    /// The reciprocal of `count`.
    step: f64,
    /// Whether the scale is now being run from 1 down to 0.
    is_falling: bool,
    /// Whether the direction reverses at each end of the scale.
    is_cyclic: bool,
}

/// The tint of the child at `position` among `children`: the middle of its equal interval of the
/// scale.
pub(crate) fn child_tint(position: u128, children: u128) -> f32 {
    ((position as f64 + 0.5) / children.max(1) as f64) as f32
}

impl Scene {
    /// How this scene maps indices to tints.
    pub(in crate::picture) fn tint_mapping(&self) -> TintMapping {
        if self.magnification() > DEEPEST_PLAIN_ZOOM {
            return TintMapping::Cycle { cells: self.cells_in_cycle() };
        }
        let view = &self.view;
        let revealed = view.revealed().within(view.focus_indices());
        TintMapping::Along(view.route().range_at(revealed, view.level, self.level()))
    }

    /// The number of cells in one pass of a repeating scale: as many as are in a node that is a
    /// little smaller than the screen.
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

impl TintMapping {
    /// The tints of consecutive vertices, starting at `index`.
    pub fn from(self, index: u128) -> Tints {
        let (offset, count, pass) = match self {
            Self::Along(range) => (index.saturating_sub(range.first), range.count(), None),
            Self::Cycle { cells } => (index % cells, cells, Some(index / cells)),
        };
        Tints {
            offset: offset as f64,
            count: count as f64,
            step: (count as f64).recip(),
            is_falling: pass.is_some_and(|pass| pass % 2 == 1),
            is_cyclic: pass.is_some(),
        }
    }
}

impl Tints {
    /// Returns the tint of the next vertex, and advances.
    #[inline]
    pub fn take(&mut self) -> f32 {
        if self.is_cyclic && self.offset >= self.count {
            self.offset = 0.0;
            self.is_falling = !self.is_falling;
        }
        let tint = ((self.offset + 0.5) * self.step) as f32;
        self.offset += 1.0;
        if self.is_falling { 1.0 - tint } else { tint }
    }
}
