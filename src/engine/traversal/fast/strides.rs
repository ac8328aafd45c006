//! Queries by state tables, for a curve of any scale, on the grid or off it. The levels that one
//! lookup covers are called a *stride*.
//!
//! All of a cell's coordinates are packed into one 64-bit word, so one multiplication scales them
//! all by a stride. If they or the index outgrow a word, the levels are processed in groups that
//! fit.

use std::sync::Arc;

use num_integer::div_rem;

use super::digits::Bound;
use super::transitions::{Mirroring, Transition, transitions};
use super::{LevelGroup, Method, level_groups};
use crate::engine::traversal::{Coordinate, Curve, Grid, reach};

/// The most entries in a table, so that a position and a state each fit 16 bits, and the table fits
/// a second-level cache.
const MAX_ENTRIES: usize = 1 << 16;
/// The most lookups for one group of levels. Each lookup covers at least one level, and a word
/// holds at most 64 levels.
const MAX_STRIDES: usize = u64::BITS as usize;

/// A curve's state tables, one for each number of levels that a lookup may cover.
#[derive(Debug)]
pub(crate) struct StrideTables {
    /// The tables whose lookups cover one level, two levels, and so on.
    by_length: Vec<Stride>,
    /// The number of bits that each coordinate gets when they are packed into one word.
    axis_bits: u32,
    /// The most levels whose packed coordinates and index each fit one word.
    levels_per_word: u32,
}

/// The state tables whose lookups cover a fixed number of levels. They have a row of `tiles`
/// entries for each state.
#[derive(Debug)]
struct Stride {
    /// The number of tiles that those levels cut one tile into.
    tiles: u64,
    /// The factor by which those levels shrink a tile's width.
    side: u64,
    /// The table from a state and a tile's position to the tile's coordinates and state.
    to_cell: Vec<CellEntry>,
    /// The table from a state and a tile's coordinates to the tile's position and state. The
    /// coordinates are read as the digits of one number, with axis 0 highest. It is empty unless
    /// the curve fills a cube.
    to_position: Vec<PositionEntry>,
}

/// The result of looking up a position: the tile's packed coordinates, and the next state.
#[derive(Clone, Copy, Debug)]
struct CellEntry {
    coordinates: u64,
    state: u16,
}

/// The result of looking up a cell: the tile's position, and the next state.
#[derive(Clone, Copy, Debug, Default)]
struct PositionEntry {
    position: u16,
    state: u16,
}

impl StrideTables {
    /// Builds the tables, or returns `None` if the curve has too many children or orientations.
    pub(super) fn new(curve: &Curve) -> Option<Self> {
        let axis_bits = (u64::BITS / curve.dim() as u32).min(u32::BITS);
        let fits_a_word = |&levels: &u32| {
            let widest = (2 * reach(curve, levels)) >> curve.shapes.tick_shift();
            let tiles = curve.children().checked_pow(levels);
            widest >> axis_bits == 0 && tiles.is_some_and(|tiles| tiles <= u64::MAX.into())
        };
        let levels_per_word = (1..).take_while(fits_a_word).last()?;
        let steps = transitions(curve, Mirroring::InState, 1 << axis_bits, MAX_ENTRIES)?;
        let entry =
            |step: &Transition| CellEntry { coordinates: step.cell, state: step.state as u16 };
        let mut by_length = vec![Stride {
            tiles: curve.children() as u64,
            side: curve.scale().into(),
            to_cell: steps.iter().map(entry).collect(),
            to_position: Vec::new(),
        }];
        while let [single, ..] = &by_length[..]
            && let [.., longest] = &by_length[..]
            && longest.to_cell.len() <= MAX_ENTRIES / single.tiles as usize
            && by_length.len() < levels_per_word as usize
        {
            by_length.push(longest.followed_by(single));
        }
        if curve.has_one_tile_per_cell() {
            for stride in &mut by_length {
                stride.to_position = stride.inverted(curve.dim(), axis_bits);
            }
        }
        Some(Self { by_length, axis_bits, levels_per_word })
    }
}

impl Stride {
    fn row(&self, state: u16) -> &[CellEntry] {
        &self.to_cell[self.slot(state, 0)..][..self.tiles as usize]
    }

    /// The index in either table of the entry in the row of `state` and this `column`.
    #[inline(always)]
    fn slot(&self, state: u16, column: u64) -> usize {
        (u64::from(state) * self.tiles + column) as usize
    }

    /// Builds the `to_cell` table that covers this table's levels and then those of `next`.
    fn followed_by(&self, next: &Self) -> Self {
        let mut to_cell = Vec::new();
        for outer in &self.to_cell {
            for inner in next.row(outer.state) {
                let coordinates = outer.coordinates * next.side + inner.coordinates;
                to_cell.push(CellEntry { coordinates, state: inner.state });
            }
        }
        let (tiles, side) = (self.tiles * next.tiles, self.side * next.side);
        Self { tiles, side, to_cell, to_position: Vec::new() }
    }

