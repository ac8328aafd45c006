//! A section that shows a measure of locality at a level low enough to look at.
//!
//! The search for bounds ends at tiles far too small to draw. But the same shapes turn up early,
//! so this tries every short section of the first few levels.

use super::geometry::Measure;
use crate::engine::analysis::Witness;
use crate::engine::traversal::Curve;

/// Bounds the work for one level: its cells, times the length of a section, times the dimension.
const MOST_OPERATIONS: u128 = 1 << 24;
const LONGEST_SECTION: u128 = 512;
/// A level at which only shorter sections can be tried is left out.
const SHORTEST_SECTION: u128 = 16;
/// A section shows a measure well if it reaches this share of its value.
const GOOD_SHARE: f64 = 0.9;
/// If none does, the best one found will do if it reaches this share.
const FAIR_SHARE: f64 = 0.6;

/// The worst section of the lowest level that shows a measure, whose value is known to be `value`.
pub(in crate::engine::analysis) fn worst_section(
    curve: &Curve,
    measure: Measure,
    value: f64,
) -> Option<Witness> {
    if !curve.is_cube() || !value.is_finite() {
        return None;
    }
    let mut best: Option<(u32, Found)> = None;
    for level in 1..=curve.max_level() {
        let grid = curve.grid(level).ok()?;
        let longest =
            (MOST_OPERATIONS / curve.dim() as u128 / (grid.last_index() + 1)).min(LONGEST_SECTION);
        if longest < SHORTEST_SECTION {
            break;
        }
        let cells: Vec<Vec<u64>> = grid.path().collect();
        let found = worst_of(&cells, measure, longest as usize);
        if best.as_ref().is_none_or(|(_, best)| found.ratio > best.ratio) {
            best = Some((level, found));
        }
        if found.ratio >= GOOD_SHARE * value {
            break;
        }
    }
    let (level, found) = best.filter(|(_, found)| found.ratio >= FAIR_SHARE * value)?;
    Witness::new(curve, level, found.first as u128, found.last as u128)
}

#[derive(Clone, Copy)]
struct Found {
    ratio: f64,
    first: usize,
    last: usize,
}

/// Of equally bad sections, the shortest.
fn worst_of(cells: &[Vec<u64>], measure: Measure, longest: usize) -> Found {
    let mut worst = Found { ratio: 0.0, first: 0, last: 0 };
    for (first, start) in cells.iter().enumerate() {
        let mut low = start.clone();
        let mut high = start.clone();
        for (last, end) in cells.iter().enumerate().skip(first + 1).take(longest - 1) {
            for ((low, high), &value) in low.iter_mut().zip(&mut high).zip(end) {
                *low = value.min(*low);
                *high = value.max(*high);
            }
            let size = if measure == Measure::Box {
                volume(&low, &high, measure)
            } else {
                volume(start, end, measure)
            };
            let ratio = size / (last - first + 1) as f64;
            let is_shorter = last - first < worst.last - worst.first;
            if ratio > worst.ratio || (ratio == worst.ratio && is_shorter) {
                worst = Found { ratio, first, last };
            }
        }
    }
    worst
}

/// The box around two cells; or the distance between their farthest corners, to the power d.
fn volume(a: &[u64], b: &[u64], measure: Measure) -> f64 {
    let sides = a.iter().zip(b).map(|(a, b)| a.abs_diff(*b) as f64 + 1.0);
    let distance = match measure {
        Measure::Box => return sides.product(),
        Measure::Maximum => sides.fold(0.0, f64::max),
        Measure::Manhattan => sides.sum(),
        Measure::Euclidean => sides.map(|side| side * side).sum::<f64>().sqrt(),
    };
    distance.powi(a.len() as i32)
}
