//! State tables for any scale, on the grid or off it. A lookup strides over several levels.
//!
//! All of a cell's coordinates lie side by side in one word, so one multiplication takes them all
//! down a stride. Where they or the index outgrow a word, the levels are taken in stretches.

use std::sync::Arc;

use num_integer::div_rem;

use super::digits::Bound;
use super::transitions::{Mirroring, Transition, transitions};
use super::{Method, Stretch, stretches};
use crate::engine::traversal::{Coordinate, Curve, Grid, reach};

/// So that a position and a state each fit 16 bits, and a table a second-level cache.
const MOST_ENTRIES: usize = 1 << 16;
/// A stride is at least a level, of which a word holds at most this many.
const MOST_STRIDES: usize = u64::BITS as usize;

#[derive(Debug)]
pub(crate) struct StrideTables {
    /// Of one level, two, and so on.
    by_length: Vec<Stride>,
    /// How many bits of a word each coordinate has.
    axis_bits: u32,
    levels_a_word: u32,
}

/// The tables for some levels at once, with a row of `tiles` entries for each state.
#[derive(Debug)]
struct Stride {
    tiles: u64,
    side: u64,
    /// By position.
    to_cell: Vec<Placed>,
    /// By the cell's coordinates, as digits of one number with axis 0 highest. Empty unless the
    /// curve fills a cube.
    to_position: Vec<Numbered>,
}

#[derive(Clone, Copy, Debug)]
struct Placed {
    coordinates: u64,
    state: u16,
}

#[derive(Clone, Copy, Debug, Default)]
struct Numbered {
    position: u16,
    state: u16,
}

impl StrideTables {
    /// None if the curve has too many children or orientations.
    pub(super) fn new(curve: &Curve) -> Option<Self> {
        let axis_bits = (u64::BITS / curve.dim() as u32).min(u32::BITS);
        let fits_a_word = |&levels: &u32| {
            let widest = (2 * reach(curve, levels)) >> curve.shapes.tick_shift();
            let tiles = curve.children().checked_pow(levels);
            widest >> axis_bits == 0 && tiles.is_some_and(|tiles| tiles <= u64::MAX.into())
        };
        let levels_a_word = (1..).take_while(fits_a_word).last()?;
        let steps = transitions(curve, Mirroring::InTheState, 1 << axis_bits, MOST_ENTRIES)?;
        let placed =
            |step: &Transition| Placed { coordinates: step.cell, state: step.state as u16 };
        let mut by_length = vec![Stride {
            tiles: curve.children() as u64,
            side: curve.scale().into(),
            to_cell: steps.iter().map(placed).collect(),
            to_position: Vec::new(),
        }];
        while let [single, ..] = &by_length[..]
            && let [.., longest] = &by_length[..]
            && longest.to_cell.len() <= MOST_ENTRIES / single.tiles as usize
            && by_length.len() < levels_a_word as usize
        {
            by_length.push(longest.followed_by(single));
        }
        if curve.has_a_tile_a_cell() {
            for stride in &mut by_length {
                stride.to_position = stride.inverted(curve.dim(), axis_bits);
            }
        }
        Some(Self { by_length, axis_bits, levels_a_word })
    }
}

impl Stride {
    fn row(&self, state: u16) -> &[Placed] {
        &self.to_cell[self.slot(state, 0)..][..self.tiles as usize]
    }

    #[inline(always)]
    fn slot(&self, state: u16, column: u64) -> usize {
        (u64::from(state) * self.tiles + column) as usize
    }

    fn followed_by(&self, next: &Self) -> Self {
        let mut to_cell = Vec::new();
        for outer in &self.to_cell {
            for inner in next.row(outer.state) {
                let coordinates = outer.coordinates * next.side + inner.coordinates;
                to_cell.push(Placed { coordinates, state: inner.state });
            }
        }
        let (tiles, side) = (self.tiles * next.tiles, self.side * next.side);
        Self { tiles, side, to_cell, to_position: Vec::new() }
    }

