//! Sections of the curve that cover a box, or a set of cells.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::traversal::{Filter, Grid, Run, Selection, Span, Tile};
use crate::words::grouped;

pub(crate) const MOST_RANGES: usize = 100_000;

/// The sorted, merged ranges of exactly the indices in a box, from [`Grid::cover`]. They are found
/// as they are asked for, in constant memory.
#[derive(Clone, Debug)]
pub struct Cover {
    search: Search,
    /// What is left to look at, the next on top.
    stack: Vec<Piece>,
}

/// A box, as seen from each level.
#[derive(Clone, Debug)]
struct Search {
    grid: Grid,
    /// By level: the tiles that hold some cells of the box, and those that hold no others.
    filters: Vec<[Filter; 2]>,
    tiles_entered: usize,
}

/// Consecutive cells that meet the box.
#[derive(Clone, Debug)]
struct Piece {
    first: u128,
    last: u128,
    /// The children that they are, unless they are all inside.
    undecided: Option<(Arc<Tile>, Run)>,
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
        self.check_cell(low).and(self.check_cell(high))?;
        if let Some(axis) = (0..low.len()).find(|&axis| low[axis] > high[axis]) {
            let cause =
                format!("the box runs backwards on axis {}: give its lowest cell first", axis + 1);
            return Err(Error::invalid(cause));
        }
        let selection = (0..low.len())
            .fold(Selection::all(), |all, axis| all.within(axis + 1, low[axis]..=high[axis]));
        let leaves = Filter::new(self, &selection);
        let filters = (0..=self.level())
            .rev()
            .map(|depth| [true, false].map(|any| leaves.above(self.curve(), depth, any)));
        let undecided = leaves
            .window
            .as_ref()
            .map(|_| (Arc::new(self.root()), Run { first: 0, free: self.curve().dim() }));
        let search = Search { grid: self.clone(), filters: filters.collect(), tiles_entered: 1 };
        Ok(Cover { search, stack: vec![Piece { first: 0, last: self.last_index(), undecided }] })
    }

    /// The fewest further cells that, with these, make at most `max_ranges` ranges. The ranges are
    /// sorted and merged.
    ///
    /// # Errors
    /// If an index is out of range, or `max_ranges` is 0.
    pub fn cover_indices(
        &self,
        mut indices: Vec<u128>,
        max_ranges: usize,
    ) -> Result<Vec<RangeInclusive<u128>>> {
        check_some(max_ranges)?;
        indices.sort_unstable();
        indices.dedup();
        indices.last().map(|&last| self.check_index(last)).transpose()?;
        let groups = grouped_by_gaps(&indices, max_ranges, |a, b| b - a - 1);
        Ok(groups.map(|group| group[0]..=group[group.len() - 1]).collect())
    }
}

impl Iterator for Cover {
    type Item = RangeInclusive<u128>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut found: Option<(u128, u128)> = None;
        while let Some(piece) =
            self.stack.pop_if(|piece| found.is_none_or(|(_, last)| piece.first == last + 1))
        {
            match piece.undecided {
                None => found = Some((found.map_or(piece.first, |(first, _)| first), piece.last)),
                Some(_) => self.stack.extend(self.search.split(&piece).into_iter().rev()),
            }
        }
        found.map(|(first, last)| first..=last)
    }
}

impl Cover {
    /// At most this many ranges that include the rest of the cover, with few cells besides. They
    /// are the exact ranges if there are no more than that. The cost follows `max_ranges` and the
    /// level, not the size of the box.
    ///
    /// # Errors
    /// If `max_ranges` is 0 or above 100,000.
    pub fn at_most(mut self, max_ranges: usize) -> Result<Vec<RangeInclusive<u128>>> {
        self.coarsen(max_ranges)
    }

