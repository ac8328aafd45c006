//! Indices and cells by table: interleave the coordinates' bits, then translate with a
//! [`Machine`]. Each function returns false, having written anything, if an input is out of range.

mod kernel;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::Index;
use crate::traversal::machine::Machine;
use crate::traversal::{Coordinate, Grid};
use kernel::{Kernel, Portable};

#[inline]
pub(super) fn indices<C: Coordinate, I: Index>(
    machine: &Machine,
    grid: &Grid,
    cells: &[C],
    out: &mut [I],
) -> bool {
    let direction = machine.directions.as_ref().map(|both| &both[0]);
    #[cfg(target_arch = "x86_64")]
    if x86::has_bit_deposit() {
        // SAFETY: the processor was just asked.
        return unsafe { x86::indices(direction, grid, cells, out) };
    }
    Kernel::<Portable>::new(direction, grid).indices(cells, out)
}

#[inline]
pub(super) fn points<I: Index, C: Coordinate>(
    machine: &Machine,
    grid: &Grid,
    indices: &[I],
    out: &mut [C],
) -> bool {
    let direction = machine.directions.as_ref().map(|both| &both[1]);
    #[cfg(target_arch = "x86_64")]
    if x86::has_bit_deposit() {
        // SAFETY: the processor was just asked.
        return unsafe { x86::points(direction, grid, indices, out) };
    }
    Kernel::<Portable>::new(direction, grid).points(indices, out)
}
