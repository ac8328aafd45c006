//! Sets of atlas numbers, stored as ranges.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A sorted set of atlas numbers, such as those of the curves that pass a filter.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Matches {
    /// The set's maximal ranges of consecutive numbers, ascending.
    runs: Vec<NumberRun>,
}

/// A range of consecutive numbers in a [`Matches`]. The fields are the count of numbers in earlier
/// ranges, the first number, and one past the last.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
struct NumberRun(u32, u32, u32);

impl Matches {
    pub fn count(&self) -> u32 {
        self.runs.last().map_or(0, |NumberRun(before, first, end)| before + (end - first))
    }

    /// The number at `index` in ascending order, counted from 0. `index` must be below the count.
    pub fn at(&self, index: u32) -> u32 {
        let NumberRun(before, first, _) =
            self.runs[self.runs.partition_point(|NumberRun(before, ..)| *before <= index) - 1];
        first + (index - before)
    }

    /// The index of `number` in ascending order, counted from 0; `None` if it is not in the set.
    pub fn index_of(&self, number: u32) -> Option<u32> {
        let NumberRun(before, first, _) =
            self.runs.get(self.runs.partition_point(|NumberRun(.., end)| *end <= number))?;
        Some(before + number.checked_sub(*first)?)
    }

    pub fn numbers(&self) -> impl Iterator<Item = u32> {
        self.runs.iter().flat_map(|&NumberRun(_, first, end)| first..end)
    }

    /// Picks `size` distinct numbers uniformly at random, or all of them if the set has fewer.
    pub fn sample(&self, size: usize, seed: u64) -> Vec<u32> {
        distinct_indices(self.count(), size, seed).map(|index| self.at(index)).collect()
    }

    /// The numbers that are in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut shared = Self::default();
        let mut own_runs = self.runs.iter().peekable();
        let mut other_runs = other.runs.iter().peekable();
        while let (Some(&&NumberRun(_, first, end)), Some(&&NumberRun(_, other_first, other_end))) =
            (own_runs.peek(), other_runs.peek())
        {
            shared.add(first.max(other_first)..end.min(other_end));
            if end < other_end {
                own_runs.next()
            } else {
                other_runs.next()
            };
        }
        shared
    }

    /// Appends a range of numbers, which must all be greater than those already in the set.
    pub(super) fn add(&mut self, numbers: Range<u32>) {
        match self.runs.last_mut() {
            _ if numbers.is_empty() => {}
            Some(NumberRun(.., end)) if *end == numbers.start => *end = numbers.end,
            _ => self.runs.push(NumberRun(self.count(), numbers.start, numbers.end)),
        }
    }
}

/// Picks `size` distinct indices below `count` uniformly at random, or all of them if that is fewer.
pub(crate) fn distinct_indices(count: u32, size: usize, seed: u64) -> impl Iterator<Item = u32> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut seen = rustc_hash::FxHashSet::default();
    let indices = std::iter::repeat_with(move || random.u32(..count));
    indices.filter(move |&index| seen.insert(index)).take(size.min(count as usize))
}
