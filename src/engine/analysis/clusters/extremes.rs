//! The least and the most runs of a box, from the rules.
//!
//! At the level whose cubes are about as large as the box, each position of the box lies in exactly
//! one [`Star`] whose cubes it all meets. Stars of one kind give the same runs, so it is enough to
//! find the kinds that the level has, and to try the box in one star of each.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::map::RunMap;
use crate::engine::analysis::stars::{Star, StarKind};
use crate::engine::traversal::{Budget, Curve, Exhausted, Grid, Merged, Selection};

/// The operations that are charged for each coordinate of a star, which bounds the memory used.
const OPERATIONS_PER_COORDINATE: usize = 64;

/// The least and the most runs of a box with these `sides`, which must fit the grid.
pub(super) fn extremes(
    grid: &Grid,
    sides: &[u64],
    budget: &mut Budget,
) -> Result<[u32; 2], Exhausted> {
    // With the fewest rules, and no reversal that a symmetry can stand for, there are fewest kinds.
    let rules = grid.curve().rule_ids().map_err(|_| Exhausted)?;
    let curve = &Merged::new(grid.curve(), &rules, budget)?.curve;
    let scale = u128::from(curve.scale());
    let is_wide_enough =
        |&depth: &u32| sides.iter().all(|&side| u128::from(side) <= scale.pow(depth) + 1);
    let depth = (0..grid.level()).find(is_wide_enough).unwrap_or(grid.level());
    let grids: Vec<_> = (depth..=grid.level()).filter_map(|level| curve.grid(level).ok()).collect();
    let mut kinds = Kinds::new(curve, sides);
    let mut trials = Vec::new();
    for kind in kinds.at(grid.level() - depth, budget)? {
        let star = &kinds.stars[kind];
        let fine = &grids[star.level() as usize];
        if let Some(positions) = positions_in(star, fine, sides) {
            let cells =
                curve.children().saturating_pow(depth).saturating_mul(star.tiles.len() as u128);
            RunMap::charge(cells, sides.len(), budget)?;
            trials.push((star, fine, positions));
        }
    }
    let of_star = |(star, fine, positions): (&Star, &Grid, _)| {
        let readers = sections(star, fine).into_iter().map(|indices| {
            let mut path = fine.select(&Selection::all().range(indices)).expect("the cells exist");
            move |buffer: &mut [u64]| path.read(buffer).expect("every coordinate fits 64 bits")
        });
        RunMap::new(sides, positions, readers).extremes()
    };
    let widest = |[least, most]: [u32; 2], [low, high]: [u32; 2]| [least.min(low), most.max(high)];
    Ok(trials.into_iter().map(of_star).reduce(widest).expect("the box has a position"))
}

/// The positions in `fine` at which the box meets all the cubes of `star` and no others, if any.
fn positions_in(star: &Star, fine: &Grid, sides: &[u64]) -> Option<Vec<RangeInclusive<u64>>> {
    let scale = i128::from(fine.curve().scale());
    let [cubes_across, width] = [star.level(), fine.level() - star.level()].map(|n| scale.pow(n));
    let on_axis = |(axis, &side): (usize, &u64)| {
        // This is the first cell of the only cube on the axis, or of the upper of two.
        let start = (star.middle[axis] + cubes_across) / 2 * width;
        let side = i128::from(side);
        let [first, last] = if star.is_split(axis) {
            [start + 1 - side, start - 1]
        } else {
            [start, start + width - side]
        };
        (first <= last).then_some(first as u64..=last as u64)
    };
    sides.iter().enumerate().map(on_axis).collect()
}

/// The indices in `fine` of each group of consecutive cubes in `star`.
fn sections(star: &Star, fine: &Grid) -> Vec<RangeInclusive<u128>> {
    let mut sections: Vec<RangeInclusive<u128>> = Vec::new();
    for (number, tile) in star.tiles.iter().enumerate() {
        let (first, last) = fine.cells_of(tile.level, tile.index);
        let joined = sections.pop_if(|_| star.follows(number));
        sections.push(joined.map_or(first, |before| *before.start())..=last);
    }
    sections
}

/// The kinds of star that a box can lie in. A kind includes how the box is turned in the star.
struct Kinds<'a> {
    curve: &'a Curve,
    sides: &'a [u64],
    /// The first star that was found of each kind.
    stars: Vec<Star>,
    numbers: FxHashMap<(StarKind, Vec<u64>), usize>,
    /// For each kind that has been refined, the kinds of the next level's stars in it.
    next: Vec<Vec<usize>>,
}

impl<'a> Kinds<'a> {
    fn new(curve: &'a Curve, sides: &'a [u64]) -> Self {
        let mut kinds = Self {
            curve,
            sides,
            stars: Vec::new(),
            numbers: FxHashMap::default(),
            next: Vec::new(),
        };
        kinds.number_of(Star::whole(curve));
        kinds
    }

    fn number_of(&mut self, star: Star) -> usize {
        let own_sides =
            star.tiles[0].transform.targets().map(|(axis, _)| self.sides[axis]).collect();
        *self.numbers.entry((star.kind(), own_sides)).or_insert_with(|| {
            self.stars.push(star);
            self.stars.len() - 1
        })
    }

    /// The kinds of the stars of `level`.
    fn at(&mut self, level: u32, budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
        let mut kinds = vec![0];
        for _ in 0..level {
            while self.next.len() < kinds.last().map_or(0, |last| last + 1) {
                let next = self.refine(&self.stars[self.next.len()].clone(), budget)?;
                self.next.push(next);
            }
            let mut is_present = vec![false; self.stars.len()];
            for &next in kinds.iter().flat_map(|&kind| &self.next[kind]) {
                is_present[next] = true;
            }
            kinds = (0..is_present.len()).filter(|&kind| is_present[kind]).collect();
        }
        Ok(kinds)
    }

    fn refine(&mut self, star: &Star, budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
        let sides = self.sides;
        // A box that is one cell wide never lies across two cubes.
        let middles = star.next_middles(self.curve, |axis, is_split| !is_split || sides[axis] > 1);
        let mut kinds = Vec::new();
        for middle in middles {
            let next = star.next(self.curve, middle);
            budget.spend(next.tiles.len() * sides.len() * OPERATIONS_PER_COORDINATE)?;
            kinds.push(self.number_of(next));
        }
        Ok(kinds)
    }
}
