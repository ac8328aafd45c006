//! Freudenthal's and Maehara's tilings of the simplex x₁ ≥ x₂ ≥ … ≥ x_d, and the numbers of the
//! definitions of one rule on them. `docs/atlas.md` gives the numbering, which links depend on.

use serde::{Deserialize, Serialize};

use super::{Blueprint, Centre};
use crate::engine::notation::{Transform, Vector};

/// A way to cut the simplex into 2ᵈ copies of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum Scheme {
    Freudenthal,
    /// Repeated bisection, in which each tile mirrors its neighbours.
    Maehara,
}

impl Scheme {
    pub const ALL: [Self; 2] = [Self::Freudenthal, Self::Maehara];

    pub fn title(self) -> &'static str {
        ["Freudenthal", "Maehara"][self as usize]
    }

    /// The scheme's name in flags and in the names of curves.
    pub fn word(self) -> &'static str {
        ["freudenthal", "maehara"][self as usize]
    }

    /// The forward transform that the paper gives the tile with this number.
    ///
    /// A tile whose number has h ones in binary lies in the subcube that is in the upper half of the
    /// first h axes, which are called its high axes. Each bit, from the lowest, says where one of the
    /// tile's axes goes: a one to the next high axis, and a zero to the next of the others. So
    /// Freudenthal's tile 110 has h = 2 and the permutation (3, 1, 2). Maehara mirrors the high axes,
    /// and takes them in descending order.
    pub fn transform_of(self, dim: usize, tile: u128) -> Transform {
        let ones = tile.count_ones() as i8;
        let mut ones_seen = 0;
        let mut zeros_seen = 0;
        let mut entries = Vector::new();
        for bit in 0..dim {
            if (tile >> bit) & 1 == 0 {
                zeros_seen += 1;
                entries.push(ones + zeros_seen);
            } else {
                ones_seen += 1;
                let from_the_top = ones + 1 - ones_seen;
                entries.push(if self == Self::Maehara { -from_the_top } else { ones_seen });
            }
        }
        Transform::forwards(entries)
    }
}

/// One of the four ways in which a child can fill its tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pose {
    pub is_reversed: bool,
    /// Whether the simplex's one symmetry is applied, which lists its vertices from last to first.
    pub is_flipped: bool,
}

impl Pose {
    pub const PLAIN: Self = Self { is_reversed: false, is_flipped: false };
    pub const FLIPPED: Self = Self { is_reversed: false, is_flipped: true };
    /// The poses in the order of their digits in a definition's number.
    pub const ALL: [Self; 4] = [
        Self::PLAIN,
        Self::FLIPPED,
        Self { is_reversed: true, is_flipped: false },
        Self { is_reversed: true, is_flipped: true },
    ];

    pub fn digit(self) -> usize {
        2 * usize::from(self.is_reversed) + usize::from(self.is_flipped)
    }

    /// The pose as a transform of the whole simplex onto itself.
    pub fn transform(self, dim: usize) -> Transform {
        let flip = Transform::forwards(-(dim as i8)..0);
        if self.is_flipped { flip } else { Transform::identity(dim) }
            .with_direction(self.is_reversed)
    }
}

/// The tiling of the triangle or the tetrahedron by one scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct SimplexTiling {
    pub scheme: Scheme,
    pub dim: usize,
}

impl SimplexTiling {
    pub const ALL: [Self; 4] = [
        Self { scheme: Scheme::Freudenthal, dim: 2 },
        Self { scheme: Scheme::Maehara, dim: 2 },
        Self { scheme: Scheme::Freudenthal, dim: 3 },
        Self { scheme: Scheme::Maehara, dim: 3 },
    ];

    /// The tiling's name, such as "Maehara's triangle".
    pub fn title(self) -> String {
        let shape = if self.dim == 2 { "triangle" } else { "tetrahedron" };
        format!("{}'s {shape}", self.scheme.title())
    }

    pub fn tile_count(self) -> usize {
        1 << self.dim
    }

    /// The centre of the subcube that holds a tile.
    pub fn centre_of(self, tile: usize) -> Centre {
        (0..self.dim).map(|axis| if axis < tile.count_ones() as usize { 1 } else { -1 }).collect()
    }

    pub fn transform_of(self, tile: usize, pose: Pose) -> Transform {
        self.scheme.transform_of(self.dim, tile as u128).compose(&pose.transform(self.dim))
    }

    /// The tile that a child with this centre and transform fills, and its pose there.
    pub fn locate(self, centre: &[i32], transform: &Transform) -> Option<(usize, Pose)> {
        let tiles = (0..self.tile_count()).filter(|&tile| self.centre_of(tile) == centre);
        let mut places = tiles.flat_map(|tile| Pose::ALL.map(|pose| (tile, pose)));
        places.find(|&(tile, pose)| self.transform_of(tile, pose) == *transform)
    }

    /// The curve that visits the tiles in this `order`, each in its pose.
    pub fn blueprint(self, order: &[usize], poses: &[Pose]) -> Blueprint {
        let children = order.iter().zip(poses);
        Blueprint {
            scale: 2,
            scheme: Some(self.scheme),
            order: order.iter().map(|&tile| self.centre_of(tile)).collect(),
            transforms: children.map(|(&tile, &pose)| self.transform_of(tile, pose)).collect(),
        }
    }

    pub fn order_count(self) -> u32 {
        (1..=self.tile_count() as u32).product()
    }

    /// The number of ways to pose all the children of one order.
    pub fn posing_count(self) -> u32 {
        (Pose::ALL.len() as u32).pow(self.tile_count() as u32)
    }

    pub fn definition_count(self) -> u32 {
        self.order_count() * self.posing_count()
    }

    /// The order of the tiles that has this lexicographic rank, from 0.
    pub fn order(self, mut rank: u32) -> Vec<usize> {
        let mut unused = Vec::from_iter(0..self.tile_count());
        let mut continuations = self.order_count();
        let mut order = Vec::new();
        while !unused.is_empty() {
            continuations /= unused.len() as u32;
            order.push(unused.remove((rank / continuations) as usize));
            rank %= continuations;
        }
        order
    }

    /// The number, from 1, of the definition with these poses and the order of this rank.
    pub fn number(self, rank: u32, poses: &[Pose]) -> u32 {
        1 + poses.iter().fold(rank, |number, pose| 4 * number + pose.digit() as u32)
    }

    /// The definition with this number, which must be from 1 to [`Self::definition_count`].
    pub fn numbered(self, number: u32) -> Blueprint {
        let pose = |later: usize| Pose::ALL[((number - 1) >> (2 * later)) as usize % 4];
        let poses: Vec<_> = (0..self.tile_count()).rev().map(pose).collect();
        self.blueprint(&self.order((number - 1) / self.posing_count()), &poses)
    }
}

/// The vertices of a simplex with this centre and transform, in ticks from its parent's centre.
pub(crate) fn vertices_of(centre: &[i32], transform: &Transform) -> Vec<Vec<i32>> {
    let vertex = |high_axes: usize| {
        let own: Vec<_> =
            (0..centre.len()).map(|axis| if axis < high_axes { 1 } else { -1 }).collect();
        transform.apply(&own).iter().zip(centre).map(|(offset, middle)| offset + middle).collect()
    };
    (0..=centre.len()).map(vertex).collect()
}
