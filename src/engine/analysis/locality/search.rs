//! Branch and bound over the sections of a continuous curve.
//!
//! A branch stands for all sections that start in one tile and end in a later one. Their size is at
//! most that of the section from the whole of one tile to the whole of the other, which one of them
//! attains. Their volume is at least that of the tiles between, and at most that with both tiles
//! added. The two ratios bound the measure, and converge as the tiles are split.

use std::ops::ControlFlow;

use super::geometry::{BoundingBox, FloatTile, Geometry, Measure, Point};
use crate::engine::analysis::Witness;
use crate::engine::analysis::pairs::Pair;
use crate::engine::traversal::Interval;

/// The approximate number of branches examined between calls to the cancellation callback.
const BRANCHES_PER_POLL: usize = 50_000;

/// The total volume and bounding box of the tiles between a branch's first and last tile.
#[derive(Clone)]
struct Between {
    volume: f64,
    /// The tiles' bounding box. It is tracked only for [`Measure::Box`], and is otherwise empty.
    bounding_box: BoundingBox,
}

/// Which of a branch's two tiles is split into its children: the one where the sections start, or
/// the one where they end.
#[derive(Clone, Copy)]
enum Cut {
    Start,
    End,
}

impl Cut {
    fn other(self) -> Self {
        match self {
            Self::Start => Self::End,
            Self::End => Self::Start,
        }
    }
}

/// The sections from a fixed tile, which the caller holds, to the tile `child`. `lower` and `upper`
/// bound the worst ratio among them.
struct Branch {
    lower: f64,
    upper: f64,
    child: FloatTile,
    between: Between,
}

/// The section from the beginning of the tile `start` to the end of the later tile `end`.
struct Section {
    start: FloatTile,
    end: FloatTile,
}

/// A branch-and-bound search for bounds on one locality measure, to one tolerance.
pub(super) struct Search<'a> {
    geometry: &'a Geometry<'a>,
    measure: Measure,
    /// A branch is pruned if its upper bound exceeds `lower` by at most this fraction.
    tolerance: f64,
    /// A callback that is called periodically, and returns `Break` to cancel the search.
    poll: &'a mut dyn FnMut() -> ControlFlow<()>,
    branches_since_poll: usize,
    /// The largest ratio that a section is known to attain.
    pub lower: f64,
    /// The largest upper bound of any pruned branch.
    pub upper: f64,
    /// The section that most recently raised `lower`.
    best: Option<Section>,
    /// Whether the search stops as soon as a section raises `lower`.
    pub stops_at_first: bool,
}

impl<'a> Search<'a> {
    /// Prepares a search that starts from a known `lower` bound. `poll` is called periodically, and
    /// can cancel the search.
    pub fn new(
        geometry: &'a Geometry,
        measure: Measure,
        lower: f64,
        tolerance: f64,
        poll: &'a mut dyn FnMut() -> ControlFlow<()>,
    ) -> Self {
        Self {
            geometry,
            measure,
            tolerance,
            poll,
            branches_since_poll: BRANCHES_PER_POLL,
            lower,
            upper: 0.0,
            best: None,
            stops_at_first: false,
        }
    }

    /// Searches all sections, and returns `Break` if it stopped early.
    ///
    /// Every section is similar to one that starts and ends in different children of one rule. If
    /// those children are consecutive, it is covered by the search of their kind of join.
    pub fn run(&mut self) -> ControlFlow<()> {
        let geometry = self.geometry;
        let count = geometry.child_count();
        for parent in geometry.parents.iter().map(|tile| geometry.float_tile(tile)) {
            for first in 0..count - 2 {
                let start = geometry.child(&parent, first);
                let between = self.between_of(&geometry.child(&parent, first + 1));
                self.split(&start, &parent, Cut::End, first + 2, between)?;
            }
        }
        for Pair { first, second } in &geometry.joins {
            let earlier = geometry.float_tile(first);
            let later = geometry.float_tile(second);
            // The two children that meet are skipped, since they are a join of their own.
            let before_join = geometry.child(&earlier, count - 1);
            let after_join = geometry.child(&later, 0);
            self.split(&before_join, &later, Cut::End, 1, self.between_of(&after_join))?;
            self.split(&later, &earlier, Cut::Start, 1, self.between_of(&before_join))?;
        }
        ControlFlow::Continue(())
    }

    /// Whether some section has raised the lower bound.
    pub fn has_improved(&self) -> bool {
        self.best.is_some()
    }

    /// The section that most recently raised the lower bound. `None` if none did, or it lies too
    /// deep for a 128-bit index.
    pub fn witness(&self) -> Option<Witness> {
        let Section { start, end } = self.best.as_ref()?;
        let level = start.level.max(end.level);
        let grid = self.geometry.curve.grid(level).ok()?;
        let (first, _) = grid.cells_of(start.level, start.index);
        let (_, last) = grid.cells_of(end.level, end.index);
        Witness::new(self.geometry.curve, level, first, last)
    }

