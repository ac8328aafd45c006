//! Finds sections that illustrate a measure of locality, and are small enough to draw.
//!
//! The search for bounds ends at tiles far too small to draw. But the same shapes turn up early,
//! so this tries every short section of the first few levels. Longer sections, which come as near
//! to the bound as is wanted, are the search's own witness at coarser levels.

use super::Bounds;
use super::geometry::Measure;
use super::rating::{MAX_RATED_CELLS, NEAR_FRACTION, RatedSection, Rating};
use crate::engine::analysis::Witness;
use crate::engine::traversal::{Curve, Selection};

/// The limit on the work for one level: its cells, times the length of a section, times the
/// dimension.
const MAX_OPERATIONS: u128 = 1 << 24;
/// The most cells in a short section.
const LONGEST_SECTION: u128 = 512;
/// The search for short sections ends at a level where the limit on work allows only sections of
/// fewer cells than this.
const SHORTEST_SECTION: u128 = 16;
/// The most levels at which a jump is rated.
const JUMP_LEVELS: usize = 24;

impl Bounds {
    /// These bounds as numbers, with sections that illustrate them. The bounds must be those of
    /// `measure` for `curve`.
    pub(in crate::engine::analysis) fn rating(&self, curve: &Curve, measure: Measure) -> Rating {
        Rating::new([self.lower, self.upper], worst_sections(curve, measure, self))
    }

    /// The coarsest section that holds the bounds' witness and is sure to come near its ratio. It
    /// reaches at least as far as the witness, and only its first and last tile add to the volume.
    pub(in crate::engine::analysis) fn coarse_witness(&self, curve: &Curve) -> Option<Witness> {
        let witness = self.section.as_ref()?;
        let is_near = |section: &Witness| {
            let [first, last] = section.indices;
            let tiles = (last - first) as f64 + 1.0;
            tiles - 2.0 >= NEAR_FRACTION * tiles
        };
        coarser_sections(curve, witness).find(is_near).or(Some(witness.clone()))
    }
}

/// Sections in order of length, each with a higher ratio under `measure` than the one before. The
/// list is empty if the curve does not fill a cube.
fn worst_sections(curve: &Curve, measure: Measure, bounds: &Bounds) -> Vec<RatedSection> {
    if !curve.is_cube() {
        return Vec::new();
    }
    let mut sections = Vec::new();
    let rate = |witness: Witness| rated(curve, measure, &witness);
    if bounds.lower.is_finite() {
        sections.extend(short_sections(curve, measure, NEAR_FRACTION * bounds.lower));
        let coarser = bounds.section.iter().flat_map(|witness| coarser_sections(curve, witness));
        sections.extend(coarser.map_while(rate));
    } else {
        let finer = std::iter::successors(bounds.section.clone(), |jump| finer_jump(curve, jump));
        sections.extend(finer.take(JUMP_LEVELS).map_while(rate));
    }
    sections.sort_by_key(|section| (section.cells, section.level));
    let mut highest = 0.0;
    sections.retain(|section| {
        let is_higher = section.ratio > highest;
        highest = section.ratio.max(highest);
        is_higher
    });
    sections
}

/// The shortest section that holds `witness`, at each level from 1 to the witness's own.
fn coarser_sections(curve: &Curve, witness: &Witness) -> impl Iterator<Item = Witness> {
    (1..=witness.level).filter_map(|level| {
        let grid = curve.grid(level).ok()?;
        let [first, last] = witness.indices.map(|index| grid.cells_of(witness.level, index).0);
        Witness::new(curve, level, first, last)
    })
}

/// The two cells on either side of a jump, one level finer. `None` past the curve's deepest level.
fn finer_jump(curve: &Curve, jump: &Witness) -> Option<Witness> {
    let after = jump.indices[1].checked_mul(curve.children())?;
    Witness::new(curve, jump.level + 1, after - 1, after)
}

/// The section of a witness, with its ratio. `None` if it has too many cells to draw.
fn rated(curve: &Curve, measure: Measure, witness: &Witness) -> Option<RatedSection> {
    let [first, last] = witness.indices;
    if last - first >= MAX_RATED_CELLS {
        return None;
    }
    let [start, end] = &witness.cells;
    let mut extent = Extent::of(start);
    if measure == Measure::Box {
        let grid = curve.grid(witness.level).ok()?;
        for cell in grid.select(&Selection::all().range(first..=last)).ok()? {
            extent.include(&cell);
        }
    }
    let cells = (last - first) as usize + 1;
    let ratio = extent.numerator([start, end], measure) / cells as f64;
    Some(RatedSection { level: witness.level, first, cells, ratio })
}

/// The worst short section of each length, at each level up to the first that has one with a ratio
/// of `goal`.
fn short_sections(curve: &Curve, measure: Measure, goal: f64) -> Vec<RatedSection> {
    let mut sections: Vec<RatedSection> = Vec::new();
    for grid in (1..).map_while(|level| curve.grid(level).ok()) {
        let affordable = MAX_OPERATIONS / curve.dim() as u128 / (grid.last_index() + 1);
        if affordable < SHORTEST_SECTION || sections.iter().any(|section| section.ratio >= goal) {
            break;
        }
        let path: Vec<Vec<u64>> = grid.path().collect();
        let longest = affordable.min(LONGEST_SECTION) as usize;
        sections.extend(worst_of_each_length(&path, grid.level(), measure, longest));
    }
    sections
}

/// For each length from 2 to `longest` cells, the first section of `path` with the highest ratio.
/// `path` must hold all the cells of `level`.
fn worst_of_each_length(
    path: &[Vec<u64>],
    level: u32,
    measure: Measure,
    longest: usize,
) -> Vec<RatedSection> {
    let unrated = |cells| RatedSection { level, first: 0, cells, ratio: 0.0 };
    let mut worst: Vec<_> = (2..=longest.min(path.len())).map(unrated).collect();
    for (first, start) in path.iter().enumerate() {
        let mut extent = Extent::of(start);
        for (end, known) in path[first + 1..].iter().zip(&mut worst) {
            extent.include(end);
            let ratio = extent.numerator([start, end], measure) / known.cells as f64;
            if ratio > known.ratio {
                *known = RatedSection { first: first as u128, ratio, ..*known };
            }
        }
    }
    worst
}

/// The lowest and the highest coordinates of some cells, on each axis.
struct Extent {
    low: Vec<u64>,
    high: Vec<u64>,
}

impl Extent {
    fn of(cell: &[u64]) -> Self {
        Self { low: cell.into(), high: cell.into() }
    }

    fn include(&mut self, cell: &[u64]) {
        for ((low, high), &value) in self.low.iter_mut().zip(&mut self.high).zip(cell) {
            *low = value.min(*low);
            *high = value.max(*high);
        }
    }

    /// The numerator of a measure's ratio, for a section with this extent and these `ends`: the
    /// volume of its bounding box, or the distance between the ends' farthest corners to the power d.
    fn numerator(&self, ends: [&[u64]; 2], measure: Measure) -> f64 {
        let [a, b] = if measure == Measure::Box { [&self.low[..], &self.high[..]] } else { ends };
        let sides = a.iter().zip(b).map(|(a, b)| a.abs_diff(*b) as f64 + 1.0);
        let distance = match measure {
            Measure::Box => return sides.product(),
            Measure::Maximum => sides.fold(0.0, f64::max),
            Measure::Manhattan => sides.sum(),
            Measure::Euclidean => sides.map(|side| side * side).sum::<f64>().sqrt(),
        };
        distance.powi(a.len() as i32)
    }
}
