//! Branch and bound over the sections of a continuous curve.
//!
//! A node stands for all sections that start in one tile and end in a later one. Their extent is
//! at most that from the whole of one tile to the whole of the other, which one of them attains.
//! Their volume is at least that of the tiles between, and at most that with both tiles. The two
//! ratios bound the measure, and close in on each other as the tiles are split.

use std::ops::ControlFlow;

use super::geometry::{End, Extent, Measure, Point, Tables};
use crate::engine::analysis::Witness;
use crate::engine::analysis::pairs::Pair;
use crate::engine::traversal::Interval;

/// The caller hears from the search after about this many nodes.
const NODES_A_PULSE: usize = 50_000;

/// What lies between a node's two tiles.
#[derive(Clone)]
struct Between {
    volume: f64,
    /// Kept only for the box ratio; otherwise it has no axes.
    extent: Extent,
}

/// Which of a node's two tiles is cut into its children.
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

/// A node that may be worth splitting. Its other tile is the one that stayed fixed.
struct Node {
    lower: f64,
    upper: f64,
    child: End,
    between: Between,
}

/// From the whole of one tile to the whole of a later one.
struct Section {
    start: End,
    end: End,
}

/// One search for one measure, to one tolerance.
pub(super) struct Search<'a> {
    tables: &'a Tables<'a>,
    measure: Measure,
    tolerance: f64,
    pulse: &'a mut dyn FnMut() -> ControlFlow<()>,
    nodes_since_pulse: usize,
    /// The largest ratio that a section is known to attain.
    pub lower: f64,
    /// The largest upper bound of any node that was set aside.
    pub upper: f64,
    /// The section that raised `lower` last.
    best: Option<Section>,
    /// Whether it ends at the first section that raises `lower`.
    pub stops_at_first: bool,
}

impl<'a> Search<'a> {
    /// Starts from a known `lower` bound. `pulse` is called now and then, and can stop the search.
    pub fn new(
        tables: &'a Tables,
        measure: Measure,
        lower: f64,
        tolerance: f64,
        pulse: &'a mut dyn FnMut() -> ControlFlow<()>,
    ) -> Self {
        Self {
            tables,
            measure,
            tolerance,
            pulse,
            nodes_since_pulse: NODES_A_PULSE,
            lower,
            upper: 0.0,
            best: None,
            stops_at_first: false,
        }
    }

    /// Every section is similar to one that starts and ends in different children of one rule. If
    /// those are consecutive, it is part of a join.
    pub fn run(&mut self) -> ControlFlow<()> {
        let tables = self.tables;
        let count = tables.child_count();
        for parent in tables.parents.iter().map(|tile| tables.end(tile)) {
            for first in 0..count - 2 {
                let start = tables.child(&parent, first);
                let between = self.only(&tables.child(&parent, first + 1));
                self.split(&start, &parent, Cut::End, first + 2, between)?;
            }
        }
        for Pair { first, second } in &tables.joins {
            let earlier = tables.end(first);
            let later = tables.end(second);
            // The two children that meet are a join of their own.
            let before_join = tables.child(&earlier, count - 1);
            let after_join = tables.child(&later, 0);
            self.split(&before_join, &later, Cut::End, 1, self.only(&after_join))?;
            self.split(&later, &earlier, Cut::Start, 1, self.only(&before_join))?;
        }
        ControlFlow::Continue(())
    }

    /// Whether some section has raised the lower bound.
    pub fn has_improved(&self) -> bool {
        self.best.is_some()
    }

    /// The section that raised the lower bound last, if one did and indices can name it.
    pub fn witness(&self) -> Option<Witness> {
        let Section { start, end } = self.best.as_ref()?;
        let level = start.level.max(end.level);
        let grid = self.tables.curve.grid(level).ok()?;
        let (first, _) = grid.cells_of(start.level, start.index);
        let (_, last) = grid.cells_of(end.level, end.index);
        Witness::new(self.tables.curve, level, first, last)
    }

