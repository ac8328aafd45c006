//! Streams the coordinates of cells.

use super::{Blocks, Grid, Selection, Walk};
use crate::error::{Error, Result};

/// An integer type that cell coordinates are stored in: `u32` or `u64`.
pub trait Coordinate: Copy + Into<u64> + sealed::Narrow {}

impl Coordinate for u32 {}
impl Coordinate for u64 {}

pub(super) mod sealed {
    pub trait Narrow {
        const BITS: u32;
        /// Keeps the low bits.
        fn narrow(value: u64) -> Self;
    }

    impl Narrow for u32 {
        const BITS: u32 = 32;
        fn narrow(value: u64) -> Self {
            value as u32
        }
    }

    impl Narrow for u64 {
        const BITS: u32 = 64;
        fn narrow(value: u64) -> Self {
            value
        }
    }
}

/// The cells of a [`Grid`] in order, from [`Grid::path`] or [`Grid::select`].
///
/// Iterating allocates a vector for each cell. [`Path::read`] is the fast way.
#[derive(Clone, Debug)]
pub struct Path {
    grid: Grid,
    walk: Walk,
    blocks: Blocks,
    /// Coordinates of a block that the last read had no room for, and how many are handed out.
    pending: Vec<u64>,
    taken: usize,
}

impl Path {
    pub(super) fn new(grid: &Grid, selection: &Selection) -> Self {
        let blocks = Blocks::new(grid);
        let walk = Walk::new(grid, selection, blocks.depth);
        Self { grid: grid.clone(), walk, blocks, pending: Vec::new(), taken: 0 }
    }

    /// Writes the next cells into `buffer`, `dim` coordinates each, and returns how many cells.
    /// It writes fewer than fit only at the end of the path.
    ///
    /// # Errors
    /// If the grid's coordinates do not fit `C`.
    pub fn read<C: Coordinate>(&mut self, buffer: &mut [C]) -> Result<usize> {
        self.grid.check_width::<C>()?;
        let dim = self.grid.curve().dim();
        let room = buffer.len() / dim * dim;
        let mut written = 0;
        while written < room {
            if self.taken == self.pending.len() && !self.refill() {
                break;
            }
            let pending = &self.pending[self.taken..];
            let count = pending.len().min(room - written);
            for (slot, &value) in buffer[written..written + count].iter_mut().zip(pending) {
                *slot = C::narrow(value);
            }
            self.taken += count;
            written += count;
        }
        Ok(written / dim)
    }

    fn refill(&mut self) -> bool {
        let Some(tile) = self.walk.next_tile() else { return false };
        self.pending.clear();
        self.taken = 0;
        if tile.level == self.grid.level() {
            self.pending.extend(self.grid.cell(&tile.centre));
            return true;
        }
        let width = i128::from(self.grid.curve().scale()).pow(self.blocks.depth);
        let mut centres: Vec<_> =
            self.blocks.get(tile.rule).centres.chunks(tile.centre.len()).collect();
        if tile.transform.reversed {
            centres.reverse();
        }
        for centre in centres {
            let offset = tile.transform.apply(centre);
            let ticks: crate::notation::Vector<i128> =
                tile.centre.iter().zip(offset).map(|(c, o)| c * width + i128::from(o)).collect();
            self.pending.extend(self.grid.cell(&ticks));
        }
        true
    }
}

impl Iterator for Path {
    type Item = Vec<u64>;

    fn next(&mut self) -> Option<Vec<u64>> {
        let mut cell = vec![0; self.grid.curve().dim()];
        (self.read(&mut cell) == Ok(1)).then_some(cell)
    }
}

impl Grid {
    pub(crate) fn check_width<C: Coordinate>(&self) -> Result<()> {
        let widest = (0..self.curve().dim()).map(|axis| self.max_coordinate(axis)).max();
        if widest.unwrap_or(0).leading_zeros() >= 64 - C::BITS {
            return Ok(());
        }
        Err(Error::limit(format!(
            "coordinates at level {} do not fit {} bits; use a lower level or 64-bit coordinates",
            self.level(),
            C::BITS
        )))
    }
}
