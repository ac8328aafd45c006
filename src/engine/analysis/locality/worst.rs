//! Finds a section that illustrates a measure of locality at a level coarse enough to draw.
//!
//! The search for bounds ends at tiles far too small to draw. But the same shapes turn up early,
//! so this tries every short section of the first few levels.

use super::geometry::Measure;
use crate::engine::analysis::Witness;
use crate::engine::traversal::Curve;

/// The limit on the work for one level: its cells, times the length of a section, times the
/// dimension.
const MAX_OPERATIONS: u128 = 1 << 24;
/// The most cells in a section that is tried.
const LONGEST_SECTION: u128 = 512;
/// The search ends at a level where the limit on work allows only sections of fewer cells than
/// this.
const SHORTEST_SECTION: u128 = 16;
/// The search ends at the first level where a section reaches this fraction of the measure's value.
const GOOD_FRACTION: f64 = 0.9;
/// The best section found is rejected unless it reaches this fraction of the measure's value.
const MIN_FRACTION: f64 = 0.6;

/// Finds a short section at a coarse level whose ratio comes close to `value`, the known value of
/// `measure`. `None` if there is none, the value is infinite, or the curve does not fill a cube.
pub(in crate::engine::analysis) fn worst_section(
    curve: &Curve,
    measure: Measure,
    value: f64,
) -> Option<Witness> {
    if !curve.is_cube() || !value.is_finite() {
        return None;
    }
    let mut best: Option<(u32, RatedSection)> = None;
    for level in 1..=curve.max_level() {
        let grid = curve.grid(level).ok()?;
        let longest =
            (MAX_OPERATIONS / curve.dim() as u128 / (grid.last_index() + 1)).min(LONGEST_SECTION);
        if longest < SHORTEST_SECTION {
            break;
        }
        let cells: Vec<Vec<u64>> = grid.path().collect();
        let found = worst_of(&cells, measure, longest as usize);
        if best.as_ref().is_none_or(|(_, best)| found.ratio > best.ratio) {
            best = Some((level, found));
        }
        if found.ratio >= GOOD_FRACTION * value {
            break;
        }
    }
    let (level, found) = best.filter(|(_, found)| found.ratio >= MIN_FRACTION * value)?;
    Witness::new(curve, level, found.first as u128, found.last as u128)
}

/// The section from index `first` to `last`, and its ratio of size to volume.
#[derive(Clone, Copy)]
struct RatedSection {
    ratio: f64,
    first: usize,
    last: usize,
}

/// The section of at most `longest` cells with the highest ratio under `measure`. Ties go to the
/// shortest.
fn worst_of(cells: &[Vec<u64>], measure: Measure, longest: usize) -> RatedSection {
    let mut worst = RatedSection { ratio: 0.0, first: 0, last: 0 };
    for (first, start) in cells.iter().enumerate() {
        let mut low = start.clone();
        let mut high = start.clone();
        for (last, end) in cells.iter().enumerate().skip(first + 1).take(longest - 1) {
            for ((low, high), &value) in low.iter_mut().zip(&mut high).zip(end) {
                *low = value.min(*low);
                *high = value.max(*high);
            }
            let size = if measure == Measure::Box {
                numerator(&low, &high, measure)
            } else {
                numerator(start, end, measure)
            };
            let ratio = size / (last - first + 1) as f64;
            let is_shorter = last - first < worst.last - worst.first;
            if ratio > worst.ratio || (ratio == worst.ratio && is_shorter) {
                worst = RatedSection { ratio, first, last };
            }
        }
    }
    worst
}

/// The numerator of a measure's ratio for two cells: the volume of their bounding box, or the
/// distance between their farthest corners to the power d.
fn numerator(a: &[u64], b: &[u64], measure: Measure) -> f64 {
    let sides = a.iter().zip(b).map(|(a, b)| a.abs_diff(*b) as f64 + 1.0);
    let distance = match measure {
        Measure::Box => return sides.product(),
        Measure::Maximum => sides.fold(0.0, f64::max),
        Measure::Manhattan => sides.sum(),
        Measure::Euclidean => sides.map(|side| side * side).sum::<f64>().sqrt(),
    };
    distance.powi(a.len() as i32)
}
