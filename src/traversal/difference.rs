//! Finds where two curves part.

use rustc_hash::FxHashSet;

use super::{Curve, Grid, RuleId, Selection, Tile, Walk};
use crate::notation::Transform;

/// Bounds the pairs of tiles compared.
const MOST_PAIRS: u32 = 100_000;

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
    let mut search = Search { a, b, agreeing: FxHashSet::default(), pairs_left: MOST_PAIRS };
    let (scale, shapes) = (a.curve().scale(), [a, b].map(|grid| &grid.curve().shapes));
    if scale == b.curve().scale() && shapes.iter().all(|shapes| shapes.on_grid) {
        return search.within(&a.root(), &b.root());
    }
    let mut walks = [a, b].map(|grid| Walk::new(grid, &Selection::all(), 0));
    for index in 0..MOST_PAIRS.into() {
        match walks.each_mut().map(Walk::next_tile) {
            [Some(own), Some(other)] if search.are_equal(own, other) => {}
            [None, None] => return Difference::None,
            _ => return Difference::At(index),
        }
    }
    Difference::NoneBefore(MOST_PAIRS.into())
}

struct Search<'a> {
    a: &'a Grid,
    b: &'a Grid,
    /// Pairs of rules that agree below a level when turned so against each other.
    agreeing: FxHashSet<(u32, RuleId, RuleId, Transform)>,
    pairs_left: u32,
}

impl Search<'_> {
    fn are_equal(&self, own: &Tile, other: &Tile) -> bool {
        let corners = |tile: &Tile, curve: &Curve| {
            let from_centre = |vertex: &[i128]| {
                vertex.iter().zip(&tile.centre).map(|(v, c)| v - c).collect::<Vec<_>>()
            };
            let vertices = tile.vertices(curve).filter(|_| curve.dim() > 1).unwrap_or_default();
            vertices.iter().map(|vertex| from_centre(vertex)).collect::<FxHashSet<_>>()
        };
        self.a.cell(&own.centre) == self.b.cell(&other.centre)
            && corners(own, self.a.curve()) == corners(other, self.b.curve())
    }

    fn within(&mut self, own: &Tile, other: &Tile) -> Difference {
        let (curve, depth) = (self.a.curve(), self.a.level() - own.level);
        let first_index = || own.descendant(curve, depth, 0).index;
        if own.centre != other.centre || (depth == 0 && !self.are_equal(own, other)) {
            return Difference::At(first_index());
        }
        let Some(pairs_left) = self.pairs_left.checked_sub(1) else {
            return Difference::NoneBefore(first_index());
        };
        self.pairs_left = pairs_left;
        let case =
            (own.level, own.rule, other.rule, own.transform.inverse().compose(&other.transform));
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
    use crate::catalog::catalog;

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
