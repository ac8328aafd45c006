//! Branch and bound over the sections of a continuous curve.
//!
//! A node stands for all sections that start in one tile and end in a later one. Their extent is
//! at most that from the whole of one tile to the whole of the other, which one of them attains.
//! Their volume is at least that of the tiles between, and at most that with both tiles. The two
//! ratios bound the measure, and close in on each other as the tiles are split.

use std::ops::ControlFlow;

use super::Witness;
use super::geometry::{End, Extent, Measure, Point, Tables};
use super::pairs::Pair;

const NODES_A_PULSE: usize = 50_000;

/// What lies between a node's two tiles.
#[derive(Clone)]
struct Between {
    volume: f64,
    /// Kept only for the box ratio.
    extent: Extent,
}

pub(super) struct Search<'a> {
    tables: &'a Tables<'a>,
    measure: Measure,
    tolerance: f64,
    pulse: &'a mut dyn FnMut() -> ControlFlow<()>,
    nodes: usize,
    pub lower: f64,
    /// The largest upper bound of any node that was set aside.
    pub upper: f64,
    best: Option<[End; 2]>,
}

impl<'a> Search<'a> {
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
            nodes: NODES_A_PULSE,
            lower,
            upper: 0.0,
            best: None,
        }
    }

    /// Every section is similar to one that starts and ends in different children of one rule. If
    /// those are consecutive, it is part of a join.
    pub fn run(&mut self) -> ControlFlow<()> {
        let (tables, count) = (self.tables, self.tables.children[0].len());
        let sides = if self.measure == Measure::Box { tables.curve.dim() } else { 0 };
        let nothing = Between {
            volume: 0.0,
            extent: std::iter::repeat_n((f64::INFINITY, f64::NEG_INFINITY), sides).collect(),
        };
        for parent in tables.parents.iter().map(|tile| tables.end(tile)) {
            for first in 0..count - 2 {
                let between = self.adding(nothing.clone(), &tables.child(&parent, first + 1));
                self.split(
                    &tables.child(&parent, first),
                    &parent,
                    first + 2..count,
                    between,
                    false,
                )?;
            }
        }
        for Pair(a, b) in &tables.joins {
            // The two children that meet are a join of their own.
            let (a, b) = (tables.end(a), tables.end(b));
            let last = tables.child(&a, count - 1);
            self.split(
                &last,
                &b,
                1..count,
                self.adding(nothing.clone(), &tables.child(&b, 0)),
                false,
            )?;
            self.split(&b, &a, (0..count - 1).rev(), self.adding(nothing.clone(), &last), true)?;
        }
        ControlFlow::Continue(())
    }

    /// The section that raised the lower bound last, if one did and indices can name it.
    pub fn section(&self) -> Option<Option<Witness>> {
        let ([start, end], curve) = (self.best.as_ref()?, self.tables.curve);
        let level = start.level.max(end.level);
        let named = curve.grid(level).ok().map(|grid| {
            (grid.cells_of(start.level, start.index).0, grid.cells_of(end.level, end.index).1)
        });
        Some(named.and_then(|(first, last)| Witness::new(curve, level, first, last)))
    }

    fn adding(&self, between: Between, end: &End) -> Between {
        let extent = if between.extent.is_empty() {
            between.extent
        } else {
            self.tables.include(between.extent, end)
        };
        Between { volume: between.volume + end.volume, extent }
    }

    /// Pairs `fixed` with children of `parent`, given from the nearest in time to the farthest.
    fn split(
        &mut self,
        fixed: &End,
        parent: &End,
        positions: impl Iterator<Item = usize>,
        mut between: Between,
        is_start: bool,
    ) -> ControlFlow<()> {
        let mut open = Vec::new();
        for position in positions {
            let child = self.tables.child(parent, position);
            let further = self.adding(between.clone(), &child);
            let extent = self.extent(fixed, &child, &further);
            let (lower, upper) =
                (extent / (further.volume + fixed.volume), extent / between.volume);
            if lower > self.lower {
                self.lower = lower;
                self.best = Some(if is_start {
                    [child.clone(), fixed.clone()]
                } else {
                    [fixed.clone(), child.clone()]
                });
            }
            if self.is_worth_splitting(upper) {
                open.push((lower, upper, child, between));
            }
            between = further;
            self.nodes += 1;
        }
        if self.nodes >= NODES_A_PULSE {
            self.nodes = 0;
            (self.pulse)()?;
        }
        open.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let count = self.tables.children[0].len();
        for (_, upper, child, between) in open {
            if self.is_worth_splitting(upper) {
                // The larger tile is the larger source of doubt.
                let (kept, cut, cuts_start) = if child.level < fixed.level {
                    (fixed, &child, is_start)
                } else {
                    (&child, fixed, !is_start)
                };
                let outwards = |step| if cuts_start { count - 1 - step } else { step };
                self.split(
                    kept,
                    cut,
                    (0..count).map(outwards).collect::<Vec<_>>().into_iter(),
                    between,
                    cuts_start,
                )?;
            }
        }
        ControlFlow::Continue(())
    }

    fn is_worth_splitting(&mut self, upper: f64) -> bool {
        let is_worth = upper > self.lower * (1.0 + self.tolerance);
        if !is_worth {
            self.upper = self.upper.max(upper);
        }
        is_worth
    }

    /// The numerator of the measure, for the whole of both tiles. `rest` includes the second.
    fn extent(&self, a: &End, b: &End, rest: &Between) -> f64 {
        let (tables, dim) = (self.tables, self.tables.curve.dim());
        let distance = |p: &Point, q: &Point, slack: f64| {
            let sides = p[..dim].iter().zip(q).map(|(p, q)| (p - q).abs() + slack);
            match self.measure {
                Measure::Straight => sides.map(|side| side * side).sum::<f64>().sqrt(),
                Measure::Manhattan => sides.sum(),
                _ => sides.fold(0.0, f64::max),
            }
        };
        if self.measure == Measure::Box {
            return tables
                .include(rest.extent.clone(), a)
                .iter()
                .map(|side| side.1 - side.0)
                .product();
        }
        let farthest = match tables.curve.is_cube() {
            true => distance(&a.centre, &b.centre, a.width.midpoint(b.width)),
            false => tables
                .corners(a)
                .flat_map(|p| tables.corners(b).map(move |q| distance(&p, &q, 0.0)))
                .fold(0.0, f64::max),
        };
        farthest.powi(dim as i32)
    }
}
