//! A curve at one level: the numbering of its cells.

use std::sync::OnceLock;

use super::fast::{Plan, Shortcut};
use super::{
    AxisBox, Curve, Interval, Path, Processor, RuleId, START_RULE, Selection, Tile, errors,
};
use crate::engine::error::{Error, Result};
use crate::engine::notation::Vector;

/// The highest dimension in which the 2ᵈ corners of a cube are listed.
const MAX_CORNER_AXES: usize = 16;

/// A [`Curve`] at one level of refinement, from [`Curve::grid`].
///
/// Indices and coordinates count from 0. A tile that is not a cube has the coordinates of the
/// cell that holds it, which other tiles may share. Where centres are off the grid, as in SUB8,
/// coordinates count half cells, or the finer unit that makes them whole.
#[derive(Clone, Debug)]
pub struct Grid {
    curve: Curve,
    level: u32,
    last_index: u128,
    /// The bounding box of the centres of all tiles, in ticks.
    pub(crate) extent: AxisBox<i128>,
    /// The largest coordinate on any axis.
    pub(crate) largest_coordinate: u64,
    /// The processor features that queries and paths on this grid may use.
    pub(crate) processor: Processor,
    /// The method that answers queries. It is chosen once the curve's lookup tables exist.
    pub(super) plan: OnceLock<Plan>,
    pub(super) shortcut: Shortcut,
}

impl Grid {
    pub(super) fn new(curve: Curve, level: u32) -> Result<Self> {
        let deepest = curve.max_level();
        if level > deepest {
            return Err(errors::no_level(level, deepest, curve.dim()));
        }
        let last_index =
            (0..level).fold(0, |last, _| last * curve.children() + (curve.children() - 1));
        let extent = extent(&curve, level);
        let processor = Processor::detected();
        let shortcut = Shortcut::new(&curve, level, processor);
        let plan = OnceLock::new();
        let mut grid = Self {
            curve,
            level,
            last_index,
            extent,
            largest_coordinate: 0,
            processor,
            plan,
            shortcut,
        };
        grid.largest_coordinate = (0..grid.curve.dim())
            .map(|axis| grid.max_coordinate(axis))
            .max()
            .expect("a curve has an axis");
        Ok(grid)
    }

    /// Returns a copy of the grid that uses only the features in `processor`, so that each code
    /// path can be tested.
    #[cfg(test)]
    pub(crate) fn with_processor(&self, processor: Processor) -> Self {
        let shortcut = Shortcut::new(&self.curve, self.level, processor);
        Self { processor, plan: OnceLock::new(), shortcut, ..self.clone() }
    }

    /// The curve that this is a level of.
    #[inline]
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The level of refinement.
    #[inline]
    pub fn level(&self) -> u32 {
        self.level
    }

    /// The index of the last cell. The number of cells, one more, may not fit 128 bits.
    #[inline]
    pub fn last_index(&self) -> u128 {
        self.last_index
    }

    /// Iterates over every cell in order, in constant memory.
    pub fn path(&self) -> Path {
        Path::new(self, &Selection::all())
    }

    /// Iterates over the selected cells in order. The cost depends on how many are selected, not on
    /// the size of the grid.
    ///
    /// # Errors
    /// If the selection names an index, axis or coordinate that the grid lacks.
    pub fn select(&self, selection: &Selection) -> Result<Path> {
        selection.check(self)?;
        Ok(Path::new(self, selection))
    }

    /// The vertices of a tile, in the grid's coordinates: cell `x` spans `x` to `x + 1`. Off the
    /// grid, a tile's coordinates are those of its centre, and its vertices lie around them.
    ///
    /// # Errors
    /// If the index is out of range, or the tile is a cube of more than 16 dimensions.
    pub fn vertices(&self, index: u128) -> Result<Vec<Vec<i128>>> {
        self.check_index(index)?;
        let tile = self.tile(index);
        let dim = self.curve.dim();
        let coordinates = |vertex: &[i128]| {
            let coordinate =
                |axis: usize| (vertex[axis] - self.vertex_origin(axis)) >> self.tick_shift();
            (0..dim).map(coordinate).collect()
        };
        if let Some(vertices) = tile.vertices(&self.curve) {
            return Ok(vertices.iter().map(|vertex| coordinates(vertex)).collect());
        }
        if dim > MAX_CORNER_AXES {
            let cause = format!("a cube's corners are listed up to dimension {MAX_CORNER_AXES}");
            return Err(Error::limit(cause + "; they are the cell plus 0 or 1 on each axis"));
        }
        let cell = self.cell(&tile.centre);
        let corner = |bits: i128| {
            (0..dim).map(|axis| i128::from(cell[axis]) + ((bits >> axis) & 1)).collect()
        };
        Ok((0..1 << dim).map(corner).collect())
    }

    /// The point on `axis`, in ticks, at which a vertex has coordinate 0. It is the low edge of the
    /// lowest cell, or for a curve off the grid the lowest centre.
    pub(crate) fn vertex_origin(&self, axis: usize) -> i128 {
        let lowest_centre = self.extent.sides[axis].low;
        if self.curve.shapes.on_grid { lowest_centre - 1 } else { lowest_centre }
    }

