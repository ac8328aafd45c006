//! The cells of a box that are in a range of indices and in a window, as straight lines.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::block::{Edge, SubBox};
use super::{BoxOrder, Order};

#[derive(Clone)]
pub(crate) struct Lines {
    order: Order,
    indices: RangeInclusive<u128>,
    /// The coordinates wanted on each axis.
    window: Vec<RangeInclusive<u64>>,
    /// What is left, the next on top.
    stack: Vec<SubBox>,
}

/// Consecutive cells along one axis. It yields the index of each, and then stands at that cell.
pub(crate) struct Line {
    pub cell: SmallVec<[u64; 3]>,
    first: u128,
    edge: Edge,
    steps: RangeInclusive<u64>,
}

impl BoxOrder {
    pub(crate) fn lines(
        &self,
        indices: RangeInclusive<u128>,
        window: Vec<RangeInclusive<u64>>,
    ) -> Lines {
        let stack = if indices.is_empty() { Vec::new() } else { vec![self.whole.clone()] };
        Lines { order: self.order, indices, window, stack }
    }
}

impl Lines {
    /// How many cells are left, in time that is logarithmic in the size of the box.
    pub fn count_cells(mut self) -> u128 {
        let mut count = 0;
        while let Some(block) = self.next_block() {
            if self.indices.contains(&block.first) && self.indices.contains(&block.last()) {
                count += block.count_within(&self.window);
            } else {
                self.stack.extend(self.order.split(&block));
            }
        }
        count
    }

    fn next_block(&mut self) -> Option<SubBox> {
        let Self { indices, window, stack, .. } = self;
        std::iter::from_fn(|| stack.pop()).find(|block| {
            block.first <= *indices.end()
                && block.last() >= *indices.start()
                && block.count_within(window) > 0
        })
    }

    fn clipped(&self, block: &SubBox, edge: Edge) -> Line {
        let side = &self.window[edge.axis];
        let [low, high] = [edge.low.max(*side.start()), edge.high().min(*side.end())]
            .map(|end| edge.steps_to(end));
        let [earliest, latest] =
            [block.first.max(*self.indices.start()), block.last().min(*self.indices.end())]
                .map(|index| (index - block.first) as u64);
        let steps = low.min(high).max(earliest)..=low.max(high).min(latest);
        Line { cell: block.first_cell(), first: block.first, edge, steps }
    }
}

impl Iterator for Lines {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        loop {
            let block = self.next_block()?;
            match block.as_line() {
                Some(edge) => return Some(self.clipped(&block, edge)),
                None => self.stack.extend(self.order.split(&block).into_iter().rev()),
            }
        }
    }
}

impl Iterator for Line {
    type Item = u128;

    fn next(&mut self) -> Option<u128> {
        let steps = self.steps.next()?;
        self.cell[self.edge.axis] = self.edge.at(steps);
        Some(self.first + u128::from(steps))
    }
}
