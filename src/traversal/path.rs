//! Streams the coordinates of cells.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Block, Blocks, Grid, RuleId, Selection, Walk, reach};
use crate::error::{Error, Result};
use crate::notation::Vector;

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
        #[inline]
        fn narrow(value: u64) -> Self {
            value as u32
        }
    }

    impl Narrow for u64 {
        const BITS: u32 = 64;
        #[inline]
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
    columns: FxHashMap<RuleId, Arc<Columns>>,
    /// The block being copied, and for each axis where its values start and what to add to them.
    current: Arc<Columns>,
    sources: Vector<(usize, u64)>,
    /// The cells of that block that are still to come.
    rest: Range<usize>,
}

/// A block's coordinates from its own lowest corner, an axis at a time: forwards and backwards,
/// plain and mirrored. Any orientation of the block is then a choice of columns.
#[derive(Debug, Default)]
struct Columns {
    values: Vec<u32>,
    cells: usize,
}

impl Columns {
    fn new(block: &Block, grid: &Grid, depth: u32) -> Self {
        let (dim, reach) = (grid.curve().dim(), reach(grid.curve(), depth) as i32);
        let mut values = Vec::with_capacity(4 * block.centres.len());
        for (axis, sign) in (0..dim).flat_map(|axis| [(axis, 1), (axis, -1)]) {
            let (start, ticks) = (values.len(), block.centres[axis..].iter().step_by(dim));
            values.extend(ticks.map(|ticks| (sign * ticks + reach) as u32 >> grid.tick_shift()));
            let middle = values.len();
            values.extend_from_within(start..);
            values[middle..].reverse();
        }
        Self { values, cells: block.centres.len() / dim }
    }

    fn start(&self, axis: usize, mirror: bool, reversed: bool) -> usize {
        (4 * axis + 2 * usize::from(mirror) + usize::from(reversed)) * self.cells
    }
}

impl Path {
    pub(super) fn new(grid: &Grid, selection: &Selection) -> Self {
        // A block should be used a good many times, or making it is the larger part of the work.
        let uses = 200_u128.ilog(grid.curve().children()).max(1);
        let deepest = grid.level().saturating_sub(uses).max(grid.level().div_ceil(2));
        let blocks = Blocks::new(grid.curve(), deepest, false);
        Self {
            grid: grid.clone(),
            walk: Walk::new(grid, selection, blocks.depth),
            blocks,
            columns: FxHashMap::default(),
            current: Arc::default(),
            sources: std::iter::repeat_n((0, 0), grid.curve().dim()).collect(),
            rest: 0..0,
        }
    }

    /// Writes the next cells into `buffer`, `dim` coordinates each, and returns how many cells.
    /// It writes fewer than fit only at the end of the path.
    ///
    /// # Errors
    /// If the grid's coordinates do not fit `C`.
    pub fn read<C: Coordinate>(&mut self, buffer: &mut [C]) -> Result<usize> {
        self.grid.check_width::<C>()?;
        let dim = self.grid.curve().dim();
        let (room, mut written) = (buffer.len() / dim, 0);
        while written < room {
            let out = &mut buffer[written * dim..room * dim];
            if !self.rest.is_empty() {
                written += self.copy_block(out);
                continue;
            }
            let Some(tile) = self.walk.next_tile() else { break };
            if tile.level == self.grid.level() {
                out.iter_mut()
                    .zip(self.grid.cell(&tile.centre))
                    .for_each(|(slot, value)| *slot = C::narrow(value));
                written += 1;
                continue;
            }
            let (curve, depth) = (self.grid.curve(), self.blocks.depth);
            if self.columns.len() >= Blocks::MOST {
                self.columns.clear();
            }
            let columns = self.columns.entry(tile.rule);
            let columns = columns.or_insert_with(|| {
                Arc::new(Columns::new(&self.blocks.get(tile.rule), &self.grid, depth))
            });
            let (width, reach) = (i128::from(curve.scale().pow(depth)), reach(curve, depth));
            for (source, (axis, mirror)) in tile.transform.targets().enumerate() {
                // Off the grid a block's corner can lie below zero; the sums wrap back.
                let corner = (tile.centre[axis] * width - reach - self.grid.extent.0[axis].0)
                    >> self.grid.tick_shift();
                self.sources[axis] =
                    (columns.start(source, mirror, tile.transform.reversed), corner as u64);
            }
            self.rest = 0..columns.cells;
            if !Arc::ptr_eq(&self.current, columns) {
                self.current = columns.clone();
            }
        }
        Ok(written)
    }

    fn copy_block<C: Coordinate>(&mut self, out: &mut [C]) -> usize {
        let dim = self.sources.len();
        let count = self.rest.len().min(out.len() / dim);
        let (out, first) = (&mut out[..count * dim], self.rest.start);
        let column = |axis: usize| {
            let (start, corner) = self.sources[axis];
            (&self.current.values[start + first..][..count], corner)
        };
        // With the dimension fixed, the compiler turns the loop into vector shuffles.
        match dim {
            2 => interleave::<C, 2>(std::array::from_fn(column), out),
            3 => interleave::<C, 3>(std::array::from_fn(column), out),
            4 => interleave::<C, 4>(std::array::from_fn(column), out),
            5 => interleave::<C, 5>(std::array::from_fn(column), out),
            _ => (0..dim).for_each(|axis| {
                let ((values, corner), slots) = (column(axis), out[axis..].iter_mut().step_by(dim));
                slots.zip(values).for_each(|(slot, &value)| {
                    *slot = C::narrow(corner.wrapping_add(value.into()))
                });
            }),
        }
        self.rest.start += count;
        count
    }
}

fn interleave<C: Coordinate, const DIM: usize>(columns: [(&[u32], u64); DIM], out: &mut [C]) {
    let cells = out.as_chunks_mut::<DIM>().0;
    let columns = columns.map(|(values, corner)| (&values[..cells.len()], corner));
    for (number, cell) in cells.iter_mut().enumerate() {
        for (slot, (values, corner)) in cell.iter_mut().zip(&columns) {
            *slot = C::narrow(corner.wrapping_add(values[number].into()));
        }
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
    #[inline]
    pub(crate) fn check_width<C: Coordinate>(&self) -> Result<()> {
        if self.widest.leading_zeros() >= 64 - C::BITS {
            Ok(())
        } else {
            Err(self.too_wide("coordinates", C::BITS))
        }
    }

    #[cold]
    pub(crate) fn too_wide(&self, what: &str, bits: u32) -> Error {
        let level = self.level();
        Error::limit(format!(
            "{what} at level {level} do not fit {bits} bits; use a lower level or a wider type"
        ))
    }
}
