//! Nodes and ranges of indices, which identify portions of a path.

/// A vertex of one level, together with the vertices that it stands for at every finer level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub level: u32,
    pub index: u128,
}

impl Node {
    /// The root node. It stands for every vertex of every level, even where level 0 has several.
    pub const WHOLE: Self = Self { level: 0, index: 0 };
}

/// An inclusive range of indices. It stores the last index because the exclusive end may be 2¹²⁸.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IndexRange {
    pub first: u128,
    pub last: u128,
}

impl IndexRange {
    pub const ALL: Self = Self { first: 0, last: u128::MAX };
    pub const EMPTY: Self = Self { first: 1, last: 0 };

    /// The range that contains only `index`.
    pub fn only(index: u128) -> Self {
        Self { first: index, last: index }
    }

    pub fn is_empty(self) -> bool {
        self.first > self.last
    }

    pub fn holds(self, index: u128) -> bool {
        (self.first..=self.last).contains(&index)
    }

    /// The number of indices in the range. It saturates at `u128::MAX` for the range of all 2¹²⁸.
    pub fn count(self) -> u128 {
        if self.is_empty() { 0 } else { (self.last - self.first).saturating_add(1) }
    }

    /// The sub-range between the fractions `start` and `end`; never empty. `self` must not be
    /// empty.
    pub fn between_fractions(self, start: f64, end: f64) -> Self {
        let count_before = |fraction: f64| (self.count() as f64 * fraction) as u128;
        let max_offset = self.last - self.first;
        let skipped = count_before(start).min(max_offset);
        let reached = if end >= 1.0 { max_offset } else { count_before(end).saturating_sub(1) };
        Self { first: self.first + skipped, last: self.first + reached.clamp(skipped, max_offset) }
    }

    /// The intersection of the two ranges.
    pub fn within(self, other: Self) -> Self {
        Self { first: self.first.max(other.first), last: self.last.min(other.last) }
    }
}