    /// For each axis, the offset in coordinates from `-reach`, the lowest centre that [`reach`]
    /// allows, to the lowest centre that a tile really has. Queries count from the former, so they
    /// subtract this. It is zero for a curve on the grid.
    pub(super) fn origin(&self) -> Vector<u64> {
        let reach = reach(&self.curve, self.level);
        let above_reach =
            |interval: &Interval<i128>| ((interval.low + reach) >> self.tick_shift()) as u64;
        self.extent.sides.iter().map(above_reach).collect()
    }

    /// The tile at level 0, which is the whole shape.
    pub(crate) fn root(&self) -> Tile {
        Tile::root(&self.curve, START_RULE)
    }

    /// The tile with this index, found by the plain recursion. The index must be in range.
    pub(crate) fn tile(&self, index: u128) -> Tile {
        self.root().descendant(&self.curve, self.level, index)
    }

    /// Returns the indices of the first and last of this grid's cells within tile `index` of
    /// another `level`. If that level is finer than the grid, both are the cell that holds the
    /// tile.
    pub(crate) fn cells_of(&self, level: u32, index: u128) -> (u128, u128) {
        let children = self.curve.children();
        let mut first = index;
        for _ in self.level..level {
            (first, _) = self.curve.split(first);
        }
        let mut last = first;
        for _ in level..self.level {
            first = first.saturating_mul(children);
            last = last.saturating_mul(children).saturating_add(children - 1);
        }
        (first, last)
    }

    /// The number of bits by which a coordinate is shifted left to convert it to ticks.
    pub(crate) fn tick_shift(&self) -> u32 {
        self.curve.shapes.tick_shift()
    }

    /// The grid coordinates of the tile whose centre, in ticks, is `centre`.
    pub(crate) fn cell(&self, centre: &[i128]) -> Vector<u64> {
        let from_corner =
            centre.iter().zip(&self.extent.sides).map(|(centre, interval)| centre - interval.low);
        from_corner.map(|ticks| (ticks >> self.tick_shift()) as u64).collect()
    }

    /// Converts a grid coordinate on `axis` to the centre, in ticks, of the tiles that have it.
    pub(crate) fn ticks(&self, axis: usize, coordinate: u64) -> i128 {
        self.extent.sides[axis].low + (i128::from(coordinate) << self.tick_shift())
    }

    pub(crate) fn max_coordinate(&self, axis: usize) -> u64 {
        let Interval { low, high } = self.extent.sides[axis];
        ((high - low) >> self.tick_shift()) as u64
    }

    #[inline]
    pub(crate) fn check_index(&self, index: u128) -> Result<()> {
        if index <= self.last_index {
            return Ok(());
        }
        Err(self.index_error(index))
    }

    #[cold]
    fn index_error(&self, index: u128) -> Error {
        errors::no_index(index, self.level, self.last_index)
    }

    pub(crate) fn check_coordinate(&self, axis: usize, coordinate: u64) -> Result<()> {
        if coordinate <= self.max_coordinate(axis) {
            return Ok(());
        }
        Err(errors::no_coordinate(coordinate, axis, self.level, self.max_coordinate(axis)))
    }
}

/// The farthest, on any axis, that the centre of a descendant `depth` levels down can lie from its
/// ancestor's centre. It is measured in the descendant's ticks.
pub(crate) fn reach(curve: &Curve, depth: u32) -> i128 {
    (0..depth)
        .fold(0, |reach, _| reach * i128::from(curve.scale()) + i128::from(curve.shapes.reach))
}

/// The deepest level at which the curve's indices fit 128 bits and its coordinates 64 bits.
pub(super) fn max_level(curve: &Curve) -> u32 {
    let children = curve.children();
    let mut last_index = 0_u128;
    let mut level = 0;
    loop {
        let next =
            last_index.checked_mul(children).and_then(|first| first.checked_add(children - 1));
        let Some(next) = next else { return level };
        let widest = (2 * reach(curve, level + 1)) >> curve.shapes.tick_shift();
        if widest > u64::MAX.into() {
            return level;
        }
        last_index = next;
        level += 1;
    }
}

/// The bounding box of the centres of all tiles at a level, in that level's ticks.
fn extent(curve: &Curve, level: u32) -> AxisBox<i128> {
    let cube =
        |reach: i128| (0..curve.dim()).map(|_| Interval::within(reach)).collect::<AxisBox<_>>();
    if curve.shapes.on_grid {
        return cube(reach(curve, level));
    }
    // Off the grid there is no formula, so each rule's box is built from its children's.
    let rules = curve.rules.names().map_or(1, |names| names.len());
    let mut extents = vec![cube(0); rules];
    for depth in 0..level {
        extents =
            (0..rules as RuleId).map(|rule| extent_above(curve, rule, &extents, depth)).collect();
    }
    extents.swap_remove(0)
}

/// The bounding box of the centres of the tiles `depth + 1` levels below a rule. `extents` holds
/// every rule's box for `depth` levels.
fn extent_above(
    curve: &Curve,
    rule: RuleId,
    extents: &[AxisBox<i128>],
    depth: u32,
) -> AxisBox<i128> {
    let width = i128::from(curve.scale()).pow(depth);
    let of_child = |digit: u128| -> AxisBox<i128> {
        let child = curve.child(rule, digit);
        let turned = extents[child.rule as usize].turned(&child.transform);
        let sides = turned.sides.iter().zip(child.centre);
        sides.map(|(interval, centre)| interval.shifted(width * i128::from(centre))).collect()
    };
    let mut extent = of_child(0);
    for digit in 1..curve.children() {
        extent.include(&of_child(digit));
    }
    extent
}
