//! Streams the coordinates of cells.

use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::stamp::{Source, Stamp};
use super::{Blocks, Grid, RuleId, Selection, Walk, reach};
use crate::error::{Error, Result};

/// An integer type that cell coordinates are stored in: `u32` or `u64`.
pub trait Coordinate: Copy + Into<u64> + sealed::Narrow {}

impl Coordinate for u32 {}
impl Coordinate for u64 {}

pub(super) mod sealed {
    use std::mem::MaybeUninit;

    pub trait Narrow: Sized {
        const BITS: u32;
        /// Keeps the low bits.
        fn narrow(value: u64) -> Self;

        /// The same values, if they are of 32 bits.
        fn as_narrow(_: &[Self]) -> Option<&[u32]> {
            None
        }
        /// The same for values to change.
        fn as_narrow_mut(_: &mut [Self]) -> Option<&mut [u32]> {
            None
        }
        /// The same for room to write them in.
        fn as_narrow_slots(_: &mut [MaybeUninit<Self>]) -> Option<&mut [MaybeUninit<u32>]> {
            None
        }
    }

    impl Narrow for u32 {
        const BITS: u32 = 32;
        #[inline]
        fn narrow(value: u64) -> Self {
            value as u32
        }

        fn as_narrow(values: &[Self]) -> Option<&[u32]> {
            Some(values)
        }
        fn as_narrow_mut(values: &mut [Self]) -> Option<&mut [u32]> {
            Some(values)
        }
        fn as_narrow_slots(slots: &mut [MaybeUninit<Self>]) -> Option<&mut [MaybeUninit<u32>]> {
            Some(slots)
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
/// Iterating allocates a vector for each cell. [`Path::read`] and [`Path::into_vec`] are the fast ways.
#[derive(Clone, Debug)]
pub struct Path {
    grid: Grid,
    most_cells: u128,
    walk: Walk,
    blocks: Blocks,
    stamps: FxHashMap<RuleId, Arc<Stamp>>,
    /// The block being copied, how it is turned, and those of its cells that are still to come.
    current: Arc<Stamp>,
    sources: Vec<Source>,
    reversed: bool,
    rest: Range<usize>,
}

impl Path {
    pub(super) fn new(grid: &Grid, selection: &Selection) -> Self {
        // A block should be used a good many times, or making it is the larger part of the work.
        let uses = 200_u128.ilog(grid.curve().children()).max(1);
        let deepest = grid.level().saturating_sub(uses).max(grid.level().div_ceil(2));
        let blocks = Blocks::new(grid.curve(), deepest, false);
        Self {
            grid: grid.clone(),
            most_cells: selection.most_cells(grid),
            walk: Walk::new(grid, selection, blocks.depth),
            blocks,
            stamps: FxHashMap::default(),
            current: Arc::default(),
            sources: vec![Source::default(); grid.curve().dim()],
            reversed: false,
            rest: 0..0,
        }
    }

    /// The coordinates of all the cells that are left, `dim` each.
    ///
    /// # Errors
    /// If the grid's coordinates do not fit `C`, or there is no memory for so many.
    pub fn into_vec<C: Coordinate>(mut self) -> Result<Vec<C>> {
        self.grid.check_width::<C>()?;
        let (dim, mut all) = (self.sources.len(), Vec::new());
        // Room for one cell more shows that the path has ended.
        let length = self.most_cells.saturating_add(1).saturating_mul(dim as u128);
        usize::try_from(length)
            .ok()
            .and_then(|length| all.try_reserve_exact(length).ok())
            .ok_or_else(|| {
                Error::limit(format!(
                    "there is no memory for a path of {} cells; read it in parts",
                    self.most_cells
                ))
            })?;
        loop {
            // Clearing the memory first would write all of it twice.
            let written = self.fill(all.spare_capacity_mut()) * dim;
            // SAFETY: `fill` has written every coordinate of the cells that it counts.
            unsafe { all.set_len(all.len() + written) };
            if all.capacity() - all.len() >= dim {
                return Ok(all);
            }
            all.reserve(dim);
        }
    }

    /// Writes the next cells into `buffer`, `dim` coordinates each, and returns how many cells.
    /// It writes fewer than fit only at the end of the path.
    ///
    /// # Errors
    /// If the grid's coordinates do not fit `C`.
    pub fn read<C: Coordinate>(&mut self, buffer: &mut [C]) -> Result<usize> {
        self.grid.check_width::<C>()?;
        // SAFETY: the two types have one layout, and `fill` writes nothing but whole values.
        Ok(self.fill(unsafe { &mut *(std::ptr::from_mut(buffer) as *mut [MaybeUninit<C>]) }))
    }

    fn fill<C: Coordinate>(&mut self, buffer: &mut [MaybeUninit<C>]) -> usize {
        let dim = self.grid.curve().dim();
        let (room, mut written) = (buffer.len() / dim, 0);
        while written < room {
            let out = &mut buffer[written * dim..room * dim];
            if !self.rest.is_empty() {
                let count = self.rest.len().min(room - written);
                self.current.print(
                    &self.sources,
                    self.reversed,
                    self.rest.start,
                    &mut out[..count * dim],
                );
                (self.rest.start, written) = (self.rest.start + count, written + count);
                continue;
            }
            let Some(tile) = self.walk.next_tile() else { break };
            if tile.level == self.grid.level() {
                out.iter_mut()
                    .zip(self.grid.cell(&tile.centre))
                    .for_each(|(slot, value)| *slot = MaybeUninit::new(C::narrow(value)));
                written += 1;
                continue;
            }
            let (curve, depth) = (self.grid.curve(), self.blocks.depth);
            if self.stamps.len() >= Blocks::MOST {
                self.stamps.clear();
            }
            let make = || Arc::new(Stamp::new(&self.blocks.get(tile.rule), &self.grid, depth));
            let stamp = self.stamps.entry(tile.rule).or_insert_with(make);
            let (width, reach) = (i128::from(curve.scale().pow(depth)), reach(curve, depth));
            for (source, (axis, mirror)) in tile.transform.targets().enumerate() {
                // Off the grid a block's corner can lie below zero; the sums wrap back.
                let ticks = tile.centre[axis] * width + if mirror { reach } else { -reach };
                let corner =
                    ((ticks - self.grid.extent.sides[axis].low) >> self.grid.tick_shift()) as u64;
                self.sources[axis] = Source { axis: source, mirror, corner };
            }
            (self.reversed, self.rest) = (tile.transform.reversed, 0..stamp.cells);
            if !Arc::ptr_eq(&self.current, stamp) {
                self.current = stamp.clone();
            }
        }
        written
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
    pub(crate) fn fits<C: Coordinate>(&self) -> bool {
        self.widest <= u64::MAX >> (64 - C::BITS)
    }

    pub(crate) fn check_width<C: Coordinate>(&self) -> Result<()> {
        if self.fits::<C>() { Ok(()) } else { Err(self.too_wide("coordinates", C::BITS)) }
    }

    #[cold]
    pub(crate) fn too_wide(&self, what: &str, bits: u32) -> Error {
        let level = self.level();
        Error::limit(format!(
            "{what} at level {level} do not fit {bits} bits; use a lower level or a wider type"
        ))
    }
}
