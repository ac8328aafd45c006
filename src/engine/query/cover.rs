//! Finds the ranges of indices that cover a box, or a set of cells.

use std::ops::RangeInclusive;

use super::cover_piece::{CoverPiece, CoverSearch};
use super::tile_search::TileSearch;
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Grid, Selection};
use crate::engine::words::grouped;

/// The most ranges that an approximate cover may be asked for.
const MAX_RANGES: usize = 100_000;

/// Collects an exact cover, or refuses if it has more than [`MAX_RANGES`]. `cap_name` is what the
/// caller's language calls the option that asks for an approximate cover.
pub(crate) fn ranges_within_limit<R>(
    ranges: impl Iterator<Item = R>,
    cap_name: &str,
) -> Result<Vec<R>> {
    let ranges: Vec<_> = ranges.take(MAX_RANGES + 1).collect();
    if ranges.len() > MAX_RANGES {
        let limit = grouped(MAX_RANGES as u128);
        return Err(Error::limit(format!(
            "the exact cover is past the limit of {limit} ranges; give {cap_name}"
        )));
    }
    Ok(ranges)
}

/// An iterator over the sorted, merged ranges of exactly the indices in a box, from
/// [`Grid::cover`]. The ranges are found lazily, in constant memory.
#[derive(Clone, Debug)]
pub struct Cover(pub(crate) Covering<TileSearch>);

/// An iterator over the sorted, merged ranges of the indices in a query box, for any kind of path
/// that has a [`CoverSearch`].
#[derive(Clone, Debug)]
pub(crate) struct Covering<S: CoverSearch> {
    search: S,
    /// The pieces of the path still to be examined, with the next on top.
    stack: Vec<CoverPiece<S::Undecided>>,
}

impl Grid {
    /// The indices of the cells in a box, given by its lowest and its highest cell.
    ///
    /// ```
    /// let grid = wellfolded::Curve::named("z", 2)?.grid(2)?;
    /// assert_eq!(grid.cover(&[0, 0], &[1, 3])?.collect::<Vec<_>>(), [0..=3, 8..=11]);
    /// assert_eq!(grid.cover(&[0, 0], &[1, 3])?.at_most(1)?, [0..=11]);
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a corner is not a cell, or the first is above the second on some axis.
    pub fn cover(&self, low: &[u64], high: &[u64]) -> Result<Cover> {
        self.check_cell(low)?;
        self.check_cell(high)?;
        check_corners(low, high)?;
        let mut selection = Selection::all();
        for axis in 0..low.len() {
            selection = selection.within(axis + 1, low[axis]..=high[axis]);
        }
        let search = TileSearch::new(self, &selection);
        let whole = search.whole();
        Ok(Cover(Covering::new(search, whole)))
    }

    /// Covers `indices` with at most `max_ranges` ranges that include as few other indices as
    /// possible. The ranges are sorted and merged.
    ///
    /// # Errors
    /// If an index is out of range, or `max_ranges` is 0.
    pub fn cover_indices(
        &self,
        indices: Vec<u128>,
        max_ranges: usize,
    ) -> Result<Vec<RangeInclusive<u128>>> {
        let ranges = ranges_around(indices, max_ranges)?;
        if let Some(last) = ranges.last() {
            self.check_index(*last.end())?;
        }
        Ok(ranges)
    }
}

/// Covers `indices` with at most `max_ranges` sorted ranges that include as few other indices as
/// possible. Fails if `max_ranges` is 0.
pub(crate) fn ranges_around(
    mut indices: Vec<u128>,
    max_ranges: usize,
) -> Result<Vec<RangeInclusive<u128>>> {
    check_max_ranges(max_ranges)?;
    indices.sort_unstable();
    indices.dedup();
    let groups = grouped_by_gaps(&indices, max_ranges, |a, b| b - a - 1);
    Ok(groups.into_iter().map(|group| group[0]..=group[group.len() - 1]).collect())
}

/// Fails if a box's corner `low` is above its corner `high` on some axis.
pub(crate) fn check_corners(low: &[u64], high: &[u64]) -> Result<()> {
    match (0..low.len()).find(|&axis| low[axis] > high[axis]) {
        Some(axis) => Err(Error::invalid(format!(
            "the box runs backwards on axis {}: give its lowest cell first",
            axis + 1
        ))),
        None => Ok(()),
    }
}

impl Iterator for Cover {
    type Item = RangeInclusive<u128>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl<S: CoverSearch> Iterator for Covering<S> {
    type Item = RangeInclusive<u128>;

    fn next(&mut self) -> Option<Self::Item> {
        let CoverPiece { first, mut last, .. } = self.next_inside(|_| true)?;
        while let Some(adjoining) = self.next_inside(|piece| piece.first == last + 1) {
            last = adjoining.last;
        }
        Some(first..=last)
    }
}

impl Cover {
    /// Returns at most `max_ranges` ranges that include the rest of the cover, and few other cells.
    /// They are the exact ranges if there are no more than that. The cost depends on `max_ranges`
    /// and the level, not on the size of the box.
    ///
    /// # Errors
    /// If `max_ranges` is 0 or above 100,000.
    pub fn at_most(self, max_ranges: usize) -> Result<Vec<RangeInclusive<u128>>> {
        self.0.at_most(max_ranges)
    }
}

impl<S: CoverSearch> Covering<S> {
    /// Starts a cover from `whole`, the piece that spans the entire path.
    pub fn new(search: S, whole: CoverPiece<S::Undecided>) -> Self {
        Self { search, stack: vec![whole] }
    }

