//! The `outward` setting: the cube turns out to be a child of a larger one, again and again.
//!
//! Between two whole numbers, the smaller cube first shrinks into its place. Then the path runs on
//! from both its ends until the larger one is full.

use glam::FloatExt;

use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::View;
use crate::picture::route::{IndexRange, Node};

/// The fraction of each generation's animation that is spent shrinking the smaller cube.
const SHRINK_FRACTION: f64 = 0.45;

impl View {
    /// While `outward` is between two whole numbers: the child that filled the picture at the lower
    /// one, and the fraction of the way to the higher one. Otherwise `None`.
    fn generation_in_progress(&self) -> Option<(Node, f64)> {
        let fraction = self.settings.outward?.fract();
        self.route()
            .origin(1)
            .filter(|_| fraction > 0.0 && self.level > 0)
            .map(|child| (child, fraction))
    }

    /// The child that `outward` is shrinking into its place, and its eased progress from 0 to 1, or
    /// `None` if nothing is shrinking.
    pub(in crate::picture) fn shrinking_cube(&self) -> Option<(Node, f64)> {
        let (child, fraction) = self.generation_in_progress()?;
        (fraction < SHRINK_FRACTION && self.features().is_one_space())
            .then(|| (child, (fraction / SHRINK_FRACTION).smoothstep(0.0, 1.0)))
    }

    /// The indices that the `outward` animation has drawn so far. Outside that animation, it is all
    /// indices.
    pub(in crate::picture) fn revealed(&self) -> IndexRange {
        let Some((child, fraction)) = self.generation_in_progress() else { return IndexRange::ALL };
        let inner = self.route().indices_of(child, self.level);
        let progress = fraction.remap(SHRINK_FRACTION, 1.0, 0.0, 1.0).max(0.0);
        let revealed_of = |cells: u128| ((cells as f64 * progress) as u128).min(cells);
        let later = self.route().last_index(self.level) - inner.last;
        IndexRange {
            first: inner.first - revealed_of(inner.first),
            last: inner.last + revealed_of(later),
        }
    }

    /// Formats the index of `node` for the user. With `outward`, it counts from the cell at the
    /// origin, and so may be negative.
    pub fn index_in_words(&self, node: Node) -> String {
        match self.route().origin(node.level).map_or(0, |origin| origin.index) {
            origin if node.index < origin => format!("−{}", grouped(origin - node.index)),
            origin => grouped(node.index - origin),
        }
    }

    /// The coordinates of `node` as the user sees them, or `None` if the path has no cells. With
    /// `outward`, they count from the cell at the origin, and so may be negative.
    pub fn signed_cell(&self, node: Node) -> Option<Vec<i128>> {
        let cells = self.route().cells()?;
        let origin = self.route().origin(node.level).map(|origin| cells.cell(origin));
        let from_origin = |(axis, coordinate): (usize, u64)| {
            i128::from(coordinate)
                - origin.as_ref().map_or(0, |origin: &Vec<u64>| origin[axis].into())
        };
        Some(cells.cell(node).into_iter().enumerate().map(from_origin).collect())
    }

    /// A sentence that says how much of space `outward` has brought into view, or `None` if that is
    /// not set.
    pub fn outward_in_words(&self) -> Option<String> {
        let generations = self.settings.generations()?;
        if generations > self.level {
            let scale = self.facts().integer_scale();
            let merged = generations - self.level;
            return Some(format!(
                "{scale}^{generations} cells a side around the origin, drawn in blocks of {scale}^{merged}."
            ));
        }
        let [first, last] = [0, self.route().last_index(self.level)]
            .map(|index| self.index_in_words(self.node(index)));
        Some(format!("Indices {first} to {last}. The cell at the origin has index 0."))
    }

    pub(in crate::picture) fn check_outward(&self) -> Result<()> {
        let settings = &self.settings;
        let is_within =
            settings.focus.is_some() || settings.grow.is_some() || settings.measure.is_some();
        if settings.outward.is_some() && is_within {
            return Err(Error::invalid(
                "outward leaves the cube, so it cannot go with focus, grow or measure",
            ));
        }
        Ok(())
    }
}
