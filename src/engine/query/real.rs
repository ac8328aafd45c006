//! Real points: which tile holds one, and which of two comes first.

use std::cmp::Ordering;

use super::cells::wrong_length;
use super::probe::Probe;
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::notation::Vector;
use crate::engine::traversal::{Coordinate, Curve, Grid, START_RULE, Tile};

/// The most vertices that a tile can have. With [`MAX_VERTEX_COORDINATE`], it keeps sums of
/// vertices from overflowing.
const MAX_VERTICES: usize = 1 << 16;
/// No tile's vertex has a coordinate of greater magnitude than this.
const MAX_VERTEX_COORDINATE: u128 = 1 << 66;
/// Points with different `f64` coordinates fall in different tiles within this many levels.
const MAX_F64_LEVELS: u32 = 1100;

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
        match Probe::of_point(self.curve(), point)? {
            Probe::Digits(mut axes) => {
                let scale = self.curve().scale();
                let cell = axes.iter_mut().map(|axis| axis.next_digits(scale, self.level()));
                self.index(&cell.collect::<Vector<u64>>())
            }
            probe => Ok(probe.index(self)),
        }
    }

    /// The index of the tile with these vertices, as [`Grid::vertices`] gives them, in any order.
    ///
    /// # Errors
    /// If they are not the vertices of a tile at this level.
    pub fn index_of_tile(&self, vertices: &[Vec<i128>]) -> Result<u128> {
        for vertex in vertices {
            self.check_lengths(1, vertex.len())?;
        }
        let level = self.level();
        let no_tile =
            || Error::invalid(format!("these are not the vertices of a tile at level {level}"));
        let index = self.index_at_centroid(vertices).ok_or_else(no_tile)?;
        let mut found = self.vertices(index)?;
        let mut given = vertices.to_vec();
        found.cold_sort();
        given.cold_sort();
        if found == given { Ok(index) } else { Err(no_tile()) }
    }

    /// The index of the tile that holds the mean of `vertices`, which is the only tile that they
    /// can belong to. `None` if there is no such tile, or the vertices are past the limits.
    fn index_at_centroid(&self, vertices: &[Vec<i128>]) -> Option<u128> {
        let is_too_far = |value: &i128| value.unsigned_abs() > MAX_VERTEX_COORDINATE;
        if !(1..=MAX_VERTICES).contains(&vertices.len())
            || vertices.iter().flatten().any(is_too_far)
        {
            return None;
        }
        let count = vertices.len() as i128;
        let sum_on = |axis: usize| vertices.iter().map(|vertex| vertex[axis]).sum::<i128>();
        let axes = 0..self.curve().dim();
        if self.curve().is_cube() {
            let cell: Vector<_> = axes.map(|axis| (sum_on(axis) / count) as u64).collect();
            return self.index(&cell).ok();
        }
        let in_ticks =
            |axis| (sum_on(axis) << self.tick_shift()) + self.vertex_origin(axis) * count;
        self.index_at_ticks(axes.map(in_ticks).collect(), count)
    }

    /// The index of the tile that holds `point / unit`, in ticks of the grid's level. `None` if the
    /// point is outside the shape. The curve must not fill a cube.
    pub(super) fn index_at_ticks(&self, point: Vec<i128>, unit: i128) -> Option<u128> {
        let unit = unit * i128::from(self.curve().scale()).pow(self.level());
        Some(Probe::in_polytope(self.curve(), point, unit)?.index(self))
    }
}

impl Curve {
    /// Which of two points of [0, 1]ᵈ the curve visits first, with the tie-break of
    /// [`Grid::index_of_point`]. No index is formed, so there is no limit on dimension × level.
    ///
    /// # Errors
    /// If a point is outside the shape, or has the wrong number of coordinates.
    pub fn compare(&self, a: &[f64], b: &[f64]) -> Result<Ordering> {
        let a = Probe::of_point(self, a)?;
        let b = Probe::of_point(self, b)?;
        Ok(if a == b { Ordering::Equal } else { self.compare_probes(a, b, MAX_F64_LEVELS) })
    }

    /// Which of two cells comes first, at any level whose coordinates fit 64 bits.
    ///
    /// # Errors
    /// If a cell is out of range or has the wrong number of coordinates, or the curve does not
    /// fill a cube.
    pub fn compare_cells<C: Coordinate>(&self, level: u32, a: &[C], b: &[C]) -> Result<Ordering> {
        self.grid(0)?.check_cube()?;
        let a = self.probe_of_cell(level, a)?;
        let b = self.probe_of_cell(level, b)?;
        Ok(self.compare_probes(a, b, level))
    }

    /// A probe for a cell of `level`. Fails if the level is too deep or the cell is not in its
    /// grid.
    fn probe_of_cell<C: Coordinate>(&self, level: u32, cell: &[C]) -> Result<Probe> {
        let scale = u128::from(self.scale());
        let Some(side) = scale.checked_pow(level).filter(|&side| side <= 1 << u64::BITS) else {
            let cause = format!("level {level} is past the limit: coordinates must fit 64 bits");
            return Err(Error::limit(cause));
        };
        if cell.len() != self.dim() {
            return Err(wrong_length(self.dim(), cell.len()));
        }
        let cell: Vec<u64> = cell.iter().map(|&value| value.into()).collect();
        if let Some(value) = cell.iter().find(|&&value| u128::from(value) >= side) {
            return Err(Error::invalid(format!(
                "coordinate {value} is out of range: at level {level} it runs from 0 to {}",
                side - 1
            )));
        }
        Ok(Probe::Cell { cell, width: (side / scale) as u64 })
    }

    /// Orders two points along the curve, by descending until they enter different children. They
    /// are equal if they are still together after `levels` levels.
    fn compare_probes(&self, mut a: Probe, mut b: Probe, levels: u32) -> Ordering {
        let mut tile = Tile::root(self, START_RULE);
        for _ in 0..levels {
            let position = a.step(self, &tile);
            let order = position.cmp(&b.step(self, &tile));
            if order.is_ne() {
                return order;
            }
            tile.descend(self, position);
            // Only the orientation matters, and at this depth a centre would overflow.
            tile.centre.fill(0);
        }
        Ordering::Equal
    }
}
