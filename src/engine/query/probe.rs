//! Follows a point down the recursion, one child at a time, in exact arithmetic.

use super::cells::wrong_length;
use super::expansion::Expansion;
use crate::engine::error::{Error, Result};
use crate::engine::notation::Vector;
use crate::engine::traversal::{Child, Curve, Grid, RuleId, Shape, Tile};

/// Outside cubes, a coordinate is cut to a multiple of one over this.
const UNIT: i128 = 1 << 80;
/// No shape reaches this many widths from the origin, and up to there no sum overflows.
const FARTHEST: f64 = 16.0;

/// A point on its way down the recursion.
#[derive(PartialEq)]
pub(super) enum Probe {
    /// A real point of a cube: the digits to come on each axis.
    Digits(Vec<Expansion>),
    /// A cell of a cube. The next level's tiles are `width` cells wide.
    Cell { cell: Vec<u64>, width: u64 },
    /// In any other shape: `point / unit`, in ticks of the current tile and in its own frame.
    Local { point: Vec<i128>, unit: i128 },
}

impl Probe {
    /// For a point given in widths of the unit cube from its corner.
    pub fn of_point(curve: &Curve, point: &[f64]) -> Result<Self> {
        if point.len() != curve.dim() {
            return Err(wrong_length(curve.dim(), point.len()));
        }
        if curve.is_cube() {
            return Self::in_cube(point);
        }
        let outside =
            || Error::invalid("the point is out of range: it is outside the curve's shape");
        if !point.iter().all(|value| value.abs() < FARTHEST) {
            return Err(outside());
        }
        let width = 2 * i128::from(curve.shapes.half_cell_ticks);
        let from_centre = |value: &f64| (value * UNIT as f64).floor() as i128 - UNIT / 2;
        let ticks = point.iter().map(|value| from_centre(value) * width).collect();
        Self::in_polytope(curve, ticks, UNIT).ok_or_else(outside)
    }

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

    /// For `point / unit`, in ticks of the whole shape, unless it is outside.
    pub fn in_polytope(curve: &Curve, point: Vec<i128>, unit: i128) -> Option<Self> {
        is_inside(curve, 0, &point, unit).then_some(Self::Local { point, unit })
    }

    /// The index of the tile that holds the point.
    pub fn index(mut self, grid: &Grid) -> u128 {
        let mut tile = grid.root();
        for _ in 0..grid.level() {
            tile.descend(grid.curve(), self.step(grid.curve(), &tile));
        }
        tile.index
    }

    /// Enters the child of `tile` that holds the point, and returns its position.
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
                *point = seen_from(&curve.child(tile.rule, digit), point, *unit).to_vec();
                tile.digit(curve, digit)
            }
        }
    }
}

/// The digit of the first child along the curve that holds `point / unit`, in the children's ticks.
fn child_holding(curve: &Curve, tile: &Tile, point: &[i128], unit: i128) -> u128 {
    if let Some(digit) = curve.rules.simplex_at(point, unit, tile.transform.reversed) {
        return digit;
    }
    for position in 0..curve.children() {
        let digit = tile.digit(curve, position);
        let child = curve.child(tile.rule, digit);
        if is_inside(curve, child.rule, &seen_from(&child, point, unit), unit) {
            return digit;
        }
    }
    // The children leave no gap if all rules have shapes of one volume. For a typed-in definition
    // only the distances between vertices are compared, so a miss must not panic.
    0
}

/// Takes `point / unit` from a parent's frame to its child's.
fn seen_from(child: &Child, point: &[i128], unit: i128) -> Vector<i128> {
    let axes = point.iter().zip(&child.centre);
    let offset: Vector<_> =
        axes.map(|(value, &centre)| value - i128::from(centre) * unit).collect();
    child.transform.inverse().apply(&offset)
}

fn is_inside(curve: &Curve, rule: RuleId, point: &[i128], unit: i128) -> bool {
    matches!(curve.shape(rule), Shape::Polytope(shape) if shape.holds(point, unit))
}
