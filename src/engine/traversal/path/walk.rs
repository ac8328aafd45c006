//! The pruned depth-first search behind paths, ranges, slices and deep zoom.

use crate::engine::notation::Vector;
use crate::engine::traversal::{
    AxisBox, ChildRun, Curve, Filter, Grid, Interval, Selection, ShapeFilter, Tile,
};

/// If at most this many of a cube's children are selected, their positions are computed directly
/// and sorted, which is faster than searching all the children.
const MAX_SHORTLIST: u64 = 64;

/// Visits the selected tiles in order, never entering a tile that holds none of them.
///
/// If all the cells of a tile `subtree_depth` levels above the grid's level are selected, that tile
/// is returned in their place, for the caller to expand from a
/// [`Subtree`](crate::engine::traversal::Subtree).
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    curve: Curve,
    /// For each level from 0, the test that a tile must pass to hold any selected cell.
    filters: Vec<Filter>,
    /// The level at which a wholly selected tile is returned in place of its cells.
    subtree_level: usize,
    /// The test that a tile at `subtree_level` must pass to hold only selected cells.
    whole: Filter,
    shape_filter: Option<ShapeFilter>,
    /// The tiles from the root down to the current one, followed by unused entries.
    stack: Vec<StackEntry>,
    /// The number of entries of `stack` that are in use.
    open: usize,
    /// Whether the root has been visited. For an empty selection it starts as `true`, so that
    /// nothing is returned.
    started: bool,
}

/// One tile on a walk's stack, and which of its children are still to be visited.
#[derive(Clone, Debug)]
struct StackEntry {
    tile: Tile,
    /// The positions from `next` up to, but not including, `end` are still to be tried.
    next: u128,
    end: u128,
    /// The box that the centres of the wanted children lie in, in the tile's own frame. It has no
    /// axes if any centre will do.
    window: AxisBox<i32>,
    /// The positions of the children to visit, if they were few enough to list. They are in
    /// descending order, so that the next can be popped.
    shortlist: Vec<u128>,
}

impl Walk {
    /// Starts a walk that returns each selected tile of the grid's own level.
    pub fn new(grid: &Grid, selection: &Selection) -> Self {
        Self::in_subtrees(grid, selection, 0)
    }

    /// Starts a walk that returns a tile `subtree_depth` levels above the grid's level in place of
    /// its descendants, wherever all of them are selected.
    pub fn in_subtrees(grid: &Grid, selection: &Selection, subtree_depth: u32) -> Self {
        let curve = grid.curve().clone();
        let leaves = Filter::new(grid, selection);
        let filters = (0..=grid.level()).rev().map(|depth| leaves.holding_any(&curve, depth));
        let entry = StackEntry {
            tile: grid.root(),
            next: 0,
            end: 0,
            window: AxisBox::default(),
            shortlist: Vec::new(),
        };
        Self {
            filters: filters.collect(),
            subtree_level: (grid.level() - subtree_depth) as usize,
            whole: leaves.holding_only(&curve, subtree_depth),
            shape_filter: ShapeFilter::new(grid, &leaves),
            stack: vec![entry; grid.level() as usize + 1],
            open: 0,
            started: leaves.accepts_nothing(),
            curve,
        }
    }

    /// The next tile of the grid's level or root of a wholly selected subtree, or `None` at the end
    /// of the walk.
    pub fn next_tile(&mut self) -> Option<&Tile> {
        loop {
            if self.started {
                let parent = self.open.checked_sub(1)?;
                // At the grid's own level, bounding boxes are exact and the shape filter is not
                // needed.
                let shape_filter =
                    self.shape_filter.as_mut().filter(|_| self.open + 1 < self.filters.len());
                let Some(position) = self.stack[parent].next_position(&self.curve, shape_filter)
                else {
                    self.open = parent;
                    continue;
                };
                let (above, below) = self.stack.split_at_mut(self.open);
                below[0].tile.copy_from(&above[parent].tile);
                below[0].tile.descend(&self.curve, position);
            }
            self.started = true;
            let level = self.open;
            let is_leaf = level + 1 == self.filters.len();
            if is_leaf
                || (level == self.subtree_level && self.whole.accepts(&self.stack[level].tile))
            {
                return Some(&self.stack[level].tile);
            }
            self.stack[level].open(&self.curve, &self.filters[level + 1]);
            self.open += 1;
        }
    }
}

