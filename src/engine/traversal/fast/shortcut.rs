//! A shortcut for the index of a cell in Z order in two or three dimensions. That is so little work
//! that even looking up the grid's query method would double it.

use std::num::NonZeroU64;

use super::bits::{Bits, or_all};
use crate::engine::traversal::{Coordinate, Curve, Processor};

/// The instructions that interleave bits, and the grid's width in cells, so that one comparison
/// checks that a cell is in range.
#[cfg(target_arch = "x86_64")]
type Interleaver = (crate::engine::traversal::processor::Bmi2, NonZeroU64);
#[cfg(not(target_arch = "x86_64"))]
type Interleaver = (super::bits::Portable, NonZeroU64);

/// What is needed to compute a Z index directly. A field is `None` unless the grid is Z order in
/// that dimension, its indices fit 64 bits, and the instructions are available.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcut {
    in_the_plane: Option<Interleaver>,
    in_space: Option<Interleaver>,
}

impl Shortcut {
    pub fn new(curve: &Curve, level: u32, processor: Processor) -> Self {
        #[cfg(target_arch = "x86_64")]
        let bits = processor.bmi2;
        #[cfg(not(target_arch = "x86_64"))]
        let (bits, Processor {}) = (Some(super::bits::Portable), processor);
        let interleaver = |dim: u32| {
            let applies = curve.rules.interleaves() && curve.dim() == dim as usize;
            let fits_a_word = level * dim <= u64::BITS;
            if applies && fits_a_word { bits.zip(NonZeroU64::new(1 << level)) } else { None }
        };
        Self { in_the_plane: interleaver(2), in_space: interleaver(3) }
    }

    /// The cell's index, or `None` if the shortcut does not apply or the cell is out of range.
    #[inline(always)]
    pub(super) fn index<C: Coordinate>(&self, cell: &[C]) -> Option<u64> {
        let (bits, side) = match cell.len() {
            2 => self.in_the_plane?,
            3 => self.in_space?,
            _ => return None,
        };
        (or_all(cell) < side.get()).then(|| bits.z_index(cell))
    }
}