    /// Builds the `to_position` table by inverting each row of `to_cell`.
    fn inverted(&self, dim: usize, axis_bits: u32) -> Vec<PositionEntry> {
        let mut inverse = vec![PositionEntry::default(); self.to_cell.len()];
        let length = self.tiles as usize;
        for (row, inverse_row) in self.to_cell.chunks(length).zip(inverse.chunks_mut(length)) {
            for (position, &CellEntry { coordinates, state }) in row.iter().enumerate() {
                let digits = (0..dim).map(|axis| coordinate(coordinates, axis, axis_bits));
                let column = digits.fold(0, |column, digit| column * self.side + digit);
                inverse_row[column as usize] = PositionEntry { position: position as u16, state };
            }
        }
        inverse
    }
}

/// Extracts the coordinate on `axis` from a word of packed `coordinates`.
#[inline(always)]
fn coordinate(coordinates: u64, axis: usize, axis_bits: u32) -> u64 {
    (coordinates >> (axis as u32 * axis_bits)) & ((1 << axis_bits) - 1)
}

/// Converts between the indices and cells of one grid, several levels at a time, by looking them up
/// in the curve's [`StrideTables`].
#[derive(Clone, Debug)]
pub(crate) struct Strides {
    tables: Arc<StrideTables>,
    groups: Vec<GroupPlan>,
    /// The offset to subtract from each coordinate, from [`Grid::origin`].
    origin: Vec<u64>,
}

/// The lookups for one group of levels that fits a word. All but the first lookup use the table
/// that covers the most levels.
#[derive(Clone, Debug)]
struct GroupPlan {
    /// The index in [`StrideTables::by_length`] of the first lookup's table.
    first_stride: usize,
    /// The number of lookups.
    strides: usize,
    /// The factor by which the group's levels shrink a tile's width.
    side: u64,
    /// The number of tiles that the group's levels cut one tile into.
    tiles: u64,
    /// Splits a position within the group into one digit for each lookup.
    positions: Bound,
    /// Splits a coordinate within the group into one digit for each lookup.
    coordinates: Bound,
    /// The width, in cells of the grid, of a tile at the group's finest level.
    side_below: u64,
    /// The number of the grid's tiles within a tile at the group's finest level.
    tiles_below: u128,
}

impl Strides {
    pub(super) fn new(grid: &Grid, tables: Arc<StrideTables>) -> Self {
        let (scale, children) = (u64::from(grid.curve().scale()), grid.curve().children());
        let longest = tables.by_length.len();
        let group = |LevelGroup { levels, below }| {
            let (side, tiles) = (scale.pow(levels), children.pow(levels) as u64);
            GroupPlan {
                first_stride: (levels as usize - 1) % longest,
                strides: (levels as usize).div_ceil(longest),
                side,
                tiles,
                positions: Bound::new(tiles),
                coordinates: Bound::new(side),
                side_below: scale.pow(below),
                tiles_below: children.pow(below),
            }
        };
        let groups = level_groups(grid.level(), tables.levels_per_word).map(group).collect();
        Self { groups, origin: grid.origin().to_vec(), tables }
    }

    /// The table for each of a group's lookups, in order.
    #[inline(always)]
    fn strides_of(&self, group: &GroupPlan) -> impl Iterator<Item = &Stride> {
        let by_length = &self.tables.by_length;
        let (first, longest) = (&by_length[group.first_stride], &by_length[by_length.len() - 1]);
        (0..group.strides).map(move |number| if number == 0 { first } else { longest })
    }
}

impl Method for Strides {
    #[inline]
    fn point<C: Coordinate>(&self, mut index: u128, cell: &mut [C]) {
        // The sums may wrap on the way, and end in range.
        for (slot, origin) in cell.iter_mut().zip(&self.origin) {
            *slot = C::narrow(origin.wrapping_neg());
        }
        let mut state = 0;
        for group in &self.groups {
            let (own, rest) =
                if group.tiles_below == 1 { (index, 0) } else { div_rem(index, group.tiles_below) };
            index = rest;
            let mut positions = group.positions.digits(own as u64);
            let mut coordinates = 0;
            for stride in self.strides_of(group) {
                let entry = stride.to_cell[stride.slot(state, positions.next(stride.tiles))];
                coordinates = coordinates * stride.side + entry.coordinates;
                state = entry.state;
            }
            for (axis, slot) in cell.iter_mut().enumerate() {
                let own = coordinate(coordinates, axis, self.tables.axis_bits);
                *slot = C::narrow((*slot).into().wrapping_add(own.wrapping_mul(group.side_below)));
            }
        }
    }

    #[inline]
    fn index<C: Coordinate>(&self, cell: &[C]) -> u128 {
        let mut state = 0;
        let mut index = 0;
        for (number, group) in self.groups.iter().enumerate() {
            let mut columns = [0_u16; MAX_STRIDES];
            for &value in cell {
                let above = if group.side_below == 1 {
                    value.into()
                } else {
                    value.into() / group.side_below
                };
                let own = if number == 0 { above } else { above % group.side };
                let mut digits = group.coordinates.digits(own);
                for (column, stride) in columns.iter_mut().zip(self.strides_of(group)) {
                    *column = (u64::from(*column) * stride.side + digits.next(stride.side)) as u16;
                }
            }
            let mut own = 0;
            for (&column, stride) in columns.iter().zip(self.strides_of(group)) {
                let entry = stride.to_position[stride.slot(state, column.into())];
                own = own * stride.tiles + u64::from(entry.position);
                state = entry.state;
            }
            index = index * u128::from(group.tiles) + u128::from(own);
        }
        index
    }
}
