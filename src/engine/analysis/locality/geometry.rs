//! The rules in floating point, with lengths in widths of the tile, for the search for bounds.

use arrayvec::ArrayVec;

use super::volume::volume;
use crate::engine::analysis::pairs::Pair;
use crate::engine::notation::Transform;
use crate::engine::traversal::{Curve, Interval, RuleId, Shape, Tile};

/// The highest dimension in which locality is measured.
pub(super) const MAX_DIM: usize = 12;

/// Coordinates past the curve's dimension are zero.
pub(super) type Point = [f64; MAX_DIM];

/// A box, as its side on each axis.
pub(super) type Extent = ArrayVec<Interval<f64>, MAX_DIM>;

/// How the size of a section is taken.
#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
pub(crate) enum Measure {
    /// The distance between its ends in the maximum norm.
    Maximum,
    /// The same in the Euclidean norm.
    Euclidean,
    /// The same in the Manhattan norm.
    Manhattan,
    /// The volume of its bounding box.
    Box,
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::Maximum, Self::Euclidean, Self::Manhattan, Self::Box];
}

/// A tile in floating point, in which some sections start or end.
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

/// A child in its parent's own frame.
struct Child {
    /// In the child's widths, from the parent's centre.
    offset: Point,
    transform: Transform,
    rule: usize,
}

/// All that the search needs to know of a curve.
pub(super) struct Tables<'a> {
    pub curve: &'a Curve,
    /// For each rule.
    children: Vec<Vec<Child>>,
    /// For each rule; empty for a cube.
    vertices: Vec<Vec<Point>>,
    /// Of a tile of width 1.
    volume: f64,
    /// A tile of each rule, among whose children the search begins.
    pub parents: Vec<Tile>,
    /// A pair of each kind of consecutive tiles.
    pub joins: Vec<Pair>,
}

impl<'a> Tables<'a> {
    /// The curve's rules are numbered without gaps, and each has one of the `parents`.
    pub fn new(curve: &'a Curve, parents: Vec<Tile>, joins: Vec<Pair>) -> Self {
        let ids = 0..parents.len() as RuleId;
        let children = ids.clone().map(|id| children(curve, id)).collect();
        let vertices = ids.map(|id| vertices(curve, id)).collect();
        Self { curve, children, vertices, volume: volume(curve), parents, joins }
    }

    /// The number of children of each rule.
    pub fn child_count(&self) -> usize {
        self.children[0].len()
    }

    /// A bound that takes no search: a section lies within two touching tiles and holds a child.
    pub fn crude_bound(&self, measure: Measure) -> f64 {
        let dim = self.curve.dim() as f64;
        let coordinates = self.vertices.iter().flatten().flatten();
        let half_width = coordinates.fold(0.5, |widest, value| value.abs().max(widest));
        let diagonal = match measure {
            Measure::Maximum | Measure::Box => 1.0,
            Measure::Euclidean => dim.sqrt(),
            Measure::Manhattan => dim,
        };
        let two_tiles = 4.0 * half_width;
        (two_tiles * diagonal).powf(dim) * self.curve.children() as f64 / self.volume
    }

    /// A tile, taken to be of width 1.
    pub fn end(&self, tile: &Tile) -> End {
        End {
            centre: point(self.curve, tile.centre.iter().map(|&ticks| ticks as f64)),
            width: 1.0,
            volume: self.volume,
            transform: tile.transform,
            rule: tile.rule as usize,
            level: tile.level,
            index: tile.index,
        }
    }

    pub fn child(&self, parent: &End, position: usize) -> End {
        let children = &self.children[parent.rule];
        let count = children.len();
        let digit = if parent.transform.reversed { count - 1 - position } else { position };
        let child = &children[digit];
        let width = parent.width / f64::from(self.curve.scale());
        End {
            centre: placed(parent, &child.offset, width),
            width,
            volume: parent.volume / count as f64,
            transform: parent.transform.compose(&child.transform),
            rule: child.rule,
            level: parent.level + 1,
            index: parent.index.wrapping_mul(count as u128).wrapping_add(position as u128),
        }
    }

    /// The tile's vertices; none for a cube.
    pub fn vertices_of<'b>(&'b self, end: &'b End) -> impl Iterator<Item = Point> + 'b {
        self.vertices[end.rule].iter().map(|vertex| placed(end, vertex, end.width))
    }

    /// The box around `extent` and a tile.
    pub fn include(&self, mut extent: Extent, end: &End) -> Extent {
        if self.curve.shapes.on_grid {
            widen(&mut extent, &end.centre, end.width / 2.0);
        } else {
            for vertex in self.vertices_of(end) {
                widen(&mut extent, &vertex, 0.0);
            }
        }
        extent
    }
}

fn children(curve: &Curve, id: RuleId) -> Vec<Child> {
    let children = (0..curve.children()).map(|digit| curve.child(id, digit));
    children
        .map(|child| Child {
            offset: point(curve, child.centre.iter().map(|&ticks| ticks.into())),
            transform: child.transform,
            rule: child.rule as usize,
        })
        .collect()
}

fn vertices(curve: &Curve, id: RuleId) -> Vec<Point> {
    let Shape::Polytope(shape) = curve.shape(id) else { return Vec::new() };
    let in_widths = |vertex: &Vec<i64>| point(curve, vertex.iter().map(|&ticks| ticks as f64));
    shape.vertices.iter().map(in_widths).collect()
}

/// From ticks to widths of the tile.
fn point(curve: &Curve, ticks: impl Iterator<Item = f64>) -> Point {
    let width = (2 * curve.shapes.half_cell_ticks) as f64;
    let mut point = Point::default();
    for (slot, ticks) in point.iter_mut().zip(ticks) {
        *slot = ticks / width;
    }
    point
}

/// The point at `scale` times `offset` from a tile's centre, in the tile's own frame.
fn placed(tile: &End, offset: &Point, scale: f64) -> Point {
    let mut point = tile.centre;
    for (value, (axis, mirror)) in offset.iter().zip(tile.transform.targets()) {
        point[axis] += if mirror { -scale * value } else { scale * value };
    }
    point
}

/// Grows a box to enclose a cube.
fn widen(extent: &mut Extent, centre: &Point, half_width: f64) {
    for (side, value) in extent.iter_mut().zip(centre) {
        side.low = side.low.min(value - half_width);
        side.high = side.high.max(value + half_width);
    }
}
