//! Real points: which tile holds one, and which of two comes first.

use std::cmp::Ordering;

use super::cells::wrong_length;
use crate::error::{Error, Result};
use crate::notation::Vector;
use crate::traversal::{Coordinate, Curve, Grid, Shape, Tile};

/// Outside cubes, a coordinate is cut to a multiple of one over this.
const UNIT: i128 = 1 << 80;
/// Two different doubles part within this many levels.
const DEEPEST_DOUBLE: u32 = 1100;

impl Grid {
    /// The index of the tile that holds a point. The unit cube is [0, 1]ᵈ.
    ///
    /// In a cube, a cell includes its lower boundary, and 1 belongs to the last cell. In any other
    /// shape, a point on a boundary goes to the first tile along the curve that touches it.
    ///
    /// ```
    /// let grid = wellfolded::Curve::named("z", 2)?.grid(1)?;
    /// assert_eq!(grid.index_of_point(&[0.5, 0.25])?, 1);
    /// assert_eq!(grid.index_of_point(&[1.0, 1.0])?, 3);
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the point is outside the shape, or has the wrong number of coordinates.
    pub fn index_of_point(&self, point: &[f64]) -> Result<u128> {
        let (curve, mut probe) = (self.curve(), Probe::of_point(self.curve(), point)?);
        let Probe::Digits(axes) = &mut probe else { return Ok(probe.index(self)) };
        let scale = curve.scale();
        let coordinate = |axis: &mut Expansion| {
            (0..self.level())
                .fold(0, |x, _| x * u64::from(scale) + u64::from(axis.next_digit(scale)))
        };
        self.index(&axes.iter_mut().map(coordinate).collect::<Vector<u64>>())
    }

    /// The index of the tile with these vertices, as [`Grid::vertices`] gives them, in any order.
    ///
    /// # Errors
    /// If they are not the vertices of a tile at this level.
    pub fn index_of_tile(&self, vertices: &[Vec<i128>]) -> Result<u128> {
        vertices.iter().try_for_each(|vertex| self.check_lengths(1, vertex.len()))?;
        let no_tile = || {
            Error::invalid(format!(
                "these are not the vertices of a tile at level {}",
                self.level()
            ))
        };
        if !(1..=1 << 16).contains(&vertices.len())
            || vertices.iter().flatten().any(|value| value.unsigned_abs() > 1 << 66)
        {
            return Err(no_tile());
        }
        let (curve, count, shift) = (self.curve(), vertices.len() as i128, self.tick_shift());
        let sums =
            (0..curve.dim()).map(|axis| vertices.iter().map(|vertex| vertex[axis]).sum::<i128>());
        let index = if curve.is_cube() {
            self.index(&sums.map(|sum| (sum / count) as u64).collect::<Vector<_>>())
                .map_err(|_| no_tile())?
        } else {
            let centroid = sums
                .zip(&self.extent.sides)
                .map(|(sum, side)| (sum << shift) + (side.low - i128::from(shift)) * count);
            self.index_at_ticks(centroid.collect(), count).ok_or_else(no_tile)?
        };
        let [mut found, mut given] = [self.vertices(index)?, vertices.to_vec()];
        found.sort_unstable();
        given.sort_unstable();
        if found == given { Ok(index) } else { Err(no_tile()) }
    }

    /// The tile that holds `point / unit`, in ticks of this level, unless it is outside the shape.
    pub(super) fn index_at_ticks(&self, point: Vec<i128>, unit: i128) -> Option<u128> {
        let unit = unit * i128::from(self.curve().scale()).pow(self.level());
        Some(Probe::within(self.curve(), point, unit)?.index(self))
    }
}

impl Curve {
    /// Which of two points of [0, 1]ᵈ the curve visits first, with the tie-break of
    /// [`Grid::index_of_point`]. No index is formed, so there is no limit on dimension × level.
    ///
    /// # Errors
    /// If a point is outside the shape, or has the wrong number of coordinates.
    pub fn compare(&self, a: &[f64], b: &[f64]) -> Result<Ordering> {
        let probes = [Probe::of_point(self, a)?, Probe::of_point(self, b)?];
        Ok(if probes[0] == probes[1] { Ordering::Equal } else { self.race(probes, DEEPEST_DOUBLE) })
    }

    /// Which of two cells comes first, at any level whose coordinates fit 64 bits.
    ///
    /// # Errors
    /// If a cell is out of range or has the wrong number of coordinates, or the curve does not
    /// fill a cube.
    pub fn compare_cells<C: Coordinate>(&self, level: u32, a: &[C], b: &[C]) -> Result<Ordering> {
        self.grid(0)?.check_cube()?;
        let scale = u128::from(self.scale());
        let side = scale.checked_pow(level).filter(|&side| side <= 1 << 64);
        let side = side.ok_or_else(|| {
            Error::limit(format!("level {level} is past the limit: coordinates must fit 64 bits"))
        })?;
        let probe = |cell: &[C]| {
            let values: Vec<u64> = cell.iter().map(|&value| value.into()).collect();
            match values.iter().find(|&&value| u128::from(value) >= side) {
                _ if cell.len() != self.dim() => Err(wrong_length(self.dim(), cell.len())),
                Some(value) => Err(Error::invalid(format!(
                    "coordinate {value} is out of range: at level {level} it runs from 0 to {}",
                    side - 1
                ))),
                None => Ok(Probe::Cell(values, (side / scale) as u64)),
            }
        };
        Ok(self.race([probe(a)?, probe(b)?], level))
    }

