//! A curve's rules converted to floating point, for the search for bounds on locality.

use arrayvec::ArrayVec;

use super::volume::volume;
use crate::engine::analysis::pairs::Pair;
use crate::engine::notation::Transform;
use crate::engine::traversal::{Curve, Interval, RuleId, Shape, Tile};

/// The highest dimension in which locality is measured.
pub(super) const MAX_DIM: usize = 12;

/// A point in floating point. Coordinates past the curve's dimension are zero.
pub(super) type Point = [f64; MAX_DIM];

/// An axis-aligned box, as its interval on each axis.
pub(super) type BoundingBox = ArrayVec<Interval<f64>, MAX_DIM>;

/// A measure of locality. Each is the worst ratio of a section's size to its volume, and the
/// variants differ in how they take the size.
#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
pub(crate) enum Measure {
    /// The distance between the section's ends in the maximum norm, to the power d.
    Maximum,
    /// The distance between the section's ends in the Euclidean norm, to the power d.
    Euclidean,
    /// The distance between the section's ends in the Manhattan norm, to the power d.
    Manhattan,
    /// The volume of the section's bounding box.
    Box,
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::Maximum, Self::Euclidean, Self::Manhattan, Self::Box];
}

/// A tile in floating point. Lengths are in widths of the tile at which the search began.
#[derive(Clone)]
pub(super) struct FloatTile {
    pub centre: Point,
    pub width: f64,
    pub volume: f64,
    transform: Transform,
    rule: usize,
    pub level: u32,
    pub index: u128,
}

/// A child of a rule in floating point, relative to its parent.
struct FloatChild {
    /// The child's centre, measured from the parent's centre in widths of the child.
    offset: Point,
    transform: Transform,
    rule: usize,
}

/// Everything that the search for bounds on locality needs to know about a curve, precomputed.
pub(super) struct Geometry<'a> {
    pub curve: &'a Curve,
    /// The children of each rule, indexed by rule and then by digit.
    children: Vec<Vec<FloatChild>>,
    /// The vertices of each rule's shape, for a tile of width 1 at the origin; empty for a cube.
    vertices: Vec<Vec<Point>>,
    /// The volume of a tile of width 1.
    volume: f64,
    /// One tile of each rule. The search begins among their children.
    pub parents: Vec<Tile>,
    /// One pair of consecutive tiles of each kind.
    pub joins: Vec<Pair>,
}

impl<'a> Geometry<'a> {
    /// Converts a curve's rules. They must be numbered from 0 without gaps, and `parents` must have
    /// one tile of each.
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

    /// A loose upper bound on a measure that needs no search. At some level, any section lies
    /// within two touching tiles and contains a whole child.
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

    /// Converts a tile to floating point, scaled so that its width is 1.
    pub fn float_tile(&self, tile: &Tile) -> FloatTile {
        FloatTile {
            centre: point(self.curve, tile.centre.iter().map(|&ticks| ticks as f64)),
            width: 1.0,
            volume: self.volume,
            transform: tile.transform,
            rule: tile.rule as usize,
            level: tile.level,
            index: tile.index,
        }
    }

    /// The child of `parent` at `position` in the order of travel.
    pub fn child(&self, parent: &FloatTile, position: usize) -> FloatTile {
        let children = &self.children[parent.rule];
        let count = children.len();
        let digit = if parent.transform.reversed { count - 1 - position } else { position };
        let child = &children[digit];
        let width = parent.width / f64::from(self.curve.scale());
        FloatTile {
            centre: placed(parent, &child.offset, width),
            width,
            volume: parent.volume / count as f64,
            transform: parent.transform.compose(&child.transform),
            rule: child.rule,
            level: parent.level + 1,
            index: parent.index.wrapping_mul(count as u128).wrapping_add(position as u128),
        }
    }

    /// Iterates over a tile's vertices. Yields nothing if the tile is a cube.
    pub fn vertices_of<'b>(&'b self, tile: &'b FloatTile) -> impl Iterator<Item = Point> + 'b {
        self.vertices[tile.rule].iter().map(|vertex| placed(tile, vertex, tile.width))
    }

    /// Returns `bounding_box` grown to enclose `tile`.
    pub fn include(&self, mut bounding_box: BoundingBox, tile: &FloatTile) -> BoundingBox {
        if self.curve.shapes.on_grid {
            widen(&mut bounding_box, &tile.centre, tile.width / 2.0);
        } else {
            for vertex in self.vertices_of(tile) {
                widen(&mut bounding_box, &vertex, 0.0);
            }
        }
        bounding_box
    }
}

fn children(curve: &Curve, id: RuleId) -> Vec<FloatChild> {
    let children = (0..curve.children()).map(|digit| curve.child(id, digit));
    children
        .map(|child| FloatChild {
            offset: point(curve, child.centre.iter().map(|&ticks| ticks.into())),
            transform: child.transform,
            rule: child.rule as usize,
        })
        .collect()
}

/// The vertices of a rule's shape, in widths of the tile from its centre; empty for a cube.
fn vertices(curve: &Curve, id: RuleId) -> Vec<Point> {
    let Shape::Polytope(shape) = curve.shape(id) else { return Vec::new() };
    let in_widths = |vertex: &Vec<i64>| point(curve, vertex.iter().map(|&ticks| ticks as f64));
    shape.vertices.iter().map(in_widths).collect()
}

/// Converts coordinates in ticks to a point in widths of a tile.
fn point(curve: &Curve, ticks: impl Iterator<Item = f64>) -> Point {
    let width = (2 * curve.shapes.half_cell_ticks) as f64;
    let mut point = Point::default();
    for (slot, ticks) in point.iter_mut().zip(ticks) {
        *slot = ticks / width;
    }
    point
}

/// The point at `scale` times `offset` from a tile's centre, where `offset` is along the tile's own
/// axes.
fn placed(tile: &FloatTile, offset: &Point, scale: f64) -> Point {
    let mut point = tile.centre;
    for (value, (axis, mirror)) in offset.iter().zip(tile.transform.targets()) {
        point[axis] += if mirror { -scale * value } else { scale * value };
    }
    point
}

/// Grows a bounding box to enclose the cube with this centre and half width.
fn widen(bounding_box: &mut BoundingBox, centre: &Point, half_width: f64) {
    for (interval, value) in bounding_box.iter_mut().zip(centre) {
        interval.low = interval.low.min(value - half_width);
        interval.high = interval.high.max(value + half_width);
    }
}
