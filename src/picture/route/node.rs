//! Names for pieces of a path.

/// A vertex of some level, and with it the stretch of every finer level that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub level: u32,
    pub index: u128,
}

impl Node {
    /// It stands for every vertex of every level, even where level 0 has several.
    pub const WHOLE: Self = Self { level: 0, index: 0 };
}

/// Consecutive indices. It is held with its last index, because one more may be 2¹²⁸.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IndexRange {
    pub first: u128,
    pub last: u128,
}

impl IndexRange {
    pub const ALL: Self = Self { first: 0, last: u128::MAX };
    pub const EMPTY: Self = Self { first: 1, last: 0 };

    pub fn only(index: u128) -> Self {
        Self { first: index, last: index }
    }

    pub fn is_empty(self) -> bool {
        self.first > self.last
    }

    pub fn holds(self, index: u128) -> bool {
        (self.first..=self.last).contains(&index)
    }

    /// The number of indices, but one too few for all 2¹²⁸.
    pub fn count(self) -> u128 {
        if self.is_empty() { 0 } else { (self.last - self.first).saturating_add(1) }
    }

    /// Those from one share of the way through these to another, but at least one. There are some.
    pub fn between_shares(self, start: f64, end: f64) -> Self {
        let count_before = |share: f64| (self.count() as f64 * share) as u128;
        let most = self.last - self.first;
        let skipped = count_before(start).min(most);
        let reached = if end >= 1.0 { most } else { count_before(end).saturating_sub(1) };
        Self { first: self.first + skipped, last: self.first + reached.clamp(skipped, most) }
    }

    /// The indices that are in both.
    pub fn within(self, other: Self) -> Self {
        Self { first: self.first.max(other.first), last: self.last.min(other.last) }
    }
}
