//! Follows a point down the recursion, one child at a time, in exact arithmetic.

use super::cells::wrong_length;
use super::expansion::Expansion;
use crate::engine::error::{Error, Result};
use crate::engine::notation::Vector;
use crate::engine::traversal::{Child, Curve, Grid, RuleId, Shape, Tile};

/// In a shape other than a cube, a real coordinate is rounded down to a multiple of `1 / UNIT`.
const UNIT: i128 = 1 << 80;
/// The bound on a real coordinate, in widths of the unit cube. No shape reaches this far from the
/// origin, and within it no sum overflows.
const MAX_COORDINATE: f64 = 16.0;

/// A point or cell that is being located, by descending one level at a time into the child that
/// holds it.
#[derive(PartialEq)]
pub(super) enum Probe {
    /// A real point of a cube, as the remaining digits of each coordinate.
    Digits(Vec<Expansion>),
    /// A cell of a cube. The next level's tiles are `width` cells wide.
    Cell { cell: Vec<u64>, width: u64 },
    /// A point of any other shape: `point / unit`, in ticks from the current tile's centre and
    /// along that tile's own axes.
    Local { point: Vec<i128>, unit: i128 },
}

impl Probe {
    /// A probe for a real point, given in widths of the unit cube from its lowest corner. Fails if
    /// the point is outside the curve's shape or has the wrong number of coordinates.
    pub fn of_point(curve: &Curve, point: &[f64]) -> Result<Self> {
        if point.len() != curve.dim() {
            return Err(wrong_length(curve.dim(), point.len()));
        }
        if curve.is_cube() {
            return Self::in_cube(point);
        }
        let outside =
            || Error::invalid("the point is out of range: it is outside the curve's shape");
        if !point.iter().all(|value| value.abs() < MAX_COORDINATE) {
            return Err(outside());
        }
        let width = 2 * i128::from(curve.shapes.half_cell_ticks);
        let from_centre = |value: &f64| (value * UNIT as f64).floor() as i128 - UNIT / 2;
        let ticks = point.iter().map(|value| from_centre(value) * width).collect();
        Self::in_polytope(curve, ticks, UNIT).ok_or_else(outside)
    }

    /// A probe for a real point of a cube. Fails unless every coordinate is from 0 to 1.
    fn in_cube(point: &[f64]) -> Result<Self> {
        let mut axes = Vec::with_capacity(point.len());
        for (axis, &value) in (1..).zip(point) {
            let Some(digits) = Expansion::new(value) else {
                return Err(Error::invalid(format!(
                    "coordinate {axis} of the point is out of range: it runs from 0 to 1"
                )));
            };
            axes.push(digits);
        }
        Ok(Self::Digits(axes))
    }

    /// A probe for `point / unit`, in ticks of level 0 from the centre. `None` if the point is
    /// outside the curve's shape.
    pub fn in_polytope(curve: &Curve, point: Vec<i128>, unit: i128) -> Option<Self> {
        is_inside(curve, 0, &point, unit).then_some(Self::Local { point, unit })
    }

    /// Descends to the grid's level, and returns the index of the tile that holds the point.
    pub fn index(mut self, grid: &Grid) -> u128 {
        let mut tile = grid.root();
        for _ in 0..grid.level() {
            tile.descend(grid.curve(), self.step(grid.curve(), &tile));
        }
        tile.index
    }

    /// Moves the probe into the child of `tile` that holds the point, and returns that child's
    /// position. `tile` must be the tile that the probe has reached.
    pub fn step(&mut self, curve: &Curve, tile: &Tile) -> u128 {
        match self {
            Self::Digits(axes) => {
                let digits: Vector<_> =
                    axes.iter_mut().map(|axis| axis.next_digit(curve.scale())).collect();
                tile.position_of(curve, &digits)
            }
            Self::Cell { cell, width } => {
                let scale = u64::from(curve.scale());
                let digits: Vector<_> =
                    cell.iter().map(|value| (value / *width % scale) as u32).collect();
                *width /= scale;
                tile.position_of(curve, &digits)
            }
            Self::Local { point, unit } => {
                for value in point.iter_mut() {
                    *value *= i128::from(curve.scale());
                }
                let digit = child_holding(curve, tile, point, *unit);
                *point = relative_to_child(&curve.child(tile.rule, digit), point, *unit).to_vec();
                tile.digit(curve, digit)
            }
        }
    }
}

/// The digit of the first child of `tile`, in the order of travel, that holds `point / unit`. The
/// point is in the children's ticks, from the tile's centre and along the tile's own axes.
fn child_holding(curve: &Curve, tile: &Tile, point: &[i128], unit: i128) -> u128 {
    if let Some(digit) = curve.rules.simplex_at(point, unit, tile.transform.reversed) {
        return digit;
    }
    for position in 0..curve.children() {
        let digit = tile.digit(curve, position);
        let child = curve.child(tile.rule, digit);
        if is_inside(curve, child.rule, &relative_to_child(&child, point, unit), unit) {
            return digit;
        }
    }
    // The children leave no gap if all rules have shapes of one volume. For a typed-in definition
    // only the distances between vertices are compared, so a miss must not panic.
    0
}

/// Converts `point / unit` from a parent's coordinates to its child's. Both are in the child's
/// ticks.
fn relative_to_child(child: &Child, point: &[i128], unit: i128) -> Vector<i128> {
    let axes = point.iter().zip(&child.centre);
    let offset: Vector<_> =
        axes.map(|(value, &centre)| value - i128::from(centre) * unit).collect();
    child.transform.inverse().apply(&offset)
}

/// Whether `point / unit` lies in the polytope that `rule` fills. Always false for a cube.
fn is_inside(curve: &Curve, rule: RuleId, point: &[i128], unit: i128) -> bool {
    matches!(curve.shape(rule), Shape::Polytope(shape) if shape.holds(point, unit))
}