    /// One tile, as all that lies between two others.
    fn only(&self, tile: &End) -> Between {
        let axes = if self.measure == Measure::Box { self.tables.curve.dim() } else { 0 };
        let empty = Interval { low: f64::INFINITY, high: f64::NEG_INFINITY };
        let nothing = Between { volume: 0.0, extent: std::iter::repeat_n(empty, axes).collect() };
        self.adding(nothing, tile)
    }

    fn adding(&self, between: Between, tile: &End) -> Between {
        let extent = if between.extent.is_empty() {
            between.extent
        } else {
            self.tables.include(between.extent, tile)
        };
        Between { volume: between.volume + tile.volume, extent }
    }

    /// Searches the sections from `fixed` to the children of `parent`, but for the `skipped`
    /// children nearest in time, which `between` includes.
    fn split(
        &mut self,
        fixed: &End,
        parent: &End,
        cut: Cut,
        skipped: usize,
        between: Between,
    ) -> ControlFlow<()> {
        let mut open = self.bound_children(fixed, parent, cut, skipped, between);
        if self.stops_at_first && self.has_improved() {
            return ControlFlow::Break(());
        }
        if self.nodes_since_pulse >= NODES_A_PULSE {
            self.nodes_since_pulse = 0;
            (self.pulse)()?;
        }
        // The most promising go first, since a higher lower bound sets more of the rest aside.
        open.sort_unstable_by(|a, b| b.lower.total_cmp(&a.lower));
        for Node { upper, child, between, .. } in open {
            if self.try_set_aside(upper) {
                continue;
            }
            // The larger tile is the larger source of doubt.
            if child.level < fixed.level {
                self.split(fixed, &child, cut, 0, between)?;
            } else {
                self.split(&child, fixed, cut.other(), 0, between)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Bounds the node of each child, from the nearest in time to the farthest, and returns those
    /// that cannot be set aside yet.
    fn bound_children(
        &mut self,
        fixed: &End,
        parent: &End,
        cut: Cut,
        skipped: usize,
        mut between: Between,
    ) -> Vec<Node> {
        let count = self.tables.child_count();
        let mut open = Vec::new();
        for step in skipped..count {
            let position = match cut {
                Cut::Start => count - 1 - step,
                Cut::End => step,
            };
            let child = self.tables.child(parent, position);
            let with_child = self.adding(between.clone(), &child);
            let size = self.size(fixed, &child, &with_child);
            let lower = size / (with_child.volume + fixed.volume);
            let upper = size / between.volume;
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
            if !self.try_set_aside(upper) {
                open.push(Node { lower, upper, child, between });
            }
            between = with_child;
            self.nodes_since_pulse += 1;
        }
        open
    }

    /// Sets a node aside if its upper bound is within the tolerance, and says whether it did.
    fn try_set_aside(&mut self, upper: f64) -> bool {
        if upper > self.lower * (1.0 + self.tolerance) {
            return false;
        }
        self.upper = self.upper.max(upper);
        true
    }

    /// The numerator of the measure, for the whole of both tiles. `rest` includes the second.
    fn size(&self, a: &End, b: &End, rest: &Between) -> f64 {
        let tables = self.tables;
        if self.measure == Measure::Box {
            let extent = tables.include(rest.extent.clone(), a);
            return extent.iter().map(|side| side.high - side.low).product();
        }
        let mut farthest = 0.0;
        if tables.curve.is_cube() {
            farthest = self.distance(&a.centre, &b.centre, a.width.midpoint(b.width));
        } else {
            for p in tables.vertices_of(a) {
                for q in tables.vertices_of(b) {
                    farthest = self.distance(&p, &q, 0.0).max(farthest);
                }
            }
        }
        farthest.powi(tables.curve.dim() as i32)
    }

    /// The distance in the measure's norm, with `slack` added on every axis.
    fn distance(&self, p: &Point, q: &Point, slack: f64) -> f64 {
        let dim = self.tables.curve.dim();
        let sides = p[..dim].iter().zip(q).map(|(p, q)| (p - q).abs() + slack);
        match self.measure {
            Measure::Euclidean => sides.map(|side| side * side).sum::<f64>().sqrt(),
            Measure::Manhattan => sides.sum(),
            Measure::Maximum | Measure::Box => sides.fold(0.0, f64::max),
        }
    }
}