    /// Follows two probes down until they enter different children.
    fn race(&self, mut probes: [Probe; 2], levels: u32) -> Ordering {
        let mut tile = Tile::root(self, 0);
        for _ in 0..levels {
            let [a, b] = probes.each_mut().map(|probe| probe.step(self, &tile));
            if a != b {
                return a.cmp(&b);
            }
            tile.descend(self, a);
            tile.centre.fill(0);
        }
        Ordering::Equal
    }
}

/// A point on its way down the recursion.
#[derive(PartialEq)]
enum Probe {
    Digits(Vec<Expansion>),
    /// Coordinates, and the width of the next level's tiles in cells.
    Cell(Vec<u64>, u64),
    /// `point / unit`, in ticks of the current tile and in its own frame.
    Local {
        point: Vec<i128>,
        unit: i128,
    },
}

impl Probe {
    fn of_point(curve: &Curve, point: &[f64]) -> Result<Self> {
        if point.len() != curve.dim() {
            return Err(wrong_length(curve.dim(), point.len()));
        }
        if curve.is_cube() {
            let digits = |(axis, &value): (usize, &f64)| {
                let axis = axis + 1;
                Expansion::new(value).ok_or_else(|| {
                    Error::invalid(format!(
                        "coordinate {axis} of the point is out of range: it runs from 0 to 1"
                    ))
                })
            };
            return point.iter().enumerate().map(digits).collect::<Result<_>>().map(Self::Digits);
        }
        let width = 2 * i128::from(curve.shapes.grain);
        let ticks = |value: &f64| {
            (value.abs() < 16.0).then(|| ((value * UNIT as f64).floor() as i128 - UNIT / 2) * width)
        };
        let ticks = point.iter().map(ticks).collect::<Option<_>>();
        ticks.and_then(|ticks| Self::within(curve, ticks, UNIT)).ok_or_else(|| {
            Error::invalid("the point is out of range: it is outside the curve's shape")
        })
    }

    fn within(curve: &Curve, point: Vec<i128>, unit: i128) -> Option<Self> {
        let is_inside =
            matches!(curve.shape(0), Shape::Polytope(shape) if shape.holds(&point, unit));
        is_inside.then_some(Self::Local { point, unit })
    }

    fn index(mut self, grid: &Grid) -> u128 {
        let mut tile = grid.root();
        for _ in 0..grid.level() {
            tile.descend(grid.curve(), self.step(grid.curve(), &tile));
        }
        tile.index
    }

    /// Enters the child of `tile` that holds the point, and returns its position.
    fn step(&mut self, curve: &Curve, tile: &Tile) -> u128 {
        let scale = curve.scale();
        let (point, unit) = match self {
            Self::Digits(axes) => {
                return tile.position_of(
                    curve,
                    &axes.iter_mut().map(|axis| axis.next_digit(scale)).collect::<Vector<_>>(),
                );
            }
            Self::Cell(cell, width) => {
                let digits: Vector<_> =
                    cell.iter().map(|value| (value / *width % u64::from(scale)) as u32).collect();
                *width /= u64::from(scale);
                return tile.position_of(curve, &digits);
            }
            Self::Local { point, unit } => (point, *unit),
        };
        point.iter_mut().for_each(|value| *value *= i128::from(scale));
        let enter = |digit: u128| {
            let child = curve.child(tile.rule, digit);
            let offset: Vector<_> = point
                .iter()
                .zip(&child.centre)
                .map(|(value, &centre)| value - i128::from(centre) * unit)
                .collect();
            (child.rule, child.transform.inverse().apply(&offset))
        };
        let holds = |&digit: &u128| {
            let (rule, local) = enter(digit);
            matches!(curve.shape(rule), Shape::Polytope(shape) if shape.holds(&local, unit))
        };
        let search =
            || (0..curve.children()).map(|position| tile.digit(curve, position)).find(holds);
        // The children tile the shape, so one of them holds the point.
        let digit = curve
            .rules
            .simplex_at(point, unit, tile.transform.reversed)
            .or_else(search)
            .unwrap_or(0);
        *point = enter(digit).1.to_vec();
        tile.digit(curve, digit)
    }
}

/// The exact digits of a double from 0 to 1, in any base.
#[derive(PartialEq)]
enum Expansion {
    One,
    /// The fraction that is left, 32 bits at a time, the highest first.
    Below(Vec<u32>),
}

impl Expansion {
    fn new(mut value: f64) -> Option<Self> {
        if !(0.0..1.0).contains(&value) {
            return (value == 1.0).then_some(Self::One);
        }
        let mut limbs = Vec::new();
        while value > 0.0 {
            value *= 2_f64.powi(32);
            limbs.push(value as u32);
            value = value.fract();
        }
        Some(Self::Below(limbs))
    }

    fn next_digit(&mut self, base: u32) -> u32 {
        let Self::Below(limbs) = self else { return base - 1 };
        limbs.iter_mut().rev().fold(0, |carry, limb| {
            let product = u64::from(*limb) * u64::from(base) + u64::from(carry);
            *limb = product as u32;
            (product >> 32) as u32
        })
    }
}
