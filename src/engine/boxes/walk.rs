//! Iterates over the cells of a box that are in a range of indices and in a window, a straight line
//! at a time.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::sub_box::{Edge, SubBox};
use super::{BoxOrder, Order};

/// An iterator over the selected cells of a box, as straight lines in the order of travel.
#[derive(Clone)]
pub(crate) struct Lines {
    order: Order,
    /// The range of indices that is selected.
    indices: RangeInclusive<u128>,
    /// The range of coordinates that is selected on each axis.
    window: Vec<RangeInclusive<u64>>,
    /// The sub-boxes still to be visited, with the next on top.
    stack: Vec<SubBox>,
}

/// An iterator over the indices of consecutive cells along one axis.
pub(crate) struct Line {
    /// The coordinates of the cell whose index was yielded last.
    pub cell: SmallVec<[u64; 3]>,
    /// The index of the cell at the start of `edge`, which may be before the first selected cell.
    first: u128,
    edge: Edge,
    /// The cells still to be yielded, as steps from the start of `edge`.
    steps: RangeInclusive<u64>,
}

impl BoxOrder {
    /// Iterates over the cells whose index is in `indices` and whose coordinates are in `window`,
    /// which has a range for each axis.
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
    /// Counts the selected cells that remain, in time that is logarithmic in the size of the box.
    pub fn count_cells(mut self) -> u128 {
        let mut count = 0;
        while let Some(sub_box) = self.next_sub_box() {
            if self.indices.contains(&sub_box.first) && self.indices.contains(&sub_box.last()) {
                count += sub_box.count_within(&self.window);
            } else {
                self.stack.extend(self.order.split(&sub_box));
            }
        }
        count
    }

    /// Pops sub-boxes until one overlaps both the range of indices and the window, and returns it.
    fn next_sub_box(&mut self) -> Option<SubBox> {
        let Self { indices, window, stack, .. } = self;
        std::iter::from_fn(|| stack.pop()).find(|sub_box| {
            sub_box.first <= *indices.end()
                && sub_box.last() >= *indices.start()
                && sub_box.count_within(window) > 0
        })
    }

    /// The selected cells of `sub_box`, which must be a single row of cells along `edge`.
    fn clipped(&self, sub_box: &SubBox, edge: Edge) -> Line {
        let range = &self.window[edge.axis];
        let [low, high] = [edge.low.max(*range.start()), edge.high().min(*range.end())]
            .map(|end| edge.steps_to(end));
        let [earliest, latest] =
            [sub_box.first.max(*self.indices.start()), sub_box.last().min(*self.indices.end())]
                .map(|index| (index - sub_box.first) as u64);
        let steps = low.min(high).max(earliest)..=low.max(high).min(latest);
        Line { cell: sub_box.first_cell(), first: sub_box.first, edge, steps }
    }
}

impl Iterator for Lines {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        loop {
            let sub_box = self.next_sub_box()?;
            match sub_box.as_line() {
                Some(edge) => return Some(self.clipped(&sub_box, edge)),
                None => self.stack.extend(self.order.split(&sub_box).into_iter().rev()),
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