    fn inverted(&self, dim: usize, axis_bits: u32) -> Vec<Numbered> {
        let mut inverse = vec![Numbered::default(); self.to_cell.len()];
        let length = self.tiles as usize;
        for (row, inverse_row) in self.to_cell.chunks(length).zip(inverse.chunks_mut(length)) {
            for (position, &Placed { coordinates, state }) in row.iter().enumerate() {
                let digits = (0..dim).map(|axis| coordinate(coordinates, axis, axis_bits));
                let column = digits.fold(0, |column, digit| column * self.side + digit);
                inverse_row[column as usize] = Numbered { position: position as u16, state };
            }
        }
        inverse
    }
}

#[inline(always)]
fn coordinate(coordinates: u64, axis: usize, axis_bits: u32) -> u64 {
    (coordinates >> (axis as u32 * axis_bits)) & ((1 << axis_bits) - 1)
}

#[derive(Clone, Debug)]
pub(crate) struct Strides {
    tables: Arc<StrideTables>,
    legs: Vec<Leg>,
    origin: Vec<u64>,
}

/// A stretch of levels, as strides. All but the first are of the greatest length.
#[derive(Clone, Debug)]
struct Leg {
    /// Its place in `by_length`.
    first_stride: usize,
    strides: usize,
    side: u64,
    tiles: u64,
    positions: Bound,
    coordinates: Bound,
    /// The size of one of its tiles, in those of the grid.
    side_below: u64,
    tiles_below: u128,
}

impl Strides {
    pub(super) fn new(grid: &Grid, tables: Arc<StrideTables>) -> Self {
        let (scale, children) = (u64::from(grid.curve().scale()), grid.curve().children());
        let longest = tables.by_length.len();
        let leg = |Stretch { levels, below }| {
            let (side, tiles) = (scale.pow(levels), children.pow(levels) as u64);
            Leg {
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
        let legs = stretches(grid.level(), tables.levels_a_word).map(leg).collect();
        Self { legs, origin: grid.origin().to_vec(), tables }
    }

    #[inline(always)]
    fn strides_of(&self, leg: &Leg) -> impl Iterator<Item = &Stride> {
        let by_length = &self.tables.by_length;
        let (first, longest) = (&by_length[leg.first_stride], &by_length[by_length.len() - 1]);
        (0..leg.strides).map(move |number| if number == 0 { first } else { longest })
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
        for leg in &self.legs {
            let (own, rest) =
                if leg.tiles_below == 1 { (index, 0) } else { div_rem(index, leg.tiles_below) };
            index = rest;
            let mut positions = leg.positions.digits(own as u64);
            let mut coordinates = 0;
            for stride in self.strides_of(leg) {
                let placed = stride.to_cell[stride.slot(state, positions.next(stride.tiles))];
                coordinates = coordinates * stride.side + placed.coordinates;
                state = placed.state;
            }
            for (axis, slot) in cell.iter_mut().enumerate() {
                let own = coordinate(coordinates, axis, self.tables.axis_bits);
                *slot = C::narrow((*slot).into().wrapping_add(own.wrapping_mul(leg.side_below)));
            }
        }
    }

    #[inline]
    fn index<C: Coordinate>(&self, cell: &[C]) -> u128 {
        let mut state = 0;
        let mut index = 0;
        for (number, leg) in self.legs.iter().enumerate() {
            let mut columns = [0_u16; MOST_STRIDES];
            for &value in cell {
                let above =
                    if leg.side_below == 1 { value.into() } else { value.into() / leg.side_below };
                let own = if number == 0 { above } else { above % leg.side };
                let mut digits = leg.coordinates.digits(own);
                for (column, stride) in columns.iter_mut().zip(self.strides_of(leg)) {
                    *column = (u64::from(*column) * stride.side + digits.next(stride.side)) as u16;
                }
            }
            let mut own = 0;
            for (&column, stride) in columns.iter().zip(self.strides_of(leg)) {
                let numbered = stride.to_position[stride.slot(state, column.into())];
                own = own * stride.tiles + u64::from(numbered.position);
                state = numbered.state;
            }
            index = index * u128::from(leg.tiles) + u128::from(own);
        }
        index
    }
}
