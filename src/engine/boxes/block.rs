//! A box of cells that the path fills before it goes on.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

/// A block's extent on one axis, and the end at which the path starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub axis: usize,
    pub low: u64,
    pub length: u64,
    pub is_backwards: bool,
}

/// One for each axis. Their order means something to the order that fills the block.
pub(crate) type Edges = SmallVec<[Edge; 3]>;

#[derive(Clone, Debug)]
pub(crate) struct SubBox {
    /// The index of its first cell.
    pub first: u128,
    pub edges: Edges,
}

impl Edge {
    pub fn high(self) -> u64 {
        self.low + self.length - 1
    }

    pub fn reversed(self) -> Self {
        Self { is_backwards: !self.is_backwards, ..self }
    }

    /// The first `length` cells from the start, and the rest.
    pub fn cut(self, length: u64) -> [Self; 2] {
        let rest = self.length - length;
        let [near, far] = if self.is_backwards {
            [self.low + rest, self.low]
        } else {
            [self.low, self.low + length]
        };
        [Self { low: near, length, ..self }, Self { low: far, length: rest, ..self }]
    }

    /// The coordinate that lies so many steps from the start.
    pub fn at(self, steps: u64) -> u64 {
        if self.is_backwards { self.high() - steps } else { self.low + steps }
    }

    pub fn steps_to(self, coordinate: u64) -> u64 {
        coordinate.abs_diff(self.at(0))
    }

    /// How many of its cells lie in a range.
    fn overlap(self, range: &RangeInclusive<u64>) -> u64 {
        (self.high().min(*range.end()) + 1).saturating_sub(self.low.max(*range.start()))
    }
}

impl SubBox {
    pub fn count(&self) -> u128 {
        self.edges.iter().map(|edge| u128::from(edge.length)).product()
    }

    pub fn last(&self) -> u128 {
        self.first + self.count() - 1
    }

    /// How many of its cells lie in a box, which has a range for each axis.
    pub fn count_within(&self, window: &[RangeInclusive<u64>]) -> u128 {
        self.edges.iter().map(|edge| u128::from(edge.overlap(&window[edge.axis]))).product()
    }

    pub fn holds(&self, cell: &[u64]) -> bool {
        self.edges.iter().all(|edge| (edge.low..=edge.high()).contains(&cell[edge.axis]))
    }

    /// The edge that the path runs straight along, if the block is only one cell thick.
    pub fn as_line(&self) -> Option<Edge> {
        let mut long = self.edges.iter().filter(|edge| edge.length > 1);
        let line = *long.next().unwrap_or(&self.edges[0]);
        long.next().is_none().then_some(line)
    }

    pub fn first_cell(&self) -> SmallVec<[u64; 3]> {
        let mut cell = SmallVec::from_elem(0, self.edges.len());
        for edge in &self.edges {
            cell[edge.axis] = edge.at(0);
        }
        cell
    }
}