    fn coarsen(&mut self, max_ranges: usize) -> Result<Vec<RangeInclusive<u128>>> {
        check_some(max_ranges)?;
        if max_ranges > MOST_RANGES {
            let limit = grouped(MOST_RANGES as u128);
            return Err(Error::limit(format!(
                "{max_ranges} ranges is past the limit of {limit}; ask for the exact cover instead"
            )));
        }
        // Gaps inside undecided pieces are smaller than those pieces, so refining evenly finds the
        // largest gaps first. Some more than are needed leave room to choose.
        let enough = (16 * max_ranges).clamp(1024, 3 * max_ranges + (1 << 16));
        let mut pieces: Vec<_> = self.stack.drain(..).rev().collect();
        while (1..enough).contains(&pieces.iter().filter(|piece| piece.undecided.is_some()).count())
        {
            let mut finer: Vec<Piece> = Vec::new();
            for part in pieces.iter().flat_map(|piece| self.search.split(piece)) {
                match finer.last_mut() {
                    Some(last)
                        if last.undecided.is_none()
                            && part.undecided.is_none()
                            && last.last + 1 == part.first =>
                    {
                        last.last = part.last
                    }
                    _ => finer.push(part),
                }
            }
            pieces = finer;
        }
        let groups = grouped_by_gaps(&pieces, max_ranges, |a, b| b.first - a.last - 1);
        Ok(groups
            .filter_map(|group| {
                Some(self.search.end(group, false)?..=self.search.end(group, true)?)
            })
            .collect())
    }
}

impl Search {
    /// The parts of a piece that meet the box, one base-s digit further down.
    fn split(&mut self, piece: &Piece) -> Vec<Piece> {
        let Some((mut tile, mut run)) = piece.undecided.clone() else { return vec![piece.clone()] };
        let curve = self.grid.curve();
        if run.free == 0 {
            (tile, run) =
                (Arc::new(tile.child(curve, run.first)), Run { first: 0, free: curve.dim() });
            self.tiles_entered += 1;
        }
        let (free, scale) = (run.free - 1, u128::from(curve.scale()));
        let length = (piece.last - piece.first) / scale + 1;
        let windows =
            self.filters[tile.level as usize + 1].each_ref().map(|filter| filter.window.as_deref());
        let [Some(touching), Some(inside)] = windows else { return vec![piece.clone()] };
        let part = |digit: u128| {
            let run = Run { first: run.first + digit * curve.run_length(free), free };
            let span: Span<i128> = tile.span(curve, run);
            let is_inside = inside.encloses(&span);
            let first = piece.first + digit * length;
            span.meets(touching).then(|| Piece {
                first,
                last: first + (length - 1),
                undecided: (!is_inside).then(|| (tile.clone(), run)),
            })
        };
        (0..scale).filter_map(part).collect()
    }

    /// The first index in the box among some pieces, or the `last`.
    fn end(&mut self, pieces: &[Piece], last: bool) -> Option<u128> {
        (0..pieces.len()).find_map(|place| {
            match &pieces[if last { pieces.len() - 1 - place } else { place }] {
                piece @ Piece { undecided: None, .. } => {
                    Some(if last { piece.last } else { piece.first })
                }
                piece => {
                    let parts = self.split(piece);
                    self.end(&parts, last)
                }
            }
        })
    }
}

fn check_some(max_ranges: usize) -> Result<()> {
    if max_ranges == 0 { Err(Error::invalid("a cover needs at least 1 range")) } else { Ok(()) }
}

/// Cuts a sequence at its largest gaps, into at most `most` groups.
fn grouped_by_gaps<T>(
    items: &[T],
    most: usize,
    gap: impl Fn(&T, &T) -> u128,
) -> impl Iterator<Item = &[T]> {
    let gaps = (1..items.len()).map(|place| (gap(&items[place - 1], &items[place]), place));
    let mut gaps: Vec<_> = gaps.filter(|&(gap, _)| gap > 0).collect();
    gaps.sort_unstable();
    let mut cuts: Vec<_> =
        gaps.iter().rev().take(most - 1).map(|&(_, place)| place).chain([items.len()]).collect();
    cuts.sort_unstable();
    let groups =
        cuts.into_iter().scan(0, |start, cut| Some(&items[std::mem::replace(start, cut)..cut]));
    groups.filter(|group| !group.is_empty())
}

#[cfg(test)]
mod tests {
    use crate::Curve;

    #[test]
    fn a_deep_box_is_covered_by_entering_only_thousands_of_tiles() {
        for (name, dim) in [("butz", 2), ("z", 2), ("peano", 2), ("beta", 3), ("maehara", 2)] {
            let grid = Curve::named(name, dim).unwrap().grid(30).unwrap();
            let (low, high) =
                ([423_456_789, 12_345_678, 77_777_777], [987_654_321, 555_555_555, 876_543_210]);
            let mut cover = grid.cover(&low[..dim], &high[..dim]).unwrap();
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
