//! A [`Selection`] converted to a test on the tiles of one level.

use num_integer::Integer;

use crate::engine::traversal::{AxisBox, Curve, Grid, Interval, Selection, Tile, reach};

/// A test that accepts the tiles of one level whose index is in a range and whose centre is in a
/// box.
#[derive(Clone, Debug)]
pub(crate) struct Filter {
    /// The first index that is accepted. It is greater than `last` if none is.
    pub first: u128,
    pub last: u128,
    /// The box, in ticks, that an accepted tile's centre must lie in, or `None` if any centre is
    /// accepted.
    pub window: Option<Box<AxisBox<i128>>>,
}

impl Filter {
    /// The filter that accepts the cells of `grid` that are in `selection`.
    pub fn new(grid: &Grid, selection: &Selection) -> Self {
        let (first, last) = selection.indices(grid);
        Self { first, last, window: selection.window(grid).map(Box::new) }
    }

    /// Returns the filter for tiles `depth` levels up that may hold a tile which this filter
    /// accepts.
    pub fn holding_any(&self, curve: &Curve, depth: u32) -> Self {
        let mut first = self.first;
        let mut last = self.last;
        for _ in 0..depth {
            (first, _) = curve.split(first);
            (last, _) = curve.split(last);
        }
        Self { first, last, window: self.window_above(curve, depth, reach(curve, depth)) }
    }

    /// Returns the filter for tiles `depth` levels up that hold only tiles which this filter
    /// accepts.
    pub fn holding_only(&self, curve: &Curve, depth: u32) -> Self {
        let mut first = self.first;
        let mut last = self.last;
        for _ in 0..depth {
            let (first_parent, first_position) = curve.split(first);
            let (last_parent, last_position) = curve.split(last);
            first = if first_position == 0 { first_parent } else { first_parent + 1 };
            if last_position == curve.children() - 1 {
                last = last_parent;
            } else if last_parent > 0 {
                last = last_parent - 1;
            } else {
                // Not even the first parent is wholly accepted, so the range becomes empty.
                first = 1;
                last = 0;
            }
        }
        Self { first, last, window: self.window_above(curve, depth, -reach(curve, depth)) }
    }

    /// Returns the box of accepted centres, grown by `slack` on every side and then converted to
    /// the ticks of `depth` levels up.
    fn window_above(&self, curve: &Curve, depth: u32, slack: i128) -> Option<Box<AxisBox<i128>>> {
        let window = self.window.as_ref()?;
        let width = i128::from(curve.scale()).pow(depth);
        let shrink = |interval: &Interval<i128>| Interval {
            low: Integer::div_ceil(&(interval.low - slack), &width),
            high: Integer::div_floor(&(interval.high + slack), &width),
        };
        Some(Box::new(window.sides.iter().map(shrink).collect()))
    }

    pub fn accepts(&self, tile: &Tile) -> bool {
        (self.first..=self.last).contains(&tile.index)
            && self.window.as_ref().is_none_or(|window| window.holds(&tile.centre))
    }

    pub fn accepts_nothing(&self) -> bool {
        self.first > self.last || self.window.as_ref().is_some_and(|window| window.is_empty())
    }
}
