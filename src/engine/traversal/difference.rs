//! Finds the first index at which two curves differ.

use rustc_hash::FxHashSet;

use super::{Curve, Grid, RuleId, Selection, Tile, Walk};
use crate::engine::notation::Transform;

/// The most coordinates that one search compares, so that the viewer has the answer within a frame
/// or two.
const MAX_COORDINATES: usize = 100_000;

/// Where two grids first differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Difference {
    /// The first index whose tiles differ.
    At(u128),
    /// All tiles agree.
    None,
    /// The search gave up at this index; all earlier tiles agree.
    NoneBefore(u128),
}

/// Finds the first index at which the tiles of two grids differ, within a fixed limit on work. The
/// grids must have the same dimension and level.
pub(crate) fn first_difference(a: &Grid, b: &Grid) -> Difference {
    let dim = a.curve().dim();
    let are_cubes = a.curve().is_cube() && b.curve().is_cube();
    let points_per_tile = if are_cubes { 1 } else { dim + 1 };
    let max_pairs = (MAX_COORDINATES / (points_per_tile * dim)).max(1) as u32;
    let mut search = Search { a, b, agreeing: FxHashSet::default(), pairs_left: max_pairs };
    let is_on_grid = |grid: &Grid| grid.curve().shapes.on_grid;
    if a.curve().scale() == b.curve().scale() && is_on_grid(a) && is_on_grid(b) {
        return search.within(&a.root(), &b.root());
    }
    // The two recursions do not match, so the tiles are compared one by one.
    let mut own_walk = Walk::new(a, &Selection::all());
    let mut other_walk = Walk::new(b, &Selection::all());
    for index in 0..max_pairs.into() {
        match (own_walk.next_tile(), other_walk.next_tile()) {
            (Some(own), Some(other)) if search.are_equal(own, other) => {}
            (None, None) => return Difference::None,
            _ => return Difference::At(index),
        }
    }
    Difference::NoneBefore(max_pairs.into())
}

/// A depth-first comparison of the tiles of two grids with the same scale.
struct Search<'a> {
    a: &'a Grid,
    b: &'a Grid,
    /// The cases whose descendants are already known to agree, down to the grids' level.
    agreeing: FxHashSet<Case>,
    /// How many more pairs of tiles may be compared before the search gives up.
    pairs_left: u32,
}

/// A cache key for two tiles with the same centre: everything that decides whether their
/// descendants agree.
#[derive(PartialEq, Eq, Hash)]
struct Case {
    level: u32,
    own_rule: RuleId,
    other_rule: RuleId,
    /// The transform of the other tile, relative to that of our own.
    turn: Transform,
}

/// A tile's vertices, measured from its centre. The set is empty if the tile fills its whole cell.
fn corners(tile: &Tile, curve: &Curve) -> FxHashSet<Vec<i128>> {
    // In one dimension, a simplex is the whole cell too.
    if curve.dim() == 1 {
        return FxHashSet::default();
    }
    let from_centre =
        |vertex: &[i128]| vertex.iter().zip(&tile.centre).map(|(v, c)| v - c).collect();
    let vertices = tile.vertices(curve).unwrap_or_default();
    vertices.iter().map(|vertex| from_centre(vertex)).collect()
}

impl Search<'_> {
    /// Whether tile `own` of grid `a` and tile `other` of grid `b` have the same cell and shape.
    fn are_equal(&self, own: &Tile, other: &Tile) -> bool {
        self.a.cell(&own.centre) == self.b.cell(&other.centre)
            && corners(own, self.a.curve()) == corners(other, self.b.curve())
    }

    /// Finds the first difference between the descendants of tile `own` of grid `a` and those of
    /// tile `other` of grid `b`.
    fn within(&mut self, own: &Tile, other: &Tile) -> Difference {
        let curve = self.a.curve();
        let depth = self.a.level() - own.level;
        let first_index = || own.descendant(curve, depth, 0).index;
        if own.centre != other.centre || (depth == 0 && !self.are_equal(own, other)) {
            return Difference::At(first_index());
        }
        let Some(pairs_left) = self.pairs_left.checked_sub(1) else {
            return Difference::NoneBefore(first_index());
        };
        self.pairs_left = pairs_left;
        let turn = own.transform.inverse().compose(&other.transform);
        let case = Case { level: own.level, own_rule: own.rule, other_rule: other.rule, turn };
        if depth == 0 || self.agreeing.contains(&case) {
            return Difference::None;
        }
        for position in 0..curve.children() {
            match self.within(&own.child(curve, position), &other.child(self.b.curve(), position)) {
                Difference::None => {}
                found => return found,
            }
        }
        self.agreeing.insert(case);
        Difference::None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::catalog::catalog;

    #[test]
    fn the_first_difference_is_that_of_the_listed_tiles() {
        for dim in [2, 3] {
            let names = catalog().iter().filter(|entry| entry.dims().contains(&dim));
            let grids: Vec<_> =
                names.map(|entry| entry.curve(dim).unwrap().grid(2).unwrap()).collect();
            let tile = |grid: &Grid, index| grid.vertices(index).ok().map(FxHashSet::from_iter);
            for (a, b) in grids.iter().flat_map(|a| grids.iter().map(move |b| (a, b))) {
                let expected = (0..=a.last_index()).find(|&index| tile(a, index) != tile(b, index));
                assert_eq!(
                    first_difference(a, b),
                    expected.map_or(Difference::None, Difference::At)
                );
            }
        }
    }

    #[test]
    fn equal_curves_are_recognised_at_any_depth() {
        let [a, b] =
            ["butz", "base-camp"].map(|name| Curve::named(name, 2).unwrap().grid(64).unwrap());
        assert_eq!(first_difference(&a, &b), Difference::None);
    }
}
