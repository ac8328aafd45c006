//! Copies the coordinates of a subtree's cells in any orientation. This is the inner loop of every
//! path.

mod simd;

use std::mem::MaybeUninit;

use crate::engine::traversal::{Coordinate, Grid, Processor, Subtree, reach};

/// The number of spare bytes at the end of a template, so that a 16-byte SIMD load stays in bounds.
const PADDING: usize = 16;

/// The coordinates of a subtree's cells, measured from its lowest corner, ready to be copied in any
/// orientation.
#[derive(Debug, Default)]
pub(in crate::engine::traversal) struct CellTemplate {
    /// The cells' coordinates, `dim` values each, followed by the same values in reverse order.
    values: Vec<u32>,
    /// `values` as bytes, followed by [`PADDING`]. It is empty if a value may not fit a byte.
    bytes: Vec<u8>,
    /// The number of cells in the subtree.
    pub cells: usize,
    processor: Processor,
}

/// How one axis of the output is computed from the precomputed cells of a [`CellTemplate`]: it is
/// `corner` plus their coordinate on `axis`, or minus it if `mirror`.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::engine::traversal) struct AxisSource {
    pub axis: usize,
    pub mirror: bool,
    pub corner: u64,
}

impl CellTemplate {
    pub fn new(subtree: &Subtree, grid: &Grid, depth: u32) -> Self {
        let dim = grid.curve().dim();
        let reach = reach(grid.curve(), depth) as i32;
        let shift = grid.tick_shift();
        let mut values = Vec::with_capacity(2 * subtree.centres.len());
        values.extend(subtree.centres.iter().map(|ticks| ((ticks + reach) as u32) >> shift));
        // Reversing all the values also reverses each cell's axes, which `write` allows for.
        values.extend_from_within(..);
        values[subtree.centres.len()..].reverse();
        let mut bytes = Vec::new();
        let largest = (2 * reach) >> shift;
        if largest <= u8::MAX.into() {
            bytes.reserve_exact(values.len() + PADDING);
            bytes.extend(values.iter().map(|&value| value as u8));
            bytes.extend([0; PADDING]);
        }
        Self { values, bytes, cells: subtree.centres.len() / dim, processor: grid.processor }
    }

    /// Fills `out` with the template's cells from number `first` on, counting from the far end if
    /// `reversed`. `sources` says how to compute each axis of the output.
    pub fn write<C: Coordinate>(
        &self,
        sources: &[AxisSource],
        reversed: bool,
        first: usize,
        out: &mut [MaybeUninit<C>],
    ) {
        let dim = sources.len();
        let first = if reversed { self.cells + first } else { first };
        let start = first * dim;
        let values = &self.values[start..][..out.len()];
        let bytes = self.bytes.get(start..).unwrap_or_default();
        let column =
            |source: &AxisSource| if reversed { dim - 1 - source.axis } else { source.axis };
        let done = C::as_uninit_u32s(out)
            .map_or(0, |out| simd::write(self.processor, sources, column, bytes, out));
        // The cells that the SIMD code did not write are written one axis at a time.
        for (axis, source) in sources.iter().enumerate() {
            // Flipping every bit and adding one negates.
            let flip = if source.mirror { u64::MAX } else { 0 };
            let corner = source.corner.wrapping_sub(flip);
            let column = column(source);
            let mut at = done;
            while at < out.len() {
                let offset = u64::from(values[at + column]) ^ flip;
                out[at + axis].write(C::narrow(corner.wrapping_add(offset)));
                at += dim;
            }
        }
    }
}
