//! Stars: the cubes of one level that meet in a face of the grid.
//!
//! A star is one cube, or two that share a facet, and so on up to the 2ᵈ around a vertex. Every star
//! lies among the children of exactly one star of the level before, around that star's own face. Up
//! to a symmetry there are finitely many, so a fact about every level takes a finite search.

use super::pairs::position_at;
use crate::engine::cold_sort::ColdSort;
use crate::engine::notation::Transform;
use crate::engine::query::combinations;
use crate::engine::traversal::{Curve, RuleId, START_RULE, Tile};

#[derive(Clone)]
pub(super) struct Star {
    /// The cubes, in the order of travel.
    pub tiles: Vec<Tile>,
    /// The middle of the face that the cubes meet in, in ticks of their level.
    pub middle: Vec<i128>,
}

/// A star with its position, size and orientation removed, as its first cube sees it.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct StarKind {
    /// The direction of the face that the cubes meet in.
    face: Vec<i8>,
    is_reversed: bool,
    cubes: Vec<Cube>,
}

/// One cube of a [`StarKind`].
#[derive(PartialEq, Eq, Hash)]
struct Cube {
    /// A bit for each axis on which the cube is apart from the first.
    place: u64,
    rule: RuleId,
    transform: Transform,
    /// The place of the cube that this one directly follows, if that is in the star.
    follows: Option<u64>,
}

impl Star {
    /// The star of the whole cube, which `curve` must fill.
    pub fn whole(curve: &Curve) -> Self {
        Self { tiles: vec![Tile::root(curve, START_RULE)], middle: vec![0; curve.dim()] }
    }

    pub fn level(&self) -> u32 {
        self.tiles[0].level
    }

    /// Whether the star is two cubes wide on `axis`.
    pub fn is_split(&self, axis: usize) -> bool {
        self.middle[axis] != self.tiles[0].centre[axis]
    }

    /// Whether the cube with this number in the star directly follows the one before it.
    pub fn follows(&self, number: usize) -> bool {
        number > 0 && self.tiles[number - 1].index + 1 == self.tiles[number].index
    }

    /// The star's kind. Whether one cube comes before another matters only if they are consecutive,
    /// so the cubes are listed by their places.
    pub fn kind(&self) -> StarKind {
        let first = &self.tiles[0];
        let inverse = first.transform.inverse();
        let place = |tile: &Tile| {
            let is_apart =
                first.transform.targets().map(|(axis, _)| tile.centre[axis] != first.centre[axis]);
            is_apart.fold(0, |place, is_apart| 2 * place + u64::from(is_apart))
        };
        let cube = |(number, tile): (usize, &Tile)| Cube {
            place: place(tile),
            rule: tile.rule,
            transform: inverse.compose(&tile.transform),
            follows: self.follows(number).then(|| place(&self.tiles[number - 1])),
        };
        let mut cubes: Vec<_> = self.tiles.iter().enumerate().map(cube).collect();
        cubes.cold_sort_by_key(|cube| cube.place);
        let towards_middle: Vec<_> = self
            .middle
            .iter()
            .zip(&first.centre)
            .map(|(middle, centre)| (middle - centre) as i8)
            .collect();
        StarKind {
            face: inverse.apply(&towards_middle).to_vec(),
            is_reversed: first.transform.reversed,
            cubes,
        }
    }

    /// The middles of the next level's stars that lie around this star's face. On an axis where
    /// this star is not split, only those are given for which `is_wanted(axis, is_split)` holds.
    pub fn next_middles<F: Fn(usize, bool) -> bool>(
        &self,
        curve: &Curve,
        is_wanted: F,
    ) -> impl Iterator<Item = Vec<i128>> + use<F> {
        let scale = i128::from(curve.scale());
        let on_axis = |axis: usize| {
            let middle = self.middle[axis] * scale;
            if self.is_split(axis) {
                return vec![middle];
            }
            let offsets =
                (1 - scale..scale).filter(|offset| is_wanted(axis, (offset + scale) % 2 == 0));
            offsets.map(|offset| middle + offset).collect()
        };
        combinations((0..curve.dim()).map(on_axis).collect())
    }

    /// The next level's star at one of [`Star::next_middles`]. The curve must have that level.
    pub fn next(&self, curve: &Curve, middle: Vec<i128>) -> Self {
        let scale = i128::from(curve.scale());
        let mut tiles = Vec::new();
        for parent in &self.tiles {
            let centres_on = |(middle, parent): (&i128, &i128)| {
                let is_child = |centre: &i128| {
                    let offset = centre - parent * scale;
                    offset.abs() < scale && (offset + scale) % 2 == 1
                };
                (middle - 1..=middle + 1).filter(is_child).collect()
            };
            for centre in combinations(middle.iter().zip(&parent.centre).map(centres_on).collect())
            {
                let position =
                    position_at(curve, parent, &centre).expect("the centre is a child's");
                tiles.push(parent.child(curve, position));
            }
        }
        tiles.cold_sort_by_key(|tile| tile.index);
        Self { tiles, middle }
    }
}