    /// Approximates the rest of the cover by at most `max_ranges` ranges, as [`Cover::at_most`]
    /// does.
    pub fn at_most(mut self, max_ranges: usize) -> Result<Vec<RangeInclusive<u128>>> {
        self.coarsen(max_ranges)
    }

    /// Splits pieces until the next one lies wholly inside the query box, and pops it. `None` if no
    /// piece is left, or the next piece fails `is_wanted`.
    fn next_inside(
        &mut self,
        is_wanted: impl Fn(&CoverPiece<S::Undecided>) -> bool,
    ) -> Option<CoverPiece<S::Undecided>> {
        loop {
            let piece = self.stack.pop_if(|piece| is_wanted(piece))?;
            if piece.is_inside() {
                return Some(piece);
            }
            self.stack.extend(self.search.split(&piece).into_iter().rev());
        }
    }

    /// Drains the remaining pieces into at most `max_ranges` ranges, leaving out the largest gaps
    /// found.
    fn coarsen(&mut self, max_ranges: usize) -> Result<Vec<RangeInclusive<u128>>> {
        check_max_ranges(max_ranges)?;
        if max_ranges > MAX_RANGES {
            let limit = grouped(MAX_RANGES as u128);
            return Err(Error::limit(format!(
                "{max_ranges} ranges is past the limit of {limit}; ask for the exact cover instead"
            )));
        }
        // Gaps inside undecided pieces are smaller than those pieces, so refining evenly finds the
        // largest gaps first. Making more pieces than are needed gives a choice of gaps.
        let enough = (16 * max_ranges).clamp(1024, 3 * max_ranges + (1 << 16));
        let mut pieces: Vec<_> = self.stack.drain(..).rev().collect();
        loop {
            let undecided = pieces.iter().filter(|piece| !piece.is_inside()).count();
            if undecided == 0 || undecided >= enough {
                break;
            }
            pieces = self.search.split_all(&pieces);
        }
        let mut ranges = Vec::new();
        for group in grouped_by_gaps(&pieces, max_ranges, |a, b| b.first - a.last - 1) {
            if let Some(first) = self.search.first_inside(group)
                && let Some(last) = self.search.last_inside(group)
            {
                ranges.push(first..=last);
            }
        }
        Ok(ranges)
    }
}

fn check_max_ranges(max_ranges: usize) -> Result<()> {
    if max_ranges == 0 { Err(Error::invalid("a cover needs at least 1 range")) } else { Ok(()) }
}

/// Cuts `items` at its largest gaps into at most `max_groups` non-empty groups. `gap` measures the
/// gap between two consecutive items, and a gap of 0 is never cut.
fn grouped_by_gaps<T>(items: &[T], max_groups: usize, gap: impl Fn(&T, &T) -> u128) -> Vec<&[T]> {
    if items.is_empty() {
        return Vec::new();
    }
    let gaps = (1..items.len()).map(|index| (gap(&items[index - 1], &items[index]), index));
    let mut gaps: Vec<_> = gaps.filter(|&(gap, _)| gap > 0).collect();
    gaps.cold_sort();
    let largest = gaps.iter().rev().take(max_groups - 1);
    let mut cuts = vec![0, items.len()];
    cuts.extend(largest.map(|&(_, index)| index));
    cuts.cold_sort();
    cuts.array_windows().map(|&[start, end]| &items[start..end]).collect()
}

#[cfg(test)]
mod tests {
    use crate::Curve;

    #[test]
    fn a_deep_box_is_covered_by_entering_only_thousands_of_tiles() {
        for (name, dim) in [("butz", 2), ("z", 2), ("peano", 2), ("beta", 3), ("maehara", 2)] {
            let grid = Curve::named(name, dim).unwrap().grid(30).unwrap();
            let low = [423_456_789, 12_345_678, 77_777_777];
            let high = [987_654_321, 555_555_555, 876_543_210];
            let mut cover = grid.cover(&low[..dim], &high[..dim]).unwrap().0;
            let ranges = cover.coarsen(64).unwrap();
            assert_eq!(ranges.len(), 64, "{name}");
            assert!(cover.search.tiles_entered < 10_000, "{name}: {}", cover.search.tiles_entered);
            let covered: f64 =
                ranges.iter().map(|range| (range.end() - range.start()) as f64).sum();
            let inside: f64 = (0..dim).map(|axis| (high[axis] - low[axis]) as f64).product();
            assert!(
                name == "maehara" || (1.0..1.4).contains(&(covered / inside)),
                "{name}: {}",
                covered / inside
            );
        }
    }
}
