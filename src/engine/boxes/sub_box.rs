//! A box of cells that the path fills completely before it moves on.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

/// A sub-box's extent on one axis, and the end of it at which the path starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub axis: usize,
    /// The lowest coordinate on the axis.
    pub low: u64,
    /// The number of cells along the axis.
    pub length: u64,
    /// Whether the path starts at the high end.
    pub is_backwards: bool,
}

/// A sub-box's edges, one for each axis. Their order orients the path: `gilbert` crosses the box
/// along the first edge, and `rows` and `snake` run fastest along it.
pub(crate) type Edges = SmallVec<[Edge; 3]>;

/// A box of cells with consecutive indices: the path fills it completely before it moves on.
#[derive(Clone, Debug)]
pub(crate) struct SubBox {
    /// The index of the first cell that the path visits in the sub-box.
    pub first: u128,
    pub edges: Edges,
}

impl Edge {
    /// The highest coordinate on the edge, inclusive.
    pub fn high(self) -> u64 {
        self.low + self.length - 1
    }

    /// The same edge, with the path starting at the other end.
    pub fn reversed(self) -> Self {
        Self { is_backwards: !self.is_backwards, ..self }
    }

    /// Splits the edge into the first `length` cells from the path's starting end, and the rest.
    pub fn cut(self, length: u64) -> [Self; 2] {
        let rest = self.length - length;
        let [near, far] = if self.is_backwards {
            [self.low + rest, self.low]
        } else {
            [self.low, self.low + length]
        };
        [Self { low: near, length, ..self }, Self { low: far, length: rest, ..self }]
    }

    /// The coordinate that lies `steps` cells from the path's starting end.
    pub fn at(self, steps: u64) -> u64 {
        if self.is_backwards { self.high() - steps } else { self.low + steps }
    }

    /// The number of steps from the path's starting end to `coordinate`.
    pub fn steps_to(self, coordinate: u64) -> u64 {
        coordinate.abs_diff(self.at(0))
    }

    /// The number of the edge's coordinates that lie in `range`.
    fn overlap(self, range: &RangeInclusive<u64>) -> u64 {
        (self.high().min(*range.end()) + 1).saturating_sub(self.low.max(*range.start()))
    }
}

impl SubBox {
    /// The number of cells in the sub-box.
    pub fn count(&self) -> u128 {
        self.edges.iter().map(|edge| u128::from(edge.length)).product()
    }

    /// The index of the last cell that the path visits in the sub-box.
    pub fn last(&self) -> u128 {
        self.first + self.count() - 1
    }

    /// The number of the sub-box's cells that lie in `window`, which has a range for each axis.
    pub fn count_within(&self, window: &[RangeInclusive<u64>]) -> u128 {
        self.edges.iter().map(|edge| u128::from(edge.overlap(&window[edge.axis]))).product()
    }

    pub fn holds(&self, cell: &[u64]) -> bool {
        self.edges.iter().all(|edge| (edge.low..=edge.high()).contains(&cell[edge.axis]))
    }

    /// If the sub-box is a single row of cells, the edge along which that row runs.
    pub fn as_line(&self) -> Option<Edge> {
        let mut long = self.edges.iter().filter(|edge| edge.length > 1);
        let line = *long.next().unwrap_or(&self.edges[0]);
        long.next().is_none().then_some(line)
    }

    /// The coordinates of the cell where the path enters the sub-box.
    pub fn first_cell(&self) -> SmallVec<[u64; 3]> {
        let mut cell = SmallVec::from_elem(0, self.edges.len());
        for edge in &self.edges {
            cell[edge.axis] = edge.at(0);
        }
        cell
    }
}
