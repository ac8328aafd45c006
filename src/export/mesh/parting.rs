//! Keeps the points of a model apart, for formats that know a point only by its position.
//!
//! A reader of such a file welds equal points. Where tiles or turns of a tube touch, or the path
//! repeats itself, that would leave edges with four faces.

use glam::{DVec3, IVec3};
use rustc_hash::FxHashSet;

/// Points lie on a lattice with this many steps across the model: 0.4 µm at 100 mm, which single
/// precision still tells apart.
const STEPS: f64 = 262_144.0;
/// With more points, their set would take too much memory.
pub(in crate::export) const MAX_PARTED_POINTS: f64 = 3.5e6;

pub(in crate::export) struct Parting {
    step: f64,
    taken: FxHashSet<IVec3>,
    /// The state of a plain generator of random numbers, so that every run gives the same file.
    dice: u64,
}

impl Parting {
    /// For a model whose longest side is `size`.
    pub fn new(size: f64) -> Self {
        Self { step: size / STEPS, taken: FxHashSet::default(), dice: 0 }
    }

    /// A place next to `position` that no earlier point has. The more have tried for the same one,
    /// the wider it looks.
    pub fn place(&mut self, position: DVec3) -> DVec3 {
        let nearest = (position / self.step).round().as_ivec3();
        let mut place = nearest;
        let mut tries = 0;
        while !self.taken.insert(place) {
            let reach = 1 + tries / 4;
            place = nearest.saturating_add(IVec3::from_array([(); 3].map(|()| self.roll(reach))));
            tries += 1;
        }
        place.as_dvec3() * self.step
    }

    /// From `-reach` to `reach`, by Knuth's linear congruence.
    fn roll(&mut self, reach: i32) -> i32 {
        self.dice = self
            .dice
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.dice >> 33) as i32 % (2 * reach + 1) - reach
    }
}
