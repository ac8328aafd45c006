//! What is asked of values along a line, whatever they are.

use std::ops::RangeInclusive;

use super::Body;

/// Of more labels than this, the rest share one colour.
pub(crate) const MAX_CLASSES: usize = 8;

/// Consecutive places on the line, from 0. They exist.
pub(crate) type Offsets = RangeInclusive<u128>;

pub(crate) trait Values {
    fn last_offset(&self) -> u128;

    /// What one place holds, and what several do.
    fn nouns(&self) -> [&'static str; 2];

    /// Whether there are numbers of its own, and not only counts.
    fn has_numbers(&self) -> bool {
        true
    }

    /// Of all places.
    fn overall(&self) -> Stats;

    fn stats(&self, body: &Body, offsets: Offsets) -> Stats;

    /// The least and the greatest sum, or near them, of any cell of this many places.
    fn extreme_sums(&self, body: &Body, offsets: u128) -> [f64; 2];

    /// One for each class. There are none if the values are only numbers.
    fn class_names(&self, _: &Body) -> Vec<String> {
        Vec::new()
    }

    /// The class that stands for some places, unless they are empty.
    fn class(&self, _: &Body, _: Offsets) -> Option<usize> {
        None
    }

    /// In bits for each byte; none if the values are not bytes.
    fn entropy(&self, _: &Body, _: Offsets) -> Option<f64> {
        None
    }

    /// Where some places are, as the file's readers would say it.
    fn offsets_in_words(&self, offsets: Offsets) -> String;

    /// What is there besides numbers.
    fn content_in_words(&self, _: &Body, _: Offsets) -> Option<String> {
        None
    }

    /// The labelled stretches of at least this many places.
    fn labels(&self, _: &Body, _least: u128) -> Vec<(Offsets, String)> {
        Vec::new()
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stats {
    /// How many places have a value, and the sum over those places.
    pub weight: f64,
    pub weighted: f64,
    /// Here, a value that spans many places counts by the share of them that is included.
    pub sum: f64,
    pub min: f64,
    pub max: f64,
}

impl Stats {
    pub const EMPTY: Self =
        Self { weight: 0.0, weighted: 0.0, sum: 0.0, min: f64::INFINITY, max: f64::NEG_INFINITY };

    /// Of this many places that each have the value.
    pub fn of(value: f64, offsets: f64) -> Self {
        Self {
            weight: offsets,
            weighted: value * offsets,
            sum: value * offsets,
            min: value,
            max: value,
        }
    }

    pub fn and(self, other: Self) -> Self {
        Self {
            weight: self.weight + other.weight,
            weighted: self.weighted + other.weighted,
            sum: self.sum + other.sum,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    pub fn is_empty(self) -> bool {
        self.weight == 0.0
    }

    pub fn mean(self) -> f64 {
        self.weighted / self.weight
    }
}

/// A number for people, to about four digits.
pub(crate) fn figure(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !(1e-4..1e9).contains(&size) {
        return format!("{value:.2e}").replace(".00e", "e");
    }
    let decimals = (3.0 - size.log10().floor()).clamp(0.0, 7.0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}
