//! The pruned descent behind paths, ranges, slices and deep zoom.

use num_integer::Integer;

use super::grid::reach;
use super::{Curve, Grid, Run, Selection, Side, Span, Tile};
use crate::notation::Vector;

/// Up to this many cells of a cube are ranked and sorted, which beats searching its children.
const SHORTLIST: u64 = 64;

/// Visits the selected tiles in order, never entering a tile that holds none of them.
///
/// A tile `block_depth` levels above the leaves whose cells are all selected is handed out whole,
/// for the caller to expand from a [`Block`](super::Block).
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    curve: Curve,
    /// What a tile must satisfy to hold a selected cell, for each level from 0.
    filters: Vec<Filter>,
    block_level: usize,
    /// What a tile at the block level must satisfy to hold only selected cells.
    whole: Filter,
    frames: Vec<Frame>,
    /// The number of frames in use.
    open: usize,
    started: bool,
}

/// The indices and centres that tiles of one level may have.
#[derive(Clone, Debug)]
pub(crate) struct Filter {
    first: u128,
    last: u128,
    pub window: Option<Box<Span<i128>>>,
}

/// A tile and those of its children that are still to come.
#[derive(Clone, Debug)]
struct Frame {
    tile: Tile,
    next: u128,
    end: u128,
    /// The centres wanted, in the tile's own frame. It has no axes if all are.
    window: Span<i32>,
    /// Positions to visit before `next`, the last first.
    shortlist: Vec<u128>,
}

impl Walk {
    pub fn new(grid: &Grid, selection: &Selection, block_depth: u32) -> Self {
        let curve = grid.curve().clone();
        let leaves = Filter::new(grid, selection);
        let filters = (0..=grid.level()).rev().map(|depth| leaves.above(&curve, depth, true));
        let frame = Frame {
            tile: grid.root(),
            next: 0,
            end: 0,
            window: Span::default(),
            shortlist: Vec::new(),
        };
        Self {
            filters: filters.collect(),
            block_level: (grid.level() - block_depth) as usize,
            whole: leaves.above(&curve, block_depth, false),
            frames: vec![frame; grid.level() as usize + 1],
            open: 0,
            started: leaves.first > leaves.last
                || leaves.window.is_some_and(|window| window.is_empty()),
            curve,
        }
    }

    /// The next leaf or whole block.
    pub fn next_tile(&mut self) -> Option<&Tile> {
        loop {
            if self.started {
                let parent = self.open.checked_sub(1)?;
                let Some(position) = self.frames[parent].next_position(&self.curve) else {
                    self.open = parent;
                    continue;
                };
                let (above, below) = self.frames.split_at_mut(self.open);
                below[0].tile.copy_from(&above[parent].tile);
                below[0].tile.descend(&self.curve, position);
            }
            self.started = true;
            let level = self.open;
            if level + 1 == self.filters.len()
                || (level == self.block_level && self.whole.accepts(&self.frames[level].tile))
            {
                return Some(&self.frames[level].tile);
            }
            self.frames[level].open(&self.curve, &self.filters[level + 1]);
            self.open += 1;
        }
    }
}

impl Filter {
    pub fn new(grid: &Grid, selection: &Selection) -> Self {
        let (first, last) = selection.indices(grid);
        Self { first, last, window: selection.window(grid).map(Box::new) }
    }

    /// The filter for ancestors `depth` levels up that hold `any` accepted tile, or only such.
    pub fn above(&self, curve: &Curve, depth: u32, any: bool) -> Self {
        let (mut first, mut last) = (self.first, self.last);
        for _ in 0..depth {
            let (head, tail) = (curve.split(first), curve.split(last));
            let cut_short = !any && tail.1 + 1 < curve.children();
            (first, last) = match tail.0.checked_sub(cut_short.into()) {
                Some(last) => (head.0 + u128::from(!any && head.1 > 0), last),
                None => (1, 0),
            };
        }
        let slack = if any { reach(curve, depth) } else { -reach(curve, depth) };
        let width = i128::from(curve.scale()).pow(depth);
        let shrink = |side: &Side<i128>| Side {
            low: Integer::div_ceil(&(side.low - slack), &width),
            high: Integer::div_floor(&(side.high + slack), &width),
        };
        let window = self.window.as_ref().map(|window| window.sides.iter().map(shrink).collect());
        Self { first, last, window: window.map(Box::new) }
    }

    fn accepts(&self, tile: &Tile) -> bool {
        (self.first..=self.last).contains(&tile.index)
            && self.window.as_ref().is_none_or(|window| window.holds(&tile.centre))
    }
}

impl Frame {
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
            let side = Side { low, high };
            self.window.sides.push(if mirror { side.mirrored() } else { side });
        }
        if self.window.is_empty() {
            self.end = 0;
        } else if self.window.sides.iter().all(|&side| side == Side::within(reach as i32)) {
            self.window.sides.clear();
        } else if curve.is_cube() {
            self.try_shortlist(curve);
        }
    }

    fn try_shortlist(&mut self, curve: &Curve) {
        // Centres lie two ticks apart, counted from the first cell's.
        let parity = curve.shapes.reach & 1;
        let sides = &mut self.window.sides;
        let mut count = 1_u64;
        for Side { low, high } in sides.iter_mut() {
            *low += (*low ^ parity) & 1;
            count = count.saturating_mul(((*high - *low + 2) / 2) as u64);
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
            for (value, &Side { low, high }) in centre.iter_mut().zip(sides.iter()) {
                *value += 2;
                if *value <= high {
                    break;
                }
                *value = low;
            }
        }
        self.shortlist.sort_unstable();
        self.shortlist.reverse();
        self.end = 0;
    }

    fn next_position(&mut self, curve: &Curve) -> Option<u128> {
        if let Some(position) = self.shortlist.pop() {
            return Some(position);
        }
        while self.next < self.end {
            match self.unwanted_run(curve) {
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
    fn unwanted_run(&self, curve: &Curve) -> Option<usize> {
        if self.window.sides.is_empty() {
            return None;
        }
        let first = self.next;
        let aligned = |&free: &usize| free == 0 || first.is_multiple_of(curve.run_length(free));
        let misses =
            |&free: &usize| !self.tile.local_span(curve, Run { first, free }).meets(&self.window);
        (0..=curve.dim()).take_while(aligned).take_while(misses).last()
    }
}
