//! Branch and bound over the sections of a continuous curve.
//!
//! A node stands for all sections that start in one tile and end in a later one. Their extent is
//! at most that from the whole of one tile to the whole of the other, which one of them attains.
//! Their volume is at least that of the tiles between, and at most that with both tiles. The two
//! ratios bound the measure, and close in on each other as the tiles are split.

use std::ops::ControlFlow;

use arrayvec::ArrayVec;

use super::Witness;
use super::pairs::Pair;
use super::volume::volume;
use crate::notation::Transform;
use crate::traversal::{Curve, RuleId, Shape, Tile};

pub(super) const MAX_DIM: usize = 12;
const NODES_A_PULSE: usize = 50_000;

type Point = [f64; MAX_DIM];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Largest,
    Straight,
    Manhattan,
    Box,
}

/// The rules in floating point, with lengths in widths of the tile.
pub(super) struct Tables<'a> {
    curve: &'a Curve,
    ids: &'a [RuleId],
    children: Vec<Vec<(Point, Transform, usize)>>,
    /// For each rule; empty for a cube.
    vertices: Vec<Vec<Point>>,
    volume: f64,
    parents: Vec<Tile>,
    joins: Vec<Pair>,
}

impl<'a> Tables<'a> {
    pub fn new(curve: &'a Curve, ids: &'a [RuleId], parents: Vec<Tile>, joins: Vec<Pair>) -> Self {
        let mut tables = Self {
            curve,
            ids,
            children: Vec::new(),
            vertices: Vec::new(),
            volume: volume(curve),
            parents,
            joins,
        };
        for &id in ids {
            let child = |digit| {
                let child = curve.child(id, digit);
                (
                    tables.point(child.centre.iter().map(|&ticks| ticks.into())),
                    child.transform,
                    tables.number(child.rule),
                )
            };
            let children = (0..curve.children()).map(child).collect();
            let vertices = match curve.shape(id) {
                Shape::Cube => Vec::new(),
                Shape::Polytope(shape) => shape
                    .vertices
                    .iter()
                    .map(|v| tables.point(v.iter().map(|&ticks| ticks as f64)))
                    .collect(),
            };
            tables.children.push(children);
            tables.vertices.push(vertices);
        }
        tables
    }

    /// A bound that takes no search: a section lies within two touching tiles and holds a child.
    pub fn crude_bound(&self, measure: Measure) -> f64 {
        let dim = self.curve.dim() as f64;
        let half =
            self.vertices.iter().flatten().flatten().fold(0.5, |half, value| value.abs().max(half));
        let diagonal = match measure {
            Measure::Largest | Measure::Box => 1.0,
            Measure::Straight => dim.sqrt(),
            Measure::Manhattan => dim,
        };
        (4.0 * half * diagonal).powf(dim) * self.curve.children() as f64 / self.volume
    }

    fn number(&self, rule: RuleId) -> usize {
        self.ids.iter().position(|&id| id == rule).unwrap_or(0)
    }

    fn point(&self, ticks: impl Iterator<Item = f64>) -> Point {
        let mut point = Point::default();
        point
            .iter_mut()
            .zip(ticks)
            .for_each(|(slot, ticks)| *slot = ticks / (2 * self.curve.shapes.grain) as f64);
        point
    }

    fn end(&self, tile: &Tile) -> End {
        let (centre, rule) =
            (self.point(tile.centre.iter().map(|&ticks| ticks as f64)), self.number(tile.rule));
        End {
            centre,
            width: 1.0,
            volume: self.volume,
            transform: tile.transform,
            rule,
            level: tile.level,
            index: tile.index,
        }
    }

    fn child(&self, parent: &End, position: usize) -> End {
        let children = &self.children[parent.rule];
        let (offset, transform, rule) = &children
            [if parent.transform.reversed { children.len() - 1 - position } else { position }];
        let width = parent.width / f64::from(self.curve.scale());
        End {
            centre: placed(parent, offset, width),
            width,
            volume: parent.volume / children.len() as f64,
            transform: parent.transform.compose(transform),
            rule: *rule,
            level: parent.level + 1,
            index: parent.index.wrapping_mul(children.len() as u128).wrapping_add(position as u128),
        }
    }

    fn corners<'b>(&'b self, end: &'b End) -> impl Iterator<Item = Point> + 'b {
        self.vertices[end.rule].iter().map(|vertex| placed(end, vertex, end.width))
    }

    fn include(&self, mut bounds: Extent, end: &End) -> Extent {
        let mut widen = |centre: Point, half: f64| {
            bounds.iter_mut().zip(centre).for_each(|(side, value)| {
                *side = (side.0.min(value - half), side.1.max(value + half))
            });
        };
        match self.curve.shapes.on_grid {
            true => widen(end.centre, end.width / 2.0),
            false => self.corners(end).for_each(|corner| widen(corner, 0.0)),
        }
        bounds
    }
}

fn placed(tile: &End, offset: &Point, scale: f64) -> Point {
    let mut point = tile.centre;
    for (value, (axis, mirror)) in offset.iter().zip(tile.transform.targets()) {
        point[axis] += if mirror { -scale * value } else { scale * value };
    }
    point
}

/// The tile in which a node's sections start or end.
#[derive(Clone)]
struct End {
    centre: Point,
    width: f64,
    volume: f64,
    transform: Transform,
    rule: usize,
    level: u32,
    index: u128,
}

type Extent = ArrayVec<(f64, f64), MAX_DIM>;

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
