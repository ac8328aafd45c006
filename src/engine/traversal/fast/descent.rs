//! Queries on any curve without lookup tables, by asking the rules for one child at each level.
//!
//! Unlike a [`Tile`](crate::engine::traversal::Tile), a descent works in place, on bytes and 64-bit
//! words. The rules run its loop themselves, so that a query makes one dynamic call rather than one
//! for each level.

use super::Method;
use crate::engine::notation::{MAX_DIM, Transform, Vector};
use crate::engine::traversal::tile::positions_upwards;
use crate::engine::traversal::{Child, Coordinate, Curve, Grid, RuleId, START_RULE};

/// The bit that is set in an axis's byte if the axis is mirrored. It is also the sign bit of a
/// transform's entry.
const MIRRORED: u8 = 1 << 7;

/// Converts between indices and cells without lookup tables, and so works for every curve.
pub(super) struct Descent<'a> {
    grid: &'a Grid,
}

impl<'a> Descent<'a> {
    pub fn new(grid: &'a Grid) -> Self {
        Self { grid }
    }
}

impl Method for Descent<'_> {
    fn point<C: Coordinate>(&self, index: u128, cell: &mut [C]) {
        let curve = self.grid.curve();
        let positions = positions_upwards(curve, self.grid.level(), index);
        let found = &mut [0; MAX_DIM][..cell.len()];
        let tile = Orientation::new();
        curve.rules.find_cell(&mut ToCell { curve, tile, positions: &positions, cell: found });
        if !curve.shapes.on_grid {
            for (value, origin) in found.iter_mut().zip(self.grid.origin()) {
                *value -= origin;
            }
        }
        for (slot, &value) in cell.iter_mut().zip(&*found) {
            *slot = C::narrow(value);
        }
    }

    fn index<C: Coordinate>(&self, cell: &[C]) -> u128 {
        let curve = self.grid.curve();
        let rest = cell.iter().map(|&value| value.into()).collect();
        let tile = Orientation::new();
        let mut search = ToIndex { curve, tile, levels_left: self.grid.level(), rest, index: 0 };
        curve.rules.find_index(&mut search);
        search.index
    }
}

/// A tile's transform relative to the grid, in a compact form, and the rule that the tile follows.
pub(crate) struct Orientation {
    /// For each axis of the tile, the grid's axis that it lies along, counted from 0, with
    /// [`MIRRORED`] set if it is mirrored.
    axes: [u8; MAX_DIM],
    pub reversed: bool,
    pub rule: RuleId,
}

impl Orientation {
    fn new() -> Self {
        Self { axes: std::array::from_fn(|axis| axis as u8), reversed: false, rule: START_RULE }
    }

    /// Replaces this orientation with that of a child that has this `transform` and `rule`.
    pub fn turn(&mut self, transform: &Transform, rule: RuleId) {
        let outer = self.axes;
        for (axis, &entry) in self.axes.iter_mut().zip(transform.entries()) {
            let along = usize::from(entry.unsigned_abs()).wrapping_sub(1) % MAX_DIM;
            *axis = outer[along] ^ (entry.cast_unsigned() & MIRRORED);
        }
        self.reversed ^= transform.reversed;
        self.rule = rule;
    }

    /// For each axis of the tile, the grid's axis that it lies along, and −1 if it is mirrored or
    /// else 1.
    #[inline]
    fn targets(&self) -> impl Iterator<Item = (usize, i32)> {
        let sign = |byte: u8| i32::from(byte.cast_signed() >> 7) | 1;
        self.axes.iter().map(move |&byte| (usize::from(byte) % MAX_DIM, sign(byte)))
    }

    /// Converts a child's position in the order of travel to its digit in the rule, or the reverse.
    /// They differ only if the tile is reversed.
    #[inline]
    fn digit(&self, curve: &Curve, position: u128) -> u128 {
        if self.reversed { curve.children() - 1 - position } else { position }
    }
}

/// The state of a search, one level at a time, for the cell that has a given index.
pub(crate) struct ToCell<'a> {
    curve: &'a Curve,
    pub tile: Orientation,
    /// The position of the child to enter at each remaining level, the deepest first.
    positions: &'a [u128],
    /// The current tile's coordinates, counted from the lowest centre that the curve's
    /// [`reach`](crate::engine::traversal::reach) allows.
    pub cell: &'a mut [u64],
}

impl ToCell<'_> {
    /// Consumes one level, and returns the digit of the child to enter there. Returns `None` once
    /// the search has reached the cell.
    #[inline]
    pub fn next_digit(&mut self) -> Option<u128> {
        self.positions.split_off_last().map(|&position| self.tile.digit(self.curve, position))
    }

    /// Moves the search down into `child`.
    pub fn enter(&mut self, child: &Child) {
        let (scale, shapes) = (u64::from(self.curve.scale()), &*self.curve.shapes);
        for (&ticks, (axis, sign)) in child.centre.iter().zip(self.tile.targets()) {
            self.cell[axis] = self.cell[axis] * scale + shapes.offset(sign * ticks);
        }
        self.tile.turn(&child.transform, child.rule);
    }
}

/// The state of a search, one level at a time, for the index of a given cell. The curve must fill a
/// cube.
pub(crate) struct ToIndex<'a> {
    curve: &'a Curve,
    pub tile: Orientation,
    levels_left: u32,
    /// The wanted cell's coordinates, counted from the current tile's lowest corner.
    rest: Vector<u64>,
    /// The index of the current tile.
    index: u128,
}

impl ToIndex<'_> {
    /// Consumes one level, and returns the centre of the child to enter there, in the current
    /// tile's own frame. Returns `None` once the search has reached the cell.
    pub fn next_centre(&mut self) -> Option<Vector<i32>> {
        self.levels_left = self.levels_left.checked_sub(1)?;
        let scale = self.curve.scale();
        let child_side = u64::from(scale).pow(self.levels_left);
        let mut centre = Vector::new();
        for (axis, sign) in self.tile.targets().take(self.rest.len()) {
            let rest = &mut self.rest[axis];
            let offset = if scale == 2 { *rest >> self.levels_left } else { *rest / child_side };
            *rest -= offset * child_side;
            centre.push(sign * (2 * offset as i32 + 1 - scale as i32));
        }
        Some(centre)
    }

    /// Moves the search down into `child`, which has this `digit` in its rule.
    pub fn enter(&mut self, digit: u128, child: &Child) {
        self.index = self.index * self.curve.children() + self.tile.digit(self.curve, digit);
        self.tile.turn(&child.transform, child.rule);
    }
}
