//! The pruned descent behind paths, ranges, slices and deep zoom.

use crate::engine::notation::Vector;
use crate::engine::traversal::{
    AxisBox, ChildRun, Curve, Filter, Grid, Interval, Selection, ShapeFilter, Tile,
};

/// Up to this many cells of a cube are ranked and sorted, which beats searching its children.
const SHORTLIST: u64 = 64;

/// Visits the selected tiles in order, never entering a tile that holds none of them.
///
/// A tile `block_depth` levels above the leaves whose cells are all selected is handed out whole,
/// for the caller to expand from a [`Subtree`](crate::engine::traversal::Subtree).
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    curve: Curve,
    /// What a tile must satisfy to hold a selected cell, for each level from 0.
    filters: Vec<Filter>,
    block_level: usize,
    /// What a tile at the block level must satisfy to hold only selected cells.
    whole: Filter,
    sieve: Option<ShapeFilter>,
    /// The tiles from the root down to the current one, then spare frames.
    frames: Vec<Frame>,
    /// The number of frames in use.
    open: usize,
    /// Whether the root has had its turn. An empty walk begins past it.
    started: bool,
}

/// A tile and those of its children that are still to come.
#[derive(Clone, Debug)]
struct Frame {
    tile: Tile,
    /// The positions from `next` up to, but not including, `end` are still to be tried.
    next: u128,
    end: u128,
    /// The centres wanted, in the tile's own frame. It has no axes if all are.
    window: AxisBox<i32>,
    /// Positions to visit before `next`, the last first.
    shortlist: Vec<u128>,
}

impl Walk {
    /// Gives the tiles one by one.
    pub fn new(grid: &Grid, selection: &Selection) -> Self {
        Self::in_blocks(grid, selection, 0)
    }

    /// Gives a tile that is `block_depth` levels up in place of its descendants, if all are kept.
    pub fn in_blocks(grid: &Grid, selection: &Selection, block_depth: u32) -> Self {
        let curve = grid.curve().clone();
        let leaves = Filter::new(grid, selection);
        let filters = (0..=grid.level()).rev().map(|depth| leaves.holding_any(&curve, depth));
        let frame = Frame {
            tile: grid.root(),
            next: 0,
            end: 0,
            window: AxisBox::default(),
            shortlist: Vec::new(),
        };
        Self {
            filters: filters.collect(),
            block_level: (grid.level() - block_depth) as usize,
            whole: leaves.holding_only(&curve, block_depth),
            sieve: ShapeFilter::new(grid, &leaves),
            frames: vec![frame; grid.level() as usize + 1],
            open: 0,
            started: leaves.accepts_nothing(),
            curve,
        }
    }

    /// The next leaf or whole block.
    pub fn next_tile(&mut self) -> Option<&Tile> {
        loop {
            if self.started {
                let parent = self.open.checked_sub(1)?;
                // For the leaves themselves, boxes are exact.
                let sieve = self.sieve.as_mut().filter(|_| self.open + 1 < self.filters.len());
                let Some(position) = self.frames[parent].next_position(&self.curve, sieve) else {
                    self.open = parent;
                    continue;
                };
                let (above, below) = self.frames.split_at_mut(self.open);
                below[0].tile.copy_from(&above[parent].tile);
                below[0].tile.descend(&self.curve, position);
            }
            self.started = true;
            let level = self.open;
            let is_leaf = level + 1 == self.filters.len();
            if is_leaf
                || (level == self.block_level && self.whole.accepts(&self.frames[level].tile))
            {
                return Some(&self.frames[level].tile);
            }
            self.frames[level].open(&self.curve, &self.filters[level + 1]);
            self.open += 1;
        }
    }
}

impl Frame {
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
            let side = Interval { low, high };
            self.window.sides.push(if mirror { side.mirrored() } else { side });
        }
        if self.window.is_empty() {
            self.end = 0;
        } else if self.window.sides.iter().all(|&side| side == Interval::within(reach as i32)) {
            self.window.sides.clear();
        } else if curve.is_cube() {
            self.try_shortlist(curve);
        }
    }

    /// If the window holds few cells, lists their positions, so that no search is needed.
    fn try_shortlist(&mut self, curve: &Curve) {
        // Centres lie two ticks apart, counted from the first cell's.
        let first_centre = -curve.shapes.reach;
        let sides = &mut self.window.sides;
        let mut count = 1_u64;
        for Interval { low, high } in sides.iter_mut() {
            if (*low - first_centre) % 2 != 0 {
                *low += 1;
            }
            let cells = (*high - *low + 2) / 2;
            count = count.saturating_mul(cells as u64);
        }
        if count > SHORTLIST {
            return;
        }
        let mut centre: Vector<i32> = sides.iter().map(|side| side.low).collect();
        for _ in 0..count {
            let position = self.tile.digit(curve, curve.rules.digit_at(self.tile.rule, &centre));
            if (self.next..self.end).contains(&position) {
                self.shortlist.push(position);
            }
            advance(&mut centre, sides);
        }
        self.shortlist.sort_unstable();
        self.shortlist.reverse();
        self.end = 0;
    }

    fn next_position(
        &mut self,
        curve: &Curve,
        mut sieve: Option<&mut ShapeFilter>,
    ) -> Option<u128> {
        if let Some(position) = self.shortlist.pop() {
            return Some(position);
        }
        while self.next < self.end {
            match self.unwanted_run(curve, sieve.as_deref_mut()) {
                Some(free) => self.next += curve.run_length(free),
                None => {
                    self.next += 1;
                    return Some(self.next - 1);
                }
            }
        }
        None
    }

    /// The free digits of the longest run from `next` that misses the window, if any does.
    fn unwanted_run(&self, curve: &Curve, mut sieve: Option<&mut ShapeFilter>) -> Option<usize> {
        let has_window = !self.window.sides.is_empty();
        if !has_window && sieve.is_none() {
            return None;
        }
        let first = self.next;
        let aligned = |&free: &usize| free == 0 || first.is_multiple_of(curve.run_length(free));
        let misses = |&free: &usize| {
            let run = ChildRun { first, free };
            let box_misses = has_window && !self.tile.local_span(curve, run).meets(&self.window);
            box_misses || sieve.as_mut().is_some_and(|sieve| !sieve.may_hold(&self.tile, run))
        };
        (0..=curve.dim()).take_while(aligned).take_while(misses).last()
    }
}

/// Moves to the next cell of a box, as an odometer does.
fn advance(centre: &mut [i32], sides: &[Interval<i32>]) {
    for (value, side) in centre.iter_mut().zip(sides) {
        *value += 2;
        if *value <= side.high {
            return;
        }
        *value = side.low;
    }
}
