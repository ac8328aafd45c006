//! Tests whether a tile that is not a cube, such as a simplex, holds any cell within a box.
//!
//! A simplex's bounding cube can meet a box that the simplex misses, and so can the cubes of
//! exponentially many of its descendants. A walk that pruned by bounding boxes alone would visit
//! them all.

use rustc_hash::FxHashMap;

use crate::engine::traversal::{
    AxisBox, ChildRun, Curve, Filter, Grid, Interval, RuleId, Tile, reach,
};

/// Tests, by their true shape and not their bounding cubes, whether tiles hold any cell whose
/// centre is in a given box.
#[derive(Clone, Debug)]
pub(crate) struct ShapeFilter {
    curve: Curve,
    /// The box that the centres of the wanted cells lie in, in ticks of the grid's level.
    window: Box<AxisBox<i128>>,
    /// The size of a tile at each level, from level 0.
    extents: Vec<Extent>,
    /// The cached answers. Tiles of the same level and rule have the same answer if the box is the
    /// same in their own frames.
    cache: FxHashMap<(u32, RuleId, Vec<Interval<i128>>), bool>,
}

/// The size of the tiles of one level, in ticks of the grid's level.
#[derive(Clone, Copy, Debug)]
struct Extent {
    /// The length of one of the tile's own ticks.
    tick: i128,
    /// The farthest, on any axis, that the centres of the tile's cells can lie from its own centre.
    reach: i128,
}

impl ShapeFilter {
    /// Makes the shape filter for the cells that `leaves` accepts. Returns `None` if bounding boxes
    /// are exact already, because the curve fills a cube or `leaves` accepts any centre.
    pub fn new(grid: &Grid, leaves: &Filter) -> Option<Self> {
        let curve = grid.curve();
        let window = leaves.window.clone().filter(|_| !curve.is_cube())?;
        let extent = |depth| Extent {
            tick: i128::from(curve.scale()).pow(depth),
            reach: reach(curve, depth),
        };
        let extents = (0..=grid.level()).rev().map(extent).collect();
        Some(Self { curve: curve.clone(), window, extents, cache: FxHashMap::default() })
    }

    /// Whether the children of `parent` at the positions in `run` may hold a wanted cell. The
    /// answer is exact for a single child, and may be a false positive for several.
    pub fn may_hold(&mut self, parent: &Tile, run: ChildRun) -> bool {
        let window = self.local_window(parent);
        let below = self.extents[parent.level as usize + 1];
        let digits = parent.digits(&self.curve, run);
        match self.curve.rules.run_meets(digits, &window, below.tick) {
            Some(meets) => meets,
            None => run.free > 0 || self.holds(&parent.child(&self.curve, run.first)),
        }
    }

    /// Whether `tile` holds a wanted cell. It searches the tile's descendants, and caches the
    /// answers.
    fn holds(&mut self, tile: &Tile) -> bool {
        let intervals = self.local_window(tile);
        let whole = Interval::within(self.extents[tile.level as usize].reach);
        if intervals.iter().any(|interval| interval.low > interval.high) {
            return false;
        }
        if intervals.iter().all(|&interval| interval == whole) {
            return true;
        }
        let key = (tile.level, tile.rule, intervals);
        if let Some(&holds) = self.cache.get(&key) {
            return holds;
        }
        let holds = (0..self.curve.children())
            .any(|position| self.holds(&tile.child(&self.curve, position)));
        self.cache.insert(key, holds);
        holds
    }

    /// The box of wanted centres, clipped to the tile's bounds and measured from its centre along
    /// its own axes.
    fn local_window(&self, tile: &Tile) -> Vec<Interval<i128>> {
        let Extent { tick, reach } = self.extents[tile.level as usize];
        let interval = |(axis, is_mirrored): (usize, bool)| {
            let Interval { low, high } = self.window.sides[axis].shifted(-tile.centre[axis] * tick);
            let interval = Interval { low: low.max(-reach), high: high.min(reach) };
            if is_mirrored { interval.mirrored() } else { interval }
        };
        tile.transform.targets().map(interval).collect()
    }
}
