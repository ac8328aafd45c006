//! Sets of the atlas's numbers.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// Numbers of the atlas, in order.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Matches {
    runs: Vec<Run>,
}

/// How many numbers come before it, its first, and one past its last.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
struct Run(u32, u32, u32);

impl Matches {
    pub fn count(&self) -> u32 {
        self.runs.last().map_or(0, |Run(before, first, end)| before + (end - first))
    }

    /// The number at a place, from 0 and below the count.
    pub fn at(&self, place: u32) -> u32 {
        let Run(before, first, _) =
            self.runs[self.runs.partition_point(|Run(before, ..)| *before <= place) - 1];
        first + (place - before)
    }

    pub fn place_of(&self, number: u32) -> Option<u32> {
        let Run(before, first, _) =
            self.runs.get(self.runs.partition_point(|Run(.., end)| *end <= number))?;
        Some(before + number.checked_sub(*first)?)
    }

    pub fn numbers(&self) -> impl Iterator<Item = u32> {
        self.runs.iter().flat_map(|&Run(_, first, end)| first..end)
    }

    /// Different ones, each as likely as another. There are fewer only if these are all.
    pub fn sample(&self, size: usize, seed: u64) -> Vec<u32> {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut seen = rustc_hash::FxHashSet::default();
        let places = std::iter::repeat_with(|| random.u32(..self.count()))
            .filter(|&place| seen.insert(place));
        places.take(size.min(self.count() as usize)).map(|place| self.at(place)).collect()
    }

    /// Those that are in both.
    pub fn within(&self, other: &Self) -> Self {
        let mut shared = Self::default();
        let mut own_runs = self.runs.iter().peekable();
        let mut other_runs = other.runs.iter().peekable();
        while let (Some(&&Run(_, first, end)), Some(&&Run(_, other_first, other_end))) =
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

    /// They come after all that are there.
    pub(super) fn add(&mut self, numbers: Range<u32>) {
        match self.runs.last_mut() {
            _ if numbers.is_empty() => {}
            Some(Run(.., end)) if *end == numbers.start => *end = numbers.end,
            _ => self.runs.push(Run(self.count(), numbers.start, numbers.end)),
        }
    }
}
