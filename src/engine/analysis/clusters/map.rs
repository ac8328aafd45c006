//! The runs of a box at each of its positions, from one pass over the steps of a path.
//!
//! A box's runs are its cells less the steps that stay inside it. The positions at which a step
//! stays inside are themselves a box, so each step is added to a table of differences at that box's
//! corners, and running sums give the totals.

use std::ops::RangeInclusive;

use crate::engine::query::Rational;
use crate::engine::traversal::{Budget, Exhausted};

/// The most cells that one pass takes, which bounds the memory of its table.
const MAX_CELLS: u128 = 1 << 24;
/// The number of cells that are read at a time.
const BATCH: usize = 1024;

/// The number of runs of a box, at each of the positions of its lowest cell in some range.
#[derive(Debug)]
pub(crate) struct RunMap {
    sides: Vec<u64>,
    positions: Vec<RangeInclusive<u64>>,
    /// The runs at each position, with the first axis varying fastest.
    runs: Vec<u32>,
}

impl RunMap {
    /// Charges `budget` for a pass over this many cells. Fails if they are too many for any budget.
    pub fn charge(cells: u128, dim: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        let cost = (cells <= MAX_CELLS).then(|| usize::try_from(cells << dim).ok());
        budget.spend(cost.flatten().ok_or(Exhausted)?)
    }

    /// Counts the runs of a box with these `sides`. Each of `sections` must fill a buffer with its
    /// next cells and return their number. No section may directly follow another, and together
    /// they must hold the box at all its `positions`.
    pub fn new(
        sides: &[u64],
        positions: Vec<RangeInclusive<u64>>,
        sections: impl IntoIterator<Item = impl FnMut(&mut [u64]) -> usize>,
    ) -> Self {
        let dim = sides.len();
        let count = positions.iter().map(length).product();
        let mut map = Self { sides: sides.into(), positions, runs: vec![0; count] };
        // The first cell of the buffer is the last one of the batch before.
        let mut buffer = vec![0; (1 + BATCH) * dim];
        let mut corners = Vec::new();
        for mut read in sections {
            let mut start = dim;
            while let cells @ 1.. = read(&mut buffer[dim..]) {
                for step in buffer[start..(1 + cells) * dim].windows(2 * dim).step_by(dim) {
                    map.subtract_step(step.split_at(dim), &mut corners);
                }
                buffer.copy_within(cells * dim..(1 + cells) * dim, 0);
                start = 0;
            }
        }
        map.runs[0] = map.runs[0].wrapping_add(sides.iter().product::<u64>() as u32);
        map.accumulate();
        map
    }

    /// Takes one run off each position at which the box holds both cells. `corners` is scratch space
    /// for the places in the table that change, and their changes modulo 2³².
    fn subtract_step(&mut self, (from, to): (&[u64], &[u64]), corners: &mut Vec<(usize, u32)>) {
        corners.clear();
        corners.push((0, u32::MAX));
        let mut stride = 1;
        for (axis, range) in self.positions.iter().enumerate() {
            let first =
                from[axis].max(to[axis]).saturating_sub(self.sides[axis] - 1).max(*range.start());
            let last = from[axis].min(to[axis]).min(*range.end());
            if first > last {
                return;
            }
            for corner in 0..corners.len() {
                let (place, change) = corners[corner];
                corners[corner].0 = place + (first - range.start()) as usize * stride;
                if last < *range.end() {
                    corners.push((
                        place + (last + 1 - range.start()) as usize * stride,
                        change.wrapping_neg(),
                    ));
                }
            }
            stride *= length(range);
        }
        for &(place, change) in &*corners {
            self.runs[place] = self.runs[place].wrapping_add(change);
        }
    }

    /// Turns the table of differences into totals, by a running sum along each axis in turn.
    fn accumulate(&mut self) {
        let mut stride = 1;
        for range in &self.positions {
            for layers in self.runs.chunks_mut(stride * length(range)) {
                for place in stride..layers.len() {
                    layers[place] = layers[place].wrapping_add(layers[place - stride]);
                }
            }
            stride *= length(range);
        }
    }

    pub fn mean(&self) -> Rational {
        let total: u64 = self.runs.iter().map(|&runs| u64::from(runs)).sum();
        Rational::new(total.into(), self.runs.len().into())
    }

    /// The least and the most runs at any position.
    pub fn extremes(&self) -> [u32; 2] {
        self.runs
            .iter()
            .fold([u32::MAX, 0], |[least, most], &runs| [least.min(runs), most.max(runs)])
    }

    /// The runs of the box whose middle cell is `cell`, or `None` if that box does not fit. The
    /// middle of an even side is the lower of its two middle cells.
    pub fn around(&self, cell: &[u64]) -> Option<u32> {
        let mut place = 0;
        for ((coordinate, side), range) in cell.iter().zip(&self.sides).zip(&self.positions).rev() {
            let low = coordinate.checked_sub((side - 1) / 2).filter(|low| range.contains(low))?;
            place = place * length(range) + (low - range.start()) as usize;
        }
        Some(self.runs[place])
    }
}

fn length(range: &RangeInclusive<u64>) -> usize {
    (range.end() - range.start()) as usize + 1
}
