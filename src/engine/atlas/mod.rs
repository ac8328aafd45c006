//! Every three-dimensional Hilbert curve, by number: the continuous curves of one rule on eight
//! octants, up to symmetry and reversal.
//!
//! A curve is a [`Skeleton`], which says where the path enters and leaves each octant, and a
//! choice of transforms that lead that way. The skeletons are few, and are found when first needed.
//! The choices are counted, never listed. `docs/atlas.md` gives the order, which links depend on.

mod filter;
mod matches;
mod skeleton;
mod survey;

use std::sync::OnceLock;

pub(crate) use filter::{Filter, GATE_PAIRS, Gate, Property, PropertyIndex};
pub(crate) use matches::Matches;

use crate::engine::blueprint::{Blueprint, Lattice};
use crate::engine::error::{Error, Result};
use crate::engine::notation::Transform;
use crate::engine::words::grouped;
use skeleton::{Course, Skeleton};

pub(crate) const DIM: usize = 3;
pub(crate) const SCALE: u32 = 2;
const OCTANTS: usize = 8;

pub(crate) struct Atlas {
    lattice: Lattice,
    skeletons: Vec<Skeleton>,
    /// The number of each skeleton's first curve, and one past the last of all.
    starts: Vec<u32>,
}

impl Atlas {
    pub fn get() -> &'static Self {
        static ATLAS: OnceLock<Atlas> = OnceLock::new();
        ATLAS.get_or_init(Self::new)
    }

    pub fn new() -> Self {
        let lattice = Lattice::new(DIM, SCALE);
        let skeletons = survey::skeletons(&lattice);
        let mut starts = vec![1];
        for (before, skeleton) in skeletons.iter().enumerate() {
            starts.push(starts[before] + skeleton.count());
        }
        Self { lattice, skeletons, starts }
    }

    pub fn count(&self) -> u32 {
        self.starts[self.skeletons.len()] - 1
    }

    /// Numbers count from 1.
    pub fn blueprint(&self, number: u32) -> Result<Blueprint> {
        if !(1..=self.count()).contains(&number) {
            let last = grouped(self.count().into());
            return Err(Error::invalid(format!("the atlas numbers its curves from 1 to {last}")));
        }
        let place = self.starts.partition_point(|&start| start <= number) - 1;
        Ok(self.skeletons[place].blueprint(number - self.starts[place]))
    }

    /// The number of any 3D Hilbert curve, and the symmetry that takes the atlas's curve onto it.
    pub fn find(blueprint: &Blueprint) -> Option<(u32, Transform)> {
        if (blueprint.dim(), blueprint.scale) != (DIM, SCALE)
            || !blueprint.broken_joins().is_empty()
        {
            return None;
        }
        let atlas = Self::get();
        Transform::all(DIM).into_iter().find_map(|symmetry| {
            let image = blueprint.image(&symmetry);
            let course = Course::of(&image, &atlas.lattice);
            let place =
                atlas.skeletons.binary_search_by(|skeleton| skeleton.course.cmp(&course)).ok()?;
            let rank = atlas.skeletons[place].rank(&image.transforms)?;
            Some((atlas.starts[place] + rank, symmetry.inverse()))
        })
    }

    /// The other curves that turning one child makes of a continuous one: that child, and the number.
    pub fn neighbours(blueprint: &Blueprint) -> Vec<(usize, u32)> {
        let Some((own, _)) = Self::find(blueprint) else { return Vec::new() };
        let mut found: Vec<(usize, u32)> = Vec::new();
        for child in 0..OCTANTS {
            for transform in blueprint.fitting_transforms(child) {
                let (number, _) = Self::find(&blueprint.with_transform(child, transform))
                    .expect("no join is broken");
                if number != own && found.iter().all(|&(_, known)| known != number) {
                    found.push((child, number));
                }
            }
        }
        found
    }
}

#[cfg(test)]
mod tests;
