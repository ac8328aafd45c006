//! The stretch of the path that is in view, and at what level the lanes show it.

use crate::picture::route::{IndexRange, Part, Scope};
use crate::picture::{Camera, View};

/// The lanes hold about this many coordinates, and no more cells than the second number.
const MOST_COORDINATES: usize = 1 << 15;
const MOST_CELLS: usize = 4096;
/// A coarser level stands in for the one asked for only if it has this many cells to show.
const FEWEST_COARSE_CELLS: u128 = 16;
/// Where no level will do, the lanes show this many cells from the start.
const FIRST_CELLS: u128 = 256;

impl View {
    /// The indices that the lanes are asked to show. As a projection they also follow the camera.
    pub fn stretch(&self) -> IndexRange {
        let section = self.settings.range.unwrap_or(IndexRange::ALL).within(self.focus_indices());
        let camera = Camera::new(&self.settings);
        if !self.is_lanes() || section.is_empty() {
            return section;
        }
        let middle = 0.5 + camera.pan[0].to_f64();
        let half = 0.5 / camera.zoom;
        section.between_shares(middle - half, middle + half)
    }

    /// The indices that a range can be chosen from. A focus that only follows the range is no limit.
    pub fn reachable_indices(&self) -> IndexRange {
        let part = if self.settings.focus.is_some() { self.focus } else { Part::WHOLE };
        self.route().indices_of(part, self.level)
    }

    /// The child of the focus whose cells are exactly those of the range.
    pub fn lone_child(&self) -> Option<Part> {
        let range = self.settings.range.filter(|range| !range.is_empty())?;
        let child = self.route().child(self.focus, self.child_holding(self.part(range.first))?)?;
        (self.route().indices_of(child, self.level) == range).then_some(child)
    }

    /// The finest vertices that the lanes have room for.
    pub fn lanes_scope(&self) -> Scope {
        let stretch = self.stretch();
        let most_cells = (MOST_COORDINATES / self.facts().dim).min(MOST_CELLS) as u128;
        let scope = |level, indices| Scope {
            indices: self.route().range_at(indices, self.level, level),
            ..self.scope(level)
        };
        for level in (self.focus.level..=self.level).rev() {
            let whole = scope(level, stretch);
            let count = self.route().count(&whole);
            if count <= most_cells && (level == self.level || count >= FEWEST_COARSE_CELLS) {
                return whole;
            }
        }
        let last = stretch.first.saturating_add(FIRST_CELLS - 1).min(stretch.last);
        scope(self.level, IndexRange { last, ..stretch })
    }
}
