//! Tiles, and the plain recursion from a tile to its children that every fast path is tested
//! against.

use super::shape::CELL_TICKS;
use super::{AxisBox, ChildRun, Curve, Interval, RuleId, Shape};
use crate::engine::notation::{Transform, Vector};

/// One copy of a rule's shape at some level: scaled down, transformed and moved into position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tile {
    pub level: u32,
    /// The tile's number among those of its level.
    pub index: u128,
    /// The centre of the tile's bounding cube, measured from the centre of the whole curve in ticks
    /// of the tile's level.
    pub centre: Vector<i128>,
    /// The transform from the tile's own frame to that of the whole curve.
    pub transform: Transform,
    pub rule: RuleId,
}

impl Tile {
    /// The tile at level 0: the whole shape, filled by `rule`.
    pub fn root(curve: &Curve, rule: RuleId) -> Self {
        let centre = std::iter::repeat_n(0, curve.dim()).collect();
        Self { level: 0, index: 0, centre, transform: Transform::identity(curve.dim()), rule }
    }

    /// The descendant `depth` levels below this tile that is number `index` among them, in the
    /// order of travel.
    pub fn descendant(&self, curve: &Curve, depth: u32, index: u128) -> Self {
        let mut tile = self.clone();
        for position in positions_upwards(curve, depth, index).into_iter().rev() {
            tile.descend(curve, position);
        }
        tile
    }

    /// The child at `position` in the order of travel.
    pub fn child(&self, curve: &Curve, position: u128) -> Self {
        let mut tile = self.clone();
        tile.descend(curve, position);
        tile
    }

    /// Replaces this tile with its child at `position` in the order of travel.
    pub fn descend(&mut self, curve: &Curve, position: u128) {
        let child = curve.child(self.rule, self.digit(curve, position));
        let scale = i128::from(curve.scale());
        for (&offset, (axis, mirror)) in child.centre.iter().zip(self.transform.targets()) {
            let offset = i128::from(if mirror { -offset } else { offset });
            self.centre[axis] = self.centre[axis] * scale + offset;
        }
        self.transform = self.transform.compose(&child.transform);
        self.rule = child.rule;
        self.level += 1;
        // The index may wrap, as searches that go deeper than 128 bits can count do not use it.
        self.index = self.index.wrapping_mul(curve.children()).wrapping_add(position);
    }

    /// Overwrites this tile with `other`, which must have the same dimension. Unlike `clone`, it
    /// skips the unused capacity of the centre's vector.
    pub fn copy_from(&mut self, other: &Self) {
        self.centre.copy_from_slice(&other.centre);
        self.level = other.level;
        self.index = other.index;
        self.rule = other.rule;
        self.transform = other.transform;
    }

    /// Converts a child's position in the order of travel to its digit in the rule, or the reverse.
    /// They differ only if this tile is reversed.
    pub fn digit(&self, curve: &Curve, position: u128) -> u128 {
        if self.transform.reversed { curve.children() - 1 - position } else { position }
    }

    /// Converts a range of children's positions in the order of travel to the range of their digits
    /// in the rule.
    pub fn digits(&self, curve: &Curve, run: ChildRun) -> ChildRun {
        if !self.transform.reversed {
            return run;
        }
        ChildRun { first: curve.children() - curve.run_length(run.free) - run.first, ..run }
    }

    /// A bounding box of the centres of the children at the positions in `run`, in this tile's own
    /// frame.
    pub fn local_centre_bounds(&self, curve: &Curve, run: ChildRun) -> AxisBox<i32> {
        curve.rules.centre_bounds(self.rule, self.digits(curve, run))
    }

    /// A bounding box of the centres of the children at the positions in `run`, in the frame of the
    /// whole curve and the ticks of the children's level.
    pub fn centre_bounds(&self, curve: &Curve, run: ChildRun) -> AxisBox<i128> {
        let offsets = self.local_centre_bounds(curve, run).turned(&self.transform);
        let origins = self.centre.iter().map(|centre| centre * i128::from(curve.scale()));
        let absolute = |(origin, offset): (i128, Interval<i32>)| Interval {
            low: origin + i128::from(offset.low),
            high: origin + i128::from(offset.high),
        };
        origins.zip(offsets.sides).map(absolute).collect()
    }

    /// The position of the child whose grid coordinates, modulo the scale, are `last_digits`. The
    /// curve must fill a cube.
    pub fn position_of(&self, curve: &Curve, last_digits: &[u32]) -> u128 {
        let middle = curve.scale() as i32 - 1;
        let local = self.transform.targets().map(|(axis, mirror)| {
            let offset = 2 * last_digits[axis] as i32 - middle;
            if mirror { -offset } else { offset }
        });
        self.digit(curve, curve.rules.digit_at(self.rule, &local.collect::<Vector<_>>()))
    }

    /// The descendant `depth` levels down whose coordinates, counted from this tile's lowest
    /// corner, are `cell`. The curve must fill a cube.
    pub fn descendant_at(&self, curve: &Curve, depth: u32, cell: &[u64]) -> Self {
        let scale = u64::from(curve.scale());
        let mut tile = self.clone();
        for below in (0..depth).rev() {
            let width = scale.pow(below);
            let digits: Vector<u32> = cell.iter().map(|x| (x / width % scale) as u32).collect();
            tile.descend(curve, tile.position_of(curve, &digits));
        }
        tile
    }

    /// The tile's vertices in ticks of its level, or `None` if the tile is a cube.
    pub fn vertices(&self, curve: &Curve) -> Option<Vec<Vector<i128>>> {
        let Shape::Polytope(polytope) = curve.shape(self.rule) else { return None };
        let absolute = |vertex: &Vec<i64>| {
            let axes = self.centre.iter().zip(self.transform.apply(vertex));
            axes.map(|(centre, offset)| centre + i128::from(offset)).collect()
        };
        Some(polytope.vertices.iter().map(absolute).collect())
    }

    /// The centroid, measured from the centre of the unit cube in units of that cube's width.
    pub fn centroid(&self, curve: &Curve) -> Vec<f64> {
        let cells_across = f64::from(curve.scale()).powi(self.level as i32);
        let width = 2.0 * curve.shapes.half_cell_ticks as f64 * cells_across;
        let offset = match curve.shape(self.rule) {
            Shape::Polytope(shape) => shape.centroid(),
            Shape::Cube => vec![0.0; curve.dim()],
        };
        let ticks = self.centre.iter().zip(self.transform.apply(&offset));
        ticks.map(|(&centre, offset)| (centre as f64 + offset) / width).collect()
    }

    /// Whether two tiles of one level have a vertex in common.
    pub fn touches(&self, other: &Self, curve: &Curve) -> bool {
        let apart = self.centre.iter().zip(&other.centre).any(|(a, b)| (a - b).abs() > CELL_TICKS);
        if curve.shapes.on_grid && (apart || curve.is_cube()) {
            return !apart;
        }
        let both = self.vertices(curve).zip(other.vertices(curve));
        both.is_some_and(|(own, others)| own.iter().any(|vertex| others.contains(vertex)))
    }
}

/// Splits the `index` of a tile `depth` levels down into its position, and those of its ancestors,
/// within their parents. The deepest level comes first.
#[inline]
pub(super) fn positions_upwards(curve: &Curve, depth: u32, mut index: u128) -> Vector<u128> {
    let mut chain = Vector::new();
    for _ in 0..depth {
        let (parent, position) = curve.split(index);
        chain.push(position);
        index = parent;
    }
    chain
}
