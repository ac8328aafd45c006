//! The rules in floating point, with lengths in widths of the tile, for the search for bounds.

use arrayvec::ArrayVec;

use super::pairs::Pair;
use super::volume::volume;
use crate::notation::Transform;
use crate::traversal::{Curve, RuleId, Shape, Tile};

pub(super) const MAX_DIM: usize = 12;

pub(super) type Point = [f64; MAX_DIM];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Largest,
    Straight,
    Manhattan,
    Box,
}

pub(super) struct Tables<'a> {
    pub curve: &'a Curve,
    ids: &'a [RuleId],
    pub children: Vec<Vec<(Point, Transform, usize)>>,
    /// For each rule; empty for a cube.
    vertices: Vec<Vec<Point>>,
    volume: f64,
    pub parents: Vec<Tile>,
    pub joins: Vec<Pair>,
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

    pub fn end(&self, tile: &Tile) -> End {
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

    pub fn child(&self, parent: &End, position: usize) -> End {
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

    pub fn corners<'b>(&'b self, end: &'b End) -> impl Iterator<Item = Point> + 'b {
        self.vertices[end.rule].iter().map(|vertex| placed(end, vertex, end.width))
    }

    pub fn include(&self, mut bounds: Extent, end: &End) -> Extent {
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
pub(super) struct End {
    pub centre: Point,
    pub width: f64,
    pub volume: f64,
    transform: Transform,
    rule: usize,
    pub level: u32,
    pub index: u128,
}

pub(super) type Extent = ArrayVec<(f64, f64), MAX_DIM>;
