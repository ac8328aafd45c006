//! Which cells of a grid to visit.

use std::ops::RangeInclusive;

use crate::engine::error::Result;
use crate::engine::traversal::{AxisBox, Grid, Interval, errors};

/// A subset of a [`Grid`]'s cells, for [`Grid::select`]: a section of the curve, a slice, or both.
///
/// ```
/// use wellfolded::{Curve, Selection};
///
/// // A plane of 16 cells out of 2⁸⁰.
/// let plane = (3..=40).fold(Selection::all(), |selection, axis| selection.slice(axis, 0));
/// assert_eq!(Curve::named("harmonious", 40)?.grid(2)?.select(&plane)?.count(), 16);
/// # Ok::<(), wellfolded::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// The indices that are kept, or `None` for all of them.
    pub(crate) range: Option<RangeInclusive<u128>>,
    /// The limits on coordinates: each is an axis, counted from 1, and the coordinates kept on it.
    pub(crate) limits: Vec<(usize, RangeInclusive<u64>)>,
}

impl Selection {
    /// The selection of every cell.
    pub fn all() -> Self {
        Self::default()
    }

    /// Keeps only the cells with these indices.
    #[must_use]
    pub fn range(mut self, indices: RangeInclusive<u128>) -> Self {
        self.range = Some(match self.range {
            Some(old) => *old.start().max(indices.start())..=*old.end().min(indices.end()),
            None => indices,
        });
        self
    }

    /// Keeps only the cells with this coordinate on this axis. Axes count from 1.
    #[must_use]
    pub fn slice(self, axis: usize, coordinate: u64) -> Self {
        self.within(axis, coordinate..=coordinate)
    }

    /// Keeps only the cells whose coordinate on `axis` is among `coordinates`. Axes count from 1.
    pub(crate) fn within(mut self, axis: usize, coordinates: RangeInclusive<u64>) -> Self {
        self.limits.push((axis, coordinates));
        self
    }

    /// Keeps only the cells whose centres are within `half` ticks of `middle` on `axis`, which here
    /// counts from 0.
    pub(crate) fn around(self, grid: &Grid, axis: usize, middle: i128, half: i128) -> Self {
        let coordinate = |ticks: i128| (ticks - grid.extent.sides[axis].low) >> grid.tick_shift();
        let low = coordinate(middle - half).max(0);
        let high = coordinate(middle + half).min(grid.max_coordinate(axis).into());
        let nothing = RangeInclusive::new(1, 0);
        self.within(axis + 1, if low > high { nothing } else { low as u64..=high as u64 })
    }

    /// Widens the coordinate range that was added last to whole, aligned groups of `side` cells.
    /// `side` must divide the width of the grid.
    pub(crate) fn widened(mut self, side: u64) -> Self {
        if let Some((_, kept)) = self.limits.last_mut().filter(|(_, kept)| !kept.is_empty()) {
            let low = kept.start() / side * side;
            let high = kept.end() / side * side + (side - 1);
            *kept = low..=high;
        }
        self
    }

    /// Fails if the selection names an index, axis or coordinate that the grid does not have.
    pub(crate) fn check(&self, grid: &Grid) -> Result<()> {
        if let Some(range) = self.range.as_ref().filter(|range| !range.is_empty()) {
            grid.check_index(*range.end()).map_err(errors::in_range)?;
        }
        let dim = grid.curve().dim();
        for (axis, coordinates) in &self.limits {
            if !(1..=dim).contains(axis) {
                return Err(errors::no_axis("the slice", *axis, dim));
            }
            grid.check_coordinate(axis - 1, *coordinates.end()).map_err(errors::in_slice)?;
        }
        Ok(())
    }

    /// The first and last index that the selection's range keeps. The first is the larger if it
    /// keeps none.
    pub(crate) fn indices(&self, grid: &Grid) -> (u128, u128) {
        self.range.clone().map_or((0, grid.last_index()), RangeInclusive::into_inner)
    }

    /// An upper bound on the number of selected cells. It is exact for a range alone, and for a
    /// slice of a cube alone.
    pub(crate) fn max_cells(&self, grid: &Grid) -> u128 {
        let (first, last) = self.indices(grid);
        let in_range = last.checked_sub(first).map_or(0, |difference| difference.saturating_add(1));
        let Some(window) = self.window(grid) else { return in_range };
        let cells =
            |interval: &Interval<i128>| ((interval.high - interval.low) >> grid.tick_shift()) + 1;
        let sides = window.sides.iter().map(|interval| cells(interval).max(0) as u128);
        // Up to d! tiles share a cell.
        let dim = grid.curve().dim() as u128;
        let sharing =
            if grid.curve().is_cube() { 1 } else { (1..=dim).fold(1, u128::saturating_mul) };
        sides.fold(sharing, u128::saturating_mul).min(in_range)
    }

    /// The box, in ticks, that the centres of the selected cells lie in. Returns `None` if the
    /// selection excludes no coordinates.
    pub(crate) fn window(&self, grid: &Grid) -> Option<AxisBox<i128>> {
        let mut window = grid.extent.clone();
        for (axis, coordinates) in &self.limits {
            let Interval { low, high } = &mut window.sides[axis - 1];
            *low = grid.ticks(axis - 1, *coordinates.start()).max(*low);
            *high = grid.ticks(axis - 1, *coordinates.end()).min(*high);
        }
        (window != grid.extent).then_some(window)
    }
}