impl StackEntry {
    /// Prepares to visit those of the tile's children that the filter accepts.
    fn open(&mut self, curve: &Curve, children: &Filter) {
        let first_child = self.tile.index * curve.children();
        self.next = children.first.saturating_sub(first_child);
        self.end = (children.last - first_child).min(curve.children() - 1) + 1;
        self.window.sides.clear();
        let Some(window) = &children.window else { return };

        let reach = i128::from(curve.shapes.reach);
        for (axis, mirror) in self.tile.transform.targets() {
            let origin = self.tile.centre[axis] * i128::from(curve.scale());
            let low = (window.sides[axis].low - origin).clamp(-reach, reach + 1) as i32;
            let high = (window.sides[axis].high - origin).clamp(-reach - 1, reach) as i32;
            let interval = Interval { low, high };
            self.window.sides.push(if mirror { interval.mirrored() } else { interval });
        }
        if self.window.is_empty() {
            self.end = 0;
        } else if self
            .window
            .sides
            .iter()
            .all(|&interval| interval == Interval::within(reach as i32))
        {
            self.window.sides.clear();
        } else if curve.is_cube() {
            self.try_shortlist(curve);
        }
    }

    /// If few children of a cube lie in the box of wanted centres, puts their positions in
    /// `shortlist`, so that no search is needed.
    fn try_shortlist(&mut self, curve: &Curve) {
        // Centres lie two ticks apart, counted from the first cell's.
        let first_centre = -curve.shapes.reach;
        let intervals = &mut self.window.sides;
        let mut count = 1_u64;
        for Interval { low, high } in intervals.iter_mut() {
            if (*low - first_centre) % 2 != 0 {
                *low += 1;
            }
            let cells = (*high - *low + 2) / 2;
            count = count.saturating_mul(cells as u64);
        }
        if count > MAX_SHORTLIST {
            return;
        }
        let mut centre: Vector<i32> = intervals.iter().map(|interval| interval.low).collect();
        for _ in 0..count {
            let position = self.tile.digit(curve, curve.rules.digit_at(self.tile.rule, &centre));
            if (self.next..self.end).contains(&position) {
                let place = self.shortlist.partition_point(|&other| other > position);
                self.shortlist.insert(place, position);
            }
            advance(&mut centre, intervals);
        }
        self.end = 0;
    }

    /// The position of the next child that may hold a selected cell, or `None` if there are no
    /// more.
    fn next_position(
        &mut self,
        curve: &Curve,
        mut shape_filter: Option<&mut ShapeFilter>,
    ) -> Option<u128> {
        if let Some(position) = self.shortlist.pop() {
            return Some(position);
        }
        while self.next < self.end {
            match self.unwanted_run(curve, shape_filter.as_deref_mut()) {
                Some(free) => self.next += curve.run_length(free),
                None => {
                    self.next += 1;
                    return Some(self.next - 1);
                }
            }
        }
        None
    }

    /// Finds the longest aligned range of children, starting at `next`, that holds no selected
    /// cell, and returns its [`ChildRun::free`]. Returns `None` if the child at `next` may hold
    /// one.
    fn unwanted_run(
        &self,
        curve: &Curve,
        mut shape_filter: Option<&mut ShapeFilter>,
    ) -> Option<usize> {
        let has_window = !self.window.sides.is_empty();
        if !has_window && shape_filter.is_none() {
            return None;
        }
        let first = self.next;
        let aligned = |&free: &usize| free == 0 || first.is_multiple_of(curve.run_length(free));
        let misses = |&free: &usize| {
            let run = ChildRun { first, free };
            let box_misses =
                has_window && !self.tile.local_centre_bounds(curve, run).meets(&self.window);
            box_misses
                || shape_filter
                    .as_mut()
                    .is_some_and(|shape_filter| !shape_filter.may_hold(&self.tile, run))
        };
        (0..=curve.dim()).take_while(aligned).take_while(misses).last()
    }
}

/// Moves `centre` to the next cell of the box with these `intervals`, with axis 0 running fastest.
/// After the last cell it wraps to the first.
fn advance(centre: &mut [i32], intervals: &[Interval<i32>]) {
    for (value, interval) in centre.iter_mut().zip(intervals) {
        *value += 2;
        if *value <= interval.high {
            return;
        }
        *value = interval.low;
    }
}
