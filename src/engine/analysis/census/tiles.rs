//! How the tiles of a simplex meet. Facet k of a simplex is the one opposite its vertex k.

use crate::engine::blueprint::{Pose, SimplexTiling, vertices_of};

pub(super) const MAX_VERTICES: usize = 4;

/// A point of a simplex, as a weight for each vertex. It lies on facet k if weight k is 0.
pub(super) type Weights = [i32; MAX_VERTICES];

/// What lies beyond a facet of a tile.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Beyond {
    Tile(usize),
    /// The outside, across this facet of the whole simplex.
    Facet(usize),
}

/// The tiles of one level, each in the pose that is not flipped.
pub(super) struct Tiles {
    pub dim: usize,
    pub vertices: Vec<Vec<Weights>>,
    /// For each tile, what lies beyond each of its facets.
    pub beyond: Vec<Vec<Beyond>>,
}

impl Tiles {
    pub fn of(tiling: SimplexTiling) -> Self {
        let dim = tiling.dim;
        let weights = |ticks: &Vec<i32>| {
            // The coordinates of a point descend from 2 to −2, and its weights are the steps down.
            let bounded = [&[2], &ticks[..], &[-2]].concat();
            std::array::from_fn(|vertex| {
                if vertex <= dim { bounded[vertex] - bounded[vertex + 1] } else { 0 }
            })
        };
        let corners =
            |tile| vertices_of(&tiling.centre_of(tile), &tiling.transform_of(tile, Pose::PLAIN));
        let vertices =
            (0..tiling.tile_count()).map(|tile| corners(tile).iter().map(weights).collect());
        let mut tiles = Self { dim, vertices: vertices.collect(), beyond: Vec::new() };
        let around = |tile| (0..=dim).map(|facet| tiles.find_beyond(tile, facet)).collect();
        tiles.beyond = (0..tiling.tile_count()).map(around).collect();
        tiles
    }

    fn find_beyond(&self, tile: usize, facet: usize) -> Beyond {
        let mut corners = self.vertices[tile].clone();
        corners.remove(facet);
        let outer = (0..=self.dim).find(|&outer| corners.iter().all(|corner| corner[outer] == 0));
        let sibling = || self.holding(&corners).find(|&other| other != tile).map(Beyond::Tile);
        outer.map(Beyond::Facet).or_else(sibling).expect("the tiles meet facet to facet")
    }

    /// The tiles that have all these points as vertices.
    pub fn holding(&self, points: &[Weights]) -> impl Iterator<Item = usize> {
        (0..self.vertices.len())
            .filter(|&tile| points.iter().all(|point| self.vertices[tile].contains(point)))
    }

    pub fn are_neighbours(&self, tile: usize, other: usize) -> bool {
        self.beyond[tile].contains(&Beyond::Tile(other))
    }

    /// The number that a tile's vertex or facet has for a child in this pose, and the other way round.
    pub fn posed(&self, vertex: usize, pose: Pose) -> usize {
        if pose.is_flipped { self.dim - vertex } else { vertex }
    }
}
