//! Indices and cells by table: interleave the coordinates' bits, then translate with the curve's
//! machine. A function gives up, perhaps having written something, if an input is out of range.

mod bits;
mod kernel;
mod translate;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::Index;
use crate::traversal::machine::Plan;
use crate::traversal::processor::has_bit_deposit;
use crate::traversal::{Coordinate, Grid};
#[cfg(not(target_arch = "x86_64"))]
use Portable as Fastest;
use bits::{Portable, union, z_index};
use kernel::Kernel;
#[cfg(target_arch = "x86_64")]
use x86::Bmi2 as Fastest;

impl Grid {
    #[inline]
    pub(super) fn plan(&self, queries: usize) -> Option<&Plan> {
        self.plan.get().or_else(|| self.first_plan(queries))
    }

    #[cold]
    fn first_plan(&self, queries: usize) -> Option<&Plan> {
        let (machine, dim) = (self.curve().machine(queries)?.clone(), self.curve().dim() as u32);
        let (length, lookup) =
            (self.level() * dim, machine.as_ref().map_or(dim, |both| both[0].wide.bits));
        Some(self.plan.get_or_init(|| Plan {
            machine,
            short_length: if length <= 64 { length } else { 0 },
            levels_a_word: 64 / lookup * lookup / dim,
            has_bit_deposit: has_bit_deposit(),
        }))
    }
}

/// Calls a method of the kernel that suits the processor.
macro_rules! with_kernel {
    ($plan:expr, $grid:expr, $($call:tt)*) => {
        match $plan.has_bit_deposit {
            true => Kernel::<Fastest>::new($plan, $grid).$($call)*,
            false => Kernel::<Portable>::new($plan, $grid).$($call)*,
        }
    };
}

/// The plan, if it is made and an index of this many coordinates fits a word.
#[inline(always)]
fn short_plan(grid: &Grid, dim: usize) -> Option<&Plan> {
    grid.plan.get().filter(|plan| plan.short_length > 0 && dim == grid.curve().dim())
}

/// Single queries are worked out in the caller, where the dimension is usually a constant.
#[inline(always)]
pub(super) fn index<C: Coordinate>(grid: &Grid, cell: &[C]) -> Option<u64> {
    if cfg!(target_arch = "x86_64")
        && matches!(cell.len(), 2 | 3)
        && union(cell) < grid.interleaved_sides[cell.len() - 2]
    {
        return Some(z_index::<Fastest, C>(cell));
    }
    let plan = short_plan(grid, cell.len())?;
    with_kernel!(plan, grid, index(cell))
}

#[inline(always)]
pub(super) fn point<C: Coordinate, const DIM: usize>(grid: &Grid, index: u128) -> Option<[C; DIM]> {
    let plan = short_plan(grid, DIM).filter(|_| index <= grid.last_index() && grid.fits::<C>())?;
    Some(with_kernel!(plan, grid, point(index as u64)))
}

pub(super) fn indices<C: Coordinate, I: Index>(
    plan: &Plan,
    grid: &Grid,
    cells: &[C],
    out: &mut [I],
) -> bool {
    with_kernel!(plan, grid, indices(cells, out))
}

pub(super) fn points<I: Index, C: Coordinate>(
    plan: &Plan,
    grid: &Grid,
    indices: &[I],
    out: &mut [C],
) -> bool {
    with_kernel!(plan, grid, points(indices, out))
}

#[cfg(test)]
mod tests {
    use proptest::strategy::{Strategy, ValueTree};

    use super::*;
    use crate::Curve;

    /// The suite reaches only the kernel that this processor is given.
    #[test]
    fn the_portable_kernel_equals_the_plain_recursion() {
        let mut runner = proptest::test_runner::TestRunner::deterministic();
        for dim in 1..=10 {
            let curve = Curve::named("butz", dim).unwrap();
            for grid in [5, curve.max_level()].map(|level| curve.grid(level).unwrap()) {
                let kernel = Kernel::<Portable>::new(grid.plan(usize::MAX).unwrap(), &grid);
                let batches = proptest::collection::vec(0..=grid.last_index(), 40);
                let indices = batches.new_tree(&mut runner).unwrap().current();
                let (mut cells, mut back) = (vec![0_u64; 40 * dim], vec![0_u128; 40]);
                assert!(kernel.points(&indices, &mut cells) && kernel.indices(&cells, &mut back));
                assert!(
                    indices.iter().flat_map(|&index| grid.cell(&grid.tile(index).centre)).eq(cells),
                    "{dim}"
                );
                assert_eq!(back, indices);
            }
        }
    }
}
