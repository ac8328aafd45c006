//! Chooses a section of each of two curves, so that their ratios are in the order of their measures.

use crate::engine::analysis::locality::rating::{RatedSection, Rating, shown_ratio};

/// The most cells in a section that a reader can still follow.
const MAX_LEGIBLE_CELLS: usize = 512;

/// How well two drawn sections bear out that one curve is better than the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Support {
    /// The worse curve's section has a higher ratio than any section of the better curve.
    Proof,
    /// The ratios, as they are shown, are in the order of the measures.
    InOrder,
    /// The measures are too close for sections that can be drawn to show their order.
    TooClose,
}

/// Chooses a section of the `better` curve and one of the `worse`, and returns them in that order.
/// A legible proof is preferred, and then the shortest pair that is in order. Both ratings must
/// have sections.
pub(super) fn ranked_sections(better: &Rating, worse: &Rating) -> ([RatedSection; 2], Support) {
    let pairs = || worse.sections.iter().map(|&section| [fair_match(better, section), section]);
    let is_in_order =
        |[low, high]: &[RatedSection; 2]| shown_ratio(low.ratio) < shown_ratio(high.ratio);
    let is_proof = |[_, high]: &[RatedSection; 2]| {
        better.bounds.is_some_and(|[_, upper]| upper < high.ratio.min(shown_ratio(high.ratio)))
    };
    let legible_proof = pairs()
        .filter(is_in_order)
        .find(|pair| is_proof(pair) && pair[1].cells <= MAX_LEGIBLE_CELLS);
    match legible_proof.or_else(|| pairs().find(is_in_order)) {
        Some(pair) if is_proof(&pair) => (pair, Support::Proof),
        Some(pair) => (pair, Support::InOrder),
        None => ([better.sections[0], worse.sections[0]], Support::TooClose),
    }
}

/// The worst section of `rating` that is no longer than `other`, or else its shortest. A milder
/// section would flatter the curve.
fn fair_match(rating: &Rating, other: RatedSection) -> RatedSection {
    let no_longer = rating.sections.partition_point(|section| section.cells <= other.cells);
    rating.sections[no_longer.saturating_sub(1)]
}
