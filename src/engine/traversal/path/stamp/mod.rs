//! Copies a block's coordinates in any orientation: the inner loop of every path.

mod vectors;

use std::mem::MaybeUninit;

use crate::engine::traversal::{Coordinate, Grid, Processor, Subtree, reach};

/// The most that a vector load reads past its cell.
const PADDING: usize = 16;

/// A block's cells from its own lowest corner, forwards and then backwards.
#[derive(Debug, Default)]
pub(in crate::engine::traversal) struct CellTemplate {
    values: Vec<u32>,
    /// The same and some padding, or none if they are too large.
    bytes: Vec<u8>,
    pub cells: usize,
    processor: Processor,
}

/// One axis of the output is `corner` plus, or if mirrored minus, an axis of the block.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::engine::traversal) struct Source {
    pub axis: usize,
    pub mirror: bool,
    pub corner: u64,
}

impl CellTemplate {
    pub fn new(block: &Subtree, grid: &Grid, depth: u32) -> Self {
        let dim = grid.curve().dim();
        let reach = reach(grid.curve(), depth) as i32;
        let shift = grid.tick_shift();
        let mut values = Vec::with_capacity(2 * block.centres.len());
        values.extend(block.centres.iter().map(|ticks| ((ticks + reach) as u32) >> shift));
        // Reversing every value reverses the axes too, which `print` allows for.
        values.extend_from_within(..);
        values[block.centres.len()..].reverse();
        let mut bytes = Vec::new();
        let largest = (2 * reach) >> shift;
        if largest <= u8::MAX.into() {
            bytes.reserve_exact(values.len() + PADDING);
            bytes.extend(values.iter().map(|&value| value as u8));
            bytes.extend([0; PADDING]);
        }
        Self { values, bytes, cells: block.centres.len() / dim, processor: grid.processor }
    }

    /// Fills `out` with cells from number `first` on, counting from the far end if `reversed`.
    pub fn print<C: Coordinate>(
        &self,
        sources: &[Source],
        reversed: bool,
        first: usize,
        out: &mut [MaybeUninit<C>],
    ) {
        let dim = sources.len();
        let first = if reversed { self.cells + first } else { first };
        let start = first * dim;
        let values = &self.values[start..][..out.len()];
        let bytes = self.bytes.get(start..).unwrap_or_default();
        let column = |source: &Source| if reversed { dim - 1 - source.axis } else { source.axis };
        let done = C::as_narrow_slots(out)
            .map_or(0, |out| vectors::print(self.processor, sources, column, bytes, out));
        // What the vector instructions left is done an axis at a time.
        for (axis, source) in sources.iter().enumerate() {
            // Flipping every bit and adding one negates.
            let flip = if source.mirror { u64::MAX } else { 0 };
            let corner = source.corner.wrapping_sub(flip);
            let column = column(source);
            let mut place = done;
            while place < out.len() {
                let offset = u64::from(values[place + column]) ^ flip;
                out[place + axis].write(C::narrow(corner.wrapping_add(offset)));
                place += dim;
            }
        }
    }
}
