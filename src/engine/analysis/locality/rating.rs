//! One measure of one curve as numbers, with the sections that can be drawn to illustrate it.

use serde::{Deserialize, Serialize};

/// The most cells in a section whose ratio is worked out for a picture.
pub(crate) const MAX_RATED_CELLS: u128 = 1 << 16;
/// A section is near a measure if its ratio reaches this fraction of the lower bound.
pub(super) const NEAR_FRACTION: f64 = 0.9;

/// A ratio as a picture shows it, which is to two decimal places.
pub(crate) fn shown_ratio(ratio: f64) -> f64 {
    (ratio * 100.0).round() / 100.0
}

/// A section of a cube curve, and its ratio of size to volume under one measure.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RatedSection {
    pub level: u32,
    /// The index of the section's first cell.
    #[serde(with = "as_text")]
    pub first: u128,
    /// The number of cells in the section.
    pub cells: usize,
    pub ratio: f64,
}

impl RatedSection {
    /// The indices of the section's first and last cell.
    pub fn indices(&self) -> [u128; 2] {
        [self.first, self.first + (self.cells as u128 - 1)]
    }
}

/// The bounds on one measure of a curve, and the sections that come near them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Rating {
    /// The lower and the upper bound, or `None` if the measure is unbounded.
    pub bounds: Option<[f64; 2]>,
    /// Sections in order of length, each with a higher ratio than the one before. The list is empty
    /// unless the curve fills a cube.
    pub sections: Vec<RatedSection>,
}

impl Rating {
    /// Keeps those of `sections` that are near the measure, or the last if none is. They must be in
    /// order of rising ratio.
    pub(super) fn new([lower, upper]: [f64; 2], mut sections: Vec<RatedSection>) -> Self {
        let bounds = lower.is_finite().then_some([lower, upper]);
        let near = bounds.map_or(0.0, |[lower, _]| NEAR_FRACTION * lower);
        let too_low = sections.partition_point(|section| section.ratio < near);
        sections.drain(..too_low.min(sections.len().saturating_sub(1)));
        Self { bounds, sections }
    }

    /// Whether the bounds prove this measure to be lower than `other`.
    pub fn is_better_than(&self, other: &Self) -> bool {
        self.bounds.is_some_and(|[_, upper]| other.bounds.is_none_or(|[lower, _]| upper < lower))
    }
}

/// Serialises an index as text, since a JSON number would round it.
mod as_text {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(index: &u128, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(index)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u128, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}
