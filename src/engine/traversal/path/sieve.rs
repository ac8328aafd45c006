//! Tells whether tiles that do not fill their cubes hold any cell of a window.
//!
//! A simplex's cube can meet a window that the simplex misses, and so can the cubes of
//! exponentially many of its descendants. Boxes alone would have a walk visit them all.

use rustc_hash::FxHashMap;

use crate::engine::traversal::{
    AxisBox, ChildRun, Curve, Filter, Grid, Interval, RuleId, Tile, reach,
};

#[derive(Clone, Debug)]
pub(crate) struct ShapeFilter {
    curve: Curve,
    /// The centres wanted, in ticks of the last level.
    window: Box<AxisBox<i128>>,
    /// For the tiles of each level.
    extents: Vec<Extent>,
    /// Tiles of one level and rule that see the same window have the same answer.
    known: FxHashMap<(u32, RuleId, Vec<Interval<i128>>), bool>,
}

/// In ticks of the last level.
#[derive(Clone, Copy, Debug)]
struct Extent {
    /// The length of one of the tile's own ticks.
    tick: i128,
    /// How far the centres of its last descendants can lie from its own.
    reach: i128,
}

impl ShapeFilter {
    /// None where boxes are exact: in a cube, or without a window.
    pub fn new(grid: &Grid, leaves: &Filter) -> Option<Self> {
        let curve = grid.curve();
        let window = leaves.window.clone().filter(|_| !curve.is_cube())?;
        let extent = |depth| Extent {
            tick: i128::from(curve.scale()).pow(depth),
            reach: reach(curve, depth),
        };
        let extents = (0..=grid.level()).rev().map(extent).collect();
        Some(Self { curve: curve.clone(), window, extents, known: FxHashMap::default() })
    }

    /// Whether a run of a tile's positions may hold a wanted cell. For one child it is exact.
    pub fn may_hold(&mut self, parent: &Tile, run: ChildRun) -> bool {
        let seen = self.seen_from(parent);
        let below = self.extents[parent.level as usize + 1];
        let digits = parent.digits(&self.curve, run);
        match self.curve.rules.run_meets(digits, &seen, below.tick) {
            Some(meets) => meets,
            None => run.free > 0 || self.holds(&parent.child(&self.curve, run.first)),
        }
    }

    fn holds(&mut self, tile: &Tile) -> bool {
        let sides = self.seen_from(tile);
        let whole = Interval::within(self.extents[tile.level as usize].reach);
        if sides.iter().any(|side| side.low > side.high) {
            return false;
        }
        if sides.iter().all(|&side| side == whole) {
            return true;
        }
        let key = (tile.level, tile.rule, sides);
        if let Some(&holds) = self.known.get(&key) {
            return holds;
        }
        let holds = (0..self.curve.children())
            .any(|position| self.holds(&tile.child(&self.curve, position)));
        self.known.insert(key, holds);
        holds
    }

    /// The part of the window within a tile's reach, from its centre and along its own axes.
    fn seen_from(&self, tile: &Tile) -> Vec<Interval<i128>> {
        let Extent { tick, reach } = self.extents[tile.level as usize];
        let side = |(axis, is_mirrored): (usize, bool)| {
            let Interval { low, high } = self.window.sides[axis].shifted(-tile.centre[axis] * tick);
            let side = Interval { low: low.max(-reach), high: high.min(reach) };
            if is_mirrored { side.mirrored() } else { side }
        };
        tile.transform.targets().map(side).collect()
    }
}