    /// The volume and bounding box of a single tile that lies between two others.
    fn between_of(&self, tile: &FloatTile) -> Between {
        let axes = if self.measure == Measure::Box { self.geometry.curve.dim() } else { 0 };
        let empty = Interval { low: f64::INFINITY, high: f64::NEG_INFINITY };
        let nothing =
            Between { volume: 0.0, bounding_box: std::iter::repeat_n(empty, axes).collect() };
        self.with_tile(nothing, tile)
    }

    /// Returns `between` with one more tile added to its volume and bounding box.
    fn with_tile(&self, between: Between, tile: &FloatTile) -> Between {
        let bounding_box = if between.bounding_box.is_empty() {
            between.bounding_box
        } else {
            self.geometry.include(between.bounding_box, tile)
        };
        Between { volume: between.volume + tile.volume, bounding_box }
    }

    /// Recursively searches the sections between the tile `fixed` and each child of `parent`. It
    /// omits the `skipped` children nearest to `fixed` along the curve, which `between` must
    /// already include.
    fn split(
        &mut self,
        fixed: &FloatTile,
        parent: &FloatTile,
        cut: Cut,
        skipped: usize,
        between: Between,
    ) -> ControlFlow<()> {
        let mut open = self.bound_children(fixed, parent, cut, skipped, between);
        if self.stops_at_first && self.has_improved() {
            return ControlFlow::Break(());
        }
        if self.branches_since_poll >= BRANCHES_PER_POLL {
            self.branches_since_poll = 0;
            (self.poll)()?;
        }
        // The most promising branches go first, since a higher lower bound prunes more of the rest.
        open.sort_unstable_by(|a, b| b.lower.total_cmp(&a.lower));
        for Branch { upper, child, between, .. } in open {
            if self.try_prune(upper) {
                continue;
            }
            // The larger tile is split, since it contributes more to the gap between the bounds.
            if child.level < fixed.level {
                self.split(fixed, &child, cut, 0, between)?;
            } else {
                self.split(&child, fixed, cut.other(), 0, between)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Computes bounds for the sections between `fixed` and each child of `parent`, from the
    /// nearest child along the curve to the farthest. Raises the search's lower bound where it can,
    /// and returns the branches that cannot be pruned yet.
    fn bound_children(
        &mut self,
        fixed: &FloatTile,
        parent: &FloatTile,
        cut: Cut,
        skipped: usize,
        mut between: Between,
    ) -> Vec<Branch> {
        let count = self.geometry.child_count();
        let mut open = Vec::new();
        for step in skipped..count {
            let position = match cut {
                Cut::Start => count - 1 - step,
                Cut::End => step,
            };
            let child = self.geometry.child(parent, position);
            let with_child = self.with_tile(between.clone(), &child);
            let numerator = self.numerator(fixed, &child, &with_child);
            let lower = numerator / (with_child.volume + fixed.volume);
            let upper = numerator / between.volume;
            // A witness names two tiles of one level, and they must attain the bound. Cutting the
            // larger tile down keeps a box but may shorten a distance, so that waits for its split.
            let is_attained = self.measure == Measure::Box || child.level == fixed.level;
            if is_attained && lower > self.lower {
                self.lower = lower;
                self.best = Some(match cut {
                    Cut::Start => Section { start: child.clone(), end: fixed.clone() },
                    Cut::End => Section { start: fixed.clone(), end: child.clone() },
                });
            }
            if !self.try_prune(upper) {
                open.push(Branch { lower, upper, child, between });
            }
            between = with_child;
            self.branches_since_poll += 1;
        }
        open
    }

    /// Prunes a branch with this upper bound if it is within the tolerance of the search's lower
    /// bound, and returns whether it did.
    fn try_prune(&mut self, upper: f64) -> bool {
        if upper > self.lower * (1.0 + self.tolerance) {
            return false;
        }
        self.upper = self.upper.max(upper);
        true
    }

    /// The numerator of the measure's ratio, for the section that includes all of tiles `a` and
    /// `b`. `rest` must cover `b` and the tiles between the two.
    fn numerator(&self, a: &FloatTile, b: &FloatTile, rest: &Between) -> f64 {
        let geometry = self.geometry;
        if self.measure == Measure::Box {
            let bounding_box = geometry.include(rest.bounding_box.clone(), a);
            return bounding_box.iter().map(|side| side.high - side.low).product();
        }
        let mut farthest = 0.0;
        if geometry.curve.is_cube() {
            farthest = self.distance(&a.centre, &b.centre, a.width.midpoint(b.width));
        } else {
            for p in geometry.vertices_of(a) {
                for q in geometry.vertices_of(b) {
                    farthest = self.distance(&p, &q, 0.0).max(farthest);
                }
            }
        }
        farthest.powi(geometry.curve.dim() as i32)
    }

    /// The distance from `p` to `q` in the measure's norm, with `slack` added to the difference on
    /// every axis.
    fn distance(&self, p: &Point, q: &Point, slack: f64) -> f64 {
        let dim = self.geometry.curve.dim();
        let sides = p[..dim].iter().zip(q).map(|(p, q)| (p - q).abs() + slack);
        match self.measure {
            Measure::Euclidean => sides.map(|side| side * side).sum::<f64>().sqrt(),
            Measure::Manhattan => sides.sum(),
            Measure::Maximum | Measure::Box => sides.fold(0.0, f64::max),
        }
    }
}
