//! Every three-dimensional Hilbert curve, by number: the continuous curves of one rule on eight
//! octants, up to symmetry and reversal.
//!
//! A curve is a [`CurveClass`], which says where the path enters and leaves each octant, and a
//! choice of transforms that lead that way. The classes are few, and are found when first needed.
//! The choices are counted, never listed. `docs/atlas.md` gives the order, which links depend on.

mod class;
mod enumerate;
mod filter;
mod matches;
mod neighbours;

use std::sync::OnceLock;

pub(crate) use filter::{Filter, GATE_PAIRS, Gate, Property, PropertyIndex};
pub(crate) use matches::{Matches, distinct_indices};
pub(crate) use neighbours::Neighbour;

use crate::engine::blueprint::{Blueprint, Lattice, Subdivision};
use crate::engine::error::{Error, Result};
use crate::engine::notation::Transform;
use crate::engine::words::grouped;
use class::{CurveClass, Waypoints};

pub(crate) const DIM: usize = 3;
pub(crate) const SCALE: u32 = 2;
const OCTANTS: usize = 8;

/// The numbering of all three-dimensional Hilbert curves, which maps numbers to curves and back.
pub(crate) struct Atlas {
    lattice: Lattice,
    /// The classes of curves, sorted by their waypoints.
    classes: Vec<CurveClass>,
    /// The number of each class's first curve, followed by one past the last number of all.
    starts: Vec<u32>,
}

impl Atlas {
    /// The shared atlas, which is built on first use.
    pub fn get() -> &'static Self {
        static ATLAS: OnceLock<Atlas> = OnceLock::new();
        ATLAS.get_or_init(Self::new)
    }

    pub fn new() -> Self {
        let lattice = Lattice::new(DIM, SCALE);
        let classes = enumerate::classes(&lattice);
        let mut starts = vec![1];
        for (before, class) in classes.iter().enumerate() {
            starts.push(starts[before] + class.count());
        }
        Self { lattice, classes, starts }
    }

    /// The number of curves in the atlas.
    pub fn count(&self) -> u32 {
        self.starts[self.classes.len()] - 1
    }

    /// The curve with this number. Fails unless the number is from 1 to [`Atlas::count`].
    pub fn blueprint(&self, number: u32) -> Result<Blueprint> {
        if !(1..=self.count()).contains(&number) {
            let last = grouped(self.count().into());
            return Err(Error::invalid(format!("the atlas numbers its curves from 1 to {last}")));
        }
        let index = self.starts.partition_point(|&start| start <= number) - 1;
        Ok(self.classes[index].blueprint(number - self.starts[index]))
    }

    /// Looks up a curve, and returns its number and the symmetry that takes the atlas's curve onto
    /// it. `None` if it is not a continuous curve on the eight octants of a cube.
    pub fn find(blueprint: &Blueprint) -> Option<(u32, Transform)> {
        if blueprint.subdivision() != Subdivision::Cube(DIM, SCALE)
            || !blueprint.broken_joins().is_empty()
        {
            return None;
        }
        let atlas = Self::get();
        Transform::all(DIM).into_iter().find_map(|symmetry| {
            let image = blueprint.image(&symmetry);
            let waypoints = Waypoints::of(&image, &atlas.lattice);
            let index =
                atlas.classes.binary_search_by(|class| class.waypoints.cmp(&waypoints)).ok()?;
            let rank = atlas.classes[index].rank(&image.transforms)?;
            Some((atlas.starts[index] + rank, symmetry.inverse()))
        })
    }
}

#[cfg(test)]
mod tests;
