//! Finds where two curves part.

use rustc_hash::FxHashSet;

use super::{Curve, Grid, RuleId, Selection, Tile, Walk};
use crate::engine::notation::Transform;

/// Bounds the coordinates compared, so that the viewer has the answer within a frame or two.
const MOST_COORDINATES: usize = 100_000;

/// Where two grids first differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Difference {
    /// The first index whose tiles differ.
    At(u128),
    None,
    /// The search gave up here; all earlier tiles agree.
    NoneBefore(u128),
}

/// The grids must have the same dimension and level.
pub(crate) fn first_difference(a: &Grid, b: &Grid) -> Difference {
    let dim = a.curve().dim();
    let are_cubes = a.curve().is_cube() && b.curve().is_cube();
    let points_a_tile = if are_cubes { 1 } else { dim + 1 };
    let most_pairs = (MOST_COORDINATES / (points_a_tile * dim)).max(1) as u32;
    let mut search = Search { a, b, agreeing: FxHashSet::default(), pairs_left: most_pairs };
    let is_on_grid = |grid: &Grid| grid.curve().shapes.on_grid;
    if a.curve().scale() == b.curve().scale() && is_on_grid(a) && is_on_grid(b) {
        return search.within(&a.root(), &b.root());
    }
    // The two recursions do not match, so the tiles are compared one by one.
    let mut own_walk = Walk::new(a, &Selection::all());
    let mut other_walk = Walk::new(b, &Selection::all());
    for index in 0..most_pairs.into() {
        match (own_walk.next_tile(), other_walk.next_tile()) {
            (Some(own), Some(other)) if search.are_equal(own, other) => {}
            (None, None) => return Difference::None,
            _ => return Difference::At(index),
        }
    }
    Difference::NoneBefore(most_pairs.into())
}

struct Search<'a> {
    a: &'a Grid,
    b: &'a Grid,
    /// The cases that are known to agree all the way down.
    agreeing: FxHashSet<Case>,
    pairs_left: u32,
}

/// All that decides whether two tiles with one centre agree below.
#[derive(PartialEq, Eq, Hash)]
struct Case {
    level: u32,
    own_rule: RuleId,
    other_rule: RuleId,
    /// How the other tile is turned against our own.
    turn: Transform,
}

/// A tile's vertices from its centre; none if it is the whole cell.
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
    fn are_equal(&self, own: &Tile, other: &Tile) -> bool {
        self.a.cell(&own.centre) == self.b.cell(&other.centre)
            && corners(own, self.a.curve()) == corners(other, self.b.curve())
    }

    /// The first difference among the descendants of a tile of each grid.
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
